"""A container model: all that ESG knows of one class."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from typing import NamedTuple

from grammars.models import operations
from grammars.models.callbacks import Interface, callback
from grammars.models.declared import ClassSource, Declared
from grammars.models.formulas import Formula, truth
from grammars.models.operations import Effect, Role
from grammars.models.values import Contents, Shape, Throws, Undescribed
from grammars.static_types.conversions import SOME_CLASS, Ancestry, is_in_jdk
from grammars.static_types.expressions import Declarations, static_type
from grammars.static_types.overloads import Signature, applicable_by_erasure
from grammars.tree import CACHE_SIZE, INTEGER, OBJECT, Callback, Expression, Type
from grammars.writing.names import Site

CONSTRUCTOR = "<init>"


class Parameter(NamedTuple):
    name: str
    type: Type
    erased: str
    """The simple name of the erased type, as a signature spells it."""
    role: Role
    takes_anything: bool
    """Whether it, or each cell if it is a collection, is an `Object` or a type parameter."""


class Spelling(NamedTuple):
    """Another call that does the same. An `int` argument is the position of one of the own."""

    text: str
    signature: str
    arguments: tuple[int | Formula, ...]


@dataclass(frozen=True, eq=False)
class Method:
    """A method, constructor or factory. Without `does`, only its `effect` is known."""

    name: str
    parameters: tuple[Parameter, ...]
    result: Type
    effect: Effect
    requires: Formula | None = None
    when: Formula | None = None
    does: tuple[Formula, ...] | None = None
    gives: Formula | None = None
    same_as: tuple[Spelling, ...] = ()
    since: int | None = None
    """The first JDK that has it. It is read in tests, but never written by choice."""
    owner: str | None = None
    """For a constructor or factory, the class that declares it."""
    needs: tuple[str, ...] = ()
    """The names of the methods that must have been called before."""
    declared: Declared | None = None
    """In a guessed model, what the class's source says of it."""

    @cached_property
    def signature(self) -> str:
        name = (self.owner or "").rpartition(".")[2] if self.name == CONSTRUCTOR else self.name
        return f"{name}({','.join(parameter.erased for parameter in self.parameters)})"

    @cached_property
    def is_variadic(self) -> bool:
        return self.declared is not None and self.declared.erasure.is_variadic

    @cached_property
    def flaw(self) -> str:
        """Why no scenario can call it."""
        return self.declared.flaw if self.declared else ""

    @cached_property
    def leaves_elements(self) -> bool:
        """Whether the elements are the same after any call."""
        if self.does is None:
            return self.effect is Effect.PURE
        return all(change.effect is Effect.PURE for change in self.does)

    @cached_property
    def takes_anything(self) -> bool:
        """Whether any values will do as arguments, just as they are."""
        return all(p.takes_anything and p.role is not Role.GROUP for p in self.parameters)

    @cached_property
    def is_idle(self) -> bool:
        """Whether `apply` has nothing to check and nothing to change."""
        return self.effect is Effect.PURE and not (self.requires or self.when or self.does)

    def apply(self, contents: Contents, arguments: Sequence[object]) -> Contents:
        """The contents after a call. Raises `Throws` or `Unknowable`."""
        if self.requires and not truth(self.requires.evaluate(contents, arguments)):
            raise Throws
        if self.when and not truth(self.when.evaluate(contents, arguments)):
            return contents
        if self.does is not None:
            for change in self.does:
                contents = change.evaluate(contents, arguments)
            return contents
        if self.effect is Effect.PURE:
            return contents
        if self.effect is Effect.CHANGES:
            return operations.scramble(contents)
        raise Undescribed(UNDESCRIBED)


UNDESCRIBED = "the model does not say what it does"


class Placement(NamedTuple):
    """Where scenarios must stand to see a class."""

    package: str = ""
    wildcards: tuple[str, ...] = ()
    """The packages to import whole, if it is not known which of them has the class."""
    classes: frozenset[str] = frozenset()
    """Those that own their short names there, as far as they are known."""


@dataclass(frozen=True, eq=False)
class Model:
    """What a class's constructors, factories and methods do to its elements."""

    name: str
    type_parameters: tuple[str, ...]
    shape: Shape
    creators: tuple[Method, ...]
    methods: tuple[Method, ...]
    supertypes: frozenset[str] = frozenset()
    assumed: bool = False
    """Whether the model is a guess from method names."""
    declared: Type | None = None
    """The class with its type arguments, if one of them is not `Integer`."""
    placement: Placement = field(default_factory=Placement)
    samples: Mapping[Type, Expression] = field(default_factory=dict)
    """For some types, a value that fresh ones must resemble."""
    builders: Mapping[str, Expression] = field(default_factory=dict)
    """For a factory whose owner is a builder, the builder to call it on."""
    usual_creations: Mapping[str, tuple[Expression, ...]] = field(default_factory=dict)
    """By a creator's signature, arguments with which it is known to make an empty object."""
    takes_powers_of_two: bool = False
    """Whether a capacity may have to be one."""
    flaw: str = ""
    """Why no scenario for the class is sure to compile."""
    is_measured: bool = False
    """Whether a JVM will count the elements, so that formulas only spare it work."""
    argument_classes: Mapping[str, Model] = field(default_factory=dict)
    """By name, the other containers that its methods take."""
    interfaces: Mapping[str, Interface] = field(default_factory=dict)
    """By name, the functional interfaces that its methods take."""
    bindings: Mapping[str, Type] = field(default_factory=dict)
    """What the type parameters stand for, where that is not `Integer`."""
    rivalled: frozenset[str] = frozenset()
    """The signatures that may have an unknown overload, which a bare int would select."""
    source: ClassSource | None = None
    """For a guess, where its declarations come from, if not from the suite alone."""
    unproved: frozenset[str] = frozenset()
    """The signatures that were seen to return only after something that is not understood."""

    @cached_property
    def type(self) -> Type:
        """The class as a scenario declares it."""
        return self.declared or Type(self.name, (INTEGER,) * len(self.type_parameters))

    @cached_property
    def site(self) -> Site:
        return Site(self.name, self.placement.package, self.placement.classes)

    @property
    def is_inexact(self) -> bool:
        """Whether its formulas were guessed or fitted, and not written down."""
        return self.assumed or self.is_measured

    @property
    def is_unverified(self) -> bool:
        """Whether it is a guess, and no JVM will run its scenarios."""
        return self.assumed and not self.is_measured

    @cached_property
    def empty(self) -> Contents:
        return Contents(self.shape, (), () if self.shape.is_keyed else None)

    @cached_property
    def has_needs(self) -> bool:
        return any(method.needs for method in self.methods)

    @cached_property
    def by_signature(self) -> dict[str, Method]:
        return {method.signature: method for method in self.methods}

    @cached_property
    def overloads(self) -> dict[tuple[str | None, str, int], list[Method]]:
        """The methods and creators by owner, name and number of parameters."""
        overloads: dict[tuple[str | None, str, int], list[Method]] = {}
        for m in (*self.creators, *self.methods):
            overloads.setdefault((m.owner, m.name, len(m.parameters)), []).append(m)
        return overloads

    @cached_property
    def variadic_names(self) -> frozenset[str]:
        return frozenset(m.name for m in (*self.creators, *self.methods) if m.is_variadic)

    @cached_property
    def ancestry(self) -> Ancestry:
        """Without the source, a class may have more supertypes than its model lists."""
        if self.source:
            return self.source.ancestry
        models = (m for m in (self, *self.argument_classes.values()) if not is_in_jdk(m.name))
        return {one.name: one.supertypes | {SOME_CLASS.name} for one in models}

    def erasure_of(self, method: Method) -> Signature:
        if method.declared:
            return method.declared.erasure
        variables = dict.fromkeys(self.type_parameters, OBJECT)
        types = (parameter.type.substituted(variables) for parameter in method.parameters)
        return Signature(tuple(type._replace(arguments=()) for type in types))

    def rivals_of(self, method: Method) -> list[Signature]:
        overloads = self.overloads.get((method.owner, method.name, len(method.parameters)), ())
        return [self.erasure_of(other) for other in overloads]

    def choices(
        self, name: str, arguments: Sequence[Expression], types: Declarations, owner: str | None
    ) -> tuple[tuple[Method, bool], ...]:
        """The overloads that a call may select, each with whether it gathers its last arguments."""
        return _choices(self, owner, name, tuple([static_type(one, types) for one in arguments]))

    def resolve(
        self,
        name: str,
        arguments: Sequence[Expression],
        types: Declarations,
        owner: str | None = None,
    ) -> Method | None:
        """The overload that the compiler would choose; `None` if none, or if that is not sure."""
        overloads = self.overloads.get((owner, name, len(arguments)), ())
        if len(overloads) < 2:
            return overloads[0] if overloads else None
        match self.choices(name, arguments, types, owner):
            case [(method, False)]:
                return method
        return None

    def with_parameters(self, change: Callable[[Method, Parameter], Parameter]) -> Model:
        """This model with `change` applied to each parameter of its methods and creators."""

        def changed(method: Method) -> Method:
            return replace(method, parameters=tuple(change(method, p) for p in method.parameters))

        creators, methods = map(changed, self.creators), map(changed, self.methods)
        return replace(self, creators=tuple(creators), methods=tuple(methods))

    def result_on(self, method: Method, receiver: Type | None) -> Type:
        """With the receiver's type arguments. Where it has none, the type parameters remain."""
        if receiver is None or len(receiver.arguments) != len(self.type_parameters):
            return method.result
        arguments = (SOME_CLASS if a.name.startswith("?") else a for a in receiver.arguments)
        return method.result.substituted(dict(zip(self.type_parameters, arguments, strict=True)))

    def concrete(self, type: Type) -> Type:
        """`type` with what each type parameter stands for."""
        if type.name in self.type_parameters:
            return self.bindings.get(type.name, INTEGER)._replace(dimensions=type.dimensions)
        return Type(type.name, tuple(map(self.concrete, type.arguments)), type.dimensions)

    @cached_property
    def stored_types(self) -> tuple[Type, Type]:
        """The types of the keys and of the elements."""
        adders = (m for m in self.methods if m.effect is Effect.GROWS and m.does)
        found = {p.role: p.type for method in adders for p in method.parameters}
        element = found.get(Role.ELEMENT, OBJECT)
        return found.get(Role.KEY, element), element

    def cell_types(self, group: Type) -> tuple[Type, Type]:
        """Those of an array, a collection or a map, or of another object of this class."""
        model = self.model_for(group)
        return model.stored_types if model else cell_types(group)

    def is_own(self, type: Type) -> bool:
        """Whether only another object of this class is known to fit a parameter of `type`."""
        return type.name in self.supertypes and not is_group(type)

    def model_for(self, type: Type) -> Model | None:
        """The class outside the JDK whose object a scenario builds for a parameter of `type`."""
        if self.is_own(type):
            return self
        return None if type.dimensions else self.argument_classes.get(type.name)

    def callback(self, type: Type) -> Callback:
        return callback(self.interfaces[type.name], type, self.concrete)

    def stored(self, type: Type) -> Type:
        """The type of the values that a scenario passes where `type` is wanted."""
        if model := self.model_for(type):
            return model.type
        if is_group(type) and not type.dimensions:
            cells = cell_types(type)[0 if is_map(type) else 1 :]
            # A `List<Object>` takes no `List<Integer>`. A guess may only mean `List<?>` by it.
            kept = type.arguments if self.source else ()
            return Type(
                type.name, tuple(c if c == OBJECT and c in kept else self.stored(c) for c in cells)
            )
        if type.name == OBJECT.name:
            return Type(INTEGER.name, (), type.dimensions)
        return self.concrete(type)

    def takes_anything(self, type: Type) -> bool:
        """Whether `type` is `Object` or a type parameter, so that scenarios pass it integers."""
        return not type.dimensions and (type == OBJECT or type.name in self.type_parameters)


@lru_cache(CACHE_SIZE)
def _choices(
    model: Model, owner: str | None, name: str, given: tuple[Type | None, ...]
) -> tuple[tuple[Method, bool], ...]:
    named = [m for m in (*model.creators, *model.methods) if (m.owner, m.name) == (owner, name)]
    erasures = [model.erasure_of(method) for method in named]
    chosen = applicable_by_erasure(erasures, given, model.ancestry)
    return tuple((named[position], gathers) for position, gathers in chosen)


_GROUPS = {"java.lang.Iterable"} | {
    f"java.util.{name}"
    for name in """Collection List ArrayList LinkedList Queue Deque Set SortedSet NavigableSet
        HashSet TreeSet Map SortedMap NavigableMap HashMap TreeMap""".split()  # noqa: SIM905
}


def is_group(type: Type) -> bool:
    """Whether `type` is an array, or one of the JDK's collection or map types."""
    return bool(type.dimensions) or type.name in _GROUPS


def is_map(type: Type) -> bool:
    return type.name.endswith(("Map", "Hashtable"))


def cell_types(group: Type) -> tuple[Type, Type]:
    """The types of the keys and of the values in an array, collection or map type."""
    if group.dimensions:
        return group.component, group.component
    bounds = [(*a.arguments, OBJECT)[0] if a.name[0] == "?" else a for a in group.arguments]
    return (bounds[0], bounds[-1]) if bounds else (OBJECT, OBJECT)
