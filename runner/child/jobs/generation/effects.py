"""Of several calls of a target, choose one from which a reader learns something."""

from collections.abc import Iterable
from typing import NamedTuple

from grammars.tree import Literal
from runner.child.bridge.java import Instance, Measure, Move, ObjectGraph, Recipe, Threw, Way
from runner.child.bridge.values import Objects, constant

_ITEMS = Measure(Way.ITEMS, None)


class Choice(NamedTuple):
    """`move` is `None` if each call threw; `error` then has the words of the last exception."""

    move: Move | None = None
    changes: bool = False
    """Whether the call changes its receiver or an argument."""
    finds: bool = False
    error: str = ""

    @property
    def merit(self) -> tuple[bool, bool, bool]:
        return self.move is not None, self.changes, self.finds


def choose(recipe: Recipe, moves: Iterable[Move], returns: int) -> Choice:
    """The first of the best calls. No more are tried once so many have returned."""
    best = Choice()
    for move in moves:
        try:
            best = max(best, _tried(recipe, move), key=lambda choice: choice.merit)
            returns -= 1
        except Threw as error:
            best = best._replace(error=str(error.getMessage()))
        if all(best.merit) or not returns:
            break
    return best


def _tried(recipe: Recipe, move: Move) -> Choice:
    instance = Instance(recipe)
    arguments = instance.make(move.arguments())
    objects = Objects([instance.receiver, arguments])
    before = ObjectGraph.fingerprint(objects)
    result = instance.call(move.operation(), instance.receiver, arguments)
    return Choice(move, bool(ObjectGraph.fingerprint(objects) != before), _is_a_find(result))


def _is_a_find(result: object) -> bool:
    """Null, false, 0, -1 and an empty collection are how a method says that it has missed."""
    value = constant(result)
    if value is None:
        return bool(_ITEMS.count(result, Objects([])) != 0)
    return (value.value if isinstance(value, Literal) else value) not in (None, 0, -1, "0.0", "")
