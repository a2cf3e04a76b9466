"""Hold a result against a real JVM."""

from dataclasses import replace

from grammars.models.model import Model
from normalizer.results.result import Result
from normalizer.results.scenario import Scenario
from passes.count import Count
from runner.parent.remote_class import RemoteClass
from runner.protocol.messages import Check, Verdict

_UNCOUNTED = "its elements cannot be counted"


class Verification:
    """For a probed or guessed model, the JVM's count decides. Any other must have foreseen it.

    Without a model, the scenarios have been counted on the JVM already.
    """

    def __init__(self, remote: RemoteClass, model: Model | None, bounds: Count | None) -> None:
        self.remote, self.model, self.bounds = remote, model, bounds
        self.verdicts: dict[str, Verdict] = {}

    def of(self, result: Result, limit: int | None) -> Result:
        """The best `limit` scenarios that hold. The others run only if one of those fails."""
        if not result.scenarios:
            return result
        best = self._tried(result.limited(limit))
        return best if len(best.scenarios) == limit else self._tried(result).limited(limit)

    @property
    def has_counted(self) -> bool:
        return all(v.fault or v.elements is not None for v in self.verdicts.values())

    def _tried(self, result: Result) -> Result:
        new = [scenario for scenario in result.scenarios if scenario.id not in self.verdicts]
        checks = [Check(s.imports, s.statements, s.receiver, s.package) for s in new]
        verdicts = self.remote.verify(self.model, checks)
        self.verdicts.update(zip([scenario.id for scenario in new], verdicts, strict=True))
        counted = replace(result, scenarios=tuple(map(self._counted, result.scenarios)))
        return counted.filtered("verify", list(map(self._fault, result.scenarios)))

    def _counted(self, scenario: Scenario) -> Scenario:
        elements = self.verdicts[scenario.id].elements
        return scenario if elements is None else scenario._replace(elements=elements)

    def _fault(self, scenario: Scenario) -> str | None:
        fault, elements = self.verdicts[scenario.id]
        if fault:
            return fault
        if elements is None:
            return _UNCOUNTED if scenario.elements is None and self.bounds else None
        if elements == scenario.elements or scenario.emptied:
            return None
        if scenario.elements is None or not self.model or self.model.is_inexact:
            rejection = self.bounds and self.bounds.out_of_bounds(elements)
            return rejection.reason if rejection else None
        more_or_fewer = "more" if elements > scenario.elements else "fewer"
        return f"it has {more_or_fewer} elements than were counted"
