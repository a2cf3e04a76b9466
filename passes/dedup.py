"""The `dedup` pass."""

from collections.abc import Container
from dataclasses import dataclass
from hashlib import sha256

from passes.core.candidate import Candidate
from passes.core.contract import Pass, Rejection

DUPLICATE = Rejection("duplicate of an earlier scenario")


@dataclass(frozen=True)
class Dedup(Pass):
    """Keep the first scenario of each id. It alone sees the whole run, so it always runs last."""

    name = "dedup"

    def apply(self, candidate: Candidate) -> Candidate:
        return candidate  # One candidate is no duplicate. The run asks `judge` about the rest.

    def judge(self, id: str, earlier: Container[str]) -> Rejection | None:
        return DUPLICATE if id in earlier else None


def content_id(candidate: Candidate) -> str:
    """A hash of the class and the statements, the same on every machine and in every run."""
    text = "\n".join([candidate.model.name, *candidate.lines])
    return sha256(text.encode(errors="replace")).hexdigest()[:16]
