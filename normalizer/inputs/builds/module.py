"""One module of a project, whichever tool builds it."""

import re
from collections.abc import Iterable
from pathlib import Path
from typing import Literal, NamedTuple


class Build(NamedTuple):
    """How a project's code is compiled and tested. Each field is `None` where it does not say."""

    release: int | None = None
    """The version of Java: 8 for `1.8`. It may be older or newer than the JDK supports."""
    encoding: str | None = None
    """Of the sources, by Java's name for it."""
    junit: int | None = None
    """4 or 5."""
    is_junit_old: bool = False
    """Whether it may be a JUnit 4 before 4.13, which has no `assertThrows`."""


class ResourceFolder(NamedTuple):
    folder: Path
    target: str = ""
    """Where its files go, below the root of the classpath."""
    includes: tuple[str, ...] = ()
    """Ant's patterns. With none, all files are included."""
    excludes: tuple[str, ...] = ()
    is_filtered: bool = False
    """Whether the build fills in placeholders."""


class Module(NamedTuple):
    folder: Path
    name: str
    main_roots: tuple[Path, ...]
    test_roots: tuple[Path, ...]
    resources: tuple[ResourceFolder, ...]
    test_resources: tuple[ResourceFolder, ...]
    tool: Literal["maven", "gradle"] | None = None
    build: Build = Build()
    needs: tuple[str, ...] = ()
    """The names of its dependencies, among which may be other modules."""
    needs_privately: tuple[str, ...] = ()
    """Those that it does not pass on, such as its tests'."""
    members: tuple[Path, ...] = ()
    """The folders of the modules that it lists."""
    outputs: tuple[Path, ...] = ()
    """Maven's folders for the classes of its tests, and for its own."""

    @property
    def roots(self) -> tuple[Path, ...]:
        return (*self.test_roots, *self.main_roots)

    def has(self, path: Path) -> bool:
        return any(map(path.is_relative_to, self.roots))

    def has_in_tests(self, path: Path) -> bool:
        return any(map(path.is_relative_to, self.test_roots))


def usual_module(folder: Path) -> Module:
    """With the folders that Maven and Gradle take by default."""
    main, test = folder / "src/main", folder / "src/test"
    resources = (ResourceFolder(main / "resources"),), (ResourceFolder(test / "resources"),)
    return Module(folder, folder.name, (main / "java",), (test / "java",), *resources)


def first_release(versions: Iterable[str | None]) -> int | None:
    """The first that is a version of Java, such as `17`, `1.8` or `1_8`."""
    matches = (re.fullmatch(r"(?:1[._])?(\d{1,3})", version or "") for version in versions)
    return next((int(match[1]) for match in matches if match), None)
