"""Have each tool write its suite for a class, as Java files in a folder."""

import ctypes
import os
import re
import shutil
import subprocess
import sys
import time
from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.comparison.artifacts import jars
from benchmarks.comparison.subjects import Subject
from benchmarks.measuring import Measurement, measure

_MOST_RANDOOP_TESTS = 2000
_PR_SET_CHILD_SUBREAPER = 36
_EVOSUITE = "org.evosuite:evosuite-master:1.0.6"
_EVOSUITE_RUNTIME = "org.evosuite:evosuite-standalone-runtime:1.0.6"
_EVOSUITE_LIMITS = ("search_budget", "global_timeout", "minimization_timeout", "assertion_timeout")


class Tool(ABC):
    @abstractmethod
    def write(self, subject: Subject, folder: Path) -> Measurement | None:
        """None if nothing had to be run."""

    def supports(self, subject: Subject) -> bool:
        return True

    def jdk_program(self, name: str) -> str:
        """The `java` or `javac` for its tests."""
        return name

    def libraries(self, subject: Subject) -> list[Path]:
        """What its tests need beside JUnit and the project."""
        return []


@dataclass
class Esg(Tool):
    program: Path
    seconds: int
    arguments: Sequence[str]
    """Among them, `{own}` stands for the files of the class's own tests."""

    def supports(self, subject: Subject) -> bool:
        return "{own}" not in self.arguments or bool(subject.own_tests())

    def write(self, subject: Subject, folder: Path) -> Measurement:
        command: list[str | Path] = [self.program, "tests", "-c", subject.name, "-o", folder]
        command += ["--classpath", joined(subject.project.classpath())]
        command += ["--junit", "4", "--time-limit", str(self.seconds)]
        for argument in self.arguments:
            command += subject.own_tests() if argument == "{own}" else [argument]
        return _run_in_scratch(*command)


@dataclass
class EvoSuite(Tool):
    jdk8: Path
    seconds: int

    def supports(self, subject: Subject) -> bool:
        return subject.project.java <= 8

    def jdk_program(self, name: str) -> str:
        return str(self.jdk8 / "bin" / name)

    def write(self, subject: Subject, folder: Path) -> Measurement:
        [jar] = jars([_EVOSUITE], subject.project.work)
        return _run_in_scratch(
            *(self.jdk_program("java"), "-jar", jar, "-class", subject.name, "-seed", "0"),
            *("-projectCP", joined(subject.project.classpath())),
            *(f"-D{limit}={self.seconds}" for limit in _EVOSUITE_LIMITS),
            *(f"-Dtest_dir={folder}", "-Dshow_progress=false"),
            # In a class loader of their own, the tests would not meet PIT's mutants.
            "-Duse_separate_classloader=false",
        )

    def libraries(self, subject: Subject) -> list[Path]:
        return jars([_EVOSUITE_RUNTIME], subject.project.work)


@dataclass
class Randoop(Tool):
    jar: Path
    seconds: int

    def write(self, subject: Subject, folder: Path) -> Measurement:
        classpath = joined([*subject.project.classpath(), self.jar])
        return _run_in_scratch(
            *("java", "-Xmx3g", "-cp", classpath, "randoop.main.Main", "gentests"),
            *(f"--testclass={name}" for name in _classes_in_signatures(subject)),
            *(f"--time-limit={self.seconds}", f"--output-limit={_MOST_RANDOOP_TESTS}"),
            *(f"--junit-output-dir={folder}", f"--junit-package-name={subject.package}"),
            *("--literals-file=CLASSES", "--no-error-revealing-tests=true"),
        )


class OwnTests(Tool):
    def supports(self, subject: Subject) -> bool:
        return bool(subject.own_tests())

    def write(self, subject: Subject, folder: Path) -> None:
        for file in subject.own_tests():
            copy = folder / file.relative_to(subject.project.test_sources())
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(file, copy)

    def libraries(self, subject: Subject) -> list[Path]:
        project = subject.project
        return [project.compiled_tests(), *jars(project.test_libraries, project.work)]


def joined(paths: Iterable[Path]) -> str:
    return os.pathsep.join(map(str, paths))


def _run_in_scratch(*command: str | Path) -> Measurement:
    """A tool that fails has written no test, which is a result like any other."""
    if sys.platform == "linux":
        # EvoSuite searches in a process that it never waits for. So that one becomes ours.
        ctypes.CDLL(None).prctl(_PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)
    with TemporaryDirectory() as scratch:
        measurement = measure(*command, folder=Path(scratch), check=False)
    return measurement._replace(cpu_seconds=measurement.cpu_seconds + _cpu_seconds_of_orphans())


def _cpu_seconds_of_orphans() -> float:
    seconds, deadline = 0.0, time.monotonic() + 3
    with suppress(ChildProcessError):
        while time.monotonic() < deadline:
            pid, _, usage = os.wait4(-1, os.WNOHANG)
            if pid:
                seconds += usage.ru_utime + usage.ru_stime
            else:
                time.sleep(0.1)
    return seconds


def _classes_in_signatures(subject: Subject) -> list[str]:
    """The class, and those of its project that its members name: Randoop calls no others."""
    compiled = subject.project.compiled()
    members = subprocess.check_output(["javap", "-cp", compiled, subject.name], text=True)
    names = sorted(set(re.findall(r"[\w.$]+", members)))
    return [name for name in names if (compiled / f"{name.replace('.', '/')}.class").is_file()]
