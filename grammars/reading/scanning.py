"""Find the classes of a file and their members, whatever its layout and its errors.

Brackets tell where each member ends, and tree-sitter parses its heading. No body is parsed.
"""

import re
from functools import partial

from grammars.reading.layout import ANNOTATION_TYPE, ENUM, KINDS_OF_CLASS, JavaClass, Layout, Member
from grammars.syntax import cst, lexing
from grammars.syntax.decoding import starts_as_text
from grammars.syntax.lexing import COMMENT, PARENTHESES, QUOTED

_BETWEEN_MEMBERS = re.compile(rb"(?:[\s;]++|%b)*+" % COMMENT)
_HEADING = re.compile(rb"""(?:[^{}(;="'/]++|%b|%b|[("'/])*+""" % (QUOTED, PARENTHESES))
_CONSTRUCTORS = ("constructor_declaration", "compact_constructor_declaration")
_LONGEST_NAME = 1000
_SAMPLE = 2000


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
        self._is_last_broken = False
        at = 0
        while (at := _end_of_match(_BETWEEN_MEMBERS, source, at)) < len(source):
            at = self._close(at) if source.startswith(b"}", at) else self._member(at)
        if self._owner.outer and not self._is_last_broken:
            self._add(at, at, at, is_broken=True)

    def _member(self, start: int) -> int:
        """Enter the member that starts here, and say where the scan goes on."""
        source = self.source
        split = _end_of_match(_HEADING, source, start)
        member = Member(self.source, self._owner, start, split, split, False)
        node = member.shape().node
        if self._owner.kind == ANNOTATION_TYPE and node.type not in KINDS_OF_CLASS:
            end, is_closed = lexing.end_of_declaration(source, split)  # A default may have braces.
            return self._add(start, end - is_closed, end, not is_closed)
        if node.has_error:
            if next_member := self._after_garbage(start, split):
                return self._add(start, min(split, next_member), next_member, is_broken=True)
            member = member._replace(is_broken=True)
            node = member.heading().node
        kind, has_body = node.type, member.has_body
        if kind in KINDS_OF_CLASS and has_body:
            return self._enter(member)
        if kind in _CONSTRUCTORS and not self._is_constructor(member):
            member = member._replace(is_broken=True)  # Such as `catch (E e) {` or `else {`.
        elif kind in ("method_declaration", *_CONSTRUCTORS):
            self._last_method = self._owner.count
        find_end = lexing.end_of_block if has_body else lexing.end_of_declaration
        end, is_closed = find_end(source, split)
        return self._add(start, split, end, member.is_broken or not is_closed)

    def _is_constructor(self, member: Member) -> bool:
        node, source = member.heading()
        return cst.text(cst.field(node, "name"), source) == self._owner.name.rpartition(".")[2]

    def _after_garbage(self, start: int, split: int) -> int | None:
        """Where a member starts in what was taken for one heading, or after what is not text."""
        is_text = starts_as_text(self.source[start : start + _SAMPLE])
        found = lexing.MEMBER_STARTS.within(
            self.source, start, split if is_text else len(self.source)
        )
        later = (match.start() for match in found if match.start() > start)
        return next(later, None if is_text else len(self.source))

    def _enter(self, member: Member) -> int:
        heading, outer = member.heading(), self._owner
        name = cst.text(cst.field(heading.node, "name"), heading.source)
        if outer is not self.layout.top:
            name = f"{outer.name}.{name}"[-_LONGEST_NAME:]
        at = self._add(member.start, member.split, member.split + 1, member.is_broken)
        self._owner = JavaClass(self.source, name, heading, outer, outer.count - 1)
        self.layout.classes.append(self._owner)
        self._last_method = -1
        if heading.node.type == ENUM:
            end, _ = lexing.end_of_declaration(self.source, at, has_bodies=True)
            return self._add(at, at, end, is_broken=False)
        return at

    def _close(self, brace: int) -> int:
        outer = self._owner.outer
        if outer is None:
            self.has_spare_brace = True
            return self._add(brace, brace + 1, brace + 1, is_broken=True)
        declaration = outer.member(self._owner.place)
        indentation = partial(lexing.indentation, self.source)
        if self.trusts_indentation and indentation(brace) > indentation(declaration.start):
            return self._add_spare_brace(brace)
        outer.put(self._owner.place, declaration._replace(end=brace + 1))
        self._owner, self._last_method = outer, -1
        return brace + 1

    def _add_spare_brace(self, brace: int) -> int:
        """A brace too many has ended the last method early, so all since then belongs to it."""
        if self._last_method < 0:
            return self._add(brace, brace + 1, brace + 1, is_broken=True)
        method = self._owner.member(self._last_method)
        self._owner.put(self._last_method, method._replace(end=brace + 1, is_broken=True))
        return brace + 1

    def _add(self, start: int, split: int, end: int, is_broken: bool) -> int:
        owner, self._is_last_broken = self._owner, is_broken
        owner.put(owner.count, Member(self.source, owner, start, split, end, is_broken))
        return end


def _end_of_match(pattern: re.Pattern[bytes], source: bytes, start: int) -> int:
    match = pattern.match(source, start)
    return match.end() if match else start
