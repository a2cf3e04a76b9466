"""What a run's sessions start from: the sources, the classpath, and what the build says."""

from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from grammars.errors import EsgError
from normalizer.inputs.builds.module import Module
from normalizer.inputs.sources import SourcePath
from normalizer.options import MethodsOptions
from normalizer.resolving.request import Request
from runner.parent.session import Session
from runner.protocol.build import Build


class Setup(NamedTuple):
    sources: SourcePath
    classpath: str | None
    build: Build

    def session(self, compiled: Path | None = None) -> Session:
        """`compiled` is that of another session, which must outlive this one."""
        return Session(self.classpath, compiled, self.build)


def set_up(request: Request, options: MethodsOptions, sources: SourcePath | None = None) -> Setup:
    """`sources` are those around a suite. Without them, the search starts in the current folder."""
    sources = sources or SourcePath(given=options["sourcepath"])
    modules = [_module_of(sources, query.class_name) for query in request.queries()]
    module = next(filter(None, modules), None)
    return Setup(sources, options["classpath"], module.build if module else Build())


def _module_of(sources: SourcePath, class_name: str | None) -> Module | None:
    """That of the class's source; for a library's class, the one in which the search starts."""
    with suppress(EsgError):  # It is raised again if the source is needed.
        if class_name and (found := sources.find(class_name)):
            return sources.modules.owner(found.file.path.parent)
    return sources.modules.owner(Path.cwd())
