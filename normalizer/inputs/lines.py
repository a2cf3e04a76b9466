"""Read a small file that has one entry a line, as a blacklist or a list of targets does."""

import re
from pathlib import Path
from typing import NamedTuple

from grammars.errors import EsgError
from grammars.syntax.decoding import decode_text
from normalizer.options import PathLike

_COMMENT = re.compile(r"(?:^|\s)(?:#|//).*|#(?:\s.*)?$")
"""A `#` right between two names, as in `Stack#pop`, starts none."""


class Line(NamedTuple):
    place: str
    text: str


def read_lines(path: PathLike, option: str) -> list[Line]:
    """The lines that are not empty, without their comments."""
    try:
        lines = decode_text(Path(path).read_bytes()).splitlines()
    except OSError as error:
        raise EsgError(f"{path}: cannot be read: {error.strerror}. Check {option}.") from None
    texts = (_COMMENT.sub("", line).strip() for line in lines)
    return [Line(f"{path}:{number}", text) for number, text in enumerate(texts, 1) if text]
