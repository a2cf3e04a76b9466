"""The methods and constructors that a class declares or inherits (JLS 8.4.8)."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain
from typing import NamedTuple

from grammars.classes import CONSTRUCTOR, Heading, Helper, TypeParameter
from grammars.models.declared import Declared
from grammars.models.headings import Declaration, parse_declaration
from grammars.models.model import Method, Parameter, is_group
from grammars.models.operations import Role
from grammars.models.source import code, jdk
from grammars.models.source.index import ClassIndex
from grammars.models.words import CAPACITIES, words
from grammars.reading.declared_class import DeclaredClass
from grammars.reading.layout import CLASS, RECORD
from grammars.static_types.overloads import Signature
from grammars.syntax.scope import Scope
from grammars.tree import INTEGER, OBJECT, Type

_PUBLIC = frozenset(["public"])


class Member(NamedTuple):
    """A method or a constructor, with the types that it has in one subtype of its class."""

    declared: Declared
    modifiers: frozenset[str] = _PUBLIC
    package: str = ""
    type_parameters: tuple[TypeParameter, ...] = ()
    """Their names start with `#`, so that none hides one of a class."""


def members_of(type: Type, index: ClassIndex) -> list[Member]:
    """All that are not private."""
    found: dict[str, list[Member]] = defaultdict(list)
    for ancestor in [*index.ancestors(type), OBJECT]:
        place = index.find(ancestor.name)
        members = _in_source(place, ancestor, index, ancestor == type) if place else None
        for member in members or map(Member, jdk_methods(ancestor)):
            namesakes = found[member.declared.name]
            at = next((at for at, one in enumerate(namesakes) if _overrides(one, member)), -1)
            if at < 0:
                namesakes.append(member)
            if ancestor.name.startswith("java."):
                namesakes[at] = _as_standard(namesakes[at], member.declared)
    return list(chain(*found.values()))


def shows_all_methods(type: Type, index: ClassIndex) -> bool:
    """Of those that it declares itself. Not where a member is broken, or Lombok may write more."""
    if declared := index.find(type.name):
        members = declared.java_class.members()
        return b"lombok." not in declared.java_class.source and not any(
            m.is_broken for m in members
        )
    _, are_all = jdk.model_with_methods_of(type.name)
    return are_all or type.name in (*jdk.HEADINGS, *jdk.WITHOUT_METHODS)


def jdk_methods(type: Type) -> Iterator[Declared]:
    """Those that are known of a type without source."""
    model, _ = jdk.model_with_methods_of(type.name)
    if model:
        for method in model.methods:
            parameters = tuple((parameter.type, parameter.name) for parameter in method.parameters)
            heading = Declaration(method.result, method.name, parameters)
            declared = _standard(heading, type, model.type_parameters)
            pairs = zip(declared.parameters, method.parameters, strict=True)
            types = (_sought(method, p, type) if p.type == OBJECT else own for own, p in pairs)
            yield declared._replace(parameters=tuple(types), since=method.since)
    for text in jdk.HEADINGS.get(type.name, ()):
        if parsed := parse_declaration(text, Scope(imports=("T",))):
            yield _standard(parsed, type, ("T",))


def type_parameters_of(declared: DeclaredClass, index: ClassIndex) -> tuple[TypeParameter, ...]:
    return tuple(
        TypeParameter(name, tuple(index.resolved(bound, declared) for bound in bounds))
        for name, bounds in declared.suite.heading.type_parameters
    )


def _overrides(own: Member, inherited: Member) -> bool:
    """One that erases as another does overrides it too, whatever its own types are."""
    one, other = (
        [_erased(type, member.type_parameters) for type in member.declared.parameters]
        for member in (own, inherited)
    )
    erasures = own.declared.erasure.parameters, inherited.declared.erasure.parameters
    return one == other or erasures[0] == erasures[1]


def _as_standard(own: Member, standard: Declared) -> Member:
    pairs = zip(own.declared.parameters, standard.parameters, strict=True)
    types = tuple(sought if type == OBJECT else type for type, sought in pairs)
    return own._replace(declared=own.declared._replace(parameters=types, is_standard=True))


def _sought(method: Method, parameter: Parameter, owner: Type) -> Type:
    """A map of strings takes any key to `get`, but may well cast it to `String`."""
    stored = (owner.arguments or [OBJECT])[0 if parameter.role is Role.KEY else -1]
    is_fixed = "." in stored.name and stored != INTEGER
    return stored if is_fixed and method.name != "equals" else OBJECT


def _in_source(
    place: DeclaredClass, seen_as: Type, index: ClassIndex, is_own: bool
) -> Iterator[Member]:
    suite, bindings = place.suite, index.bindings(seen_as)
    is_class = place.java_class.kind == CLASS  # No other kind gets a default constructor.
    for method in suite.all_helpers() if is_class else place.methods.values():
        heading = method.heading
        is_lost = method.name == CONSTRUCTOR or (heading.is_static and suite.is_interface)
        if (is_own or not is_lost) and "private" not in heading.modifiers:
            member = _member(method.name, heading, place, bindings, index)
            yield member._replace(declared=_with_code(member.declared, method))
    if place.java_class.kind == RECORD:  # Where it declares one of these itself, that came first.
        canonical = Heading(_PUBLIC, parameters=suite.heading.parameters)
        yield _member(CONSTRUCTOR, canonical, place, bindings, index)
        for type, name, _ in suite.heading.parameters:
            yield _member(name, Heading(_PUBLIC, result=type), place, bindings, index)


def _member(
    name: str,
    heading: Heading,
    place: DeclaredClass,
    bindings: Mapping[str, Type],
    index: ClassIndex,
) -> Member:
    renamed = {variable.name: Type(f"#{variable.name}") for variable in heading.type_parameters}

    def resolved(type: Type) -> Type:
        return index.resolved(type, place, renamed).substituted(renamed)

    def variables(given: Mapping[str, Type]) -> tuple[TypeParameter, ...]:
        return tuple(
            TypeParameter(f"#{name}", tuple(resolved(bound).substituted(given) for bound in bounds))
            for name, bounds in heading.type_parameters
        )

    parameters = [resolved(parameter.type) for parameter in heading.parameters]
    in_scope = (*type_parameters_of(place, index), *variables({}))
    declared = Declared(
        None,
        name,
        tuple(parameter.substituted(bindings) for parameter in parameters),
        tuple(parameter.name for parameter in heading.parameters),
        resolved(heading.result).substituted(bindings),
        Signature(tuple(_erased(type, in_scope) for type in parameters), heading.is_variadic),
    )
    return Member(declared, heading.modifiers, place.suite.package, variables(bindings))


def _with_code(declared: Declared, method: Helper) -> Declared:
    if code.always_throws(method):
        return declared._replace(flaw="it always throws")
    if (mark := method.heading.annotation("Deprecated")) and "forRemoval=true" in mark.options:
        return declared._replace(flaw="it is deprecated for removal")
    if not (method.name == CONSTRUCTOR or method.heading.is_static):
        return declared
    # A capacity shows by its name or as an array's length. A collection's size is that of a part.
    lengths = set(code.array_lengths(method))
    nouns = {"capacity"} if any(map(is_group, declared.parameters)) else CAPACITIES
    names = enumerate(declared.names)
    capacities = (at for at, name in names if name in lengths or words(name)[-1] in nouns)
    return declared._replace(capacities=frozenset(capacities))


def _standard(heading: Declaration, owner: Type, variables: Sequence[str]) -> Declared:
    erasures = dict.fromkeys(variables, OBJECT)
    bindings = erasures | dict(zip(variables, owner.arguments, strict=False))
    types = [type for type, _ in heading.parameters]
    return Declared(
        None,
        heading.name,
        tuple(type.substituted(bindings) for type in types),
        tuple(name for _, name in heading.parameters),
        heading.result.substituted(bindings),
        Signature(tuple(_erased(type.substituted(erasures), ()) for type in types)),
        is_standard=True,
    )


def _erased(type: Type, variables: Sequence[TypeParameter]) -> Type:
    bounds = {variable.name: (*variable.bounds, OBJECT)[0].name for variable in variables}
    name = type.name
    while name in bounds:
        name = bounds.pop(name)
    return Type(name, (), type.dimensions)
