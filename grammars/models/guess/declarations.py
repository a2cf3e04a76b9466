"""What a class's source declares, with the type arguments and from the package of a scenario."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property

from grammars.classes import TypeParameter
from grammars.models.callbacks import Interface
from grammars.models.declared import ClassSource, Declared
from grammars.models.guess.generics import Generics, class_flaw, variables_for
from grammars.models.model import CONSTRUCTOR, Placement, is_group
from grammars.models.source import code, jdk
from grammars.models.source.index import ClassIndex, is_accessible, own_type
from grammars.models.source.members import (
    Member,
    members_of,
    shows_all_methods,
    type_parameters_of,
)
from grammars.models.usage import History
from grammars.models.words import ADDS, words
from grammars.reading.declared_class import DeclaredClass
from grammars.static_types.conversions import SOME_CLASS, is_subtype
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
        package = declared.suite.package
        is_inside = any(history.package == package for history in histories)
        is_public = index.is_visible(self.name, "(another)")
        self.placement = Placement(package if is_inside or not is_public else "")
        self.generics = self._generics(histories)
        self.type = Type(self.name, self.generics.arguments)
        ancestors = index.ancestors(self.type)
        self.supertypes = {type.name: type for type in ancestors if index.find(type.name)}
        """The class and those above it whose source is in sight."""
        passed = {t.name for h in histories for usage in h.calls for t in usage.types if t}
        self.source = ClassSource(
            declared.path,
            all(shows_all_methods(type, index) for type in ancestors),
            dict(self._ancestry(sorted({self.name, *passed}))),
            self._has_static_state,
        )

    def methods(self) -> list[Declared]:
        """With the constructors. A static method that is called on an object is flawed."""
        found = [
            self._declared(member, self.name if member.declared.name == CONSTRUCTOR else None, {})
            for member in members_of(self.type, self.index)
        ]
        alike = Counter(map(self._concrete_shape, found))
        ambiguous = "it is ambiguous where each type argument is Integer"
        return [
            one._replace(flaw=ambiguous) if alike[self._concrete_shape(one)] > 1 else one
            for one in found
        ]

    def factories(self, owner: str, name: str) -> list[Declared]:
        """The static methods of this name in a class, if that is in sight."""
        members = self._members_named(owner, name)
        return [self._factory(member, owner) for member in members if "static" in member.modifiers]

    def capacities(self, made: New) -> frozenset[int]:
        """Which arguments of another class's constructor, such as a builder's, are capacities."""
        constructors = (m.declared for m in self._members_named(made.type.name, CONSTRUCTOR))
        found = [one.capacities for one in constructors if len(one.names) == len(made.arguments)]
        return frozenset.intersection(*found) if found else frozenset()

    def interface(self, name: str) -> Interface | None:
        """A functional interface of the project's own, if it deals only in plain values."""
        declared = self.index.find(name)
        if declared is None or not declared.suite.is_interface or declared.supertypes:
            return None
        members = members_of(own_type(declared), self.index)
        abstract = [m for m in members if "abstract" in m.modifiers and not m.declared.is_standard]
        if len(abstract) != 1 or abstract[0].type_parameters:
            return None
        method = abstract[0].declared
        variables = tuple(parameter.name for parameter in declared.suite.heading.type_parameters)
        plain = (VOID, STRING, *map(Type, variables))
        if all(type.unboxed or type in plain for type in (*method.parameters, method.result)):
            return Interface(variables, method.name, method.parameters, method.result)
        return None

    def _members_named(self, owner: str, name: str) -> list[Member]:
        declared = self.index.find(owner)
        members = members_of(own_type(declared), self.index) if declared else ()
        return [member for member in members if member.declared.name == name]

    def _ancestry(self, classes: Sequence[str]) -> Iterator[tuple[str, frozenset[str]]]:
        index = self.index
        for name in {type.name for own in classes for type in index.ancestors(Type(own))}:
            if index.find(name):
                above = {type.name for type in index.ancestors(Type(name))}
                yield name, frozenset(map(jdk.interface_of, above))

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
        from_suite = next(usable, ())
        names = [parameter.name for parameter in parameters]
        bounded = [p.name for p in parameters if not _admits_integer(p, names)]
        # What a bound such as `List<E>` or `E` ties to those must stay as the suite has it too.
        ties = ({p.name}.union(*map(_names_in, p.bounds)) for p in parameters)
        kept = set[str]().union(*(tie for tie in ties if tie.intersection(bounded)))
        arguments = tuple(
            from_suite[at] if from_suite and names[at] in kept else variable
            for at, variable in enumerate(variables_for(len(parameters)))
        )
        unnamed = [] if from_suite else bounded
        return Generics(arguments, class_flaw(histories) or self._flaw(unnamed))

    def _flaw(self, unnamed: Sequence[str]) -> str:
        simple = self.name.rpartition(".")[2]
        if not self.index.is_visible(self.name, self.placement.package):
            return f"{simple} is private"
        if self.declared.suite.is_inner:
            return f"{simple} is an inner class, so its objects need one of the class around it"
        if self._has_static_state:
            return f"the state of {simple} is static, so all its objects share their elements"
        if unnamed:
            return (
                f"{simple}'s {unnamed[0]} does not admit Integer, and the suite shows no "
                "class for it that a scenario can name"
            )
        return ""

    @cached_property
    def _has_static_state(self) -> bool:
        """Whether the methods that add do so in static fields. An inherited field is not seen."""
        adders = [m for m in self.declared.suite.all_helpers() if words(m.name)[0] in ADDS]
        above = (self.index.find(type.name) for type in self.index.ancestors(Type(self.name))[1:])
        inherits = any(one and not one.suite.is_interface for one in above)
        return bool(adders) and not inherits and all(map(code.uses_only_static_fields, adders))

    # Methods

    def _factory(self, member: Member, owner: str) -> Declared:
        """Its type variables are bound so that it gives the object that a scenario declares."""
        result = member.declared.result
        made = next((type for type in self.index.ancestors(result) if type.name == self.name), None)
        if made is None or result.dimensions:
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
        method, bindings = member.declared, dict(given)
        flaw = self._flaw_of(member, owner) or method.flaw
        names = [*self.generics.variables, *(v.name for v in member.type_parameters)]
        for variable in member.type_parameters:
            admits_integer = _admits_integer(variable, names)
            if not admits_integer and len(variable.bounds) == 1:
                bindings.setdefault(variable.name, variable.bounds[0].substituted(bindings))
            wanted = bindings.setdefault(variable.name, self._inferred(variable, method))
            if self._is_integer(wanted) and not admits_integer:
                flaw = flaw or f"its {variable.name[1:]} does not admit Integer"
        parameters = tuple(self._parameter(type, bindings) for type in method.parameters)
        if owner and self.generics.variables == ("T",):  # It is told the class of its elements.
            token = CLASS._replace(arguments=(Type("T"),))
            parameters = tuple(token if type in _ANY_CLASS else type for type in parameters)
        for type, erased in zip(parameters, method.erasure.parameters, strict=True):
            if not self._can_pass(type):
                flaw = flaw or f"a scenario cannot write the type of its {erased.simple_name}"
        result = self._result(method.result.substituted(bindings))
        return method._replace(owner=owner, parameters=parameters, result=result, flaw=flaw)

    def _flaw_of(self, member: Member, owner: str | None) -> str:
        suite = self.declared.suite
        if not is_accessible(member.modifiers, member.package, self.placement.package):
            return "it is not public"
        if member.declared.name == CONSTRUCTOR and "abstract" in suite.heading.modifiers:
            return "its class is abstract"
        if "static" in member.modifiers and owner is None:
            return "it is static, and so is any state that it works on"
        return ""

    def _inferred(self, variable: TypeParameter, method: Declared) -> Type:
        """An argument makes it `Integer`. Without one, a narrower type would be a hidden cast."""
        if not any(variable.name in _names_in(type) for type in method.parameters):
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
            is_raw = (self.index.arity(type.name) and not type.own_arguments) or (
                declared and own_type(declared).enclosing and not type.enclosing
            )
            is_hidden = not self.index.is_visible(type.name, self.placement.package)
            if is_raw or is_hidden or type.name[0] == "#" or type.is_of_a_test:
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


def _names_in(type: Type) -> set[str]:
    return {type.name}.union(*map(_names_in, type.arguments))
