"""What each method does and requires, as far as its name and a suite show it."""

from collections.abc import Iterator

from grammars.models.guess.actions import ADDING, UNKNOWN, Action, Entry
from grammars.models.guess.binding import Binding
from grammars.models.guess.overloads import Overload, Overloads
from grammars.models.guess.states import Sighting
from grammars.models.usage import Outcome
from grammars.models.words import OPENS, words
from grammars.tree import BOOLEAN, CHAR, CLASS, INT, OBJECT, STRING, Type

_HOLDS = (("contains",), ("contains", "key"), ("has",), ("has", "key"), ("search",))


class Methods:
    def __init__(self, overloads: Overloads, binding: Binding) -> None:
        self.overloads, self.binding = overloads, binding
        self.evidence, self.generics = overloads.evidence, overloads.generics
        self.is_keyed, self.stored_types = overloads.is_keyed, overloads.stored_types
        self.openers = self.evidence.openers()

    def entry(self, overload: Overload, result: Type) -> Entry:
        form = overload.form
        if form in self.openers and self._only_opens(overload):
            limits = [f"limit(p{n})" for n, type in enumerate(overload.types) if type == INT]
            return {"effect": "changes", "does": ["assume(size == 0)", *limits]}
        if self.evidence.actions[form] in (*ADDING, Action.ADD_ALL):
            entry, needs = self._adder(overload), self.openers
        else:
            entry, needs = dict(self._effect(overload, result)), self.evidence.prerequisites(form)
            if conditions := list(self._conditions(overload, result)):
                entry["requires"] = " and ".join(conditions)
        return {**entry, "needs": [needed.name for needed in needs]}

    def _only_opens(self, overload: Overload) -> bool:
        is_plain = all(type.is_primitive or type == STRING for type in overload.types)
        return is_plain and (
            words(overload.form.name)[0] in OPENS or self.stored_types.isdisjoint(overload.types)
        )

    def _adder(self, overload: Overload) -> Entry:
        form, types, returned = overload.form, overload.types, overload.returned
        action = self.evidence.actions[form]
        if not returned or (self._is_text() and types[-1] != CHAR):
            return UNKNOWN
        if action is Action.ADD_ALL:
            return {"does": "put_all(p0)" if self.is_keyed else "add_all(p0)"}
        if self.is_keyed != (action is Action.ADD_PAIR):
            is_indexed = types[0] == INT and _is_in_range(overload, 0, slack=1)
            inserts = is_indexed and self.overloads.is_index(form, returned, 0)
            if inserts:
                return {"does": "insert(p0, p1)"}
            ends_in_index = types[1:] == (INT,) and self.overloads.is_index(form, returned, 1)
            return {**UNKNOWN, "requires": "0 <= p1 <= size"} if ends_in_index else UNKNOWN
        does = [f"assume({doubt})" for doubt in self._assumptions(types)]
        requires = [] if self.evidence.accepts_repeats() else ["not has(p0)"]
        if self.is_keyed and types[0] == INT and all(map(_is_below_capacity, returned)):
            requires.append("0 <= p0 < capacity")
        if self.is_keyed and self._may_refuse_values():
            requires.append("not has_value(p1)")
        if len(types) > 2 and self.generics.concrete(types[0]) != self.generics.concrete(types[1]):
            return UNKNOWN
        stores = f"put(p0, p{len(types) - 1})" if self.is_keyed else "add(p0)"
        entry: Entry = {"does": [*does, stores]}
        return {**entry, "requires": " and ".join(requires)} if requires else entry

    def _is_text(self) -> bool:
        """Where `append(char)` adds one element, `append(String)` adds many."""
        called = [adder.types for adder in self.overloads.adders if adder.form.name == "append"]
        declared = [method.parameters for method in self.binding.overloads[None, "append"]]
        return bool(called) and (CHAR,) in called + declared

    def _may_refuse_values(self) -> bool:
        """Whether a map may refuse a value that it holds, or drop the key that had it."""
        if self.evidence.is_table or self.evidence.counts_repeated_values():
            return False
        names = (name for _, name in self.binding.overloads)
        return not self.binding.source or any(words(name)[0] == "inverse" for name in names)

    def _assumptions(self, types: tuple[Type, ...]) -> Iterator[str]:
        for n, type in enumerate(types):
            if type == STRING:
                yield f"p{n} != null and p{n} != blank"
            elif not (type.is_primitive or type == OBJECT or type.name in self.generics.variables):
                yield f"p{n} != null"
            elif type == INT and self.evidence.ignores_low_numbers():
                yield f"p{n} > 0"

    def _effect(self, overload: Overload, result: Type) -> Entry:
        name, types = words(overload.form.name), overload.types
        by_index = types[:1] == (INT,) and self._is_index(overload)
        match self.evidence.actions[overload.form]:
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
            case Action.REPLACE if by_index and _is_in_range(overload, 0):
                return {"does": "replace(p0, p1)"}
            case Action.REMOVE if by_index and _is_in_range(overload, 0):
                return {"does": "delete(p0)"}
            case Action.REMOVE if not by_index and self._takes_member(overload):
                return {"does": "remove(p0)"}
            case Action.REMOVE | Action.SHRINK:
                return {"effect": "shrinks"}
        return UNKNOWN

    def _is_index(self, overload: Overload, position: int = 0) -> bool:
        is_index = self.overloads.is_index(overload.form, overload.sightings, position)
        return is_index or INT not in self.stored_types

    def _takes_member(self, overload: Overload) -> bool:
        return bool(overload.types) and overload.types[0] in (*self.stored_types, OBJECT)

    def _wants_no_number(self, overload: Overload, result: Type) -> bool:
        """`Object` becomes `Integer`, which suits no `putAll(Object)` and no `getString(key)`."""
        name, types = words(overload.form.name), overload.types
        if name[-1] == "all":
            return types == (OBJECT,)
        is_unknown = self.evidence.actions[overload.form] is Action.UNKNOWN
        if is_unknown and result.name in self.generics.variables and not types:
            # Where the class is told that of its elements, `grow()` may make one.
            creators = (one for one in self.overloads.all if one.form.owner)
            return any(type.name == CLASS.name for one in creators for type in one.types)
        holds_anything = any(adder.types[-1] == OBJECT for adder in self.overloads.adders)
        casts = name[0] == "get" and types and name[1:] == words(result.simple_name)
        takes_numbers = result != BOOLEAN and (result.unboxed or result == OBJECT)
        return bool(holds_anything and casts) and not (self.generics.arguments or takes_numbers)

    def _conditions(self, overload: Overload, result: Type) -> Iterator[str]:
        """What was true of the arguments in every call that returned, and so may be needed."""
        form, types, returned = overload.form, overload.types, overload.returned
        name, by_index = words(form.name), types[:1] == (INT,) and self._is_index(overload)
        is_test = name[0] in ("contains", "has", "is", "equals")
        # An int that was never seen to be stored may as well be an index.
        takes_out = self.evidence.actions[form] is Action.REMOVE and types != (INT,)
        was_held = all(s.holds is not False for s in returned) and (
            takes_out or any(s.holds for s in returned)
        )
        if self._wants_no_number(overload, result):
            yield "false"
        is_standard = overload.declared and overload.declared.is_standard
        if was_held and self._takes_member(overload) and not (by_index or is_test or is_standard):
            yield "has(p0)"
        for n, type in enumerate(types):
            is_open = n == 0 and not is_test and any(s.holds is None for s in returned)
            may_be_index = self._is_index(overload, n) if n else by_index or is_open
            if type == INT and may_be_index and (by_index or not self.is_keyed):
                if _is_in_range(overload, n):
                    yield f"0 <= p{n} < size"
                elif _is_in_range(overload, n, slack=1):
                    yield f"0 <= p{n} <= size"
                elif _throws_out_of_range(overload, n):
                    yield f"(size == 0 or 0 <= p{n} <= size)"
        if by_index and types[:2] == (INT, INT) and all(map(_may_be_range, returned)):
            yield "p0 <= p1"


def _is_in_range(overload: Overload, position: int, slack: int = 0) -> bool:
    return all(sighting.is_index(position, slack) is not False for sighting in overload.returned)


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
