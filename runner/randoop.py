"""Drive Randoop: write its method list, run it with a seed and a deadline, and find its files."""

import os
import re
import zipfile
from collections.abc import Sequence
from pathlib import Path

from grammars.errors import EsgError
from runner.jvm import Overdue
from runner.session import Session

_WHERE = "Download randoop-all-4.3.4.jar from Randoop's releases page on GitHub"
_OPTIONS = (
    # Checking each sequence with javac, and asserting on it, cost time and give no scenario.
    "--check-compilable=false",
    "--no-regression-assertions",
    "--no-error-revealing-tests",
    # A test that ends in an exception is not even written.
    "--checked-exception=INVALID",
    "--unchecked-exception=INVALID",
    # Merged, a longer test has too many elements; a null tells nothing once it is an Integer.
    "--maxsize=40",
    "--forbid-null=true",
    "--null-ratio=0",
    "--flaky-test-behavior=OUTPUT",
    "--progressdisplay=false",
    # It compiles and runs each file that it writes, in a JVM of its own.
    "--testsperfile=5000",
    "--literals-level=ALL",
)
# Its own numbers are -1, 0, 1, 10 and 100, of which two are indexes into 5 to 8 elements.
_LITERALS = "START CLASSLITERALS\nCLASSNAME\njava.lang.Object\nLITERALS\n{}\nEND CLASSLITERALS\n"
_SEQUENCES = 3000
"""A round of so many takes under ten seconds, most of it to compile and run what was written."""


def find_jar(given: str | os.PathLike[str] | None) -> Path | None:
    """The jar that was given, or else the one at RANDOOP_JAR, if that is set."""
    name = given or os.environ.get("RANDOOP_JAR")
    if not name:
        return None
    try:
        with zipfile.ZipFile(name) as jar:
            jar.getinfo("randoop/main/Main.class")
    except (OSError, zipfile.BadZipFile, KeyError) as error:
        cause = getattr(error, "strerror", None) or "not Randoop's jar"
        raise EsgError(f"{name}: {cause}. {_WHERE}, or use --engine builtin.") from None
    return Path(name).absolute()


def no_jar() -> EsgError:
    return EsgError(f"Randoop's jar is needed. {_WHERE}, and give --randoop-jar or RANDOOP_JAR.")


class Randoop:
    def __init__(self, session: Session, jar: Path, name: str, signatures: Sequence[str]) -> None:
        self.session, self.jar = session, jar
        self.methods: list[str] = session.run(
            "runner.inside.randoop_job:method_list", name, signatures
        )

    def run(self, folder: Path, seed: int, seconds: float) -> list[Path]:
        """The JUnit files of one run, which is killed after `seconds`; none if it wrote none."""
        folder.mkdir()
        (folder / "methods.txt").write_text("\n".join([*self.methods, ""]), encoding="utf-8")
        (folder / "literals.txt").write_text(
            _LITERALS.format("\n".join(f"int:{n}" for n in range(2, 6)))
        )
        command = [
            str(self.session.jdk.home / "bin" / "java"),
            *("-Xmx1g", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-Dfile.encoding=UTF-8"),
            f"-Djava.io.tmpdir={folder}",
            *("-cp", os.pathsep.join([*self.session.classpath, str(self.jar)])),
            *("randoop.main.Main", "gentests", *_OPTIONS),
            *("--methodlist=methods.txt", "--literals-file=literals.txt", f"--randomseed={seed}"),
            f"--generated-limit={_SEQUENCES}",
            f"--time-limit={max(1, int(seconds / 4))}",
        ]
        try:
            status = self.session.jvm.run(
                "runner.inside.randoop_job:run", command, folder, seconds=seconds
            )
        except Overdue:
            status = 0
        files = sorted(p for p in folder.glob("*.java") if re.search(r"\d$", p.stem))
        if status and not files:  # It can also fail after writing usable files.
            raise EsgError(
                f"Randoop failed with status {status}: {_complaint(folder / 'randoop.log')} "
                "Check that it is version 4.3 or later, or use --engine builtin."
            )
        return files


def _complaint(log: Path) -> str:
    with log.open(errors="replace") as file:
        lines = [line.strip() for line in file.read(100_000).splitlines() if line.strip()]
    telling = [line for line in lines if re.search(r"error|exception|cannot|unable", line, re.I)]
    return (telling or lines[-1:] or ["it printed nothing"])[0][:300].rstrip(".") + "."
