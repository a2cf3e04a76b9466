"""Read the tests of a Java file."""

import re
from collections.abc import Iterator
from itertools import starmap
from typing import NamedTuple

from tree_sitter import Node

from grammars.syntax import cst, outline
from grammars.syntax.conversion import MAX_NESTING, Converter, TooDeep, join
from grammars.syntax.decoding import decode
from grammars.syntax.scope import Scope
from grammars.syntax.shortcut import read_quickly
from grammars.tree import Statement, Try


class Test(NamedTuple):
    """A test method. `line` is where its name stands."""

    name: str
    line: int
    statements: tuple[Statement, ...]


class Unparsed(NamedTuple):
    """Code that could not be read: one test, or, where `test` is empty, a part outside any."""

    test: str
    line: int
    cause: str


_METHOD_START = re.compile(
    rb"(?:@[\w.]{1,99}(?:\([^()]{0,200}\))?\s{1,99}){0,9}(?:public\s{1,99})?"
    rb"\bvoid\s{1,99}([\w$\x80-\xff]{1,999})\s{0,99}\("
)


def read_tests(
    data: bytes, mentioning: str = "", known: tuple[str, ...] = (), tails: bool = True
) -> Iterator[Test | Unparsed]:
    """The tests of a file, in order, and what in it does not parse.

    A test whose text lacks the word `mentioning` cannot call a method of that name, and comes
    without its statements. Without `tails`, what follows the last mention may be left out
    too. For `known`, see `Scope`.
    """
    source = decode(data)
    if source.count(b"\0", 0, 4000) > 20:
        yield Unparsed("", 1, "this is not a text file")
        return
    word = re.compile(re.escape(mentioning.encode()) + rb"(?![\w$])" if mentioning else b"")
    quick = read_quickly(source, word, known, tails)
    yield from parse_whole(source, word, known) if quick is None else starmap(_test, quick)


def parse_whole(
    source: bytes, word: re.Pattern[bytes], known: tuple[str, ...]
) -> Iterator[Test | Unparsed]:
    """Read decoded source by giving all of it to tree-sitter."""
    root = cst.parse(source)
    scope = outline.scope_of(root, source, known)
    if root.has_error:
        yield from _recover(root, source, scope, word)
        return
    line, counted = 1, 0
    for heading in outline.headings(root, source):
        line, counted = line + source.count(b"\n", counted, heading.offset), heading.offset
        yield _convert(heading, line, source, scope, word)


def _convert(
    heading: outline.Heading, line: int, source: bytes, scope: Scope, word: re.Pattern[bytes]
) -> Test | Unparsed:
    if not word.search(source, heading.body.start_byte, heading.body.end_byte):
        return Test(heading.name, line, ())
    try:
        statements = join(Converter(source, scope).block(heading.body))
    except TooDeep:
        return Unparsed(heading.name, line, f"code nests deeper than the limit of {MAX_NESTING}")
    return _test(heading.name, line, heading.expects_exception, statements)


def _test(name: str, line: int, expects_exception: bool, statements: tuple[Statement, ...]) -> Test:
    if expects_exception and statements:
        statements = (*statements[:-1], Try(statements[-1:], fails=True))
    return Test(name, line, statements)


def _recover(
    root: Node, source: bytes, scope: Scope, word: re.Pattern[bytes]
) -> Iterator[Test | Unparsed]:
    """Parse each method alone, since one stray brace or quote can swallow all that follow it."""
    starts = [m for m in _METHOD_START.finditer(source) if not _is_quoted(root, m.start(1))]
    ends = [match.start() for match in starts[1:]] + [len(source)]
    line, counted, blamed = 1, 0, False
    for start, end in zip(starts, ends, strict=False):
        line, counted = line + source.count(b"\n", counted, start.start()), start.start()
        piece, name = source[start.start() : end], start[1].decode(errors="replace")
        parsed = cst.parse(piece)
        method = _leading_method(parsed)
        if method is not None:
            for heading in outline.headings(parsed, piece):
                if heading.offset < method.end_byte:
                    at = line + piece.count(b"\n", 0, heading.offset)
                    yield _convert(heading, at, piece, scope, word)
        else:
            is_test = name.startswith("test") or b"Test" in piece[: start.start(1) - start.start()]
            yield _syntax_error(name if is_test else "", parsed, piece, line)
            blamed = True
    if not blamed:
        yield _syntax_error("", root, source, 1)


def _leading_method(parsed: Node) -> Node | None:
    """The method that a piece starts with, if it is whole and no stray brace ends it early."""
    method, *rest = cst.parts(parsed) or [parsed]
    if method.type != "method_declaration" or method.has_error:
        return None
    statements = ("expression_statement", "try_statement")
    return None if any(node.type in statements for node in rest) else method


def _is_quoted(root: Node, offset: int) -> bool:
    """Whether `offset` lies in a comment, a text block, or a string that ends on its line."""
    node = root.descendant_for_byte_range(offset, offset + 1)
    if node is not None and node.type == "string_fragment":
        return node.start_point[0] == node.end_point[0]
    return node is not None and node.type in (*cst.COMMENTS, "multiline_string_fragment")


def _syntax_error(test: str, root: Node, source: bytes, first_line: int) -> Unparsed:
    error = cst.first_error(root)
    line = first_line + source.count(b"\n", 0, error.start_byte)
    if error.is_missing:
        return Unparsed(test, line, f"syntax error: '{error.type}' is missing")
    excerpt = source[error.start_byte : error.start_byte + 40].partition(b"\n")[0]
    return Unparsed(test, line, f"syntax error at '{excerpt.decode(errors='replace').strip()}'")
