"""Which of several files for one class the build would take."""

import os
from collections.abc import Sequence
from enum import IntEnum, auto
from pathlib import Path
from typing import NamedTuple

from normalizer.inputs.builds.module import Module
from normalizer.inputs.builds.modules import Modules

USUAL_FOLDERS = ("src", "source", "sources", "main")
_COPY_FOLDERS = frozenset(("target", "build", "out", "bin", "resources", "node_modules"))
TEST_FOLDERS = frozenset(("test", "tests"))


class Origin(IntEnum):
    """Where a file lies, as one module sees it. The earlier wins."""

    OWN_TESTS = auto()
    OWN_MAIN = auto()
    DEPENDENCY = auto()
    PROJECT = auto()
    """In the main roots of any other module, or where no build says what the roots are."""
    OUTSIDE_BUILD = auto()
    OTHER_TESTS = auto()


class Rank(NamedTuple):
    """The least wins. After `origin`, the fields are for folders of which no build speaks."""

    place_in_sourcepath: int
    origin: Origin
    is_in_copy_folder: bool
    distance: int
    is_outside_its_package: bool
    is_in_test_folder: bool
    is_in_unusual_folder: bool


class Precedence:
    """The project as the code in `folder` sees it. `given` are the folders of `--sourcepath`."""

    def __init__(self, modules: Modules, folder: Path, given: Sequence[Path]) -> None:
        self._modules, self._folder, self._given = modules, folder, given
        self.module = module = modules.owner(folder)
        self.is_outside_build = module is not None and self._is_outside(module)
        """Whether the folder is neither in a source root of its build, nor above one."""
        self.has_roots = module is not None and any(map(os.path.isdir, module.roots))
        self._ranks: dict[tuple[Path, Path | None], Rank] = {}

    def rank(self, folder: Path, root: Path | None) -> Rank:
        """For a file in `folder`. `root` is where its package starts, if the folders spell it."""
        if (folder, root) not in self._ranks:
            self._ranks[folder, root] = self._rank(folder, root)
        return self._ranks[folder, root]

    def _rank(self, folder: Path, root: Path | None) -> Rank:
        owner = self._modules.owner(folder)
        is_in_root = owner is not None and owner.has(folder)
        shared = os.path.commonprefix([self._folder.parts, (root or folder).parts])  # noqa: RUF071
        rest = set((root or folder).parts[len(shared) :])
        # To a build, no module is nearer than another.
        is_by_build = is_in_root and self.has_roots and not self.is_outside_build
        places = (at for at, given in enumerate(self._given) if folder.is_relative_to(given))
        return Rank(
            next(places, 0),
            self._origin(owner, folder) if owner else Origin.PROJECT,
            is_in_copy_folder=not _COPY_FOLDERS.isdisjoint(rest),
            distance=0 if is_by_build else len(self._folder.parts) - len(shared),
            is_outside_its_package=root is None,
            is_in_test_folder=not is_in_root and not TEST_FOLDERS.isdisjoint(rest),
            is_in_unusual_folder=not is_in_root and not rest <= {*USUAL_FOLDERS, "java"},
        )

    def _origin(self, owner: Module, folder: Path) -> Origin:
        module = self.module
        if owner.has_in_tests(folder):
            return Origin.OWN_TESTS if owner == module else Origin.OTHER_TESTS
        if self.is_outside_build or not self._says_its_roots(owner):
            return Origin.PROJECT
        if not owner.has(folder):
            return Origin.OUTSIDE_BUILD
        if owner == module:
            return Origin.OWN_MAIN
        if module is None or module.tool is None:
            return Origin.PROJECT
        if owner in self._modules.needed_by(module):
            return Origin.DEPENDENCY
        top = self._modules.top(module)
        is_left_out = owner.folder.is_relative_to(top.folder) and self._modules.top(owner) != top
        is_needed = owner.name in (*module.needs, *module.needs_privately)
        return Origin.OUTSIDE_BUILD if is_left_out and not is_needed else Origin.PROJECT

    def _is_outside(self, module: Module) -> bool:
        roots = (root for listed in self._modules.listed_with(module) for root in listed.roots)
        is_above = any(root.is_relative_to(self._folder) for root in roots)
        return self._says_its_roots(module) and not (is_above or module.has(self._folder))

    def _says_its_roots(self, module: Module) -> bool:
        """If none of those that it seems to have is there, its build was not understood."""
        modules = self._modules.listed_with(module) if module.members else [module]
        return any(any(map(os.path.isdir, one.main_roots)) for one in modules)
