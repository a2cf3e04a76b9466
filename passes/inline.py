"""The `inline` pass."""

from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise

from grammars.classes import INITIALIZER, STATIC_INITIALIZER, Setting, Suite
from grammars.control import Body, Submitted
from grammars.models.catalog import Catalog
from grammars.models.values import Instance
from grammars.syntax.constants import convert
from grammars.syntax.summary import ANY_CALL
from grammars.tree import FALSE, NULL, Call, Literal, Name, Opaque, Type
from passes.core.candidate import Candidate
from passes.core.contract import Pass, option
from passes.core.expansion.frames import Callee, Frame, TestObject, top_frame
from passes.core.expansion.output import Output
from passes.core.expansion.statements import Expansion


@dataclass(frozen=True)
class Inline(Pass):
    """Write into a test its fields, its set-up methods and the helpers that it calls."""

    name = "inline"

    budget: int = option(5_000, "enter no more helpers after so many statements of one test")

    def apply(self, candidate: Candidate) -> Candidate:
        statements = candidate.statements
        if candidate.setting is None and not (
            Opaque in map(type, statements) and _submits(statements)
        ):
            return candidate
        inlined = _inlined(statements, candidate.setting, candidate.target.catalog, self.budget)
        return replace(candidate, statements=inlined, setting=None)


def _submits(statements: Body) -> bool:
    return any(isinstance(s, Opaque) and isinstance(s.form, Submitted) for s in statements)


@lru_cache(2)
def _inlined(statements: Body, setting: Setting | None, catalog: Catalog, budget: int) -> Body:
    frame = top_frame(statements)
    expansion = Expansion(Output(catalog, frame.reserved), unrolls=False, budget=budget)
    if setting:
        frame.this, frame.owner = _Fixture(expansion).made(setting.suite), setting.owner
    expansion.test(statements, frame)
    return expansion.output.finished()


class _Fixture:
    """Does what JUnit does before a test: classes first, then objects, then set-up methods."""

    def __init__(self, expansion: Expansion) -> None:
        self.expansion, self.output = expansion, expansion.output

    def made(self, suite: Suite) -> TestObject:
        this = self._declared(suite)
        objects = list(this.and_outer())[::-1]
        for one in objects:
            for ancestor in reversed(list(one.suite.lineage())):
                [initializer] = [h for h in ancestor.helpers if h.name == STATIC_INITIALIZER]
                self._run(Callee(initializer, one, ancestor))
            self._set_up(one, "all")
        for one in objects:
            self._share_static_fields(one)
        # Only an inner class has an object of the class around it.
        nested = [o for o, inner in pairwise(objects) if inner.suite.is_inner]
        for one in (*nested, this):
            constructors = (h for h in one.suite.helpers if h.name == INITIALIZER)
            self._run(Callee(min(constructors, key=lambda h: len(h.parameters)), one, one.suite))
        for one in (*nested, this):
            self._set_up(one, "each")
        return this

    def _declared(self, suite: Suite) -> TestObject:
        this = TestObject(suite, self._declared(suite.outer) if suite.outer else None)
        for ancestor in suite.lineage():
            for name, (type, _, is_set_elsewhere) in ancestor.fields.items():
                value = None if is_set_elsewhere else _default(type)
                this.fields[ancestor, name] = self.output.temporary(value, type, name).id
        return this

    def _set_up(self, this: TestObject, runs_before: str) -> None:
        """Those of superclasses run first, and each as the test's own class overrides it."""
        lineage = list(this.suite.lineage())
        helpers = (helper for ancestor in reversed(lineage) for helper in ancestor.helpers)
        for name in dict.fromkeys(h.name for h in helpers if h.runs_before == runs_before):
            callees = (Callee(h, this, s) for s in lineage for h in s.helpers if h.name == name)
            self._run(min(callees, key=lambda callee: len(callee.helper.parameters)))

    def _run(self, callee: Callee) -> None:
        """What JUnit passes to a constructor or a set-up method is not known."""
        helper = callee.helper
        call = Call(None, helper.name, tuple(Name(p.name) for p in helper.parameters))
        self.expansion.call_helper(call, [callee], Frame({}, callee.this, callee.owner))

    def _share_static_fields(self, this: TestObject) -> None:
        """Tests run in any order, so another may have changed a static field or its object."""
        for (suite, name), variable in this.fields.items():
            field, value = suite.fields[name], self.output.run.value(Name(variable))
            is_object = isinstance(value, Instance) and value.type is not None
            if field.is_static and (is_object or field.is_set_elsewhere):
                shared = Opaque(
                    f"another test, through the static field {name},",
                    f"/* Other tests share {name}. */",
                    mentions=frozenset([variable]),
                    calls=frozenset([ANY_CALL]),
                    assigns=frozenset([] if is_object else [variable]),
                    is_control=True,
                )
                self.output.write(shared)


def _default(type: Type) -> Literal | None:
    if not type.is_primitive:
        return NULL
    return FALSE if type.name == "boolean" else convert(Literal(0), type.name)
