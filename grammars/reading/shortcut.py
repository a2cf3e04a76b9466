"""Read a machine-written test without parsing most of it. This is reading's only shortcut.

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
from itertools import accumulate, chain, compress, pairwise
from typing import TypeVar

from tree_sitter import Node

from grammars.syntax import cst
from grammars.syntax.conversion import Converter, Piece
from grammars.syntax.lexing import BLANK, TO_SHAPE, ends_of_statements
from grammars.syntax.scope import Scope
from grammars.syntax.type_conversion import TooDeep

_CONTINUES = re.compile(BLANK + rb"(?:else|catch|finally)\b")
_NUMBER = re.compile(rb"11+")
_NAME = re.compile(
    rb"(?<![\w$.\\'])(?:java\.(?:[a-z]++\.)++)?(?:[A-Z]|[a-z]++[A-Z1_])\w*+|(?<=\.)[a-z]++[A-Z]\w*+"
)
"""Names that are no keywords, and so all parse alike."""
_IDLE, _MATTERS, _OPEN = range(3)
"""The verdicts on lines: whole statements that give nothing or something, or no whole ones."""
_MOST_LINES = 12
_LONGEST_LINE = 2000
_CACHED_BYTES, _ENTRY_BYTES = 2 << 20, 30
"""The text that a cache may hold, and what an entry counts besides. Trees take 35 times that."""
_Value = TypeVar("_Value")


class _Unsure(Exception):
    """The test is not as the shortcut expects."""


def read_quickly(text: bytes, scope: Scope, wanted: int) -> list[Piece] | None:
    """The statements that start in the first `wanted` bytes, or a few more; `None` if unsure."""
    if text.find(b"\n", 0, _LONGEST_LINE) < 0:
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
    known = _matters_in_detail if scope.is_detailed or scope.own_methods else _matters
    verdicts = bytearray(map(known.__getitem__, shapes[:wanted]))
    verdicts.extend(map(_unwanted.__getitem__, shapes[wanted:]))
    lines = text.split(b"\n", wanted + _MOST_LINES) if wanted else []
    start = 0
    while (start := verdicts.find(_OPEN, start)) >= 0:
        if start >= wanted and shapes[start].strip() == b"try {":
            # Its whole statements are confirmed already. Without them, most of these are alike.
            for inner in range(start + 1, verdicts.find(_OPEN, start + 1)):
                shapes[inner] = b""
        end = _end_of_statement(shapes, start, _matters_in_detail if start < wanted else _unwanted)
        verdicts[start:end] = bytes(end - start)
        if start < wanted:
            # Each test names itself in its debug output, so converting that is never cached.
            verdicts[start] = b"debug" not in shapes[start] or known[b"\n".join(shapes[start:end])]
            lines[start] = b"\n".join(lines[start:end])
    chosen = compress(lines, verdicts)
    return list(chain.from_iterable(map(_conversions(scope).__getitem__, chosen))) if wanted else []


def _end_of_statement(shapes: list[bytes], start: int, known: dict[bytes, int]) -> int:
    """Where a statement of several lines ends: soon, or else with the body."""
    depths = accumulate(map(_braces_opened.__getitem__, shapes[start : start + _MOST_LINES]))
    for end, depth in enumerate(depths, start + 1):
        if not depth and known[b"\n".join(shapes[start:end])] != _OPEN:
            return end
    if known[b"\n".join(shapes[start:])] == _OPEN:
        raise _Unsure
    return len(shapes)


class _Cache(dict[bytes, _Value]):
    """Is asked for every line, and takes half the time of `lru_cache`. It is bounded in bytes."""

    def __init__(self, function: Callable[[bytes], _Value]) -> None:
        self.function, self.size = function, 0

    def __missing__(self, text: bytes) -> _Value:
        if self.size > _CACHED_BYTES:
            self.clear()
            self.size = 0
        value = self[text] = self.function(text)
        self.size += len(text) + _ENTRY_BYTES
        return value


@_Cache
def _braces_opened(shape: bytes) -> int:
    return shape.count(b"{") - shape.count(b"}")


@_Cache
def _matters(shape: bytes) -> int:
    """The verdict on lines of this shape."""
    if (block := _blocks[shape]) is None:
        return _OPEN
    declares = any(part.type == "local_variable_declaration" for part in block.named_children)
    return _MATTERS if declares or Converter(b"{" + shape, Scope()).block(block) else _IDLE


@_Cache
def _matters_in_detail(shape: bytes) -> int:
    return _OPEN if _blocks[shape] is None else _MATTERS


@_Cache
def _unwanted(shape: bytes) -> int:
    """Like `_matters`, where nothing does. No offset is needed, so nor is the length of a name."""
    return _IDLE if _is_whole[_NAME.sub(b"A", _NUMBER.sub(b"1", shape.strip()))] else _OPEN


@_Cache
def _is_whole(shape: bytes) -> bool:
    return _parse_block(shape) is not None


def _parse_block(shape: bytes) -> Node | None:
    """The block that `shape` makes between braces, if it is whole statements and nothing else."""
    root = cst.parse(b"{%b\n}" % shape)
    if root.has_error or root.named_child_count != 1 or _CONTINUES.match(shape):
        return None
    return root.named_children[0]


_blocks = _Cache(_parse_block)


@lru_cache(4)
def _conversions(scope: Scope) -> _Cache[list[Piece]]:
    return _Cache(partial(_convert, scope))


def _convert(scope: Scope, lines: bytes) -> list[Piece]:
    block = _blocks[lines.translate(TO_SHAPE)]
    assert block is not None
    return Converter(b"{" + lines, scope).block(block)
