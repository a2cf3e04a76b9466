"""Count the mutants of a class that a folder of JUnit tests kills.

The changes are those of PIT's default set: conditions, bounds, arithmetic, increments, void calls
and results, in the class and its nested classes. Each `@Test` method runs on a new instance, with
no `@Before` and no `expected`.
"""

import os
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

JARS = Path("/usr/share/java")
_ASM = str(JARS / "asm-all.jar")
_JUNIT_4 = ("junit4", "hamcrest")
_JUNIT_5 = ("junit-jupiter-api", "junit-platform-commons", "opentest4j", "apiguardian-api")
JUNIT = [str(JARS / f"{name}.jar") for name in (*_JUNIT_4, *_JUNIT_5)]


class Score(NamedTuple):
    tests: int
    failing: int
    """The tests that fail on the class as it is. They kill nothing."""
    lines: int
    mutants: int
    alive: list[str]

    @property
    def killed(self) -> int:
        return self.mutants - len(self.alive)


def score(class_names: str, classpath: str, tests: Path) -> Score:
    """`class_names` has commas between them."""
    sources = sorted(tests.rglob("*.java"))
    with TemporaryDirectory() as scratch:
        tool, built = Path(scratch, "tool"), Path(scratch, "tests")
        path = os.pathsep.join([str(built), classpath, *JUNIT])
        run("javac", "-cp", _ASM, "-d", tool, Path(__file__).with_name("Mutants.java"))
        run("javac", "-nowarn", "-proc:none", "-cp", path, "-d", built, *sources)
        files = (file.relative_to(built) for file in sorted(built.rglob("*.class")))
        names = [".".join(file.with_suffix("").parts) for file in files]
        java = ("java", "-Xmx1g", "-cp", os.pathsep.join([str(tool), _ASM]))
        head, *fates = run(*java, "Mutants", class_names, path, *names).splitlines()
    _, passing, failing = head.split()
    texts = (source.read_text(errors="replace") for source in sources)
    lines = sum(bool(line.strip()) for text in texts for line in text.splitlines())
    alive = [fate for fate in fates if not fate.startswith("killed")]
    return Score(int(passing), int(failing), lines, len(fates), alive)


def run(*command: str | Path) -> str:
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode:
        raise SystemExit(f"{command[0]} failed: {(done.stderr + done.stdout)[:2000]}")
    return done.stdout
