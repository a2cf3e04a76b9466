"""Sort the calls of one form into overloads, each with the types that the calls prove."""

from collections.abc import Sequence
from typing import NamedTuple

from grammars.models.callbacks import JDK_INTERFACES
from grammars.models.declared import Declared
from grammars.models.guess.actions import ADDING, Action, Form
from grammars.models.guess.evidence import Evidence
from grammars.models.guess.generics import Generics, box
from grammars.models.guess.states import Sighting
from grammars.models.model import is_group, is_map
from grammars.models.usage import Outcome
from grammars.models.words import INDEXES, NO_INDEXES, words
from grammars.static_types.conversions import widens
from grammars.syntax.constants import INTEGER_SUPERTYPES
from grammars.tree import BOOLEAN, BOXES, COMPARATOR, INT, OBJECT, STRING, UNBOXED, Field, Type

_SEEKS = frozenset("contains has search find of count frequency".split())  # noqa: SIM905
_POSITIONAL = frozenset(("at", "nth", "list"))
_ABSTRACT = ("java.lang.CharSequence", "java.lang.Comparable", "java.lang.Number")
_ITERABLE = "java.lang.Iterable"


class Overload(NamedTuple):
    types: tuple[Type, ...]
    sightings: list[Sighting]
    declared: Declared | None = None


class Signatures:
    def __init__(self, evidence: Evidence, generics: Generics, is_keyed: bool) -> None:
        self.evidence, self.generics, self.is_keyed = evidence, generics, is_keyed
        self.is_generated = evidence.is_generated
        self.key_type = self._fixed_key_type() if is_keyed and not self.is_generated else None

    def overloads(self, form: Form, sightings: Sequence[Sighting]) -> list[Overload]:
        """The most called first. Where the source does not say which is meant, the calls do."""
        declared: dict[Declared, list[Sighting]] = {}
        for sighting in sightings:
            if method := sighting.usage.method:
                declared.setdefault(method, []).append(sighting)
        found = [Overload(method.parameters, own, method) for method, own in declared.items()]
        found += self._shown(form, [s for s in sightings if s.usage.declared is None])
        return sorted(found, key=lambda overload: (-len(overload.sightings), overload.types))

    def _shown(self, form: Form, sightings: Sequence[Sighting]) -> list[Overload]:
        """A call whose arguments' types are all unknown proves none."""
        if not sightings:
            return []
        columns = [self._column(form, sightings, at) for at in range(len(form.groups))]
        found: dict[tuple[Type, ...], list[Sighting]] = {}
        for row, sighting in enumerate(sightings):
            types = tuple(type for column in columns if (type := column[row]))
            if len(types) == len(columns):
                found.setdefault(types, []).append(sighting)
        return list(map(Overload, found, found.values()))

    def is_index(self, form: Form, sightings: Sequence[Sighting], position: int) -> bool:
        """Whether an int that could be an element is rather a position or an amount."""
        name, action = words(form.name), self.evidence.actions[form]
        nouns = {s.usage.method.noun(position) for s in sightings if s.usage.method}
        if nouns and not self.is_keyed and (nouns <= INDEXES or nouns <= NO_INDEXES):
            return nouns <= INDEXES
        if action in ADDING:
            return action is Action.ADD_PAIR and position == 0 and not self.is_keyed
        if action is Action.REPLACE:
            return position == 0 and not self.is_keyed
        if position > 0:
            return not self.is_keyed
        if not _POSITIONAL.isdisjoint(name) or (name[-1] == "index" and len(name) > 1):
            return True
        if self.is_keyed or not _SEEKS.isdisjoint(name):
            return False
        returned = [s for s in sightings if s.usage.outcome is Outcome.RETURNED]
        if any(sighting.is_index(0) is False for sighting in returned):
            return action is not Action.REMOVE and not any(s.holds for s in returned)
        if action is not Action.REMOVE:
            return True
        gives_boolean = any(BOOLEAN in (s.usage.result, _type_of(s.usage.answer)) for s in returned)
        is_list = self.evidence.reads_by_position
        is_list = is_list or any(sighting.holds is False for sighting in returned)
        return is_list and name[0] == "remove" and not gives_boolean

    def _fixed_key_type(self) -> Type | None:
        """The class of a map's keys where it is no type parameter, as in `Trie<V>`."""
        evidence, generics = self.evidence, self.generics
        shown = [
            (type, generics.of(sighting.history))
            for form in evidence.adders()
            for sighting in evidence.returned(form)
            if (type := _known(sighting.usage.types[0])) and type != OBJECT
        ]
        names = {type.name for type, _ in shown}
        if len(names) != 1 or shown[0][0].unboxed or not generics.variables:
            return None

        def is_no_argument(type: Type, own: tuple[Type, ...]) -> bool:
            is_made_of_them = bool(type.arguments) and not type.name.startswith("java.")
            if OBJECT in own:  # Perhaps a type variable, as in `put(MultiKey<K> key, V value)`.
                return is_made_of_them
            return bool(own) and not any(_may_be_element(type, argument) for argument in own)

        return next((type for type, own in shown if is_no_argument(type, own)), None)

    def _column(
        self, form: Form, sightings: Sequence[Sighting], position: int
    ) -> list[Type | None]:
        """The type of one parameter, for each call."""
        given = [_known(sighting.usage.types[position]) for sighting in sightings]
        if form.owner:
            constants = (_class_with(sighting.usage.values[position]) for sighting in sightings)
            given = [type or owner for type, owner in zip(given, constants, strict=True)]
        if form.groups[position]:
            return self._groups(given, sightings)
        is_function = any(type and type.name in JDK_INTERFACES for type in given)
        if is_function and self.evidence.actions[form] not in ADDING:
            return self._functions(given, sightings)
        pairs_known = [(type, s) for type, s in zip(given, sightings, strict=True) if type]
        primitives = [(type, s) for type, s in pairs_known if type.is_primitive]
        may_be_boxed = (
            not self.is_generated
            and (form.owner is None or words(form.name)[0] == "of")
            and all(self._admits(t, s, form) for t, s in primitives)
        )
        has_references = len(primitives) < len(pairs_known)
        are_boxed = (
            may_be_boxed
            and (has_references or bool(self.generics.variables))
            and not (
                {t for t, _ in primitives} == {INT}
                and self.is_index(form, [s for _, s in primitives], position)
            )
        )
        if not (may_be_boxed or self.is_generated or form.name == "remove"):
            # The parameter is primitive for sure, so a box is taken to be unboxed.
            boxes = {box(type): type for type, _ in primitives}
            given = [boxes.get(type, type) if type else None for type in given]
            pairs_known = [(boxes.get(type, type), s) for type, s in pairs_known]
        references = [(box(t), s) for t, s in pairs_known if are_boxed or not t.is_primitive]
        common = (
            self._reference(form, references, position) if references or not primitives else None
        )
        widest = None if self.is_generated else _widest([type for type, _ in primitives])

        def parameter(type: Type | None) -> Type | None:
            if type is None:
                return common or widest
            return (
                (widest or type) if type.is_primitive and not are_boxed else (common or box(type))
            )

        return list(map(parameter, given))

    def _functions(
        self, given: list[Type | None], sightings: Sequence[Sighting]
    ) -> list[Type | None]:
        """A bare lambda is taken to be of the functional interface that another call shows."""
        generics = self.generics
        types = [
            type and generics.generalized(type, generics.of(sighting.history))
            for type, sighting in zip(given, sightings, strict=True)
        ]
        types = [
            t._replace(arguments=generics.arguments[:1]) if t and t == COMPARATOR else t
            for t in types
        ]
        functions = [type for type in types if type and type.name in JDK_INTERFACES]
        # One that is written in the class's type parameters suits the scenarios' types too.
        functions.sort(key=lambda f: (not generics.can_implement(f), generics.concrete(f) == f))
        best = {function.name: function for function in reversed(functions)}
        return [best.get(type.name, type) if type else functions[0] for type in types]

    def _group(self, type: Type, sighting: Sighting) -> Type:
        """The `addAll` of a `Bag<Object>` takes a `List<String>` as it would any list."""
        generics = self.generics
        own = generics.of(sighting.history)
        type = generics.generalized(type, own)
        takes_elements = sighting.usage.owner or words(sighting.usage.name)[-1] in ("all", "array")
        if self.is_generated or not (takes_elements and generics.variables and OBJECT in own):
            return type
        if type.dimensions:
            return (
                type
                if type.name in BOXES
                else generics.arguments[-1]._replace(dimensions=type.dimensions)
            )
        cells = (generics.arguments[0], generics.arguments[-1])[0 if is_map(type) else 1 :]
        return type._replace(arguments=cells) if is_group(type) else type

    def _groups(self, given: list[Type | None], sightings: Sequence[Sighting]) -> list[Type | None]:
        generics = self.generics
        types = [t and self._group(t, s) for t, s in zip(given, sightings, strict=True)]
        if not self.is_generated:
            types = _widened(types)
        arrays = {type for type in types if type and type.dimensions and type.name not in BOXES}
        if len(arrays) > 1:  # `Object[]`, or a method's own type parameter as in `toArray(T[])`.
            common = Type(generics.variables[-1] if generics.variables else OBJECT.name, (), 1)
            return [common if type in arrays else type for type in types]
        # `new ArrayList<>()` does not show what a class that is not generic wants in it.
        is_open = not (generics.variables or self.is_generated)
        return [
            None
            if is_open and type and is_group(type) and not (type.arguments or type.dimensions)
            else type
            for type in types
        ]

    def _admits(self, primitive: Type, sighting: Sighting, form: Form) -> bool:
        """Whether a primitive argument may have been boxed to an element."""
        arguments = self.generics.of(sighting.history)
        is_stored = self.evidence.actions[form] in ADDING and len(form.groups) < 3
        if is_stored and len(arguments) == len(form.groups) and OBJECT in arguments:
            return True
        if primitive == INT and sighting.history.has_type_variables and set(arguments) == {OBJECT}:
            return False  # A type variable takes no int, so it is an index.
        wide = primitive != BOOLEAN and any(
            type.simple_name in INTEGER_SUPERTYPES[:-1] for type in arguments
        )
        return not arguments or wide or box(primitive) in arguments

    def _is_fixed_key(
        self, given: Sequence[tuple[Type, Sighting]], position: int, stores: bool
    ) -> bool:
        names = {type.name for type, _ in given} - {OBJECT.name}
        if self.key_type is None or stores:
            return self.key_type is not None and position == 0
        is_value_too = any(self.key_type in self.generics.of(s.history) for _, s in given)
        return names == {self.key_type.name} and (position == 0 or not is_value_too)

    def _reference(
        self, form: Form, given: Sequence[tuple[Type, Sighting]], position: int
    ) -> Type | None:
        """One type that takes all of `given`; `None` if each needs an overload of its own."""
        types, arguments = {type for type, _ in given}, self.generics.arguments
        stores = self.evidence.actions[form] in ADDING
        if self._is_fixed_key(given, position, stores):
            return self.key_type
        if words(form.name)[-1] == "all" and not all(t.name.startswith("java.") for t in types):
            return types.pop() if len(types) == 1 else None  # A container of some other library.
        slots = sorted(range(len(arguments)), key=lambda slot: slot != position)
        for slot in slots if given or stores else ():
            shown = [(type, self.generics.of(s.history)[slot:]) for type, s in given]
            if all(not own or _may_be_element(type, own[0]) for type, own in shown) and (
                stores or not self.is_generated or any(own for _, own in shown)
            ):
                return arguments[slot]
        if stores and slots and (position == len(form.groups) - 1 or self.is_keyed):
            return arguments[min(position, len(arguments) - 1)]
        leaves = {type for type in types if type == STRING or type.name in UNBOXED}
        if OBJECT in types or (len(leaves) > 1 and not self.is_generated):
            return OBJECT
        return types.pop() if len(types) == 1 else None


def _widened(types: list[Type | None]) -> list[Type | None]:
    """People pass one method a `HashSet` here and a `List` there. It takes what they share."""
    collections = [type for type in types if type and is_group(type) and not type.dimensions]
    wider: dict[Type | None, Type] = {}
    for are_maps, kinds in ((True, ("Map",)), (False, ("List", "Set", "Collection"))):
        alike = [type for type in collections if is_map(type) == are_maps]
        names = {type.name for type in alike}
        if len(names) > 1:
            shared = (kind for kind in kinds if all(name.endswith(kind) for name in names))
            name = _ITERABLE if _ITERABLE in names else f"java.util.{next(shared, kinds[-1])}"
            arguments = next((type.arguments for type in alike if type.arguments), ())
            wider |= dict.fromkeys(alike, Type(name, arguments))
    return [wider.get(type, type) for type in types]


def _may_be_element(given: Type, element: Type) -> bool:
    return element in (given, OBJECT) or element.name in _ABSTRACT


def _class_with(constant: object) -> Type | None:
    """It stands in for the type of a named constant, which a scenario then never writes."""
    if isinstance(constant, Field) and isinstance(constant.owner, Type):
        return constant.owner
    return None


def _known(type: Type | None) -> Type | None:
    return None if type is None or type.name == "null" else type


def _type_of(answer: object) -> Type:
    return Type(getattr(answer, "type", "int"))


def _widest(primitives: Sequence[Type]) -> Type | None:
    return next((w for w in primitives if all(widens(p.name, w.name) for p in primitives)), None)
