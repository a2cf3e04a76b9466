"""What `find_equivalents` and `find_all_equivalents` give."""

from dataclasses import dataclass, field
from typing import NamedTuple

from grammars.errors import plural
from normalizer.results.java import class_name_for, printable
from normalizer.results.json_text import json_text
from normalizer.results.result_set import file_stem

CAVEAT = "This is evidence, not proof."

_WHEN_TARGET_THROWS = {
    "same": "same (it throws the same there, and leaves the same state)",
    "differs": "differs (it does something else there)",
    "never": "never (the target threw on no state)",
}


class Equivalent(NamedTuple):
    body: tuple[str, ...]
    """A Java method body over `receiver` and the target's parameters `p0`, `p1`, ..."""
    calls: int
    states: int
    """On how many pairs of a state and arguments it did just what the target does."""
    roundabout: bool = False
    """Whether it takes a detour, or differs from a direct one only by a synonym."""
    when_target_throws: str = "never"
    """`same`, `differs` or `never`."""
    restates: bool = False
    """Whether it only passes the call on to the target, or repeats the target's own calls."""


@dataclass(frozen=True)
class Equivalents:
    """What the search for one target found: the direct bodies first, and the best of each."""

    class_name: str
    method: str
    heading: str = ""
    """The result type and parameters of a method with one of the bodies, as `int %s(...)`."""
    equivalents: tuple[Equivalent, ...] = ()
    candidates: int = 0
    """The sequences that passed the scenarios, of which `refuted` then failed on another state."""
    refuted: int = 0
    searched: int = -1
    """The number of calls up to which the search is complete."""
    warnings: tuple[str, ...] = ()
    reason: str = ""
    """Why there is no equivalent; empty if there is one."""
    package: str = ""
    """The package that the bodies must stand in to see the class."""
    throwable: str = field(default="Throwable", repr=False)
    """How a method there must spell that class."""

    @property
    def direct(self) -> tuple[Equivalent, ...]:
        return tuple(one for one in self.equivalents if not one.roundabout)

    def to_java(self, name: str = "Equivalents", roundabout: bool = False) -> str:
        lines = self.java_lines(f"public class {name}", roundabout)
        return "\n".join([*_package_lines(self.package), *lines, ""])

    def java_lines(self, declaration: str, roundabout: bool) -> list[str]:
        shown = self.equivalents if roundabout else self.direct
        target = printable(f"{self.class_name}.{self.method}")
        lines = [
            f"// On every state tried where {target} returns, these did what it does.",
            f"// {CAVEAT}",
        ]
        if left_out := len(self.equivalents) - len(shown):
            lines.append(f"// Roundabout ones left out: {left_out}. --roundabout shows them.")
        lines.append(f"{declaration} {{")
        for number, one in enumerate(shown):
            calls, states = plural(one.calls, "call"), plural(one.states, "state")
            remark = ", roundabout" if one.roundabout else ""
            remark += ", restates the target" if one.restates else ""
            lines += [
                "",
                f"    // {calls}, tested on {states}{remark}",
                f"    // when_target_throws: {_WHEN_TARGET_THROWS[one.when_target_throws]}",
                f"    static {self.heading % f'equivalent{number}'} throws {self.throwable} {{",
                *(f"        {line}" for line in one.body),
                "    }",
            ]
        return [*lines, "}"]

    def to_json(self) -> str:
        return json_text({**self.json_fields(), "note": CAVEAT})

    def json_fields(self) -> dict[str, object]:
        stats = {"candidates": self.candidates, "refuted": self.refuted, "searched": self.searched}
        return {
            "class": self.class_name,
            "method": self.method,
            "equivalents": [equivalent._asdict() for equivalent in self.equivalents],
            "reason": self.reason,
            "stats": stats,
            "warnings": self.warnings,
        }


@dataclass(frozen=True)
class EquivalentsSet:
    """What the searches for many targets found."""

    targets: tuple[Equivalents, ...]
    warnings: tuple[str, ...] = ()
    """Those of the run. Each target has its own besides."""

    def to_java(self, name: str = "Equivalents", roundabout: bool = False) -> str:
        """One nested class for each target that has an equivalent, such as `StackPop`."""
        served = [target for target in self.targets if target.equivalents]
        package = next((target.package for target in served if target.package), "")
        lines, taken = [*_package_lines(package), f"public class {name} {{"], {name.casefold()}
        for target in served:
            if target.package not in ("", package):
                left_out = printable(f"{target.class_name}.{target.method}")
                lines += [
                    "",
                    f"    // {left_out} needs a file in its own package. Search it alone.",
                ]
                continue
            nested = class_name_for(target.class_name.rpartition(".")[2] + file_stem(target.method))
            while nested.casefold() in taken:  # Their class files must differ on any file system.
                nested += "_"
            taken.add(nested.casefold())
            own = target.java_lines(f"static class {nested}", roundabout)
            lines += ["", *(f"    {line}".rstrip() for line in own)]
        return "\n".join([*lines, "}", ""])

    def to_json(self) -> str:
        targets = [target.json_fields() for target in self.targets]
        return json_text({"targets": targets, "note": CAVEAT, "warnings": self.warnings})


def _package_lines(package: str) -> list[str]:
    return [f"package {package};", ""] if package else []
