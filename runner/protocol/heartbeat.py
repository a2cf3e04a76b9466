"""A few bytes that the child and its parent share, which say what the child is running."""

import mmap
import struct
from pathlib import Path

_LAYOUT = struct.Struct("Q240s")
"""The number of beats, and the label. Heartbeat.java writes them."""

INITIALIZING = " its static initializer"
"""A label that starts with a space marks code that may rightly take long, or wait."""


def heartbeat_file(scratch: Path) -> Path:
    return scratch / "heartbeat"


class Heartbeat:
    """It lives in a mapped file, so it outlasts a child that exits in the middle of a call."""

    def __init__(self, scratch: Path) -> None:
        with heartbeat_file(scratch).open("a+b") as file:
            file.truncate(_LAYOUT.size)
            self._memory = mmap.mmap(file.fileno(), _LAYOUT.size)

    def clear(self) -> None:
        _LAYOUT.pack_into(self._memory, 0, 0, b"")

    def read(self) -> tuple[int, str]:
        """The label names the foreign code that runs. It is empty while ESG's own does."""
        beats, label = _LAYOUT.unpack_from(self._memory)
        return beats, label.rstrip(b"\0").decode(errors="replace")

    def close(self) -> None:
        self._memory.close()
