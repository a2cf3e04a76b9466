"""Recognize the assertions of JUnit, TestNG, AssertJ, Truth and Hamcrest."""

from collections.abc import Iterator
from typing import NamedTuple

from grammars.tree import FALSE, TRUE, Call, Expression, Literal, Operation, Type

_PLAIN = frozenset(
    """assertEquals assertNotEquals assertTrue assertFalse assertNull assertNotNull assertSame
    assertNotSame assertArrayEquals assertIterableEquals assertInstanceOf assertLinesMatch
    assertBooleanArrayEquals assertThrownBy fail assumeTrue assumeFalse assumeNotNull
    assertDoesNotThrow assertAll assertTimeout assertTimeoutPreemptively assertThrows
    assertThrowsExactly expectThrows catchThrowable catchThrowableOfType""".split()  # noqa: SIM905
)
_MATCHERS = frozenset(
    """is not equalTo sameInstance instanceOf isA nullValue notNullValue allOf anyOf both either
    contains containsInAnyOrder containsString hasItem hasItems hasSize hasEntry hasKey hasValue
    empty emptyIterable iterableWithSize greaterThan greaterThanOrEqualTo lessThan
    lessThanOrEqualTo closeTo everyItem arrayContaining""".split()  # noqa: SIM905
)
_THROWING = frozenset(
    """assertThrows assertThrowsExactly expectThrows assertThatThrownBy isThrownBy catchThrowable
    catchThrowableOfType""".split()  # noqa: SIM905
)
_RUNNING = frozenset(
    """assertDoesNotThrow assertAll assertTimeout assertTimeoutPreemptively
    doesNotThrowAnyException assertThatNoException""".split()  # noqa: SIM905
)


class Assertion(NamedTuple):
    name: str
    operands: tuple[Expression, ...]
    """All that it evaluates, in order."""
    throws: bool | None
    """Whether a lambda among the operands must throw, or must not; `None` if it says neither."""
    equal: tuple[Expression, Expression] | None
    """Two expressions that it holds to be equal."""


def assertion_in(value: Expression) -> Assertion | None:
    """The assertion that `value` is, as one call or as a chain that starts with `assertThat`."""
    chain: list[Call] = []
    link: Expression | Type | None = value
    while isinstance(link, Call):
        chain.insert(0, link)
        link = link.receiver
    if not chain:
        return None
    first = chain[0]
    is_fluent = first.name.startswith(("assertThat", "assertWithMessage", "assumeThat"))
    if not (is_fluent or (first.name in _PLAIN and (link is None or isinstance(link, Type)))):
        return None
    operands = [argument for call in chain for argument in call.arguments]
    if first.name == "assertThat" and len(first.arguments) > 1:
        operands[-1:] = _matched_against(operands[-1])
    names = {call.name for call in chain}
    throws = False if names & _RUNNING else True if names & _THROWING else None
    return Assertion(first.name, tuple(operands), throws, _equal(chain))


def equal_if_true(condition: Expression) -> tuple[Expression, Expression]:
    match condition:
        case Operation("==", (left, right)):
            return left, right
        case Operation("!", (denied,)):
            return denied, FALSE
    return condition, TRUE


def _matched_against(matcher: Expression) -> Iterator[Expression]:
    """The values in one of Hamcrest's matchers."""
    match matcher:
        case Call(None | Type(), name, arguments) if name in _MATCHERS:
            for argument in arguments:
                yield from _matched_against(argument)
        case _:
            yield matcher


def _equal(chain: list[Call]) -> tuple[Expression, Expression] | None:
    match chain:
        case [Call(_, "assertEquals", arguments)]:
            values = _without_message(arguments, 2)
            return (values[0], values[1]) if len(values) == 2 else None
        case [Call(_, "assertTrue", arguments)] if arguments:
            return equal_if_true(_without_message(arguments, 1)[0])
        case [Call(_, "assertFalse", arguments)] if arguments:
            return _without_message(arguments, 1)[0], FALSE
        case [Call(_, "assertThat", (*_, actual, Call(_, "is" | "equalTo", (expected,))))]:
            if isinstance(expected, Call) and expected.name == "equalTo" and expected.arguments:
                expected = expected.arguments[0]
            return None if isinstance(expected, Call) else (actual, expected)
        case [Call(_, "assertThat", (actual,)), Call(_, "isEqualTo", (expected,))]:
            return actual, expected
        case [Call(_, "assertThat", (actual,)), Call(_, "isTrue" | "isFalse" | "isZero" as name)]:
            return actual, {"isTrue": TRUE, "isFalse": FALSE, "isZero": Literal(0)}[name]
    return None


def _without_message(arguments: tuple[Expression, ...], count: int) -> tuple[Expression, ...]:
    """JUnit 4 has the message first, and JUnit 5 last."""
    if len(arguments) != count + 1:
        return arguments
    return (
        arguments[1:] if _is_text(arguments[0]) and not _is_text(arguments[-1]) else arguments[:-1]
    )


def _is_text(expression: Expression) -> bool:
    match expression:
        case Literal(_, "String"):
            return True
        case Operation("+", operands):
            return any(map(_is_text, operands))
    return False
