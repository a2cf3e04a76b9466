"""Generate tests in rounds, and feed them to the pipeline, until there are enough scenarios."""

import shutil
import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import count, islice
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Lock

from grammars.models.catalog import Catalog
from grammars.models.model import Method, Model
from grammars.models.operations import Effect, Role
from grammars.models.signature import MethodName
from grammars.syntax.printer import print_statement
from grammars.tree import Statement
from normalizer.engine.pipeline import Pipeline
from normalizer.engine.run import Run
from normalizer.engine.selection import builders_of
from normalizer.engine.sources import JavaFile
from normalizer.engine.tasks import Report, Task
from normalizer.engine.verification import Verification
from normalizer.engine.workers import Progress, Workers, cores
from normalizer.results.result import Result
from passes.count import Count
from passes.diversify import Diversify
from passes.for_sbes import ForSbes, is_after_java_7
from runner.parent.randoop import Randoop
from runner.parent.remote_class import RemoteClass
from runner.protocol.messages import GenerationRequest

_MOST_FRUITLESS_ROUNDS = 3
_MOST_RANDOOPS = 4
_SEED_STEP = 7919  # So that runs with neighbouring seeds share no round.
_PIPELINE = Lock()
"""Sessions are served by threads, which share one parser."""


@dataclass
class Generation:
    """Rounds of test generation, each with a new seed, that feed one run of the pipeline."""

    remote: RemoteClass
    model: Model
    target: Method
    pipeline: Pipeline
    jar: Path | None = None
    keep: Path | None = None
    randoops: int = _MOST_RANDOOPS
    """How many runs of Randoop a round may make at once."""
    obstacle: str = field(default="time ran out before a test was written", init=False)

    def run(
        self, limit: int, seed: int, deadline: float, verify: bool, progress: Progress | None = None
    ) -> Result:
        """Without `verify`, scenarios are still run if only a JVM can count them."""
        if verify:
            self.remote.session.expect_verifying()
        name = MethodName(self.target.name, tuple(p.erased for p in self.target.parameters))
        task = Task(name, self.model.name, Catalog(self.model), self.pipeline)
        verification = Verification(self.remote, self.model, self.pipeline.count)
        report, found, fruitless, seeds = Report(), 0, 0, count(seed, _SEED_STEP)
        while True:
            start = time.monotonic()
            with TemporaryDirectory(
                dir=self.remote.session.scratch, ignore_cleanup_errors=True
            ) as folder:
                files = self._round(Path(folder), seeds, limit - found, max(deadline - start, 1))
                with _PIPELINE:
                    for file in files:
                        report.add(task(file), self.pipeline)
            result = Run(task, (), Workers()).account(report, self.model)
            if verify or (
                self.model.is_measured and any(s.elements is None for s in result.scenarios)
            ):
                result = verification.of(result, limit)
            fruitless = fruitless + 1 if len(result.scenarios) <= found else 0
            found = min(len(result.scenarios), limit)
            if progress:
                progress(found, limit)
            now, is_spent = time.monotonic(), fruitless == _MOST_FRUITLESS_ROUNDS
            # A round that would not finish gives nothing, so none is started.
            if found == limit or is_spent or 2 * now - start > deadline:
                break
        warnings = result.warnings
        if 0 < found < limit:
            why = "no new ones came" if is_spent else "--time-limit was up"
            warnings += (f"Found {found} of the {limit} scenarios aimed for: {why}.",)
        return replace(
            result,
            method=self.target.signature,
            warnings=warnings,
            hints=() if found else result.hints,
            cause="" if report.tests else self.obstacle,
            explainer=None,
        ).limited(limit)

    def builders(self) -> list[str]:
        useful = builders_of(self.model)
        if ForSbes in self.pipeline:
            useful = [method for method in useful if not is_after_java_7(method, self.model)]
        # Calls with the target's name would only be spelt again.
        others = [method for method in useful if method.name != self.target.name]
        # With a collection parameter in its list, Randoop generates a tenth as fast.
        simple = [m for m in others if all(p.role is not Role.GROUP for p in m.parameters)]
        choices = [simple, others] if self.jar else [others]
        filling = (c for c in choices if any(method.effect is Effect.GROWS for method in c))
        return [method.signature for method in next(filling, useful)]

    def _round(
        self, top: Path, seeds: Iterator[int], wanted: int, seconds: float
    ) -> list[JavaFile]:
        runs = min(cores(), self.randoops) if self.jar else 1
        folders = {seed: top / f"seed{seed}" for seed in islice(seeds, runs)}
        if self.jar:
            paths = self._with_randoop(self.jar, folders, seconds)
        else:
            [(seed, folder)] = folders.items()
            paths = self._with_builtin(folder, seed, wanted, seconds)
        if self.keep:
            for folder in folders.values():
                shutil.copytree(folder, self.keep / folder.name, dirs_exist_ok=True)
        place = self.keep or Path()
        return [JavaFile(place / p.relative_to(top), p.stat().st_size, p) for p in paths]

    def _with_randoop(self, jar: Path, folders: dict[int, Path], seconds: float) -> list[Path]:
        plain = [creator for creator in self.model.creators if creator.effect is Effect.PURE]
        simplest = sorted(plain, key=lambda creator: len(creator.parameters))[:1]
        signatures = [*self.builders(), *(m.signature for m in (self.target, *simplest))]
        self.obstacle = "Randoop wrote no test in time"
        return Randoop(self.remote, jar, signatures).run(folders, seconds)

    def _with_builtin(self, folder: Path, seed: int, wanted: int, seconds: float) -> list[Path]:
        bounds = self.pipeline.count or Count()
        sizes, is_distinct = (bounds.min, bounds.max), Diversify in self.pipeline
        request = GenerationRequest(
            self.target.signature, tuple(self.builders()), sizes, wanted, seed, is_distinct, seconds
        )
        tests, self.obstacle = self.remote.generate(self.model, request)
        folder.mkdir()
        (folder / "GeneratedTest.java").write_text(_junit(tests), encoding="utf-8")
        return [folder / "GeneratedTest.java"]


def _junit(tests: Sequence[Sequence[Statement]]) -> str:
    printed = [[print_statement(statement) for statement in test] for test in tests]
    imports = {name for test in printed for _, names in test for name in names}
    lines = [*(f"import {name};" for name in sorted(imports)), "import org.junit.Test;", ""]
    lines.append("public class GeneratedTest {")
    for number, test in enumerate(printed):
        lines += ["", "    @Test", f"    public void test{number}() throws Throwable {{"]
        lines += [*(f"        {line}" for line, _ in test), "    }"]
    return "\n".join([*lines, "}", ""])
