"""Write a file whole or not at all."""

import os
import stat
from collections.abc import Iterable
from pathlib import Path

from grammars.errors import EsgError


def check_destination(path: Path | None, inputs: Iterable[Path] = ()) -> None:
    """Refuse, before any work is done, a place that cannot or must not be written."""
    if path is None:
        return
    try:
        if path.is_dir():
            raise EsgError(f"{path}: this is a folder. Name a file to write.")
        if not path.parent.is_dir():
            raise EsgError(f"{path}: there is no folder {path.parent}. Create it first.")
        if path.exists() and any(i.exists() and path.samefile(i) for i in inputs):
            raise EsgError(f"{path}: this is an input of the run. Write somewhere else.")
    except OSError as error:
        raise _unwritable(path, error) from None


def check_folder(path: Path) -> None:
    """Refuse, before any work is done, a folder that cannot be made."""
    existing = next(place for place in (path, *path.absolute().parents) if os.path.lexists(place))
    if not existing.is_dir():
        raise EsgError(f"{existing}: this is no folder. For many files, -o names a folder.")
    if not os.access(existing, os.W_OK):
        raise EsgError(f"{existing}: cannot be written. Choose another place.")


def make_folder(path: Path) -> None:
    try:
        path.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise _unwritable(path, error) from None


def save(path: Path, text: str) -> None:
    """Replace `path` in one step, so that a failure leaves what was there."""
    data = text.encode(errors="backslashreplace")
    try:
        if path.exists() and not path.is_file():
            path.write_bytes(data)  # A device or a pipe can only be written to.
            return
        real = Path(os.path.realpath(path))
        draft = real.with_name(f".esg-{os.urandom(6).hex()}.tmp")
        try:
            with draft.open("xb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            if real.exists():
                draft.chmod(stat.S_IMODE(real.stat().st_mode))
            draft.replace(real)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise _unwritable(path, error) from None


def _unwritable(path: Path, error: OSError) -> EsgError:
    return EsgError(f"{path}: cannot be written: {error.strerror}. Choose another place.")
