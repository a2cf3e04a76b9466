"""What the test frameworks run, and in what order: JUnit 3, 4 and 5, and TestNG."""

from __future__ import annotations

import tomllib
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from grammars.classes import Annotation, Heading, Helper, Suite
from grammars.tree import VOID


class Framework(NamedTuple):
    packages: tuple[str, ...]
    """Where its annotations are."""
    tests: tuple[str, ...] = ()
    before_each: tuple[str, ...] = ()
    before_all: tuple[str, ...] = ()
    """In the order in which they run."""
    disabling: tuple[str, ...] = ()
    by_name: bool = False
    """Whether `setUp()` needs no annotation."""
    inherits_annotations: bool = True
    """Whether a method runs that overrides an annotated one, and has no annotation itself."""
    reads_interfaces: bool = False
    shares_object: bool = False
    """Whether all tests of a class run on one object."""
    orders_by_class: bool = True
    """Whether a superclass's set-up surely comes first. In TestNG, names can upset that."""

    def mark_on(self, heading: Heading, names: tuple[str, ...]) -> Annotation | None:
        """One of `names`, unless the imports show that it is another framework's."""
        for mark in heading.annotations:
            is_own = not (mark.package and self.packages) or mark.package in self.packages
            if mark.name in names and is_own:
                return mark
        return None


def _framework(name: str) -> Framework:
    fields: dict[str, Any] = dict(_DECLARED[name])
    fields |= {key: tuple(value) for key, value in fields.items() if isinstance(value, list)}
    return Framework(**fields)


_DECLARED = tomllib.loads(Path(__file__).with_name("frameworks.toml").read_text(encoding="utf-8"))
FRAMEWORKS = tuple(map(_framework, ("junit3", "junit4", "junit5", "testng")))
JUNIT_3, JUNIT_4, JUNIT_5, TESTNG = FRAMEWORKS
UNDECLARED = _framework("undeclared")
_BY_PACKAGE = {package: one for one in reversed(FRAMEWORKS) for package in one.packages}

_AROUND_TESTS = ("Before", "After", "DataProvider", "Factory", "Parameters")
"""How the annotations begin whose methods a framework runs, but not as tests."""
_CONDITIONS = ("Enabled", "Disabled")
_REPEATING = ("invocationCount", "dataProvider")


def looks_like_test(name: str, heading: Heading) -> bool:
    """Whether some framework would take a method for a test, in some class."""
    return heading.annotation(*UNDECLARED.tests) is not None or _is_named_as_test(name, heading)


def is_run_around_tests(heading: Heading) -> bool:
    return any(mark.name.startswith(_AROUND_TESTS) for mark in heading.annotations)


def _is_named_as_test(name: str, heading: Heading) -> bool:
    is_plain = heading.result == VOID and not heading.parameters
    is_usable = "private" not in heading.modifiers and not is_run_around_tests(heading)
    return name.startswith("test") and is_plain and is_usable


class Setting(NamedTuple):
    """One test, as a framework runs it on one class."""

    suite: Suite
    test: Helper
    framework: Framework
    mark: Annotation | None = None
    """What makes it a test. It may stand on the class, or on a method that it overrides."""

    @property
    def objects(self) -> list[Suite]:
        """The classes that are instantiated for it, outermost first."""
        suites = [self.suite]
        while suites[0].is_inner and suites[0].outer:
            suites.insert(0, suites[0].outer)
        return suites

    @property
    def expects_exception(self) -> bool:
        options = f",{self.mark.options}" if self.mark else ""
        return ",expected=" in options or ",expectedExceptions=" in options

    @property
    def is_repeated(self) -> bool:
        if self.mark is None:
            return False
        return self.mark.name != "Test" or any(word in self.mark.options for word in _REPEATING)

    @property
    def exclusion(self) -> str:
        """What it is, if it never runs."""
        framework, heading = self.framework, self.test.heading
        headings = [heading, *(suite.heading for suite in self.objects)]
        is_switched_off = self.mark is not None and "enabled=false" in self.mark.options
        if is_switched_off or any(framework.mark_on(h, framework.disabling) for h in headings):
            return "a disabled test"
        if framework is JUNIT_3 and not _is_named_as_test(self.test.name, heading):
            return "a method that JUnit 3 does not take for a test"
        if framework is JUNIT_5 and (
            heading.modifiers & {"private", "static"} or heading.result != VOID
        ):
            return "a method that JUnit 5 does not take for a test"
        if framework.packages and not all(s.heading.annotation("Nested") for s in self.objects[1:]):
            return "an inner class without @Nested"
        return ""

    @property
    def is_conditional(self) -> bool:
        """Whether it runs only on some machines, or under some settings."""
        headings = [self.test.heading, *(suite.heading for suite in self.objects)]
        names = (mark.name for heading in headings for mark in heading.annotations)
        return any(name.startswith(_CONDITIONS) and name not in _CONDITIONS for name in names)

    def shares_object_of(self, suite: Suite) -> bool:
        """Whether the object of one of `objects` outlives a test."""
        holders = self.objects[self.objects.index(suite) :]
        return self.framework.shares_object or any(map(_is_per_class, holders))

    def before_each(self, suite: Suite) -> list[Helper]:
        """The set-up methods of one of `objects`, those of supertypes first."""
        found = list(_marked(suite, self.framework, self.framework.before_each))
        # A superclass that is out of sight may be a TestCase, or call setUp() itself.
        if self.framework.by_name or has_unseen_supertype(suite):
            named = (h for h in suite.methods_named("setUp") if not h.heading.parameters)
            found += [helper for helper in named if helper not in found]
        return found

    def before_all(self, suite: Suite) -> list[Helper]:
        marks = self.framework.before_all
        return [helper for mark in marks for helper in _marked(suite, self.framework, (mark,))]


class Discovery:
    """Finds the tests of one class."""

    def __init__(self, suite: Suite) -> None:
        self.suite = suite

    def setting_of(self, method: Helper) -> Setting | None:
        """How one of the class's own or inherited methods runs; `None` if it is no test."""
        if "abstract" in method.heading.modifiers:
            return None
        namesakes = [method] if len(self.suite.lineage) == 1 else self.suite.namesakes(method)
        for declared in namesakes:
            if (mark := declared.heading.annotation(*UNDECLARED.tests)) is None:
                continue
            framework = _framework_of(mark)
            applies = declared is method or (
                framework.inherits_annotations and self.suite.implementation(declared) is method
            )
            is_read = framework.reads_interfaces or not declared.owner.is_interface
            if is_read and applies:
                if framework is JUNIT_4 and self._is_test_case:
                    return Setting(self.suite, method, JUNIT_3)
                return Setting(self.suite, method, framework, mark)
        return self._unannotated(method)

    def inherited(self, method: Helper) -> Setting | None:
        """Like `setting_of`, for a method of another class, which this one may not have."""
        is_kept = next(iter(self.suite.namesakes(method)), None) is method
        return self.setting_of(method) if is_kept else None

    def _unannotated(self, method: Helper) -> Setting | None:
        heading, mark = method.heading, method.owner.heading.annotation("Test")
        if mark and _framework_of(mark) is TESTNG and not method.name.startswith("<"):
            is_test = "public" in heading.modifiers and heading.result == VOID
            if is_test and not is_run_around_tests(heading):
                return Setting(self.suite, method, TESTNG, mark)
        if not _is_named_as_test(method.name, heading):
            return None
        if self._is_test_case:
            return Setting(self.suite, method, JUNIT_3)
        return None if self._has_framework else Setting(self.suite, method, UNDECLARED)

    @cached_property
    def _is_test_case(self) -> bool:
        lineage = self.suite.lineage
        has_runner = any(suite.heading.annotation("RunWith") for suite in lineage)
        return not has_runner and any(_is_test_case(n) for s in lineage for n in s.unseen)

    @cached_property
    def _has_framework(self) -> bool:
        """Whether annotations say which methods are tests, so that names do not."""
        headings = (h.heading for suite in self.suite.related for h in suite.all_helpers())
        marks = filter(None, (heading.annotation(*UNDECLARED.tests) for heading in headings))
        return any(_framework_of(mark) is not UNDECLARED for mark in marks)


def has_unseen_supertype(suite: Suite) -> bool:
    """Whether code that is not among the input files may call its methods."""
    names = (name for ancestor in suite.lineage for name in ancestor.unseen)
    return any(
        not (name.startswith(("java.", "org.junit.")) or _is_test_case(name)) for name in names
    )


def _is_test_case(name: str) -> bool:
    return name.rpartition(".")[2] == "TestCase"


def _framework_of(mark: Annotation) -> Framework:
    return _BY_PACKAGE.get(mark.package, UNDECLARED)


def _is_per_class(suite: Suite) -> bool:
    marks = filter(
        None, (ancestor.heading.annotation("TestInstance") for ancestor in suite.lineage)
    )
    return next((mark.options.endswith("PER_CLASS") for mark in marks), False)


def _marked(suite: Suite, framework: Framework, names: tuple[str, ...]) -> Iterator[Helper]:
    """An override that has the annotation too runs in its own turn, and only then."""
    found: dict[Helper, None] = {}
    for ancestor in reversed(suite.lineage):
        if ancestor.is_interface and not framework.reads_interfaces:
            continue
        for method in ancestor.all_helpers():
            if method.heading.annotations and framework.mark_on(method.heading, names):
                override = suite.implementation(method)
                if override is method or framework.inherits_annotations:
                    found.pop(override, None)
                    found[override] = None
    return iter(found)
