"""Run a tool on a class, and keep its suite and its score in a folder."""

import json
import shutil
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from benchmarks.comparison.pit import Mutant, judge
from benchmarks.comparison.subjects import Subject
from benchmarks.comparison.tools import Tool


class Result(NamedTuple):
    mutants: list[Mutant]
    failing: int
    lines: int
    seconds: float
    cpu_seconds: float

    @property
    def share(self) -> float:
        return sum(mutant.is_killed for mutant in self.mutants) / len(self.mutants)

    def united(self, other: "Result") -> "Result":
        """The result of both suites together."""
        pairs = zip(self.mutants, other.mutants, strict=True)
        return Result(
            [first if first.is_killed else second for first, second in pairs],
            self.failing + other.failing,
            self.lines + other.lines,
            self.seconds + other.seconds,
            self.cpu_seconds + other.cpu_seconds,
        )


@dataclass(frozen=True)
class Run:
    subject: Subject
    tool_name: str

    @property
    def folder(self) -> Path:
        return self.subject.project.work / self.tool_name / self.subject.name

    def write_suite(self, tool: Tool) -> None:
        shutil.rmtree(self.folder, ignore_errors=True)
        (self.folder / "tests").mkdir(parents=True)
        times = [0.0, 0.0]
        if measurement := tool.write(self.subject, self.folder / "tests"):
            (self.folder / "tool.log").write_text(measurement.output + measurement.errors)
            times = [measurement.seconds, measurement.cpu_seconds]
        (self.folder / "times.json").write_text(json.dumps(times))

    def score_suite(self, tool: Tool) -> None:
        verdict = judge(self.subject, tool, self.folder / "tests", self.folder / "pit.log")
        survivors = [mutant for mutant in verdict.mutants if not mutant.is_killed]
        lines = (f"{m.line} {m.method}: {m.change} ({m.status})\n" for m in survivors)
        (self.folder / "survivors.txt").write_text("".join(lines))
        (self.folder / "verdict.json").write_text(json.dumps(verdict))

    def result(self) -> Result | None:
        if not (self.folder / "verdict.json").exists():
            return None
        mutants, failing = json.loads((self.folder / "verdict.json").read_text())
        seconds, cpu_seconds = json.loads((self.folder / "times.json").read_text())
        # EvoSuite's scaffolding is not for reading.
        files = [f for f in self.folder.rglob("*.java") if not f.stem.endswith("_scaffolding")]
        lines = sum(bool(line.strip()) for f in files for line in f.read_bytes().splitlines())
        return Result([Mutant(*one) for one in mutants], failing, lines, seconds, cpu_seconds)
