"""The classes to test, as a TOML file lists them: one table for each project."""

import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from zipfile import ZipFile

from benchmarks.comparison.artifacts import jars


@dataclass(frozen=True)
class Project:
    """What is not published is taken from a checkout that is built, in Maven's layout."""

    name: str
    work: Path
    checkout: Path
    classes: Mapping[str, Sequence[str]]
    """Each class to test, and patterns for the files of its own tests, without `.java`."""
    artifact: str | None = None
    publishes_tests: bool = False
    """Whether the artifact has jars with the classifiers `tests` and `test-sources`."""
    java: int = 8
    """The oldest Java that runs it."""
    libraries: Sequence[str] = ()
    test_libraries: Sequence[str] = ()

    def compiled(self) -> Path:
        return self._unpacked("", "classes") if self.artifact else self._part("target/classes")

    def compiled_tests(self) -> Path:
        if self.publishes_tests:
            return self._unpacked(":tests", "test-classes")
        return self._part("target/test-classes")

    def test_sources(self) -> Path:
        if self.publishes_tests:
            return self._unpacked(":test-sources", "test-sources")
        return self._part("src/test/java")

    def classpath(self) -> list[Path]:
        return [self.compiled(), *jars(self.libraries, self.work)]

    def _unpacked(self, classifier: str, name: str) -> Path:
        """Without module descriptors and versioned classes, which EvoSuite cannot read."""
        folder = self.work / "projects" / self.name / name
        if not folder.exists():
            [jar] = jars([f"{self.artifact}{classifier}"], self.work)
            with ZipFile(jar) as archive:
                newer = ("module-info", "META-INF/versions/")
                archive.extractall(
                    folder, [n for n in archive.namelist() if not n.startswith(newer)]
                )
        return folder

    def _part(self, path: str) -> Path:
        folder = self.checkout / path
        if not folder.is_dir():
            raise SystemExit(f"{folder} is missing. Put a built checkout of {self.name} there.")
        return folder


@dataclass(frozen=True)
class Subject:
    project: Project
    name: str

    @property
    def package(self) -> str:
        return self.name.rpartition(".")[0]

    @property
    def simple_name(self) -> str:
        return self.name.rpartition(".")[2]

    def own_tests(self) -> list[Path]:
        """The source files."""
        files: set[Path] = set()
        for pattern in self.project.classes[self.name]:
            root = self.project.test_sources()
            if not (found := set(root.rglob(f"{pattern}.java"))):
                raise SystemExit(f"{root} has no {pattern}.java.")
            files |= found
        return sorted(files)


def read_subjects(file: Path, work: Path, checkouts: Path) -> list[Subject]:
    tables = tomllib.loads(file.read_text())
    projects = [Project(name, work, checkouts / name, **keys) for name, keys in tables.items()]
    return [Subject(project, name) for project in projects for name in project.classes]
