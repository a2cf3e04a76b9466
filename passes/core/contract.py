"""What a pass is, and what it may answer."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import ClassVar, NamedTuple, TypeAlias, TypeVar

from passes.core.candidate import Candidate

_Option = TypeVar("_Option", int, bool, str)


class Kind(Enum):
    """What the engine needs to know of a rejection. It never reads the words."""

    TOO_FEW = auto()
    TOO_MANY = auto()
    SHARED_STATE = auto()
    """The test builds on what other tests have done."""
    SURPLUS = auto()
    """Other tests or candidates serve instead, so it does not explain why there is no scenario."""
    OTHER = auto()


class Rejection(NamedTuple):
    """Why a test or candidate goes no further.

    The summary counts rejections by `reason`, so it holds nothing that differs from test to test.
    `hint` is what the user can do about it; `{count}` in it becomes the number of rejections.
    """

    reason: str
    hint: str = ""
    kind: Kind = Kind.OTHER


Outcome: TypeAlias = Candidate | Rejection | Iterable[Candidate | Rejection]


@dataclass(frozen=True)
class Pass:
    """One step of the pipeline.

    A subclass is a frozen dataclass. Its fields are its options, and the first line of its
    docstring is its summary.
    """

    name: ClassVar[str]
    not_idempotent: ClassVar[str] = ""
    """Why running the pass on its own output may change it. Golden runs check all other passes."""

    def apply(self, candidate: Candidate) -> Outcome:
        """The candidate, changed or not; a rejection; or one or more of either."""
        raise NotImplementedError("a pass must define apply(self, candidate)")


def option(default: _Option, help: str) -> _Option:
    """A pass's field, with the text that `esg passes` shows for it."""
    return field(default=default, metadata={"help": help})
