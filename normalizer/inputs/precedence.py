"""Which of several files for one class the build would take."""

import os
from enum import IntEnum, auto
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from normalizer.inputs.builds.module import Module
from normalizer.inputs.builds.modules import Modules

USUAL_FOLDERS = ("src", "source", "sources", "main")
_COPY_FOLDERS = frozenset(("target", "build", "out", "bin", "resources", "node_modules"))
TEST_FOLDERS = frozenset(("test", "tests"))


class Origin(IntEnum):
    """Where a file lies, as one module sees it. The earlier wins."""

    BESIDE = auto()
    """Outside the build's source roots, but with the code that asks for it."""
    OWN_TESTS = auto()
    OWN_MAIN = auto()
    DEPENDENCY = auto()
    PROJECT = auto()
    """In the main roots of any other module, or where no build says what the roots are."""
    OUTSIDE_BUILD = auto()
    OTHER_TESTS = auto()


class Rank(NamedTuple):
    """The least wins. After the first, the fields are for folders of which no build speaks."""

    origin: Origin
    is_in_copy_folder: bool
    distance: int
    is_outside_its_package: bool
    is_in_test_folder: bool
    is_in_unusual_folder: bool
    is_in_no_root: bool


class Precedence:
    """The project as the code in `folder` sees it."""

    def __init__(self, modules: Modules, folder: Path) -> None:
        self._modules, self._folder = modules, folder
        self.module = modules.owner(folder)
        self.has_roots = self.module is not None and _has_roots(self.module)
        self._ranks: dict[tuple[Path, Path | None], Rank] = {}

    def rank(self, folder: Path, root: Path | None) -> Rank:
        """For a file in `folder`. `root` is where its package starts, if the folders spell it."""
        if (folder, root) not in self._ranks:
            self._ranks[folder, root] = self._rank(folder, root)
        return self._ranks[folder, root]

    @cached_property
    def is_outside_build(self) -> bool:
        """Whether the folder is neither in a source root of its build, nor above one."""
        if self.module is None or not self._says_its_roots(self.module):
            return False
        modules = self._modules.listed_with(self.module)
        roots = (root for module in modules for root in (*module.main_roots, *module.test_roots))
        return not self.module.has(self._folder) and not any(
            root.is_relative_to(self._folder) for root in roots
        )

    def _rank(self, folder: Path, root: Path | None) -> Rank:
        owner = self._modules.owner(folder)
        is_in_root = owner is not None and owner.has(folder)
        shared = os.path.commonprefix([self._folder.parts, (root or folder).parts])  # noqa: RUF071
        rest = set((root or folder).parts[len(shared) :])
        if owner and is_in_root:
            origin = self._origin_in_root(owner, folder)
        elif owner and self._says_its_roots(owner):
            is_beside = owner == self.module and len(shared) > len(owner.folder.parts)
            origin = Origin.BESIDE if is_beside and self.is_outside_build else Origin.OUTSIDE_BUILD
        else:
            origin = Origin.PROJECT
        # To a build, no module is nearer than another.
        is_by_build = is_in_root and self.has_roots
        return Rank(
            origin,
            is_in_copy_folder=not _COPY_FOLDERS.isdisjoint(rest),
            distance=0 if is_by_build else len(self._folder.parts) - len(shared),
            is_outside_its_package=root is None,
            is_in_test_folder=not is_in_root and not TEST_FOLDERS.isdisjoint(rest),
            is_in_unusual_folder=not is_by_build and not rest <= {*USUAL_FOLDERS, "java"},
            is_in_no_root=not is_in_root,
        )

    def _origin_in_root(self, owner: Module, folder: Path) -> Origin:
        if owner == self.module:
            return Origin.OWN_TESTS if owner.has_in_tests(folder) else Origin.OWN_MAIN
        if owner.has_in_tests(folder):
            return Origin.OTHER_TESTS
        if self.module is None or self.module.tool is None:
            return Origin.PROJECT
        if owner in self._modules.needed_by(self.module):
            return Origin.DEPENDENCY
        top = self._modules.top(self.module)
        is_left_out = owner.folder.is_relative_to(top.folder) and self._modules.top(owner) != top
        is_needed = owner.name in (*self.module.needs, *self.module.needs_privately)
        return Origin.OUTSIDE_BUILD if is_left_out and not is_needed else Origin.PROJECT

    def _says_its_roots(self, module: Module) -> bool:
        """If none of those that it seems to have is there, its build was not understood."""
        return any(
            map(_has_main, self._modules.listed_with(module) if module.members else [module])
        )


def _has_main(module: Module) -> bool:
    return any(map(os.path.isdir, module.main_roots))


def _has_roots(module: Module) -> bool:
    return any(map(os.path.isdir, (*module.main_roots, *module.test_roots)))
