"""Name a test for what it shows: the calls, their situation, and what comes of them."""

import math
from collections import Counter
from collections.abc import Iterator
from itertools import groupby
from typing import Any

from grammars.tree import FALSE, NULL, TRUE, Literal
from runner.child.bridge.java import (
    Callback,
    Group,
    Itself,
    JavaType,
    Move,
    Operation,
    Order,
    Pair,
    Recipe,
    Sibling,
    Threw,
)
from runner.child.bridge.jdk import JavaClass
from runner.child.bridge.members import tree_type
from runner.child.bridge.searching import Body
from runner.child.bridge.subject import Subject
from runner.child.bridge.trials import Player, Run
from runner.child.bridge.values import boxed, constant
from runner.child.jobs.testing.states import counted
from runner.child.making.survey.survey import Survey

_NUMBERS = ("Zero", "One", "Two", "Three", "Four", "Five", "Six", "Seven", "Eight", "Nine")
_UNUSED, _LONGEST_CHAIN, _AGREES = 777, 3, "AgreesWith"


def capitalized(word: str) -> str:
    return word[:1].upper() + word[1:]


def stem(operation: Operation) -> str:
    is_constructor = operation.creates and not operation.isStatic()
    return "constructor" if is_constructor else str(operation.name())


def overload(operation: Operation) -> str:
    types = str(operation.signature).partition("(")[2][:-1].replace("[]", "Array")
    return "".join(map(capitalized, types.split(",")))


def names_of_cross_check(target: Operation, body: Body) -> tuple[str, ...]:
    """The shortest first. Calls on the receiver are joined by `And`."""

    def calls(with_overloads: bool) -> str:
        words = [
            f"{'And' if at and call.on() == 0 else ''}{capitalized(stem(call.operation()))}"
            f"{overload(call.operation()) if with_overloads else ''}"
            for at, call in enumerate(body.calls())
        ]
        returns = body.returns()
        return "".join(words) or ("Argument" if returns and returns.uses() else "Constant")

    return (
        f"{stem(target)}{_AGREES}{calls(False)}",
        f"{stem(target)}{overload(target)}{_AGREES}{calls(False)}",
        f"{stem(target)}{overload(target)}{_AGREES}{calls(True)}",
    )


class Namer:
    def __init__(self, subject: Subject, survey: Survey | None, player: Player) -> None:
        self._subject, self._player = subject, player
        self._survey = survey if survey and survey.fillers else None
        names = Counter(stem(member) for member in subject.java.members)
        self._overloaded = {name for name, count in names.items() if count > 1}

    def names(self, run: Run) -> tuple[str, ...]:
        """The shortest first."""
        moves = [step.move() for step in run.trial().steps()]
        target, chain = moves[0].operation(), _chain(moves)
        state, outcome, history = self._state(run), _outcome(run), self._history(run)
        # Of a chain, only the last call's arguments are worth a word at first.
        short, full = (self._with(run, moves[-1], is_full) for is_full in (False, True))
        first = self._with(run, moves[0], True) if chain else ""
        start = stem(target)
        if start in self._overloaded and target.arity():
            start += f"{'From' if target.creates else ''}{overload(target)}"
        return (
            f"{stem(target)}{chain}{short}{state}{outcome}",
            f"{stem(target)}{chain}{short}{state}{history}{outcome}",
            f"{start}{chain}{short}{state}{history}{outcome}",
            f"{start}{first}{chain}{full}{state}{history}{outcome}",
        )

    def _with(self, run: Run, move: Move, is_full: bool) -> str:
        """What is special about its arguments; if `is_full`, what is ordinary too."""
        found = [(word, is_odd) for word, is_odd in self._arguments(run, move) if word]
        words = [word for word, is_odd in found if is_odd or is_full]
        words = list(dict.fromkeys(words))[: 3 if is_full else 2]
        return f"With{'And'.join(words)}" if words else ""

    def _arguments(self, run: Run, move: Move) -> Iterator[tuple[str, bool]]:
        """A word for each, and whether it tells this call from the usual one."""
        operation, held = move.operation(), _held(run, move.operation())
        for at, argument in enumerate(move.arguments()):
            value = constant(argument)
            if argument is None:
                yield "Null", True
            elif isinstance(argument, Group):
                yield _group(argument, operation.parameters[at])
            elif isinstance(argument, Itself):
                yield "Itself", True
            elif isinstance(argument, Sibling):
                is_twin = argument.recipe() == run.trial().setUp()
                yield "Twin" if is_twin else "Another", True
            elif isinstance(argument, Order):
                yield f"{str(argument).title().replace('_', '')}Order", True
            elif isinstance(argument, Pair):
                yield "Entry", True
            elif isinstance(argument, Callback):
                continue
            elif (number := _number_in(value)) is not None and self._is_number(move, at):
                yield _number(number, run.before().size())
            elif value in (TRUE, FALSE):
                yield "True" if value == TRUE else "False", True
            elif isinstance(value, Literal) and value.value == "":
                yield "EmptyString", True
            elif held is not None:
                noun, values = held
                is_held = (argument if value is None else value) in values
                yield f"{'Present' if is_held else 'Absent'}{noun}", bool(values)
                held = None

    def _is_number(self, move: Move, at: int) -> bool:
        """Whether a number is no element. Among `int` elements, none is where 777 throws."""
        operation = move.operation()
        if not operation.parameters[at].raw().isPrimitive():
            return False
        if self._survey is None or operation.creates:
            return True
        filler = self._survey.fillers[0]
        kinds = filler.operation().parameters
        own = operation.parameters[at].raw()
        if not any(filler.takesValueAt(n) and kinds[n].raw() == own for n in range(len(kinds))):
            return True
        if operation not in self._subject.java.methods or own != JavaType.INT.raw():
            return False
        for other in range(operation.arity()):
            if operation.parameters[other].raw() == own:
                move = move.with_(other, boxed(0))
        state = counted(self._survey, 3)
        return state.plus(move).works() and not state.plus(move.with_(at, boxed(_UNUSED))).works()

    def _state(self, run: Run) -> str:
        size = int(run.before().size())
        if size <= 0 or (set_up := run.trial().setUp()) is None:
            return "OnEmpty" if size == 0 else ""
        if self._is_full(set_up, size):
            return "WhenFull"
        count = _NUMBERS[size] if size < len(_NUMBERS) else size
        null = "IncludingNull" if _has_null(set_up) and _shows_null(run) else ""
        return (
            "OnNullElement" if null and size == 1 else f"On{count}Element{'s' * (size > 1)}{null}"
        )

    def _is_full(self, set_up: Recipe, size: int) -> bool:
        """Whether one more value, which the plainest object takes, does not make it larger."""
        if self._survey is None:
            return False
        filler, sizes = self._survey.fillers[0], []
        for start in (self._survey.starts[0], set_up):
            try:
                more = filler.filled(start, [_UNUSED], self._subject.arguments)
                sizes.append(self._player.before(more).size())
            except Threw:
                sizes.append(-1)
        is_limit = size > 2 or set_up.creation().operation().arity() > 0  # Booleans run out too.
        return bool(sizes[0] > 0 and sizes[1] in (size, -1) and is_limit and not _has_null(set_up))

    def _history(self, run: Run) -> str:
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


def _has_null(set_up: Recipe) -> bool:
    """A sorted container may take one null, and nothing after it."""
    return any(argument is None for move in set_up.moves() for argument in move.arguments())


def _shows_null(run: Run) -> bool:
    return any(leaf is None for leaf in run.before().shown()[0].leaves())


def _chain(moves: list[Move]) -> str:
    """The calls after the first; of many, the last few."""
    words = []
    for name, alike in groupby(stem(move.operation()) for move in moves[1:]):
        count = len(list(alike))
        words.append(capitalized(name) + ("", "Twice", "Repeatedly")[min(count, 3) - 1])
    return f"Then{''.join(words[-_LONGEST_CHAIN:])}" if words else ""


def _held(run: Run, operation: Operation) -> tuple[str, list[object]] | None:
    """What an argument is looked for among, and a word for that. `None` if it is not known."""
    contents = next(iter(run.before().shown()), None)
    if contents is None or str(contents.kind()) != "ITEMS":
        return None
    items = list(contents.items())
    if not items or str(items[0].value()) != "ENTRY":
        noun, parts = "", items
    elif "alue" in str(operation.name()) and operation.arity() == 1:
        noun, parts = "Value", [item.items()[1] for item in items]
    elif operation.owner == run.trial().call().operation().owner:
        noun, parts = "Key", [item.items()[0] for item in items]
    else:
        noun, parts = "", items
    leaves = [leaf for part in parts for leaf in part.leaves()]
    return noun, [leaf if (value := constant(leaf)) is None else value for leaf in leaves]


def _group(group: Group, parameter: JavaType) -> tuple[str, bool]:
    type = tree_type(parameter)
    word = "Array" if type.dimensions else type.simple_name
    if not group.cells():
        return f"Empty{word}", True
    return (f"NullIn{word}", True) if None in list(group.cells()) else (word, False)


def _number_in(value: object) -> float | None:
    if isinstance(value, Literal) and value.type in ("long", "short", "byte", "float", "double"):
        return float(str(value.value))
    return value if isinstance(value, int) else None


def _number(value: float, size: int) -> tuple[str, bool]:
    if math.isnan(value):
        return "NaN", True
    if value <= 0:
        return "Negative" if value else "Zero", True
    if value >= 2**31 - 2:
        return "HugeNumber", True
    if not isinstance(value, int):
        return "", False
    if 0 < size <= value:
        return "Size" if value == size else "MoreThanSize", value == size
    return _NUMBERS[value] if value < len(_NUMBERS) else str(value), False


def _outcome(run: Run) -> str:
    last = run.outcomes()[-1].result()
    if last is not None and run.threw() and isinstance(thrown := last.value(), JavaClass):
        return f"Throws{str(thrown.getSimpleName()).removesuffix('Exception')}"
    if last is None or str(last.kind()) != "VALUE":
        return ""
    words = {NULL: "ReturnsNull", TRUE: "ReturnsTrue", FALSE: "ReturnsFalse"}
    value: Any = constant(last.value())
    return words.get(value, "")
