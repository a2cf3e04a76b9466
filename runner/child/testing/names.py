"""Name a test for what it shows: the calls, their situation, and what comes of them."""

from collections.abc import Iterator
from typing import Any

from grammars.tree import FALSE, NULL, TRUE
from runner.child.bridge.java import Callback, Group, Operation, Order, Sibling, Threw
from runner.child.bridge.members import tree_type
from runner.child.bridge.subject import Subject
from runner.child.bridge.values import boxed, constant
from runner.child.survey.survey import Survey
from runner.child.testing.states import counted

_NUMBERS = ("Zero", "One", "Two", "Three", "Four", "Five", "Six", "Seven", "Eight", "Nine")
_UNUSED = 777


def capitalized(word: str) -> str:
    return word[:1].upper() + word[1:]


def stem(operation: Operation) -> str:
    is_constructor = operation.creates and not operation.isStatic()
    return "constructor" if is_constructor else str(operation.name())


def overload(operation: Operation) -> str:
    types = str(operation.signature).partition("(")[2][:-1].replace("[]", "Array")
    return "".join(map(capitalized, types.split(",")))


class Namer:
    def __init__(self, subject: Subject, survey: Survey | None, player: Any) -> None:
        self._subject, self._player = subject, player
        self._survey = survey if survey and survey.fillers else None

    def names(self, run: Any) -> tuple[str, ...]:
        """The shortest first."""
        target, steps = run.trial().call().operation(), list(run.trial().steps())
        calls = [self._call(run, step.move()) for step in steps]
        # Of a longer chain, only the last call's arguments are worth a word.
        words = [name for name, _ in calls]
        words = [word for at, word in enumerate(words) if at == 0 or word != words[at - 1]]
        chain = "".join(
            f"{'Then' if at == 1 else ''}{capitalized(word)}"
            for at, word in enumerate(words[1:], 1)
        )
        first, last = (calls[0][1], "") if len(calls) == 1 else ("", calls[-1][1])
        rest = f"{chain}{last}{self._state(run)}"
        outcome, history = _outcome(run), self._history(run)
        return (
            f"{stem(target)}{first}{rest}{outcome}",
            f"{stem(target)}{calls[0][1]}{rest}{history}{outcome}",
            f"{stem(target)}{overload(target)}{calls[0][1]}{rest}{history}{outcome}",
        )

    def _call(self, run: Any, move: Any) -> tuple[str, str]:
        """Its name, and what is special about its arguments."""
        words = list(dict.fromkeys(self._arguments(run, move)))[:2]
        return str(move.operation().name()), f"With{'And'.join(words)}" if words else ""

    def _arguments(self, run: Any, move: Any) -> Iterator[str]:
        before, operation = run.before(), move.operation()
        held = [constant(leaf) for shown in list(before.shown())[:1] for leaf in shown.leaves()]
        has_element = False
        for at, argument in enumerate(move.arguments()):
            value = constant(argument)
            if argument is None:
                yield "Null"
            elif isinstance(argument, Group):
                kind = tree_type(operation.parameters[at])
                word = "Array" if kind.dimensions else kind.simple_name
                yield word if argument.cells() else f"Empty{word}"
            elif isinstance(argument, Sibling):
                yield "Another"
            elif isinstance(argument, Order):
                yield f"{str(argument).title().replace('_', '')}Order"
            elif isinstance(argument, Callback):
                continue
            elif isinstance(value, int) and self._is_number(move, at):
                yield _number(value, before.size())
            elif held and not has_element and str(before.shown()[0].kind()) == "ITEMS":
                has_element = True
                yield "Present" if (value or argument) in held or value in held else "Absent"

    def _is_number(self, move: Any, at: int) -> bool:
        """Whether an `int` is no element. Among `int` elements, none is where 777 throws."""
        operation = move.operation()
        if not operation.parameters[at].isWholeNumber():
            return False
        if self._survey is None or operation.creates:
            return True
        filler = self._survey.fillers[0]
        kinds = filler.operation().parameters
        if not any(filler.takesValueAt(n) and kinds[n].isWholeNumber() for n in range(len(kinds))):
            return True
        if operation not in self._subject.java.methods:
            return False
        for other in range(operation.arity()):
            if operation.parameters[other].isWholeNumber():
                move = move.with_(other, boxed(0))
        state = counted(self._survey, 3)
        return state.plus(move).works() and not state.plus(move.with_(at, boxed(_UNUSED))).works()

    def _state(self, run: Any) -> str:
        size = int(run.before().size())
        if size <= 0:
            return "OnEmpty" if size == 0 else ""
        if self._is_full(run.trial().setUp(), size):
            return "WhenFull"
        count = _NUMBERS[size] if size < len(_NUMBERS) else size
        return f"On{count}Element{'s' * (size > 1)}"

    def _is_full(self, set_up: Any, size: int) -> bool:
        if self._survey is None:
            return False
        more = self._survey.fillers[0].filled(set_up, [_UNUSED], self._subject.arguments)
        try:
            has_room = self._player.before(more).size() != size
        except Threw:
            has_room = False
        # The value itself may be what is refused.
        return not has_room and size in map(constant, set_up.creation().arguments())

    def _history(self, run: Any) -> str:
        """The last call of the set-up that does not just fill, or else how the object was made."""
        if (set_up := run.trial().setUp()) is None:
            return ""
        fillers = (
            [filler.operation() for filler in self._survey.fillers[:1]] if self._survey else []
        )
        others = [move for move in list(set_up.moves())[1:] if move.operation() not in fillers]
        if others:
            return f"After{capitalized(str(others[-1].operation().name()))}"
        creator = set_up.creation().operation()
        return f"MadeWith{overload(creator)}" if creator.arity() else ""


def _number(value: int, size: int) -> str:
    if value <= 0:
        return "Negative" if value else "Zero"
    if 0 < size <= value:
        return "Size" if value == size else "MoreThanSize"
    return _NUMBERS[value] if value < len(_NUMBERS) else str(value)


def _outcome(run: Any) -> str:
    """That of the first step that throws, or else of the last."""
    results = [outcome.result() for outcome in run.outcomes()]
    for result in results:
        if result is not None and str(result.kind()) == "THROWN":
            return f"Throws{str(result.value().getSimpleName()).removesuffix('Exception')}"
    if results[-1] is None or str(results[-1].kind()) != "VALUE":
        return ""
    words = {NULL: "ReturnsNull", TRUE: "ReturnsTrue", FALSE: "ReturnsFalse"}
    value: Any = constant(results[-1].value())
    return words.get(value, "")
