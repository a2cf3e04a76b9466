"""Convert tree-sitter's expressions into the tree."""

from zlib import crc32

from tree_sitter import Node

from grammars.syntax import literals
from grammars.syntax.cst import field, parts
from grammars.syntax.scope import Scope
from grammars.syntax.summary import is_comparison
from grammars.syntax.type_conversion import MAX_NESTING, TooDeep, TypeConverter
from grammars.tree import (
    COMPARATOR,
    DIAMOND,
    FALSE,
    NULL,
    TRUE,
    Call,
    Cast,
    Expression,
    Field,
    Group,
    Name,
    New,
    Operation,
    Placeholder,
    Type,
)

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
_KEYWORDS = {"true": TRUE, "false": FALSE, "null_literal": NULL}


class NotModelled(Exception):
    """The tree has no node for the tree-sitter node whose type is the argument."""


class ExpressionConverter(TypeConverter):
    def __init__(self, source: bytes, scope: Scope) -> None:
        super().__init__(source, scope)
        self.compound = ""
        """The type of a node met in this statement that makes it a `Compound`."""
        self.functions: dict[Expression, Node] = {}
        """The lambdas and the like in this statement, by what stands for them."""

    def expression(self, node: Node, depth: int) -> Expression:
        if depth > MAX_NESTING:
            raise TooDeep
        depth += 1
        match kind := node.type:
            case "identifier" | "this" | "super":
                return Name(self.text(node))
            case "method_invocation":
                owner = node.child_by_field_name("object")
                receiver = None if owner is None else self.owner(owner, depth)
                arguments = self.each(parts(field(node, "arguments")), depth)
                return Call(receiver, self.text(field(node, "name")), arguments)
            case "cast_expression":
                type = self.type(field(node, "type"), depth)
                return Cast(type, self.expression(field(node, "value"), depth))
            case "parenthesized_expression":
                return self.expression(parts(node)[0], depth)
            case "object_creation_expression":
                if parts(node)[-1].type == "class_body":
                    return self.function(node, depth)
                if node.children[0].type != "new":  # As in `outer.new Inner()`.
                    raise NotModelled("inner_object_creation")
                arguments = self.each(parts(field(node, "arguments")), depth)
                return New(self._made_type(field(node, "type"), depth), arguments)
            case "unary_expression" | "binary_expression":
                return Operation(field(node, "operator").type, self.each(parts(node), depth))
            case "array_access":
                return Operation("[]", self.each(parts(node), depth))
            case "array_creation_expression":
                return self._new_array(node, depth)
            case "field_access":
                owner = field(node, "object")
                return Field(self.owner(owner, depth), self.text(field(node, "field")))
            case "instanceof_expression" if node.child_by_field_name("name") is None:
                return self._instance_test(node, depth)
            case "class_literal":
                return Field(self.type(parts(node)[0], depth), "class")
            case "lambda_expression" | "method_reference":
                return self.function(node, depth)
            case "ternary_expression" | "assignment_expression" | "update_expression":
                self.compound = kind
                return Operation(_compound_operator(node), self.each(parts(node), depth))
            case _ if kind in _KEYWORDS:
                return _KEYWORDS[kind]
            case _ if kind in _LITERALS:
                try:
                    return _LITERALS[kind](self.text(node))
                except (ValueError, OverflowError, IndexError):
                    raise NotModelled("malformed literal") from None
        raise NotModelled(kind)

    def each(self, nodes: list[Node], depth: int) -> tuple[Expression, ...]:
        return tuple([self.expression(node, depth) for node in nodes])

    def function(self, node: Node, depth: int) -> Expression:
        """What stands for a lambda, a method reference or an anonymous class."""
        function: Expression = self.placeholder(node)
        if node.type == "object_creation_expression":
            function = Cast(self.type(field(node, "type"), depth), function)
        elif is_comparison(node, self.source):
            function = Cast(COMPARATOR, function)
        self.functions[function] = node
        return function

    def placeholder(self, function: Node) -> Placeholder:
        return Placeholder(crc32(b"".join(self.text(function).encode().split())))

    def _instance_test(self, node: Node, depth: int) -> Expression:
        """`x instanceof T`, as `T.class.isInstance(x)`."""
        tested = node.child_by_field_name("right")
        if tested is None:  # A record pattern.
            raise NotModelled(node.type)
        owner = Field(self.type(tested, depth)._replace(arguments=()), "class")
        return Call(owner, "isInstance", (self.expression(field(node, "left"), depth),))

    def _made_type(self, node: Node, depth: int) -> Type:
        type = self.type(node, depth)
        is_diamond = self.scope.is_detailed and not type.arguments and node.type == "generic_type"
        return type._replace(arguments=DIAMOND) if is_diamond else type

    def owner(self, node: Node, depth: int) -> Expression | Type:
        """What stands before a dot. Only the naming convention can tell a class from a value."""
        value = self.expression(node, depth)
        match value:
            case Field(Type(outer), name) if name[0].isupper() and not name.isupper():
                return Type(f"{outer}.{name}")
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
                type = self.with_dimensions(type, dimension)
        cells = node.child_by_field_name("value")
        return New(type, tuple(lengths)) if cells is None else self.initializer(cells, type, depth)

    def initializer(self, node: Node, type: Type, depth: int) -> Expression:
        if node.type != "array_initializer":
            return self.expression(node, depth)
        if type.dimensions < 1:
            raise NotModelled(node.type)
        if depth > MAX_NESTING:
            raise TooDeep
        cells = [self.initializer(cell, type.component, depth + 1) for cell in parts(node)]
        return Group(type, tuple(cells))


def _compound_operator(node: Node) -> str:
    if node.type == "ternary_expression":
        return "?:"
    if node.type == "assignment_expression":
        return field(node, "operator").type
    first, last = node.children[0], node.children[-1]
    return f"x{last.type}" if first.is_named else f"{first.type}x"
