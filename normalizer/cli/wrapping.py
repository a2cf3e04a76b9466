"""Break a line for a terminal between words, and keep a table's last column together."""

import re
from collections.abc import Callable, Iterator

_PATH_WITH_SPACES = r"\S*[/\\]\S*(?:(?: [^\s:,;]+){0,2}? \S*(?:[/\\]|\.java)\S*)+"
_WORD = re.compile(rf"( *)({_PATH_WITH_SPACES}|\S+)")
_INDENT = 2


def wrapped(text: str, width: int, measure: Callable[[str], int] = len) -> list[str]:
    """The lines of `text`. A word or path wider than `width` stays whole, on a line of its own."""
    if measure(text) <= width:
        return [text]
    indent, lines = _hanging_indent(text, width), [""]
    for spaces, word in _words(text, width):
        if not lines[-1] or measure(lines[-1] + spaces + word) <= width:
            lines[-1] += spaces + word
        else:
            lines.append(" " * min(indent, width - measure(word)) + word)
    return lines


def _hanging_indent(text: str, width: int) -> int:
    """Two spaces or more start a column. One that would be too narrow is not kept."""
    columns = [gap.end() for gap in re.finditer(r"  +", text) if gap.end() <= width * 2 // 3]
    return max(columns, default=_INDENT)


def _words(text: str, width: int) -> Iterator[tuple[str, str]]:
    """Each word with the spaces before it. A list that is too wide breaks after its commas."""
    for spaces, word in _WORD.findall(text):
        is_list = len(word) > width and not re.search(r"[/\\]", word)
        first, *rest = re.split(r"(?<=,)(?=.)", word) if is_list else [word]
        yield spaces, first
        yield from (("", item) for item in rest)
