"""Compile the test classes of an earlier run, and run each test once."""

from pathlib import Path

from runner.child import channel
from runner.child.bridge import trials
from runner.child.bridge.export import Exporter
from runner.child.bridge.javac import Compilation, support_path
from runner.child.jobs.testing.snapshots import snapshot_of
from runner.child.jobs.testing.stand_in import stand_in
from runner.protocol.junit import Failed
from runner.protocol.recordings import Snapshot


def compile_tests(folder: Path, sources: dict[str, str]) -> list[tuple[str, int, str]]:
    """The class, the line and the message of each error."""
    sources = sources | stand_in(4, sees_results=True) | stand_in(5, sees_results=True)
    compiled = Compilation(folder, sources, [*channel.classpath, support_path()], ["-nowarn"]).run()
    return [(e.source, e.line, e.message) for e in compiled.diagnostics if e.kind == "ERROR"]


def replay(folder: Path, tests: list[tuple[str, str]], label: str) -> None:
    """It tells what fails in each of the tests, which are a class and a method."""
    runner = trials.Replay(str(folder))
    for test_class, test in tests:
        checks = runner.run(test_class, test, label)
        met = [(int(check.line()), check.actual()) for check in checks]
        channel.tell([Failed(line, _exported(actual)) for line, actual in met])
    runner.close()


def _exported(actual: trials.Snapshot | None) -> Snapshot | None:
    return None if actual is None else snapshot_of(Exporter(), actual)
