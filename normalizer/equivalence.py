"""`find_equivalents`: call sequences that do what a method does."""

import time
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from grammars.errors import EsgError
from grammars.models.model import Method, Model
from grammars.models.signature import parse_method
from grammars.syntax.printer import print_type
from normalizer.campaign import Campaign, builders_of
from normalizer.checking import check_at_least, subject
from normalizer.engine.workers import Progress
from normalizer.formats import json_text
from normalizer.generating import model_for
from normalizer.pipeline import build_pipeline
from normalizer.probing import find_target, required_class
from normalizer.sources import PathLike
from runner.equivalents.scripts import Stored, read_result, script_of
from runner.equivalents.sequences import Harvest, Quest, Script, body_of, short_name
from runner.session import Session

CAVEAT = "This is evidence, not proof."
_SCENARIOS = 30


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


def find_equivalents(
    class_name: str | None,
    method: str,
    *,
    scenarios: PathLike | None = None,
    classpath: str | None = None,
    model: PathLike | None = None,
    max_calls: int = 3,
    seed: int = 0,
    time_limit: float = 30,
    limit: int | None = None,
    min_elements: int | None = None,
    max_elements: int | None = None,
    diversify: bool = True,
    progress: Progress | None = None,
) -> Equivalents:
    """Search for minimal call sequences that give `method`'s result and final state.

    The keywords are the options of `esg equivalents`. This runs the class's code.
    """
    deadline, name = time.time() + time_limit, parse_method(method)
    check_at_least(1, limit=limit, max_calls=max_calls)
    check_at_least(0.1, time_limit=time_limit)
    pipeline = build_pipeline(
        diversify=diversify, min_elements=min_elements, max_elements=max_elements
    )
    stored = None if scenarios is None else read_result(Path(scenarios))
    class_name, catalog = subject(name, class_name, model)
    with Session(classpath) as session:
        known = model_for(session, required_class(class_name), name, catalog)
        target, harvest, warnings = find_target(known, name), Harvest(), list[str]()
        if stored:
            scripts = _stored_scripts(stored, known, target, str(scenarios))
        else:
            scripts = _new_scripts(Campaign(session, known, target, pipeline), seed, warnings)
        if scripts:
            builders = tuple(builder.signature for builder in builders_of(known))
            quest = Quest(target.signature, scripts, builders, max_calls, seed, deadline)
            on_news = (lambda done: progress(done, max_calls + 1)) if progress else None
            job = "runner.equivalents.search:search"
            harvest = session.run(job, known, quest, seconds=time_limit + 60, on_news=on_news)
            if harvest.searched < max_calls:
                warnings.append(
                    f"Time was up among the sequences of {harvest.searched + 1} calls. "
                    "Raise --time-limit to finish."
                )
        warnings += session.warnings
    found = [Equivalent(body_of(s, known), len(s.calls), harvest.states) for s in harvest.sequences]
    return Equivalents(
        known.name,
        target.signature,
        _heading(known, target),
        tuple(sorted(set(found), key=lambda e: (e.calls, len("".join(e.body)), e.body))[:limit]),
        harvest.candidates,
        harvest.refuted,
        harvest.searched,
        tuple(warnings),
    )


def _stored_scripts(stored: Stored, model: Model, target: Method, path: str) -> tuple[Script, ...]:
    if stored.class_name != model.name or target not in parse_method(stored.method).meant(model):
        raise EsgError(
            f"{path}: its scenarios are for {stored.class_name}.{stored.method}, not for "
            f"{model.name}.{target.signature}. Give the same -c and -m as when it was made."
        )
    scripts = [script_of(statements, model, target) for statements in stored.scenarios]
    if None in scripts:
        raise EsgError(
            f"{path}: scenario {scripts.index(None) + 1} does not build a {model.name} and end in "
            f"{target.signature}. Remove it, or make the file again."
        )
    return tuple(filter(None, scripts))


def _new_scripts(campaign: Campaign, seed: int, warnings: list[str]) -> tuple[Script, ...]:
    result = campaign.run(_SCENARIOS, seed, time.monotonic() + 10, verify=False)
    if result.reason:
        warnings.append(f"There is no scenario to start from: {result.reason}.")
    scripts = (script_of(s.statements, campaign.model, campaign.target) for s in result.scenarios)
    return tuple(filter(None, scripts))


def _heading(model: Model, target: Method) -> str:
    types = [model.type, *(model.concrete(parameter.type) for parameter in target.parameters)]
    names = ["receiver", *(f"p{at}" for at in range(len(target.parameters)))]
    parameters = [f"{print_type(t, short_name)} {n}" for t, n in zip(types, names, strict=True)]
    return f"{print_type(model.concrete(target.result), short_name)} %s({', '.join(parameters)})"
