"""Compile the test classes of an earlier run, and run each test once."""

from pathlib import Path

from grammars.tree import Field, Literal, Type
from runner.child import channel
from runner.child.bridge.javac import Compilation, support_path
from runner.child.bridge.jdk import JavaClass
from runner.child.bridge.trials import Replay, Shown
from runner.child.bridge.values import constant, text_of
from runner.child.jobs.testing.stand_in import stand_in
from runner.protocol.junit import Failed
from runner.protocol.recordings import Listing, Snapshot, Text, Thrown
from runner.protocol.sequence import Constant


def compile_tests(folder: Path, sources: dict[str, str]) -> list[tuple[str, int, str]]:
    """The class, the line and the message of each error."""
    sources = sources | stand_in(4, sees_results=True) | stand_in(5, sees_results=True)
    compiled = Compilation(folder, sources, [*channel.classpath, support_path()], ["-nowarn"]).run()
    return [(e.source, e.line, e.message) for e in compiled.diagnostics if e.kind == "ERROR"]


def replay(folder: Path, tests: list[tuple[str, str]], label: str) -> None:
    """It tells what fails in each of the tests, which are a class and a method."""
    runner = Replay(str(folder))
    for test_class, test in tests:
        checks = runner.run(test_class, test, label)
        channel.tell([Failed(int(check.line()), _result(check.actual())) for check in checks])
    runner.close()


def _result(shown: Shown) -> Snapshot | None:
    return None if shown.form() == "NOTHING" else _snapshot(shown)


def _snapshot(shown: Shown) -> Snapshot:
    form, value = str(shown.form()), shown.value()
    if form == "TEXT":
        return Text(Literal(text_of(value), "String"))
    if isinstance(value, JavaClass):
        return Thrown(Type(str(value.getCanonicalName() or value.getName())))
    if form != "VALUE":
        return Listing(form, tuple(map(_snapshot, shown.items())), None)
    match constant(value):
        case Field(Type() as enum, name):
            return Constant(enum, enum, name)
        case int(number):
            return Literal(number)
        case Literal() as literal:
            return literal
    return Text(Literal(text_of(value), "String"))
