"""Have PIT say which mutants of a class a suite kills."""

import re
import subprocess
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple
from xml.etree import ElementTree

from benchmarks.comparison.artifacts import jars
from benchmarks.comparison.subjects import Subject
from benchmarks.comparison.tools import OwnTests, Tool, joined

_PIT = (
    # The last release that runs on Java 8, as EvoSuite's tests must.
    *(f"org.pitest:{name}:1.17.4" for name in ("pitest", "pitest-entry", "pitest-command-line")),
    "org.apache.commons:commons-text:1.12.0",
    "org.apache.commons:commons-lang3:3.14.0",
)
JUNIT_4 = ("junit:junit:4.13.2", "org.hamcrest:hamcrest:2.2")
JUNIT_5 = (
    *(f"org.junit.jupiter:junit-jupiter-{name}:5.11.4" for name in ("api", "engine", "params")),
    *(f"org.junit.platform:junit-platform-{n}:1.11.4" for n in ("commons", "engine", "launcher")),
    "org.opentest4j:opentest4j:1.3.0",
    "org.apiguardian:apiguardian-api:1.1.2",
    "org.pitest:pitest-junit5-plugin:1.2.1",
)
_QUICK_START = ("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData")
# EvoSuite's set-up, and the suite that only lists Randoop's other classes.
_NO_TESTS = ("_scaffolding", ".RegressionTest")


class Mutant(NamedTuple):
    line: int
    method: str
    change: str
    place: str
    """Tells it from others of the same line and change."""
    status: str
    """As PIT names it."""

    @property
    def is_killed(self) -> bool:
        return self.status in ("KILLED", "TIMED_OUT", "MEMORY_ERROR", "RUN_ERROR")


class Verdict(NamedTuple):
    mutants: list[Mutant]
    failing: int
    """The tests that fail on the class as it is. They are left out."""


def judge(subject: Subject, tool: Tool, suite: Path, log: Path) -> Verdict:
    project = subject.project
    sources = sorted(suite.rglob("*.java"))
    is_junit_5 = any(b"org.junit.jupiter" in source.read_bytes() for source in sources)
    junit = jars([*JUNIT_4, *(JUNIT_5 if is_junit_5 else ())], project.work)
    names = [".".join(source.relative_to(suite).with_suffix("").parts) for source in sources]
    tests = [name for name in names if not name.endswith(_NO_TESTS)]
    with TemporaryDirectory() as scratch:
        built = Path(scratch)
        classpath = [built, *project.classpath(), *junit, *tool.libraries(subject)]
        log.write_text("")
        if sources and not isinstance(tool, OwnTests):
            javac = [tool.jdk_program("javac"), *(f"-J{flag}" for flag in _QUICK_START)]
            options = ["-nowarn", "-proc:none", "-encoding", "UTF-8", "-cp", joined(classpath)]
            _run([*javac, *options, "-d", built, *sources], built, log)
        pit = [
            tool.jdk_program("java"),
            *_QUICK_START,
            "-cp",
            joined([*classpath, *jars(_PIT, project.work)]),
        ]
        pit += ["org.pitest.mutationtest.commandline.MutationCoverageReport"]
        pit += [f"--targetClasses={subject.name},{subject.name}$*"]
        pit += [f"--targetTests={','.join(f'{name},{name}$*' for name in tests) or 'None'}"]
        pit += [f"--mutableCodePaths={project.compiled()}", f"--sourceDirs={built}"]
        pit += [f"--reportDir={built}", "--outputFormats=XML", "--verbosity=NO_SPINNER"]
        pit += ["--skipFailingTests=true", f"--jvmArgs={','.join(_QUICK_START)},-Xmx512m"]
        # A project's tests may name files by their path from its root.
        root = project.checkout if project.checkout.is_dir() else built
        report = built / "mutations.xml"
        _run(pit, root, log)
        if b"NON_VIABLE" in report.read_bytes():
            # A mutant that breaks the static initializer spoils all that follow in the same JVM.
            _run([*pit, "--mutationUnitSize=1"], root, log)
        mutations = ElementTree.parse(report).getroot()
    failing = re.findall(r"Description .* did not pass without mutation", log.read_text())
    return Verdict(sorted(map(_mutant, mutations)), len(set(failing)))


def _run(command: Sequence[str | Path], folder: Path, log: Path) -> None:
    with log.open("a") as output:
        if subprocess.run(
            command, cwd=folder, stdout=output, stderr=output, check=False
        ).returncode:
            raise SystemExit(f"{command[0]} failed. See {log}.")


def _mutant(mutation: ElementTree.Element) -> Mutant:
    def text(path: str) -> str:
        return mutation.findtext(path, "")

    owner = text("mutatedClass").rpartition(".")[2]
    return Mutant(
        line=int(text("lineNumber")),
        method=f"{owner}.{text('mutatedMethod')}",
        change=text("description"),
        place=f"{text('methodDescription')} {text('indexes/index')}",
        status=mutation.attrib["status"],
    )
