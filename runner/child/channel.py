"""The child's link to its parent, which every job can reach."""

import pickle
from pathlib import Path
from typing import IO

from runner.protocol.heartbeat import Heartbeat

heartbeat: Heartbeat
scratch: Path
_answers: IO[bytes]


def connect(folder: Path, answers: IO[bytes]) -> None:
    global heartbeat, scratch, _answers
    heartbeat, scratch, _answers = Heartbeat(folder), folder, answers


def tell(news: object) -> None:
    """Send the parent something that it keeps even if this process does not finish the job."""
    send("news", news)


def send(kind: str, content: object) -> None:
    _answers.write(pickle.dumps((kind, content)))
    _answers.flush()
