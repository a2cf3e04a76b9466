"""Write an argument of a functional interface as an anonymous class."""

from collections.abc import Callable
from typing import NamedTuple

from grammars.syntax.constants import numbered
from grammars.tree import (
    BOOLEAN,
    COMPARATOR,
    INT,
    INTEGER,
    NULL,
    STRING,
    TRUE,
    UNBOXED,
    VOID,
    Call,
    Callback,
    Expression,
    Literal,
    Name,
    New,
    Operation,
    Type,
)


class Interface(NamedTuple):
    """An interface with one abstract method, in terms of its own type parameters."""

    variables: tuple[str, ...]
    name: str
    parameters: tuple[Type, ...]
    result: Type


_T, _U, _R = Type("T"), Type("U"), Type("R")
_FUNCTIONS = {
    "BiConsumer": Interface(("T", "U"), "accept", (_T, _U), VOID),
    "BiFunction": Interface(("T", "U", "R"), "apply", (_T, _U), _R),
    "BinaryOperator": Interface(("T",), "apply", (_T, _T), _T),
    "BiPredicate": Interface(("T", "U"), "test", (_T, _U), BOOLEAN),
    "Consumer": Interface(("T",), "accept", (_T,), VOID),
    "Function": Interface(("T", "R"), "apply", (_T,), _R),
    "IntBinaryOperator": Interface((), "applyAsInt", (INT, INT), INT),
    "IntConsumer": Interface((), "accept", (INT,), VOID),
    "IntFunction": Interface(("R",), "apply", (INT,), _R),
    "IntPredicate": Interface((), "test", (INT,), BOOLEAN),
    "IntUnaryOperator": Interface((), "applyAsInt", (INT,), INT),
    "ObjIntConsumer": Interface(("T",), "accept", (_T, INT), VOID),
    "Predicate": Interface(("T",), "test", (_T,), BOOLEAN),
    "Supplier": Interface(("T",), "get", (), _T),
    "ToIntFunction": Interface(("T",), "applyAsInt", (_T,), INT),
    "UnaryOperator": Interface(("T",), "apply", (_T,), _T),
}
JDK_INTERFACES = {f"java.util.function.{name}": one for name, one in _FUNCTIONS.items()}
JDK_INTERFACES[COMPARATOR.name] = Interface(("T",), "compare", (_T, _T), INT)
"""Those that can be written without a JVM to describe them."""


def callback(interface: Interface, type: Type, concrete: Callable[[Type], Type]) -> Callback:
    """The plainest object for a parameter of `type`. `concrete` binds the class's variables."""
    arguments = tuple(concrete(_without_wildcard(argument)) for argument in type.arguments)
    bindings = dict(zip(interface.variables, arguments, strict=False))
    parameters = tuple(parameter.substituted(bindings) for parameter in interface.parameters)
    result = interface.result.substituted(bindings)
    returns = _returned(parameters, result)
    return Callback(Type(type.name, arguments), interface.name, parameters, result, returns)


def _returned(parameters: tuple[Type, ...], result: Type) -> Expression | None:
    first, second = Name("p0"), Name("p1")
    if result in (VOID, BOOLEAN):
        return None if result == VOID else TRUE
    if result == INT and len(parameters) == 2 and parameters[0] == parameters[1]:  # A comparator.
        if parameters[0].name in UNBOXED or parameters[0] == STRING:
            return Call(first, "compareTo", (second,))
        if parameters[0].is_primitive and parameters[0] != BOOLEAN:
            greater = Operation("?:", (Operation(">", (first, second)), Literal(1), Literal(0)))
            return Operation("?:", (Operation("<", (first, second)), Literal(-1), greater))
        return Literal(0)
    if result in parameters:
        return Name(f"p{len(parameters) - 1 - parameters[::-1].index(result)}")
    if result.dimensions and not result.arguments:
        return New(result, (first if parameters == (INT,) else Literal(0),))
    return numbered(1, result) or NULL


def _without_wildcard(type: Type) -> Type:
    if not type.name.startswith("?"):
        return type
    return type.arguments[0] if type.arguments else INTEGER
