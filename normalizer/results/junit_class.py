"""The source of a class of written tests."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from grammars.tree import Type
from grammars.writing.layout import INDENT, lines_of
from grammars.writing.names import Site
from grammars.writing.printer import Printer
from normalizer.results.junit_helpers import RESERVED_NAMES, helpers, static_imports
from runner.protocol.junit import TestCase

MARK = "// Written by `esg tests`, which may replace this file unless you delete this line."
_HEAD = """\
/**
 * Records what {@link %s} does now, right or not.
 *
 * <p>Read a test before you trust it. One that fails later shows a change, which need not be a bug.
 */"""
_JUNIT = {
    4: ("org.junit.Test", "org.junit.Assert", "public "),
    5: ("org.junit.jupiter.api.Test", "org.junit.jupiter.api.Assertions", ""),
}


class Place(NamedTuple):
    """What a line of the source belongs to."""

    test: int
    statement: int | None


class JUnitClass(NamedTuple):
    subject: str
    package: str
    name: str
    junit: int
    neighbours: frozenset[str] = frozenset()
    """The other classes of its package, which hide those of `java.lang`."""

    @property
    def full_name(self) -> str:
        return f"{self.package}.{self.name}".removeprefix(".")

    @property
    def path(self) -> Path:
        """Below the root of the test sources."""
        return Path(*self.package.split("."), f"{self.name}.java")

    def source(self, tests: Sequence[TestCase]) -> tuple[str, dict[int, Place]]:
        """The text, and by their numbers the lines that belong to a test."""
        annotation, assertions, modifier = _JUNIT[self.junit]
        printer = Printer(Site(self.subject, self.package, self.neighbours, "all"), is_terse=True)
        annotation = printer.type(Type(annotation))
        body: list[tuple[str, Place | None]] = []
        for number, (test, name) in enumerate(zip(tests, names_of(tests), strict=True)):
            throws = f" throws {printer.type(test.throws)}" if test.throws else ""
            heading = [
                f"@{annotation}",
                *_suppressions(test, printer),
                f"{modifier}void {name}(){throws} {{",
            ]
            body += [("", None), *((INDENT + line, Place(number, None)) for line in heading)]
            for at, statement in enumerate(test.statements):
                lines = lines_of(statement, printer, 2 * INDENT)
                body += [(line, Place(number, at)) for line in lines]
            body.append((f"{INDENT}}}", Place(number, None)))
        for text in helpers(printer):
            body += [("", None), *((INDENT + line, None) for line in text.splitlines())]
        subject = printer.type(Type(self.subject))
        imports = [f"import {name};" for name in sorted(printer.names.imports)]
        head = [
            MARK,
            *([f"package {self.package};", ""] if self.package else [""]),
            *(f"import static {name};" for name in static_imports(printer, assertions)),
            "",
            *([*imports, ""] if imports else []),
            *(_HEAD % subject).splitlines(),
            f"{modifier}class {self.name} {{",
        ]
        places = {at: place for at, (_, place) in enumerate(body, len(head) + 1) if place}
        return "\n".join([*head, *(line for line, _ in body), "}", ""]), places


def names_of(tests: Sequence[TestCase]) -> list[str]:
    """For each test the shortest of its names that no earlier one has; at worst with a number."""
    taken: Counter[str] = Counter()
    names = []
    for test in tests:
        choices = [_usable(name) for name in test.names]
        name = next((name for name in choices if not taken[name]), choices[0])
        taken[name] += 1
        names.append(name if taken[name] == 1 else f"{name}{taken[name]}")
    return names


def _usable(name: str) -> str:
    hides = name in RESERVED_NAMES or name.startswith("assert")
    return f"test{name[0].upper()}{name[1:]}" if hides else name


def _suppressions(test: TestCase, printer: Printer) -> list[str]:
    quoted = ", ".join(f'"{kind}"' for kind in sorted(test.suppresses))
    value = f"{{{quoted}}}" if len(test.suppresses) > 1 else quoted
    return [f"@{printer.type(Type('java.lang.SuppressWarnings'))}({value})"] if quoted else []
