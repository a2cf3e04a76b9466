"""What the child saw when it ran a sequence: all that a test of it may assert."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TypeAlias

from grammars.tree import Literal, Type
from runner.protocol.sequence import Call, Sequence, Value, Variable


@dataclass(frozen=True)
class Thrown:
    type: Type


@dataclass(frozen=True)
class Text:
    """An object that shows only in its `toString()`."""

    text: Literal
    has_line_ends: bool = False
    """Whether they may be the platform's, and are LF in `text`. The object may then be a string."""


@dataclass(frozen=True)
class Listing:
    """An object that shows its items. An entry has two."""

    form: str
    """The name of a constant of `Form.java`, such as `LIST` or `ENTRY`."""
    items: tuple[Snapshot, ...]
    text: Literal | None
    """What `toString()` most likely gives for a list of the items."""


@dataclass(frozen=True)
class Unseen:
    """An object of which nothing can be said."""


Snapshot: TypeAlias = Value | Thrown | Text | Listing | Unseen


@dataclass(frozen=True)
class Outcome:
    """What one call did."""

    result: Snapshot | None
    """`None` if there is none, or if it is kept for later calls."""
    kept: Type | None
    """The type under which a variable could hold the result."""
    changed: dict[int, Listing]
    """By position, what an argument holds after the call has changed it, or was told."""
    is_hashed: bool
    """Whether the order of items depends on their hash codes."""


@dataclass(frozen=True)
class Observation:
    """What an object shows after the last call: through `observer`, or else at `path`."""

    on: Variable
    observer: Call | None
    path: Value
    """The object itself, a getter or field of it, or one of an argument."""
    shown: Snapshot
    is_hashed: bool


@dataclass(frozen=True)
class Recording:
    """A sequence whose first call is the target's, with an outcome for each call."""

    names: tuple[str, ...]
    """For its test, the shortest first. A longer one tells it from another test."""
    sequence: Sequence
    outcomes: tuple[Outcome, ...]
    observations: tuple[Observation, ...]
    changes: bool
    """Whether the receiver then shows something else than before."""
    is_acceptance: bool
    """Whether it is worth a test even if all that it shows is that nothing is thrown."""
    compares_hash_codes: bool
    """Whether its one call has found two objects equal, whose hash codes must then agree."""
    suspicion: str
    """Why what it shows is probably a fault; else empty."""
    is_of_container: bool

    @property
    def target(self) -> str:
        return self.sequence.calls[0].member.signature


@dataclass(frozen=True)
class CrossCheck:
    """An equivalent, and single calls of its target that are made in a row after one set-up."""

    names: tuple[str, ...]
    equivalent: Sequence
    examples: tuple[Recording, ...]

    @property
    def target(self) -> str:
        return self.examples[0].target
