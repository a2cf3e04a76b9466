"""Recognize the assertions of JUnit, TestNG, AssertJ, Truth and Hamcrest."""

import re
from collections.abc import Container, Iterator
from typing import NamedTuple

from grammars.control import Assumption
from grammars.tree import FALSE, NULL, TRUE, Call, Expression, Literal, Name, Operation, Type, walk

COMPARISONS = ("assertEquals", "assertNull", "assertSame", "assertArrayEquals")
_PLAIN = frozenset(
    """assertEquals assertNotEquals assertTrue assertFalse assertNull assertNotNull assertSame
    assertNotSame assertArrayEquals assertIterableEquals assertInstanceOf assertLinesMatch
    assertBooleanArrayEquals assertThrownBy fail
    assertDoesNotThrow assertAll assertTimeout assertTimeoutPreemptively assertThrows
    assertThrowsExactly expectThrows catchThrowable catchThrowableOfType""".split()  # noqa: SIM905
)
_FLUENT = re.compile(
    r"assertWithMessage|assertThat(ThrownBy|Code|ExceptionOfType|\w*Exception|Object|Comparable"
    r"|CharSequence|Collection|Iterable|Iterator|List|Stream)?"
)
_ASSUMPTIONS = frozenset(
    ("assumeTrue", "assumeFalse", "assumeNotNull", "assumeNoException", "assumeThat", "abort")
)
_LIBRARIES = re.compile(r"(BDD)?(Assert(ions|JUnit)?\w*|MatcherAssert|Assum\w+|Truth8?|TestCase)")
"""The simple names of the classes that have them."""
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


def is_assertion(name: str) -> bool:
    """Whether a library's method of this name asserts or assumes something, and changes nothing."""
    return name in _PLAIN or name in _ASSUMPTIONS or _FLUENT.fullmatch(name) is not None


def is_matcher(name: str) -> bool:
    return name in _MATCHERS


def seems_to_expect_exception(call: Call) -> bool:
    """As a test's own `assertIllegalArgumentException(() -> ...)` does."""
    return re.match(r"(assert|expect)(?!.*No).*(Throws|Exception)", call.name) is not None


def assertion_in(value: Expression, own_methods: Container[str]) -> Assertion | None:
    """The assertion that `value` is, as one call or as a chain that starts with `assertThat`."""
    chain = _chain(value, own_methods)
    if not chain or chain[0].name in _ASSUMPTIONS:
        return None
    first = chain[0]
    operands = [argument for call in chain for argument in call.arguments]
    if first.name == "assertThat" and len(first.arguments) > 1:
        operands[-1:] = _matched_against(operands[-1])
    names = {call.name for call in chain}
    throws = False if names & _RUNNING else True if names & _THROWING else None
    return Assertion(first.name, tuple(operands), throws, _equal(chain))


def assumption_in(value: Expression, own_methods: Container[str]) -> Assumption | None:
    match _chain(value, own_methods):
        case [Call(_, "assumeTrue" | "assumeFalse" as name, (_, *_) as arguments)]:
            condition = without_message(arguments, 1)[0]
            messages = (node for a in arguments if a is not condition for node in walk(a))
            if any(isinstance(node, Call) for node in messages):
                return Assumption(None)
            return Assumption(condition if name == "assumeTrue" else Operation("!", (condition,)))
        case [Call(_, "assumeNotNull", (only,))]:
            return Assumption(Operation("!=", (only, NULL)))
        case [Call(_, "abort"), *_]:
            return Assumption(FALSE)
        case [Call(_, name), *_] if name in _ASSUMPTIONS:
            return Assumption(None)
    return None


def _chain(value: Expression, own_methods: Container[str]) -> list[Call]:
    """The calls of `value`, if the first is a library's assertion and no method of the class."""
    chain: list[Call] = []
    link: Expression | Type | None = value
    while isinstance(link, Call):
        chain.insert(0, link)
        link = link.receiver
    if not chain or not is_assertion(name := chain[0].name):
        return []
    if isinstance(link, Type):
        return chain if _LIBRARIES.fullmatch(link.simple_name) else []
    is_soft = isinstance(link, Name) and name == "assertThat"  # As in `softly.assertThat(x)`.
    return chain if (link is None or is_soft) and name not in own_methods else []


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
            values = without_message(arguments, 2)
            return (values[0], values[1]) if len(values) == 2 else None
        case [Call(_, "assertTrue", arguments)] if arguments:
            return equal_if_true(without_message(arguments, 1)[0])
        case [Call(_, "assertFalse", arguments)] if arguments:
            return without_message(arguments, 1)[0], FALSE
        case [Call(_, "assertThat", (*_, actual, Call(_, "is" | "equalTo", (expected,))))]:
            if isinstance(expected, Call) and expected.name == "equalTo" and expected.arguments:
                expected = expected.arguments[0]
            return None if isinstance(expected, Call) else (actual, expected)
        case [Call(_, "assertThat", (actual,)), Call(_, "isEqualTo" | "isSameAs", (expected,))]:
            return actual, expected
        case [Call(_, "assertThat", (actual,)), Call(_, "hasToString", (expected,))]:
            return Call(actual, "toString"), expected
        case [Call(_, "assertThat", (actual,)), Call(_, "isNull")]:
            return actual, NULL
        case [Call(_, "assertThat", (actual,)), Call(_, "isTrue" | "isFalse" | "isZero" as name)]:
            return actual, {"isTrue": TRUE, "isFalse": FALSE, "isZero": Literal(0)}[name]
    return None


def without_message(arguments: tuple[Expression, ...], count: int) -> tuple[Expression, ...]:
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
