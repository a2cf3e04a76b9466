"""Turn the values of a sequence into statements and expressions of the tree."""

import re
from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import TypeAlias, TypeVar

from grammars import tree
from grammars.static_types.conversions import FUNCTION, NULL_TYPE, Ancestry, is_subtype
from grammars.static_types.expressions import static_type
from grammars.static_types.overloads import casts_to_select
from grammars.tree import (
    BOXES,
    COMPARATOR,
    OBJECT,
    Cast,
    Declare,
    Evaluate,
    Expression,
    Field,
    Literal,
    Name,
    New,
    Operation,
    Statement,
    Type,
)
from grammars.writing.blocks import THROW, Block
from runner.protocol.sequence import (
    RECEIVER,
    Built,
    Call,
    Constant,
    Element,
    Entry,
    Function,
    Items,
    Match,
    Member,
    Narrowed,
    Operator,
    Order,
    Part,
    Stub,
    StubMethod,
    Throwing,
    Told,
    Value,
    Variable,
)

Frame: TypeAlias = Mapping[Variable, Expression]
"""What the receiver, each parameter and each result are written as."""

_Expression = TypeVar("_Expression", bound=Expression)

COLLECTIONS = Type("java.util.Collections")
LIST = Type("java.util.List")
_COMPARABLE = Type("java.lang.Comparable")
_UNFIT = re.compile(
    r"""abstract|assert|boolean|break|byte|case|catch|char|class|const|continue|default|do|double
    |else|enum|extends|false|final|finally|float|for|goto|if|implements|import|instanceof|int
    |interface|long|native|new|null|package|private|protected|public|record|return|short|static
    |super|switch|synchronized|this|throw|throws|transient|true|try|void|volatile|while
    |java|value|key|.?""",
    re.VERBOSE,
)
"""Names that no variable may have. Loops and lambdas use the last three kinds."""


class Translator(ABC):
    """Collects the statements of one method.

    A subclass says how its kind of code spells a collection and a function.
    """

    def __init__(self, ancestry: Ancestry) -> None:
        self.statements: list[Block] = []
        self.members: list[Member] = []
        """All that the code calls."""
        self.types: dict[str | Expression, Type] = {}
        self._ancestry = ancestry
        self._stems: Counter[str] = Counter()
        self._elements: dict[tuple[Expression | None, Element], Expression] = {}

    def value(self, value: Value, frame: Frame) -> Expression:
        """The expression, after the statements that it needs have been added."""
        match value:
            case Literal():
                return value
            case Constant(type, owner, name):
                return self.typed(Field(owner, name), type)
            case Call(member):
                return self.narrowed(member, self.call(value, frame))
            case Built():
                return self.build(value, self._stem_of_other(value.type))
            case Element():
                if (key := (frame.get(RECEIVER), value)) not in self._elements:
                    self._elements[key] = self._element(value, frame)
                return self._elements[key]
            case Part(type, whole, str(name)):
                return self.typed(Field(self.value(whole, frame), name), type)
            case Part(_, whole, int(index)):
                return Operation("[]", (self.value(whole, frame), Literal(index)))
            case Items(type, cells) if type.dimensions:
                return tree.Group(type, tuple(self.value(cell, frame) for cell in cells))
            case Items():
                return self._collection(value, frame)
            case Entry(first, second):
                return self._entry(self.value(first, frame), self.value(second, frame))
            case Function():
                return self._function(value, frame)
            case Operator(symbol, operands):
                return Operation(symbol, tuple(self.value(operand, frame) for operand in operands))
            case Narrowed(type, inner):
                written = self.value(inner, frame)
                is_plain = isinstance(written, Literal) or self.type_of(written) == type
                return written if is_plain else Cast(type, written)
            case Stub() | Told() | Part():
                raise TypeError(f"only a test has {value}")
            case _:
                return frame[value]

    def _stem_of_other(self, type: Type) -> str:
        return "other"

    def _stem_of_element(self, type: Type) -> str:
        return stem_of(type)

    def _element(self, element: Element, frame: Frame) -> Expression:
        creation = self.value(element.creation, frame)
        return self.declare(element.type, self._stem_of_element(element.type), creation)

    def build(self, built: Built, stem: str) -> Name:
        """Add the statements that build an object, and give its variable."""
        name = self._declare_new(built, stem)
        frame: Frame = {RECEIVER: name}
        for call in built.calls:
            self._add_call(call.member, self.call(call, frame))
        return name

    def _declare_new(self, built: Built, stem: str) -> Name:
        if isinstance(built.creation, Element) and isinstance(built.creation.creation, Stub):
            stub = self._element(built.creation, {})
            assert isinstance(stub, Name)
            return stub
        name = self._new_name(stem)
        self._add_declaration(built.type, name, self.value(built.creation, {RECEIVER: name}))
        return name

    def call(self, call: Call, frame: Frame) -> Expression:
        on = None if call.on is None else self.value(call.on, frame)
        return self.invocation(call.member, on, [self.value(a, frame) for a in call.arguments])

    def invocation(
        self, member: Member, on: Expression | None, values: Sequence[Expression]
    ) -> Expression:
        """A call that javac binds to `member`, whatever its overloads."""
        self.members.append(member)
        given = [self.type_of(value) for value in values]
        wanted = [
            without_wildcards(parameter) if own in (NULL_TYPE, FUNCTION) else parameter
            for parameter, own in zip(member.parameters, given, strict=True)
        ]
        is_inner = member.is_constructor and on is not None
        erasure = member.erasure._replace(
            parameters=member.erasure.parameters[1:] if is_inner else member.erasure.parameters
        )
        casts = casts_to_select(erasure, member.rivals, wanted, given, self._ancestry)
        arguments = tuple(
            value if type is None else self._cast(type, value)
            for value, type in zip(values, casts, strict=True)
        )
        if on is not None and is_inner:
            return self.typed(
                tree.Call(on, f"new {member.result.simple_name}", arguments), member.result
            )
        if member.is_constructor:
            return New(member.result, arguments)
        call = tree.Call(member.owner if on is None else on, member.name, arguments)
        return self.typed(call, member.result)

    def narrowed(self, member: Member, call: Expression) -> Expression:
        """A call of `member`, as an expression that has the type of its result."""
        return Cast(member.result, call) if member.needs_cast else call

    def declare(self, type: Type, stem: str, value: Expression) -> Name:
        name = self._new_name(stem)
        self._add_declaration(type, name, value)
        return name

    def add(self, expression: Expression | None) -> None:
        if expression is not None:
            self.statements.append(Evaluate(expression))

    def straight_line(self) -> tuple[Statement, ...]:
        """The statements of a translator that writes no loops."""
        return tuple(one for one in self.statements if isinstance(one, Statement))

    def typed(self, expression: _Expression, type: Type) -> _Expression:
        self.types[expression.id if isinstance(expression, Name) else expression] = type
        return expression

    def type_of(self, expression: Expression) -> Type | None:
        return static_type(expression, self.types)

    def is_a(self, type: Type, class_name: str) -> bool:
        return bool(is_subtype(type, Type(class_name), self._ancestry))

    @abstractmethod
    def _collection(self, items: Items, frame: Frame) -> Expression: ...

    def _function(self, function: Function, frame: Frame) -> Expression:
        """An anonymous class, as Java 7 has it."""
        method = function.method
        parameters = [Name(f"p{at}") for at in range(len(method.parameters))]
        returns = self.answer(function, parameters, frame)
        return tree.Callback(function.type, method.name, method.parameters, method.result, returns)

    def answer(
        self, function: Function | StubMethod, given: Sequence[Name], frame: Frame
    ) -> Expression | None:
        """What a function returns, in terms of its parameters."""
        match function.answer:
            case None:
                return None
            case Order() as order:
                return self._comparison(order, function.method.parameters[0], *given)
            case Match(key, hit, miss):
                operands = given[0], self.value(key, frame)
                condition: Expression = tree.Call(Type("java.util.Objects"), "equals", operands)
                if function.method.parameters[0].is_primitive:
                    condition = Operation("==", operands)
                choices = self.value(hit, frame), self.value(miss, frame)
                is_predicate = choices == (tree.TRUE, tree.FALSE)
                return condition if is_predicate else Operation("?:", (condition, *choices))
            case Throwing(exception):
                return Operation(THROW, (self.value(exception, frame),))
            case answer:
                return self.value(answer, frame)

    def _comparison(self, order: Order, type: Type, first: Name, second: Name) -> Expression:
        if order is Order.REVERSED:
            first, second = second, first
        if type.is_primitive:
            return tree.Call(Type(BOXES[type.name]), "compare", (first, second))
        if order is Order.NULLS_FIRST:
            return tree.Call(comparator(order, type), "compare", (first, second))
        is_comparable = self.is_a(type, _COMPARABLE.name)
        return tree.Call(first, "compareTo", (second,)) if is_comparable else Literal(0)

    def _entry(self, key: Expression, value: Expression) -> Expression:
        return New(Type("java.util.AbstractMap.SimpleEntry", tree.DIAMOND), (key, value))

    def _cast(self, type: Type, value: Expression) -> Expression:
        return Cast(type, value)

    def _add_call(self, member: Member, call: Expression) -> None:
        self.add(call)

    def _add_declaration(self, type: Type, name: Name, value: Expression) -> None:
        self.statements.append(Declare(type, self.typed(name, type).id, value))

    def _new_name(self, stem: str) -> Name:
        stem = f"the{stem.title()}" if _UNFIT.fullmatch(stem) else stem
        self._stems[stem] += 1
        return Name(stem if self._stems[stem] == 1 else f"{stem}{self._stems[stem]}")


def comparator(order: Order, type: Type) -> Expression:
    """javac cannot always infer the type, as for a generic method that takes nothing else."""
    owner = COMPARATOR._replace(arguments=(type,) if type.name.startswith("java.lang.") else ())
    reverse, natural = tree.Call(owner, "reverseOrder"), tree.Call(owner, "naturalOrder")
    if type == OBJECT:  # It is not `Comparable`, which only the orders of `Collections` allow.
        reverse = tree.Call(COLLECTIONS, "reverseOrder")
        natural = tree.Call(COLLECTIONS, "reverseOrder", (reverse,))
    if order is Order.REVERSED:
        return reverse
    return natural if order is Order.NATURAL else tree.Call(COMPARATOR, "nullsFirst", (natural,))


def stem_of(type: Type, length: int = 1) -> str:
    """The last word of its name, as `queue` for `CircularFifoQueue`; or the last few."""
    words = re.findall(r"[A-Z][a-z]+|[a-z]+", type.simple_name.removesuffix("Impl"))
    stem = "".join(words[-length:]) or "object"
    return "array" if type.dimensions else stem[0].lower() + stem[1:]


def without_wildcards(type: Type, anything: Type = OBJECT) -> Type:
    """The type of an object that is made for a parameter of `type`."""
    arguments = (
        (*argument.arguments, anything)[0] if argument.name.startswith("?") else argument
        for argument in type.arguments
    )
    return type._replace(arguments=tuple(arguments))
