"""What a class's constructors and factories make, as far as a suite shows it."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence, Set

from grammars.models.guess.actions import UNKNOWN, Entry, Form, form_of
from grammars.models.guess.builders import ROOM, Capacities, sizes_in, usual_builder
from grammars.models.guess.evidence import Evidence
from grammars.models.guess.generics import Generics
from grammars.models.guess.overloads import Overload
from grammars.models.model import CONSTRUCTOR, Method, is_group, is_map
from grammars.models.operations import Effect, Role
from grammars.models.usage import Outcome, Usage
from grammars.models.values import constant_of
from grammars.models.words import SIZES, words
from grammars.static_types.expressions import static_type
from grammars.syntax.constants import class_literal
from grammars.tree import INT, OBJECT, STRING, Expression, Field, Group, New, Placeholder, Type

_MAKES = frozenset(("create", "new", "with", "empty", "make", "of", "from", "copy", "build"))
_PLAIN = frozenset(("get", "instance", "mutable", "initial", "expected", "capacity", "size"))


class Creators:
    def __init__(
        self,
        evidence: Evidence,
        generics: Generics,
        overloads: Mapping[Form, Sequence[Overload]],
        stored_types: Set[Type],
        is_keyed: bool,
        capacities: Capacities,
    ) -> None:
        self.evidence, self.generics, self.overloads = evidence, generics, overloads
        self.stored_types, self.is_keyed = stored_types, is_keyed
        self.class_name = evidence.histories[0].class_name
        self.filled = _filled(evidence)
        declared = generics.declared(self.class_name)
        self.builders = {
            form.owner: builder
            for form in evidence.usages
            if form.owner and (builder := usual_builder(self.filled[form], declared, capacities))
        }

    def entry(self, form: Form, overload: Overload) -> Entry:
        types = overload.types
        was_made = any(s.usage.outcome is Outcome.RETURNED for s in overload.sightings)
        if was_made and any(sighting.usage.builder for sighting in overload.sightings):
            builder = self.builders.get(form.owner or "")
            return {"does": f"bound({min([ROOM, *sizes_in(builder)])})"} if builder else UNKNOWN
        if not (was_made and self._makes(form)):
            return UNKNOWN
        if len(types) == 1 and is_group(types[0]):
            return {"does": f"{'put' if is_map(types[0]) else 'add'}_all(p0)"}
        if words(form.name)[0] == "of" and types and not self.is_keyed and not any(form.groups):
            return {"does": [f"add(p{n})" for n in range(len(types))]}
        columns = list(zip(*(s.usage.values for s in overload.sightings), strict=True))
        are_settings = all(map(self._is_setting, types, columns)) or self._has_default(types)
        if not (are_settings and self._starts_empty(form, overload)):
            return UNKNOWN
        if self.evidence.adders() and not self.evidence.can_be_filled(form):
            return UNKNOWN
        empty = [f"assume(length(p{n}) == 0)" for n, type in enumerate(types) if is_group(type)]
        return {"does": [*empty, *self._limits(form, overload)]}

    def usual_arguments(self, creator: Method) -> tuple[Expression, ...]:
        """The commonest arguments that a scenario can write, of those whose objects were filled."""
        groups = tuple(parameter.role is Role.GROUP for parameter in creator.parameters)
        usages = self.filled[Form(creator.owner, creator.name, groups)]
        if creator.effect is not Effect.PURE and not (creator.does and groups == (True,)):
            return ()
        written = Counter(
            arguments
            for usage in usages
            if len(arguments := tuple(self._written(usage, creator))) == len(groups)
        )
        return min(written, key=lambda each: (-written[each], repr(each)), default=())

    def take_powers_of_two(self) -> bool:
        """Whether some parameter was given nothing else, in the objects that were filled."""
        for creations in self.filled.values():
            for column in zip(*(usage.values for usage in creations), strict=True):
                numbers = [value for value in column if isinstance(value, int)]
                if numbers and all(number > 0 and number.bit_count() == 1 for number in numbers):
                    return True
        return False

    def _makes(self, form: Form) -> bool:
        """Whether it puts in nothing of its own, as `Samples.createTriangle()` would."""
        if form.name == CONSTRUCTOR or (not form.groups and self.evidence.starts_empty(form)):
            return True
        name, own = words(form.name), set(words(self.class_name.rpartition(".")[2]))
        is_plain = set(name) <= own | _MAKES | _PLAIN
        if name[0] in _MAKES:
            return is_plain or form.owner == self.class_name
        if not form.groups:  # Such as `Heap.minHeap()`.
            return is_plain or (form.owner == self.class_name and name[-1] in own)
        # One with the class's name, as decorators have, must be seen to take elements.
        return is_plain and self.evidence.can_be_filled(form)

    def _starts_empty(self, form: Form, overload: Overload) -> bool:
        shown, types = self.evidence.starts_empty(form), overload.types
        if overload.declared:
            types = tuple(
                t for at, t in enumerate(types) if overload.declared.noun(at) not in SIZES
            )
        has_plain_constructor = Form(self.class_name, CONSTRUCTOR, ()) in self.overloads
        if shown is None and form.name == CONSTRUCTOR and has_plain_constructor:
            # An argument of the elements' type may be a first element.
            return self._is_bounded() or self.stored_types.isdisjoint(types)
        return shown is not False

    def _is_setting(self, type: Type, values: Sequence[Hashable]) -> bool:
        """A constant, a function or a strategy, or a collection to keep the elements in."""
        is_store = is_group(type) and not type.dimensions
        is_named = any(isinstance(value, Field) for value in values)
        is_constant = type.is_primitive or type == STRING or is_named
        is_made = any(self._made_for(type, value) for value in values)
        return is_constant or is_store or is_made or self.generics.can_implement(type)

    def _made_for(self, type: Type, value: Hashable) -> Expression | None:
        """The class of the elements, or an object such as `new NodeFactory()`, which holds none."""
        if isinstance(value, New) and not (value.arguments or value.type.is_of_a_test):
            is_element = type in (*self.stored_types, *self.generics.arguments, OBJECT)
            return None if is_element or type.arguments or is_group(type) else value
        return class_literal(self.generics.concrete(type))

    def _written(self, usage: Usage, creator: Method) -> Iterator[Expression]:
        """Those of the arguments that are settings which a scenario can write."""
        for value, parameter in zip(usage.values, creator.parameters, strict=True):
            constant = constant_of(value)
            if parameter.role is Role.CALLBACK:
                yield Placeholder(0)
            elif parameter.role is Role.GROUP:
                yield Group(parameter.type, (), () if is_map(parameter.type) else None)
            elif made := self._made_for(parameter.type, value):
                yield made
            elif isinstance(value, Field) and not parameter.type.is_primitive:
                yield value
            elif constant and static_type(constant, {}) == parameter.type:
                yield constant

    def _has_default(self, types: tuple[Type, ...]) -> bool:
        """A map to wrap and one value. Without a key, that is no entry."""
        is_pair = self.is_keyed and len(types) == 2 and is_group(types[0]) and is_map(types[0])
        return is_pair and types[1].name in self.generics.variables

    def _limits(self, form: Form, overload: Overload) -> list[str]:
        """Any of the numbers may be a hard limit, so none is exceeded."""
        types = overload.types
        numbers = [
            f"assume(p{n} < 1)" if self._is_mostly_low(form, overload, n) else f"limit(p{n})"
            for n, type in enumerate(types)
            if type == INT
        ]
        capacity = None if numbers else self.evidence.capacity(form)
        if capacity is None and not types and self._is_bounded():
            capacity = self.evidence.largest_size(form)
        return numbers if capacity is None else [f"bound({capacity})"]

    def _is_mostly_low(self, form: Form, overload: Overload, position: int) -> bool:
        """As a lowest key is, or a number that stands for no limit or no value."""

        def is_low(creation: Usage) -> bool:
            value = creation.values[position]
            return isinstance(value, int) and value < 1

        filled = self.filled[form]
        counted = (s.creation for s in self.evidence.stretches if s.after > 0)
        holds_some = any(form_of(creation) == form and is_low(creation) for creation in counted)
        is_setting = overload.declared is not None and position not in overload.declared.capacities
        return (holds_some or is_setting) and 2 * sum(map(is_low, filled)) > len(filled)

    def _is_bounded(self) -> bool:
        """Whether the class can be full, and can be told its capacity."""
        can_be_full = any("full" in words(form.name) for form in self.overloads)
        made = (o for form, overloads in self.overloads.items() if form.owner for o in overloads)
        return can_be_full and any(set(overload.types) == {INT} for overload in made)


def _filled(evidence: Evidence) -> dict[Form, list[Usage]]:
    """For each creator, how it made the objects that something was added to."""
    added = (s for form in evidence.adders() for s in evidence.returned(form))
    filled = defaultdict(list)
    for history in {id(sighting.history): sighting.history for sighting in added}.values():
        filled[form_of(history.calls[0])].append(history.calls[0])
    return filled
