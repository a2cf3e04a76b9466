"""Build a project's classes, and give its scenarios to `Referee.java`."""

import os
import re
import shutil
import subprocess
import tempfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import groupby
from pathlib import Path
from typing import Any, NamedTuple

from normalizer.inputs.suite import find_suite

FAULTS = {
    "compile": "Error or warning",
    "type": "Result not as declared",
    "throws": "Throws",
    "count": "Wrong count",
    "uncounted": "No way to count",
}
_REFEREE = Path(__file__).with_name("Referee.java")
_QUICK_START = ("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC")


class Scenario(NamedTuple):
    target: str
    package: str
    imports: tuple[str, ...]
    statements: tuple[str, ...]
    receiver: str
    elements: int | None

    @classmethod
    def of(cls, target: str, fields: Mapping[str, Any]) -> "Scenario":
        """From its entry in a JSON result."""
        imports, statements = tuple(fields["imports"]), tuple(fields["statements"])
        package = fields.get("package", "")
        receiver = statements[-1].partition("(")[0].split()[-1].rpartition(".")[0]
        return cls(target, package, imports, statements, receiver, fields["elements"])

    @property
    def counting(self) -> str:
        """The statement that checks its count, if it claims one for an object."""
        is_static = self.receiver.rpartition(".")[2][:1].isupper()
        if self.elements is None or is_static:
            return ""
        return f"counter.accept({self.receiver}, {self.elements});"

    @property
    def class_names(self) -> set[str]:
        """The full names of the classes that it may mention."""
        words = re.findall(r"[\w.]*[A-Z]\w*", " ".join(self.statements))
        return {*self.imports, *words, *(f"{self.package}.{word}" for word in words)}


def build(
    tests: Sequence[Path], class_names: Iterable[str], jars: Sequence[str], folder: Path
) -> None:
    """Compile into `folder` those of the classes that `tests` see, and what they need."""
    sources = find_suite(tests).project.sources
    files = {
        file.path
        for name in class_names
        if (file := sources.file_of(name))
        and not folder.joinpath(*file.package.split("."), f"{file.path.stem}.class").exists()
    }
    if not files:
        return
    command = ["javac", *(f"-J{option}" for option in _QUICK_START), "-proc:none", "-nowarn"]
    command += ["-encoding", "ISO-8859-1", "-cp", os.pathsep.join(jars), "-d", str(folder)]
    with tempfile.TemporaryDirectory() as scratch:
        nearest_first = dict.fromkeys(filter(None, (file.root for file in sources.files())))
        roots = (_without_module(one, scratch) for one in nearest_first)
        done = subprocess.run(
            [*command, "-sourcepath", os.pathsep.join(roots), *sorted(files)],
            capture_output=True,
            text=True,
            check=False,
        )
    if done.returncode:
        shutil.rmtree(folder, ignore_errors=True)
        raise SystemExit(f"What {tests[0]} needs does not compile: {done.stderr[:1000]}")


def _without_module(root: Path, scratch: str) -> str:
    """For a module, javac would want all the modules that it requires."""
    if not (root / "module-info.java").exists():
        return str(root)
    mirror = tempfile.mkdtemp(dir=scratch)
    for package in filter(Path.is_dir, root.iterdir()):
        Path(mirror, package.name).symlink_to(package)
    return mirror


def check(
    scenarios: Sequence[Scenario], classpath: str, folder: Path
) -> Iterator[tuple[Scenario, str, str]]:
    """Each fault, with its scenario and its details."""
    if not scenarios:
        return
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    numbered = groupby(enumerate(scenarios), key=lambda pair: pair[1].target)
    for at, (_, group) in enumerate(numbered):
        text = _class_text(f"Checked{at}", dict(group))
        (folder / f"Checked{at}.java").write_text(text, encoding="utf-8")
    command = ["java", *_QUICK_START, "-Xmx1g", str(_REFEREE), classpath]
    subprocess.run(command, cwd=folder, stdout=subprocess.DEVNULL, check=True)
    for line in (folder / "faults.tsv").read_text(encoding="utf-8").splitlines():
        number, fault, detail = line.split("\t", 2)
        yield scenarios[int(number)], fault, detail


def _class_text(name: str, scenarios: Mapping[int, Scenario]) -> str:
    """The first line has the imports, and each scenario a line of its own."""
    package = next(iter(scenarios.values())).package
    imports = sorted({imported for scenario in scenarios.values() for imported in scenario.imports})
    heading = [f"package {package};"] if package else []
    heading += [*(f"import {imported};" for imported in imports), f"public class {name} {{"]
    methods = [
        f"public static void scenario{number}"
        "(java.util.function.ObjIntConsumer<java.lang.Object> counter) throws Throwable { "
        f"{' '.join(one.statements[:-1])} {one.counting} {one.statements[-1]} }}"
        for number, one in scenarios.items()
    ]
    return "\n".join([" ".join(heading), *methods, "}", ""])
