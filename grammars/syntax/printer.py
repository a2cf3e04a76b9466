"""Print the tree as Java 7, one statement a line."""

from collections.abc import Callable, Iterable
from functools import lru_cache

from grammars.syntax import literals
from grammars.tree import (
    BOXES,
    CACHE_SIZE,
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


class Printer:
    """Prints nodes and collects the imports that their text needs.

    The class named `subject` and the JDK's types are written by their simple names. Every other
    type, and one whose simple name the subject has taken, is written in full.
    """

    def __init__(self, subject: str = "") -> None:
        self.subject = subject
        self.imports: set[str] = set()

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
                return literals.write(node)
            case Call(receiver, name, arguments):
                owner = "" if receiver is None else f"{self._operand(receiver)}."
                return f"{owner}{name}({self._list(arguments)})"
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
            case Operation(operator, operands):
                return f" {operator} ".join(map(self._operand, operands))
            case Group():
                return self._group(node)
            case Callback():
                return self._callback(node)
            case Placeholder(number):
                return f"new Object(/* {number} */)"
        raise TypeError(f"{node!r} is not an expression")

    def type(self, node: Type) -> str:
        return print_type(node, self._shorten)

    def _shorten(self, name: str) -> str:
        package, _, simple = name.rpartition(".")
        own = self.subject.rpartition(".")[2]
        # The class hides a package of its name, except in an import.
        is_hidden = self.subject.startswith(f"{own}.") and name.startswith(f"{own}.")
        if name != self.subject and (simple == own or not (is_hidden or name.startswith("java."))):
            return name
        if package not in ("", "java.lang"):
            self.imports.add(name)
        return simple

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

    def _group(self, node: Group) -> str:
        if node.type.dimensions:
            cells = ", ".join(self._initializer(v, node.type.component) for v in node.values)
            return f"new {self.type(node.type)} {{{cells and f' {cells} '}}}"
        if node.keys is None:
            return self.expression(Call(Type("java.util.Arrays"), "asList", node.values))
        pairs = tuple(part for pair in zip(node.keys, node.values, strict=True) for part in pair)
        return self.expression(Call(Type("java.util.Map"), "of", pairs))

    def _operand(self, node: Expression | Type) -> str:
        if isinstance(node, Type):
            return self.type(node)
        text = self.expression(node)
        return f"({text})" if isinstance(node, (Cast, Operation)) or text[0] == "-" else text

    def _list(self, nodes: Iterable[Expression]) -> str:
        return ", ".join(map(self.expression, nodes))


@lru_cache(CACHE_SIZE)
def print_statement(statement: Statement, subject: str = "") -> tuple[str, frozenset[str]]:
    """One statement's line of Java, and the imports that it needs."""
    printer = Printer(subject)
    return printer.statement(statement), frozenset(printer.imports)


def print_lines(statements: Iterable[Statement], subject: str = "") -> tuple[str, ...]:
    return tuple([print_statement(statement, subject)[0] for statement in statements])


def print_type(type: Type, shorten: Callable[[str], str] = str) -> str:
    """A type as Java writes it; by default with full names."""
    arguments = ", ".join(print_type(argument, shorten) for argument in type.own_arguments)
    if type.name.startswith("?"):
        return f"{type.name} {arguments}".strip()
    outer = type.enclosing
    name = f"{print_type(outer, shorten)}.{type.simple_name}" if outer else shorten(type.name)
    return name + (arguments and f"<{arguments}>") + "[]" * type.dimensions
