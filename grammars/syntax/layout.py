"""Find where the tests of a machine-written file stand, without parsing their bodies.

Text search only proposes where bodies end. tree-sitter must confirm the rest of the file as a
class with those very tests. Each body can then be read without the others: by the shortcut, or,
if it is broken, by a parse of its own.
"""

import heapq
import re
from bisect import bisect
from collections.abc import Callable, Iterator
from typing import NamedTuple

from tree_sitter import Node

from grammars.syntax import cst, outline
from grammars.syntax.decoding import is_text
from grammars.syntax.scope import Scope

TO_SHAPE = bytes.maketrans(b"0123456789", b"1" * 10)
"""The shape of a text has every digit made 1. Digits do not change how it parses."""

_OPENING = re.compile(rb"public void (test\w*)\(\)(?: throws \w+)? \{\n")
_BEFORE_OPENING = re.compile(rb"([ \t]*)(?:@Test )?")
_BETWEEN_TESTS = re.compile(rb"\s*\}\s*(?:@Test\s*)?public void \w+\(\)(?: throws \w+)? \{\n")
_COMMENT_OR_LITERAL = re.compile(
    rb'''/\*.*?\*/|"""(?:\\.|[^\\])*?"""|//[^\n]*+|"(?:\\.|[^"\\\n])*+"|'(?:\\.|[^'\\\n])*+\'''',
    re.DOTALL,
)
_MOST_UNCLOSED = 5

ScopeOf = Callable[[Node, bytes], Scope | None]
"""The scope of a parsed outline; `None` if its tests cannot be read without the rest."""


class Body(NamedTuple):
    """A test's text, from after the line of its name to the line of its closing brace."""

    name: str
    start: int
    end: int
    is_regular: bool = True
    """If not, it runs on over what does not parse: to a later test's end, or to the file's."""
    heading: int = 0
    """Where its annotations start."""
    line: int = 0
    expects_exception: bool = False


class Layout(NamedTuple):
    scope: Scope
    bodies: list[Body]


class _Skeleton(NamedTuple):
    """The file without its bodies, in which one test stands for all with a like heading."""

    text: bytes
    braces: list[int]
    """For each body, the brace that opens the test which stands for it."""


def find_layout(source: bytes, scope_of: ScopeOf) -> Layout | None:
    """`None` if decoded source is not laid out as expected, and must be parsed whole."""
    bodies = list(_proposed(source))
    if not bodies:
        return None
    text, braces = _skeleton(source, bodies)
    if len(text) > cst.MAX_BYTES or not is_text(text):
        return None
    if (root := cst.parse(text)).has_error:
        bodies = _joined_over_errors(source, bodies)
        text, braces = _skeleton(source, bodies)
        if (root := cst.parse(text)).has_error:
            return None
    headings = {h.body.start_byte: h for h in outline.headings(root, text)}
    if headings.keys() != set(braces) or (scope := scope_of(root, text)) is None:
        return None
    placed, line, counted = [], 0, 0
    for body, brace in zip(bodies, braces, strict=True):
        line, counted = line + source.count(b"\n", counted, body.start), body.start
        heading = headings[brace]
        first = body.start - (brace + len(b"{\n") - heading.method.start_byte)
        placed.append(
            body._replace(heading=first, line=line, expects_exception=heading.expects_exception)
        )
    return Layout(scope, placed)


def _proposed(source: bytes) -> Iterator[Body]:
    """Propose that a test's body runs to the next brace that is indented like its heading."""
    quoted, at = _quoted(source), 0
    while opening := _OPENING.search(source, at):
        at = opening.end()
        line = source.rfind(b"\n", 0, opening.start()) + 1
        before = _BEFORE_OPENING.fullmatch(source, line, opening.start())
        if before is None or bisect(quoted, line) % 2:
            continue
        closing = b"\n%b}" % before[1]
        at = source.find(closing, at - 1) + 1
        while at and (edges := bisect(quoted, at)) % 2:
            at = source.find(closing, quoted[edges]) + 1
        yield Body(opening[1].decode(), opening.end(), at or len(source), is_regular=at > 0)
        if not at:
            return


def _quoted(source: bytes) -> list[int]:
    """Where block comments and text blocks start and end, in turn. Only they span lines."""
    edges: list[int] = []
    at, unclosed = 0, 0
    openers = (map(re.Match.start, re.finditer(mark, source)) for mark in (rb"/\*", b'"""'))
    for opener in heapq.merge(*openers):
        at = max(at, source.rfind(b"\n", at, opener))
        while at <= opener and (token := _COMMENT_OR_LITERAL.search(source, at)):
            at = token.end()
            if token[0].startswith((b"/*", b'"""')):
                edges += token.span()
            elif token.start() >= opener:
                unclosed += 1
        if at <= opener or unclosed > _MOST_UNCLOSED:  # Each costs a search of all the rest.
            break
    return edges


def _skeleton(source: bytes, bodies: list[Body]) -> _Skeleton:
    text = bytearray()
    braces: list[int] = []
    brace_of_shape: dict[bytes, int] = {}
    end = 0
    for body in bodies:
        gap, end = source[end : body.start], body.end
        brace = len(text) + len(gap) - len(b"{\n")
        if braces and _BETWEEN_TESTS.fullmatch(gap):
            brace = brace_of_shape.setdefault(gap.translate(TO_SHAPE), brace)
        if brace >= len(text):
            text += gap
        braces.append(brace)
    return _Skeleton(bytes(text) + (source[end:] or b"}}"), braces)


def _joined_over_errors(source: bytes, bodies: list[Body]) -> list[Body]:
    """Make what does not parse between two bodies, or after the last, a part of the one before."""
    joined = bodies[:1]
    for body in bodies[1:]:
        gap = source[joined[-1].end : body.start]
        if _BETWEEN_TESTS.fullmatch(gap) or _parses_after_body(gap + b"}}"):
            joined.append(body)
        else:
            joined[-1] = joined[-1]._replace(end=body.end, is_regular=False)
    if not _parses_after_body(source[joined[-1].end :]):
        joined[-1] = joined[-1]._replace(end=len(source), is_regular=False)
    return joined


def _parses_after_body(text: bytes) -> bool:
    return not cst.parse(b"class A { void a() {" + text).has_error
