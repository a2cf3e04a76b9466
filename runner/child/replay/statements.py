"""Run the statements of a test under the boundary, and see whether it still holds."""

from collections.abc import Sequence
from functools import cache, partial
from typing import NamedTuple

from grammars import tree
from grammars.control import Body
from grammars.syntax.assertions import COMPARISONS
from grammars.syntax.constants import calculate
from grammars.syntax.literals import write
from grammars.tree import FALSE, NULL, OBJECT, Literal, Opaque, Statement, Type
from runner.child.bridge.java import Boundary, Contact, Guard, Threw
from runner.child.bridge.jdk import JavaError, class_of
from runner.child.bridge.subject import Subject
from runner.child.making.library import Library
from runner.child.replay.evaluation import Evaluator, Thrown, Value
from runner.child.replay.lookup import Lookup
from runner.child.replay.objects import Heap
from runner.child.replay.origins import Call, Given
from runner.protocol.suites import SuiteTest

_LONGEST_QUOTED = 60


class Replayed(NamedTuple):
    calls: list[Call]
    checked: int
    """So many of the first calls are followed by an assertion, with no gap before it."""
    compared: list[Call]
    """Those whose result is asserted to equal something."""
    gap: str
    """What could not be followed, in words that follow "it"."""
    failure: str
    """Why the test is sure to fail; empty if it is not."""


class _Failed(Exception):
    """An assertion does not hold. The argument says how."""


class Replay:
    """One run of one test."""

    def __init__(self, subject: Subject, heap: Heap, lookup: Lookup) -> None:
        self._subject, self._evaluator = Type(subject.name), Evaluator(heap, lookup)
        self._types: dict[str, Type] = {}
        self._checked, self._is_exact = 0, True
        self._compared: list[Call] = []

    def run(self, body: Body, goes_on: bool = False) -> Replayed:
        """If it `goes_on`, a statement that throws or fails is a gap, and not the end."""
        evaluator, failure = self._evaluator, ""
        evaluator.heap.restart()
        for part in [(statement,) for statement in body] if goes_on else [body]:
            try:
                self._execute_all(part)
            except (Thrown, _Failed) as error:
                # With `@Test(expected = ...)`, any statement may be the one that throws.
                may_be_expected = isinstance(error, Thrown) and isinstance(body[-1], tree.Try)
                failure = str(error) if self._is_sure() and not may_be_expected else failure
                evaluator.skip("ends early with an exception")
            except JavaError as error:  # As when a cell of an array is assigned the wrong type.
                evaluator.skip(f"has a statement that throws {class_of(error).getSimpleName()}")
        return Replayed(evaluator.calls, self._checked, self._compared, evaluator.gap, failure)

    def _is_sure(self) -> bool:
        """Whether all has happened as in the user's build: ESG has given no answer of its own."""
        has_answered = any(map(Boundary.hasAnswered, Contact.values()))
        return self._is_exact and not self._evaluator.gap and not has_answered

    def _fail(self, how: str) -> None:
        if self._is_sure():
            raise _Failed(how)

    def _execute_all(self, body: Body) -> None:
        for statement in body:
            self._execute(statement)

    def _execute(self, statement: Statement) -> None:
        evaluator = self._evaluator
        match statement:
            case tree.Declare(_, name, None) if name.endswith("$"):  # It may be a static import.
                evaluator.variables[name] = evaluator.imported(name.removesuffix("$"))
            case tree.Declare(type, name, None) if evaluator.thrown:  # `e = assertThrows(...)`
                self._types[name], evaluator.variables[name] = type, evaluator.thrown
            case tree.Declare(type, name, node):
                self._types[name], evaluator.variables[name] = type, None
                if node is not None:
                    evaluator.variables[name] = evaluator.converted(evaluator.value(node), type)
            case tree.Assert(name, operands):
                self._assert(name, [evaluator.value(operand) for operand in operands])
            case tree.Evaluate(node):
                evaluator.value(node)
            case tree.Assign(tree.Name(name), node):
                type = self._types.get(name, tree.INFERRED)
                evaluator.variables[name] = evaluator.converted(evaluator.value(node), type)
            case tree.Assign(tree.Operation("[]", (array, index)), node):
                evaluator.assign_cell(array, index, node)
            case tree.Assign(_, node):
                evaluator.value(node)
                evaluator.skip("assigns a field")
            case tree.Try(body, fails):
                self._attempt(body, fails)
            case Opaque():
                self._pass_over(statement)

    def _attempt(self, body: Body, fails: bool) -> None:
        try:
            self._execute_all(body)
        except _Failed:  # The test may catch that too.
            self._is_exact = False
        except Thrown:
            if fails:
                self._note_check()
        else:
            if fails:
                self._fail(f"it expects {self._evaluator.last_called}() to throw")

    def _pass_over(self, statement: Opaque) -> None:
        """It is no gap if it has nothing to do with the test's objects or the class."""
        self._is_exact, variables = False, self._evaluator.variables
        is_related = not statement.mentions.isdisjoint([*variables, self._subject.simple_name])
        if statement.is_approximation and statement.calls:
            self._evaluator.skip(f"is not run: {statement.construct}")
        elif is_related and statement.stands_for is not tree.Omitted.OTHER_TESTS:
            self._evaluator.skip(f"has {statement.construct} that ESG cannot follow")
        variables.update(dict.fromkeys([*statement.declares, *statement.assigns]))

    def _note_check(self) -> None:
        if not self._evaluator.gap:
            self._checked = len(self._evaluator.calls)

    # Assertions

    def _assert(self, name: str, operands: Sequence[Value | None]) -> None:
        self._note_check()
        values = [value for value in operands if value is not None]
        if len(values) < len(operands):
            return
        if name in (*COMPARISONS, "assertTrue"):
            self._compared += (value.call for value in values if value.call)
        if name == "assertNull" and all(value.held.origin != NULL for value in values):
            self._fail(f"it expects null, and has {_quoted(values[-1])}")
        pairs = _compared(values) if name in ("assertEquals", "assertTrue") else []
        if pairs and all(self._differ(*pair) for pair in pairs):
            one, other = pairs[-1]
            self._fail(f"it expects {_quoted(one)} to equal {_quoted(other)}")

    def _differ(self, one: Value, other: Value) -> bool:
        """Whether they are unequal for every library of assertions."""
        first, second = one.held.origin, other.held.origin
        if first == second and isinstance(first, Literal | Given):
            return False
        if NULL in (first, second):
            return True
        if isinstance(first, Literal) and isinstance(second, Literal):
            if {first.type, second.type} & {"float", "double"}:  # There may be a tolerance.
                return False
            if "String" not in (first.type, second.type):
                return calculate("==", [first, second]) == FALSE
        raw = class_of(one.held.java)
        equals = self._evaluator.lookup.callee(OBJECT, "equals", (OBJECT,))
        if raw != class_of(other.held.java) or raw.isArray() or not equals or equals[0].obstacle:
            return False
        try:
            return self._evaluator.heap.run(equals[0], one.held, [other.held], None).origin == FALSE
        except Threw:
            return False
        finally:
            Guard.rest()


def replay_in_library(subject: Subject, tests: Sequence[SuiteTest]) -> list[list[Replayed]]:
    """The runs of each test. Only the class, the others of its library and the JDK's are called."""
    library = Library(subject.java_class, is_wide=False, is_local=False)
    heap, lookup = Heap(subject), cache(partial(Lookup, subject, library=library))
    return [
        [Replay(subject, heap, lookup(test.scope)).run(body, goes_on=True) for body in test.runs]
        for test in tests
    ]


def _compared(values: list[Value]) -> list[tuple[Value, Value]]:
    """The two that may be meant. JUnit 4 has a message first, and other libraries have it last."""
    match values:
        case [one, other]:
            return [(one, other)]
        case [first, middle, last]:
            readings = {(first, middle): last, (middle, last): first}
            return [pair for pair, message in readings.items() if message.type == tree.STRING]
    return []


def _quoted(value: Value) -> str:
    if not isinstance(value.held.origin, Literal):
        return f"a {class_of(value.held.java).getSimpleName()}"
    text = write(value.held.origin)
    return text if len(text) <= _LONGEST_QUOTED else f"{text[:_LONGEST_QUOTED]}..."
