"""Run stored tests on the classes as they are now, and learn what no longer holds."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory

from grammars.errors import EsgError
from grammars.reading.verbatim import VerbatimMethod, VerbatimNested
from grammars.tree import Literal
from normalizer.testing.stored import StoredTests
from runner.parent.jvm import Runaway
from runner.parent.session import Session
from runner.parent.time_limit import TimeLimit
from runner.protocol.heartbeat import INITIALIZING
from runner.protocol.junit import Failed
from runner.protocol.recordings import Text

_JOBS = "runner.child.jobs.testing.replaying"
_ASSERTIONS = {4: "org.junit.Assert", 5: "org.junit.jupiter.api.Assertions"}
_OWN_ASSERTIONS = ("assertInAnyOrder", "assertDoesNotThrow")
"""A file may declare these. Those of the stand-in tell more of what they meet."""
_KNOWN_ANNOTATIONS = frozenset(("Test", "SuppressWarnings", "SafeVarargs"))
"""Any other, as for a set-up or an extension, changes how JUnit runs the class."""
_MOST_RUNAWAYS = 3
"""In one file. Each costs a JVM."""
_SECONDS = 600.0


@dataclass(eq=False)
class Replayed:
    stored: StoredTests
    failures: dict[str, list[Failed]] = field(default_factory=dict)
    """By its name, for each test that was run or no longer compiles."""


def replay(session: Session, files: Sequence[StoredTests]) -> list[Replayed]:
    """A test that a person has changed is left out if it needs more than the stand-in for JUnit."""
    drafts = [_Draft(Replayed(stored)) for stored in files]
    with (
        TemporaryDirectory(dir=session.scratch, ignore_cleanup_errors=True) as folder,
        session.jvm.within(TimeLimit.of(_SECONDS)),
    ):
        by_name = {draft.name: draft for draft in drafts}
        while errors := _compile(session, Path(folder), drafts):
            for name, line, message in errors:
                if name not in by_name:
                    raise EsgError(f"The tests cannot be compiled: {message}. Check --classpath.")
                by_name[name].leave_out(line, message)
        _run(session, Path(folder), [(draft, test) for draft in drafts for test in draft.tests])
    return [draft.replayed for draft in drafts]


class _Draft:
    """The source of a file, without what does not compile. Each line keeps its number."""

    def __init__(self, replayed: Replayed) -> None:
        self.replayed, stored = replayed, replayed.stored
        self.name, self._lines = stored.file.test_class, stored.text.split("\n")
        used = {name for method in stored.methods for name in method.annotations}
        used.update(
            name.rpartition(".")[2] for name in stored.classes if name.startswith("org.junit.")
        )
        is_plain = used <= _KNOWN_ANNOTATIONS
        self.tests = {test.name: test for test in stored.tests if is_plain and stored.imports}
        for method in stored.methods:
            if method.name in _OWN_ASSERTIONS:
                self._blank(method.lines)
        self._first_import = min(stored.imports, default=1)

    def source(self) -> str:
        lines = [*self._lines]
        lines[self._first_import - 1] += (
            f"import static {_ASSERTIONS[self.replayed.stored.junit]}.*;"
        )
        return "\n".join(lines)

    def leave_out(self, line: int, message: str) -> None:
        stored = self.replayed.stored
        members: list[VerbatimMethod | VerbatimNested] = [*stored.methods, *stored.nested]
        if method := next((member for member in members if line in member.lines), None):
            self._blank(method.lines)
        elif line in stored.imports:
            self._blank(range(line, line + 1))
            return
        for name in [method.name] if method else list(self.tests):
            if self.tests.pop(name, None) and not stored.file.stamp.is_edited:
                self.replayed.failures[name] = [_failed(line, f"it does not compile: {message}")]

    def _blank(self, lines: range) -> None:
        self._lines[lines.start - 1 : lines.stop - 1] = [""] * len(lines)


def _compile(
    session: Session, folder: Path, drafts: Sequence[_Draft]
) -> list[tuple[str, int, str]]:
    sources = {draft.name: draft.source() for draft in drafts if draft.tests}
    return session.jvm.run(f"{_JOBS}:compile_tests", folder, sources) if sources else []


def _run(session: Session, folder: Path, tests: list[tuple[_Draft, str]]) -> None:
    """Until one has run away, a test may take as long as an initializer, since it loads classes."""
    runaways: Counter[_Draft] = Counter()
    while tests:
        told: list[list[Failed]] = []
        named = [(draft.name, test) for draft, test in tests]
        label = "a test" if runaways else INITIALIZING
        try:
            session.jvm.run(f"{_JOBS}:replay", folder, named, label, on_news=told.append)
        except Runaway as runaway:
            runaways[tests[len(told)][0]] += 1
            told.append([_failed(0, f"it {runaway.cause}")])
        for (draft, test), failures in zip(tests, told, strict=False):
            draft.replayed.failures[test] = failures
        tests = [one for one in tests[len(told) :] if runaways[one[0]] < _MOST_RUNAWAYS]


def _failed(line: int, words: str) -> Failed:
    return Failed(line, Text(Literal(words, "String")))
