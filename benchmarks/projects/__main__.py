"""Run ESG from the roots of Java projects, and hold every scenario against javac and a JVM.

Each line of LIST is a project's root, a class, the paths of its tests from that root, and any jars
that it needs. The command is `esg-normalize TESTS -c CLASS --all --pad --trim`. With --verify, it
gets the jars as its --classpath. This runs the classes' code.
"""

import json
import os
import shutil
import subprocess
import sys
import tempfile
from argparse import ArgumentParser
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from benchmarks.measuring import BIN, print_table
from benchmarks.projects.checking import FAULTS, Scenario, build, check

COLUMNS = ("Project", "Classes", "Targets with a scenario", "Scenarios", *FAULTS.values())


class Subject(NamedTuple):
    class_name: str
    tests: list[str]
    jars: list[str]


def main() -> None:
    parser = ArgumentParser("python -m benchmarks.projects", description=__doc__)
    add = parser.add_argument
    add("list", type=Path, metavar="LIST", help="a root in it is relative to its own folder")
    add("--esg", type=Path, default=BIN / "esg-normalize", help="another esg-normalize to measure")
    add("--verify", action="store_true", help="give ESG --verify")
    add("--work", type=Path, help="keep the scenarios and the compiled classes here")
    add("-k", default="", metavar="TEXT", help="only the lines with this text")
    add("-v", action="store_true", help="show each fault, and each target without a scenario")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        work = (options.work or Path(scratch)).absolute()
        command = [options.esg.absolute(), "--all", "--pad", "--trim"]
        if options.verify:
            command.append("--verify")
        projects = _projects(options.list, options.k)
        print_table(COLUMNS, _rows(projects, command, work, options.v))


def _projects(path: Path, wanted: str) -> dict[Path, list[Subject]]:
    projects = defaultdict(list)
    for line in path.read_text(encoding="utf-8").splitlines():
        if line.strip() and not line.startswith("#") and wanted in line:
            root, class_name, *paths = line.split()
            jars = [os.fspath((path.parent / p).resolve()) for p in paths if p.endswith(".jar")]
            tests = [p for p in paths if not p.endswith(".jar")]
            projects[(path.parent / root).resolve()].append(Subject(class_name, tests, jars))
    return projects


def _rows(
    projects: dict[Path, list[Subject]], command: Sequence[str | Path], work: Path, verbose: bool
) -> Iterator[list[object]]:
    total = Counter[str]()
    for root, subjects in projects.items():
        counts, notes = _measure(root, subjects, command, work / root.name)
        total += counts
        if verbose and notes:
            print(*notes, sep="\n", file=sys.stderr)
        yield _row(root.name, counts)
    yield _row("All", total)


def _row(name: str, counts: Counter[str]) -> list[object]:
    served = f"{counts['served']} of {counts['targets']}"
    return [name, counts["classes"], served, counts["scenarios"], *map(counts.__getitem__, FAULTS)]


def _measure(
    root: Path, subjects: list[Subject], command: Sequence[str | Path], work: Path
) -> tuple[Counter[str], list[str]]:
    counts, notes, scenarios = Counter(classes=len(subjects)), [], list[Scenario]()
    for class_name, tests, jars in subjects:
        needs = ["--classpath", os.pathsep.join(jars)] if jars and "--verify" in command else []
        output = work / "scenarios" / class_name
        shutil.rmtree(output, ignore_errors=True)
        done = subprocess.run(
            [*command, *needs, *tests, "-c", class_name, "--format", "json", "-o", output],
            cwd=root,
            capture_output=True,
            text=True,
            check=False,
        )
        if not (output / "index.json").exists():
            notes.append(f"no output: {class_name}: {done.stderr.strip()[-2000:]}")
            counts["targets"] += 1
            continue
        for target in json.loads((output / "index.json").read_bytes())["targets"]:
            name = f"{class_name}.{target['method']}"
            counts.update(targets=1, served=bool(target["file"]), scenarios=target["scenarios"])
            if target["file"]:
                listed = json.loads((output / target["file"]).read_bytes())["scenarios"]
                scenarios += [Scenario.of(name, fields) for fields in listed]
            else:
                notes.append(f"no scenario: {name}: {target['reason']}")
    jars = [jar for subject in subjects for jar in subject.jars]
    paths = [root / test for subject in subjects for test in subject.tests]
    build(paths, {name for one in scenarios for name in one.class_names}, jars, work / "classes")
    classpath = os.pathsep.join([os.fspath(work / "classes"), *jars])
    for scenario, fault, detail in check(scenarios, classpath, work / "check"):
        counts[fault] += 1
        notes.append(f"{fault}: {scenario.target}: {detail}: {' '.join(scenario.statements)}")
    return counts, notes


if __name__ == "__main__":
    main()
