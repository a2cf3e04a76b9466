"""One way in which a suite calls a class: what a model is guessed from."""

from typing import NamedTuple

from grammars.tree import Type


class Usage(NamedTuple):
    """One way in which a suite calls a class. `owner` is set for a constructor or factory."""

    class_name: str
    owner: str | None
    name: str
    type_arguments: tuple[Type, ...]
    arguments: tuple[Type | None, ...]
    result: Type | None
    """`void` where the result is discarded; `None` where it is used, but its type not written."""
