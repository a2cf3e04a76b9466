"""Write the tests of one class: search, confirm, start from its stored file, and save."""

import re
from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from grammars.errors import EsgError, did_you_mean
from grammars.models.signature import MethodName
from grammars.syntax.decoding import decode_text
from normalizer.inputs.suite import Suite as SuiteFiles
from normalizer.options import Fallback, TestsOptions
from normalizer.resolving.on_jvm import signatures_named
from normalizer.results.junit_class import JUnitClass
from normalizer.results.stamp import (
    FROM_CLASSPATH,
    FROM_SOURCE,
    check_replaceable,
    is_same_code,
    short_hash,
    stamped,
)
from normalizer.results.written_tests import Status, WrittenTests
from normalizer.testing import second_run
from normalizer.testing.changes import changes_in
from normalizer.testing.confirmation import TIME_WAS_UP, confirm
from normalizer.testing.replay import Replayed, replay
from normalizer.testing.report import Coverage, suspects_in
from normalizer.testing.search import in_order, search, without_repeats
from normalizer.testing.stored import SUFFIX, StoredTests, stored_file
from normalizer.testing.suite import read_suite
from normalizer.testing.workspace import Workspace
from runner.parent.remote_class import RemoteClass
from runner.parent.session import Session
from runner.parent.time_limit import TimeLimit
from runner.parent.translation.test_cases import Style, test_cases
from runner.protocol.junit import CALLED_BY_OTHERS, TestCase, TestSettings
from runner.protocol.messages import ClassInfo
from runner.protocol.suites import Suite, SuiteReport, classes_in

_SHARE, _MOST_TO_CONFIRM = 0.7, 12.0
"""Of the time, for finding tests; and the most seconds that are kept back for confirming them."""
_LEAST_SECONDS = 2.0
_LICENCE = re.compile(r"(?s)\s*(/\*.*?\*/|(?://[^\n]*\n)+)")
_TARGETS = "runner.child.jobs.testing.recording:targets"
_NOT_STORED = "the run that wrote the file found no test"


class Order(NamedTuple):
    """What is asked for one class."""

    class_name: str
    root: Path | None
    """Of the test sources. Without it, nothing is read or saved."""
    methods: Sequence[MethodName] = ()
    others: Collection[str] | None = None
    """The classes of its module that get tests in this run; `None` if it is alone."""
    suite: SuiteFiles | None = None


class _Found(NamedTuple):
    tests: list[TestCase]
    reasons: dict[str, str]
    warnings: tuple[str, ...] = ()
    is_cut_short: bool = False


def write_class(
    workspace: Workspace, checker: Session, order: Order, options: TestsOptions
) -> WrittenTests:
    with workspace.new_session() as recorder:
        checker.jvm.wait_until_started()
        return _Writer(workspace, checker, recorder, order, options).write()


class _Writer:
    """The `recorder` searches, and the `checker` runs what is written."""

    def __init__(
        self,
        workspace: Workspace,
        checker: Session,
        recorder: Session,
        order: Order,
        options: TestsOptions,
    ) -> None:
        self._workspace, self._checker, self._order = workspace, checker, order
        self._limit, self._progress = TimeLimit.of(options["time_limit"]), options["progress"]
        self._remote = remote = workspace.resolver.load(checker, order.class_name, order.methods)
        if order.others is None:
            workspace.resolver.compilation.provide_subclasses(checker)
        self._read = order.suite and read_suite(order.suite, remote.name, self._limit.share(0.3))
        self._use: SuiteReport | None = None
        if self._read:
            workspace.resolver.compilation.provide_helpers(checker, classes_in(self._read.tests))
        self._recorded = replace(remote, session=recorder)
        offered = self._recorded.run(_TARGETS, remote.name, bool(order.methods))
        junit, build = options["junit"], workspace.setup.build
        if isinstance(junit, Fallback):
            junit = build.junit or int(junit)
        package = remote.info.test_package
        self._settings = TestSettings(
            _targets(remote.info, offered, order.methods),
            junit,
            options["seed"],
            # No suite has a cross-check, and none shows what the other tests do not.
            options["max_calls"] if options["explore"] and not options["only_new"] else 0,
            options["time_limit"],
            is_one_of_many=order.others is not None,
            others=tuple(one for one in order.others or () if one.startswith(package)),
            suite=self._read and Suite(self._read.tests, options["explore"], options["only_new"]),
        )
        self._style = Style(junit, (build.release or 8) >= 8, self._settings.is_brief)
        self._code = _source_of(workspace, remote.name)
        self._class = _test_class(remote, order.methods, junit)._replace(
            header=_licence_in(self._code, build.encoding),
            has_assert_throws=junit == 5 or (self._style.has_lambdas and not build.is_junit_old),
        )

    def write(self) -> WrittenTests:
        path = self._order.root and self._order.root / self._class.path
        file = stored_file(path) if path else None
        if path and not (file and file.stamp.is_edited):
            check_replaceable(path)
        if file and not self._remote.name.endswith(file.subject):
            if self._settings.is_one_of_many:
                raise EsgError(f"{path} has the tests of {file.subject}. Give -c and another -o.")
            file = None
        if file is None:
            return self._saved(self._search(), None)
        stored = StoredTests(file)
        self._workspace.resolver.compilation.provide_helpers(self._checker, stored.mentioned())
        [replayed] = replay(self._checker, [stored])
        if file.stamp.is_edited:
            written = self._edited(stored)
        elif stored.junit == self._settings.junit:
            written = self._second_run(replayed)
        else:
            written = self._saved(self._search(), stored)
        return replace(written, file=path, changes=tuple(changes_in(replayed)))

    def _second_run(self, replayed: Replayed) -> WrittenTests:
        """If the same search has run on the same code, its file stands, however far it got."""
        stored, targets = replayed.stored, self._settings.targets
        self._class = self._class._replace(imports=stored.classes)
        is_same = stored.file.stamp.origin in (self._origin(False), self._origin(True))
        is_same = is_same and not any(replayed.failures.values())
        # A table by method needs its reasons, and a suite its report.
        is_skipped = is_same and self._settings.is_one_of_many and not self._read
        found = _Found([], {}) if is_skipped else self._search()
        by_descriptor = {self._remote.info.descriptors.get(one, one): one for one in targets}
        kept = second_run.kept_tests(self._checker, self._class, replayed, by_descriptor)
        called = {by_descriptor.get(one) for test in kept.tests for one in test.calls}
        reasons = {one: CALLED_BY_OTHERS if one in called else _NOT_STORED for one in targets}
        reasons |= found.reasons
        if is_same:
            return self._result(_Found(list(kept.tests), reasons), stored.text, "unchanged")
        tests, warnings = second_run.merged(kept, found.tests), found.warnings + kept.warnings
        if len(tests) > len(kept.tests) and any(test.classes for test in kept.tests):
            tests, _ = confirm(self._checker, self._class, tests)  # New ones meet stored stubs.
        return self._saved(_Found(tests, reasons, warnings, found.is_cut_short), stored)

    def _edited(self, stored: StoredTests) -> WrittenTests:
        warning = f"{stored.file.path} has been edited, so it is kept. Delete it to get a new one."
        written = WrittenTests(self._remote.name, self._class.path, (), (warning,), stored.text)
        return replace(written, status="edited", count=len(stored.tests))

    def _search(self) -> _Found:
        remote, settings = self._remote, self._settings
        limit = self._limit.at_least(_LEAST_SECONDS)
        searching = limit.share(max(_SHARE, 1 - _MOST_TO_CONFIRM / limit.left))
        parts = search(self._recorded, remote, settings, searching, self._progress)
        self._recorded.session.jvm.stop()
        self._use = parts[0].suite_use
        recorded = (test for part in parts for test in part.tests)
        cases = test_cases(recorded, remote.name, self._style)
        with self._checker.jvm.within(limit.at_least(0)):
            tests, reasons = confirm(self._checker, self._class, in_order(settings.targets, cases))
        reasons |= dict.fromkeys((test.target for test in tests), CALLED_BY_OTHERS)
        tests = without_repeats(tests)
        is_cut_short = any(part.is_cut_short for part in parts) or TIME_WAS_UP in reasons.values()
        warnings = parts[0].warnings
        if is_cut_short:
            warnings += ("Time was up, so another run may write other tests. Raise --time-limit.",)
        return _Found(tests, dict(parts[0].reasons) | reasons, warnings, is_cut_short)

    def _saved(self, found: _Found, stored: StoredTests | None) -> WrittenTests:
        text, root = self._class.source(found.tests)[0], self._order.root
        source = stamped(text, self._origin(found.is_cut_short))
        if stored and stored.file.stamp.origin and is_same_code(source, stored.text):
            return self._result(found, stored.text, "unchanged")
        if not found.tests:
            left = (f"{stored.file.path} has no test that holds. Delete it.",) if stored else ()
            return self._result(found._replace(warnings=found.warnings + left), source, "none")
        written = self._result(found, source, "updated" if stored else "new")
        return replace(written, file=written.save(root)) if root else written

    def _result(self, found: _Found, source: str, status: Status) -> WrittenTests:
        name, job = self._remote.name, "runner.child.jobs.testing.confirming:branch_counts"
        counts = self._checker.jvm.run(job, name) if found.tests else {}
        coverage = Coverage(self._remote.info, found.tests, counts, self._order.others or ())
        targets = coverage.by_target(self._settings.targets, found.reasons)
        return WrittenTests(
            name,
            self._class.path,
            targets,
            found.warnings + (self._read.warnings if self._read else ()),
            source,
            coverage.branches,
            status,
            reason=coverage.main_reason(targets),
            suspects=tuple(suspects_in(name, source)),
            count=len(found.tests),
            suite=self._read and self._read.report(self._use),
        )

    def _origin(self, is_cut_short: bool) -> str:
        """The time limit counts only if it has ended the search."""
        settings = self._settings
        suite = settings.suite and (len(settings.suite.tests), *settings.suite[1:])
        seconds = float(settings.seconds) if is_cut_short else 0.0
        settings = settings._replace(seconds=seconds, others=(), suite=None)
        inputs = self._code, settings, suite, sorted(self._remote.blacklisted)
        return (FROM_SOURCE if self._code else FROM_CLASSPATH) + short_hash(repr(inputs))


def _source_of(workspace: Workspace, class_name: str) -> str:
    """Nothing if the class has none here."""
    with suppress(EsgError):  # Its name is ambiguous, so the classpath has served.
        if found := workspace.setup.sources.find(class_name):
            return decode_text(found.file.read()).replace("\r\n", "\n")
    return ""


def _licence_in(code: str, encoding: str | None) -> str:
    """Some builds want it in every file."""
    found = _LICENCE.match(code)
    if not (found and re.search("(?i)copyright|licen[cs]e", found[1])):
        return ""
    is_utf_8 = (encoding or "").upper() in ("UTF-8", "UTF8")
    return found[1] if is_utf_8 else found[1].encode("ascii", "backslashreplace").decode()


def _targets(
    info: ClassInfo, members: tuple[str, ...], named: Sequence[MethodName]
) -> tuple[str, ...]:
    """A bare name means all its overloads."""
    if not named:
        return members
    if meant := signatures_named(named, members):
        return tuple(signature for signature in members if signature in meant)
    [name] = named
    if overloads := sorted(signatures_named([MethodName(name.name)], members)):
        raise EsgError(f"{info.name} has {', '.join(overloads)}, but no {name}. Name one of them.")
    hint = did_you_mean(name.name, {signature.partition("(")[0] for signature in members})
    raise EsgError(f"{info.name} has no public method {name}.{hint or ' Leave -m out for all.'}")


def _test_class(remote: RemoteClass, named: Sequence[MethodName], junit: int) -> JUnitClass:
    """Its name leaves `StackTest` to a person."""
    package, words = remote.info.test_package, list(remote.info.nested_names)
    words += [word for name in named for word in (name.name, *(name.parameters or ()))]
    stem = "".join(word[0].upper() + word[1:].replace("[]", "Array") for word in words)
    return JUnitClass(remote.name, package, stem + SUFFIX, junit, remote.classes_in(package))
