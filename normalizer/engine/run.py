"""One run over a suite: find the class and its model, normalize, and give the account."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import partial

from grammars.errors import EsgError, nearest
from grammars.models.model import Model
from grammars.models.signature import MethodName, parse_method
from normalizer.engine.caveats import caveats
from normalizer.engine.explain import explain
from normalizer.engine.readings import Readings, TargetError
from normalizer.engine.sources import JavaFile
from normalizer.engine.tally import Tally
from normalizer.engine.tasks import Report, Task
from normalizer.engine.workers import Workers
from normalizer.results.result import Result
from normalizer.results.scenario import Scenario


@dataclass
class Run:
    """For a class without a model, one is guessed."""

    task: Task
    files: Sequence[JavaFile]
    workers: Workers

    def result(self) -> Result:
        return self._result(self._readings((self.task.method,)))

    def results(self, methods: Sequence[MethodName] | None) -> list[Result]:
        """A result for each of `methods`; with `None`, for each overload called on the class.

        The suite is read once for all. A target that is unknown or ambiguous has that as its cause.
        """
        if methods is None:
            return self._all_results()
        readings, results, task = self._readings(tuple(dict.fromkeys(methods))), [], self.task
        for method in methods:
            run = replace(self, task=replace(task, method=method))
            try:
                results.append(run._result(readings))
            except TargetError as error:
                results.append(run._failure(readings, error))
            if run.task.catalog != task.catalog:
                self.task = replace(run.task, method=task.method)
        return results

    def _readings(self, methods: tuple[MethodName, ...] | None) -> Readings:
        return Readings(self.files, self.workers, methods)

    def _all_results(self) -> list[Result]:
        readings, own = self._readings(None), self.task.catalog.own
        if own and not self.task.class_name:
            self.task = replace(self.task, class_name=own.name)
        name, warnings = readings.class_without_model(self.task, None), list[str]()
        if name is None:
            classes = _calls_by_class(readings.reports(self.task).by_method.values())
            if not classes:
                wanted = self.task.class_name
                on = f"a {wanted}. Choose with -c" if wanted else "an object"
                raise EsgError(f"No test calls a method on {on}.")
            name, warnings = self._choose(classes, "Methods are")
        if self.task.catalog.instantiable(name) is None:
            self.task = readings.with_new_model(self.task, name)
            name = str(self.task.class_name)
        reports, model = readings.reports(self.task), self.task.catalog.instantiable(name)
        results = []
        for method in sorted(reports.by_method, key=str):
            report = reports.of(method)
            called = name, str(method)
            if report.sightings[called] or report.unfollowed[called]:
                report.warnings += warnings
                run = replace(self, task=replace(self.task, method=method))
                try:
                    results.append(run.account(report, model))
                except TargetError as error:
                    results.append(run._failure(readings, error))
        return results

    def _failure(self, readings: Readings, error: TargetError) -> Result:
        report = readings.reports(self.task).shared
        return self.account(report, None, cause=str(error).removesuffix("."))

    def _choose(self, classes: Counter[str], what: str) -> tuple[str, list[str]]:
        """The class to take, and a warning if there are others."""
        if self.task.class_name in classes:  # The full name of a class without a package.
            return str(self.task.class_name), []
        name, *others = [name for name, _ in classes.most_common()]
        calls = ", ".join(f"{other} ({classes[other]} calls)" for other in others)
        warning = (
            f"Took {name} ({classes[name]} calls). {what} also called on {calls}; choose with -c."
        )
        return name, [warning] if others else []

    def _result(self, readings: Readings) -> Result:
        name, warnings = readings.class_without_model(self.task, self.task.method), list[str]()
        if name is None:
            report = readings.report(self.task)
            classes = _calls_by_class([report])
            if not classes:
                return self.account(report, None, cause=self._why_never_called(report, readings))
            name, warnings = self._choose(classes, f"{self.task.method.name} is")
        if self.task.catalog.instantiable(name) is None:
            name, report = self._with_new_model(name, readings)
        report.warnings += warnings
        model = self.task.catalog.instantiable(name)
        is_called = any(name == seen for seen, _ in report.sightings)
        cause = "" if is_called else self._why_never_called(report, readings)
        return self.account(report, model, cause)

    def _with_new_model(self, name: str, readings: Readings) -> tuple[str, Report]:
        """Get a model for a class that has none, and read the files again."""
        self.task = readings.with_new_model(self.task, name)
        model, report = self.task.catalog.own, readings.report(self.task)
        assert model
        called = Counter({s: n for (seen, s), n in report.sightings.items() if seen == name})
        known = [
            signature for signature, _ in called.most_common() if signature in model.by_signature
        ]
        arities = {len(model.by_signature[signature].parameters) for signature in known}
        if model.assumed and len(known) > 1 and len(arities) == 1:
            # The arguments' types may differ where the overload does not, so this is no error.
            self.task = replace(self.task, method=parse_method(known[0]))
            report = readings.report(self.task)
            report.warnings.append(
                f"Took {known[0]}. The tests may also call {', '.join(known[1:])}; choose with -m."
            )
        return model.name, report

    def _why_never_called(self, report: Report, readings: Readings) -> str:
        """Why no test calls the target. A name that can only be a slip is an error instead."""
        task, method = self.task, self.task.method
        calls = {(name, called) for name, called, _ in readings.findings(task).calls}
        classes = sorted({name for name, _ in calls if task.is_wanted(name)})
        elsewhere = sorted({name for name, called in calls if called == method.name})
        if task.class_name and not classes and elsewhere:
            return (
                f"no test calls a method on a {task.class_name}; {method.name} is called on "
                f"{', '.join(elsewhere)}. Choose with -c"
            )
        models = list(filter(None, map(task.catalog.model, classes or [task.class_name or ""])))
        named = [m for model in models for m in model.methods if m.name == method.name]
        if named and not any(map(method.meant, models)):
            overloads = ", ".join(sorted({m.signature for m in named}))
            raise TargetError(f"There is no method {method}. Its overloads are {overloads}.")
        if report.strays:
            return ""  # The summary has those reasons.
        names = {called for name, called in calls if task.is_wanted(name)}
        if not (named or elsewhere) and (match := nearest(method.name, names)):
            raise TargetError(f"No test calls {method}. Did you mean {match}?")
        if elsewhere and not task.class_name and method.parameters is None:
            return f"{method.name} is called only on {', '.join(elsewhere)}. Choose with -c"
        return f"no test calls {method} on {task.class_name or 'an object'}"

    def account(self, report: Report, model: Model | None, cause: str = "") -> Result:
        """The result for one class, from what the files held."""
        pipeline = self.task.pipeline
        tally = report.tallies.get(model.name if model else "", Tally())
        scenarios = sorted(tally.scenarios, key=_merit)
        warnings = report.warnings + list(caveats(self.task, model, scenarios))
        return Result(
            class_name=model.name if model else self.task.class_name,
            method=self._signature(report, model),
            scenarios=tuple(scenarios),
            stats=tally.stats(pipeline, report.tests, len(report.failures), report.strays),
            warnings=tuple(warnings),
            hints=tuple(tally.hints()),
            cause=cause,
            explainer=partial(explain, self.task, self.files),
        )

    def _signature(self, report: Report, model: Model | None) -> str:
        called = sorted(s for name, s in report.sightings if model and name == model.name and s)
        known = [signature for signature in called if "?" not in signature]
        if len(known) > 1:
            raise TargetError(
                f"{self.task.method} has several overloads in the input: {', '.join(known)}. "
                f"Name one, like -m '{known[0]}'."
            )
        return known[0] if known else str(self.task.method)


def _calls_by_class(reports: Iterable[Report]) -> Counter[str]:
    """In the order of the names, which then settles a tie."""
    classes = Counter[str]()
    for report in reports:
        for (name, _), number in report.sightings.items():
            classes[name] += number
    return Counter(dict(sorted(classes.items())))


def _merit(scenario: Scenario) -> tuple[bool, float, int, str]:
    """Rule 10 of the contract: the best scenario sorts first."""
    return not scenario.acts, -scenario.distinct, len(scenario.statements), scenario.id
