"""Hold what the names suggest against what the tests assert."""

from collections import defaultdict
from collections.abc import Sequence

from grammars.models.guess.actions import (
    ADDING,
    LOOKING,
    Action,
    Form,
    form_of,
    has_own_noun,
    is_qualified,
    named_action,
)
from grammars.models.guess.builders import sizes_in
from grammars.models.guess.states import Sighting, Stretch, follow
from grammars.models.model import CONSTRUCTOR
from grammars.models.usage import History, Outcome, Usage
from grammars.models.words import ADDS, OPENS, words
from grammars.tree import FALSE, INT, VOID


class Evidence:
    """What the histories of a class's objects show about each form of call."""

    def __init__(self, histories: Sequence[History]) -> None:
        self.histories = histories
        self.is_generated = any(history.is_generated for history in histories)
        self.usages: dict[Form, list[Usage]] = defaultdict(list)
        for history in histories:
            for usage in history.calls:
                self.usages[form_of(usage)].append(usage)
        self.actions = {
            form: named_action(form, all(u.method and u.method.erasure.is_variadic for u in usages))
            for form, usages in self.usages.items()
        }
        pair = Form(None, "put", (False, False))
        is_indexed = {usage.types[0] for usage in self.usages.get(pair, ())} == {INT}
        if is_indexed and Action.ADD in self.actions.values():
            self.actions[pair] = Action.UNKNOWN  # Beside `add(e)`, it may insert or replace.
        cell = Form(None, "put", (False, False, False))
        self.is_table = cell in self.actions and not self.adders()
        """Whether it stores a value under two keys."""
        if self.is_table:
            self.actions[cell] = Action.ADD_PAIR
        self._keep_one_count()
        self._follow()
        for _ in range(2):  # One correction may confirm a call, and so put another in doubt.
            if self._correct_actions():
                self._follow()

    def returned(self, form: Form) -> list[Sighting]:
        return [s for s in self.sightings[form] if s.usage.outcome is Outcome.RETURNED]

    def adders(self) -> list[Form]:
        return [form for form, action in self.actions.items() if action in ADDING]

    @property
    def reads_by_position(self) -> bool:
        """Whether the suite calls `get` with one argument, as on a list."""
        return Form(None, "get", (False,)) in self.usages

    def _follow(self) -> None:
        self.sightings: dict[Form, list[Sighting]] = defaultdict(list)
        self.stretches: list[Stretch] = []
        for history in self.histories:
            for event in follow(history, self.actions):
                if isinstance(event, Stretch):
                    self.stretches.append(event)
                else:
                    self.sightings[form_of(event.usage)].append(event)
        self.confirmed: set[Form] = set()
        """The calls that changed the size just as was guessed, at least once."""
        self.doubted: list[Stretch] = []
        for stretch in self.stretches:
            if not stretch.repeats and (gain := self._gain(stretch)) is not None:
                if stretch.after == stretch.before + gain:
                    self.confirmed.update(map(form_of, stretch.calls))
                else:
                    self.doubted.append(stretch)

    def _gain(self, stretch: Stretch, also: Form | None = None) -> int | None:
        """How many calls add an element; `None` if another may, or the object may be full."""
        forms = [form_of(usage) for usage in stretch.calls if usage.owner is None]
        limits = [value for value in stretch.creation.values if isinstance(value, int)]
        limits += sizes_in(stretch.creation.builder)
        is_plain = all(self.actions[form] in ADDING or form == also for form in forms)
        has_room = all(stretch.before + len(forms) <= limit for limit in limits)
        return len(forms) if is_plain and has_room else None

    def _keep_one_count(self) -> None:
        """Of `size()` and `length()`, one may be the capacity."""
        counts = [form for form, action in self.actions.items() if action is Action.COUNT]
        counts.sort(key=lambda form: ("size" not in words(form.name), len(form.name), form.name))
        self.actions.update(dict.fromkeys(counts[1:], Action.ASK))

    def _correct_actions(self) -> bool:
        """Withdraw the guesses that the tests do not bear out, and add those that they prove."""
        before = dict(self.actions)
        has_plain_adder = Action.ADD in before.values()
        for form, action in before.items():
            is_bare = all(usage.result == VOID for usage in self.usages[form])
            acts = action in LOOKING and is_bare and is_void(self.usages[form], self.is_generated)
            if acts or (action in (*ADDING, Action.ADD_ALL) and not self._may_add(form)):
                self.actions[form] = Action.UNKNOWN
            elif action in (Action.UNKNOWN, Action.REPLACE) and self._is_seen_to_add(form):
                is_pair = len(form.groups) == 2
                if not (is_pair and has_plain_adder):
                    self.actions[form] = Action.ADD_PAIR if is_pair else Action.ADD
        return self.actions != before

    def _may_add(self, form: Form) -> bool:
        if not self.returned(form):
            return False
        if form in self.confirmed:
            return True
        if any("cardinality" in words(other.name) for other in self.actions):
            return False  # That is often an estimate, so only an asserted one shows what adds.
        # A bitmap that is seen to grow by `set` need not grow by one with `addWord`.
        others = (self.actions[other] for other in self.confirmed if other.owner is None)
        if has_own_noun(form) and any(action in ADDING for action in others):
            return False
        class_name = self.histories[0].class_name
        gives_a_copy = any(u.result and u.result.name == class_name for u in self.usages[form])
        blamed = (
            s
            for s in self.doubted
            if form_of(s.creation) in self.confirmed or not s.creation.values
        )
        return not gives_a_copy and not any(form in map(form_of, s.calls) for s in blamed)

    def _is_seen_to_add(self, form: Form) -> bool:
        if form.owner is not None or form.groups not in ((False,), (False, False)):
            return False
        if is_qualified(form) and words(form.name)[0] not in ADDS:
            return False
        verdicts = {
            stretch.after == stretch.before + gain
            for stretch in self.stretches
            if not stretch.repeats and form in map(form_of, stretch.calls)
            if (gain := self._gain(stretch, also=form)) is not None
            if len({usage.values for usage in stretch.calls}) == len(stretch.calls)
        }
        # By chance, Randoop may have counted only after `setSize(1)`.
        is_chance = (
            self.is_generated
            and form.groups == (False,)
            and not any(
                form in map(form_of, stretch.calls) and stretch.calls[-1].values != (stretch.after,)
                for stretch in self.stretches
            )
        )
        return verdicts == {True} and not is_chance

    # Repeated values

    def keeps_repeats(self) -> bool | None:
        """Whether adding a value again makes the size rise; `None` if the tests leave it open."""
        verdicts: set[bool | None] = set()
        for stretch in self.stretches:
            if stretch.repeats and (gain := self._gain(stretch)) is not None:
                grown = stretch.after - stretch.before
                verdicts.add({gain: True, gain - stretch.repeats: False}.get(grown))
        return verdicts.pop() if len(verdicts) == 1 else None

    def accepts_repeats(self) -> bool:
        return any(sighting.holds for form in self.adders() for sighting in self.returned(form))

    def counts_repeated_values(self) -> bool:
        """Whether a map was seen to grow by a value that it had under another key."""
        for stretch in self.stretches:
            values = [call.values[-1] for call in stretch.calls if call.values and not call.owner]
            known = [value for value in values if value is not None]
            if len(set(known)) < len(known) and stretch.after == stretch.before + len(values):
                return True
        return False

    def ignores_low_numbers(self) -> bool:
        """Whether the size stayed behind only where a number under 1 was added."""
        doubted = [s for s in self.doubted if s.after < s.before + (self._gain(s) or 0)]
        return bool(doubted) and all(
            any(isinstance(v, int) and v < 1 for usage in s.calls for v in usage.values)
            for s in doubted
        )

    # Constructors and factories

    def starts_empty(self, creator: Form) -> bool | None:
        if creator in self.confirmed:
            return True
        first = (s for s in self.doubted if form_of(s.calls[0]) == creator)
        return False if any(s.after > (self._gain(s) or 0) for s in first) else None

    def additions(self, creator: Form) -> list[Sighting]:
        """The calls that try to add to an object which `creator` has made."""
        sightings = (sighting for form in self.adders() for sighting in self.sightings[form])
        return [s for s in sightings if form_of(s.history.calls[0]) == creator]

    def can_be_filled(self, creator: Form) -> bool:
        """A factory may give an object that refuses all change."""
        outcomes = {sighting.usage.outcome for sighting in self.additions(creator)}
        return Outcome.RETURNED in outcomes or (creator.name == CONSTRUCTOR and not outcomes)

    def capacity(self, creator: Form) -> int | None:
        """The size at which an object made without a number was seen to take no more."""
        adding = [sighting for sighting in self.additions(creator) if sighting.holds is False]
        refused = [sighting for sighting in adding if _is_refused(sighting.usage)]
        own = [stretch for stretch in self.stretches if form_of(stretch.creation) == creator]
        full = {s.size for s in refused if s.size and self._is_ordinary(s)}
        full |= {s.after for s in own if s in self.doubted and s.after > 1}
        reached = [stretch.after for stretch in own]
        if not full.intersection(reached):
            reached += [s.size + 1 for s in adding if s.size is not None and s not in refused]
        return max(reached) if reached and max(reached) in full else None

    def largest_size(self, creator: Form) -> int:
        return max((s.after for s in self.stretches if form_of(s.creation) == creator), default=0)

    def _is_ordinary(self, refused: Sighting) -> bool:
        """Whether a refused call had an argument of a kind that was accepted elsewhere."""
        kinds = tuple(map(_kind, refused.usage.values))
        accepted = self.returned(form_of(refused.usage))
        return len(kinds) == 1 and any(tuple(map(_kind, s.usage.values)) == kinds for s in accepted)

    # Calls that others need

    def openers(self) -> list[Form]:
        """The calls of unknown effect that every test makes before it adds anything."""
        first_adds: dict[int, frozenset[Form]] = {}
        for form in self.adders():
            for sighting in self.returned(form):
                earlier = first_adds.get(id(sighting.history), sighting.earlier)
                first_adds[id(sighting.history)] = earlier & sighting.earlier
        common = frozenset.intersection(*first_adds.values()) if first_adds else ()
        return sorted(
            form
            for form in common
            if words(form.name)[0] in OPENS or all(u.result == VOID for u in self.usages[form])
        )

    def prerequisites(self, form: Form) -> list[Form]:
        """The calls of unknown effect without which one without arguments was seen to throw."""
        returned = self.returned(form)
        refused = [s for s in self.sightings[form] if s.size and s.usage.outcome is Outcome.THREW]
        if form.groups or not (returned and refused):
            return []
        common = frozenset.intersection(*(sighting.earlier for sighting in returned))
        return sorted(common.difference(*(sighting.earlier for sighting in refused)))


def is_void(usages: Sequence[Usage], is_generated: bool) -> bool:
    """Randoop assigns every result. People check one now and then."""
    if any(usage.method and usage.method.result != VOID for usage in usages):
        return False
    bare = sum(usage.result == VOID for usage in usages)
    used = any(u.result != VOID and (u.result or u.outcome is Outcome.RETURNED) for u in usages)
    return not used and bare >= (1 if is_generated else 3)


def _is_refused(adding: Usage) -> bool:
    """A `push` may give back what it was given, and that may be `false`."""
    return adding.outcome is Outcome.THREW or (
        adding.answer == FALSE and FALSE not in adding.values
    )


def _kind(value: object) -> object:
    if isinstance(value, int):
        return value > 0
    return getattr(value, "type", None), bool(getattr(value, "value", True))
