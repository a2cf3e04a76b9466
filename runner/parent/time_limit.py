"""What `--time-limit` means: when work should end, and when it is stopped."""

import time
from typing import NamedTuple

_LEAST_GRACE, _CLOSING = 5.0, 1.0


class TimeLimit(NamedTuple):
    """Both are on the monotonic clock."""

    end: float
    latest: float

    @classmethod
    def of(cls, seconds: float) -> "TimeLimit":
        """A command may overrun by a quarter or by 5 s, its own start and end included."""
        end = time.monotonic() + seconds
        return cls(end, end + max(seconds / 4, _LEAST_GRACE) - _CLOSING)

    @property
    def left(self) -> float:
        return self.end - time.monotonic()

    def at_least(self, seconds: float) -> "TimeLimit":
        """After what cannot be cut short, such as compiling the class, something is still tried."""
        delay = max(0.0, seconds - self.left)
        return TimeLimit(self.end + delay, self.latest + delay)

    def share(self, share: float) -> "TimeLimit":
        """For a first step, which leaves the rest of the time to the next."""
        return TimeLimit(self.end - (1 - share) * max(self.left, 0), self.latest)
