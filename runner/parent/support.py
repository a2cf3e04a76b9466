"""Compile the Java classes that ESG ships as source, for the child's JVM to use."""

import os
import subprocess
from contextlib import suppress
from hashlib import sha256
from pathlib import Path
from tempfile import TemporaryDirectory

from grammars.errors import EsgError
from runner.parent.jdk import Jdk

_SOURCES = Path(__file__).parents[1] / "child" / "java"
_A_CLASS = Path("esg", "execution", "Watchdog.class")
_FOR_SPEED = ("-J-XX:TieredStopAtLevel=1", "-XDstringConcat=inline")
"""Of javac itself; and of the child, which would link each string concatenation on first use."""


def support_classes(jdk: Jdk, scratch: Path) -> Path:
    """Their folder. It takes a second to fill, so it is kept in the user's cache if possible."""
    sources = sorted(_SOURCES.rglob("*.java"))
    digest = sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()[:16]
    with suppress(OSError, RuntimeError):
        cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "esg")
        return _compiled(jdk, sources, cache.absolute() / digest)
    return _compiled(jdk, sources, scratch / "support")


def _compiled(jdk: Jdk, sources: list[Path], folder: Path) -> Path:
    if (folder / _A_CLASS).exists():
        return folder
    folder.parent.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory(dir=folder.parent, ignore_cleanup_errors=True) as draft:
        classes = Path(draft, "classes")
        options = ("--release", "17", "-proc:none", "-encoding", "UTF-8", "-cp", draft)
        done = subprocess.run(
            [jdk.tool("javac"), *_FOR_SPEED, *options, "-d", classes, *sources],
            capture_output=True,
            text=True,
            errors="replace",
            check=False,
        )
        if done.returncode:
            raise EsgError(jdk.does_not_start(done.stderr + done.stdout))
        try:
            classes.rename(folder)
        except OSError:
            if not (folder / _A_CLASS).exists():  # Else another run was faster.
                raise
    return folder
