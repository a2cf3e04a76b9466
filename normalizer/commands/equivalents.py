"""`find_equivalents`: call sequences that do what a method does."""

import time
from pathlib import Path

from grammars.errors import EsgError
from grammars.models.model import Method, Model
from grammars.models.signature import parse_method
from grammars.syntax.printer import print_type
from normalizer.engine.blacklist import Blacklist
from normalizer.engine.generation import Generation
from normalizer.engine.options import check_at_least, subject
from normalizer.engine.pipeline import PipelineOptions, build_pipeline
from normalizer.engine.selection import builders_of
from normalizer.engine.sources import PathLike
from normalizer.engine.target import Models, open_class, required_class
from normalizer.engine.workers import Progress
from normalizer.results.equivalents import Equivalent, Equivalents
from runner.parent.scripts import Stored, read_result, script_of
from runner.parent.session import Session
from runner.protocol.sequences import Script, SearchRequest, SearchResult, body_of, short_name

_SCENARIOS = 30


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
        PipelineOptions(diversify=diversify, min_elements=min_elements, max_elements=max_elements)
    )
    stored = None if scenarios is None else read_result(Path(scenarios))
    class_name, catalog = subject(name, class_name, model)
    with Session(classpath) as session:
        remote = open_class(session, required_class(class_name), Blacklist(), name)
        known, target = Models(catalog).of(remote, name)
        outcome, warnings = SearchResult(), list(session.warnings)
        if stored:
            scripts = _stored_scripts(stored, known, target, str(scenarios))
        else:
            scripts = _new_scripts(Generation(remote, known, target, pipeline), seed, warnings)
        if scripts:
            builders = tuple(builder.signature for builder in builders_of(known))
            request = SearchRequest(target.signature, scripts, builders, max_calls, seed, deadline)
            on_news = (lambda done: progress(done, max_calls + 1)) if progress else None
            job = "runner.child.equivalents.search:search"
            outcome = remote.run(job, known, request, seconds=time_limit + 60, on_news=on_news)
            if outcome.searched < max_calls:
                warnings.append(
                    f"Time was up among the sequences of {outcome.searched + 1} calls. "
                    "Raise --time-limit to finish."
                )
        warnings += remote.warnings
    found = [Equivalent(body_of(s, known), len(s.calls), outcome.states) for s in outcome.sequences]
    return Equivalents(
        known.name,
        target.signature,
        _heading(known, target),
        tuple(sorted(set(found), key=lambda e: (e.calls, len("".join(e.body)), e.body))[:limit]),
        outcome.candidates,
        outcome.refuted,
        outcome.searched,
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


def _new_scripts(generation: Generation, seed: int, warnings: list[str]) -> tuple[Script, ...]:
    result = generation.run(_SCENARIOS, seed, time.monotonic() + 10, verify=False)
    if result.reason:
        warnings.append(f"There is no scenario to start from: {result.reason}.")
    scripts = (
        script_of(s.statements, generation.model, generation.target) for s in result.scenarios
    )
    return tuple(filter(None, scripts))


def _heading(model: Model, target: Method) -> str:
    types = [model.type, *(model.concrete(parameter.type) for parameter in target.parameters)]
    names = ["receiver", *(f"p{at}" for at in range(len(target.parameters)))]
    parameters = [f"{print_type(t, short_name)} {n}" for t, n in zip(types, names, strict=True)]
    return f"{print_type(model.concrete(target.result), short_name)} %s({', '.join(parameters)})"
