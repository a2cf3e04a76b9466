"""The resources that a build would put on the classpath of a module's tests."""

import os
import re
import shutil
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from normalizer.inputs.builds.module import ResourceFolder
from normalizer.inputs.builds.modules import Modules
from normalizer.inputs.sources import SourceFile

SERVICES = PurePosixPath("META-INF/services")
_PLACEHOLDER = re.compile(rb"\$\{[^}\n]+}|\$[a-z]\w+|@[\w.]+@")
_MOST_BYTES = 1 << 20


class Resource(NamedTuple):
    path: Path
    place: PurePosixPath
    """Below the root of the classpath."""
    is_filtered: bool

    def read(self) -> bytes:
        return SourceFile(self.path, "").read(_MOST_BYTES)

    def needs_build(self) -> bool:
        return self.is_filtered and _PLACEHOLDER.search(self.read()) is not None

    def is_named_in(self, code: bytes) -> bool:
        """A bundle is named without its ending and its locale."""
        bundle = self.place.stem.partition("_")[0] if b"getBundle" in code else self.place.name
        return os.fsencode(self.place.name) in code or os.fsencode(bundle) in code


def resource_folders(
    modules: Modules, subject: SourceFile, compiled: Iterable[SourceFile]
) -> list[ResourceFolder]:
    """In the classpath's order, for the class in `subject` and the files that it has needed."""
    folders: list[ResourceFolder] = []
    if module := modules.owner(subject.path.parent):
        folders += module.test_resources
        folders += (folder for one in modules.needed_by(module) for folder in one.resources)
    for file in compiled:
        owner = modules.owner(file.path.parent)
        folders += owner.resources if owner else ()
        if not (owner and owner.tool and owner.has(file.path)):
            # An IDE copies them from among the sources.
            package = file.package.replace(".", "/")
            folders.append(ResourceFolder(file.path.parent, package, ("*.properties",)))
            if file.root:
                folders.append(ResourceFolder(file.root, includes=(f"{SERVICES}/*",)))
                folders.append(ResourceFolder(file.root.parent / "resources"))
    return list(dict.fromkeys(folders))


def resources_in(folders: Iterable[ResourceFolder]) -> Iterator[Resource]:
    for entry in folders:
        included = _matching(entry.folder, entry.includes or ("**",))
        for path in sorted(included - _matching(entry.folder, entry.excludes)):
            place = PurePosixPath(entry.target, path.relative_to(entry.folder).as_posix())
            is_inside = not place.is_absolute() and ".." not in place.parts
            if is_inside and path.suffix not in (".class", ".java"):
                yield Resource(path, place, entry.is_filtered)


def _matching(folder: Path, patterns: Iterable[str]) -> set[Path]:
    found: set[Path] = set()
    for pattern in patterns:
        # To Ant, a pattern that ends in a folder means all files below it.
        pattern = re.sub(r"(?:(?<=/)|\*\*)$", "**/*", pattern.lstrip("/"), count=1)
        with suppress(OSError, ValueError):
            found.update(filter(os.path.isfile, folder.glob(pattern)))
    return found


def services_in(resources: Iterable[Resource]) -> dict[str, list[str]]:
    """The binary names of each service's providers. `ServiceLoader` reads all files for it."""
    services: dict[str, list[str]] = {}
    for resource in resources:
        if resource.place.parent == SERVICES:
            text = re.sub("#.*", "", resource.read().decode(errors="replace"))
            services.setdefault(resource.place.name, []).extend(text.split())
    return services


def copy_resources(
    resources: Iterable[Resource], services: dict[str, list[str]], target: Path
) -> None:
    """Of two for one place, the first wins. `services` replace the files that declared them."""
    for service, providers in services.items():
        (target / SERVICES).mkdir(parents=True, exist_ok=True)
        with (target / SERVICES / service).open("a", encoding="utf-8") as file:
            file.writelines(f"{provider}\n" for provider in providers)
    for resource in resources:
        with suppress(OSError):
            if not (copy := target / resource.place).exists():
                copy.parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(resource.path, copy)
