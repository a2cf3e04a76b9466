"""Find a project's classes, module by module, and the test files that ESG has written for them."""

import os
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from grammars.errors import EsgError
from grammars.reading.behaviour import classes_of
from grammars.reading.outline import declares_class
from normalizer.inputs.builds.module import Module
from normalizer.inputs.precedence import TEST_FOLDERS
from normalizer.inputs.sources import SourceFile, SourcePath, source_file
from normalizer.options import CheckOptions
from normalizer.results.stamp import FROM_SOURCE
from normalizer.testing.stored import SUFFIX, StoredFile, stored_files


class ModuleScope(NamedTuple):
    sources: SourcePath
    files: tuple[SourceFile, ...]
    """All of its main code, whether it is wanted or not."""
    root: Path
    """Of its tests."""
    classes: tuple[str, ...]
    stored: tuple[StoredFile, ...]


class Scope(NamedTuple):
    modules: tuple[ModuleScope, ...]
    skipped: tuple[str, ...]
    """The classes without behaviour of their own."""
    gone: tuple[StoredFile, ...]
    """The files of classes that the project no longer has."""


def find_scope(is_wanted: Callable[[str], bool], options: CheckOptions) -> Scope:
    """Of the code in and below the current folder, or else in `--sourcepath`."""
    sources = SourcePath(given=options["sourcepath"])
    by_module = _files_by_module(sources)
    roots = {one: _shown(Path(options["output"] or _test_root(one))) for one in by_module}
    declared = {one: dict(_declared(files)) for one, files in by_module.items()}
    stored: dict[Module | None, list[StoredFile]] = {one: [] for one in by_module}
    gone = []
    for root in dict.fromkeys(roots.values()):
        sharing = [one for one in roots if roots[one] == root]
        for file in (file for file in stored_files(root) if is_wanted(file.subject)):
            owners = [one for one in sharing if file.subject in declared[one]]
            if not owners and _is_gone(file, sources):
                gone.append(file)
            else:
                stored[(owners or sharing)[0]].append(file)
    modules, skipped = [], []
    for module, files in by_module.items():
        pinned = {file.subject for file in stored[module]}
        wanted = {name: acts for name, acts in declared[module].items() if is_wanted(name)}
        classes = sorted(name for name, acts in wanted.items() if acts or name in pinned)
        skipped += sorted(wanted.keys() - classes)
        own = SourcePath(given=options["sourcepath"], named=files[0].path) if files else sources
        modules.append(ModuleScope(own, (*files,), roots[module], (*classes,), (*stored[module],)))
    return Scope(tuple(modules), tuple(skipped), tuple(gone))


def _files_by_module(sources: SourcePath) -> dict[Module | None, list[SourceFile]]:
    """Code that is in no module's main roots counts only if there is no other."""
    here, modules = Path.cwd(), sources.modules
    found: dict[Module | None, list[SourceFile]] = {}
    if not sources.is_given and (start := modules.owner(here)):
        listed = list(modules.listed_with(start))
        owners = _owners_of_roots(listed)
        for module in listed:
            roots = [root for root, owner in owners.items() if owner is module]
            paths = sorted(path for root in roots for path in root.rglob("*.java"))
            files = [source_file(path) for path in paths if path.is_relative_to(here)]
            if files or module.folder.is_relative_to(here):
                found[module] = files
    if not any(found.values()):
        for file in sources.files():
            if sources.is_given or _is_main_code(file.path, here):
                found.setdefault(modules.owner(file.path.parent), []).append(file)
    for files in found.values():
        files[:] = [f for f in files if "-" not in f.path.stem and not f.path.stem.endswith(SUFFIX)]
    return found or {modules.owner(here): []}


def _owners_of_roots(modules: Sequence[Module]) -> dict[Path, Module]:
    """A module that bundles others adds their roots after its own. They stay theirs."""
    claims = [(at, root, module) for module in modules for at, root in enumerate(module.main_roots)]
    owners: dict[Path, Module] = {}
    for _, root, module in sorted(claims, key=lambda claim: claim[0]):
        if "generated-sources" not in root.parts:
            owners.setdefault(root, module)
    return owners


def _is_main_code(path: Path, here: Path) -> bool:
    folders = path.parent.relative_to(here).parts if path.is_relative_to(here) else None
    return (
        folders is not None
        and TEST_FOLDERS.isdisjoint(folders)
        and folders[:1] not in (("target",), ("build",), ("out",))
        and not path.stem.endswith(("Test", "Tests"))
    )


def _test_root(module: Module | None) -> Path:
    if module and module.test_roots:
        return next(filter(os.path.isdir, module.test_roots), module.test_roots[0])
    return next(filter(os.path.isdir, map(Path, ("test", "tests", "src/test"))), Path("test"))


def _shown(path: Path) -> Path:
    return SourceFile(path, "").shown


def _declared(files: Sequence[SourceFile]) -> Iterator[tuple[str, bool]]:
    for file in files:
        # A file that is too broken to tell gets javac's words.
        classes = classes_of(file.read()) or {file.path.stem: b"{" in file.read()}
        for name, acts in classes.items():
            yield f"{file.package}.{name}".removeprefix("."), acts


def _is_gone(file: StoredFile, sources: SourcePath) -> bool:
    """A library's class has never had a source here."""
    if file.stamp.origin:
        had_source = file.stamp.origin.startswith(FROM_SOURCE)
    else:
        had_source = bool(file.package) and any(
            one.package == file.package and not one.path.stem.endswith("Test")
            for one in sources.files()
        )
    # `--sourcepath` may name only a part of the project.
    searched = [sources, SourcePath()] if sources.is_given else [sources]
    return had_source and not any(_has_class(one, file.subject) for one in searched)


def _has_class(sources: SourcePath, name: str) -> bool:
    """It may have been rewritten in another language."""
    simple_name = name.rpartition(".")[2]
    try:
        if found := sources.find(name):
            return declares_class(found.file.read(), simple_name)
    except EsgError:  # Its name is ambiguous.
        return True
    files = (
        file for part in name.split(".") if part[0].isupper() for file in Path().rglob(f"{part}.*")
    )
    return any(file.suffix in (".kt", ".scala", ".groovy") for file in files)
