"""One run over a suite: find the class and its model, normalize, and give the account."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial

from grammars.errors import EsgError, nearest
from grammars.models.catalog import Catalog
from grammars.models.model import Model
from grammars.models.signature import parse_method
from normalizer.engine.caveats import caveats
from normalizer.engine.explain import explain
from normalizer.engine.sources import JavaFile
from normalizer.engine.survey import guess, survey
from normalizer.engine.tally import Tally
from normalizer.engine.tasks import Report, Task
from normalizer.engine.workers import Workers
from normalizer.results.result import Result
from normalizer.results.scenario import Scenario


@dataclass
class Run:
    """For a class without a model, one is guessed. `learn` gives a better one in its place."""

    task: Task
    files: Sequence[JavaFile]
    workers: Workers
    learn: Callable[[Model], Model] | None = None

    def result(self) -> Result:
        report = self._read()
        classes = Counter[str]()
        for (name, _), number in sorted(report.sightings.items()):
            classes[name] += number
        if not classes:
            return self.account(report, None, cause=self._why_never_called(report))
        name, *others = [name for name, _ in classes.most_common()]
        if self.task.class_name in classes:  # The full name of a class without a package.
            name, others = str(self.task.class_name), []
        taken = classes[name]
        if self.task.catalog.instantiable(name) is None:
            name, report = self._with_new_model(name)
        if others:
            calls = ", ".join(f"{other} ({classes[other]} calls)" for other in others)
            report.warnings.append(
                f"Took {name} ({taken} calls). {self.task.method.name} is also called on "
                f"{calls}; choose with -c."
            )
        model = self.task.catalog.instantiable(name)
        is_called = any(name == seen for seen, _ in report.sightings)
        return self.account(report, model, "" if is_called else self._why_never_called(report))

    def _with_new_model(self, name: str) -> tuple[str, Report]:
        """Get a model for a class that has none, and read the files again."""
        guessed = guess(name, self.task, self.files, self.workers)
        model = self.learn(guessed) if self.learn else guessed
        self.task = replace(self.task, class_name=model.name, catalog=Catalog(model))
        report = self._read()
        called = Counter({s: n for (seen, s), n in report.sightings.items() if seen == name})
        known = [
            signature for signature, _ in called.most_common() if signature in model.by_signature
        ]
        arities = {len(model.by_signature[signature].parameters) for signature in known}
        if model.assumed and len(known) > 1 and len(arities) == 1:
            # The arguments' types may differ where the overload does not, so this is no error.
            self.task = replace(self.task, method=parse_method(known[0]))
            report = self._read()
            report.warnings.append(
                f"Took {known[0]}. The tests may also call {', '.join(known[1:])}; choose with -m."
            )
        return model.name, report

    def _read(self) -> Report:
        whole = Report()
        for report in self.workers.map(self.task, self.files):
            whole.add(report, self.task.pipeline)
        if whole.tests == len(whole.failures):
            where = self.files[0].path if len(self.files) == 1 else f"the {len(self.files)} files"
            advice = "A test has @Test, or is a void method whose name starts with test."
            raise EsgError(f"No usable JUnit test in {where}. {(*whole.warnings, advice)[0]}")
        return whole

    def _why_never_called(self, report: Report) -> str:
        """Why no test calls the target. A name that can only be a slip is an error instead."""
        task, method = self.task, self.task.method
        calls = survey(task, self.files, self.workers).calls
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
            raise EsgError(f"There is no method {method}. Its overloads are {overloads}.")
        if report.strays:
            return ""  # The summary has those reasons.
        names = {called for name, called in calls if task.is_wanted(name)}
        if not (named or elsewhere) and (match := nearest(method.name, names)):
            raise EsgError(f"No test calls {method}. Did you mean {match}?")
        if elsewhere and not task.class_name and method.parameters is None:
            return f"{method.name} is called only on {', '.join(elsewhere)}. Choose with -c"
        return f"no test calls {method} on {task.class_name or 'an object'}"

    def account(self, report: Report, model: Model | None, cause: str = "") -> Result:
        """The result for one class, from what the files held."""
        pipeline = self.task.pipeline
        tally = report.tallies.get(model.name if model else "", Tally())
        scenarios = sorted(tally.scenarios, key=_merit)
        warnings = report.warnings + list(caveats(self.task, model, scenarios))
        strays = Counter[str]()
        for (reason, entered), number in report.strays.items():
            strays[reason] += 0 if model and model.name in entered else number
        return Result(
            class_name=model.name if model else self.task.class_name,
            method=self._signature(report, model),
            scenarios=tuple(scenarios),
            stats=tally.stats(pipeline, report.tests, len(report.failures), strays),
            warnings=tuple(warnings),
            hints=tuple(tally.hints()),
            cause=cause,
            explainer=partial(explain, self.task, self.files),
        )

    def _signature(self, report: Report, model: Model | None) -> str:
        called = sorted(s for name, s in report.sightings if model and name == model.name and s)
        known = [signature for signature in called if "?" not in signature]
        if len(known) > 1:
            raise EsgError(
                f"{self.task.method} has several overloads in the input: {', '.join(known)}. "
                f"Name one, like -m '{known[0]}'."
            )
        return known[0] if known else str(self.task.method)


def _merit(scenario: Scenario) -> tuple[bool, float, int, str]:
    """Rule 10 of the contract: the best scenario sorts first."""
    return not scenario.acts, -scenario.distinct, len(scenario.statements), scenario.id
