"""A few bytes that the child and its parent share, which say what the child is running."""

import mmap
import struct
from pathlib import Path

_LAYOUT = struct.Struct("Q248s")


class Heartbeat:
    """It lives in a mapped file, so it outlasts a child that exits in the middle of a call."""

    def __init__(self, scratch: Path) -> None:
        with (scratch / "heartbeat").open("a+b") as file:
            file.truncate(_LAYOUT.size)
            self._memory = mmap.mmap(file.fileno(), _LAYOUT.size)
        self.beats = 0

    def beat(self, label: bytes = b"") -> None:
        """Say that foreign code called `label` starts now; with no label, that ESG's own does."""
        self.beats += 1
        _LAYOUT.pack_into(self._memory, 0, self.beats, label)

    def read(self) -> tuple[int, str]:
        beats, label = _LAYOUT.unpack_from(self._memory)
        return beats, label.rstrip(b"\0").decode(errors="replace")

    def close(self) -> None:
        self._memory.close()
