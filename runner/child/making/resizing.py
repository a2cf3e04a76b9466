"""The ways to give an excerpt more or fewer elements. Only running it shows which one does."""

from collections.abc import Iterator
from itertools import count
from typing import TypeVar

from grammars.tree import INTEGER, Placeholder, Type
from runner.protocol.excerpts import Items, Made, Part, Use

_Row = TypeVar("_Row")


class Resizer:
    """A new element is a placeholder that no test has."""

    def __init__(self) -> None:
        self._fresh = map(Placeholder, count(-1, -1))

    def variants(self, part: Type | Part, change: int) -> Iterator[Part]:
        """Each has `change` more rows, calls or arguments in one place."""
        if isinstance(part, Items):
            width = len(part.rows[0]) if part.rows else 1
            rows = [self._row(width) for _ in range(change)]
            yield Items(_resized(part.rows, change, rows))
        elif isinstance(part, Made):
            yield from self._of_calls(part, change)
            yield from (part._replace(use=use) for use in self._of_arguments(part.use, change))
            yield from self.of_call(part, change)

    def of_call(self, made: Made, change: int) -> Iterator[Made]:
        """Those in which only what the call is given, or is made on, differs."""
        yield from (made._replace(on=on) for on in self.variants(made.on, change))
        arguments = made.use.arguments
        for at, argument in enumerate(arguments):
            for other in self.variants(argument, change):
                changed = (*arguments[:at], other, *arguments[at + 1 :])
                yield made._replace(use=made.use._replace(arguments=changed))

    def _of_calls(self, made: Made, change: int) -> Iterator[Made]:
        for last in {use.name: use for use in made.then if use.arguments}.values():
            same = tuple(use for use in made.then if use.name == last.name)
            yield made._replace(then=_resized(same, change, self._like(last, change)))
        if isinstance(made.on, Made) and made.use.arguments and change > 0:
            for use in self._like(made.use, change):  # A chain of a builder's calls.
                made = Made(made, use)
            yield made
        elif change < 0:
            for _ in range(-change):
                made = made.on if isinstance(made.on, Made) else made
            yield made

    def _of_arguments(self, use: Use, change: int) -> Iterator[Use]:
        for width in (1, 2):
            if len(use.arguments) % width == 0:
                more = width * change
                arguments = _resized(use.arguments, more, list(self._row(more)))
                types = [*use.types[-width:]] * change or [INTEGER] * more
                yield Use(use.name, arguments, _resized(use.types, more, types))

    def _like(self, use: Use, number: int) -> list[Use]:
        return [use._replace(arguments=self._row(len(use.arguments))) for _ in range(number)]

    def _row(self, width: int) -> tuple[Part, ...]:
        return tuple(next(self._fresh) for _ in range(width))


def _resized(rows: tuple[_Row, ...], change: int, fresh: list[_Row]) -> tuple[_Row, ...]:
    return (*rows, *fresh) if change > 0 else rows[:change]
