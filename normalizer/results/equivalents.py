"""What `find_equivalents` gives."""

from dataclasses import dataclass
from typing import NamedTuple

from normalizer.results.json_text import json_text

CAVEAT = "This is evidence, not proof."


class Equivalent(NamedTuple):
    body: tuple[str, ...]
    """A Java method body over `receiver` and the target's parameters `p0`, `p1`, ..."""
    calls: int
    states: int
    """On how many pairs of a state and arguments it did just what the target does."""


@dataclass(frozen=True)
class Equivalents:
    """What a search found, shortest first."""

    class_name: str
    method: str
    heading: str
    """The result type and parameters of a method with one of the bodies, as `int %s(...)`."""
    equivalents: tuple[Equivalent, ...]
    candidates: int
    """The sequences that passed every scenario, of which `refuted` then failed on another state."""
    refuted: int
    searched: int
    """The number of calls up to which the search is complete."""
    warnings: tuple[str, ...] = ()

    def to_java(self, name: str = "Equivalents") -> str:
        lines = [
            f"// On every state tried, these did what {self.class_name}.{self.method} does.",
            f"// {CAVEAT}",
            f"public class {name} {{",
        ]
        for number, (body, calls, states) in enumerate(self.equivalents):
            lines += ["", f"    // {calls} call{'s' * (calls != 1)}, tested on {states} states"]
            lines.append(f"    static {self.heading % f'equivalent{number}'} throws Throwable {{")
            lines += [*(f"        {line}" for line in body), "    }"]
        return "\n".join([*lines, "}", ""])

    def to_json(self) -> str:
        stats = {"candidates": self.candidates, "refuted": self.refuted, "searched": self.searched}
        return json_text(
            {
                "class": self.class_name,
                "method": self.method,
                "equivalents": [equivalent._asdict() for equivalent in self.equivalents],
                "note": CAVEAT,
                "stats": stats,
                "warnings": self.warnings,
            }
        )
