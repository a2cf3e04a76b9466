"""The two engines of `generate`. Each writes the JUnit files of one round."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from grammars.models.model import Method, Model
from grammars.models.operations import Effect, Role
from grammars.writing.names import Site
from grammars.writing.printer import print_statement
from normalizer.jvm.builders import builders_of
from normalizer.pipeline.building import Pipeline
from passes.core.filling import filler
from passes.diversify import Diversify
from passes.for_sbes import ForSbes, is_after_java_7
from runner.parent.randoop import Randoop
from runner.parent.remote_class import RemoteClass
from runner.parent.translation.scenarios import scenario_of
from runner.protocol.messages import AssemblyRequest, Draft

_MOST_RANDOOPS = 4


class Round(NamedTuple):
    """What an engine is asked for. It makes a folder in `top` for each seed that it takes."""

    remote: RemoteClass
    model: Model
    targets: Sequence[Method]
    pipeline: Pipeline
    top: Path
    seeds: Iterator[int]
    wanted: int
    seconds: float


class Written(NamedTuple):
    files: list[Path]
    obstacle: str
    """What to blame if they hold no test."""


class BuiltinEngine:
    """Serves one target at a time."""

    def write(self, round: Round) -> Written:
        [target], seed = round.targets, next(round.seeds)
        bounds = round.pipeline.bounds
        most = min(bounds.max, round.model.shape.capacity or bounds.max)
        request = AssemblyRequest(
            target.signature,
            (bounds.min, max(bounds.min, most)),
            distinct=Diversify in round.pipeline,
            model=round.model,
            builders=tuple(_builders(round, shuns_groups=False)),
            seconds=round.seconds,
        )
        drafts, obstacle = round.remote.assemble(request, round.wanted, seed)
        path = round.top / f"seed{seed}" / "GeneratedTest.java"
        path.parent.mkdir()
        path.write_text(_junit(drafts, round.model.site), encoding="utf-8")
        return Written([path], obstacle)


@dataclass(frozen=True)
class RandoopEngine:
    """One run serves all targets of a round."""

    jar: Path
    jobs: int
    """How many runs a round may make at once."""

    def write(self, round: Round) -> Written:
        plain = [creator for creator in round.model.creators if creator.effect is Effect.PURE]
        simplest = sorted(plain, key=lambda creator: len(creator.parameters))[:1]
        # With a collection parameter in its list, Randoop generates a tenth as fast.
        builders = _builders(round, shuns_groups=True)
        signatures = [*builders, *(method.signature for method in (*round.targets, *simplest))]
        seeds = islice(round.seeds, min(self.jobs, _MOST_RANDOOPS))
        folders = {seed: round.top / f"seed{seed}" for seed in seeds}
        randoop = Randoop(round.remote, self.jar, signatures, len(round.targets))
        return Written(randoop.run(folders, round.seconds), "Randoop wrote no test in time")


def _builders(round: Round, shuns_groups: bool) -> list[str]:
    model, useful = round.model, builders_of(round.model)
    if ForSbes in round.pipeline:
        useful = [method for method in useful if not is_after_java_7(method, model)]
    # Calls with a target's name would only be spelt again.
    names = {target.name for target in round.targets}
    others = [method for method in useful if method.name not in names]
    simple = [m for m in others if all(p.role is not Role.GROUP for p in m.parameters)]
    choices = [simple, others] if shuns_groups else [others]
    filling = (c for c in choices if any(method.effect is Effect.GROWS for method in c))
    chosen = next(filling, useful)
    plainest = filler(replace(model, methods=tuple(chosen)), "")
    chosen.sort(key=lambda method: not (plainest and method is plainest.method))
    return [method.signature for method in chosen]


def _junit(drafts: Sequence[Draft], site: Site) -> str:
    printed = [[print_statement(s, site) for s in scenario_of(d.sequence)[0]] for d in drafts]
    imports = {name for test in printed for _, names in test for name in names}
    lines = [f"package {site.package};", ""] if site.package else []
    lines += [*(f"import {name};" for name in sorted(imports)), ""]
    lines.append("public class GeneratedTest {")
    for number, test in enumerate(printed):
        lines += [
            "",
            "    @org.junit.Test",
            f"    public void test{number}() throws {site.throwable} {{",
        ]
        lines += [*(f"        {line}" for line, _ in test), "    }"]
    return "\n".join([*lines, "}", ""])
