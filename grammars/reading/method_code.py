"""Answer a few questions about the body of a class's method. It is parsed only when asked."""

from collections.abc import Iterator
from typing import NamedTuple

from tree_sitter import Node

from grammars.reading.bodies import parse_member
from grammars.reading.layout import Member
from grammars.syntax import cst


class MethodCode(NamedTuple):
    member: Member

    def always_throws(self) -> bool:
        """As a method does that its class does not support."""
        member = self.member
        if member.source.find(b"throw", member.split, member.end) < 0:
            return False
        body, _ = self._body()
        return body is not None and [part.type for part in cst.parts(body)] == ["throw_statement"]

    def array_lengths(self) -> Iterator[str]:
        """Each `n` of a `new T[n]` or a `new T[n + 1]`."""
        body, source = self._body()
        for node in cst.descendants(body) if body else ():
            if node.type == "dimensions_expr":
                yield cst.text(cst.parts(node)[-1], source).partition("+")[0].strip()

    def uses_only_static_fields(self) -> bool:
        """Whether it uses such a field of its class, and no field or method of its object."""
        fields, (body, source) = dict(self._fields_of_class()), self._body()
        used = set()
        for node in cst.descendants(body) if body else ():
            is_call = node.type == "method_invocation"
            if node.type == "super" or (is_call and not node.child_by_field_name("object")):
                return False
            if node.type == "identifier":
                used.add(fields.get(cst.text(node, source)))
        return True in used and False not in used

    def _fields_of_class(self) -> Iterator[tuple[str, bool]]:
        """The name of each field of its class, and whether that is static."""
        for member in self.member.owner.members():
            if member.heading().node.type == "field_declaration":
                (node, source), _ = parse_member(member)
                is_static = any(part.type == "static" for part in node.children[0].children)
                for named in node.children_by_field_name("declarator"):
                    yield cst.text(cst.field(named, "name"), source), is_static

    def _body(self) -> tuple[Node | None, bytes]:
        (node, source), unread = parse_member(self.member)
        return None if unread else node.child_by_field_name("body"), source
