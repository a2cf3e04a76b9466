"""What a run's sessions start from: the sources, the classpath, and what the build says."""

import os
import re
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from grammars.errors import EsgError
from normalizer.inputs.builds.module import Build, Module
from normalizer.inputs.sources import SourcePath
from normalizer.options import MethodsOptions
from normalizer.resolving.request import Request
from runner.parent.build_tools import ask_gradle, ask_maven
from runner.parent.jdk import find_jdk
from runner.parent.session import Session

_MAJOR_VERSION_OF_JAVA_0 = 44


class Setup(NamedTuple):
    sources: SourcePath
    classpath: str | None
    build: Build
    has_run_build: bool = False
    warnings: tuple[str, ...] = ()

    def session(self, compiled: Path | None = None) -> Session:
        """`compiled` is that of another session, which must outlive this one."""
        session = Session(self.classpath, compiled, self.build.release)
        session.warnings += self.warnings
        return session


def set_up(request: Request, options: MethodsOptions, sources: SourcePath | None = None) -> Setup:
    """`sources` are those around a suite. Without them, the search starts in the current folder."""
    sources = sources or SourcePath(given=options["sourcepath"], named=request.source)
    modules = _modules_of(sources, [query.class_name for query in request.queries()])
    if not options["build"]:
        return Setup(sources, options["classpath"], modules[0].build if modules else Build())
    find_jdk()  # Before the build takes its time.
    module = _module_to_build(sources, modules)
    top = sources.modules.top(module).folder
    folders = [listed.folder for listed in sources.modules.listed_with(module)]
    if module.tool == "maven":
        answer = ask_maven(top, module.folder, folders, module.build.release is not None)
    else:
        answer = ask_gradle(top, module.folder, folders)
    named = (*map(str, module.outputs), *answer.entries)
    entries = [entry for entry in named if Path(entry).exists()]
    if not entries:
        raise EsgError(
            f"The build of {module.folder} has no classes. Name a class of one of its modules "
            "with -c, or run ESG in that module's folder."
        )
    build = Build(
        module.build.release or _release_of(entries),
        module.build.encoding,
        _junit_of(entries) or module.build.junit,
        any(re.match(r"junit-4\.(\d|1[012])\b", Path(entry).name) for entry in entries),
    )
    classpath = os.pathsep.join(filter(None, [*entries, options["classpath"]]))
    return Setup(sources, classpath, build, True, answer.warnings)


def _modules_of(sources: SourcePath, class_names: Sequence[str | None]) -> list[Module]:
    """Those of the classes' sources. For a library's classes, the one where the search starts."""
    folders = []
    for name in filter(None, class_names):
        with suppress(EsgError):  # It is raised again if the source is needed.
            if found := sources.find(name):
                folders.append(found.file.path.parent)
    return list(dict.fromkeys(filter(None, map(sources.modules.owner, folders or [sources.start]))))


def _module_to_build(sources: SourcePath, modules: Sequence[Module]) -> Module:
    """The one whose tests can use the classes of all."""
    for module in modules:
        if module.tool and set(modules) <= set(sources.modules.needed_by(module)):
            return module
    if sum(module.tool is not None for module in modules) > 1:
        folders = " and ".join(str(module.folder) for module in modules)
        raise EsgError(f"The targets are in {folders}. With --build, take one module at a time.")
    raise EsgError(
        f"--build needs a pom.xml or a Gradle script, and there is none in or above "
        f"{modules[0].folder if modules else sources.start}. Give --classpath in its place."
    )


def _junit_of(entries: Sequence[str]) -> int | None:
    names = " ".join(Path(entry).name for entry in entries)
    return 5 if "junit-jupiter-api" in names else 4 if re.search(r"\bjunit-4\.", names) else None


def _release_of(entries: Sequence[str]) -> int | None:
    """That of the module's own class files, which come first."""
    for path in (path for entry in entries for path in Path(entry).rglob("[A-Z]*.class")):
        return int.from_bytes(path.read_bytes()[6:8]) - _MAJOR_VERSION_OF_JAVA_0
    return None
