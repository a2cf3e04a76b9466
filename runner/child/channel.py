"""The child's link to its parent, which every job can reach."""

import pickle
from pathlib import Path
from typing import IO

scratch: Path
_answers: IO[bytes]


def connect(folder: Path, answers: IO[bytes]) -> None:
    global scratch, _answers
    scratch, _answers = folder, answers


def tell(news: object) -> None:
    """Send the parent something that it keeps even if this process does not finish the job."""
    send("news", news)


def send(kind: str, content: object) -> None:
    _answers.write(pickle.dumps((kind, content)))
    _answers.flush()
