"""Generate tests in rounds, and feed them to the pipeline, until there are enough scenarios."""

import shutil
import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count, islice
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Lock

from grammars.models.catalog import Catalog
from grammars.models.model import Method, Model
from grammars.models.operations import Effect, Role
from grammars.syntax.printer import print_statement
from grammars.tree import Statement
from normalizer.inputs.files import JavaFile
from normalizer.inputs.project import Project
from normalizer.jvm.builders import builders_of
from normalizer.jvm.verification import Verification
from normalizer.options import Progress
from normalizer.pipeline.building import Pipeline
from normalizer.pipeline.normalizer import merit, result_of
from normalizer.pipeline.scan import Scan, Scanner
from normalizer.resolving.census import name_of
from normalizer.resolving.request import Query
from normalizer.resolving.resolution import ResolvedTarget
from normalizer.results.result import Result
from passes.core.filling import filler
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


@dataclass(frozen=True)
class Generation:
    """Rounds of test generation, each with a new seed, that feed one run of the pipeline."""

    remote: RemoteClass
    model: Model
    method: Method
    pipeline: Pipeline
    limit: int
    seed: int
    deadline: float
    verify: bool
    """Without it, scenarios are still run if only a JVM can count them."""
    jar: Path | None
    """Randoop's; with `None`, the built-in engine writes the tests."""
    jobs: int
    """How many runs of Randoop a round may make at once."""
    keep: Path | None
    progress: Progress | None

    def run(self) -> Result:
        remote, model, method = self.remote, self.model, self.method
        name, project = name_of(method), Project()
        query = Query(model.name, Catalog(model), (name,))
        resolved = ResolvedTarget(query, name, model, method.signature)
        scanner, scan = Scanner(project, query, self.pipeline), Scan()
        verification = Verification(remote, model, self.pipeline.count)
        found, fruitless, seeds = 0, 0, count(self.seed, _SEED_STEP)
        while True:
            start = time.monotonic()
            with TemporaryDirectory(dir=remote.session.scratch, ignore_cleanup_errors=True) as top:
                seconds = max(self.deadline - start, 1)
                files, obstacle = self._round(Path(top), seeds, self.limit - found, seconds)
                with _PIPELINE:
                    for file in files:
                        scan.add(scanner(file), self.pipeline)
            result = result_of(resolved, scan, self.pipeline, project)
            result = result if self.jar else _earliest_first(result, scan)
            is_uncounted = any(scenario.elements is None for scenario in result.scenarios)
            if self.verify or (model.is_measured and is_uncounted):
                result = verification.of(result, self.limit)
            fruitless = fruitless + 1 if len(result.scenarios) <= found else 0
            found = min(len(result.scenarios), self.limit)
            if self.progress:
                self.progress(found, self.limit)
            now, is_spent = time.monotonic(), fruitless == _MOST_FRUITLESS_ROUNDS
            # A round that would not finish gives nothing, so none is started.
            if found == self.limit or is_spent or 2 * now - start > self.deadline:
                break
        if 0 < found < self.limit:
            why = "no new ones came" if is_spent else "--time-limit was up"
            warning = f"Found {found} of the {self.limit} scenarios aimed for: {why}."
            result = result.with_warnings([warning])
        hints, cause = () if found else result.hints, "" if scan.log.tests else obstacle
        return replace(result, hints=hints, cause=cause).limited(self.limit)

    def _builders(self) -> list[str]:
        model = self.model
        useful = builders_of(model)
        if ForSbes in self.pipeline:
            useful = [method for method in useful if not is_after_java_7(method, model)]
        # Calls with the target's name would only be spelt again.
        others = [method for method in useful if method.name != self.method.name]
        # With a collection parameter in its list, Randoop generates a tenth as fast.
        simple = [m for m in others if all(p.role is not Role.GROUP for p in m.parameters)]
        choices = [simple, others] if self.jar else [others]
        filling = (c for c in choices if any(method.effect is Effect.GROWS for method in c))
        chosen = next(filling, useful)
        plainest = filler(replace(model, methods=tuple(chosen)), "")
        chosen.sort(key=lambda method: not (plainest and method is plainest.method))
        return [method.signature for method in chosen]

    def _round(
        self, top: Path, seeds: Iterator[int], wanted: int, seconds: float
    ) -> tuple[list[JavaFile], str]:
        """The files of one round, and what to blame if they hold no test."""
        runs = min(self.jobs, _MOST_RANDOOPS) if self.jar else 1
        folders = {seed: top / f"seed{seed}" for seed in islice(seeds, runs)}
        if self.jar:
            paths = self._with_randoop(self.jar, folders, seconds)
            obstacle = "Randoop wrote no test in time"
        else:
            [(seed, folder)] = folders.items()
            paths, obstacle = self._with_builtin(folder, seed, wanted, seconds)
        if self.keep:
            for folder in folders.values():
                shutil.copytree(folder, self.keep / folder.name, dirs_exist_ok=True)
        place = self.keep or Path()
        return [JavaFile(place / p.relative_to(top), p.stat().st_size, p) for p in paths], obstacle

    def _with_randoop(self, jar: Path, folders: dict[int, Path], seconds: float) -> list[Path]:
        remote, model, method = self.remote, self.model, self.method
        plain = [creator for creator in model.creators if creator.effect is Effect.PURE]
        simplest = sorted(plain, key=lambda creator: len(creator.parameters))[:1]
        signatures = [*self._builders(), *(m.signature for m in (method, *simplest))]
        return Randoop(remote, jar, signatures).run(folders, seconds)

    def _with_builtin(
        self, folder: Path, seed: int, wanted: int, seconds: float
    ) -> tuple[list[Path], str]:
        remote, model, method = self.remote, self.model, self.method
        bounds = self.pipeline.count or Count()
        sizes, is_distinct = (bounds.min, bounds.max), Diversify in self.pipeline
        request = GenerationRequest(
            method.signature, tuple(self._builders()), sizes, wanted, seed, is_distinct, seconds
        )
        tests, obstacle = remote.generate(model, request)
        folder.mkdir()
        text = _junit(tests, model.placement.package)
        (folder / "GeneratedTest.java").write_text(text, encoding="utf-8")
        return [folder / "GeneratedTest.java"], obstacle


def _earliest_first(result: Result, scan: Scan) -> Result:
    """Of equally good scenarios. The engine starts with the plainest, whatever the limit."""
    found = (scenario for tally in scan.tallies.values() for scenario in tally.scenarios)
    return replace(result, scenarios=tuple(sorted(found, key=merit)))


def _junit(tests: Sequence[Sequence[Statement]], package: str) -> str:
    printed = [[print_statement(statement) for statement in test] for test in tests]
    imports = {name for test in printed for _, names in test for name in names}
    lines = [f"package {package};", ""] if package else []
    lines += [*(f"import {name};" for name in sorted(imports)), "import org.junit.Test;", ""]
    lines.append("public class GeneratedTest {")
    for number, test in enumerate(printed):
        lines += ["", "    @Test", f"    public void test{number}() throws Throwable {{"]
        lines += [*(f"        {line}" for line, _ in test), "    }"]
    return "\n".join([*lines, "}", ""])
