"""Verify what a suite gave. Where the JVM knows the class better, read the suite again.

Both results are verified, and the better is taken. So a classpath gives less than names alone only
where it proves scenarios wrong.
"""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from itertools import chain

from grammars.models.model import Model
from grammars.models.signature import MethodName
from normalizer.inputs.blacklist import read_blacklist
from normalizer.jvm.adoption import Adoption
from normalizer.jvm.verification import Verification
from normalizer.options import NormalizeOptions
from normalizer.pipeline.caveats import ASSUMED
from normalizer.pipeline.normalizer import Normalizer
from normalizer.resolving.from_suite import NEEDS_JVM, SuiteResolver, several_overloads
from normalizer.resolving.on_jvm import JvmResolver, is_static, signatures_meant, signatures_named
from normalizer.resolving.request import Query
from normalizer.resolving.resolution import Resolution
from normalizer.resolving.setup import Setup
from normalizer.results.outcome import Failure, Outcome, attempt
from normalizer.results.result import Result, without_jdk_warnings
from normalizer.results.scenario import Scenario
from passes.core.obstacles import OR_VERIFY
from runner.parent.remote_class import RemoteClass
from runner.parent.session import Session
from runner.protocol.messages import NotFillable

_Outcomes = list[Outcome[Result]]


@contextmanager
def suite_check(
    query: Query, normalizer: Normalizer, setup: Setup, options: NormalizeOptions
) -> Iterator["SuiteCheck"]:
    """Its JVM starts while the suite is read."""
    blacklist = read_blacklist(options["blacklist"])
    classes = JvmResolver(query.catalog, blacklist, setup)
    with setup.session() as session:
        yield SuiteCheck(session, classes, normalizer, options["limit"])


@dataclass(frozen=True)
class SuiteCheck:
    session: Session
    classes: JvmResolver
    normalizer: Normalizer
    limit: int | None

    def stub_of(self, name: str) -> tuple[str, str] | None:
        stub: tuple[str, str] | None = self.session.jvm.run(
            "runner.child.jobs.description:stub", name
        )
        return stub

    def verify(
        self, resolution: Resolution, plain: _Outcomes, resolver: SuiteResolver
    ) -> _Outcomes:
        query, model = resolution.query, resolution.model
        self.session.expect_verifying()
        remote = _load(self.session, self.classes, resolution, resolver)
        if remote is None:
            return plain
        readings = _Readings(query, remote, self.classes, resolver, self.normalizer, self.limit)
        verified, warnings = readings.all(plain, model)
        warnings += self.classes.warnings(self.session)
        path = model.source.path if model and model.source else None

        def completed(result: Result) -> Result:
            return replace(result, class_source=path).with_warnings(warnings)

        return [outcome.map(completed) for outcome in verified]


def _load(
    session: Session, classes: JvmResolver, resolution: Resolution, resolver: SuiteResolver
) -> RemoteClass | None:
    """`None` where the outcomes already say which classes the tests call the targets on."""
    query, model = resolution.query, resolution.model
    if model:
        return classes.load_maker(session, model, query.methods or ())
    name = query.class_name
    if name is None or "." not in name:  # The suite may know it only by its static methods.
        called = query.methods[0].name if name is None and query.methods else None
        owners = resolver.survey.static_owners(query, called) if name or called else []
        name = owners[0] if len(owners) == 1 else name
    if name is None:
        return None
    if query.methods is None:
        return classes.load(session, name)
    name = classes.compilation.provide(session, name)  # If it does not compile, that is the news.
    loaded = attempt(classes.load, session, name, query.methods)
    return None if isinstance(loaded, Failure) else loaded


@dataclass(frozen=True)
class _Readings:
    """The suite as each model of one class reads it."""

    query: Query
    remote: RemoteClass
    classes: JvmResolver
    resolver: SuiteResolver
    normalizer: Normalizer
    limit: int | None

    def all(self, plain: _Outcomes, model: Model | None) -> tuple[_Outcomes, tuple[str, ...]]:
        """The verified outcomes, and a warning if the class could not be probed."""
        info, methods = self.remote.info, self.query.methods
        statics = [name for name in methods or () if is_static(info, name)]
        if methods is None and info.is_utility:
            return self._adopted([], (), info.statics), ()
        if methods and len(statics) == len(methods):
            return self._adopted(plain, statics, ()), ()
        outcomes, warnings = self._best(plain, model)
        return self._adopted(outcomes, statics, ()) if statics else outcomes, warnings

    def _adopted(
        self, outcomes: _Outcomes, named: Sequence[MethodName], otherwise: Sequence[str]
    ) -> _Outcomes:
        """With what the suite's own calls give for those `named`; for all, for `otherwise`."""
        adoption = Adoption(self.remote, self.classes.compilation, self.normalizer, self.limit)
        name = self.remote.name
        if self.query.methods is None:
            results = adoption.results([s for s in otherwise if s not in self.remote.blacklisted])
            return self._better([Outcome(name, s, r) for s, r in results.items()], outcomes)
        meant = {method: signatures_meant(self.remote.info, method) for method in named}
        results = adoption.results(list(dict.fromkeys(chain.from_iterable(meant.values()))))

        def better(method: MethodName, other: Outcome[Result]) -> Outcome[Result]:
            called = [signature for signature in meant.get(method, ()) if signature in results]
            if len(called) > 1 and not _scenarios([other]):
                error = several_overloads(method, called)
                return Outcome(name, str(method), failure=Failure(error))
            if not called and other.value and other.value.cause.endswith(NEEDS_JVM):
                cause = f"no call of {method} can be followed"
                return other.map(lambda result: replace(result, cause=cause))
            own = [Outcome(name, signature, results[signature]) for signature in called]
            return max([*own, other], key=lambda outcome: _merit([outcome]))

        return list(map(better, self.query.methods, outcomes))

    def _best(self, plain: _Outcomes, model: Model | None) -> tuple[_Outcomes, tuple[str, ...]]:
        known = self._as_known(plain, model) if model else plain
        if model and not model.assumed:
            return known, ()
        probed = attempt(lambda: self._again(self.remote.probe()[0]))
        if isinstance(probed, Failure):
            if isinstance(probed.error, NotFillable):
                own = self.remote.info.own_methods
                return self._adopted(known, self.query.methods or (), own), ()
            if model is None:
                raise probed.error
            return known, (f"Its methods go by their names: {probed.error}",)
        failures = [outcome.failure for outcome in probed if outcome.failure]
        if _scenarios(known) and failures and len(failures) == len(probed):
            return known, (f"Its methods go by their names: {failures[0].error}",)
        return self._better(probed, known), ()

    def _as_known(self, plain: _Outcomes, model: Model) -> _Outcomes:
        """A target may have lacked only an argument, which the JVM can say how to make."""
        lacks_some = not model.assumed and not all(_scenarios([outcome]) for outcome in plain)
        if self.remote.blacklisted or lacks_some:
            return self._again(model if model.assumed else self.remote.with_arguments(model))
        return self._verified(plain, model)

    def _again(self, model: Model) -> _Outcomes:
        named = signatures_named(self.query.methods or (), model.by_signature)
        model = self.classes.blacklist.masked(model, self.remote.info, named)
        resolution = self.resolver.resolve(self.query.with_model(model))
        if resolution.failure:
            raise resolution.failure.error
        return self._verified(self.normalizer.normalize(resolution), model)

    def _verified(self, outcomes: _Outcomes, model: Model) -> _Outcomes:
        scenarios = (s for outcome in outcomes if outcome.value for s in outcome.value.scenarios)
        names = (name for scenario in scenarios for name in _names_in(scenario))
        self.classes.compilation.provide_helpers(self.remote.session, names)
        verification = Verification(self.remote, model, self.normalizer.pipeline.count)

        def verified(result: Result) -> Result:
            if result.method in self.remote.blacklisted:
                cause, warnings = "it is blacklisted", tuple(without_jdk_warnings(result))
                result = replace(result, scenarios=(), cause=cause, warnings=warnings)
            result = verification.of(result, self.limit)
            warnings = tuple(w for w in result.warnings if not w.startswith(ASSUMED))
            if model.assumed and not verification.has_counted:
                warnings += (
                    f"The scenarios compile and run, but nothing counts the elements of a "
                    f"{model.name}. Their counts are assumed from the names of its methods.",
                )
            hints = tuple(hint.replace(OR_VERIFY, "") for hint in result.hints)
            return replace(result, warnings=warnings, hints=hints)

        return [outcome.map(verified) for outcome in outcomes]

    def _better(self, probed: _Outcomes, guessed: _Outcomes) -> _Outcomes:
        if self.query.methods:
            pairs = zip(probed, guessed, strict=True)
            return [max(pair, key=lambda outcome: _merit([outcome])) for pair in pairs]
        # Where the two spell a parameter's type differently, methods go by name and arity.
        declared = set(self.remote.info.methods)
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
