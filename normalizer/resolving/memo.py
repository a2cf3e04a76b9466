"""Do costly work once, even if it fails, and whichever thread asks first."""

from collections.abc import Callable, Hashable
from threading import Lock
from typing import Generic, TypeVar

from normalizer.results.outcome import Failure, attempt

_Value = TypeVar("_Value")


class Memo(Generic[_Value]):
    def __init__(self) -> None:
        self._made: dict[Hashable, _Value | Failure] = {}
        self._locks: dict[Hashable, Lock] = {}

    def get(self, key: Hashable, make: Callable[[], _Value]) -> _Value:
        with self._locks.setdefault(key, Lock()):
            if key not in self._made:
                self._made[key] = attempt(make)
        made = self._made[key]
        if isinstance(made, Failure):
            raise made.error
        return made

    def values(self) -> list[_Value]:
        return [made for made in self._made.values() if not isinstance(made, Failure)]
