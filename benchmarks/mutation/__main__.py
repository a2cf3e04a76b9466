"""Measure `esg tests`. It needs a JDK 17, and these Debian packages:

    libasm-java junit4 junit5 libcommons-collections4-java libguava-java libtrove3-java
    libfastutil-java

python -m benchmarks.mutation kills --randoop-jar JAR [--held-out] [--keep DIR]
python -m benchmarks.mutation runners [--jdk HOME] [--held-out]
"""

import json
import os
import re
from argparse import ArgumentParser, RawDescriptionHelpFormatter
from collections.abc import Iterator, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from benchmarks.measuring import BIN, measure, print_table
from benchmarks.mutation.scoring import JARS, JUNIT, Score, run, score


class Subject(NamedTuple):
    jar: str
    name: str
    parents: tuple[str, ...] = ()
    """The superclasses in its package that hold most of its code. They are mutated too."""

    @property
    def classpath(self) -> str:
        return str(JARS / f"{self.jar}.jar")

    @property
    def simple_name(self) -> str:
        return self.name.rpartition(".")[2]

    def score(self, tests: Path) -> Score:
        package = self.name.rpartition(".")[0]
        mutated = [self.name, *(f"{package}.{parent}" for parent in self.parents)]
        return score(",".join(mutated), self.classpath, tests)


_COMMONS, _GUAVA = "org.apache.commons.collections4", "com.google.common.collect"
DEVELOPMENT = (
    Subject("commons-collections4", f"{_COMMONS}.queue.CircularFifoQueue"),
    Subject("commons-collections4", f"{_COMMONS}.list.TreeList"),
    Subject("commons-collections4", f"{_COMMONS}.bag.TreeBag", ("AbstractMapBag",)),
    Subject(
        "commons-collections4", f"{_COMMONS}.map.LRUMap", ("AbstractLinkedMap", "AbstractHashedMap")
    ),
    Subject("guava", f"{_GUAVA}.MinMaxPriorityQueue"),
    Subject("guava", f"{_GUAVA}.LinkedListMultimap"),
    Subject("trove-3", "gnu.trove.list.linked.TIntLinkedList"),
    Subject("fastutil", "it.unimi.dsi.fastutil.ints.IntAVLTreeSet"),
)
HELD_OUT = (
    Subject(
        "commons-collections4", f"{_COMMONS}.list.CursorableLinkedList", ("AbstractLinkedList",)
    ),
    Subject("guava", f"{_GUAVA}.TreeMultiset"),
    Subject("trove-3", "gnu.trove.map.hash.TIntIntHashMap"),
    Subject("fastutil", "it.unimi.dsi.fastutil.longs.LongArrayList"),
)
_RUNS = 20
_CROSS_CHECK = "AgreesWith"
_CONSOLE = ("junit-platform-console", "junit-jupiter-engine")


def write_suite(subject: Subject, folder: Path, *options: str) -> float:
    """The seconds that it took."""
    target = ("-c", subject.name, "--classpath", subject.classpath)
    return measure(BIN / "esg", "tests", *target, "-o", folder, *options).seconds


def randoop(subject: Subject, jar: Path, folder: Path) -> tuple[Score, float]:
    """A score that is in `folder` already is not measured again."""
    kept = folder / "score.json"
    if not kept.exists():
        seconds = measure(
            *("java", "-cp", os.pathsep.join([str(jar), subject.classpath]), "randoop.main.Main"),
            *("gentests", f"--testclass={subject.name}", "--time-limit=20"),
            *("--no-error-revealing-tests=true", f"--junit-output-dir={folder}"),
        ).seconds
        kept.write_text(json.dumps([subject.score(folder), seconds]))
    fields, seconds = json.loads(kept.read_text())
    return Score(*fields), seconds


def cross_checks_alone(suite: Path, folder: Path) -> Path:
    """A copy of the suite in which no other method is marked as a test."""
    [source] = suite.rglob("*.java")
    others = rf"@Test\n(?=(?: *@.*\n)* *void (?!\w*{_CROSS_CHECK}))"
    folder.mkdir(exist_ok=True)
    (folder / source.name).write_text(re.sub(others, "", source.read_text()))
    return folder


def kills(subjects: Sequence[Subject], jar: Path, work: Path) -> Iterator[Sequence[object]]:
    sums = [0.0] * 9
    for subject in subjects:
        suite = work / "esg" / subject.simple_name
        seconds = write_suite(subject, suite)
        own = subject.score(suite)
        if own.failing:
            raise SystemExit(f"{own.failing} tests in {suite} fail.")
        checks = subject.score(cross_checks_alone(suite, work / f"{subject.simple_name}-checks"))
        rival, rival_seconds = randoop(subject, jar, work / "randoop" / subject.simple_name)
        figures = [own.mutants, own.killed, checks.killed, rival.killed]
        figures += [own.tests, own.lines, rival.lines, round(seconds), round(rival_seconds)]
        sums = [sum(pair) for pair in zip(sums, figures, strict=True)]
        yield _row(f"`{subject.simple_name}`", figures)
    yield _row("All", [round(one) for one in sums])


def _row(name: str, figures: list[int]) -> list[object]:
    shares = [f"{killed} ({killed / figures[0]:.0%})" for killed in figures[1:4]]
    return [name, figures[0], *shares, *figures[4:7], *(f"{one} s" for one in figures[7:])]


def runners(subjects: Sequence[Subject], jdk: Path | None, work: Path) -> Iterator[list[object]]:
    """Each suite must compile without a warning, and pass in one new JVM after the other."""
    javac, java = (jdk / "bin" / tool if jdk else tool for tool in ("javac", "java"))
    for junit in ("4", "5"):
        folder, built = work / f"junit{junit}", work / f"classes{junit}"
        for subject in subjects:
            if not list(folder.rglob(f"{subject.simple_name}EsgTest.java")):
                write_suite(subject, folder, "--junit", junit)
        jars = [subject.classpath for subject in subjects]
        console = [str(JARS / f"{name}.jar") for name in _CONSOLE]
        path = os.pathsep.join([str(built), *jars, *JUNIT, *console])
        # Debian's jars name others that are not there, and lack the classes of their annotations.
        lint = ("-Xlint:all,-path,-classfile", "-Werror", "-proc:none")
        run(javac, *lint, "-cp", path, "-d", built, *folder.rglob("*.java"))
        names = [f"{subject.name}EsgTest" for subject in subjects]
        runner = ["org.junit.runner.JUnitCore", *names]
        if junit == "5":
            runner = ["org.junit.platform.console.ConsoleLauncher", "--details=summary"]
            runner += [f"--select-class={name}" for name in names]
        reports = [run(java, "-cp", path, *runner) for _ in range(_RUNS)]
        passed = {re.findall(r"(\d+) tests(?:\)| successful)", report)[0] for report in reports}
        yield [f"JUnit {junit}", len(reports), " or ".join(passed)]


def main() -> None:
    parser = ArgumentParser(description=__doc__, formatter_class=RawDescriptionHelpFormatter)
    add = parser.add_argument
    add("what", choices=("kills", "runners"))
    add("--held-out", action="store_true", help="the classes that ESG was not developed against")
    add("--only", default="", metavar="TEXT", help="only the classes with TEXT in their name")
    add("--randoop-jar", type=Path, default=os.environ.get("RANDOOP_JAR"), metavar="JAR")
    add("--jdk", type=Path, metavar="HOME", help="compile and run the suites with this JDK")
    add("--keep", type=Path, metavar="DIR", help="keep the suites here; Randoop's are used again")
    options = parser.parse_args()
    subjects = [
        s for s in (HELD_OUT if options.held_out else DEVELOPMENT) if options.only in s.name
    ]
    with TemporaryDirectory() as scratch:
        work = (options.keep or Path(scratch)).absolute()
        if options.what == "runners":
            print_table(["Runner", "Runs", "Tests passed"], runners(subjects, options.jdk, work))
            return
        if options.randoop_jar is None:
            parser.error("kills needs --randoop-jar, version 4.3.4")
        header = ["Class", "Mutants", "ESG kills", "Its cross-checks alone", "Randoop kills"]
        header += ["ESG's tests", "ESG's lines", "Randoop's lines", "ESG's time", "Randoop's time"]
        print_table(header, kills(subjects, options.randoop_jar, work))


if __name__ == "__main__":
    main()
