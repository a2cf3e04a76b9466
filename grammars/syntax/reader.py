"""Read the tests of a Java file."""

import re
from collections.abc import Iterable, Iterator

from tree_sitter import Node

from grammars.syntax import cst, outline
from grammars.syntax.decoding import decode, without_repeated_underscores
from grammars.syntax.java_file import ParsedFile, Test, Unparsed, superclass_of
from grammars.syntax.recovery import recover
from grammars.syntax.scope import JDK_PACKAGES, Scope
from grammars.syntax.shortcut import read_quickly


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
        source = decode(data)
        if source.count(b"\0", 0, 4000) > 20:
            yield Unparsed("", 1, "this is not a text file")
            return
        word = re.compile(re.escape(mentioning.encode()) + rb"(?![\w$])" if mentioning else b"")
        quick = read_quickly(source, word, self._scope_without_members, tails)
        yield from self.parse_whole(source, word) if quick is None else quick

    def parse_whole(self, source: bytes, word: re.Pattern[bytes]) -> Iterator[Test | Unparsed]:
        """Read decoded source by giving all of it to tree-sitter."""
        file = self._parse(source)
        return recover(file, word) if file.root.has_error else file.tests(word)

    def _parse(self, source: bytes, path: str = "") -> ParsedFile:
        root = cst.parse(source)
        if root.has_error and (mended := without_repeated_underscores(source)) != source:
            source, root = mended, cst.parse(mended)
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
            if self._find_class(superclass_of(node, source, scope)):
                return None
        return None if outline.has_usable_members(root, source) else scope

    def _find_class(self, name: str) -> ParsedFile | None:
        if name not in self._superclasses:
            outermost = [part for part in name.split(".") if part[:1].isupper()]
            found = self.surroundings.files_of(outermost[0]) if outermost else ()
            files = (self._parse(decode(data), path) for path, data in found)
            self._superclasses[name] = next((f for f in files if name in f.classes), None)
        return self._superclasses[name]
