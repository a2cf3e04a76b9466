"""Read a machine-written test without parsing most of it. This is ESG's only shortcut.

Randoop repeats itself: a million lines have a few thousand *shapes*, where a line's shape is the
line with every digit made 1. Digits do not change how a line parses, so tree-sitter parses each
shape once, and its tree serves every line of that shape, at the same byte offsets.

Text search only proposes where statements end. tree-sitter must confirm each piece as whole
statements. Pieces that each parse whole also parse, one after the other, to the same statements.
On any doubt the answer is `None`, and the caller parses the test.
"""

import re
from collections.abc import Callable
from functools import lru_cache, partial
from itertools import chain, compress, pairwise

from tree_sitter import Node

from grammars.syntax import cst
from grammars.syntax.conversion import Converter, Piece
from grammars.syntax.lexing import TO_SHAPE, ends_of_statements
from grammars.syntax.scope import Scope
from grammars.syntax.type_conversion import TooDeep
from grammars.tree import CACHE_SIZE

_CONTINUES = re.compile(rb"\s*(?:/\*.*\*/\s*)?(?:else|catch|finally)\b")
_MOST_LINES = 12
_MOST_BYTES = 2000
_MOST_SHAPES = 12_000


class _Unsure(Exception):
    """The test is not as the shortcut expects."""


def read_quickly(text: bytes, scope: Scope, wanted: int) -> list[Piece] | None:
    """The statements that start in the first `wanted` bytes, or a few more; `None` if unsure."""
    if text.find(b"\n", 0, _MOST_BYTES) < 0:
        text, wanted = _a_line_each(text), wanted and 2 * len(text)
    shapes = text.translate(TO_SHAPE).split(b"\n")
    try:
        return _pieces(text, shapes, scope, wanted and text.count(b"\n", 0, wanted) + 1)
    except (_Unsure, TooDeep):
        return None


def _a_line_each(text: bytes) -> bytes:
    ends = (0, *ends_of_statements(text, 0, len(text)))
    return b"\n".join(text[start:end] for start, end in pairwise(ends))


def _pieces(text: bytes, shapes: list[bytes], scope: Scope, wanted: int) -> list[Piece]:
    """Confirm that `text` parses, and convert the statements that start in its `wanted` lines."""
    matters = _matters_in_detail if scope.is_detailed else _matters
    verdicts = [*map(matters, shapes[:wanted]), *map(_is_whole, shapes[wanted:])]
    lines = text.split(b"\n") if wanted else []
    start = 0
    while (start := _next_open(verdicts, start)) >= 0:
        end = _end_of_statement(shapes, start)
        verdicts[start:end] = [start < wanted] + [False] * (end - start - 1)
        if start < wanted:
            lines[start] = b"\n".join(lines[start:end])
    chosen = list(compress(lines, verdicts))
    # The cache is bounded in entries, so what is long stays out of it.
    is_long = max(map(len, chosen), default=0) > _MOST_BYTES
    convert = partial(_convert, scope) if is_long else _converter(scope)
    return list(chain.from_iterable(map(convert, chosen)))


def _next_open(verdicts: list[bool | None], start: int) -> int:
    try:
        return verdicts.index(None, start)
    except ValueError:
        return -1


def _end_of_statement(shapes: list[bytes], start: int) -> int:
    """Where a statement of several lines ends: soon, or else with the body."""
    depth = 0
    for end in range(start + 1, min(start + _MOST_LINES, len(shapes))):
        depth += shapes[end - 1].count(b"{") - shapes[end - 1].count(b"}")
        if depth == 0 and _parsed(b"\n".join(shapes[start:end])):
            return end
    if _parsed(b"\n".join(shapes[start:])) is None:
        raise _Unsure
    return len(shapes)


@lru_cache(CACHE_SIZE)
def _matters(shape: bytes) -> bool | None:
    """Whether lines of this shape give any statement; `None` if they are not whole statements."""
    block = _parsed(shape)
    return None if block is None else bool(Converter(b"{" + shape, Scope()).block(block))


@lru_cache(CACHE_SIZE)
def _matters_in_detail(shape: bytes) -> bool | None:
    return None if _parsed(shape) is None else True


@lru_cache(CACHE_SIZE)
def _is_whole(shape: bytes) -> bool | None:
    """Like `_matters`, for a line that is not wanted, where nothing does."""
    return None if _parsed(shape) is None else False


def _parsed(shape: bytes) -> Node | None:
    """The block that `shape` makes between braces, if it is whole statements and nothing else."""
    return (_parse_block if len(shape) > _MOST_BYTES else _cached_block)(shape)


def _parse_block(shape: bytes) -> Node | None:
    root = cst.parse(b"{%b\n}" % shape)
    if root.has_error or root.named_child_count != 1 or _CONTINUES.match(shape):
        return None
    return root.named_children[0]


_cached_block = lru_cache(_MOST_SHAPES)(_parse_block)


@lru_cache(4)
def _converter(scope: Scope) -> Callable[[bytes], list[Piece]]:
    """`_convert` for one scope, which converts a repeated line once."""
    return lru_cache(CACHE_SIZE)(partial(_convert, scope))


def _convert(scope: Scope, lines: bytes) -> list[Piece]:
    block = _parsed(lines.translate(TO_SHAPE))
    assert block is not None
    return Converter(b"{" + lines, scope).block(block)
