"""The methods and constructors that a class declares or inherits (JLS 8.4.8)."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from grammars.classes import CONSTRUCTOR
from grammars.models.source import jdk
from grammars.models.source.index import ClassIndex
from grammars.reading.class_declarations import DeclaredClass, DeclaredMethod, TypeParameter
from grammars.reading.method_code import MethodCode
from grammars.syntax.declarations import parse_declaration
from grammars.syntax.scope import Scope
from grammars.tree import OBJECT, Type

_PUBLIC = frozenset(["public"])


class Member(NamedTuple):
    """A method or a constructor, with the types that it has in one subtype of its class."""

    name: str
    parameters: tuple[Type, ...]
    names: tuple[str, ...]
    erasure: tuple[Type, ...]
    """Of the parameters, in the class that declares it."""
    result: Type
    modifiers: frozenset[str] = _PUBLIC
    package: str = ""
    type_parameters: tuple[TypeParameter, ...] = ()
    """Their names start with `#`, so that none hides one of a class."""
    is_variadic: bool = False
    is_for_removal: bool = False
    since: int | None = None
    is_standard: bool = False
    """Whether a type of the JDK declares it too, and so says what it does."""
    code: MethodCode | None = None

    @property
    def is_static(self) -> bool:
        return "static" in self.modifiers


class Members(NamedTuple):
    listed: tuple[Member, ...]
    """All that are not private."""
    is_complete: bool
    """Whether no supertype and no generated method is out of sight."""


def members_of(type: Type, index: ClassIndex) -> Members:
    found: dict[tuple[str, tuple[Type, ...]], Member] = {}
    is_complete = True
    for ancestor in [*index.ancestors(type), OBJECT]:
        if declared := index.find(ancestor.name):
            members = list(_in_source(declared, ancestor, index, is_own=ancestor == type))
            is_complete &= declared.shows_all_methods
        else:
            members, are_all = _in_jdk(ancestor)
            is_complete &= are_all
        for member in members:
            shape = tuple(erased(p, member.type_parameters) for p in member.parameters)
            # One that erases as another does overrides it too, whatever its own types are.
            overriders = (m for m in found.values() if m.name == member.name)
            if not any(m.erasure == member.erasure for m in overriders):
                found.setdefault((member.name, shape), member)
            if ancestor.name.startswith("java.") and (own := found.get((member.name, shape))):
                found[member.name, shape] = own._replace(is_standard=True)
    return Members(tuple(found.values()), is_complete)


def erased(type: Type, variables: Sequence[TypeParameter]) -> Type:
    bounds = {variable.name: (*variable.bounds, OBJECT)[0].name for variable in variables}
    name = type.name
    while name in bounds:
        name = bounds.pop(name)
    return Type(name, (), type.dimensions)


def type_parameters_of(declared: DeclaredClass, index: ClassIndex) -> tuple[TypeParameter, ...]:
    return tuple(
        TypeParameter(name, tuple(index.resolved(bound, declared) for bound in bounds))
        for name, bounds in declared.type_parameters
    )


def _in_source(
    declared: DeclaredClass, seen_as: Type, index: ClassIndex, is_own: bool
) -> Iterator[Member]:
    bindings = index.bindings(seen_as)
    for method in declared.methods:
        heading = method.heading
        is_inherited = method.name != CONSTRUCTOR and not (
            heading.is_static and declared.is_interface
        )
        if (is_own or is_inherited) and "private" not in heading.modifiers:
            yield _member(method, declared, bindings, index)


def _member(
    method: DeclaredMethod, place: DeclaredClass, bindings: Mapping[str, Type], index: ClassIndex
) -> Member:
    heading = method.heading
    renamed = {variable.name: Type(f"#{variable.name}") for variable in method.type_parameters}

    def resolved(type: Type) -> Type:
        return index.resolved(type, place, renamed).substituted(renamed)

    def variables(given: Mapping[str, Type]) -> tuple[TypeParameter, ...]:
        return tuple(
            TypeParameter(f"#{name}", tuple(resolved(bound).substituted(given) for bound in bounds))
            for name, bounds in method.type_parameters
        )

    parameters = [resolved(parameter.type) for parameter in heading.parameters]
    in_scope = (*type_parameters_of(place, index), *variables({}))
    deprecated = heading.annotation("Deprecated")
    return Member(
        method.name,
        tuple(parameter.substituted(bindings) for parameter in parameters),
        tuple(parameter.name for parameter in heading.parameters),
        tuple(erased(parameter, in_scope) for parameter in parameters),
        resolved(heading.result).substituted(bindings),
        heading.modifiers,
        place.scope.package,
        variables(bindings),
        heading.is_variadic,
        is_for_removal=deprecated is not None and "forRemoval=true" in deprecated.options,
        code=method.code,
    )


def _in_jdk(type: Type) -> tuple[list[Member], bool]:
    """Those that are known of a type without source, and whether they are all."""
    model, are_all = jdk.model_with_methods_of(type.name)
    if model:
        members = []
        for method in model.methods:
            parameters = [(parameter.type, parameter.name) for parameter in method.parameters]
            member = _bound(method.name, parameters, method.result, type, model.type_parameters)
            members.append(member._replace(since=method.since))
        return members, are_all
    scope = Scope(imports=("T",))
    parsed = filter(None, (parse_declaration(h, scope) for h in jdk.HEADINGS.get(type.name, ())))
    members = [_bound(one.name, one.parameters, one.result, type, ("T",)) for one in parsed]
    return members, bool(members) or type.name in jdk.WITHOUT_METHODS


def _bound(
    name: str,
    parameters: Sequence[tuple[Type, str]],
    result: Type,
    owner: Type,
    variables: Sequence[str],
) -> Member:
    bindings = dict.fromkeys(variables, OBJECT) | dict(
        zip(variables, owner.arguments, strict=False)
    )
    unbounded = [TypeParameter(variable) for variable in variables]
    return Member(
        name,
        tuple(type.substituted(bindings) for type, _ in parameters),
        tuple(own for _, own in parameters),
        tuple(erased(type, unbounded) for type, _ in parameters),
        result.substituted(bindings),
    )
