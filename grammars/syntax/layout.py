"""Find the classes of a file and their members, without parsing any body.

Brackets tell where each member ends, and tree-sitter parses its heading. A body is parsed only
when it is asked for, so a file of any size takes little more memory than its text, and a broken
member costs only itself.
"""

from __future__ import annotations

import re
from array import array
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache, partial
from typing import NamedTuple

from grammars.syntax import cst, lexing
from grammars.syntax.cst import Parsed, TooLarge
from grammars.syntax.decoding import starts_as_text
from grammars.syntax.lexing import COMMENT, PARENTHESES, QUOTED, TO_SHAPE, WORD

CLASS = "class_declaration"
_ENUM, _ANNOTATION_TYPE = "enum_declaration", "annotation_type_declaration"
_OPENINGS = {
    CLASS: b"class A{",
    "record_declaration": b"class A{",
    _ENUM: b"enum A{;",
    "interface_declaration": b"interface A{",
    _ANNOTATION_TYPE: b"@interface A{",
}
"""For each kind of class, what its members are parsed after."""
_CONSTANTS = b"enum A{"
_CONSTRUCTORS = ("constructor_declaration", "compact_constructor_declaration")

_BETWEEN_MEMBERS = re.compile(rb"(?:[\s;]++|%b)*+" % COMMENT)
_HEADING = re.compile(rb"""(?:[^{}(;="'/]++|%b|%b|[("'/])*+""" % (QUOTED, PARENTHESES))
_OF_THE_FILE = re.compile(
    rb"(?s)import\b|(?:@.*\s)?(?:package\s[^;\"]+;|(?:open\s+)?module\s+[\w.]+\s*\{)"
)
_MEMBER_STARTS = lexing.Tokens(lexing.MEMBER_START)
_CLASS_NAMES = lexing.Tokens(rb"(?<![\w$.])(?:class|interface|enum)\s++" + WORD)
_LONGEST_CACHED = 2000
_LONGEST_NAME = 1000


@dataclass(eq=False)
class JavaClass:
    """A class, interface, enum, record or annotation type."""

    layout: Layout
    number: int
    name: str
    """Its name in its package, such as `Outer.Inner`."""
    heading: Parsed
    """Its declaration, with an empty body."""
    outer: JavaClass | None
    numbers: array[int] = field(default_factory=lambda: array("i"))
    """The places of its members among those of the file."""

    @property
    def kind(self) -> str:
        return self.heading.node.type

    def members(self) -> Iterator[Member]:
        """In source order, with its tests and its nested classes."""
        return map(self.layout.member, self.numbers)


class Member(NamedTuple):
    """Anything that a class declares. The constants of an enum are one member, an `enum_body`."""

    owner: JavaClass
    start: int
    split: int
    """Where its heading ends: at the brace of its body, or at `=` or `;`."""
    end: int
    is_broken: bool
    """Whether its heading or its braces are faulty. If not, its body still may be."""

    @property
    def source(self) -> bytes:
        """The whole file."""
        return self.owner.layout.source

    @property
    def has_body(self) -> bool:
        return self.source.startswith(b"{", self.split)

    @property
    def is_class(self) -> bool:
        return self.shape().node.type in _OPENINGS

    def heading(self) -> Parsed:
        """Its declaration with an empty body; a field's ends before its first `=`.

        Of a method whose heading is broken, it is the modifiers and the name.
        """
        text = self._heading_text()
        parsed = _parse_heading(self._opening(), text)
        return parsed if not (self.is_broken and parsed.node.has_error) else _mended(text) or parsed

    def shape(self) -> Parsed:
        """Its heading, but perhaps with other digits. What follows from it is worth caching."""
        text = self._heading_text()
        if self.is_broken or len(text) > _LONGEST_CACHED:
            return self.heading()
        shape = _parse_shape(self._opening(), text.translate(TO_SHAPE))
        return self.heading() if shape.node.has_error else shape

    def whole(self) -> Parsed:
        """Its declaration, parsed anew at each call. Raises `TooLarge`."""
        cst.check_size(self.source, self.start, self.end)
        return _parse(self._opening(), memoryview(self.source)[self.start : self.end])

    def in_file(self, offset: int) -> int:
        """The place in the file of an offset in `heading` or `whole`."""
        return max(self.start, min(self.start + offset - len(self._opening()), self.end - 1))

    def _heading_text(self) -> bytes:
        return self.source[self.start : self.split] + (b"{}" if self.has_body else b";")

    def _opening(self) -> bytes:
        owner = self.owner
        if owner is owner.layout.top and _OF_THE_FILE.match(
            self.source, self.start, self.split + 1
        ):
            return b""
        if owner.kind == _ENUM and self.split == self.start and not self.has_body:
            return _CONSTANTS
        return _OPENINGS[owner.kind]


_WIDTH = len(Member._fields)


class Layout:
    """The classes and members of decoded source, each in source order."""

    def __init__(self, source: bytes) -> None:
        self.source = source
        self.top = JavaClass(self, 0, "Unnamed", _parse(_OPENINGS[CLASS], b"class Unnamed{}"), None)
        """Holds the imports and the outermost classes, and the members of a compact source file."""
        self.classes = [self.top]
        self._rows = array("i")  # A file can have millions of members.

    def __len__(self) -> int:
        return len(self._rows) // _WIDTH

    def member(self, number: int) -> Member:
        owner, start, split, end, is_broken = self._rows[number * _WIDTH : (number + 1) * _WIDTH]
        return Member(self.classes[owner], start, split, end, bool(is_broken))

    def append(self, member: Member) -> None:
        member.owner.numbers.append(len(self))
        self._rows.extend((member.owner.number, *member[1:]))

    def set_end(self, number: int, end: int) -> None:
        self._rows[number * _WIDTH + Member._fields.index("end")] = end

    def pop(self) -> None:
        self.member(len(self) - 1).owner.numbers.pop()
        del self._rows[-_WIDTH:]


def find_layout(source: bytes) -> Layout:
    scan = _Scan(source, trusts_indentation=False)
    if scan.has_spare_brace:
        scan = _Scan(source, trusts_indentation=True)
    return scan.layout


class _Scan:
    """With `trusts_indentation`, a brace that is indented more than a class does not close it."""

    def __init__(self, source: bytes, trusts_indentation: bool) -> None:
        self.source, self.trusts_indentation = source, trusts_indentation
        self.layout = Layout(source)
        self.has_spare_brace = False
        self._owner = self.layout.top
        self._last_method = -1
        at = 0
        while (at := _end_of_match(_BETWEEN_MEMBERS, source, at)) < len(source):
            at = self._close(at) if source.startswith(b"}", at) else self._member(at)
        if self._owner.outer and not self.layout.member(len(self.layout) - 1).is_broken:
            self._add(at, at, at, is_broken=True)

    def _member(self, start: int) -> int:
        """Enter the member that starts here, and say where the scan goes on."""
        source = self.source
        split = _end_of_match(_HEADING, source, start)
        member = Member(self._owner, start, split, split, False)
        node = member.shape().node
        if self._owner.kind == _ANNOTATION_TYPE and node.type not in _OPENINGS:
            end, is_closed = lexing.end_of_declaration(source, split)  # A default may have braces.
            return self._add(start, end - is_closed, end, not is_closed)
        if node.has_error:
            if next_member := self._after_garbage(start, split):
                return self._add(start, min(split, next_member), next_member, is_broken=True)
            member = member._replace(is_broken=True)
            node = member.heading().node
        if node.type in _OPENINGS and member.has_body:
            return self._enter(member)
        if node.type in _CONSTRUCTORS and not self._is_constructor(member):
            member = member._replace(is_broken=True)  # Such as `catch (E e) {` or `else {`.
        elif node.type in ("method_declaration", *_CONSTRUCTORS):
            self._last_method = len(self.layout)
        find_end = lexing.end_of_block if member.has_body else lexing.end_of_declaration
        end, is_closed = find_end(source, split)
        return self._add(start, split, end, member.is_broken or not is_closed)

    def _is_constructor(self, member: Member) -> bool:
        node, source = member.heading()
        return cst.text(cst.field(node, "name"), source) == self._owner.name.rpartition(".")[2]

    def _after_garbage(self, start: int, split: int) -> int | None:
        """Where a member starts in what was taken for one heading, or after what is not text."""
        is_text = starts_as_text(self.source[start : start + _LONGEST_CACHED])
        found = _MEMBER_STARTS.within(self.source, start, split if is_text else len(self.source))
        later = (match.start() for match in found if match.start() > start)
        return next(later, None if is_text else len(self.source))

    def _enter(self, member: Member) -> int:
        heading, outer = member.heading(), self._owner
        name = cst.text(cst.field(heading.node, "name"), heading.source)
        if outer is not self.layout.top:
            name = f"{outer.name}.{name}"[-_LONGEST_NAME:]
        at = self._add(member.start, member.split, member.split + 1, member.is_broken)
        self._owner = JavaClass(self.layout, len(self.layout.classes), name, heading, outer)
        self.layout.classes.append(self._owner)
        self._last_method = -1
        if heading.node.type == _ENUM:
            end, _ = lexing.end_of_declaration(self.source, at, has_bodies=True)
            return self._add(at, at, end, is_broken=False)
        return at

    def _close(self, brace: int) -> int:
        outer = self._owner.outer
        if outer is None:
            self.has_spare_brace = True
            return self._add(brace, brace + 1, brace + 1, is_broken=True)
        declaration = self.layout.member(outer.numbers[-1])
        indentation = partial(lexing.indentation, self.source)
        if self.trusts_indentation and indentation(brace) > indentation(declaration.start):
            return self._add_spare_brace(brace)
        self.layout.set_end(outer.numbers[-1], brace + 1)
        self._owner, self._last_method = outer, -1
        return brace + 1

    def _add_spare_brace(self, brace: int) -> int:
        """A brace too many has ended the last method early, so all since then belongs to it."""
        if self._last_method < 0:
            return self._add(brace, brace + 1, brace + 1, is_broken=True)
        method = self.layout.member(self._last_method)
        while len(self.layout) > self._last_method:
            self.layout.pop()
        return self._add(method.start, method.split, brace + 1, is_broken=True)

    def _add(self, start: int, split: int, end: int, is_broken: bool) -> int:
        self.layout.append(Member(self._owner, start, split, end, is_broken))
        return end


def _end_of_match(pattern: re.Pattern[bytes], source: bytes, start: int) -> int:
    match = pattern.match(source, start)
    return match.end() if match else start


def _parse_heading(opening: bytes, text: bytes) -> Parsed:
    if len(text) <= _LONGEST_CACHED:
        node = _parse_shape(opening, text.translate(TO_SHAPE)).node
        if not node.has_error:
            return Parsed(node, opening + text)
    try:
        cst.check_size(text, 0, len(text))
    except TooLarge:
        text = b"?"
    return _parse(opening, text)


def _parse(opening: bytes, text: bytes | memoryview) -> Parsed:
    """The one declaration that `text` is; else a node with an error."""
    source = b"".join((opening, text, b"\n}" if opening else b""))
    node = cst.parse_java(source)
    if node.has_error:
        return Parsed(node, source)
    if opening:
        node = cst.field(node.children[0], "body")
    if opening == _OPENINGS[_ENUM]:
        node = cst.parts(node)[0]
    return Parsed(node if opening == _CONSTANTS else (cst.parts(node) or [node])[0], source)


_parse_shape = lru_cache(2000)(_parse)


def _mended(heading: bytes) -> Parsed | None:
    """What can be saved of the broken heading of a class or a method."""
    for found in _CLASS_NAMES.within(heading, 0, len(heading)):
        return _parse(_OPENINGS[CLASS], found[0] + b"{}")
    for found in _MEMBER_STARTS.within(heading, 0, len(heading)):
        return _parse(_OPENINGS[CLASS], found[0] + b"){}")
    return None
