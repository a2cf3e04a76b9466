"""The classes of a file and their members, each of which is parsed only when it is asked for.

So a file of any size takes little more memory than its text, and a broken member costs only itself.
"""

from __future__ import annotations

import re
import sys
from array import array
from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from heapq import merge
from itertools import repeat
from operator import attrgetter
from typing import NamedTuple

from grammars.syntax import cst, lexing
from grammars.syntax.cst import Parsed, TooLarge
from grammars.syntax.lexing import TO_SHAPE, WORD

CLASS, INTERFACE, _FILE = "class_declaration", "interface_declaration", "program"
ENUM, RECORD = "enum_declaration", "record_declaration"
ANNOTATION_TYPE = "annotation_type_declaration"
_OPENINGS = {
    CLASS: b"class A{",
    RECORD: b"class A{",
    ENUM: b"enum A{;",
    INTERFACE: b"interface A{",
    ANNOTATION_TYPE: b"@interface A{",
}
"""For each kind of class, what its members are parsed after."""
_CONSTANTS = b"enum A{"
KINDS_OF_CLASS = frozenset(_OPENINGS)

_OF_THE_FILE = re.compile(
    rb"(?s)import\b|(?:@.*\s)?(?:package\s[^;\"]+;|(?:open\s+)?module\s+[\w.]+\s*\{)"
)
_CLASS_NAMES = lexing.Tokens(rb"(?<![\w$.])(?:class|interface|enum)\s++" + WORD)
_LONGEST_CACHED = 2000
_ROW = 4
"""A member is stored as its four numbers, since a file can have millions."""


@dataclass(eq=False)
class JavaClass:
    """A class, interface, enum, record or annotation type."""

    source: bytes = field(repr=False)
    """The whole file."""
    name: str
    """Its name in its package, such as `Outer.Inner`."""
    heading: Parsed
    """Its declaration, with an empty body."""
    outer: JavaClass | None
    place: int = 0
    """Its number among the members of `outer`."""
    _rows: array[int] = field(default_factory=lambda: array("i"), repr=False)

    @cached_property
    def kind(self) -> str:
        """The type of its declaration's node, or `program` for `Layout.top`."""
        return self.heading.node.type if self.outer else _FILE

    def members(self, start: int = 0, end: int = sys.maxsize) -> Iterator[Member]:
        """Those that start between two offsets, in order, with its tests and its nested classes."""
        starts = self._rows[::_ROW]
        rows = self._rows[bisect_left(starts, start) * _ROW : bisect_left(starts, end) * _ROW]
        *offsets, are_broken = (rows[column::_ROW] for column in range(_ROW))
        return map(Member, repeat(self.source), repeat(self), *offsets, map(bool, are_broken))

    @property
    def count(self) -> int:
        return len(self._rows) // _ROW

    def member(self, number: int) -> Member:
        start, split, end, is_broken = self._rows[number * _ROW : (number + 1) * _ROW]
        return Member(self.source, self, start, split, end, bool(is_broken))

    def put(self, number: int, member: Member) -> None:
        """Make `member` the one of this number, and the last."""
        del self._rows[number * _ROW :]
        self._rows.extend((member.start, member.split, member.end, member.is_broken))


class Member(NamedTuple):
    """Anything that a class declares. The constants of an enum are one member, an `enum_body`."""

    source: bytes
    """The whole file."""
    owner: JavaClass
    start: int
    split: int
    """Where its heading ends: at the brace of its body, or at `=` or `;`."""
    end: int
    is_broken: bool
    """Whether its heading or its braces are faulty. If not, its body still may be."""

    @property
    def has_body(self) -> bool:
        return self.source.startswith(b"{", self.split)

    @property
    def is_class(self) -> bool:
        return self.shape().node.type in KINDS_OF_CLASS

    def heading(self) -> Parsed:
        """Its declaration with an empty body; a field's ends before its first `=`.

        Of a method whose heading is broken, it is the modifiers and the name.
        """
        text = self.source[self.start : self.split + 1]
        is_short = len(text) <= _LONGEST_CACHED
        if is_short and (shape := _shape(self.owner.kind, text.translate(TO_SHAPE))):
            own = _opening(self.owner.kind, text) + text[:-1]
            return Parsed(shape.node, own + shape.source[len(own) :])
        parsed = _parse_heading(self.owner.kind, text)
        return (self.is_broken and parsed.node.has_error and _mended(text)) or parsed

    def shape(self) -> Parsed:
        """Its heading, but perhaps with other digits. What follows from it is worth caching."""
        if self.split - self.start >= _LONGEST_CACHED:
            return self.heading()
        text = self.source[self.start : self.split + 1]
        return _shape(self.owner.kind, text.translate(TO_SHAPE)) or self.heading()

    def whole(self) -> Parsed:
        """Its declaration, parsed anew at each call. Raises `TooLarge`."""
        cst.check_size(self.source, self.start, self.end)
        return _parse(self._opening(), memoryview(self.source)[self.start : self.end])

    def in_file(self, offset: int) -> int:
        """The place in the file of an offset in `heading` or `whole`."""
        return max(self.start, min(self.start + offset - len(self._opening()), self.end - 1))

    def _opening(self) -> bytes:
        return _opening(self.owner.kind, self.source[self.start : self.split + 1])


class Layout:
    """The classes of decoded source, outer ones first. `scanning.find_layout` fills it."""

    def __init__(self, source: bytes) -> None:
        self.source = source
        self.top = JavaClass(source, "Unnamed", _parse(_OPENINGS[CLASS], b"class Unnamed{}"), None)
        """Holds the imports and the outermost classes, and the members of a compact source file."""
        self.classes = [self.top]

    def members(self, part: int = 0, parts: int = 1) -> Iterator[Member]:
        """Those of all classes in source order; or those in one of equal shares of the source."""
        start, end = ((len(self.source) + 1) * n // parts for n in (part, part + 1))
        return merge(*(one.members(start, end) for one in self.classes), key=attrgetter("start"))


def _opening(kind: str, heading: bytes) -> bytes:
    """What a member of this kind of class is parsed after."""
    if kind == _FILE:
        return b"" if _OF_THE_FILE.match(heading) else _OPENINGS[CLASS]
    is_empty = len(heading) == 1 and heading != b"{"
    return _CONSTANTS if kind == ENUM and is_empty else _OPENINGS[kind]


def _parse_heading(kind: str, heading: bytes) -> Parsed:
    """`heading` ends in the mark at `Member.split`."""
    try:
        cst.check_size(heading, 0, len(heading))
    except TooLarge:
        heading = b"?" + heading[-1:]
    ending = b"{}" if heading.endswith(b"{") else b";"
    return _parse(_opening(kind, heading), heading[:-1] + ending)


@lru_cache(2000)
def _shape(kind: str, shape: bytes) -> Parsed | None:
    """`None` if it does not parse, which a heading with its own digits may: `0x1` does."""
    parsed = _parse_heading(kind, shape)
    return None if parsed.node.has_error else parsed


def _parse(opening: bytes, text: bytes | memoryview) -> Parsed:
    """The one declaration that `text` is; else a node with an error."""
    source = b"".join((opening, text, b"\n}" if opening else b""))
    node = cst.parse_java(source)
    if node.has_error:
        return Parsed(node, source)
    if opening:
        node = cst.field(node.children[0], "body")
    if opening == _OPENINGS[ENUM]:
        node = cst.parts(node)[0]
    return Parsed(node if opening == _CONSTANTS else (cst.parts(node) or [node])[0], source)


def _mended(heading: bytes) -> Parsed | None:
    """What can be saved of the broken heading of a class or a method."""
    for found in _CLASS_NAMES.within(heading, 0, len(heading)):
        return _parse(_OPENINGS[CLASS], found[0] + b"{}")
    for found in lexing.MEMBER_STARTS.within(heading, 0, len(heading)):
        return _parse(_OPENINGS[CLASS], found[0] + b"){}")
    return None
