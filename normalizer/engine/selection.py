"""Select the methods that a generator builds its objects with."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from grammars.errors import EsgError
from grammars.models.model import Method, Model
from grammars.models.operations import Effect, Role
from grammars.syntax.decoding import decode_text
from normalizer.engine.sources import PathLike


def builders_of(model: Model, blacklist: Sequence[str] = ()) -> list[Method]:
    """The selected methods that can give a scenario something, and that `count` can follow."""
    return [
        method
        for method in model.methods
        if helps(method, blacklist)
        and not (method.leaves_elements or method.since)
        and method.does
        and not any(p.role is Role.OTHER and p.type.arguments for p in method.parameters)
    ]


def helps(method: Method, blacklist: Iterable[str]) -> bool:
    """Whether a method helps to fill its container: it is not pure, and cannot shrink it."""
    is_listed = any(
        fragment in method.signature.partition("(")[0]
        or ("(" in fragment and fragment in method.signature)
        for fragment in blacklist
    )
    return method.effect in (Effect.GROWS, Effect.CHANGES) and not is_listed


def read_blacklist(path: PathLike | None) -> list[str]:
    """One fragment of a name a line. Empty lines and those that start with `#` say nothing."""
    if path is None:
        return []
    try:
        lines = map(str.strip, decode_text(Path(path).read_bytes()).splitlines())
    except OSError as error:
        raise EsgError(f"{path}: cannot be read: {error.strerror}. Check --blacklist.") from None
    return [line for line in lines if line and not line.startswith("#")]
