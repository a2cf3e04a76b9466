"""What the parent asks of the child, and what the child reports."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from grammars.models.operations import Effect
from grammars.tree import Statement

OUT_OF_MEMORY = 73
"""The child's exit status after an OutOfMemoryError, which may have left the JVM unsound."""

RANDOOP_LOG = "randoop.log"


class Finding(NamedTuple):
    """What one public method was seen to do, and why it is unknown if it is."""

    signature: str
    effect: Effect
    note: str = ""


class Probe(NamedTuple):
    table: Mapping[str, Any]
    """The class's model, as the table of a model file."""
    findings: tuple[Finding, ...]
    counted_by: str


class Check(NamedTuple):
    """A scenario to verify."""

    imports: tuple[str, ...]
    statements: tuple[str, ...]
    receiver: str
    elements: int | None


class GenerationRequest(NamedTuple):
    """What the built-in engine is asked for."""

    target: str
    builders: tuple[str, ...]
    sizes: tuple[int, int]
    tests: int
    seed: int
    distinct: bool
    seconds: float


class GeneratedTests(NamedTuple):
    """Tests from the built-in engine; if there are none, why."""

    tests: list[tuple[Statement, ...]]
    obstacle: str = ""
