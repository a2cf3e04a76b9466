"""Tell which classes of a file have code of their own that a test could call."""

import re
from collections.abc import Iterator

from tree_sitter import Node

from grammars.reading.layout import CLASS, ENUM, KINDS_OF_CLASS
from grammars.syntax import cst
from grammars.syntax.decoding import decode

_COPIES_A_PARAMETER = re.compile(r"[\w$.]+\s*=\s*[\w$]+\s*;")


def classes_of(data: bytes) -> dict[str, bool]:
    """The top-level classes and the public static ones in them, each with whether it has any."""
    source = decode(data)
    return dict(_classes(cst.parts(cst.parse_java(source)), None, "", source))


def _classes(
    members: list[Node], outer: Node | None, prefix: str, source: bytes
) -> Iterator[tuple[str, bool]]:
    for node in members:
        if node.type in KINDS_OF_CLASS and (outer is None or _stands_alone(node, outer)):
            name, own = prefix + cst.text(cst.field(node, "name"), source), _members(node)
            yield name, node.has_error or any(_is_behaviour(one, node, source) for one in own)
            yield from _classes(own, node, f"{name}.", source)


def _members(declaration: Node) -> list[Node]:
    """An enum has its methods one level down."""
    parts = cst.parts(cst.field(declaration, "body"))
    rest = (cst.parts(part) for part in parts if part.type == "enum_body_declarations")
    return parts + next(rest, [])


def _stands_alone(nested: Node, outer: Node) -> bool:
    needed = {"public", "static"} if nested.type == CLASS else {"public"}
    return outer.type == "interface_declaration" or needed <= _modifiers(nested)


def _is_behaviour(member: Node, owner: Node, source: bytes) -> bool:
    body = member.child_by_field_name("body")
    if body is None or "private" in _modifiers(member):
        return False
    if member.type.endswith("constructor_declaration") and owner.type != ENUM:
        return any(
            one.type != "explicit_constructor_invocation"
            and not _COPIES_A_PARAMETER.fullmatch(cst.text(one, source))
            for one in cst.parts(body)
        )
    return member.type in ("method_declaration", "enum_constant")


def _modifiers(declaration: Node) -> set[str]:
    lists = (part for part in declaration.children if part.type == "modifiers")
    return {word.type for part in lists for word in part.children}
