"""Run test classes under their frameworks, and ESG's slices of them, and compare the contents."""

import os
import re
import subprocess
import tempfile
from collections import defaultdict
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from benchmarks.semantics.classes import TARGET
from normalizer import EsgError, Scenario, normalize

JARS = Path("/usr/share/java")
"""Where Debian's packages junit4, junit5 and testng put theirs."""
_LIBRARIES = """junit4 hamcrest junit-jupiter-api junit-jupiter-params junit-jupiter-engine
    junit-vintage-engine junit-platform-commons junit-platform-engine junit-platform-launcher
    opentest4j apiguardian-api univocity-parsers testng jcommander"""
_CLASSPATH = [JARS / f"{name}.jar" for name in _LIBRARIES.split()]
_FAILED = "FAILED"


class Comparison(NamedTuple):
    """What one file's stacks held at the target, each as Java prints it."""

    real: set[str]
    sliced: set[str]

    @property
    def is_valid(self) -> bool:
        """ESG takes a test to pass, so one that fails says nothing."""
        return _FAILED not in self.real

    @property
    def differs(self) -> bool:
        return self.is_valid and not self.sliced <= self.real

    @property
    def is_followed(self) -> bool:
        """Whether there are scenarios, and they are those of every run."""
        return bool(self.real) and self.sliced == self.real


def has_frameworks() -> bool:
    return all(jar.exists() for jar in _CLASSPATH)


def compare(sources: Mapping[str, str]) -> dict[str, Comparison]:
    """`sources` has each file's text by the name of its test class."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        slices = [(name, s) for name, text in sources.items() for s in _slices(folder, name, text)]
        for name, text in sources.items():
            recording = re.sub(rf"(\w+)\.{TARGET}\(\)", r"Launcher.record(\1)", text)
            (folder / f"{name}.java").write_text(recording)
        (folder / "Slices.java").write_text(_program(slices))
        classpath = os.pathsep.join(map(str, [folder, *_CLASSPATH]))
        files = [Path(__file__).with_name("Launcher.java"), *folder.glob("*.java")]
        _java("javac", "-J-XX:TieredStopAtLevel=1", "-cp", classpath, "-d", folder, *files)
        tests = [f"ng:{name}" if "org.testng" in text else name for name, text in sources.items()]
        real = _by_class(_java("java", "-ea", "-cp", classpath, "Launcher", *tests))
        sliced = _by_class(_java("java", "-cp", classpath, "Slices"))
    return {name: Comparison(real[name], sliced[name]) for name in sources}


def _slices(folder: Path, name: str, text: str) -> tuple[Scenario, ...]:
    path = folder / f"{name}.java"
    path.write_text(text)
    try:
        result = normalize(
            path,
            TARGET,
            class_name="java.util.Stack",
            reduce="slice",
            min_elements=0,
            max_elements=999,
        )
    except EsgError as error:
        if "No usable JUnit test" not in str(error):
            raise
        return ()
    return tuple(result.scenarios)


def _program(slices: list[tuple[str, Scenario]]) -> str:
    methods = [
        f"""static void slice{number}() {{ {" ".join(scenario.statements)}
            System.out.println("{name} " + stack0); }}"""
        for number, (name, scenario) in enumerate(slices)
    ]
    calls = "".join(f"slice{number}();" for number in range(len(slices)))
    main = f"public static void main(String[] arguments) {{ {calls} }}"
    return "\n".join(["import java.util.*; class Slices {", *methods, main, "}"])


def _java(tool: str, *arguments: str | Path) -> str:
    home = os.environ.get("JAVA_HOME")
    command = [Path(home, "bin", tool) if home else tool, *arguments]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode:
        raise RuntimeError(f"{tool} failed:\n{done.stderr[:4000]}")
    return done.stdout


def _by_class(printed: str) -> defaultdict[str, set[str]]:
    found = defaultdict(set)
    for line in printed.splitlines():
        name, _, contents = line.partition(" ")
        found[name].add(contents)
    return found
