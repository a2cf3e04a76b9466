"""Carve scenarios out of a suite, for a static target or a class that calls cannot fill.

Each call is cut out with what it rests on, and the child makes its receiver and arguments again.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

from grammars.tree import Type
from normalizer.jvm.assembly import Assembly
from normalizer.jvm.excerpts import Excerpter, Excerpts
from normalizer.pipeline.normalizer import Normalizer
from normalizer.resolving.compiling import Compilation
from normalizer.results.result import Result
from normalizer.results.scenario import Source
from normalizer.results.stats import Stage, Stats
from passes.categorize import NO_TARGET_CALL
from passes.for_sbes import ForSbes
from passes.pad import Pad
from passes.trim import Trim
from runner.parent.remote_class import RemoteClass
from runner.protocol.excerpts import Made, parts_of
from runner.protocol.messages import Carved, CarvingRequest, Draft

_MOST_CALLS = 300
_TOO_MANY = f"only the {_MOST_CALLS} longest different calls of a method are tried"


@dataclass(frozen=True)
class Carver:
    remote: RemoteClass
    compilation: Compilation
    normalizer: Normalizer
    limit: int | None

    def results(self, signatures: Sequence[str]) -> dict[str, Result]:
        """For those of `signatures` that some test may call."""
        excerpts = self._excerpts(frozenset(map(_name_in, signatures)))
        calls = list(dict.fromkeys(call for call, _ in excerpts.calls))
        owners = (part for call in calls for part, _ in parts_of(call) if isinstance(part, Type))
        self.compilation.provide_helpers(self.remote.session, (owner.name for owner in owners))
        carved = self._carved(calls, signatures)
        results = {}
        for signature in signatures:
            found = [
                (one.outcome, source)
                for call, source in excerpts.calls
                if call.use.name == _name_in(signature)
                and (one := carved.get(call, Carved("", _TOO_MANY))).signature in ("", signature)
            ]
            if any(one.signature == signature for one in carved.values()):
                results[signature] = self._result(signature, found, excerpts)
        return results

    def _excerpts(self, names: frozenset[str]) -> Excerpts:
        suite, expansions = self.normalizer.suite, self.normalizer.pipeline.expansions
        excerpter = partial(Excerpter, suite.project, expansions, self.remote.name, names)
        whole = Excerpts()
        for part in self.normalizer.workers.map(excerpter, suite.files):
            whole.add(part)
        return whole

    def _carved(self, calls: Sequence[Made], signatures: Sequence[str]) -> dict[Made, Carved]:
        pipeline = self.normalizer.pipeline
        bounds = pipeline.bounds
        request = CarvingRequest(
            frozenset(signatures),
            (bounds.min, bounds.max),
            for_sbes=ForSbes in pipeline,
            pads=Pad in pipeline,
            trims=Trim in pipeline,
        )
        carved: dict[Made, Carved] = {}
        for name in dict.fromkeys(call.use.name for call in calls):
            own = [call for call in calls if call.use.name == name]
            if len(own) > _MOST_CALLS:
                own = sorted(own, key=lambda call: -len(list(parts_of(call))))[:_MOST_CALLS]
            carved.update(zip(own, self.remote.carve(request, own), strict=True))
        return carved

    def _result(
        self, signature: str, found: list[tuple[Draft | str, Source]], excerpts: Excerpts
    ) -> Result:
        log, pipeline = excerpts.log, self.normalizer.pipeline
        read, callers = log.tests - len(log.unparsed), len({source for _, source in found})
        stages = (
            Stage("read", log.tests, read, _counted("does not parse", len(log.unparsed))),
            Stage("categorize", read, callers, _counted(NO_TARGET_CALL.reason, read - callers)),
            Stage("truncate", callers, len(found), {}),
        )
        has_others = any(
            isinstance(one, Draft) and not one.measures.shares_name for one, _ in found
        )
        if has_others or ForSbes in pipeline:
            found = [(_without_namesakes(one), source) for one, source in found]
        assembly = Assembly(self.remote, signature, pipeline, self.limit)
        result = assembly.result(found, Stats(log.tests, len(found), stages))
        warnings = (*self.normalizer.suite.warnings, *log.warnings, *result.warnings)
        return replace(result, warnings=warnings)


def _without_namesakes(outcome: Draft | str) -> Draft | str:
    """Rule 8 of the contract."""
    shares_name = isinstance(outcome, Draft) and outcome.measures.shares_name
    return "an earlier call has the target's name" if shares_name else outcome


def _name_in(signature: str) -> str:
    return signature.partition("(")[0]


def _counted(reason: str, number: int) -> dict[str, int]:
    return {reason: number} if number else {}
