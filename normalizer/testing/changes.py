"""Say in the user's terms what a stored test no longer meets, and give the test its new values."""

import re
from collections.abc import Iterator, Sequence

from grammars.reading.verbatim import VerbatimMethod, VerbatimStatement, on_one_line
from grammars.tree import FALSE, NULL, TRUE, Call, Evaluate, Expression, Group, Name, Type
from grammars.writing.names import Site
from grammars.writing.printer import Printer
from normalizer.results.changes import Change
from normalizer.testing.replay import Replayed
from normalizer.testing.stored import CROSS_CHECK, as_test_case, is_about
from runner.parent.translation.assertions import expected_value
from runner.protocol.junit import Failed, TestCase
from runner.protocol.recordings import Listing, Snapshot, Text, Thrown

_NO_EXCEPTION = "no exception"
_IMPLIED = {
    "assertTrue": "true",
    "assertFalse": "false",
    "assertNull": "null",
    "assertNotNull": "an object",
    "assertDoesNotThrow": _NO_EXCEPTION,
}
"""What the assertions with one argument expect."""
_FOR_VALUE: dict[Expression, str] = {TRUE: "assertTrue", FALSE: "assertFalse", NULL: "assertNull"}
_CATCHING = ["assertThrows", "assertNotNull"]
"""A `try` that keeps what it has caught, and the assertion that there was something."""
_COPY = re.compile(r"^(?:new ArrayList<>|asList|listOf|cellsOf)\((.*)\)$")
_LIST = re.compile(r"^(?:(?:as|singleton|empty)List\(|new \w+\[] \{)(.*)[)}]$")
_RESULT_IN_NAME = re.compile(r"Returns(?:True|False|Null)")
_VALUE_IN_NAME = re.compile(r"(?<=.)Gives[A-Z]\w*?(?=Then|Returns|$)")


def changes_in(replayed: Replayed) -> Iterator[Change]:
    file = replayed.stored.file
    printer = Printer(Site(file.subject, imports="all"), is_terse=True)
    for test in replayed.stored.tests:
        for at, failed in _placed(test, replayed.failures.get(test.name, ())):
            line = (test if at is None else test.statements[at]).lines.start
            (call, was), now = _expectation(test, at), _words(failed.actual, printer)
            was, now = _LIST.sub(r"[\1]", was), _LIST.sub(r"[\1]", now)
            yield Change(file.subject, file.path, line, test.name, call, was, now)


def updated(test: VerbatimMethod, failures: Sequence[Failed]) -> TestCase | None:
    """The test with the values of now; `None` if anything but plain values has changed."""
    case = as_test_case(test)
    statements, name = list(case.statements), test.name
    for at, failed in _placed(test, failures):
        if at is None or failed.actual is None or case.is_cross_check:
            return None
        if (assertion := _assertion(test.statements[at], failed.actual)) is None:
            return None
        statements[at], name = Evaluate(assertion), _VALUE_IN_NAME.sub("", name)
        if _calls_target(test, test.statements[at].text):
            word = assertion.name.replace("assert", "Returns")
            name = _RESULT_IN_NAME.sub(word if _RESULT_IN_NAME.match(word) else "", name)
    suspicion = "" if failures else case.suspicion
    return case._replace(names=(name,), statements=tuple(statements), suspicion=suspicion)


def _placed(
    test: VerbatimMethod, failures: Sequence[Failed]
) -> Iterator[tuple[int | None, Failed]]:
    """Each with the number of its statement. What comes after a missed exception only follows."""
    for failed in failures:
        places = (at for at, one in enumerate(test.statements) if failed.line in one.lines)
        at = next(places, None)
        if at and [one.callee for one in test.statements[at - 1 : at + 1]] == _CATCHING:
            at, failed = at - 1, failed._replace(actual=None)
        yield at, failed
        if at is not None and test.statements[at].callee == "assertThrows":
            return


def _expectation(test: VerbatimMethod, at: int | None) -> tuple[str, str]:
    """What a statement looks at, after the call that the test is about; and what that gave."""
    calls = [_parts(one)[0] for one in test.statements[:at] if _calls_target(test, one.text)]
    if at is None:
        return f"the test of {calls[-1] if calls else test.name}", "passing"
    call, was = _parts(test.statements[at])
    call = _COPY.sub(r"\1", call)
    if calls and not _calls_target(test, call):
        call = f"{calls[-1]}, then {call}"
    return call, f"the same as {was}" if was != _NO_EXCEPTION and CROSS_CHECK in test.name else was


def _parts(statement: VerbatimStatement) -> tuple[str, str]:
    """The call, and what it gave."""
    callee = statement.callee
    arguments = [one.removeprefix("() -> ") for one in statement.arguments]
    if callee in _IMPLIED:
        return arguments[-1], _IMPLIED[callee]
    if callee.startswith("assert") and len(arguments) > 1:
        return arguments[1], arguments[0].removesuffix(".class")
    return re.sub(r"^[^(=]+ = |;$", "", on_one_line(statement.text)), _NO_EXCEPTION


def _calls_target(test: VerbatimMethod, code: str) -> bool:
    called = re.findall(r"(?:\.|^new |= new )(\w+)(?:<.*?>)?\(", code)
    return any(is_about(test.name, name) for name in called)


def _words(actual: Snapshot | None, printer: Printer) -> str:
    if actual is not None and (value := expected_value(actual)) is not None:
        return printer.expression(value)
    match actual:
        case Thrown(type):
            return type.simple_name
        case Text(text):
            return str(text.value)
        case Listing(_, items):
            return f"[{', '.join(_words(item, printer) for item in items)}]"
    return _NO_EXCEPTION if actual is None else "another object"


def _assertion(old: VerbatimStatement, actual: Snapshot) -> Call | None:
    """In place of one that has met `actual`. What is not changed is printed as a name is."""
    call, was = _parts(old)
    if old.callee == "assertArrayEquals" and isinstance(actual, Listing):
        cells = [cell for cell in map(expected_value, actual.items) if cell is not None]
        array = Type(re.sub(r"^new |\[.*", "", was), dimensions=1)
        value = Group(array, tuple(cells)) if len(cells) == len(actual.items) else None
        return value and Call(None, old.callee, (value, *map(Name, old.arguments[1:])))
    expected = expected_value(actual)
    if expected is None or not old.callee.startswith("assert") or "Throw" in old.callee:
        return None
    if expected in _FOR_VALUE and (expected == NULL or old.callee != "assertEquals"):
        return Call(None, _FOR_VALUE[expected], (Name(call),))
    if box := re.match(r"(\w+)\.valueOf\(", was):  # JUnit 4 needs it.
        expected = Call(Name(box[1]), "valueOf", (expected,))
    callee = old.callee if old.callee == "assertInAnyOrder" else "assertEquals"
    return Call(None, callee, (expected, Name(call), *map(Name, old.arguments[2:])))
