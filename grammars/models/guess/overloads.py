"""Sort the calls of each form into overloads: by the source, or else by the types passed."""

from collections.abc import Sequence
from typing import NamedTuple

from grammars.models.callbacks import JDK_INTERFACES
from grammars.models.declared import Declared
from grammars.models.guess.actions import ADDING, Action, Form
from grammars.models.guess.argument_types import function_types, group_types
from grammars.models.guess.evidence import Evidence
from grammars.models.guess.generics import Generics, box
from grammars.models.guess.states import Sighting
from grammars.models.usage import Outcome
from grammars.models.words import INDEXES, NO_INDEXES, words
from grammars.static_types.conversions import widens
from grammars.syntax.constants import INTEGER_SUPERTYPES
from grammars.tree import BOOLEAN, FALSE, INT, OBJECT, STRING, TRUE, UNBOXED, Field, Type

_SEEKS = frozenset("contains has search find of count frequency".split())  # noqa: SIM905
_POSITIONAL = frozenset(("at", "nth", "list"))
_ABSTRACT = ("java.lang.CharSequence", "java.lang.Comparable", "java.lang.Number")


class Overload(NamedTuple):
    form: Form
    types: tuple[Type, ...]
    sightings: list[Sighting]
    declared: Declared | None = None

    @property
    def returned(self) -> list[Sighting]:
        return [s for s in self.sightings if s.usage.outcome is Outcome.RETURNED]


class Overloads:
    """Those of one class."""

    def __init__(self, evidence: Evidence, generics: Generics, is_keyed: bool) -> None:
        self.evidence, self.generics, self.is_keyed = evidence, generics, is_keyed
        self.is_generated = evidence.is_generated
        self._key_type = self._fixed_key_type() if is_keyed and not self.is_generated else None
        self.all = [one for form in sorted(evidence.actions, key=repr) for one in self._of(form)]
        self.adders = [one for one in self.all if evidence.actions[one.form] in ADDING]
        self.stored_types = {adder.types[0 if is_keyed else -1] for adder in self.adders}

    def _of(self, form: Form) -> list[Overload]:
        """The most called first. A call that passes a value of no known type proves none."""
        sightings, found = self.evidence.sightings[form], dict[object, Overload]()
        shown = [sighting for sighting in sightings if sighting.usage.declared is None]
        columns = [self._column(form, shown, at) for at in range(len(form.groups))]
        for row, sighting in enumerate(shown):
            types = tuple(type for column in columns if (type := column[row]))
            if len(types) == len(columns):
                found.setdefault(types, Overload(form, types, [])).sightings.append(sighting)
        for sighting in sightings:
            if method := sighting.usage.method:
                overload = found.setdefault(method, Overload(form, method.parameters, [], method))
                overload.sightings.append(sighting)
        return sorted(found.values(), key=lambda one: (-len(one.sightings), one.types))

    def is_index(self, form: Form, sightings: Sequence[Sighting], position: int) -> bool:
        """Whether an int that could be an element is rather a position or an amount."""
        name, action = words(form.name), self.evidence.actions[form]
        nouns = {s.usage.method.noun(position) for s in sightings if s.usage.method}
        if nouns and not self.is_keyed and (nouns <= INDEXES or nouns <= NO_INDEXES):
            return nouns <= INDEXES
        if action in (*ADDING, Action.REPLACE):
            return action is not Action.ADD and position == 0 and not self.is_keyed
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
        answers = (s.usage for s in returned)
        gives_boolean = any(u.result == BOOLEAN or u.answer in (TRUE, FALSE) for u in answers)
        is_list = self.evidence.reads_by_position or any(s.holds is False for s in returned)
        return is_list and name[0] == "remove" and not gives_boolean

    def _column(self, form: Form, sightings: list[Sighting], position: int) -> list[Type | None]:
        """The type of one parameter, for each call."""
        given = [_given(sighting, position) for sighting in sightings]
        is_function = any(type and type.name in JDK_INTERFACES for type in given)
        if form.groups[position]:
            return group_types(given, sightings, self.generics, self.is_generated)
        if is_function and self.evidence.actions[form] not in ADDING:
            return function_types(given, sightings, self.generics)
        known = [(type, s) for type, s in zip(given, sightings, strict=True) if type]
        primitives = [(type, s) for type, s in known if type.is_primitive]
        may_be_boxed = (
            not self.is_generated
            and (form.owner is None or words(form.name)[0] == "of")
            and all(self._admits(type, sighting, form) for type, sighting in primitives)
        )
        are_boxed = (
            may_be_boxed
            and (len(primitives) < len(known) or bool(self.generics.variables))
            and not (
                {type for type, _ in primitives} == {INT}
                and self.is_index(form, [sighting for _, sighting in primitives], position)
            )
        )
        if not (may_be_boxed or self.is_generated or form.name == "remove"):
            # The parameter is primitive for sure, so a box is taken to be unboxed.
            unboxed = {box(type): type for type, _ in primitives}
            given = [type and unboxed.get(type, type) for type in given]
            known = [(unboxed.get(type, type), sighting) for type, sighting in known]
        references = [(box(t), s) for t, s in known if are_boxed or not t.is_primitive]
        common = (
            self._reference(form, references, position) if references or not primitives else None
        )
        widest = None if self.is_generated else _widest([type for type, _ in primitives])

        def parameter(type: Type | None) -> Type | None:
            if type is None:
                return common or widest
            return widest or type if type.is_primitive and not are_boxed else common or box(type)

        return list(map(parameter, given))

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

    def _fixed_key_type(self) -> Type | None:
        """The class of a map's keys where it is no type parameter, as in `Trie<V>`."""
        evidence, generics = self.evidence, self.generics
        shown = [
            (type, generics.of(sighting.history))
            for form in evidence.adders()
            for sighting in evidence.returned(form)
            if (type := _given(sighting, 0)) and type != OBJECT
        ]
        if len({t.name for t, _ in shown}) != 1 or shown[0][0].unboxed or not generics.variables:
            return None

        def is_no_argument(type: Type, own: tuple[Type, ...]) -> bool:
            if OBJECT in own:  # Perhaps a type variable, as in `put(MultiKey<K> key, V value)`.
                return bool(type.arguments) and not type.name.startswith("java.")
            return bool(own) and not any(_may_be_element(type, argument) for argument in own)

        return next((type for type, own in shown if is_no_argument(type, own)), None)

    def _is_fixed_key(
        self, given: Sequence[tuple[Type, Sighting]], position: int, stores: bool
    ) -> bool:
        key = self._key_type
        if key is None or stores:
            return key is not None and position == 0
        names = {type.name for type, _ in given} - {OBJECT.name}
        is_value_too = any(key in self.generics.of(sighting.history) for _, sighting in given)
        return names == {key.name} and (position == 0 or not is_value_too)

    def _reference(
        self, form: Form, given: Sequence[tuple[Type, Sighting]], position: int
    ) -> Type | None:
        """One type that takes all of `given`; `None` if each needs an overload of its own."""
        types, arguments = {type for type, _ in given}, self.generics.arguments
        stores = self.evidence.actions[form] in ADDING
        if self._is_fixed_key(given, position, stores):
            return self._key_type
        if words(form.name)[-1] == "all" and not all(t.name.startswith("java.") for t in types):
            return types.pop() if len(types) == 1 else None  # A container of some other library.
        slots = sorted(range(len(arguments)), key=lambda slot: slot != position)
        for slot in slots if given or stores else ():
            shown = [(type, self.generics.of(s.history)[slot:]) for type, s in given]
            if all(not own or _may_be_element(type, own[0]) for type, own in shown) and (
                stores or not self.is_generated or any(own for _, own in shown)
            ):
                return arguments[slot]
        is_key = self.is_keyed and len(arguments) > 1
        if stores and slots and (position == len(form.groups) - 1 or is_key):
            return arguments[min(position, len(arguments) - 1)]
        leaves = {type for type in types if type == STRING or type.name in UNBOXED}
        if OBJECT in types or (len(leaves) > 1 and not self.is_generated):
            return OBJECT
        return types.pop() if len(types) == 1 else None


def _given(sighting: Sighting, position: int) -> Type | None:
    """A named constant's class stands in for its type, which a scenario then never writes."""
    usage = sighting.usage
    type, value = usage.types[position], usage.values[position]
    if type and type.name != "null":
        return type
    owner = value.owner if usage.owner and isinstance(value, Field) else None
    return owner if isinstance(owner, Type) else None


def _may_be_element(given: Type, element: Type) -> bool:
    return element in (given, OBJECT) or element.name in _ABSTRACT


def _widest(primitives: Sequence[Type]) -> Type | None:
    return next((w for w in primitives if all(widens(p.name, w.name) for p in primitives)), None)
