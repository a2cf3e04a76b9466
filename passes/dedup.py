"""The `dedup` pass."""

from collections.abc import Container, Iterable
from dataclasses import dataclass
from hashlib import sha256

from passes.core.candidate import Candidate
from passes.core.contract import Kind, Pass, Rejection

DUPLICATE = Rejection("duplicate of an earlier scenario", kind=Kind.SURPLUS)


@dataclass(frozen=True)
class Dedup(Pass):
    """Keep the first scenario of each id. It alone sees the whole run, so it always runs last."""

    name = "dedup"

    def apply(self, candidate: Candidate) -> Candidate:
        return candidate  # One candidate is no duplicate. The run asks `judge` about the rest.

    def judge(self, id: str, earlier: Container[str]) -> Rejection | None:
        return DUPLICATE if id in earlier else None


def content_id(class_name: str, lines: Iterable[str]) -> str:
    """A hash of the class and the statements, the same on every machine and in every run."""
    text = "\n".join([class_name, *lines])
    return sha256(text.encode(errors="replace")).hexdigest()[:16]
