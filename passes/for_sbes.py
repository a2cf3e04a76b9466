"""The `for-sbes` pass."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import count

from grammars.models.catalog import Catalog
from grammars.models.model import Method, Model, Parameter, is_group
from grammars.models.operations import Role
from grammars.syntax.constants import fold
from grammars.tree import (
    BOXES,
    INTEGER,
    OBJECT,
    STRING,
    Call,
    Declare,
    Evaluate,
    Expression,
    Group,
    Name,
    New,
    Statement,
    Type,
    call_of,
    invocation_of,
    rewrite,
    with_value,
)
from passes.core.arguments import with_liftable_arguments, with_valid_arguments
from passes.core.candidate import Candidate, Target
from passes.core.contract import Pass, Rejection
from passes.core.copying import with_copyable_parts
from passes.core.filling import building_ends, entries_of, rebuild
from passes.core.obstacles import obstacle
from passes.core.spelling import bound_value, call_to

_PUT = "put"
_NUMBERS = tuple(Type(BOXES[name]) for name in ("long", "double", "short", "float"))
_ANY = (STRING, Type(BOXES["char"]), *_NUMBERS)
_AFTER_JAVA_7 = frozenset(
    """compute computeIfAbsent computeIfPresent merge putIfAbsent removeIf replace replaceAll
    sort""".split()  # noqa: SIM905
)


@dataclass(frozen=True)
class ForSbes(Pass):
    """Write what SBES needs: distinct type arguments, liftable arguments, Java 7's methods."""

    name = "for-sbes"

    def apply(self, candidate: Candidate) -> Candidate | Rejection:
        if candidate.run:
            return with_copyable_parts(candidate)
        if not candidate.reduction:
            return Rejection("only one receiver can be written for SBES; run merge or slice first")
        building = zip(candidate.statements[:-1], candidate.methods, strict=False)
        late = [m for s, m in building if m and _is_out_of_reach(m, s, candidate)]
        if late:
            contents = candidate.contents
            if obstacle(candidate) or contents is None or not contents.is_known:
                return Rejection(f"{late[0].signature} cannot be written for Java 7")
            dated = replace(candidate, target=_dated(candidate.target))
            candidate = rebuild(dated, entries_of(contents), building_ends(candidate))
        candidate = _with_distinct_types(_with_constants(_without_namesakes(candidate)))
        if candidate.call.name == _PUT:
            candidate = candidate.with_statements(_with_singletons(candidate))
        calls = enumerate(map(call_of, candidate.statements))
        namesakes = [at for at, call in calls if call and call.name == candidate.call.name]
        return with_liftable_arguments(candidate, namesakes)


def is_after_java_7(method: Method, model: Model) -> bool:
    """The shipped models say `since` only for what a supported JDK may lack."""
    is_removal_by_value = method.signature == "remove(Object,Object)"
    is_late = method.name in _AFTER_JAVA_7 or is_removal_by_value
    return bool(method.since) or (is_late and any(t.startswith("java.") for t in model.supertypes))


def _is_out_of_reach(method: Method, statement: Statement, candidate: Candidate) -> bool:
    node = invocation_of(statement)
    copies_map = method.owner and node and any(map(_is_map, node.arguments))
    return is_after_java_7(method, candidate.model) or bool(
        copies_map and candidate.call.name == _PUT
    )


def _is_map(argument: Expression) -> bool:
    return isinstance(argument, Group) and argument.keys is not None and is_group(argument.type)


@lru_cache(64)
def _dated(target: Target) -> Target:
    """The target on a model that fills a container only as Java 7 can."""
    model = target.model
    methods = (
        replace(m, since=m.since or 8) if is_after_java_7(m, model) else m for m in model.methods
    )
    dated = replace(model, methods=tuple(methods))
    return Target(target.method, dated, Catalog(dated))


def _without_namesakes(candidate: Candidate) -> Candidate:
    """If only the target's name adds, a constructor gives the elements, or else there are none."""
    model, end, name = candidate.model, building_ends(candidate), candidate.call.name
    calls = filter(None, map(call_of, candidate.statements[:end]))
    if not any(call.name == name and call.receiver == candidate.receiver for call in calls):
        return candidate
    contents, rest = candidate.contents, candidate.statements[end:]
    is_map = model.shape.is_keyed  # Its helper would need calls of `put` too.
    if contents and not is_map and not candidate.needed and contents.is_known:
        values = tuple(entry.value for entry in entries_of(contents))
        for creator in model.creators:
            if [parameter.role for parameter in creator.parameters] == [Role.GROUP]:
                group = Group(model.stored(creator.parameters[0].type), values)
                made = with_value(candidate.statements[0], call_to(model, creator, None, group))
                copied = candidate.with_statements([made, *rest])
                if copied.contents and len(copied.contents.values) == len(values):
                    return copied
    emptied = rebuild(candidate, [])
    return replace(with_valid_arguments(emptied), emptied=True, padded=False, trimmed=False)


def _with_singletons(candidate: Candidate) -> Iterator[Statement]:
    """Java 7 can fill a helper map only with `put`, and SBES would drop those calls."""
    names = (Name(f"entry{number}") for number in count())
    for statement in candidate.statements:
        match call_of(statement):
            case Call(receiver, "putAll", (Group() as group,)) if (
                group.keys is not None and _is_map(group)
            ):
                for entry, name in zip(
                    zip(group.keys, group.values, strict=True), names, strict=False
                ):
                    made = Call(Type("java.util.Collections"), "singletonMap", entry)
                    yield Declare(Type("java.util.Map", group.type.arguments), name.id, made)
                    yield Evaluate(Call(receiver, "putAll", (name,)))
            case _:
                yield statement


def _with_constants(candidate: Candidate) -> Candidate:
    """Undo the lifting of the target's arguments, since their types may change."""
    end = building_ends(candidate)
    *declared, last = candidate.statements[end:]
    values = {Name(d.name): d.value for d in declared if isinstance(d, Declare)}
    plain = rewrite(last, lambda node: (isinstance(node, Name) and values.get(node)) or node)
    method, call = candidate.methods[-1], call_of(plain)
    if method and call and isinstance(call.receiver, Name):
        plain = with_value(plain, call_to(candidate.model, method, call.receiver, *call.arguments))
    return candidate.with_statements([*candidate.statements[:end], plain])


def _with_distinct_types(candidate: Candidate) -> Candidate:
    target = _distinct(candidate.target)
    if target is candidate.target:
        return candidate
    model, stored_as = target.model, dict(_stored(candidate))
    statements: list[Statement] = []
    for statement, method in zip(candidate.statements, candidate.methods, strict=True):
        node = invocation_of(statement)
        if method is None or node is None:
            statements.append(statement)
            continue
        arguments = [
            bound_value(model, argument, _variable_of(model, argument, parameter, stored_as))
            for argument, parameter in zip(node.arguments, method.parameters, strict=True)
        ]
        statement = with_value(statement, call_to(model, method, candidate.receiver, *arguments))
        if isinstance(statement, Declare) and method.owner:
            statement = statement._replace(type=model.type)
        statements.append(statement)
    return replace(candidate, statements=tuple(statements), target=target)


@lru_cache(64)
def _distinct(target: Target) -> Target:
    """The target on a model whose type parameters stand for Integer, String, Character, ..."""
    model = target.model
    if len(model.type_parameters) < 2 or model.bindings:
        return target
    erasures = {p.type.name: p.erased for method in model.methods for p in method.parameters}
    bindings: dict[str, Type] = {}
    for variable in model.type_parameters[1:]:
        choices = _NUMBERS if erasures.get(variable) == "Number" else _ANY
        bindings[variable] = next((t for t in choices if t not in bindings.values()), INTEGER)
    types = iter([INTEGER, *bindings.values()])
    arguments = tuple(next(types) if type == INTEGER else type for type in model.type.arguments)
    builders = {owner: _retyped_builder(b, arguments) for owner, b in model.builders.items()}
    bound = replace(
        model, bindings=bindings, declared=Type(model.name, arguments), builders=builders
    )
    return Target(target.method, bound, Catalog(bound))


def _retyped_builder(builder: Expression, arguments: tuple[Type, ...]) -> Expression:
    if isinstance(builder, Call) and isinstance(builder.receiver, Call | New):
        return builder._replace(receiver=_retyped_builder(builder.receiver, arguments))
    return (
        New(Type(builder.type.name, arguments), builder.arguments)
        if isinstance(builder, New)
        else builder
    )


def _stored(candidate: Candidate) -> Iterator[tuple[tuple[Expression, Role], Type]]:
    """For each constant that is stored as a key or as an element, the type parameter it is of."""
    model = candidate.model
    for statement, method in zip(candidate.statements[:-1], candidate.methods, strict=False):
        node = invocation_of(statement)
        for argument, parameter in (
            zip(node.arguments, method.parameters, strict=True) if node and method else ()
        ):
            if isinstance(argument, Group):
                key_type, value_type = model.cell_types(parameter.type)
                yield from (((key, Role.KEY), key_type) for key in argument.keys or ())
                yield from (((value, Role.ELEMENT), value_type) for value in argument.values)
            elif parameter.type.name in model.type_parameters:
                yield (fold(argument) or argument, parameter.role), parameter.type


def _variable_of(
    model: Model,
    argument: Expression,
    parameter: Parameter,
    stored_as: dict[tuple[Expression, Role], Type],
) -> Type:
    """An `Object` parameter takes a value in the form in which it was stored."""
    if parameter.type != OBJECT:
        return parameter.type
    value, is_key = fold(argument) or argument, parameter.role is Role.KEY
    roles = (Role.KEY, Role.ELEMENT) if is_key else (Role.ELEMENT, Role.KEY)
    known = (stored_as[value, role] for role in roles if (value, role) in stored_as)
    return next(known, Type(model.type_parameters[0 if is_key else -1]))
