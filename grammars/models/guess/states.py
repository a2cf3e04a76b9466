"""Follow an object's history by the actions guessed, to see in what state each call was made."""

from collections.abc import Hashable, Iterator, Mapping
from typing import NamedTuple

from grammars.models.guess.actions import ADDING, LOOKING, Action, Form, form_of
from grammars.models.usage import History, Outcome, Usage
from grammars.models.values import value_of
from grammars.models.words import words
from grammars.tree import INT, NULL, TRUE, Group, Literal

_BLANK = (None, NULL, Literal("", "String"))
"""Values that are not known, or that a container may well ignore."""


class Sighting(NamedTuple):
    """A call, and what is known of the object just before it."""

    usage: Usage
    history: History
    size: int | None
    most: int | None
    """The largest that the size can be."""
    holds: bool | None
    """Whether the first argument is stored; for an adder, the first that is no index."""
    earlier: frozenset[Form]
    """The calls of unknown effect that came before."""

    def is_index(self, position: int, slack: int = 0) -> bool | None:
        """`False` if the argument is sure to be out of range; `None` if it is not a known int."""
        value = self.usage.values[position]
        if not isinstance(value, int):
            return None
        return value >= 0 and (self.most is None or value < self.most + slack)


class Stretch(NamedTuple):
    """The calls that may have changed an object between two moments at which its size is known."""

    creation: Usage
    calls: tuple[Usage, ...]
    before: int
    after: int
    repeats: int
    """How many of the calls were given a value that the object held already."""


def follow(history: History, actions: Mapping[Form, Action]) -> Iterator[Sighting | Stretch]:
    state = _State(history, has_plain_adder=Action.ADD in actions.values())
    for usage in history.calls:
        if usage.follows_gap:
            state.forget()
        action = actions[form_of(usage)]
        yield state.sighting(usage, action)
        if usage.outcome is Outcome.THREW:
            continue
        if usage.outcome is Outcome.IN_DOUBT and action not in LOOKING:
            state.forget()
        elif (size := _size_shown(usage, action)) is not None:
            yield from state.measured(size)
        elif action not in LOOKING:
            state.apply(usage, action)


def _size_shown(usage: Usage, action: Action) -> int | None:
    if action is Action.COUNT:
        answer = usage.answer.value if isinstance(usage.answer, Literal) else usage.answer
        return answer if isinstance(answer, int) else None
    return (
        0 if words(usage.name) in (("is", "empty"), ("empty",)) and usage.answer == TRUE else None
    )


class _State:
    def __init__(self, history: History, has_plain_adder: bool) -> None:
        self.history, self.has_plain_adder = history, has_plain_adder
        self.size: int | None = 0
        self.most: int | None = 0
        self.sure: set[Hashable] = set()
        """Values that it holds."""
        self.possible: set[Hashable] | None = set()
        """All values that it may hold."""
        self.earlier: frozenset[Form] = frozenset()
        self.has_repeats = False
        self.stretch: Stretch | None = Stretch(history.calls[0], (), 0, 0, 0)

    def sighting(self, usage: Usage, action: Action) -> Sighting:
        values = self._stored(usage, action in ADDING)
        holds = self._holds(values[0]) if values else None
        return Sighting(usage, self.history, self.size, self.most, holds, self.earlier)

    def forget(self) -> None:
        self.size = self.most = self.possible = self.stretch = None
        self.sure = set()

    def measured(self, size: int) -> Iterator[Stretch]:
        if self.stretch and self.stretch.calls:
            yield self.stretch._replace(after=size)
        self.size = self.most = size
        self.stretch = Stretch(self.history.calls[0], (), size, size, 0)
        if not size:
            self.sure, self.possible = set(), set()

    def apply(self, usage: Usage, action: Action) -> None:
        if action is Action.CLEAR:
            self.stretch = None
            list(self.measured(0))
        elif action in ADDING or action is Action.UNKNOWN:
            self._store(usage, is_sure=action in ADDING)
        elif action is Action.ADD_ALL:
            self._store_all(usage)
        else:
            self._remove(usage, action)

    def _stored(self, usage: Usage, is_adder: bool) -> tuple[Hashable, ...]:
        """The arguments, without the index of `add(1, "a")`."""
        is_pair = is_adder and len(usage.values) == 2 and words(usage.name)[0] != "put"
        has_index = is_pair and self.has_plain_adder and usage.types[0] == INT
        return usage.values[1:] if has_index else usage.values

    def _holds(self, value: Hashable) -> bool | None:
        if value is not None and value in self.sure:
            return True
        is_known = value is not None and self.possible is not None and None not in self.possible
        if is_known and isinstance(value, Literal) and value.type == "String":
            # Some containers take "a" and "A" for the same.
            texts = (v.value for v in self.possible or () if isinstance(v, Literal))
            is_known = str(value.value).casefold() not in (str(text).casefold() for text in texts)
        return False if is_known and value not in (self.possible or ()) else None

    def _store(self, usage: Usage, is_sure: bool) -> None:
        form = form_of(usage)
        if any(form.groups):
            self._store_all(usage)
            return
        is_creation, values = usage.owner is not None, self._stored(usage, is_sure)
        holds = self._holds(values[0]) if values and not is_creation else False
        if holds is None or (not is_creation and any(value in _BLANK for value in values)):
            self.stretch = None
        if self.stretch:
            repeats = self.stretch.repeats + bool(holds)
            self.stretch = self.stretch._replace(
                calls=(*self.stretch.calls, usage), repeats=repeats
            )
        if is_creation and all(isinstance(value, int) for value in values):
            return
        if is_creation and not all(isinstance(value, int | Literal) for value in values):
            self.size = self.most = self.possible = None  # It may be given a chain of nodes.
        if self.possible is not None:
            self.possible.update(values)
        if self.most is not None:
            self.most += bool(values)
        self.has_repeats |= holds is not False
        if is_sure:
            self.sure.add(values[0])
            self.size = self.size + 1 if self.size is not None and holds is False else None
        elif not is_creation:
            self.size, self.earlier = None, self.earlier | {form}

    def _store_all(self, usage: Usage) -> None:
        most, possible = self.most, self.possible
        self.forget()
        match usage.values:
            case [Group(_, cells)] if most is not None and possible is not None:
                values = [value_of(cell) for cell in cells if isinstance(cell, Literal)]
                self.most = most + len(cells)
                self.possible = None if NULL in values else possible.union(values)

    def _remove(self, usage: Usage, action: Action) -> None:
        value = usage.values[0] if action is Action.REMOVE else None
        may_be_index = isinstance(value, int) and 0 <= value < (self.most or value + 1)
        self.stretch = None
        if action is Action.REPLACE:
            self.forget()
        elif action is Action.TAKE and self.size:
            self.size, self.most, self.sure = self.size - 1, self.size - 1, set()
        elif value is None or may_be_index or self.has_repeats:
            self.size, self.sure = None, set()
        elif self.possible is not None:
            self.size = self.size and self.size - (value in self.sure)
            self.sure.discard(value)
            self.possible.discard(value)
