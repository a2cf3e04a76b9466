"""Read the tests of a Java file."""

import re
from collections.abc import Iterable, Iterator

from grammars.reading import outline
from grammars.reading.java_file import ALL, ParsedFile, Test, Unparsed, Wanted
from grammars.reading.layout import Layout
from grammars.reading.scanning import find_layout
from grammars.syntax.decoding import decode, is_text, starts_as_text
from grammars.syntax.scope import JDK_PACKAGES, Scope

NOT_TEXT = "this is not a text file"
_KEPT_BYTES = 32 << 20
"""Past so much source, the superclasses that were found earlier are let go."""
_OUTER_CLASS = re.compile(rb"(?<![\w.])((?:[a-z]\w*+\.)*+[A-Z]\w*+)\.[A-Z*]")


class Surroundings:
    """What the files around one file tell about it. Here, there are none."""

    def classes_in(self, package: str, own_package: str) -> Iterable[str]:
        """The simple names of classes that are known to be in `package`."""
        return ()

    def files_of(self, simple_name: str) -> Iterable[tuple[str, bytes]]:
        """The path and the bytes of each input file that is named after a class."""
        return ()

    def has_tests(self, class_name: str, own_package: str) -> bool:
        """Whether the class of this full name is known to be declared in a file of tests."""
        return False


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

    def tests(self, data: bytes, wanted: Wanted = ALL) -> Iterator[Test | Unparsed]:
        """The tests of a file, in order, and what in it does not parse."""
        file = self.open(data)
        return file.tests(wanted) if file else iter([Unparsed("", 1, NOT_TEXT)])

    def open(self, data: bytes, path: str = "") -> ParsedFile | None:
        """All that the parts of a file have in common; `None` if it is not text."""
        if not starts_as_text(data):
            return None
        layout = find_layout(decode(data))
        file = ParsedFile(layout, self._scope(layout), self._find_class, path)
        return file if is_text(layout.source) or file.has_tests() else None

    def _scope(self, layout: Layout) -> Scope:
        scope = outline.scope_of(layout)
        known = list(self.known)
        if scope.wildcards:  # Without any, what is not imported is in the file's own package.
            for package in (scope.package, *scope.foreign):
                names = sorted(self.surroundings.classes_in(package, scope.package))
                names = names if scope.foreign else [n for n in names if n in JDK_PACKAGES]
                known += [f"{package}.{name}" if package else name for name in names]
        scope = scope._replace(known=tuple(known), is_detailed=self.is_detailed)
        written = () if scope.is_generated else set(_OUTER_CLASS.findall(layout.source))
        outer = sorted({scope.qualify(name.decode()) for name in written})
        tests = (name for name in outer if self.surroundings.has_tests(name, scope.package))
        return scope._replace(test_classes=tuple(tests))

    def _find_class(self, name: str) -> ParsedFile | None:
        if name not in self._superclasses:
            outermost = [part for part in name.split(".") if part[:1].isupper()]
            found = self.surroundings.files_of(outermost[0]) if outermost else ()
            files = (self.open(data, path) for path, data in found)
            file = next((f for f in files if f and name in f.classes), None)
            kept = sum(len(f.source) for f in self._superclasses.values() if f)
            if file and kept > _KEPT_BYTES:
                self._superclasses.clear()
            self._superclasses[name] = file
        return self._superclasses[name]
