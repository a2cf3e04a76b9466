"""The modules of a project: which one a file belongs to, and which others that one needs."""

import os
import tempfile
from collections.abc import Callable, Iterable
from itertools import takewhile
from pathlib import Path

from normalizer.inputs.builds.gradle import SCRIPTS, SETTINGS, read_gradle
from normalizer.inputs.builds.module import Module, usual_module

TOP_FILES = frozenset((".git", ".hg", *SETTINGS))
"""A folder with one of these is in no larger project."""


class Modules:
    """Each build file is read once, and only when it is needed."""

    def __init__(self) -> None:
        self._in_folder: dict[Path, Module | None] = {}
        self._around: dict[Path, list[Module]] = {}
        self._listed: dict[Path, list[Module]] = {}

    def owner(self, folder: Path) -> Module | None:
        """The module that has `folder` in a source root; else the nearest one above it."""
        if not (around := self._above(folder)):
            return None
        if holder := next((module for module in around if module.has(folder)), None):
            return holder
        return next((one for one in self.listed_with(around[0]) if one.has(folder)), around[0])

    def top(self, module: Module) -> Module:
        """The outermost module that lists this one, however indirectly; else itself."""
        above = reversed(self._above(module.folder))
        return next((outer for outer in above if module in self._members(outer)), module)

    def listed_with(self, module: Module) -> list[Module]:
        """All modules of the build that this one is part of."""
        return self._members(self.top(module))

    def needed_by(self, module: Module) -> list[Module]:
        """The module itself, and those of its build that it depends on, the direct ones first."""
        by_name = {other.name: other for other in self.listed_with(module)}

        def needs(one: Module) -> Iterable[Module | None]:
            return map(by_name.get, one.needs + (one.needs_privately if one == module else ()))

        return _reached(module, needs)

    def _members(self, module: Module) -> list[Module]:
        if module.folder not in self._listed:
            self._listed[module.folder] = _reached(module, lambda one: map(self._in, one.members))
        return self._listed[module.folder]

    def _above(self, folder: Path) -> list[Module]:
        if folder not in self._around:
            self._around[folder] = list(filter(None, map(self._in, project_folders(folder))))
        return self._around[folder]

    def _in(self, folder: Path) -> Module | None:
        if folder not in self._in_folder:
            self._in_folder[folder] = self._read(folder)
        return self._in_folder[folder]

    def _read(self, folder: Path) -> Module | None:
        if has_any(folder, ["pom.xml"]):
            from normalizer.inputs.builds.maven import read_maven  # XML takes a while to import.

            return read_maven(folder)
        if has_any(folder, [*SCRIPTS, *SETTINGS]):
            return read_gradle(folder)
        # A module of Gradle's needs no script of its own.
        top = project_folders(folder)[-1:]
        if (
            top
            and has_any(top[0], SETTINGS)
            and (outer := self._in(top[0]))
            and folder in outer.members
        ):
            return read_gradle(folder)
        return usual_module(folder) if has_any(folder, ["src/main/java", "src/test/java"]) else None


def project_folders(folder: Path) -> list[Path]:
    """The folder and those above it, as far as they may be one project."""
    folders = []
    for place in takewhile(lambda place: not is_shared(place), [folder, *folder.parents]):
        folders.append(place)
        if has_any(place, TOP_FILES):
            break
    return folders


def is_shared(folder: Path) -> bool:
    """Whether its folders have nothing to do with each other."""
    home = os.path.expanduser("~")  # noqa: PTH111  It does not raise where there is none.
    return folder == folder.parent or str(folder) in (home, tempfile.gettempdir())


def has_any(folder: Path, names: Iterable[str]) -> bool:
    return any(os.path.exists(folder / name) for name in names)  # noqa: PTH110  It never raises.


def _reached(start: Module, following: Callable[[Module], Iterable[Module | None]]) -> list[Module]:
    reached = [start]
    for module in reached:
        reached += [one for one in dict.fromkeys(following(module)) if one and one not in reached]
    return reached
