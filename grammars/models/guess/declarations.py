"""What a class's source declares, with the type arguments and from the package of a scenario."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property

from grammars.models.callbacks import Interface
from grammars.models.declared import Declared
from grammars.models.guess.generics import Generics, class_flaw, variables_for
from grammars.models.model import CONSTRUCTOR, Placement, is_group
from grammars.models.source.index import ClassIndex, is_accessible, own_type
from grammars.models.source.members import Member, members_of, type_parameters_of
from grammars.models.usage import History
from grammars.models.words import ADDS, CAPACITIES, words
from grammars.reading.class_declarations import DeclaredClass, TypeParameter
from grammars.static_types.conversions import SOME_CLASS, is_subtype
from grammars.static_types.overloads import Signature
from grammars.tree import CLASS, COMPARATOR, ENCLOSING, INTEGER, OBJECT, STRING, VOID, New, Type
from grammars.writing.printer import print_type

_COMPARABLE = "java.lang.Comparable"
_ANY_CLASS = (CLASS, CLASS._replace(arguments=(SOME_CLASS,)))


class Declarations:
    """The suite chooses only what the source leaves open: a package, and a bounded argument."""

    def __init__(
        self, declared: DeclaredClass, index: ClassIndex, histories: Sequence[History]
    ) -> None:
        self.declared, self.index, self.name = declared, index, declared.name
        package = declared.scope.package
        is_inside = any(history.package == package for history in histories)
        is_public = index.is_visible(self.name, "(another)")
        self.placement = Placement(package if is_inside or not is_public else "")
        self.generics = self._generics(histories)
        self.type = Type(self.name, self.generics.arguments)
        self._members = members_of(self.type, index)
        self.is_complete = self._members.is_complete

    @cached_property
    def supertypes(self) -> dict[str, Type]:
        """The class and those above it whose source is in sight."""
        ancestors = self.index.ancestors(self.type)
        return {type.name: type for type in ancestors if self.index.find(type.name)}

    @cached_property
    def methods(self) -> list[Declared]:
        """With the constructors. A static method that is called on an object is flawed."""
        found = [
            self._declared(member, self.name if member.name == CONSTRUCTOR else None, {})
            for member in self._members.listed
        ]
        alike = Counter(map(self._concrete_shape, found))
        ambiguous = "it is ambiguous where each type argument is Integer"
        return [
            one._replace(flaw=ambiguous) if alike[self._concrete_shape(one)] > 1 else one
            for one in found
        ]

    def factories(self, owner: str, name: str) -> list[Declared]:
        """The static methods of this name in a class, if that is in sight."""
        declared = self.index.find(owner)
        members = members_of(own_type(declared), self.index).listed if declared else ()
        return [self._factory(m, owner) for m in members if m.name == name and m.is_static]

    def capacities(self, made: New) -> frozenset[int]:
        """Which arguments of another class's constructor, such as a builder's, are capacities."""
        declared = self.index.find(made.type.name)
        members = members_of(own_type(declared), self.index).listed if declared else ()
        shape = CONSTRUCTOR, len(made.arguments)
        found = [_capacities(m) for m in members if (m.name, len(m.parameters)) == shape]
        return frozenset.intersection(*found) if found else frozenset()

    def interface(self, name: str) -> Interface | None:
        """A functional interface of the project's own, if it deals only in plain values."""
        declared = self.index.find(name)
        if not (declared and declared.is_interface):
            return None
        members = members_of(own_type(declared), self.index)
        abstract = [member for member in members.listed if "abstract" in member.modifiers]
        if len(abstract) != 1 or declared.supertypes or abstract[0].type_parameters:
            return None
        variables, [method] = tuple(p.name for p in declared.type_parameters), abstract
        is_plain = all(
            type.unboxed or type in (VOID, STRING, *map(Type, variables))
            for type in (*method.parameters, method.result)
        )
        return (
            Interface(variables, method.name, method.parameters, method.result)
            if is_plain
            else None
        )

    # Type arguments

    def _generics(self, histories: Sequence[History]) -> Generics:
        parameters = type_parameters_of(self.declared, self.index)
        shown = Counter(
            history.declared.arguments
            for history in histories
            if history.declared.name == self.name
            and len(history.declared.arguments) == len(parameters)
        )
        usable = (
            arguments
            for arguments, _ in shown.most_common()
            if all(self._can_name(a) and a != OBJECT and a.name[0] != "?" for a in arguments)
        )
        from_suite = next(usable, None)
        names = [parameter.name for parameter in parameters]
        bounded = [p for p in parameters if not _admits_integer(p, names)]
        # What a bound such as `List<E>` or `E` mentions must stay as the suite has it too.
        bound_names = {p.name for p in bounded}
        bounded += [
            p
            for p in parameters
            if any(p.name in _names_in(b) for other in bounded for b in other.bounds)
            or any(not bound_names.isdisjoint(_names_in(b)) for b in p.bounds)
        ]
        arguments = tuple(
            from_suite[at] if from_suite and parameters[at] in bounded else variable
            for at, variable in enumerate(variables_for(len(parameters)))
        )
        return Generics(arguments, class_flaw(histories) or self._flaw(bounded, from_suite))

    def _flaw(self, bounded: Sequence[TypeParameter], from_suite: tuple[Type, ...] | None) -> str:
        simple = self.name.rpartition(".")[2]
        if not self.index.is_visible(self.name, self.placement.package):
            return f"{simple} is private"
        if self.declared.is_inner:
            return f"{simple} is an inner class, so its objects need one of the class around it"
        if self.has_static_state:
            return f"the state of {simple} is static, so all its objects share their elements"
        if bounded and from_suite is None:
            return (
                f"{simple}'s {bounded[0].name} does not admit Integer, and the suite shows no "
                "class for it that a scenario can name"
            )
        return ""

    @cached_property
    def has_static_state(self) -> bool:
        """Whether the methods that add do so in static fields. An inherited field is not seen."""
        adders = [m.code for m in self.declared.methods if m.code and words(m.name)[0] in ADDS]
        above = map(self.index.find, (t.name for t in self.index.ancestors(Type(self.name))[1:]))
        inherits = any(one and not one.is_interface for one in above)
        return bool(adders) and not inherits and all(c.uses_only_static_fields() for c in adders)

    # Methods

    def _factory(self, member: Member, owner: str) -> Declared:
        """Its type variables are bound so that it gives the object that a scenario declares."""
        ancestors = self.index.ancestors(member.result)
        made = next((type for type in ancestors if type.name == self.name), None)
        if made is None or member.result.dimensions:
            flaw = f"its result is not declared as a {self.type.simple_name}"
            return self._declared(member, owner, {})._replace(flaw=flaw)
        pairs = zip(made.arguments, self.type.arguments, strict=False)
        bindings = {own.name: wanted for own, wanted in pairs if own.name[0] == "#"}
        declared = self._declared(member, owner, bindings)
        if self.generics.concrete(made.substituted(bindings)) != self.generics.declared(self.name):
            return declared._replace(flaw=f"it makes only a {print_type(made)}")
        if not self.index.is_visible(owner, self.placement.package):
            return declared._replace(flaw="its class is not public")
        return declared

    def _declared(self, member: Member, owner: str | None, given: Mapping[str, Type]) -> Declared:
        bindings, flaw = dict(given), self._flaw_of(member, owner)
        names = [*self.generics.variables, *(v.name for v in member.type_parameters)]
        for variable in member.type_parameters:
            wanted = given.get(variable.name)
            if _admits_integer(variable, names) and (wanted is None or self._is_integer(wanted)):
                bindings.setdefault(variable.name, self._inferred(variable, member))
            elif wanted is None and len(variable.bounds) == 1:
                bindings[variable.name] = variable.bounds[0].substituted(bindings)
            elif wanted is None or self._is_integer(wanted):
                flaw = flaw or f"its {variable.name[1:]} does not admit Integer"
        parameters = tuple(self._parameter(type, bindings) for type in member.parameters)
        if owner and self.generics.variables == ("T",):  # It is told the class of its elements.
            token = CLASS._replace(arguments=(Type("T"),))
            parameters = tuple(token if type in _ANY_CLASS else type for type in parameters)
        for type, erased in zip(parameters, member.erasure, strict=True):
            if not self._can_pass(type):
                flaw = flaw or f"a scenario cannot write the type of its {erased.simple_name}"
        result = self._result(member.result.substituted(bindings))
        erasure = Signature(member.erasure, member.is_variadic)
        return Declared(
            owner,
            member.name,
            parameters,
            member.names,
            result,
            erasure,
            flaw,
            member.since,
            member.is_standard,
            _capacities(member) if owner else frozenset(),
        )

    def _flaw_of(self, member: Member, owner: str | None) -> str:
        if not is_accessible(member.modifiers, member.package, self.placement.package):
            return "it is not public"
        if member.name == CONSTRUCTOR and self.declared.is_abstract:
            return "its class is abstract"
        if member.is_static and owner is None:
            return "it is static, and so is any state that it works on"
        if member.code and member.code.always_throws():
            return "it always throws"
        return "it is deprecated for removal" if member.is_for_removal else ""

    def _inferred(self, variable: TypeParameter, member: Member) -> Type:
        """An argument makes it `Integer`. Without one, a narrower type would be a hidden cast."""
        if not any(variable.name in _names_in(type) for type in member.parameters):
            bound = (*variable.bounds, OBJECT)[0]
            return INTEGER if bound.arguments or len(variable.bounds) > 1 else bound
        own = [bound for bound in variable.bounds if bound.name in self.generics.variables]
        return (*own, *map(Type, self.generics.variables[-1:]), INTEGER)[0]

    def _parameter(self, written: Type, bindings: Mapping[str, Type]) -> Type:
        """One that takes `Integer` among other classes counts as `Object`."""
        type = written.substituted(bindings)
        is_comparable = type.name == _COMPARABLE and all(map(self._is_integer, type.arguments))
        if is_comparable or (type.name == INTEGER.name and written.name in bindings):
            return OBJECT._replace(dimensions=type.dimensions)
        if type == COMPARATOR:
            return type._replace(arguments=tuple(map(Type, self.generics.variables[:1])))
        return type

    def _result(self, type: Type) -> Type:
        """With a wildcard for each type argument that is missing or cannot be named."""
        if self._can_name(type):
            return type
        own = [a if self._can_name(a) else SOME_CLASS for a in type.own_arguments]
        own = own or [SOME_CLASS] * self.index.arity(type.name)
        enclosing = type.arguments[:1] if type.enclosing else ()
        wider = type._replace(arguments=(*enclosing, *own))
        return wider if self._can_name(wider) else OBJECT

    def _can_pass(self, type: Type) -> bool:
        """A raw collection or a raw object of the class is given one that is not raw."""
        if type.name in self.supertypes and type.arguments and not type.dimensions:
            own = self.generics.concrete(self.supertypes[type.name])
            return all(map(_contains, self.generics.concrete(type).arguments, own.arguments))
        is_filled = is_group(type) or type.name in self.supertypes
        return self._can_name(type) or (is_filled and not (type.arguments or type.dimensions))

    def _can_name(self, type: Type) -> bool:
        """Whether a scenario can declare a variable of the type without a warning."""
        if type.name[0] not in ("?", ENCLOSING):
            declared = self.index.find(type.name)
            if type.name[0] == "#" or type.is_of_a_test:
                return False
            if not self.index.is_visible(type.name, self.placement.package):
                return False
            if self.index.arity(type.name) and not type.own_arguments:
                return False
            if declared and own_type(declared).enclosing and not type.enclosing:
                return False
        return all(map(self._can_name, type.arguments))

    def _is_integer(self, type: Type) -> bool:
        return _contains(self.generics.concrete(type), INTEGER)

    def _concrete_shape(self, method: Declared) -> tuple[object, ...]:
        pairs = zip(method.parameters, method.erasure.parameters, strict=True)
        types = (
            self.generics.concrete(type) if type.name in self.generics.variables else erased
            for type, erased in pairs
        )
        return method.name, *types


def _capacities(creator: Member) -> frozenset[int]:
    """By its name or as an array's length. Beside a collection, a size may be that of a part."""
    lengths = set(creator.code.array_lengths()) if creator.code else set()
    nouns = {"capacity"} if any(map(is_group, creator.parameters)) else CAPACITIES
    return frozenset(
        at for at, name in enumerate(creator.names) if name in lengths or words(name)[-1] in nouns
    )


def _admits_integer(parameter: TypeParameter, variables: Sequence[str]) -> bool:
    """Where each of `variables` stands for `Integer` too."""
    bindings = dict.fromkeys(variables, INTEGER)
    return all(
        is_subtype(INTEGER, Type(bound.name, (), bound.dimensions))
        and all(_contains(argument, INTEGER) for argument in bound.arguments)
        for bound in (bound.substituted(bindings) for bound in parameter.bounds)
    )


def _contains(argument: Type, type: Type) -> bool:
    """Whether a type argument is `type`, or a wildcard that admits it."""
    if argument.name == "? extends":
        return bool(is_subtype(type, argument.arguments[0])) or type == argument.arguments[0]
    return argument in (type, SOME_CLASS, Type("? super", (type,)))


def _names_in(type: Type) -> Iterator[str]:
    yield type.name
    for argument in type.arguments:
        yield from _names_in(argument)
