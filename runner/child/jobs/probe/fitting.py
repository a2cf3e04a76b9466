"""Find the formulas that explain a method's trials, and so write its entry in a model."""

import tomllib
from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from itertools import chain, combinations, permutations, product
from pathlib import Path
from typing import Any

from grammars.models.formulas import Formula
from grammars.models.model import Method, is_group
from grammars.models.operations import Effect
from grammars.models.values import Contents, Instance, Shape, Throws, Unknowable
from grammars.tree import FALSE, INT, TRUE, VOID
from runner.child.bridge.members import Member
from runner.child.bridge.subject import SELF, Pair
from runner.child.jobs.probe.trials import State, Trial
from runner.child.making.harness import Harness
from runner.child.making.recipes import added

Entry = dict[str, Any]
_GUESSES = tomllib.loads(Path(__file__).with_name("guesses.toml").read_text(encoding="utf-8"))


class Fit:
    """A formula is taken only if no trial contradicts it. It may be silent on a few."""

    def __init__(
        self, harness: Harness, shape: Shape, member: Member, trials: Sequence[Trial]
    ) -> None:
        self.harness, self.shape, self.member = harness, shape, member
        self.done = [trial for trial in trials if trial.size is not None]
        self.failed = [trial for trial in trials if trial.size is None]
        self._states: dict[int, Contents] = {}
        self.names = tuple(f"p{at}" for at in range(len(member.types)))
        typed = list(zip(self.names, member.types, strict=True))
        stored = harness.stored_types
        self.numbers = [name for name, type in typed if type == INT]
        self.groups = [name for name, type in typed if is_group(type)]
        self.values = [n for n, type in typed if harness.subject.is_element(type) or type in stored]
        if len(typed) == 1 and not (self.values or self.groups):  # Perhaps of a narrower type.
            is_value = harness.subject.makers.value(member.parameters[0], 1) is not None
            self.values = list(self.names) if is_value else []

    def entry(self, effect: Effect) -> Entry:
        entry: Entry = {} if effect is Effect.PURE else {"effect": str(effect)}
        if effect is Effect.UNKNOWN:
            return entry
        if effect is not Effect.PURE:
            scored = [(self._agreement(guess), guess) for guess in self._changes(effect)]
            score, best = max(scored, key=lambda pair: pair[0], default=(0, {}))
            entry |= best if score >= 0.7 * len(self.done) else {}
        entry |= self._precondition(entry)
        if self.member.result != VOID and (gives := next(self._results(), None)):
            entry["gives"] = gives
        return entry

    def _changes(self, effect: Effect) -> Iterator[Entry]:
        if effect is Effect.CHANGES:
            if self.harness.window is None:
                return  # The count alone would bear out any guess.
            yield {"does": []}
        if effect is Effect.SHRINKS:
            yield from self._guesses("shrinking")
        if len(self.values) > 1 and not self.shape.is_keyed:
            yield {"does": [f"add({value})" for value in self.values]}
        yield from self._guesses("keyed" if self.shape.is_keyed else "unkeyed")
        if effect is Effect.CHANGES:
            yield from self._guesses("reordering")

    def _guesses(self, section: str) -> Iterator[Any]:
        """Those of `guesses.toml`, with this method's parameters in their places."""
        kinds = {"ij": self.numbers, "vw": self.values, "g": self.groups}
        choose = combinations if section == "conditions" else permutations
        for guess in _GUESSES[section]:
            places = [[one for one in kind if f"{{{one}}}" in str(guess)] for kind in kinds]
            options = [
                choose(names, len(own)) for names, own in zip(kinds.values(), places, strict=True)
            ]
            for picks in product(*options):
                names = dict(zip(chain(*places), chain(*picks), strict=True))
                if len(set(names.values())) == len(names):
                    yield _filled(guess, names)

    def _agreement(self, guess: Entry) -> float:
        """How many trials a guess explains; 0 if one contradicts it."""
        method, agreed = self._method(guess), 0.0
        for trial in self.done:
            try:
                after = method.apply(self._contents(trial.state), trial.arguments)
            except (Throws, Unknowable):
                continue
            if len(after.values) != trial.size or not _shows(after, trial.contents):
                return 0
            agreed += 1
        # Of two that fit, the better is the one that also foresees where the method throws.
        return agreed and agreed + sum(self._throws(method, t) for t in self.failed) / 1000

    def _precondition(self, entry: Entry) -> Entry:
        method = self._method(entry)
        unforeseen = [trial for trial in self.failed if not self._throws(method, trial)]
        if not unforeseen:
            return {}
        sound = []
        for text in self._guesses("conditions"):
            guarded = self._method({"requires": text})
            if all(self._throws(guarded, trial) for trial in unforeseen):
                sound.append((sum(not self._throws(guarded, t) for t in self.done), text))
        allowed, text = max(sound, key=lambda pair: pair[0], default=(0, ""))
        return {"requires": text} if allowed else {}

    def _results(self) -> Iterator[str]:
        if all(trial.result == SELF for trial in self.done):
            yield "self"
        for text in self._guesses("results"):
            formula = Formula(text, self.names)
            try:
                if all(
                    _as_value(formula.evaluate(self._contents(t.state), t.arguments)) == t.result
                    for t in self.done
                ):
                    yield text
            except (Throws, Unknowable):
                continue

    def _method(self, entry: Entry) -> Method:
        does = entry.get("does", [])
        texts = [does] if isinstance(does, str) else does
        changes = tuple(Formula(text, self.names, change=True) for text in texts)
        requires, when = (
            Formula(entry[k], self.names) if k in entry else None for k in ("requires", "when")
        )
        return Method(self.member.name, (), VOID, Effect.PURE, requires, when, changes)

    def _throws(self, method: Method, trial: Trial) -> bool:
        try:
            method.apply(self._contents(trial.state), trial.arguments)
        except (Throws, Unknowable) as error:
            return isinstance(error, Throws)
        return False

    def _contents(self, state: State) -> Contents:
        if id(state) not in self._states:
            self._states[id(state)] = self._as_contents(state)
        return self._states[id(state)]

    def _as_contents(self, state: State) -> Contents:
        """A state as the interpreter would hold it: what it shows, or else what it was given."""
        is_map = self.shape.is_keyed
        cells: Any = state.contents
        if cells is None:
            given = map(self.harness.adder.stored, added(state.recipe))
            gain = self.harness.adder.gain
            cells = [
                c
                for values in given
                for c in ([Pair(values[0], values[-1])] if is_map else values[-gain:])
            ]
            cells = list(dict.fromkeys(cells)) if self.shape.kind in ("set", "map") else cells
        if is_map:
            return Contents(self.shape, tuple(c.value for c in cells), tuple(c.key for c in cells))
        return Contents(self.shape, tuple(cells[: state.size]))


def _filled(guess: Any, names: dict[str, str]) -> Any:
    if isinstance(guess, dict):
        return {key: _filled(part, names) for key, part in guess.items()}
    return guess.format(**names) if isinstance(guess, str) else [_filled(t, names) for t in guess]


def _as_value(answer: object) -> object:
    return (TRUE if answer else FALSE) if isinstance(answer, bool) else answer


def _shows(predicted: Contents, seen: tuple[Hashable, ...] | None) -> bool:
    """Whether what an object shows is what was predicted, as far as either goes."""
    cells: Sequence[Hashable] = predicted.values
    if seen is None or any(isinstance(cell, Instance) for cell in cells):
        return True
    if predicted.keys is not None:
        cells = tuple(map(Pair, predicted.keys, cells))
    return Counter(cells) == Counter(seen) if predicted.shape.order == "unknown" else cells == seen
