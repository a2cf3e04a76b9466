"""What the user can do about a run's rejections. An option is named only where it will help."""

import shlex
from collections import Counter
from collections.abc import Container, Iterator
from dataclasses import replace
from typing import NamedTuple

from normalizer.pipeline.building import Pipeline
from normalizer.results.result import Result
from passes.core.contract import Kind, Rejection
from passes.isolate_target import IsolateTarget
from passes.pad import Pad
from passes.trim import Trim


class Remedy(NamedTuple):
    """A pass that may turn rejected candidates into scenarios. Its option has its name."""

    cure: type[Pad | Trim]
    hint: str


REMEDIES = {
    Kind.TOO_MANY: Remedy(
        Trim, "Candidates that were too large: {count}. --trim takes elements from them."
    ),
    Kind.TOO_FEW: Remedy(
        Pad, "Candidates that were too small: {count}. --pad adds elements to them."
    ),
}


def with_hints(
    result: Result, rejections: Counter[Rejection], curable: Container[Kind], pipeline: Pipeline
) -> Result:
    return replace(
        result,
        hints=tuple(_hints(rejections, curable, result)),
        run_hints=tuple(_plugin_hints(pipeline)),
        remedies=tuple(_remedies(rejections, curable)),
        rejections=frozenset(rejections),
    )


def _hints(
    rejections: Counter[Rejection], curable: Container[Kind], result: Result
) -> Iterator[str]:
    by_kind, by_hint = Counter[Kind](), Counter[str]()
    for rejection, number in rejections.items():
        by_kind[rejection.kind] += number
        by_hint[rejection.hint] += number
    for kind, remedy in REMEDIES.items():
        if kind in curable:
            yield remedy.hint.format(count=by_kind[kind])
    yield from (hint.replace("{count}", str(n)) for hint, n in sorted(by_hint.items()) if hint)
    if by_kind[Kind.SHARED_STATE]:
        method = shlex.quote(result.method)
        yield (
            "Tests that build on each other's state give no scenario. This needs no tests: "
            f"esg generate -c {result.class_name or 'CLASS'} -m {method}"
        )


def _remedies(rejections: Counter[Rejection], curable: Container[Kind]) -> Iterator[str]:
    """The options and commands among the hints, for a summary of many targets."""
    yield from (f"--{one.cure.name}" for kind, one in REMEDIES.items() if kind in curable)
    if any(rejection.kind is Kind.SHARED_STATE for rejection in rejections):
        yield "`esg generate`"


def _plugin_hints(pipeline: Pipeline) -> Iterator[str]:
    anchor = IsolateTarget.name if IsolateTarget in pipeline else pipeline.passes[-1].name
    for name in pipeline.idle_plugins:
        yield f"The pass {name} did not run: --plugin only loads it. Add --after {anchor}={name}."
