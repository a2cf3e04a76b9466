"""The `strip-casts` pass."""

from dataclasses import dataclass
from functools import lru_cache
from itertools import repeat

from grammars.models.model import Method, Model, Parameter
from grammars.static_types.conversions import widens
from grammars.syntax.constants import convert, fold
from grammars.tree import CACHE_SIZE, OBJECT, Cast, Expression, Statement, uncast, variables
from passes.core.candidate import Candidate
from passes.core.contract import Pass
from passes.core.spelling import with_arguments


@dataclass(frozen=True)
class StripCasts(Pass):
    """Remove casts and fold constants, keeping each call's overload."""

    name = "strip-casts"

    def apply(self, candidate: Candidate) -> Candidate:
        models = repeat(candidate.model)
        return candidate.with_statements(
            map(_stripped, models, candidate.methods, candidate.statements)
        )


@lru_cache(CACHE_SIZE)
def _stripped(model: Model, method: Method | None, statement: Statement) -> Statement:
    return with_arguments(model, method, statement, _bare)


def _bare(argument: Expression, parameter: Parameter) -> Expression:
    if constant := fold(argument):
        primitive = parameter.type.unboxed  # 'a' passed as an int is 97.
        return (widens(constant.type, primitive) and convert(constant, primitive)) or constant
    # The cast on a variable or a result may be what makes the call compile.
    is_needed = isinstance(argument, Cast) and argument.type != OBJECT and variables(argument)
    return argument if is_needed else uncast(argument)
