"""The first line of a written test class, by which ESG knows its own files."""

import hashlib
import os
import re
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from grammars.errors import EsgError
from grammars.syntax.lexing import LITERAL
from normalizer.results.output import check_folder

_START = "// Written by `esg tests`, which may replace this file unless you"
_LINE = re.compile(rf"{_START} (?:delete this line\.|edit it\.(?: (\w+)-(\w+))?)")
"""The first form is that of files without a hash."""
_LITERAL_OR_SPACE = re.compile(rf"({LITERAL.decode()})|[\s\ufeff]+")

FROM_SOURCE, FROM_CLASSPATH = "s", "c"


class Stamp(NamedTuple):
    is_edited: bool
    origin: str
    """Where the class came from, and then a hash of all that decided the search; or nothing."""


def stamped(text: str, origin: str) -> str:
    """The first line of `text` is empty."""
    return f"{_START} edit it. {_hash_of_code(text)}-{origin}{text}"


def stamp_of(text: str) -> Stamp | None:
    """`None` unless ESG wrote it."""
    if not (line := _LINE.search(text)):
        return None
    is_edited = line[1] != _hash_of_code(text.replace(line[0], "", 1))
    return Stamp(is_edited and "delete" not in line[0], line[2] or "")


def is_same_code(one: str, other: str) -> bool:
    """Apart from their first lines."""
    return _hash_of_code(_LINE.sub("", one, 1)) == _hash_of_code(_LINE.sub("", other, 1))


def short_hash(text: str) -> str:
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:10]


def _hash_of_code(text: str) -> str:
    """Other line ends or indentation, as from Git or a formatter, are no edit."""
    return short_hash(_LITERAL_OR_SPACE.sub(r"\1", text.replace("\r", "")))


def text_of(path: Path) -> str:
    """Nothing if it is no file that can be read."""
    with suppress(OSError):
        if path.is_file():
            return path.read_text(encoding="utf-8-sig", errors="replace")
    return ""


def check_replaceable(path: Path) -> None:
    check_folder(path.parent)
    if not os.path.lexists(path):
        return
    stamp = stamp_of(text_of(path))
    if stamp is None or stamp.is_edited:
        cause = (
            "this file has been edited, and so ESG"
            if stamp
            else "ESG did not write this file, and so"
        )
        raise EsgError(
            f"{path}: {cause} does not replace it. Rename it, or give another folder with -o."
        )
