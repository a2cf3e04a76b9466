"""Convert tree-sitter's types into the tree."""

from functools import lru_cache
from typing import Final

from tree_sitter import Node

from grammars.syntax.cst import field, parts
from grammars.syntax.scope import Scope
from grammars.tree import CACHE_SIZE, Type

MAX_NESTING: Final = 100


class TooDeep(Exception):
    """Code nests deeper than `MAX_NESTING`."""


@lru_cache(4)
def _types_by_text(_: Scope) -> dict[bytes, Type]:
    """A suite spells a few long types over and over."""
    return {}


class TypeConverter:
    def __init__(self, source: bytes, scope: Scope) -> None:
        self.source = source
        self.scope = scope
        self.types = _types_by_text(scope)

    def type(self, node: Node, depth: int = 0) -> Type:
        text = self.source[node.start_byte : node.end_byte]
        if text not in self.types:
            if len(self.types) > CACHE_SIZE:
                self.types.clear()
            self.types[text] = self._type(node, depth)
        return self.types[text]

    def _type(self, node: Node, depth: int) -> Type:
        if depth > MAX_NESTING:
            raise TooDeep
        match node.type:
            case "generic_type":
                base, arguments = parts(node)
                types = tuple([self.type(argument, depth + 1) for argument in parts(arguments)])
                return Type(self.type(base, depth + 1).name, types)
            case "array_type":
                element = self.type(field(node, "element"), depth + 1)
                return self.with_dimensions(element, field(node, "dimensions"))
            case "annotated_type":
                return self.type(parts(node)[-1], depth + 1)
            case "wildcard":
                keywords = [c.type for c in node.children if c.type in ("extends", "super")]
                bounds = tuple(self.type(parts(node)[-1], depth + 1) for _ in keywords)
                return Type(" ".join(["?", *keywords]), bounds)
        name = self.text(node)
        if not name.replace(".", "").isidentifier():  # Spaces, comments or an outer type's <>.
            name = ".".join(map(self.text, _words(node))) or name
        return dict(self.scope.bindings).get(name) or Type(self.scope.qualify(name))

    @staticmethod
    def with_dimensions(type: Type, brackets: Node | None) -> Type:
        if brackets is None:
            return type
        added = sum(child.type == "[" for child in brackets.children)
        return type._replace(dimensions=type.dimensions + added)

    def text(self, node: Node) -> str:
        return self.source[node.start_byte : node.end_byte].decode(errors="replace")


def _words(node: Node) -> list[Node]:
    """The parts of a dotted name, without those of its type arguments."""
    words, pending = [], [node]
    while pending:
        part = pending.pop()
        if part.type == "type_identifier":
            words.append(part)
        elif part.type != "type_arguments":
            pending += reversed(part.named_children)
    return words
