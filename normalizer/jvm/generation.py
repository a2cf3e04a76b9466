"""Generate tests in rounds, and feed them to the pipeline, until there are enough scenarios."""

import shutil
import time
import zlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory

from grammars.models.catalog import Catalog
from grammars.models.model import Method, Model
from normalizer.inputs.files import JavaFile
from normalizer.inputs.project import Project
from normalizer.inputs.suite import Suite
from normalizer.jvm.engines import BuiltinEngine, RandoopEngine, Round
from normalizer.jvm.verification import Verification
from normalizer.options import Progress
from normalizer.pipeline.building import Pipeline
from normalizer.pipeline.explain import explain
from normalizer.pipeline.normalizer import merit, result_of
from normalizer.pipeline.scan import Scan, Scanner
from normalizer.resolving.census import name_of
from normalizer.resolving.request import Query
from normalizer.resolving.resolution import ResolvedTarget
from normalizer.results.explanation import Explanation
from normalizer.results.result import Result
from runner.parent.remote_class import RemoteClass

_MOST_FRUITLESS_ROUNDS = 3
_SEED_STEP = 7919  # So that runs with neighbouring seeds share no round.


@dataclass
class _Yield:
    """What the rounds so far have given a target."""

    result: Result = field(init=False)
    found: int = 0
    fruitless_rounds: int = 0

    def update(self, result: Result, limit: int) -> None:
        self.fruitless_rounds = (
            self.fruitless_rounds + 1 if len(result.scenarios) <= self.found else 0
        )
        self.result, self.found = result, min(len(result.scenarios), limit)

    @property
    def is_spent(self) -> bool:
        return self.fruitless_rounds == _MOST_FRUITLESS_ROUNDS


@dataclass(frozen=True)
class Generation:
    """Rounds of test generation, each with a new seed, that feed one run of the pipeline."""

    remote: RemoteClass
    model: Model
    pipeline: Pipeline
    engine: BuiltinEngine | RandoopEngine
    limit: int
    seed: int
    verify: bool
    """Without it, scenarios are still run if only a JVM can count them."""
    keep: Path | None
    progress: Progress | None

    def run(self, targets: Sequence[Method], seconds: float) -> dict[str, Result]:
        """By signature. A round is for those that fall short, and they share its cost.

        Each target has `seconds` to spend.
        """
        yields, short = {target.signature: _Yield() for target in targets}, list(targets)
        verification = Verification(self.remote, self.model, self.pipeline.count)
        scan, seeds, files = Scan(), count(self.seed, _SEED_STEP), dict[Path, bytes]()
        while short:
            start = time.monotonic()
            wanted = self.limit - min(yields[target.signature].found for target in short)
            obstacle = self._round(short, scan, files, seeds, wanted, max(seconds * len(short), 1))
            for target in short:
                result = self._result(target, scan, files, verification)
                result = replace(result, cause="" if scan.log.tests else obstacle)
                yields[target.signature].update(result, self.limit)
            if self.progress:
                self.progress(sum(one.found for one in yields.values()), self.limit * len(yields))
            cost = time.monotonic() - start
            seconds -= cost / len(short)
            short = [target for target in short if self._falls_short(yields[target.signature])]
            if cost > seconds * len(short):  # A round that would not finish gives nothing.
                break
        return {signature: self._final(one) for signature, one in yields.items()}

    def _round(
        self,
        targets: list[Method],
        scan: Scan,
        files: dict[Path, bytes],
        seeds: Iterator[int],
        wanted: int,
        seconds: float,
    ) -> str:
        """Add its tests to `scan` and, packed, to `files`. Give what to blame if there are none."""
        scratch, place = self.remote.session.scratch, self.keep or Path()
        with TemporaryDirectory(dir=scratch, ignore_cleanup_errors=True) as folder:
            top = Path(folder)
            paths, obstacle = self.engine.write(
                Round(self.remote, self.model, targets, self.pipeline, top, seeds, wanted, seconds)
            )
            if self.keep:
                for own in top.iterdir():
                    shutil.copytree(own, self.keep / own.name, dirs_exist_ok=True)
            scanner = Scanner(Project(), self._query(targets), self.pipeline)
            for path in paths:
                file = JavaFile(place / path.relative_to(top), path.stat().st_size, path)
                scan.add(scanner(file), self.pipeline)
                files[file.path] = zlib.compress(file.read(), 1)
        return obstacle

    def _query(self, targets: Sequence[Method]) -> Query:
        return Query(self.model.name, Catalog(self.model), tuple(map(name_of, targets)))

    def _result(
        self, target: Method, scan: Scan, files: dict[Path, bytes], verification: Verification
    ) -> Result:
        model, name = self.model, name_of(target)
        resolved = ResolvedTarget(self._query([target]), name, model, target.signature)
        result = result_of(resolved, scan, self.pipeline, Project())
        result = replace(result, explainer=partial(_explain, files, self.pipeline, resolved))
        if isinstance(self.engine, BuiltinEngine):
            # It starts with the plainest, so of equally good scenarios the earliest goes first.
            found = (scenario for tally in scan.tallies.values() for scenario in tally.scenarios)
            result = replace(result, scenarios=tuple(sorted(found, key=merit)))
        is_uncounted = any(scenario.elements is None for scenario in result.scenarios)
        if self.verify or (model.is_measured and is_uncounted):
            return verification.of(result, self.limit)
        return result

    def _falls_short(self, own: _Yield) -> bool:
        return own.found < self.limit and not own.is_spent

    def _final(self, own: _Yield) -> Result:
        result = own.result
        if 0 < own.found < self.limit:
            why = "no new ones came" if own.is_spent else "--time-limit was up"
            warning = f"Found {own.found} of the {self.limit} scenarios aimed for: {why}."
            result = result.with_warnings([warning])
        return replace(result, hints=() if own.found else result.hints).limited(self.limit)


def _explain(
    files: dict[Path, bytes], pipeline: Pipeline, target: ResolvedTarget, name: str, result: Result
) -> list[Explanation]:
    with TemporaryDirectory(prefix="esg-") as folder:
        unpacked = []
        for number, (path, packed) in enumerate(files.items()):
            stored = Path(folder, str(number))
            unpacked.append(JavaFile(path, stored.write_bytes(zlib.decompress(packed)), stored))
        return explain(Suite(tuple(unpacked), Project()), pipeline, target, name, result)
