"""Find the formulas that explain a method's trials, and so write its entry in a model."""

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from itertools import combinations, permutations, product
from typing import Any

from grammars.models.formulas import Formula
from grammars.models.model import Method, is_group
from grammars.models.operations import Effect
from grammars.models.values import Contents, Instance, Shape, Throws, Unknowable
from grammars.tree import FALSE, INT, TRUE, VOID
from runner.child.bridge.members import Member
from runner.child.bridge.subject import SELF, Pair
from runner.child.jobs.probe.trials import State, Trial
from runner.child.making.states.harness import Harness, added

Entry = dict[str, Any]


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
        if (
            len(typed) == 1
            and not (self.values or self.groups)
            and harness.subject.value(member.parameters[0], 1)
        ):
            # Perhaps of a narrower type.
            self.values = list(self.names)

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
        is_map = self.shape.is_keyed
        if effect is Effect.CHANGES:
            if self.harness.window is None:
                return  # The count alone would bear out any guess.
            yield {"does": []}
        if effect is Effect.SHRINKS:
            yield {"does": "clear()"}
            for does in ("delete(0)", "delete(size - 1)", "remove(least())"):
                yield from ({"does": does}, {"when": "size > 0", "does": does})
            yield from ({"does": f"remove({value})"} for value in self.values)
            for i in self.numbers:
                yield from ({"does": f"delete({i})"}, {"does": f"resize({i})"})
            for g in self.groups:
                yield from ({"does": f"remove_all({g})"}, {"does": f"retain_all({g})"})
        for key, value in permutations(self.values, 2) if is_map else ():
            yield from ({"does": f"{verb}({key}, {value})"} for verb in ("put", "update"))
            yield {"when": f"not has({key})", "does": f"put({key}, {value})"}
            yield {"when": f"lookup({key}) == {value}", "does": f"remove({key})"}
        yield from ({"does": f"{'put' if is_map else 'add'}_all({g})"} for g in self.groups)
        for key, group in product(self.values, self.groups) if is_map else ():
            yield {"does": f"put_each({key}, {group})"}
        if not is_map:
            yield from self._additions()
        if effect is Effect.CHANGES:
            for turn in (
                ["add(at(0))", "delete(0)"],
                ["insert(0, at(size - 1))", "delete(size - 1)"],
            ):
                yield from ({"does": turn}, {"when": "size > 0", "does": turn})
            yield {"does": "shuffle()"}

    def _additions(self) -> Iterator[Entry]:
        if len(self.values) > 1:
            yield {"does": [f"add({value})" for value in self.values]}
        for value in self.values:
            for i in (number for number in self.numbers if number != value):
                yield from ({"does": f"{verb}({i}, {value})"} for verb in ("insert", "replace"))
            yield from ({"does": f"add({value})"}, {"does": f"insert(0, {value})"})
            yield {"when": f"not has({value})", "does": f"add({value})"}
            yield {"does": [f"add({value})", "shuffle()"]}
            yield {"does": [f"add({value})", f"add({value})"]}
        for i in self.numbers:
            yield from ({"does": f"insert_all({i}, {group})"} for group in self.groups)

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
        for text in self._conditions():
            guarded = self._method({"requires": text})
            if all(self._throws(guarded, trial) for trial in unforeseen):
                sound.append((sum(not self._throws(guarded, t) for t in self.done), text))
        allowed, text = max(sound, key=lambda pair: pair[0], default=(0, ""))
        return {"requires": text} if allowed else {}

    def _conditions(self) -> Iterator[str]:
        yield from (f"size > {fewest}" for fewest in range(5))
        for i in self.numbers:
            yield from (f"0 <= {i} < size", f"0 <= {i} <= size", f"1 <= {i} <= size")
            yield from (f"{i} >= 0", f"{i} > 0", f"{i} < size")
        for i, j in combinations(self.numbers, 2):
            yield from (f"0 <= {i} <= {j} <= size", f"0 <= {i} < size and 0 <= {j} < size")
            yield f"{i} >= 0 and {j} >= 0"
        for value in self.values:
            yield from (f"has({value})", f"not has({value})", f"{value} >= 0")
        yield from (f"{a} <= {b}" for a, b in combinations(self.values, 2))
        yield from (f"length({group}) >= size" for group in self.groups)

    def _results(self) -> Iterator[str]:
        if all(trial.result == SELF for trial in self.done):
            yield "self"
        guesses = ["size", *self.values, *(f"lookup({value})" for value in self.values)]
        guesses += [
            f"{word}({v})"
            for word in ("has", "has_value", "find", "find_last")
            for v in self.values
        ]
        guesses += [
            "size == 0",
            "at(0)",
            "at(size - 1)",
            "least()",
            *(f"at({i})" for i in self.numbers),
        ]
        for text in guesses:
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
