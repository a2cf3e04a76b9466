"""Read the body of a test, however long, and say where a member does not parse."""

import re
from collections.abc import Iterator
from contextlib import suppress

from tree_sitter import Node

from grammars.reading.layout import Member
from grammars.reading.shortcut import read_quickly
from grammars.syntax import cst, lexing
from grammars.syntax.conversion import Converter, Piece, join
from grammars.syntax.cst import Parsed, TooLarge
from grammars.syntax.decoding import is_text
from grammars.syntax.scope import Scope
from grammars.syntax.summary import ANY_CALL
from grammars.tree import Opaque, Statement

MAX_STATEMENTS = 150_000
"""Of a test that is larger than `cst.MAX_BYTES`. More would not fit in memory with their trace."""

_NAME = rb"(?<![\w$])(?!\d)" + lexing.WORD
_RUN_BYTES = 1 << 18
_REPETITIVE_BYTES = 1 << 18
"""A file of this size was written by a program, so the shortcut pays."""


class Unreadable(Exception):
    """Code cannot be read, for a `cause` at an `offset` in its file."""

    def __init__(self, offset: int, cause: str) -> None:
        super().__init__(cause)
        self.offset, self.cause = offset, cause


def read_body(method: Member, scope: Scope, until: int) -> tuple[Statement, ...]:
    """The statements that start before the offset `until`, and perhaps more.

    All the others are checked for errors too. Raises `Unreadable` or `TooDeep`.
    """
    if method.is_broken:
        check(method)
    pieces: list[Piece] = []
    for start, end in _runs(method.source, method.split + 1, method.end - 1):
        pieces += _read_run(method.source, start, end, scope, max(0, until - start))
        if len(pieces) > MAX_STATEMENTS and method.end - method.start > cst.MAX_BYTES:
            cause = f"the test has more than the limit of {MAX_STATEMENTS:,} statements"
            raise Unreadable(method.start, cause)
    return join(pieces)


def _runs(source: bytes, start: int, end: int) -> Iterator[tuple[int, int]]:
    """Cut a long block between statements, into runs that are parsed one at a time."""
    if end - start > _RUN_BYTES:
        for cut in lexing.ends_of_statements(source, start, end):
            if cut - start > _RUN_BYTES:
                yield start, cut
                start = cut
    yield start, end


def _read_run(source: bytes, start: int, end: int, scope: Scope, wanted: int) -> list[Piece]:
    try:
        cst.check_size(source, start, end)
    except TooLarge:
        cause = f"a statement has more than the limit of {cst.MAX_TOKENS:,} tokens"
        raise Unreadable(start, cause) from None
    if (scope.is_generated or len(source) > _REPETITIVE_BYTES) and end - start < 2 * _RUN_BYTES:
        pieces = read_quickly(source[start:end], scope, wanted)
        if pieces is not None:
            return pieces
    text = b"".join((b"{", memoryview(source)[start:end], b"\n}"))
    _check_text(text, start)
    root = cst.parse_java(text)
    if root.has_error:
        error = cst.first_error(root)
        raise _syntax_error(error, source, min(start + error.start_byte - 1, end))
    return Converter(text, scope).block(root.children[0]) if wanted else []


def parse_member(member: Member) -> tuple[Parsed, Opaque | None]:
    """Its whole declaration; or else its heading, and what stands for the code that follows."""
    try:
        if not (member.is_broken or (whole := member.whole()).node.has_error):
            return whole, None
        construct = "code that does not parse"
    except TooLarge:
        construct = f"code of more than {cst.MAX_TOKENS:,} tokens"
    return member.heading(), unread_code(member, construct)


def unread_code(member: Member, construct: str) -> Opaque:
    """It may do anything with all that it names."""
    found = re.compile(_NAME).finditer(member.source, member.start, member.end)
    names = frozenset(name.decode(errors="replace") for name in {m[0] for m in found})
    calls = names | {ANY_CALL}
    return Opaque(construct, f"/* {construct} */", names, calls, assigns=names, is_control=True)


def check(member: Member) -> None:
    """Raise `Unreadable` if a member does not parse. One that is too large to tell may pass."""
    source, start, end = member.source, member.start, member.end
    if start == len(source):
        raise Unreadable(end - 1, "syntax error: '}' is missing")
    _check_text(source[start : min(end, start + _RUN_BYTES)], start)
    with suppress(TooLarge):
        cst.check_size(source, start, end)
        # If it is broken, a class around it would take a brace too many for its own.
        node = cst.parse_java(source[start:end]) if member.is_broken else member.whole().node
        if node.has_error:
            at = (error := cst.first_error(node)).start_byte
            raise _syntax_error(
                error, source, start + at if member.is_broken else member.in_file(at)
            )
    if member.is_broken:
        raise _syntax_error(None, source, start)


def _check_text(text: bytes, offset: int) -> None:
    if not is_text(text):
        raise Unreadable(offset, "the code holds bytes that are not text")


def _syntax_error(error: Node | None, source: bytes, offset: int) -> Unreadable:
    if error and error.is_missing:
        return Unreadable(offset, f"syntax error: '{error.type}' is missing")
    excerpt = source[offset : offset + 40].partition(b"\n")[0].decode(errors="replace")
    return Unreadable(offset, f"syntax error at '{excerpt.strip()}'")
