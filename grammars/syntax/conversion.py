"""Convert tree-sitter's statements into the tree."""

from collections.abc import Iterable
from functools import lru_cache
from typing import Final, NamedTuple

from tree_sitter import Node

from grammars.syntax import cst, literals
from grammars.syntax.cst import field, parts
from grammars.syntax.scope import Scope
from grammars.tree import (
    CACHE_SIZE,
    NULL,
    Assert,
    Assign,
    Call,
    Cast,
    Declare,
    Evaluate,
    Expression,
    Field,
    Group,
    Literal,
    Name,
    New,
    Opaque,
    Operation,
    Statement,
    Try,
    Type,
    walk,
)

MAX_NESTING: Final = 100

_THROWS_NEXT = "this statement threw an exception"  # Randoop's comment in an error test.
_LITERALS = {
    "decimal_integer_literal": literals.read_integer,
    "hex_integer_literal": literals.read_integer,
    "octal_integer_literal": literals.read_integer,
    "binary_integer_literal": literals.read_integer,
    "decimal_floating_point_literal": literals.read_float,
    "hex_floating_point_literal": literals.read_float,
    "character_literal": literals.read_character,
    "string_literal": literals.read_string,
}
_KEYWORDS = {"true": Literal(1, "boolean"), "false": Literal(0, "boolean"), "null_literal": NULL}
_CONSTRUCTS = {
    "for_statement": "a loop",
    "enhanced_for_statement": "a loop",
    "while_statement": "a loop",
    "do_statement": "a loop",
    "if_statement": "an if statement",
    "lambda_expression": "a lambda",
    "method_reference": "a method reference",
    "class_body": "an anonymous class",
    "catch_clause": "a catch block",
    "finally_clause": "a finally block",
    "switch_expression": "a switch",
    "ternary_expression": "a conditional expression",
}


class TooDeep(Exception):
    """Code nests deeper than `MAX_NESTING`."""


class ThrowsNext(NamedTuple):
    """A comment which says that the statement after it throws."""


Piece = Statement | ThrowsNext


def join(pieces: Iterable[Piece]) -> tuple[Statement, ...]:
    """The statements among `pieces`, where each that a comment marks as throwing is a `Try`."""
    statements: list[Statement] = []
    marked = False
    for piece in pieces:
        if isinstance(piece, ThrowsNext):
            marked = True
        else:
            statements.append(Try((piece,), fails=True) if marked else piece)
            marked = False
    return tuple(statements)


class _NotModelled(Exception):
    """The tree has no node for the tree-sitter node whose type is the argument."""


@lru_cache(4)
def _types_by_text(_: Scope) -> dict[bytes, Type]:
    """A suite spells a few long types over and over."""
    return {}


class Converter:
    """Converts the statements of one source text.

    Statements that can affect nothing are left out: debug output, and assertions that call no
    method. They make up half of a Randoop suite.
    """

    def __init__(self, source: bytes, scope: Scope) -> None:
        self.source = source
        self.scope = scope
        self.types = _types_by_text(scope)

    def block(self, node: Node, depth: int = 0) -> list[Piece]:
        return [piece for child in node.named_children for piece in self.statement(child, depth)]

    def statement(self, node: Node, depth: int) -> list[Piece]:
        if depth > MAX_NESTING:
            raise TooDeep
        try:
            match node.type:
                case "local_variable_declaration":
                    return self._declarations(node, depth)
                case "expression_statement":
                    return self._expression_statement(parts(node)[0], depth)
                case "line_comment" | "block_comment":
                    return [ThrowsNext()] if _THROWS_NEXT in self._text(node) else []
                case "block":
                    return self.block(node, depth + 1)
                case "try_statement":
                    return self._try(node, depth)
                case "assert_statement":
                    return self._assertion("assert", self._each(parts(node), depth))
            raise _NotModelled(node.type)
        except _NotModelled as error:
            return self._opaque(node, error.args[0])

    def _declarations(self, node: Node, depth: int) -> list[Piece]:
        base = self.type(field(node, "type"), depth)
        declarations: list[Piece] = []
        for declarator in node.children_by_field_name("declarator"):
            type = self._with_dimensions(base, declarator.child_by_field_name("dimensions"))
            initial = declarator.child_by_field_name("value")
            value = None if initial is None else self._initializer(initial, type, depth)
            declarations.append(Declare(type, self._text(field(declarator, "name")), value))
        return declarations

    def _expression_statement(self, node: Node, depth: int) -> list[Piece]:
        if node.type == "assignment_expression" and field(node, "operator").type == "=":
            place, value = self._each([field(node, "left"), field(node, "right")], depth)
            return [Assign(place, value)]
        match value := self.expression(node, depth):
            case Call(None | Type(), name, arguments) if name.startswith(("assert", "fail")):
                return self._assertion(name, arguments)
        return [Evaluate(value)]

    def _assertion(self, name: str, operands: tuple[Expression, ...]) -> list[Piece]:
        calling = tuple(o for o in operands if any(isinstance(n, Call) for n in walk(o)))
        return [Assert(name, calling)] if calling else []

    def _try(self, node: Node, depth: int) -> list[Piece]:
        block, *handlers = parts(node)
        body = join(self.block(block, depth + 1))
        fails = bool(parts(block)) and "fail" in self._calls(parts(block)[-1])
        pieces: list[Piece] = [Try(body, fails)] if body else []
        return pieces + [piece for h in handlers for piece in self._opaque(h, h.type)]

    def _opaque(self, node: Node, kind: str) -> list[Piece]:
        found = [n for n in cst.descendants(node) if n.type == "identifier"]
        calls = self._calls(node)
        names = frozenset(map(self._text, found))
        if self._is_inert(node, names):
            return []
        declarators = node.children_by_field_name("declarator")
        declares = tuple(self._text(field(declarator, "name")) for declarator in declarators)
        construct = _CONSTRUCTS.get(kind, f"a construct ({kind.replace('_', ' ')})")
        return [Opaque(construct, self._one_line(node), names, calls, declares)]

    @staticmethod
    def _is_inert(node: Node, names: frozenset[str]) -> bool:
        if node.type == "catch_clause":
            return not parts(field(node, "body"))
        return names <= {"debug", "System", "out", "print", "println", "format"}

    def _calls(self, node: Node) -> frozenset[str]:
        invocations = (n for n in cst.descendants(node) if n.type == "method_invocation")
        return frozenset(self._text(field(call, "name")) for call in invocations)

    def _one_line(self, node: Node) -> str:
        text, start = [], node.start_byte
        for comment in (n for n in cst.descendants(node) if n.type in cst.COMMENTS):
            text.append(self.source[start : comment.start_byte])
            start = comment.end_byte
        text.append(self.source[start : node.end_byte])
        return " ".join(b" ".join(text).decode(errors="replace").split())

    def expression(self, node: Node, depth: int) -> Expression:
        if depth > MAX_NESTING:
            raise TooDeep
        depth += 1
        match kind := node.type:
            case "identifier" | "this":
                return Name(self._text(node))
            case "method_invocation":
                owner = node.child_by_field_name("object")
                receiver = None if owner is None else self._owner(owner, depth)
                arguments = self._each(parts(field(node, "arguments")), depth)
                return Call(receiver, self._text(field(node, "name")), arguments)
            case "cast_expression":
                type = self.type(field(node, "type"), depth)
                return Cast(type, self.expression(field(node, "value"), depth))
            case "parenthesized_expression":
                return self.expression(parts(node)[0], depth)
            case "object_creation_expression":
                if parts(node)[-1].type == "class_body":
                    raise _NotModelled("class_body")
                arguments = self._each(parts(field(node, "arguments")), depth)
                return New(self.type(field(node, "type"), depth), arguments)
            case "unary_expression" | "binary_expression":
                return Operation(field(node, "operator").type, self._each(parts(node), depth))
            case "array_access":
                return Operation("[]", self._each(parts(node), depth))
            case "array_creation_expression":
                return self._new_array(node, depth)
            case "field_access":
                owner = field(node, "object")
                return Field(self._owner(owner, depth), self._text(field(node, "field")))
            case "class_literal":
                return Field(self.type(parts(node)[0], depth), "class")
            case _ if kind in _KEYWORDS:
                return _KEYWORDS[kind]
            case _ if kind in _LITERALS:
                try:
                    return _LITERALS[kind](self._text(node))
                except (ValueError, OverflowError, IndexError):
                    raise _NotModelled("malformed literal") from None
        raise _NotModelled(kind)

    def _each(self, nodes: list[Node], depth: int) -> tuple[Expression, ...]:
        return tuple([self.expression(node, depth) for node in nodes])

    def _owner(self, node: Node, depth: int) -> Expression | Type:
        """What stands before a dot. Only the naming convention can tell a class from a value."""
        value = self.expression(node, depth)
        segments: list[str] = []
        inner: Expression | Type = value
        while isinstance(inner, Field):
            segments.insert(0, inner.name)
            inner = inner.owner
        if isinstance(inner, Name) and (segments or [inner.id])[-1][0].isupper():
            return Type(self.scope.qualify(".".join([inner.id, *segments])))
        return value

    def _new_array(self, node: Node, depth: int) -> Expression:
        type = self.type(field(node, "type"), depth)
        lengths = []
        for dimension in node.children_by_field_name("dimensions"):
            if dimension.type == "dimensions_expr":
                lengths.append(self.expression(parts(dimension)[-1], depth))
                type = type._replace(dimensions=type.dimensions + 1)
            else:
                type = self._with_dimensions(type, dimension)
        cells = node.child_by_field_name("value")
        return New(type, tuple(lengths)) if cells is None else self._initializer(cells, type, depth)

    def _initializer(self, node: Node, type: Type, depth: int) -> Expression:
        if node.type != "array_initializer":
            return self.expression(node, depth)
        if type.dimensions < 1:
            raise _NotModelled(node.type)
        if depth > MAX_NESTING:
            raise TooDeep
        cells = [self._initializer(cell, type.component, depth + 1) for cell in parts(node)]
        return Group(type, tuple(cells))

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
                return self._with_dimensions(element, field(node, "dimensions"))
            case "annotated_type":
                return self.type(parts(node)[-1], depth + 1)
            case "wildcard":
                keywords = [c.type for c in node.children if c.type in ("extends", "super")]
                bounds = tuple(self.type(parts(node)[-1], depth + 1) for _ in keywords)
                return Type(" ".join(["?", *keywords]), bounds)
        name = self._text(node)
        if not name.replace(".", "").isidentifier():  # Spaces, comments or an outer type's <>.
            words = [n for n in cst.descendants(node) if n.type == "type_identifier"]
            name = ".".join(map(self._text, words)) or name
        return Type(self.scope.qualify(name))

    @staticmethod
    def _with_dimensions(type: Type, brackets: Node | None) -> Type:
        if brackets is None:
            return type
        added = sum(child.type == "[" for child in brackets.children)
        return type._replace(dimensions=type.dimensions + added)

    def _text(self, node: Node) -> str:
        return self.source[node.start_byte : node.end_byte].decode(errors="replace")
