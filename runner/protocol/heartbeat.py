"""A few bytes that the child and its parent share, which say what the child is running."""

import mmap
import struct
from pathlib import Path

# Watchdog.java knows this layout too: the beats, its own interruptions, and the label.
_NUMBER, _LABEL = struct.Struct("Q"), struct.Struct("240s")
_INTERRUPTIONS, _LABEL_AT, _SIZE = 8, 16, 256

INITIALIZING = " its static initializer"
"""A label that starts with a space marks code that may rightly take long, or wait."""


class Heartbeat:
    """It lives in a mapped file, so it outlasts a child that exits in the middle of a call."""

    def __init__(self, scratch: Path) -> None:
        self.path = scratch / "heartbeat"
        with self.path.open("a+b") as file:
            file.truncate(_SIZE)
            self._memory = mmap.mmap(file.fileno(), _SIZE)
        self.beats = 0

    def beat(self, label: bytes = b"") -> None:
        """Say that foreign code called `label` starts now; with no label, that ESG's own does."""
        self.beats += 1
        _NUMBER.pack_into(self._memory, 0, self.beats)
        _LABEL.pack_into(self._memory, _LABEL_AT, label)

    def read(self) -> tuple[int, str]:
        [beats], [label] = (
            _NUMBER.unpack_from(self._memory),
            _LABEL.unpack_from(self._memory, _LABEL_AT),
        )
        return beats, label.rstrip(b"\0").decode(errors="replace")

    @property
    def interruptions(self) -> int:
        """How many calls into the class have blocked, and been interrupted."""
        return int(_NUMBER.unpack_from(self._memory, _INTERRUPTIONS)[0])

    def close(self) -> None:
        self._memory.close()
