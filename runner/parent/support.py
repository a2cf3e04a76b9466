"""What a JVM of ESG's needs, and is kept in the user's cache since it is slow to make."""

import os
import re
import shutil
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from hashlib import sha256
from pathlib import Path
from tempfile import TemporaryDirectory

from grammars.errors import EsgError
from runner.parent.jdk import Jdk, chosen_options

_SOURCES = Path(__file__).parents[1] / "java"
_A_CLASS = Path("esg", "execution", "Watchdog.class")
_CATALOG = Path("esg", "boundary", "catalog.txt")
_SAMPLE = _SOURCES / "esg" / "compiling" / "Sources.java"
_FOR_SPEED = ("-J-XX:TieredStopAtLevel=1", "-XDstringConcat=inline")
"""Of javac itself; and of the child, which would link each string concatenation on first use."""


def support_classes(jdk: Jdk, scratch: Path) -> Path:
    """The folder of the Java classes that ESG ships as source. Without a cache, in `scratch`."""
    sources = sorted(_SOURCES.rglob("*.java"))
    content = b"".join(path.read_bytes() for path in (*sources, _SOURCES / _CATALOG))
    with suppress(OSError, RuntimeError):
        return _compiled(jdk, sources, _in_cache(content))
    return _compiled(jdk, sources, scratch / "support")


def archive_options(jdk: Jdk) -> list[str]:
    """With these a JVM maps javac's classes from an archive, which halves its first compilation.

    There are none if the archive cannot be made, or the user's environment has chosen its own.
    """
    if re.search(r"-Xshare|SharedArchive|ArchiveClasses|AOT", chosen_options()):
        return []
    try:
        build = os.fsencode(f"{jdk.library} {jdk.library.stat().st_mtime_ns}")
        archive = _in_cache(build).with_suffix(".jsa")
        if not archive.exists():
            _write_archive(jdk, archive)
    except (OSError, RuntimeError):
        return []
    return [f"-XX:SharedArchiveFile={archive}"]


def _in_cache(key: bytes) -> Path:
    cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "esg")
    return cache.absolute() / sha256(key).hexdigest()[:16]


def _compiled(jdk: Jdk, sources: list[Path], folder: Path) -> Path:
    if (folder / _A_CLASS).exists():
        return folder
    with _draft_of(folder) as draft:
        done = _javac(jdk, sources, draft)
        if done.returncode:
            raise EsgError(jdk.does_not_start(done.stderr + done.stdout))
        shutil.copy(_SOURCES / _CATALOG, draft / _CATALOG)
        try:
            draft.rename(folder)
        except OSError:
            if not (folder / _A_CLASS).exists():  # Else another run was faster.
                raise
    return folder


def _write_archive(jdk: Jdk, archive: Path) -> None:
    """It holds the classes that javac has loaded for one small file."""
    with _draft_of(archive) as draft:
        option = f"-J-XX:ArchiveClassesAtExit={draft}"
        if _javac(jdk, [_SAMPLE], draft.with_name("classes"), option).returncode:
            raise OSError("This JVM shares no classes.")
        draft.replace(archive)


@contextmanager
def _draft_of(path: Path) -> Iterator[Path]:
    """A place from which a rename gives `path`, so that no other run sees it half written."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory(dir=path.parent, ignore_cleanup_errors=True) as folder:
        yield Path(folder, path.name)


def _javac(
    jdk: Jdk, sources: list[Path], output: Path, *further: str
) -> "subprocess.CompletedProcess[str]":
    options = ("--release", "17", "-proc:none", "-encoding", "UTF-8", "-cp", output.parent)
    return subprocess.run(
        [jdk.tool("javac"), *_FOR_SPEED, *further, *options, "-d", output, *sources],
        capture_output=True,
        text=True,
        errors="replace",
        check=False,
    )
