"""Hold a result against a real JVM."""

from collections import Counter
from dataclasses import replace
from itertools import product

from grammars.models.model import Model
from normalizer.results.result import Result
from normalizer.results.scenario import Scenario
from passes.count import Count
from runner.parent.remote_class import RemoteClass
from runner.protocol.messages import Check, Verdict

_UNCOUNTED = "its elements cannot be counted"


class Verification:
    """For a probed or guessed model, the JVM's count decides. Any other must have foreseen it.

    Without a model, the JVM has counted already, and does so again only after a pass's change.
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
        checks = [Check(s.imports, s.statements, self._to_count(s), s.package) for s in new]
        verdicts = self.remote.verify(self.model, checks)
        self.verdicts.update(zip([scenario.id for scenario in new], verdicts, strict=True))
        counted = replace(result, scenarios=tuple(map(self._counted, result.scenarios)))
        faults = [self._misbinding(s, result.method) or self._fault(s) for s in result.scenarios]
        return counted.filtered("verify", faults)

    def _to_count(self, scenario: Scenario) -> str:
        if self.model:
            return scenario.receiver
        return scenario.counted if scenario.elements is None else ""

    def _misbinding(self, scenario: Scenario, target: str) -> str | None:
        """Whether javac has chosen another overload than was meant, for any of its calls."""
        bound, descriptors = self.verdicts[scenario.id].bound, self.remote.info.descriptors
        meant = (
            [descriptors.get(one, "") for one in scenario.members]
            if self.model
            else scenario.members
        )
        missing, others = Counter(meant) - Counter(bound), Counter(bound) - Counter(meant)
        pairs = [(descriptors.get(target, ""), one) for one in bound[-1:]]
        own = descriptors.values()
        for wanted, chosen in (*pairs, *product(missing, others)):
            is_namesake = wanted != chosen and wanted.partition("(")[0] == chosen.partition("(")[0]
            # On a variable of a supertype, javac binds the method that the class overrides.
            if is_namesake and (chosen in own or wanted not in own):
                return f"javac takes its call of {wanted} for one of {chosen}"
        return None

    def _counted(self, scenario: Scenario) -> Scenario:
        elements = self.verdicts[scenario.id].elements
        return scenario if elements is None else scenario._replace(elements=elements)

    def _fault(self, scenario: Scenario) -> str | None:
        fault, elements, _ = self.verdicts[scenario.id]
        if fault:
            return fault
        if elements is None:
            is_needed = scenario.elements is None and self.bounds and self._to_count(scenario)
            return _UNCOUNTED if is_needed else None
        if elements == scenario.elements or scenario.emptied:
            return None
        if scenario.elements is None or not self.model or self.model.is_inexact:
            rejection = self.bounds and self.bounds.out_of_bounds(elements)
            return rejection.reason if rejection else None
        more_or_fewer = "more" if elements > scenario.elements else "fewer"
        return f"it has {more_or_fewer} elements than were counted"
