"""The source of a class of written tests."""

import re
import textwrap
from collections.abc import Iterator, Sequence
from itertools import chain, count
from pathlib import Path
from typing import NamedTuple

from grammars.syntax.lexing import QUOTED
from grammars.tree import Opaque, Type
from grammars.writing.blocks import Block
from grammars.writing.layout import INDENT, lines_of, lines_of_class, suppressions
from grammars.writing.names import Site
from grammars.writing.printer import Printer
from normalizer.results.junit_helpers import RESERVED_NAMES, helpers, is_helper, static_imports
from normalizer.results.try_blocks import lines_with_try
from runner.protocol.junit import StoredClass, TestCase

SUSPECT = "Suspect: "
"""Starts the comment of a test that probably records a fault."""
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
    imports: frozenset[str] = frozenset()
    """Those of the stored file, which its tests may need. They have `Opaque` statements."""
    header: str = ""
    """A comment for the top of the file."""
    has_assert_throws: bool = True

    @property
    def full_name(self) -> str:
        return f"{self.package}.{self.name}".removeprefix(".")

    @property
    def path(self) -> Path:
        """Below the root of the test sources."""
        return Path(*self.package.split("."), f"{self.name}.java")

    def source(self, tests: Sequence[TestCase]) -> tuple[str, dict[int, Place]]:
        """The text, and by their numbers the lines that belong to a test. The first is empty."""
        annotation, assertions, modifier = _JUNIT[self.junit]
        printer = self._printer()
        annotation = printer.type(Type(annotation))
        body: list[tuple[str, Place | None]] = []
        for number, (test, name) in enumerate(zip(tests, names_of(tests), strict=True)):
            throws = f" throws {printer.type(test.throws)}" if test.throws else ""
            heading = [
                f"@{annotation}",
                *suppressions(test.suppresses, printer),
                f"{modifier}void {name}(){throws} {{",
                *_comment(test.suspicion),
            ]
            body += [("", None), *((INDENT + line, Place(number, None)) for line in heading)]
            for at, statement in enumerate(test.statements):
                lines = self._lines(statement, printer)
                body += [(line, Place(number, at)) for line in lines]
            body.append((f"{INDENT}}}", Place(number, None)))
        body += self._nested_classes(tests, printer)
        if self.imports:
            self._note_uses("\n".join(line for line, _ in body), printer)
        for text in helpers(printer, self.junit):
            body += [("", None), *((INDENT + line, None) for line in text.splitlines())]
        subject = printer.type(Type(self.subject))
        imports = [f"import {name};" for name in sorted(printer.names.imports)]
        head = [
            "",
            *self.header.splitlines(),
            *([f"package {self.package};", ""] if self.package else [""]),
            *(f"import static {name};" for name in static_imports(printer, assertions, self.junit)),
            "",
            *([*imports, ""] if imports else []),
            *(_HEAD % subject).splitlines(),
            f"{modifier}class {self.name} {{",
        ]
        places = {at: place for at, (_, place) in enumerate(body, len(head) + 1) if place}
        return "\n".join([*head, *(line for line, _ in body), "}", ""]), places

    def _nested_classes(
        self, tests: Sequence[TestCase], printer: Printer
    ) -> Iterator[tuple[str, Place | None]]:
        """Each once. Its lines belong to the first test that needs it."""
        declared: set[str] = set()
        for number, test in enumerate(tests):
            for nested in (one for one in test.classes if one.name not in declared):
                declared.add(nested.name)
                if isinstance(nested, StoredClass):
                    lines = (INDENT + nested.text).split("\n")
                else:
                    lines = lines_of_class(nested, printer, INDENT)
                yield from ((line, Place(number, None)) for line in ("", *lines))

    def _lines(self, statement: Block, printer: Printer) -> list[str]:
        if isinstance(statement, Opaque):
            return (2 * INDENT + statement.text).split("\n")
        write = lines_of if self.has_assert_throws else lines_with_try
        return write(statement, printer, 2 * INDENT)

    def _printer(self) -> Printer:
        """A short name means what it meant in the stored file."""
        by_name = {name.rpartition(".")[2]: name for name in (*self.neighbours, *self.imports)}
        site = Site(self.subject, self.package, frozenset(by_name.values()), "all")
        return Printer(site, is_terse=True)

    def _note_uses(self, code: str, printer: Printer) -> None:
        """The printer has not seen the classes and helpers that stored statements name."""
        code = re.sub(QUOTED.decode(), "", code)
        words = set(re.findall(r"(?<![\w$.])[\w$]+", code))
        for name in self.imports:
            if name.rpartition(".")[2] in words:
                printer.type(Type(name))
        printer.unqualified_calls.update(filter(is_helper, re.findall(r"(?<![\w$.])(\w+)\(", code)))


def names_of(tests: Sequence[TestCase]) -> list[str]:
    """For each test the shortest of its names that no earlier one has; at worst with a number."""
    names: dict[str, None] = {}
    for test in tests:
        choices = [_usable(name) for name in test.names]
        numbered = map(f"{choices[0]}{{}}".format, count(2))
        names[next(name for name in chain(choices, numbered) if name not in names)] = None
    return list(names)


def _comment(suspicion: str) -> list[str]:
    # javac reads a Unicode escape even in a comment.
    words = (SUSPECT + suspicion).encode("ascii", "replace").decode().replace("\\u", "\\ u")
    lines = textwrap.wrap(words, 89, break_long_words=False, break_on_hyphens=False)
    return [f"{INDENT}// {line}" for line in lines if suspicion]


def _usable(name: str) -> str:
    hides = name in RESERVED_NAMES or name.startswith("assert")
    return f"test{name[0].upper()}{name[1:]}" if hides else name
