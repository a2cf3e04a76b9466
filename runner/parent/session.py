"""One JVM, for the length of a command."""

from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Self

from runner.parent.jdk import find_jdk, read_classpath
from runner.parent.jvm import Jvm


class Session:
    """Code of a class runs only in a child process, in a scratch folder that goes with it."""

    def __init__(
        self,
        classpath: str | None = None,
        compiled: Path | None = None,
        release: int | None = None,
        heap: str = "384m",
    ) -> None:
        """`compiled` is that of another session, which must outlive this one."""
        self.jdk, self.release = find_jdk(), release
        entries, missing = read_classpath(classpath)
        self.warnings = [
            f"{entry}: not found, so --classpath goes without it." for entry in missing
        ]
        self._folder = TemporaryDirectory(prefix="esg-", ignore_cleanup_errors=True)
        self.scratch = Path(self._folder.name)
        self.compiled = compiled or self.scratch / "classes"
        """Where classes go that are compiled from their sources. The JVM finds them at once."""
        self.compiled.mkdir(exist_ok=True)
        self.classpath = (str(self.compiled), *entries)
        self.jvm = Jvm(self.jdk, self.classpath, self.scratch, release, heap)
        self._expects_verifying = False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.jvm.close()
        self._folder.cleanup()

    def expect_verifying(self) -> None:
        """Have the compiler loaded while other jobs run."""
        if not self._expects_verifying:
            self._expects_verifying = True
            self.jvm.run("runner.child.jobs.verifier:warm_up")
