"""Where a class's declarations are read: in its source, or in a stub that a JVM writes of it."""

from collections.abc import Callable
from typing import NamedTuple

from grammars.errors import EsgError
from grammars.models.source import jdk
from grammars.models.source.index import Located
from normalizer.inputs.sources import SourcePath

StubOf = Callable[[str], tuple[str, str] | None]
"""For a class on the classpath, the name of its class file, and its stub."""


class Locator(NamedTuple):
    """It chooses between a source and a compiled class as `Compilation` does."""

    sources: SourcePath
    stub_of: StubOf | None

    def locate(self, name: str, is_target: bool = False) -> Located | None:
        if name.startswith("java."):
            _, has_model = jdk.model_with_methods_of(name)
            is_needed = is_target or (name.startswith("java.util.") and not has_model)
            return self._in_stub(name) if is_needed else None
        if self.sources.is_given:
            return self._in_source(name, is_target) or self._in_stub(name)
        return self._in_stub(name) or self._in_source(name, is_target)

    def _in_source(self, name: str, is_target: bool) -> Located | None:
        try:
            # Only for the class itself are the other files of its package looked through.
            file = self.sources.file_of(name) or (self.sources.host_of(name) if is_target else None)
        except EsgError:  # Of two files for another class, neither is believed.
            if is_target:
                raise
            return None
        return file and Located(file.shown.as_posix(), file.read)

    def _in_stub(self, name: str) -> Located | None:
        found = self.stub_of(name) if self.stub_of else None
        return Located(found[0], found[1].encode) if found else None
