"""Run a task over files."""

from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

from normalizer.sources import JavaFile

Progress = Callable[[int, int], None]
"""Called with the work done so far and the work in all."""

_Answer = TypeVar("_Answer")


def map_files(
    task: Callable[[JavaFile], _Answer], files: Sequence[JavaFile], progress: Progress | None
) -> Iterator[_Answer]:
    """The task's answer for each file, in the order of the files."""
    done, total = 0, sum(file.size for file in files)
    for file in files:
        yield task(file)
        done += file.size
        if progress:
            progress(done, total)
