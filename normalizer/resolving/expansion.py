"""Write out a test's helpers and loops before its class is known, so that its calls can be seen."""

from grammars.control import Body
from grammars.models.catalog import Catalog
from grammars.models.model import Model
from grammars.models.signature import MethodName
from grammars.models.values import Shape
from grammars.reading.java_file import Test
from grammars.tree import Opaque
from passes.core.candidate import Candidate, Target
from passes.inline import Inline
from passes.unroll import Unroll

Expansions = tuple[Inline | Unroll, ...]
"""Those passes of a pipeline that do not depend on the target."""

NO_CLASS = Model("", (), Shape(), (), ())


def expanded(test: Test, expansions: Expansions, catalog: Catalog) -> list[Body]:
    if test.setting is None and Opaque not in map(type, test.statements):
        return [test.statements]
    no_target = Target(MethodName(""), NO_CLASS, catalog)
    candidates = [Candidate(test.statements, no_target, setting=test.setting)]
    for item in expansions:
        outcomes = [item.apply(candidate) for candidate in candidates]
        candidates = [c for o in outcomes for c in (o if isinstance(o, list) else [o])]
    return [candidate.statements for candidate in candidates]
