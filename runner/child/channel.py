"""The child's link to its parent, which every job can reach."""

import pickle
import time
from pathlib import Path
from typing import IO

scratch: Path
classpath: list[str]
end = 0.0
"""When the present job should be done, as `time.time` has it. Some seconds later it is killed."""
_answers: IO[bytes]


def connect(folder: Path, entries: list[str], answers: IO[bytes]) -> None:
    global scratch, classpath, _answers
    scratch, classpath, _answers = folder, entries, answers


def seconds_left() -> float:
    return end - time.time()


def tell(news: object) -> None:
    """Send the parent something that it keeps even if this process does not finish the job."""
    send("news", news)


def send(kind: str, content: object) -> None:
    _answers.write(pickle.dumps((kind, content)))
    _answers.flush()
