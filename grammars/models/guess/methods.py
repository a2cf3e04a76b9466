"""What each method does and requires, as far as its name and a suite show it."""

from collections.abc import Iterator, Mapping, Sequence, Set

from grammars.models.guess.actions import ADDING, UNKNOWN, Action, Entry, Form
from grammars.models.guess.overloads import Overload, Signatures
from grammars.models.guess.states import Sighting
from grammars.models.usage import Outcome
from grammars.models.words import OPENS, words
from grammars.tree import BOOLEAN, CHAR, CLASS, INT, OBJECT, STRING, Type

_HOLDS = (("contains",), ("contains", "key"), ("has",), ("has", "key"), ("search",))


class Methods:
    def __init__(
        self,
        signatures: Signatures,
        overloads: Mapping[Form, Sequence[Overload]],
        stored_types: Set[Type],
        is_text: bool,
        may_refuse_values: bool,
    ) -> None:
        self.is_text, self.may_refuse_values = is_text, may_refuse_values
        self.signatures, self.overloads, self.stored_types = signatures, overloads, stored_types
        self.evidence, self.generics = signatures.evidence, signatures.generics
        self.is_keyed, self.openers = signatures.is_keyed, self.evidence.openers()

    def entry(self, form: Form, overload: Overload, result: Type) -> Entry:
        action = self.evidence.actions[form]
        if form in self.openers and self._only_opens(form, overload):
            limits = [f"limit(p{n})" for n, type in enumerate(overload.types) if type == INT]
            return {"effect": "changes", "does": ["assume(size == 0)", *limits]}
        if action in ADDING or action is Action.ADD_ALL:
            entry, needs = self._adder(form, overload), self.openers
        else:
            entry = dict(self._effect(form, overload, result))
            needs = self.evidence.prerequisites(form)
            if conditions := list(self._conditions(form, overload, result)):
                entry["requires"] = " and ".join(conditions)
        return {**entry, "needs": [needed.name for needed in needs]}

    def _only_opens(self, form: Form, overload: Overload) -> bool:
        is_plain = all(type.is_primitive or type == STRING for type in overload.types)
        return is_plain and (
            words(form.name)[0] in OPENS or self.stored_types.isdisjoint(overload.types)
        )

    def _adder(self, form: Form, overload: Overload) -> Entry:
        action, types = self.evidence.actions[form], overload.types
        returned = [s for s in overload.sightings if s.usage.outcome is Outcome.RETURNED]
        if not returned or (self.is_text and types[-1] != CHAR):
            return UNKNOWN
        if action is Action.ADD_ALL:
            return {"does": "put_all(p0)" if self.is_keyed else "add_all(p0)"}
        if self.is_keyed != (action is Action.ADD_PAIR):
            is_indexed = types[0] == INT and all(
                s.is_index(0, slack=1) is not False for s in returned
            )
            inserts = is_indexed and self.signatures.is_index(form, returned, 0)
            return {"does": "insert(p0, p1)"} if inserts else UNKNOWN
        does = [f"assume({doubt})" for doubt in self._assumptions(types)]
        requires = [] if self.evidence.accepts_repeats() else ["not has(p0)"]
        if self.is_keyed and types[0] == INT and all(map(_is_below_capacity, returned)):
            requires.append("0 <= p0 < capacity")
        if self.is_keyed and self.may_refuse_values:
            requires.append("not has_value(p1)")
        if len(types) > 2 and self.generics.concrete(types[0]) != self.generics.concrete(types[1]):
            return UNKNOWN
        stores = f"put(p0, p{len(types) - 1})" if self.is_keyed else "add(p0)"
        entry: Entry = {"does": [*does, stores]}
        return {**entry, "requires": " and ".join(requires)} if requires else entry

    def _assumptions(self, types: tuple[Type, ...]) -> Iterator[str]:
        for n, type in enumerate(types):
            if type == STRING:
                yield f"p{n} != null and p{n} != blank"
            elif not (type.is_primitive or type == OBJECT or type.name in self.generics.variables):
                yield f"p{n} != null"
            elif type == INT and self.evidence.ignores_low_numbers():
                yield f"p{n} > 0"

    def _effect(self, form: Form, overload: Overload, result: Type) -> Entry:
        name, types = words(form.name), overload.types
        by_index = types[:1] == (INT,) and self._is_index(form, overload)
        match self.evidence.actions[form]:
            case Action.COUNT:
                return {"gives": "size"}
            case Action.ASK if name in (("is", "empty"), ("empty",)) and not types:
                return {"gives": "size == 0"}
            case Action.ASK if name in _HOLDS and self._takes_member(overload) and len(types) == 1:
                return {"gives": "has(p0)"} if result == BOOLEAN or name[0] != "search" else {}
            case Action.ASK:
                return {}
            case Action.CLEAR:
                return {"does": "clear()"}
            case Action.TAKE:
                return {"does": "delete(0)"}
            case Action.REPLACE if by_index and self._holds_always(overload, 0, slack=0):
                return {"does": "replace(p0, p1)"}
            case Action.REMOVE if by_index and self._holds_always(overload, 0, slack=0):
                return {"does": "delete(p0)"}
            case Action.REMOVE if not by_index and self._takes_member(overload):
                return {"does": "remove(p0)"}
            case Action.REMOVE | Action.SHRINK:
                return {"effect": "shrinks"}
        return UNKNOWN

    def _is_index(self, form: Form, overload: Overload, position: int = 0) -> bool:
        may_be_member = INT in self.stored_types
        return not may_be_member or self.signatures.is_index(form, overload.sightings, position)

    def _takes_member(self, overload: Overload) -> bool:
        return bool(overload.types) and overload.types[0] in (*self.stored_types, OBJECT)

    def _wants_no_number(self, form: Form, types: tuple[Type, ...], result: Type) -> bool:
        """`Object` becomes `Integer`, which suits no `putAll(Object)` and no `getString(key)`."""
        name = words(form.name)
        if name[-1] == "all":
            return types == (OBJECT,)
        if self.evidence.actions[form] is Action.UNKNOWN and result.name in self.generics.variables:
            # Where the class is told that of its elements, `grow()` may make one.
            made = (o for own in self.overloads if own.owner for o in self.overloads[own])
            return not types and any(t.name == CLASS.name for o in made for t in o.types)
        adders = (one for adder in self.evidence.adders() for one in self.overloads[adder])
        holds_anything = not self.generics.arguments and any(a.types[-1] == OBJECT for a in adders)
        casts = name[0] == "get" and types and name[1:] == words(result.simple_name)
        return bool(holds_anything and casts) and (
            result == BOOLEAN or not (result.unboxed or result == OBJECT)
        )

    def _conditions(self, form: Form, overload: Overload, result: Type) -> Iterator[str]:
        """What was true of the arguments in every call that returned, and so may be needed."""
        name, types = words(form.name), overload.types
        returned = [s for s in overload.sightings if s.usage.outcome is Outcome.RETURNED]
        by_index = types[:1] == (INT,) and self._is_index(form, overload)
        is_test = name[0] in ("contains", "has", "is", "equals")
        # An int that was never seen to be stored may as well be an index.
        takes_out = self.evidence.actions[form] is Action.REMOVE and types != (INT,)
        was_held = all(s.holds is not False for s in returned) and (
            takes_out or any(s.holds for s in returned)
        )
        if self._wants_no_number(form, types, result):
            yield "false"
        is_standard = overload.declared and overload.declared.is_standard
        if was_held and self._takes_member(overload) and not (by_index or is_test or is_standard):
            yield "has(p0)"
        for n, type in enumerate(types):
            is_open = n == 0 and not is_test and any(s.holds is None for s in returned)
            may_be_index = self._is_index(form, overload, n) if n else by_index or is_open
            if type == INT and may_be_index and (by_index or not self.is_keyed):
                if self._holds_always(overload, n, slack=0):
                    yield f"0 <= p{n} < size"
                elif self._holds_always(overload, n, slack=1):
                    yield f"0 <= p{n} <= size"
                elif self._throws_out_of_range(overload, n):
                    yield f"(size == 0 or 0 <= p{n} <= size)"
        if by_index and types[:2] == (INT, INT) and all(map(_may_be_range, returned)):
            yield "p0 <= p1"

    @staticmethod
    def _holds_always(overload: Overload, position: int, slack: int) -> bool:
        returned = (s for s in overload.sightings if s.usage.outcome is Outcome.RETURNED)
        return all(sighting.is_index(position, slack) is not False for sighting in returned)

    @staticmethod
    def _throws_out_of_range(overload: Overload, position: int) -> bool:
        """Whether only an empty container was seen to put up with any number."""
        odd = [s for s in overload.sightings if s.is_index(position, slack=1) is False and s.most]
        return {sighting.usage.outcome for sighting in odd} == {Outcome.THREW}


def _may_be_range(sighting: Sighting) -> bool:
    start, end = sighting.usage.values[:2]
    return not (isinstance(start, int) and isinstance(end, int)) or start <= end


def _is_below_capacity(sighting: Sighting) -> bool:
    key, creation = sighting.usage.values[0], sighting.history.calls[0]
    numbers = [limit for limit in creation.values if isinstance(limit, int)]
    if not (isinstance(key, int) and numbers):
        return INT in creation.types
    return 0 <= key < max(numbers)
