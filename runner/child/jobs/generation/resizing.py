"""Give a test's object more or fewer elements. Only running it shows which way does that."""

from collections.abc import Iterator, Sequence
from itertools import islice

from runner.child.bridge.java import Constructed, Group, JavaType, Move, Recipe, Sibling
from runner.child.bridge.jdk import JavaList
from runner.child.making.plain import renumbered
from runner.child.making.recipes import values_in


def variants(made: object, change: int, fresh: Iterator[int]) -> Iterator[object]:
    """Each has `change` more rows or calls in one place. New values are numbered by `fresh`."""
    match made:
        case Group():
            yield from _of_group(made, change, fresh)
        case Constructed():
            yield from map(Constructed, _of_arguments(made.creation(), change, fresh))
        case Sibling():
            for moves in _of_moves(list(made.recipe().moves()), change, fresh):
                yield Sibling(Recipe(JavaList(moves)))


def _of_group(group: Group, change: int, fresh: Iterator[int]) -> Iterator[Group]:
    cells, width = list(group.cells()), 1 + group.isMap()
    last = Move.given(Group(group.type(), JavaList(cells[-width:])), JavaType.OBJECT)
    rows = (move.arguments()[0] for move in _like(last, change, fresh))
    more = [cell for row in rows if isinstance(row, Group) for cell in row.cells()]
    yield Group(group.type(), JavaList(cells + more if change > 0 else cells[: change * width]))


def _of_moves(moves: Sequence[Move], change: int, fresh: Iterator[int]) -> Iterator[list[Move]]:
    places: dict[str, list[int]] = {}
    for at, move in enumerate(moves[1:], 1):
        places.setdefault(str(move.operation().signature), []).append(at)
    for same in places.values():
        if change < 0:
            yield [move for at, move in enumerate(moves) if at not in same[change:]]
        else:
            end = same[-1] + 1
            yield [*moves[:end], *_like(moves[end - 1], change, fresh), *moves[end:]]
    for at, move in enumerate(moves):
        for other in _of_arguments(move, change, fresh):
            yield [*moves[:at], other, *moves[at + 1 :]]


def _of_arguments(move: Move, change: int, fresh: Iterator[int]) -> Iterator[Move]:
    for at, argument in enumerate(move.arguments()):
        yield from (move.with_(at, other) for other in variants(argument, change, fresh))


def _like(move: Move, number: int, fresh: Iterator[int]) -> list[Move]:
    width = len(values_in(move)) or 1
    return [renumbered(move, list(islice(fresh, width))) for _ in range(number)]
