"""Print the tree as Java, one statement a line."""

from collections.abc import Callable, Iterable
from functools import lru_cache

from grammars.syntax import literals
from grammars.tree import (
    BOXES,
    CACHE_SIZE,
    OBJECT,
    Assert,
    Assign,
    Call,
    Callback,
    Cast,
    Declare,
    Evaluate,
    Expression,
    Field,
    Group,
    Lambda,
    Literal,
    Name,
    New,
    Opaque,
    Operation,
    Placeholder,
    Statement,
    Try,
    Type,
)
from grammars.writing.names import ANYWHERE, Names, Site

_COMPARISONS = ("==", "!=", "<", "<=", ">", ">=")


class Printer:
    """Prints nodes for a site. Its `names` collect the imports that the text needs.

    One that `is_terse` writes `0.5` and `{1, 2}`, where a scenario has `0.5d` and `{ 1, 2 }`.
    """

    def __init__(self, site: Site, is_terse: bool = False) -> None:
        self.names, self._is_terse = Names(site), is_terse
        self.unqualified_calls: set[str] = set()
        """The methods that the file must import or declare."""

    def statement(self, node: Statement) -> str:
        match node:
            case Evaluate(value):
                return f"{self.expression(value)};"
            case Declare(type, name, value):
                initial = "" if value is None else f" = {self._initializer(value, type)}"
                return f"{self.type(type)} {name}{initial};"
            case Assign(place, value):
                return f"{self.expression(place)} = {self.expression(value)};"
            case Assert(name, operands):
                return f"{name}({self._list(operands)});"
            case Try(body, fails):
                lines = " ".join([*map(self.statement, body), *["fail();"] * fails])
                return f"try {{ {lines} }} catch (Exception e) {{ }}"
            case Opaque():
                return node.text
        raise TypeError(f"{node!r} is not a statement")

    def expression(self, node: Expression) -> str:
        match node:
            case Name(id):
                return id
            case Literal():
                return self._literal(node)
            case Call(receiver, name, arguments):
                return f"{self._method(receiver, name)}({self._list(arguments)})"
            case Cast(type, value):
                return f"({self.type(type)}) {self._operand(value)}"
            case New(type, lengths) if type.dimensions:
                sized = "".join(f"[{self.expression(length)}]" for length in lengths)
                rest = "[]" * (type.dimensions - len(lengths))
                return f"new {self.type(type._replace(dimensions=0))}{sized}{rest}"
            case New(type, arguments):
                return f"new {self.type(type)}({self._list(arguments)})"
            case Field(owner, name):
                return f"{self._operand(owner)}.{name}"
            case Operation("[]", (array, index)):
                return f"{self._operand(array)}[{self.expression(index)}]"
            case Operation("?:", operands):
                return "{} ? {} : {}".format(*map(self._operand, operands))
            case Operation("x++" | "x--" | "++x" | "--x" as operator, (operand,)):
                return operator.replace("x", self._operand(operand))
            case Operation(operator, (operand,)):
                return operator + self._operand(operand)
            case Operation(operator, operands) if operator in _COMPARISONS:
                return f" {operator} ".join(map(self._compared, operands))
            case Operation(operator, operands):
                return f" {operator} ".join(map(self._operand, operands))
            case Group():
                return self._group(node)
            case Callback():
                return self._callback(node)
            case Lambda():
                return self._lambda(node)
            case Placeholder(number):
                return f"new {self.type(OBJECT)}(/* {number} */)"
        raise TypeError(f"{node!r} is not an expression")

    def type(self, node: Type) -> str:
        return print_type(node, self.names.shorten)

    def _literal(self, node: Literal) -> str:
        if constant := literals.named_constant(node):
            return self.expression(constant)
        text = literals.write(node)
        return text.removesuffix("d") if self._is_terse and node.type == "double" else text

    def _method(self, receiver: Expression | Type | None, name: str) -> str:
        if receiver is None:
            self.unqualified_calls.add(name)
            return name
        if isinstance(receiver, Type) and receiver.arguments:
            arguments = ", ".join(map(self.type, receiver.arguments))
            return f"{self.type(Type(receiver.name))}.<{arguments}>{name}"
        return f"{self._operand(receiver)}.{name}"

    def _initializer(self, node: Expression, type: Type) -> str:
        """Where a `byte` or `short` is declared, its constant needs no cast."""
        match node:
            case Literal(value, "byte" | "short" as own) if type.name in (own, BOXES[own]):
                return str(value)
        return self.expression(node)

    def _callback(self, node: Callback) -> str:
        parameters = ", ".join(f"{self.type(type)} p{n}" for n, type in enumerate(node.parameters))
        body = "" if node.returns is None else f"return {self.expression(node.returns)}; "
        method = f"public {self.type(node.result)} {node.name}({parameters}) {{ {body}}}"
        return f"new {self.type(node.type)}() {{ {method} }}"

    def _lambda(self, node: Lambda) -> str:
        parameters, statements, returns = node
        head = parameters[0] if len(parameters) == 1 else f"({', '.join(parameters)})"
        if returns is not None and not statements:
            return f"{head} -> {self.expression(returns)}"
        body = [*map(self.statement, statements)]
        if returns is not None:
            body.append(f"return {self.expression(returns)};")
        return f"{head} -> {{ {' '.join(body)} }}" if body else f"{head} -> {{}}"

    def _group(self, node: Group) -> str:
        if node.type.dimensions:
            cells = ", ".join(self._initializer(v, node.type.component) for v in node.values)
            spaced = f" {cells} " if cells and not self._is_terse else cells
            return f"new {self.type(node.type)} {{{spaced}}}"
        if node.keys is None:
            return self.expression(Call(Type("java.util.Arrays"), "asList", node.values))
        pairs = tuple(part for pair in zip(node.keys, node.values, strict=True) for part in pair)
        return self.expression(Call(Type("java.util.Map"), "of", pairs))

    def _operand(self, node: Expression | Type) -> str:
        if isinstance(node, Type):
            return self.type(node)
        text = self.expression(node)
        return f"({text})" if isinstance(node, Cast | Operation) or text[0] == "-" else text

    def _compared(self, node: Expression) -> str:
        binds_tighter = not isinstance(node, Operation) or node.operator in ("+", "-")
        return self.expression(node) if binds_tighter else self._operand(node)

    def _list(self, nodes: Iterable[Expression]) -> str:
        return ", ".join(map(self.expression, nodes))


@lru_cache(CACHE_SIZE)
def print_statement(statement: Statement, site: Site = ANYWHERE) -> tuple[str, frozenset[str]]:
    """One statement's line of Java, and the imports that it needs."""
    printer = Printer(site)
    return printer.statement(statement), frozenset(printer.names.imports)


def print_lines(statements: Iterable[Statement], site: Site = ANYWHERE) -> tuple[str, ...]:
    return tuple([print_statement(statement, site)[0] for statement in statements])


def print_type(type: Type, shorten: Callable[[str], str] = str) -> str:
    """A type as Java writes it; by default with full names."""
    arguments = ", ".join(print_type(argument, shorten) for argument in type.own_arguments)
    if type.name.startswith("?"):
        return f"{type.name} {arguments}".strip()
    outer = type.enclosing
    name = f"{print_type(outer, shorten)}.{type.simple_name}" if outer else shorten(type.name)
    return name + (f"<{arguments}>" if type.own_arguments else "") + "[]" * type.dimensions
