"""What a JVM of ESG's needs, and is kept in the user's cache since it is slow to make."""

import os
import re
import shutil
import subprocess
import sys
from collections.abc import Callable
from contextlib import suppress
from hashlib import sha256
from pathlib import Path
from tempfile import TemporaryDirectory

from grammars.errors import EsgError
from runner.parent.jdk import Jdk, chosen_options

_SOURCES = Path(__file__).parents[1] / "java"
_A_CLASS = "esg/execution/Watchdog.class"
_CATALOG = Path("esg", "boundary", "catalog.txt")
_SAMPLE = _SOURCES / "esg" / "compiling" / "Sources.java"
_FOR_SPEED = ("-J-XX:TieredStopAtLevel=1", "-XDstringConcat=inline")
"""Of javac itself; and of the child, which would link each string concatenation on first use."""


def support_classes(jdk: Jdk, scratch: Path) -> Path:
    """The folder of the Java classes that ESG ships as source. Without a cache, in `scratch`."""
    sources = sorted(_SOURCES.rglob("*.java"))
    content = b"".join(path.read_bytes() for path in (*sources, _SOURCES / _CATALOG))

    def compile_into(folder: Path) -> None:
        if (failure := _javac(jdk, sources, folder)) is not None:
            raise EsgError(jdk.does_not_start(failure))
        shutil.copy(_SOURCES / _CATALOG, folder / _CATALOG)

    with suppress(OSError, RuntimeError):
        return _made(_in_cache(content), compile_into, _A_CLASS)
    return _made(scratch / "support", compile_into, _A_CLASS)


def archive_options(jdk: Jdk) -> list[str]:
    """With these a JVM maps javac's classes from an archive, which halves its first compilation.

    There are none if the archive cannot be made, or the user's environment has chosen its own.
    """

    def dump(archive: Path) -> None:
        option = f"-J-XX:ArchiveClassesAtExit={archive}"
        _javac(jdk, [_SAMPLE], archive.with_name("classes"), option)

    if not re.search(r"-Xshare|SharedArchive|ArchiveClasses|AOT", chosen_options()):
        with suppress(OSError, RuntimeError):
            build = os.fsencode(f"{jdk.library} {jdk.library.stat().st_mtime_ns}")
            return [f"-XX:SharedArchiveFile={_made(_in_cache(build).with_suffix('.jsa'), dump)}"]
    return []


def _in_cache(key: bytes) -> Path:
    cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "esg")
    return cache.absolute() / sha256(key).hexdigest()[:16]


def _made(path: Path, make: Callable[[Path], None], sign: str = "") -> Path:
    """It is made elsewhere and then renamed, so that no other process sees it half written.

    A folder counts only with the file `sign` in it, since a cleaner may have emptied it.
    """
    if (path / sign).exists():
        return path
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.with_suffix(".lock").open("w") as lock:
        if sys.platform != "win32":
            import fcntl

            with suppress(OSError):  # Without the lock, the work is only done twice.
                fcntl.flock(lock, fcntl.LOCK_EX)
        if not (path / sign).exists():
            with TemporaryDirectory(dir=path.parent, ignore_cleanup_errors=True) as folder:
                make(draft := Path(folder, path.name))
                with suppress(OSError):  # Another process may have been faster.
                    draft.rename(path)
    (path / sign).stat()  # Raises if it is still missing.
    return path


def _javac(jdk: Jdk, sources: list[Path], output: Path, *further: str) -> str | None:
    """`None` if it succeeds; else what it has printed."""
    places = ("-cp", str(output.parent), "-d", str(output))
    options = ("--release", "17", "-proc:none", "-encoding", "UTF-8", *places)
    command = [jdk.tool("javac"), *_FOR_SPEED, *further, *options, *map(str, sources)]
    done = subprocess.run(command, capture_output=True, text=True, errors="replace", check=False)
    return done.stderr + done.stdout if done.returncode else None
