"""The tree-sitter parser, and the few questions that every reader of its trees asks."""

from collections.abc import Iterator

import tree_sitter_java
from tree_sitter import Language, Node, Parser

_PARSER = Parser(Language(tree_sitter_java.language()))
COMMENTS = ("line_comment", "block_comment")


def parse(source: bytes) -> Node:
    return _PARSER.parse(source).root_node


def parts(node: Node) -> list[Node]:
    """The named children of `node`, without comments."""
    return [child for child in node.named_children if child.type not in COMMENTS]


def field(node: Node, name: str) -> Node:
    """A child that the grammar requires."""
    child = node.child_by_field_name(name)
    if child is None:
        raise ValueError(f"{node.type} has no {name}")
    return child


def descendants(node: Node) -> Iterator[Node]:
    """`node` and the named nodes under it, in source order, however deep they nest."""
    pending = [node]
    while pending:
        current = pending.pop()
        yield current
        pending.extend(reversed(current.named_children))


def first_error(node: Node) -> Node:
    """The first place under `node` that did not parse."""
    while not node.is_error and (inner := next((c for c in node.children if c.has_error), None)):
        node = inner
    return node


def text(node: Node, source: bytes) -> str:
    return source[node.start_byte : node.end_byte].decode(errors="replace")
