"""Go through files, in this process or in a pool of workers."""

import atexit
import gc
import os
import signal
import sys
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple, TypeVar

from grammars.errors import EsgError
from normalizer.inputs.files import JavaFile
from normalizer.options import Progress

SMALL_INPUT = 2 << 20
"""Below so many bytes, starting workers takes longer than they save."""
_MOST_ON_WINDOWS = 61  # With more, ProcessPoolExecutor raises.

_Answer = TypeVar("_Answer")
_Start = Callable[[], Callable[[JavaFile], _Answer]]
"""Makes the function that answers for a file. Each process calls it once."""
_answer: Callable[[JavaFile], Any]


class Workers(NamedTuple):
    """How to share out the files. Without `jobs`: to all cores, unless the input is small."""

    jobs: int | None = 1
    progress: Progress | None = None
    prepare: Callable[[], None] | None = None
    """What a new process must do before it can unpickle its work."""

    def map(self, start: _Start[_Answer], files: Sequence[JavaFile]) -> Iterator[_Answer]:
        """The answer for each file, or for each part of a large one, in their order."""
        parts = [part for file in files for part in file.parts()]
        done, total = 0, sum(map(_size, parts))
        jobs = min(len(parts), self.jobs or (cores() if total > SMALL_INPUT else 1))
        if sys.platform == "win32":
            jobs = min(jobs, _MOST_ON_WINDOWS)
        answers = self._in_pool(start, parts, jobs) if jobs > 1 else enumerate(map(start(), parts))
        early: dict[int, _Answer] = {}
        due = 0
        for index, answer in answers:
            early[index] = answer
            done += _size(parts[index])
            if self.progress:
                self.progress(done, total)
            while due in early:
                yield early.pop(due)
                due += 1

    def _in_pool(
        self, start: _Start[_Answer], files: Sequence[JavaFile], jobs: int
    ) -> Iterator[tuple[int, _Answer]]:
        """Each answer as soon as it is there, with the index of its file."""
        import multiprocessing
        import pickle
        from concurrent.futures import as_completed
        from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor

        try:
            # Pickled here, because a worker can unpickle a plug-in's pass only after loading it.
            setup = (self.prepare, pickle.dumps(start))
        except (pickle.PicklingError, AttributeError, TypeError) as error:
            raise EsgError(f"A pass cannot be sent to a worker: {error}. Use --jobs 1.") from None
        others = set(multiprocessing.active_children())
        with ProcessPoolExecutor(jobs, initializer=_set_up, initargs=setup) as pool:
            try:
                largest_first = sorted(enumerate(files), key=lambda item: -item[1].size)
                futures = {pool.submit(_work, file): index for index, file in largest_first}
                for future in as_completed(futures):
                    if future.exception():  # Raise what one process alone would have met first.
                        for earlier in sorted(futures, key=futures.__getitem__):
                            earlier.result()
                    yield futures.pop(future), future.result()
            except BrokenProcessPool:
                raise EsgError(
                    "A worker process died, so there is no result. It may have run out of memory, "
                    "or a plug-in ended it. Try again with --jobs 1."
                ) from None
            except BaseException:
                for worker in set(multiprocessing.active_children()) - others:
                    worker.kill()
                raise


def collect_garbage_rarely() -> None:
    """For a process of ESG's own: scanning the caches' many tuples again and again is slow."""
    gc.freeze()
    gc.set_threshold(1_000_000, 10, 10)
    atexit.register(gc.freeze)  # Or they are all scanned once more on the way out.


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _size(file: JavaFile) -> int:
    return file.size // file.part.total


def _set_up(prepare: Callable[[], None] | None, start: bytes) -> None:
    import pickle
    from threading import Thread

    global _answer
    collect_garbage_rarely()
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # The parent hears Ctrl-C, and ends the workers.
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    Thread(target=_die_with_parent, daemon=True).start()
    if prepare:
        prepare()
    _answer = pickle.loads(start)()


def _die_with_parent() -> None:
    from multiprocessing import parent_process

    if parent := parent_process():
        parent.join()
        os._exit(1)


def _work(file: JavaFile) -> Any:
    return _answer(file)
