"""Read the tests of a Java file."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import NamedTuple

from tree_sitter import Node

from grammars.syntax import cst, outline
from grammars.syntax.decoding import decode, is_text, starts_as_text, without_repeated_underscores
from grammars.syntax.java_file import ParsedFile, Test, Unparsed, superclass_of
from grammars.syntax.layout import Body, Layout, find_layout
from grammars.syntax.recovery import recover
from grammars.syntax.scope import JDK_PACKAGES, Scope
from grammars.syntax.shortcut import read_quickly

_LIMIT = f"the limit of {cst.MAX_BYTES >> 20} MB"
_NOT_TEXT = "this is not a text file"
_SIGN_OF_TESTS = re.compile(rb"@[\w.]{0,99}Test|void\s+test|class\s[^;{]{1,999}\sextends\s")
_ALWAYS_PARSED = 50_000
"""A file of up to so many bytes is parsed even if it can hold no test, to report its errors."""


class Part(NamedTuple):
    """One of `total` equal shares of a file's tests."""

    number: int = 0
    total: int = 1


WHOLE = Part()


class OpenFile(NamedTuple):
    """All that the parts of a file have in common."""

    source: bytes = b""
    layout: Layout | None = None
    is_large: bool = False
    """Whether it is too large to be parsed whole. Only such a file may be read in parts."""
    refusal: str = ""


class _NeedsWholeFile(Exception):
    """What was taken for one test's body declares something that other tests may use."""


class Surroundings:
    """What the files around one file tell about it. Here, there are none."""

    def classes_in(self, package: str, own_package: str) -> Iterable[str]:
        """The simple names of classes that are known to be in `package`."""
        return ()

    def files_of(self, simple_name: str) -> Iterable[tuple[str, bytes]]:
        """The path and the bytes of each input file that is named after a class."""
        return ()


class Reader:
    """For `known` and `is_detailed`, see `Scope`."""

    def __init__(
        self,
        surroundings: Surroundings | None = None,
        known: tuple[str, ...] = (),
        is_detailed: bool = False,
    ) -> None:
        self.surroundings = surroundings or Surroundings()
        self.known, self.is_detailed = known, is_detailed
        self._superclasses: dict[str, ParsedFile | None] = {}

    def tests(
        self, data: bytes, mentioning: str = "", tails: bool = True
    ) -> Iterator[Test | Unparsed]:
        """The tests of a file, in order, and what in it does not parse.

        A test that neither has the word `mentioning` nor may reach it through a helper cannot call
        a method of that name, and comes without its statements. Without `tails`, what follows the
        last mention may be left out too.
        """
        return self.tests_of(self.open(data), mentioning, tails)

    def open(self, data: bytes) -> OpenFile:
        if not starts_as_text(data):
            return OpenFile(refusal=_NOT_TEXT)
        source, is_large = decode(data), len(data) > cst.MAX_BYTES
        if layout := find_layout(source, self._scope_without_members):
            return OpenFile(source, layout, is_large)
        if not is_text(source):
            return OpenFile(refusal=_NOT_TEXT)
        if is_large:
            return OpenFile(
                refusal=f"larger than {_LIMIT} for a file that has fields or helpers, is laid "
                "out unlike Randoop's, or is broken before its first test. Split it, or mend it"
            )
        has_no_test = len(source) > _ALWAYS_PARSED and not _SIGN_OF_TESTS.search(source)
        return OpenFile(b"" if has_no_test else source)

    def tests_of(
        self, file: OpenFile, mentioning: str = "", tails: bool = True, part: Part = WHOLE
    ) -> Iterator[Test | Unparsed]:
        """Like `tests`, for one part of a file."""
        word = re.compile(re.escape(mentioning.encode()) + rb"(?![\w$])" if mentioning else b"")
        if file.layout:
            scope, bodies = file.layout
            start, end = (len(bodies) * n // part.total for n in (part.number, part.number + 1))
            tests: list[Test | Unparsed] = []
            with suppress(_NeedsWholeFile):
                for body in bodies[start:end]:
                    quick = read_quickly(file.source, body, scope, word, tails)
                    tests += [quick] if quick else self._parse_alone(file, body, scope, word)
                return iter(tests)
        if part.number > 0:
            return iter(())
        if file.refusal:
            return iter([Unparsed("", 1, file.refusal, is_whole_file=True)])
        return self.parse_whole(file.source, word)

    def parse_whole(self, source: bytes, word: re.Pattern[bytes]) -> Iterator[Test | Unparsed]:
        """Read decoded source by giving all of it to tree-sitter."""
        return _tests_in(self._parse(source), word)

    def _parse_alone(
        self, file: OpenFile, body: Body, scope: Scope, word: re.Pattern[bytes]
    ) -> list[Test | Unparsed]:
        """Parse one body in a class of its own. It may turn out to hold several tests."""
        if body.end - body.start > cst.MAX_BYTES:
            return [Unparsed(body.name, body.line, f"the test is larger than {_LIMIT}")]
        closing = b"}}" if body.end < len(file.source) else b""
        text = b"class A {" + file.source[body.heading : body.end] + closing
        if not is_text(text):
            return [Unparsed(body.name, body.line, "the test holds bytes that are not text")]
        text, root = _parse_mended(text)
        declares = outline.has_usable_members(root, text) or outline.scope_of(root, text) != Scope()
        if declares and not file.is_large:
            raise _NeedsWholeFile
        if root.has_error and closing:  # Or a test that lacks a brace would take the class's.
            text = text[:-1]
        lines_before = body.line - file.source.count(b"\n", body.heading, body.start)
        tests = _tests_in(ParsedFile(text, root, scope, self._find_class), word)
        return [test._replace(line=lines_before + test.line) for test in tests]

    def _parse(self, source: bytes, path: str = "") -> ParsedFile:
        source, root = _parse_mended(source)
        return ParsedFile(source, root, self._scope(root, source), self._find_class, path)

    def _scope(self, root: Node, source: bytes) -> Scope:
        scope = outline.scope_of(root, source)
        known = list(self.known)
        if scope.wildcards:  # Without any, what is not imported is in the file's own package.
            for package in (scope.package, *scope.foreign):
                names = sorted(self.surroundings.classes_in(package, scope.package))
                names = names if scope.foreign else [n for n in names if n in JDK_PACKAGES]
                known += [f"{package}.{name}" if package else name for name in names]
        return scope._replace(known=tuple(known), is_detailed=self.is_detailed)

    def _scope_without_members(self, root: Node, source: bytes) -> Scope | None:
        """`None` if the file's tests may use a field or a helper, their own or inherited."""
        scope = self._scope(root, source)
        for _, node in outline.classes(root, source):
            if (parent := superclass_of(node, source, scope)) and self._find_class(parent.name):
                return None
        return None if outline.has_usable_members(root, source) else scope

    def _find_class(self, name: str) -> ParsedFile | None:
        if name not in self._superclasses:
            outermost = [part for part in name.split(".") if part[:1].isupper()]
            found = self.surroundings.files_of(outermost[0]) if outermost else ()
            files = (
                self._parse(decode(data), path)
                for path, data in found
                if len(data) <= cst.MAX_BYTES and starts_as_text(data)
            )
            self._superclasses[name] = next((f for f in files if name in f.classes), None)
        return self._superclasses[name]


def _parse_mended(source: bytes) -> tuple[bytes, Node]:
    root = cst.parse(source)
    if root.has_error and (mended := without_repeated_underscores(source)) != source:
        del root  # Two trees would double the memory.
        return mended, cst.parse(mended)
    return source, root


def _tests_in(file: ParsedFile, word: re.Pattern[bytes]) -> Iterator[Test | Unparsed]:
    return recover(file, word) if file.root.has_error else file.tests(word)
