"""The `diversify` pass."""

from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass, replace

from grammars.models.model import Parameter
from grammars.models.operations import Effect, Role
from grammars.models.values import Contents, Value
from grammars.static_types.expressions import static_type
from grammars.syntax.constants import fold
from grammars.tree import FALSE, NULL, TRUE, Call, Expression, Group, Literal, Type, rewrite
from passes.core.candidate import Candidate, JvmRun
from passes.core.contract import Pass, Rejection
from passes.core.filling import Fresh, entries_of, filler_for, rebuild
from passes.core.obstacles import obstacle
from passes.core.spelling import with_arguments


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
        if _all_differ(contents) and contents.is_known:
            return candidate
        renewed = _renewed(candidate)
        after = renewed.contents
        if after and _all_differ(after) and _facts(renewed, after) == _facts(candidate, contents):
            return renewed
        if not candidate.reduction or not contents.is_known:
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
    """Gives a fresh value for each that it has been asked about before, and for null."""

    def __init__(self, candidate: Candidate) -> None:
        self.fresh = Fresh(candidate.model, candidate.statements)
        self.seen: set[Hashable] = {(None, NULL)}

    def __call__(self, value: Expression, type: Type, place: Hashable = None) -> Expression:
        """The same value in another `place` is no repeat."""
        key = place, fold(value) or value
        if key in self.seen:
            return self.fresh.of(type)
        self.seen.add(key)
        return value


def _renewed(candidate: Candidate) -> Candidate:
    """With a fresh value for each call that stores one which an earlier call has stored."""
    model, renew = candidate.model, _Renewer(candidate)

    def renewed(value: Expression, type: Type) -> Expression:
        if not isinstance(value, Group):
            return renew(value, type)
        cell = model.cell_types(type)[1]
        return value._replace(values=tuple([renewed(one, cell) for one in value.values]))

    def change(argument: Expression, parameter: Parameter) -> Expression:
        is_stored = parameter.role in (Role.ELEMENT, Role.GROUP)
        return renewed(argument, model.stored(parameter.type)) if is_stored else argument

    statements = list(candidate.statements)
    for at, method in enumerate(candidate.methods[:-1]):
        if method and method.effect in (Effect.GROWS, Effect.CHANGES):
            statements[at] = with_arguments(model, method, statements[at], change)
    return candidate.with_statements(statements)


def _rebuilt(candidate: Candidate, contents: Contents) -> Candidate:
    """For calls that depend on equal values, or that make their own: add the contents directly."""
    renew, (_, type) = _Renewer(candidate), filler_for(candidate).types
    entries, sought = entries_of(contents), _sought(candidate)[:1]
    # The entry under the target's key is the first to claim its value.
    for at in sorted(range(len(entries)), key=lambda at: contents.members[at] not in sought):
        entries[at] = entries[at]._replace(value=renew(entries[at].value, type))
    return rebuild(candidate, entries)


def _without_repeats(candidate: Candidate, run: JvmRun) -> Candidate:
    """Without a model: no constant comes twice in a collection, or as what one object is given."""
    if run.measures.distinct == 1:
        return candidate
    renew = _Renewer(candidate)

    def renewed(values: Iterable[Expression], place: Hashable) -> Iterator[Expression]:
        for value in values:
            type = static_type(value, {}) if isinstance(value, Literal) else None
            yield (
                value if type is None or value in (NULL, TRUE, FALSE) else renew(value, type, place)
            )

    def change(node: Expression) -> Expression:
        match node:
            case Group(_, values):
                return node._replace(values=tuple(renewed(values, place=object())))
            case Call(Type(), _, arguments):
                return node._replace(arguments=tuple(renewed(arguments, place=object())))
            case Call(receiver, _, (*others, last)) if receiver is not None:
                return node._replace(arguments=(*others, *renewed([last], place=receiver)))
        return node

    *building, last = candidate.statements
    changed = candidate.with_statements([*(rewrite(one, change) for one in building), last])
    if changed is candidate:
        return candidate
    return replace(changed, run=run._replace(measures=run.measures._replace(distinct=1.0)))
