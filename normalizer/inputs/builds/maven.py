"""Read a `pom.xml`, with its properties and those of its parents that are on this machine."""

import os
import re
from collections.abc import Iterator
from itertools import chain
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from normalizer.inputs.builds.module import Build, Module, ResourceFolder, first_release

_MOST_NESTED = 12
"""Parents and properties may refer to each other in a circle."""
_COMPILER = "plugin[artifactId='maven-compiler-plugin']"
_ADDED = "build/plugins/plugin//execution/goals[goal='{}']/../configuration/sources/*"


def read_maven(folder: Path) -> Module:
    pom = _Pom(folder)
    target = pom.text("build/directory") or "target"
    main = pom.text("build/sourceDirectory") or "src/main/java"
    tests = pom.text("build/testSourceDirectory") or "src/test/java"
    added = pom.texts(_ADDED.format("add-source"))
    needs = pom.texts("dependencies/dependency/artifactId")
    private = [
        name
        for scope in ("test", "provided")
        for name in pom.texts(f"dependencies/dependency[scope='{scope}']/artifactId")
    ]
    listed = (pom.value(module) for module in pom.own.iterfind(".//modules/module"))
    return Module(
        folder,
        pom.own.findtext("artifactId", folder.name).strip(),
        pom.paths(main, *added, f"{target}/generated-sources"),
        pom.paths(tests, *pom.texts(_ADDED.format("add-test-source"))),
        _resources(pom, "build/resources", "src/main/resources"),
        _resources(pom, "build/testResources", "src/test/resources"),
        "maven",
        _build(pom),
        tuple(name for name in needs if name not in private),
        tuple(private),
        tuple(path.parent if path.suffix == ".xml" else path for path in pom.paths(*listed)),
        pom.paths(
            pom.text("build/testOutputDirectory") or f"{target}/test-classes",
            pom.text("build/outputDirectory") or f"{target}/classes",
        ),
    )


class _Pom:
    """A look-up tries the module's own file first, then each parent. Default profiles count."""

    def __init__(self, folder: Path) -> None:
        self.folder, self.own = folder, _parse(folder / "pom.xml")
        poms = [self.own, *_parents(folder, self.own)]
        by_default = "profiles/profile/activation[activeByDefault='true']/.."
        self._layers = [layer for pom in poms for layer in (*pom.iterfind(by_default), pom)]
        self._properties = {
            entry.tag: entry.text or ""
            for layer in reversed(self._layers)
            for entry in layer.iterfind("properties/*")
        }
        self._properties |= dict.fromkeys(("basedir", "project.basedir"), str(folder))
        self._properties["project.build.directory"] = self.text("build/directory") or "target"

    def elements(self, path: str) -> Iterator[Element]:
        return (element for layer in self._layers for element in layer.iterfind(path))

    def value(self, element: Element) -> str:
        text = (element.text or "").strip()
        for _ in range(_MOST_NESTED):
            text = re.sub(r"\$\{(.*?)}", lambda use: self._properties.get(use[1], use[0]), text)
            text = text[:4096]
        return text.strip()

    def texts(self, path: str) -> list[str]:
        """Those in which every property is known."""
        return [text for text in map(self.value, self.elements(path)) if text and "${" not in text]

    def text(self, path: str) -> str | None:
        return next(iter(self.texts(path)), None)

    def paths(self, *texts: str) -> tuple[Path, ...]:
        return tuple(Path(os.path.normpath(self.folder / text)) for text in texts)

    def compiler_setting(self, name: str, property_name: str) -> str | None:
        return (
            self.text(f"build/plugins/{_COMPILER}/configuration/{name}")
            or self.text(f"build/pluginManagement/plugins/{_COMPILER}/configuration/{name}")
            or self.text(f"properties/{property_name}")
        )


def _parse(file: Path) -> Element:
    """Without namespaces. A file that cannot be read says nothing, and Maven will say why."""
    try:
        root = ElementTree.parse(file).getroot()
    except (OSError, ValueError, LookupError, ElementTree.ParseError):
        return Element("project")
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
    return root


def _parents(folder: Path, pom: Element) -> Iterator[Element]:
    for _ in range(_MOST_NESTED):
        if (parent := pom.find("parent")) is None:
            return
        group, name, version = (
            parent.findtext(tag, "").strip() for tag in ("groupId", "artifactId", "version")
        )
        file = folder / parent.findtext("relativePath", "..").strip()
        file = file if file.suffix == ".xml" else file / "pom.xml"
        if (pom := _parse(file)).findtext("artifactId", "").strip() != name:
            repository = os.path.expanduser("~/.m2/repository")  # noqa: PTH111  It never raises.
            file = Path(repository, *group.split("."), name, version, f"{name}-{version}.pom")
            pom = _parse(file)
        folder = file.parent
        yield pom


def _resources(pom: _Pom, path: str, default: str) -> tuple[ResourceFolder, ...]:
    declared = next(pom.elements(path), None)
    if declared is None:
        return (ResourceFolder(pom.folder / default),)

    def values(resource: Element, name: str) -> tuple[str, ...]:
        return tuple(map(pom.value, resource.iterfind(name)))

    return tuple(
        ResourceFolder(
            pom.paths("".join(values(resource, "directory")) or default)[0],
            target="".join(values(resource, "targetPath")),
            includes=values(resource, "includes/*"),
            excludes=values(resource, "excludes/*"),
            is_filtered="true" in values(resource, "filtering"),
        )
        for resource in declared
    )


def _build(pom: _Pom) -> Build:
    names = ("release", "source", "target")
    versions = [pom.compiler_setting(name, f"maven.compiler.{name}") for name in names]
    # Spring Boot's parent, which may not be on this machine yet, goes by `java.version`.
    release = first_release([*versions, pom.text("properties/java.version")])
    # An execution may compile a part, such as `module-info.java`, for a later release.
    parts = (pom.texts(f"build/plugins/{_COMPILER}//execution/configuration/{n}") for n in names)
    release = min(
        filter(None, [release, *(first_release([one]) for one in chain(*parts))]), default=None
    )
    groups = pom.texts("dependencies/dependency/groupId")
    version = pom.text(".//dependency[groupId='junit']/version") or ""
    has_4 = ("junit" in groups and not version.startswith("3.")) or "org.junit.vintage" in groups
    junit = 5 if "org.junit.jupiter" in groups else 4 if has_4 else None
    encoding = pom.compiler_setting("encoding", "project.build.sourceEncoding")
    return Build(release, encoding, junit, junit == 4 and not version.startswith("4.13"))
