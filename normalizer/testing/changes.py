"""Say in the user's terms what a stored test no longer meets, and give the test its new values."""

import re
from collections.abc import Iterator, Sequence

from grammars.reading.verbatim import VerbatimMethod, VerbatimStatement, on_one_line
from grammars.tree import FALSE, NULL, TRUE, Call, Evaluate, Expression, Group, Name, Type
from grammars.writing.names import Site
from grammars.writing.printer import Printer
from normalizer.results.changes import Change
from normalizer.testing.replay import Replayed
from normalizer.testing.stored import as_test_case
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
_COPY = re.compile(r"^(?:new ArrayList<>|asList|listOf|cellsOf)\((.*)\)$")
_LIST = re.compile(r"^(?:(?:as|singleton|empty)List\(|new \w+\[] \{)(.*)[)}]$")


def changes_in(replayed: Replayed) -> Iterator[Change]:
    file = replayed.stored.file
    for test in replayed.stored.tests:
        for at, failed in _placed(test, replayed.failures.get(test.name, ())):
            now = _words(failed.actual, Printer(Site(file.subject, imports="all"), is_terse=True))
            if at is None:
                calls = _target_calls(test, test.statements) or [test.name]
                line, call, was = test.lines.start, f"the test of {calls[-1]}", "passing"
            else:
                line, (call, was) = test.statements[at].lines.start, _parts(test.statements[at])
                call = _COPY.sub(r"\1", call)
                # What an object shows has changed through the call that the test is about.
                if (calls := _target_calls(test, test.statements[:at])) and not _calls_target(
                    test, call
                ):
                    call = f"{calls[-1]}, then {call}"
                was = f"the same as {was}" if re.search(r"\btwin\b", was) else was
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
        statements[at] = Evaluate(assertion)
        if _calls_target(test, test.statements[at].text):
            word = assertion.name.removeprefix("assert")
            name = re.sub(
                "Returns(True|False|Null)", "" if word == "Equals" else f"Returns{word}", name
            )
        name = re.sub(
            r"(?<=.)Gives[A-Z]\w*?(?=Then|Returns|$)", "", name
        )  # It spells the old value.
    suspicion = "" if failures else case.suspicion
    return case._replace(names=(name,), statements=tuple(statements), suspicion=suspicion)


def _placed(
    test: VerbatimMethod, failures: Sequence[Failed]
) -> Iterator[tuple[int | None, Failed]]:
    """Each with the number of its statement. What comes after a missed exception only follows."""
    for failed in failures:
        places = (at for at, one in enumerate(test.statements) if failed.line in one.lines)
        at = next(places, None)
        if at and test.statements[at - 1].text.startswith("try") and failed.actual == NULL:
            at, failed = at - 1, failed._replace(actual=None)  # It has caught nothing.
        yield at, failed
        if at is not None and test.statements[at].callee == "assertThrows":
            return


def _parts(statement: VerbatimStatement) -> tuple[str, str]:
    """The call, and what it gave."""
    callee, arguments = (
        statement.callee,
        [one.removeprefix("() -> ") for one in statement.arguments],
    )
    if callee in _IMPLIED:
        return arguments[-1], _IMPLIED[callee]
    if callee.startswith("assert") and len(arguments) > 1:
        return arguments[1], arguments[0].removesuffix(".class")
    return re.sub(r"^[^(=]+ = |;$", "", on_one_line(statement.text)), _NO_EXCEPTION


def _target_calls(test: VerbatimMethod, statements: Sequence[VerbatimStatement]) -> list[str]:
    return [_parts(one)[0] for one in statements if _calls_target(test, one.text)]


def _calls_target(test: VerbatimMethod, code: str) -> bool:
    """A test's name starts with that of its target."""
    if test.name.startswith("constructor"):
        return re.search(r"^(?:[^(=]+ = )?new ", code) is not None
    return any(re.match(rf"{name}(?![a-z])", test.name) for name in re.findall(r"\.(\w+)\(", code))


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
