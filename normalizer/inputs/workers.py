"""Go through files, in this process or in a pool of workers."""

import atexit
import gc
import os
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing
from functools import partial
from typing import NamedTuple, TypeVar

from normalizer.inputs.files import JavaFile
from normalizer.options import Progress

SMALL_INPUT = 2 << 20
"""Below so many bytes, starting workers takes longer than they save."""
_MOST_ON_WINDOWS = 61  # More cannot be waited for at once.

_Answer = TypeVar("_Answer")
_Start = Callable[[], Callable[[JavaFile], _Answer]]
"""Makes the function that answers for a file. Each process calls it once."""


class Workers(NamedTuple):
    """How to share out the files. Without `jobs`: to all cores, unless the input is small."""

    jobs: int | None = 1
    progress: Progress | None = None
    prepare: Callable[[], None] | None = None
    """What a new process must do before it can unpickle its work."""

    def map(
        self, start: _Start[_Answer], files: Sequence[JavaFile], in_parts: bool = True
    ) -> Iterator[_Answer]:
        """The answer for each file, or for each part of a large one, in their order."""
        parts = [part for file in files for part in (file.in_parts() if in_parts else [file])]
        total = sum(map(_size, parts))
        jobs = min(len(parts), self.jobs or (cores() if total > SMALL_INPUT else 1))
        if sys.platform == "win32":
            jobs = min(jobs, _MOST_ON_WINDOWS)
        if jobs < 2:
            yield from self._in_order(enumerate(map(start(), parts)), parts)
            return
        from normalizer.inputs.pool import answers_of  # A small run does not wait for this.

        set_up = partial(_set_up, self.prepare)
        with closing(answers_of(start, parts, list(map(_size, parts)), jobs, set_up)) as answers:
            yield from self._in_order(answers, parts)

    def _in_order(
        self, answers: Iterable[tuple[int, _Answer | Exception]], parts: Sequence[JavaFile]
    ) -> Iterator[_Answer]:
        done, total = 0, sum(map(_size, parts))
        early: dict[int, _Answer | Exception] = {}
        due = 0
        for index, answer in answers:
            early[index] = answer
            done += _size(parts[index])
            if self.progress:
                self.progress(done, total)
            while due in early:
                if isinstance(answer := early.pop(due), Exception):
                    raise answer  # It is what one process alone would have met first.
                yield answer
                due += 1


def collect_garbage_rarely() -> None:
    """For a process of ESG's own: scanning the caches' many tuples again and again is slow."""
    gc.freeze()
    gc.set_threshold(1_000_000, 10, 10)
    atexit.register(gc.freeze)  # Or they are all scanned once more on the way out.


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _size(file: JavaFile) -> int:
    return file.size // file.parts


def _set_up(prepare: Callable[[], None] | None) -> None:
    collect_garbage_rarely()
    if prepare:
        prepare()
