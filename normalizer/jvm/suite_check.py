"""Verify what a suite gave under each model of its class, and keep the best for each target.

So a classpath gives less than names alone only where it proves scenarios wrong.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain

from grammars.models.signature import MethodName
from normalizer.inputs.blacklist import read_blacklist
from normalizer.jvm.carving import Carver
from normalizer.jvm.verification import Verification
from normalizer.options import NormalizeOptions
from normalizer.pipeline.normalizer import Normalizer
from normalizer.resolving.alternatives import AlternativeResolver, Alternatives
from normalizer.resolving.from_suite import several_overloads
from normalizer.resolving.on_jvm import JvmResolver, signatures_meant
from normalizer.resolving.request import Query
from normalizer.resolving.resolution import Resolution
from normalizer.resolving.setup import Setup
from normalizer.results.outcome import Failure, Outcome
from normalizer.results.result import Result, without_jdk_warnings
from normalizer.results.scenario import Scenario
from runner.parent.remote_class import RemoteClass

_Outcomes = list[Outcome[Result]]


def verified_outcomes(
    query: Query, normalizer: Normalizer, setup: Setup, options: NormalizeOptions
) -> tuple[Resolution, _Outcomes]:
    """Resolve, normalize and verify. The JVM starts while the suite is read."""
    blacklist = read_blacklist(options["blacklist"])
    classes = JvmResolver(query.catalog, blacklist, setup)
    with setup.session() as session:
        stub_of = partial(session.jvm.run, "runner.child.jobs.description:stub")
        found = AlternativeResolver(session, classes, normalizer.resolver(stub_of)).resolve(query)
        if found.remote is None:
            return found.known, normalizer.normalize(found.known)
        return found.known, _Check(found.remote, classes, normalizer, options["limit"]).best(found)


@dataclass(frozen=True)
class _Check:
    remote: RemoteClass
    classes: JvmResolver
    normalizer: Normalizer
    limit: int | None

    def best(self, found: Alternatives) -> _Outcomes:
        query, model, warnings = found.known.query, found.known.model, found.warnings
        best = self._verified(found.known)
        if found.probed:
            probed = self._verified(found.probed)
            failures = [outcome.failure for outcome in probed if outcome.failure]
            if _scenarios(best) and failures and len(failures) == len(probed):
                warnings += (f"Its methods go by their names: {failures[0].error}",)
            else:
                best = self._better(query, probed, best)
        if found.without_model:
            carver = Carver(self.remote, self.classes.compilation, self.normalizer, self.limit)
            best = self._with_results(query, best, carver.results(found.without_model))
        warnings += self.classes.warnings(self.remote.session)
        path = model.source.path if model and model.source else None

        def completed(result: Result) -> Result:
            return replace(result, class_source=path).with_warnings(warnings)

        return [outcome.map(completed) for outcome in best]

    def _verified(self, resolution: Resolution) -> _Outcomes:
        outcomes, model = self.normalizer.normalize(resolution), resolution.model
        if model is None:
            return outcomes
        scenarios = (s for outcome in outcomes if outcome.value for s in outcome.value.scenarios)
        names = (name for scenario in scenarios for name in _names_in(scenario))
        self.classes.compilation.provide_helpers(self.remote.session, names)
        verification = Verification(self.remote, model, self.normalizer.pipeline.count)

        def verified(result: Result) -> Result:
            if result.method in self.remote.blacklisted:
                cause, warnings = "it is blacklisted", tuple(without_jdk_warnings(result))
                result = replace(result, scenarios=(), cause=cause, warnings=warnings)
            result = verification.of(result, self.limit)
            if verification.has_counted or not model.assumed:
                return result
            warning = (
                f"The scenarios compile and run, but nothing counts the elements of a "
                f"{model.name}. Their counts are assumed from the names of its methods."
            )
            return result.with_warnings([warning])

        return [outcome.map(verified) for outcome in outcomes]

    def _with_results(
        self, query: Query, outcomes: _Outcomes, results: dict[str, Result]
    ) -> _Outcomes:
        """`outcomes`, or where they are better the `results` that needed no model, by signature."""
        name = self.remote.name
        if query.methods is None:
            return self._better(query, [Outcome(name, s, r) for s, r in results.items()], outcomes)

        def better(method: MethodName, other: Outcome[Result]) -> Outcome[Result]:
            called = [s for s in signatures_meant(self.remote.info, method) if s in results]
            if len(called) > 1 and not _scenarios([other]):
                error = several_overloads(method, called)
                return Outcome(name, str(method), failure=Failure(error))
            own = [Outcome(name, signature, results[signature]) for signature in called]
            return max([*own, other], key=lambda outcome: _merit([outcome]))

        return list(map(better, query.methods, outcomes))

    def _better(self, query: Query, probed: _Outcomes, guessed: _Outcomes) -> _Outcomes:
        if query.methods:
            pairs = zip(probed, guessed, strict=True)
            return [max(pair, key=lambda outcome: _merit([outcome])) for pair in pairs]
        # Where the two spell a parameter's type differently, methods go by name and arity.
        declared = {*self.remote.info.methods, *self.remote.info.statics}
        blurred = {_form(one.method) for one in (*probed, *guessed) if one.method not in declared}
        rivals: dict[object, tuple[_Outcomes, _Outcomes]] = {}
        for side, outcomes in enumerate((probed, guessed)):
            for outcome in outcomes:
                key = form if (form := _form(outcome.method)) in blurred else outcome.method
                rivals.setdefault(key, ([], []))[side].append(outcome)

        def merit(outcomes: _Outcomes) -> tuple[object, ...]:
            return _merit(outcomes), all("?" not in outcome.method for outcome in outcomes)

        best = (max(filter(None, pair), key=merit) for pair in rivals.values())
        return sorted(chain.from_iterable(best), key=lambda outcome: outcome.method)


def _form(signature: str) -> tuple[str, int]:
    name, _, parameters = signature.removesuffix(")").partition("(")
    return name, len(parameters.split(",")) if parameters else 0


def _names_in(scenario: Scenario) -> Iterator[str]:
    """The full names of the classes that it uses, among much that is no class."""
    yield from scenario.imports
    wildcards = [name.removesuffix(".*") for name in scenario.imports if name.endswith(".*")]
    for name in re.findall(r"[\w$.]+", " ".join(scenario.statements)):
        yield name
        yield from (f"{package}.{name}" for package in (scenario.package, *wildcards) if package)


def _scenarios(outcomes: _Outcomes) -> int:
    return sum(len(outcome.value.scenarios) for outcome in outcomes if outcome.value)


def _merit(outcomes: _Outcomes) -> tuple[bool, bool, int, int]:
    """An empty receiver is the last resort. A result's type may have a name only in its package."""
    results = (outcome.value for outcome in outcomes if outcome.value)
    filled = [one for result in results for one in result.scenarios if not one.emptied]
    is_typed = any(not scenario.statements[-1].startswith("Object ") for scenario in filled)
    return bool(filled), is_typed, len(filled), _scenarios(outcomes)
