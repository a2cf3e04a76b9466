"""The `diversify` pass."""

from dataclasses import dataclass, replace

from grammars.models.model import Method
from grammars.models.operations import Effect, Role
from grammars.models.values import Contents, Value
from grammars.static_types.expressions import static_type
from grammars.syntax.constants import fold
from grammars.tree import (
    NULL,
    Call,
    Expression,
    Group,
    Literal,
    Statement,
    Type,
    invocation_of,
    rewrite,
)
from passes.core.candidate import Candidate, JvmRun
from passes.core.contract import Pass, Rejection
from passes.core.filling import (
    NO_FILLER,
    Fresh,
    building_ends,
    entries_of,
    filler,
    is_known,
    rebuild,
)
from passes.core.obstacles import obstacle
from passes.core.spelling import Speller, with_arguments


@dataclass(frozen=True)
class Diversify(Pass):
    """Make all stored values differ. A target argument stays present, or absent, as it was."""

    name = "diversify"

    def apply(self, candidate: Candidate) -> Candidate | Rejection:
        if candidate.run:
            return _without_repeats(candidate, candidate.run)
        contents = candidate.contents
        if contents is None or obstacle(candidate):
            return candidate  # `count` rejects it, and says what is wrong.
        if candidate.model.stored_types[1].unboxed == "boolean":
            return candidate  # There are only two values.
        for method in candidate.methods[:-1]:
            if method and method.effect is Effect.CHANGES and method.does is None:
                return Rejection(f"{method.signature} may repeat a value: the model does not say")
        if _all_differ(contents) and all(map(is_known, contents.values)):
            return candidate
        renewed = _Renewer(candidate).renewed()
        after = renewed.contents
        if after and _all_differ(after) and _facts(renewed, after) == _facts(candidate, contents):
            return renewed
        if not candidate.reduction or not all(map(is_known, contents.values)):
            return Rejection("its values cannot be made to differ")
        return _rebuilt(candidate, contents)


def _all_differ(contents: Contents) -> bool:
    return NULL not in contents.values and len(set(contents.values)) == len(contents.values)


def _sought(candidate: Candidate) -> list[Value]:
    """The values that the target is given, alone or in a collection."""
    arguments = candidate.last_step.arguments
    return [v for a in arguments for v in (a.values if isinstance(a, Contents) else [a])]


def _facts(candidate: Candidate, contents: Contents) -> list[object]:
    """What must not change: the size, and which arguments are present, and under which key."""
    sought = _sought(candidate)
    pairs = set(zip(contents.members, contents.values, strict=True)) if contents.keys else set()
    return [
        len(contents.values),
        [bool(step.problem) for step in candidate.trace.steps],
        [value in contents.values for value in sought],
        [(key, value) in pairs for key in sought[:1] for value in sought[1:2]],
    ]


class _Renewer:
    """Gives a fresh value to each call that stores one which an earlier call has stored."""

    def __init__(self, candidate: Candidate) -> None:
        self.candidate = candidate
        self.fresh = Fresh(candidate.model, candidate.statements)
        self.seen: set[Expression] = {NULL}

    def renewed(self) -> Candidate:
        *earlier, last = self.candidate.statements
        renewed = map(self._statement, earlier, self.candidate.methods)
        return self.candidate.with_statements([*renewed, last])

    def _statement(self, statement: Statement, method: Method | None) -> Statement:
        model, node = self.candidate.model, invocation_of(statement)
        if node is None or method is None or method.effect not in (Effect.GROWS, Effect.CHANGES):
            return statement
        arguments = tuple(
            self._value(argument, model.stored(p.type)) if p.role in _STORED else argument
            for argument, p in zip(node.arguments, method.parameters, strict=True)
        )
        return with_arguments(model, method, statement, arguments)

    def _value(self, argument: Expression, type: Type) -> Expression:
        if isinstance(argument, Group):
            cells = tuple(
                [self._value(v, self.candidate.model.cell_types(type)[1]) for v in argument.values]
            )
            return argument._replace(values=cells)
        value = fold(argument) or argument
        if value in self.seen:
            return self.fresh.of(type)
        self.seen.add(value)
        return argument


_STORED = (Role.ELEMENT, Role.GROUP)


def _rebuilt(candidate: Candidate, contents: Contents) -> Candidate | Rejection:
    """For calls that depend on equal values, or that make their own: add the contents directly."""
    using = filler(candidate.model, candidate.target.method.name)
    if using is None:
        return Rejection(NO_FILLER)
    fresh, type = Fresh(candidate.model, candidate.statements), using.types(candidate.model)[1]
    entries, sought = entries_of(contents, Speller()), _sought(candidate)[:1]
    seen: set[Expression] = {NULL}
    # The entry under the target's key is the first to claim its value.
    for at in sorted(range(len(entries)), key=lambda at: contents.members[at] not in sought):
        if entries[at].value in seen:
            entries[at] = entries[at]._replace(value=fresh.of(type))
        seen.add(entries[at].value)
    return rebuild(candidate, entries, building_ends(candidate))


def _without_repeats(candidate: Candidate, run: JvmRun) -> Candidate:
    """Without a model: no constant comes twice in a collection, or as what one object is given."""
    if run.measures.distinct == 1:
        return candidate
    fresh = Fresh(candidate.model, candidate.statements)
    given: dict[Expression, set[Expression]] = {}

    def renewed(value: Expression, seen: set[Expression]) -> Expression:
        if not isinstance(value, Literal) or value.type in ("boolean", "null"):
            return value
        if value in seen:
            return fresh.of(static_type(value, {}) or Type(value.type))
        seen.add(value)
        return value

    def change(node: Expression) -> Expression:
        seen: set[Expression] = set()
        match node:
            case Group(_, values):
                return node._replace(values=tuple(renewed(value, seen) for value in values))
            case Call(Type(), _, arguments):
                return node._replace(arguments=tuple(renewed(one, seen) for one in arguments))
            case Call(on, _, (*others, last)) if on is not None and not isinstance(on, Type):
                stored = renewed(last, given.setdefault(on, seen))
                return node._replace(arguments=(*others, stored))
        return node

    *building, last = candidate.statements
    changed = candidate.with_statements([*(rewrite(one, change) for one in building), last])
    if changed is candidate:
        return candidate
    return replace(changed, run=run._replace(measures=run.measures._replace(distinct=1.0)))
