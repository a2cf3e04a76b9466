"""What a class's constructors and factories make, as far as a suite shows it."""

from collections import Counter
from collections.abc import Iterator

from grammars.models.guess.actions import UNKNOWN, Entry, Form, form_of
from grammars.models.guess.builders import ROOM, Capacities, sizes_in, usual_builder
from grammars.models.guess.overloads import Overload, Overloads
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
    def __init__(self, overloads: Overloads, capacities: Capacities) -> None:
        self.overloads, self.evidence = overloads, overloads.evidence
        self.class_name = self.evidence.histories[0].class_name
        self.filled = {form: self._filled(form) for form in self.evidence.usages if form.owner}
        """For each creator, how it made the objects that something was added to."""
        declared = overloads.generics.declared(self.class_name)
        self.builders = {
            form.owner: builder
            for form, creations in self.filled.items()
            if form.owner and (builder := usual_builder(creations, declared, capacities))
        }

    def entry(self, overload: Overload) -> Entry:
        form, types = overload.form, overload.types
        if any(sighting.usage.builder for sighting in overload.returned):
            builder = self.builders.get(form.owner or "")
            return {"does": f"bound({min([ROOM, *sizes_in(builder)])})"} if builder else UNKNOWN
        if not (overload.returned and self._makes(form)):
            return UNKNOWN
        if len(types) == 1 and is_group(types[0]):
            return {"does": f"{'put' if is_map(types[0]) else 'add'}_all(p0)"}
        takes_elements = words(form.name)[0] == "of" and types and not any(form.groups)
        if takes_elements and not self.overloads.is_keyed:
            return {"does": [f"add(p{n})" for n in range(len(types))]}
        are_settings = all(self._is_setting(overload, at) for at in range(len(types)))
        are_settings = are_settings or self._has_default(types)
        is_frozen = self.evidence.adders() and not self.evidence.can_be_filled(form)
        if is_frozen or not (are_settings and self._starts_empty(overload)):
            return UNKNOWN
        empty = [f"assume(length(p{n}) == 0)" for n, type in enumerate(types) if is_group(type)]
        return {"does": [*empty, *self._limits(overload)]}

    def usual_arguments(self, creator: Method) -> tuple[Expression, ...]:
        """The commonest arguments that a scenario can write, of those whose objects were filled."""
        groups = tuple(parameter.role is Role.GROUP for parameter in creator.parameters)
        if creator.effect is not Effect.PURE and not (creator.does and groups == (True,)):
            return ()
        written = Counter(
            arguments
            for usage in self.filled.get(Form(creator.owner, creator.name, groups), ())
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

    def _filled(self, creator: Form) -> list[Usage]:
        added = (s for s in self.evidence.additions(creator) if s.usage.outcome is Outcome.RETURNED)
        return list({id(s.history): s.history.calls[0] for s in added}.values())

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

    def _starts_empty(self, overload: Overload) -> bool:
        form, types, _, declared = overload
        shown = self.evidence.starts_empty(form)
        others = [t for at, t in enumerate(types) if not (declared and declared.noun(at) in SIZES)]
        has_plain_constructor = Form(self.class_name, CONSTRUCTOR, ()) in self.filled
        if shown is None and form.name == CONSTRUCTOR and has_plain_constructor:
            # An argument of the elements' type may be a first element.
            return self._is_bounded() or self.overloads.stored_types.isdisjoint(others)
        return shown is not False

    def _is_setting(self, overload: Overload, position: int) -> bool:
        """A constant, a function or a strategy, or a collection to keep the elements in."""
        type = overload.types[position]
        is_fixed = any(self._fixed(s.usage.values[position], type) for s in overload.sightings)
        is_constant = type.is_primitive or type == STRING or is_fixed
        is_store = is_group(type) and not type.dimensions
        return is_constant or is_store or self.overloads.generics.can_implement(type)

    def _has_default(self, types: tuple[Type, ...]) -> bool:
        """A map to wrap and one value. Without a key, that is no entry."""
        if not (self.overloads.is_keyed and len(types) == 2 and is_group(types[0])):
            return False
        return is_map(types[0]) and types[1].name in self.overloads.generics.variables

    def _fixed(self, value: object, type: Type) -> Expression | None:
        """The elements' class, a named constant, or an object such as `new NodeFactory()`."""
        generics = self.overloads.generics
        if not isinstance(value, New):
            named = value if isinstance(value, Field) and not type.is_primitive else None
            return class_literal(generics.concrete(type)) or named
        is_element = type in (*self.overloads.stored_types, *generics.arguments, OBJECT)
        is_plain = not (value.arguments or value.type.is_of_a_test or type.arguments)
        return value if is_plain and not (is_element or is_group(type)) else None

    def _written(self, usage: Usage, creator: Method) -> Iterator[Expression]:
        """Those of the arguments that are settings which a scenario can write."""
        for value, parameter in zip(usage.values, creator.parameters, strict=True):
            constant = constant_of(value)
            if parameter.role is Role.CALLBACK:
                yield Placeholder(0)
            elif parameter.role is Role.GROUP:
                yield Group(parameter.type, (), () if is_map(parameter.type) else None)
            elif fixed := self._fixed(value, parameter.type):
                yield fixed
            elif constant and static_type(constant, {}) == parameter.type:
                yield constant

    def _limits(self, overload: Overload) -> list[str]:
        """Any of the numbers may be a hard limit, so none is exceeded."""
        form, types = overload.form, overload.types
        numbers = [
            f"assume(p{n} < 1)" if self._is_mostly_low(overload, n) else f"limit(p{n})"
            for n, type in enumerate(types)
            if type == INT
        ]
        capacity = None if numbers else self.evidence.capacity(form)
        if capacity is None and not types and self._is_bounded():
            capacity = self.evidence.largest_size(form)
        return numbers if capacity is None else [f"bound({capacity})"]

    def _is_mostly_low(self, overload: Overload, position: int) -> bool:
        """As a lowest key is, or a number that stands for no limit or no value."""

        def is_low(creation: Usage) -> bool:
            value = creation.values[position]
            return isinstance(value, int) and value < 1

        form, filled = overload.form, self.filled[overload.form]
        counted = (s.creation for s in self.evidence.stretches if s.after > 0)
        holds_some = any(form_of(creation) == form and is_low(creation) for creation in counted)
        is_setting = overload.declared is not None and position not in overload.declared.capacities
        return (holds_some or is_setting) and 2 * sum(map(is_low, filled)) > len(filled)

    def _is_bounded(self) -> bool:
        """Whether the class can be full, and can be told its capacity."""
        can_be_full = any("full" in words(form.name) for form in self.evidence.usages)
        return can_be_full and any(o.form.owner and {*o.types} == {INT} for o in self.overloads.all)
