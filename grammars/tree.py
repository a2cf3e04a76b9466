"""The tree that passes read and write: the statements and expressions of one test.

Nodes are named tuples. They are immutable, compare by value, work in `match`, and hash at C
speed, which the caches rely on. Change one with `node._replace(field=...)`.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Mapping
from enum import Enum
from functools import lru_cache
from typing import Any, NamedTuple, TypeAlias, cast, get_args

CACHE_SIZE = 1 << 15
"""Entries in each cache of per-statement work: about the distinct lines of a large suite."""


ENCLOSING = "."


class NameInTest(str):
    """The full name of a class that the reader has found nested in a test class."""


class Type(NamedTuple):
    """A fully qualified type. A wildcard is named `?`, `? extends` or `? super`.

    The first argument of `Tree<K>.Node` is named `ENCLOSING`, and holds the `Tree<K>`.
    """

    name: str
    arguments: tuple[Type, ...] = ()
    dimensions: int = 0

    @property
    def simple_name(self) -> str:
        return self.name.rpartition(".")[2]

    @property
    def enclosing(self) -> Type | None:
        is_inner = self.arguments and self.arguments[0].name == ENCLOSING
        return self.arguments[0].arguments[0] if is_inner else None

    @property
    def own_arguments(self) -> tuple[Type, ...]:
        return self.arguments[1:] if self.enclosing else self.arguments

    @property
    def is_primitive(self) -> bool:
        return self.name in BOXES and not self.dimensions

    @property
    def unboxed(self) -> str:
        """The name of the primitive that this type is or boxes; empty if there is none."""
        if self.dimensions:
            return ""
        return self.name if self.name in BOXES else UNBOXED.get(self.name, "")

    @property
    def is_of_a_test(self) -> bool:
        """Whether a test class declares it, so that no scenario can name it."""
        return isinstance(self.name, NameInTest)

    @property
    def component(self) -> Type:
        """The type of this array type's elements."""
        return Type(self.name, self.arguments, self.dimensions - 1)

    def substituted(self, bindings: Mapping[str, Type]) -> Type:
        """This type with each name in `bindings` replaced, at any depth."""
        if bound := bindings.get(self.name):
            return bound._replace(dimensions=bound.dimensions + self.dimensions)
        return self._replace(arguments=tuple(a.substituted(bindings) for a in self.arguments))


BOXES = {
    "boolean": "java.lang.Boolean",
    "byte": "java.lang.Byte",
    "short": "java.lang.Short",
    "char": "java.lang.Character",
    "int": "java.lang.Integer",
    "long": "java.lang.Long",
    "float": "java.lang.Float",
    "double": "java.lang.Double",
}
UNBOXED = {box: primitive for primitive, box in BOXES.items()}

VOID = Type("void")
INT = Type("int")
BOOLEAN = Type("boolean")
CHAR = Type("char")
INFERRED = Type("var")
INTEGER = Type("java.lang.Integer")
OBJECT = Type("java.lang.Object")
STRING = Type("java.lang.String")
CLASS = Type("java.lang.Class")
COMPARATOR = Type("java.util.Comparator")
DIAMOND = (Type(""),)
"""The type arguments of `new ArrayList<>()`."""


class Literal(NamedTuple):
    """A constant. Two are equal exactly when their boxed Java values are.

    `type` is a primitive's name, `String` or `null`. A `char` holds its code, and a `float` or
    `double` its text, because Python's `0.0 == -0.0` is not Java's `equals`.
    """

    value: int | str | None
    type: str = "int"


NULL = Literal(None, "null")
FALSE, TRUE = Literal(0, "boolean"), Literal(1, "boolean")


class Name(NamedTuple):
    """A variable."""

    id: str


class Cast(NamedTuple):
    type: Type
    value: Expression


class Call(NamedTuple):
    """A method call. The receiver is a `Type` for a static call, `None` for an unqualified one.

    The arguments of such a type are the method's, as in `Collections.<Integer>emptyList()`.
    """

    receiver: Expression | Type | None
    name: str
    arguments: tuple[Expression, ...] = ()


class New(NamedTuple):
    """A constructor call. For an array type, the arguments are its lengths."""

    type: Type
    arguments: tuple[Expression, ...] = ()


class Field(NamedTuple):
    owner: Expression | Type
    name: str


class Operation(NamedTuple):
    """A unary or binary operator. Array access is the operator `[]`."""

    operator: str
    operands: tuple[Expression, ...]


class Group(NamedTuple):
    """An array, collection or map, written as its values. A map also has `keys`."""

    type: Type
    values: tuple[Expression, ...]
    keys: tuple[Expression, ...] | None = None


class Placeholder(NamedTuple):
    """An object whose making is left out. Equal numbers stand for the same object."""

    number: int


class Callback(NamedTuple):
    """An anonymous class with one method, whose parameters are `p0`, `p1`, ..."""

    type: Type
    name: str
    parameters: tuple[Type, ...]
    result: Type
    returns: Expression | None


class Lambda(NamedTuple):
    """Only written tests have one. `returns` is `None` if it gives nothing."""

    parameters: tuple[str, ...]
    statements: tuple[Statement, ...]
    returns: Expression | None


Expression: TypeAlias = (
    Literal | Name | Cast | Call | New | Field | Operation | Group | Placeholder | Callback | Lambda
)


class Declare(NamedTuple):
    """`type name = value;`"""

    type: Type
    name: str
    value: Expression | None


class Assign(NamedTuple):
    """`place = value;`, where the place is a variable, a field or an array's cell."""

    place: Expression
    value: Expression


class Evaluate(NamedTuple):
    """`value;`"""

    value: Expression


class Assert(NamedTuple):
    """An assertion, reduced to those of its operands that call a method."""

    name: str
    operands: tuple[Expression, ...]


class Try(NamedTuple):
    """Statements that may throw. If `fails`, the test expects that they do."""

    body: tuple[Statement, ...]
    fails: bool


class Invocation(NamedTuple):
    """A call on a variable, of which only the outline is kept."""

    variable: str
    name: str
    arity: int
    is_used: bool
    """Whether its result is used, so that the method is not void."""


class Omitted(Enum):
    """Code that runs, and that is not written out among a test's statements."""

    LATER_ROUNDS = "the rest of a long loop"
    UNCOUNTED_ROUNDS = "a loop whose rounds are not known"
    OTHER_TESTS = "another test"


class Opaque(NamedTuple):
    """A statement that the tree does not model, with all that it mentions, calls and declares."""

    construct: str
    text: str
    mentions: frozenset[str] = frozenset()
    calls: frozenset[str] = frozenset()
    declares: tuple[str, ...] = ()
    assigns: frozenset[str] = frozenset()
    """The variables that it may give another value."""
    jumps: frozenset[str] = frozenset()
    """How it may be left early: `return`, or `break` or `continue`, perhaps with a label."""
    form: Hashable = None
    """Its structure, from `grammars.control`, until `unroll` has followed it or given up."""
    is_control: bool = False
    """Whether it decides which calls are made, as a loop does, rather than being one call."""
    invocations: frozenset[Invocation] = frozenset()
    arguments: frozenset[tuple[str, str]] = frozenset()
    """Each variable that it passes to a method, with the name of the method."""
    is_approximation: bool = False
    """Whether it is no code, but marks what follows as only close to what the test does.
    `construct` then says why. `merge` can do with that, and `slice` cannot."""
    stands_for: Omitted | None = None


Statement: TypeAlias = Declare | Assign | Evaluate | Assert | Try | Opaque
Node: TypeAlias = Statement | Expression
_EXPRESSIONS = frozenset(get_args(Expression))
_WITH_CHILDREN = frozenset(get_args(Node)) - {Name, Literal, Placeholder, Callback, Lambda, Opaque}


def children(node: Node) -> tuple[Node, ...]:
    """The nodes directly under `node`, in the order in which Java evaluates them."""
    match node:
        case Name() | Literal() | Placeholder() | Callback() | Lambda() | Opaque():
            return ()
        case Call():
            if node.receiver is None or isinstance(node.receiver, Type):
                return node.arguments
            return (node.receiver, *node.arguments)
        case Cast() | Evaluate() | Declare():
            return () if node.value is None else (node.value,)
        case New():
            return node.arguments
        case Field():
            return () if isinstance(node.owner, Type) else (node.owner,)
        case Operation() | Assert():
            return node.operands
        case Group():
            return (*(node.keys or ()), *node.values)
        case Assign():
            return (node.place, node.value)
        case Try():
            return node.body
    raise TypeError(f"{node!r} is not a node of the tree")


def walk(node: Node) -> Iterator[Node]:
    """`node` and all under it, each after its children: the order in which they finish."""
    for child in children(node):
        yield from walk(child)
    yield node


def rewrite(statement: Statement, change: Callable[[Expression], Expression]) -> Statement:
    """`statement` with `change` applied to each of its expressions, innermost first."""

    def rewritten(part: Any) -> object:
        kind = type(part)
        if kind is tuple:
            return tuple(map(rewritten, part))
        if kind in _WITH_CHILDREN:
            part = kind(*map(rewritten, part))
        return change(part) if kind in _EXPRESSIONS else part

    return cast(Statement, rewritten(statement))


@lru_cache(CACHE_SIZE)
def variables(node: Node) -> frozenset[str]:
    """The names of the variables that `node` uses."""
    if isinstance(node, Name):
        return frozenset((node.id,))
    if isinstance(node, Opaque):
        return node.mentions
    return frozenset().union(*map(variables, children(node)))


def declared_in(statement: Statement) -> tuple[str, ...]:
    """The names of the variables that `statement` declares, those in a `Try` included."""
    if isinstance(statement, Try):
        return tuple(name for inner in statement.body for name in declared_in(inner))
    if isinstance(statement, Opaque):
        return statement.declares
    return (statement.name,) if isinstance(statement, Declare) else ()


def has_call(node: Node) -> bool:
    """Whether evaluating `node` calls a method or a constructor."""
    return isinstance(node, Call | New) or any(map(has_call, children(node)))


def call_of(statement: Statement) -> Call | None:
    """The call that `statement` consists of, whether or not its result is assigned."""
    if isinstance(statement, (Evaluate, Declare)) and isinstance(statement.value, Call):
        return statement.value
    return None


def invocation_of(statement: Statement) -> Call | New | None:
    """Like `call_of`, but a constructor call counts too."""
    if isinstance(statement, (Evaluate, Declare)) and isinstance(statement.value, (Call, New)):
        return statement.value
    return None


def builder_of(call: Call) -> Type | None:
    """For a chain such as `new Cache.Builder(8).name("a").build()`, the builder's class."""
    link = call.receiver if call.name == "build" and not call.arguments else None
    while isinstance(link, Call):
        link = link.receiver
    return Type(link.type.name) if isinstance(link, New) else None


def is_assignment(node: Operation) -> bool:
    """Whether it gives its first operand a value, as `=`, `+=` and `x++` do."""
    symbol = node.operator
    return "x" in symbol or (symbol.endswith("=") and symbol not in ("==", "!=", "<=", ">="))


def with_value(statement: Statement, value: Expression) -> Statement:
    """`statement` with another expression in place of the one that it evaluates."""
    if isinstance(statement, Declare):
        return Declare(statement.type, statement.name, value)
    return Evaluate(value)


def uncast(expression: Expression) -> Expression:
    """`expression` without the casts to reference types around it."""
    while isinstance(expression, Cast) and not expression.type.is_primitive:
        expression = expression.value
    return expression
