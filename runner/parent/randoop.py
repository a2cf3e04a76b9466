"""Drive Randoop: write its method list, run it with a seed and a deadline, and find its files."""

import os
import re
import zipfile
from collections.abc import Mapping, Sequence
from pathlib import Path

from grammars.errors import EsgError
from runner.parent.jdk import jvm_options
from runner.parent.jvm import Overdue
from runner.parent.remote_class import RemoteClass
from runner.parent.support import support_classes
from runner.protocol.messages import RANDOOP_LOG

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
    "--maxsize=32",
    "--forbid-null=true",
    "--null-ratio=0",
    "--flaky-test-behavior=OUTPUT",
    "--progressdisplay=false",
    # It compiles and runs each file that it writes, in a JVM of its own.
    "--testsperfile=5000",
    "--literals-level=ALL",
)
# The seed decides which element type Randoop picks. With one that containers have too, it is ten
# times slower, so many short runs give more than one long run.
_SECONDS, _TARGETS_A_SECOND, _TESTS_A_SECOND = 2, 10, 1250
# Its own numbers are -1, 0, 1, 10 and 100, of which two are indexes into 5 to 8 elements.
_LITERALS = """START CLASSLITERALS
CLASSNAME
java.lang.Object
LITERALS
int:2
int:3
int:4
int:5
END CLASSLITERALS
"""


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
    def __init__(
        self, remote: RemoteClass, jar: Path, signatures: Sequence[str], targets: int
    ) -> None:
        """The more `targets` share a run, the longer it is."""
        self.session, self.jar = remote.session, jar
        self.seconds = _SECONDS + targets // _TARGETS_A_SECOND
        self.methods, self.options = remote.run(
            "runner.child.jobs.randoop:method_list", remote.name, signatures
        )

    def run(self, folders: Mapping[int, Path], seconds: float) -> list[Path]:
        """The JUnit files of one run for each seed. What still runs after `seconds` is killed."""
        commands = {folder: self._prepared(folder, seed) for seed, folder in folders.items()}
        job, java_folder = "runner.child.jobs.randoop:run", self.session.jdk.home / "bin"
        try:
            statuses = self.session.jvm.run(job, commands, java_folder, self.jar, seconds=seconds)
        except Overdue:
            statuses = [0]
        # The driver file has no number. Randoop can also fail after writing usable files.
        files = sorted(path for folder in commands for path in folder.glob("*[0-9].java"))
        if all(statuses) and not files:
            complaint = _complaint(next(iter(commands)) / RANDOOP_LOG)
            raise EsgError(
                f"Randoop failed with status {statuses[0]}: {complaint} "
                "Check that it is version 4.3 or later, or use --engine builtin."
            )
        return files

    def _prepared(self, folder: Path, seed: int) -> list[str]:
        support = support_classes(self.session.jdk, self.session.scratch)
        folder.mkdir()
        (folder / "methods.txt").write_text("\n".join([*self.methods, ""]), encoding="utf-8")
        (folder / "literals.txt").write_text(_LITERALS)
        return [
            self.session.jdk.tool("java"),
            *jvm_options("1g"),
            "-Dfile.encoding=UTF-8",
            f"-Djava.io.tmpdir={folder}",
            *("-cp", os.pathsep.join([*self.session.classpath, str(self.jar), str(support)])),
            *("randoop.main.Main", "gentests", *_OPTIONS),
            *("--methodlist=methods.txt", "--literals-file=literals.txt", *self.options),
            f"--time-limit={self.seconds}",
            f"--generated-limit={self.seconds * _TESTS_A_SECOND}",
            f"--randomseed={seed % 2**31}",
        ]


def _complaint(log: Path) -> str:
    with log.open(errors="replace") as file:
        lines = [line.strip() for line in file.read(100_000).splitlines() if line.strip()]
    lines = [line for line in lines if not re.search(r"^Picked up |system\.class\.loader", line)]
    telling = [line for line in lines if re.search(r"error|exception|cannot|unable", line, re.I)]
    return (telling or lines[-1:] or ["it printed nothing"])[0][:300].rstrip(".") + "."
