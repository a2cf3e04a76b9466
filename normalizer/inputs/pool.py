"""A pool of processes in which each takes neighbouring items.

Files that stand together are mostly of one suite, and have most of their lines in common. A pool
with one queue would have every process convert them all.
"""

import os
import pickle
import signal
from collections import deque
from collections.abc import Callable, Generator, Sequence
from contextlib import suppress
from itertools import accumulate
from multiprocessing import Pipe, Process, parent_process
from multiprocessing.connection import Connection, wait
from threading import Thread
from traceback import format_exc
from typing import TypeVar

from grammars.errors import EsgError

_Item = TypeVar("_Item")
_Answer = TypeVar("_Answer")


def answers_of(
    start: Callable[[], Callable[[_Item], _Answer]],
    items: Sequence[_Item],
    sizes: Sequence[int],
    jobs: int,
    set_up: Callable[[], None],
) -> Generator[tuple[int, _Answer | Exception], None, None]:
    """Each item's index, with its answer or its error, as soon as that is there.

    Each process calls `set_up`, and then `start` for the function that answers.
    """
    try:
        # Pickled here, because a worker can unpickle a plug-in's pass only after loading it.
        pickled = pickle.dumps(start)
    except (pickle.PicklingError, AttributeError, TypeError) as error:
        raise EsgError(f"A pass cannot be sent to a worker: {error}. Use --jobs 1.") from None
    shares = _shares(sizes, jobs)
    processes: list[Process] = []
    busy: dict[Connection, deque[int]] = {}

    def hand_out(connection: Connection, own: deque[int]) -> None:
        """One that has finished its share takes from the far end of the longest."""
        if own or (longest := max(shares, key=len)):
            index = own.popleft() if own else longest.pop()
            connection.send((index, items[index]))
            busy[connection] = own

    try:
        for share in shares:
            near, far = Pipe()
            processes.append(Process(target=_serve, args=(far, set_up, pickled)))
            processes[-1].start()
            far.close()
            hand_out(near, share)
        while busy:
            ready = wait(list(busy))
            for connection in [one for one in busy if one in ready]:
                answer = connection.recv()
                hand_out(connection, busy.pop(connection))
                yield answer
    except (EOFError, ConnectionError):
        raise EsgError(
            "A worker process died, so there is no result. It may have run out of memory, "
            "or a plug-in ended it. Try again with --jobs 1."
        ) from None
    finally:
        for process in processes:
            if process.pid is not None:
                process.kill()
                process.join()


def _shares(sizes: Sequence[int], jobs: int) -> list[deque[int]]:
    """Runs of indexes, of about equal size."""
    shares = [deque[int]() for _ in range(jobs)]
    total = sum(sizes) + 1
    for index, end in enumerate(accumulate(sizes)):
        shares[(end - sizes[index] // 2) * jobs // total].append(index)
    return shares


def _serve(connection: Connection, set_up: Callable[[], None], start: bytes) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # The parent hears Ctrl-C, and ends the workers.
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    Thread(target=_die_with_parent, daemon=True).start()
    answer = None
    with suppress(EOFError, ConnectionError):
        while True:
            index, item = connection.recv()
            try:
                if answer is None:
                    set_up()
                    answer = pickle.loads(start)()
                outcome = answer(item)
            except Exception as error:
                error.add_note(format_exc())  # A traceback is not pickled.
                outcome = error
            connection.send((index, outcome))


def _die_with_parent() -> None:
    if parent := parent_process():
        parent.join()
        os._exit(1)
