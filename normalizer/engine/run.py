"""One run over a suite: find the class and its model, normalize, and give the account."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

from grammars.errors import EsgError, nearest
from grammars.models.catalog import Catalog
from grammars.models.definition import DefinitionError
from grammars.models.guess import guess_model
from grammars.models.model import Model
from grammars.models.usage import Usage
from normalizer.engine.explain import explain
from normalizer.engine.sources import JavaFile
from normalizer.engine.tally import Tally
from normalizer.engine.tasks import Report, Survey, Task
from normalizer.engine.workers import Workers
from normalizer.results.result import Result
from passes.canonicalize import Canonicalize
from passes.count import Count
from passes.dedup import Dedup
from passes.isolate_target import IsolateTarget
from passes.merge import Merge
from passes.retype import Retype
from passes.slice import Slice
from passes.strip_casts import StripCasts


@dataclass
class Run:
    """`learn` gives a model for a class that has none. Without it, one is guessed from names."""

    task: Task
    files: Sequence[JavaFile]
    workers: Workers
    learn: Callable[[str], Model] | None = None

    def result(self) -> Result:
        report = self._read()
        classes = Counter[str]()
        for (name, _), number in sorted(report.sightings.items()):
            classes[name] += number
        if not classes:
            return self.account(report, None, cause=self._why_never_called())
        name, *others = [name for name, _ in classes.most_common()]
        if self.task.class_name in classes:  # The full name of a class without a package.
            name, others = str(self.task.class_name), []
        if self.task.catalog.instantiable(name) is None:
            catalog = Catalog(self.learn(name) if self.learn else self._guess(name))
            self.task = replace(self.task, class_name=name, catalog=catalog)
            report = self._read()
        if others:
            calls = ", ".join(f"{other} ({classes[other]} calls)" for other in others)
            report.warnings.append(
                f"Took {name} ({classes[name]} calls). {self.task.method.name} is also called on "
                f"{calls}; choose with -c."
            )
        model = self.task.catalog.instantiable(name)
        is_called = any(name == seen for seen, _ in report.sightings)
        return self.account(report, model, "" if is_called else self._why_never_called())

    def _read(self) -> Report:
        whole = Report()
        for report in self.workers.map(self.task, self.files):
            whole.add(report, self.task.pipeline)
        if whole.tests == len(whole.failures):
            where = self.files[0].path if len(self.files) == 1 else f"the {len(self.files)} files"
            advice = "A test has @Test, or is a void method whose name starts with test."
            raise EsgError(f"No usable JUnit test in {where}. {(*whole.warnings, advice)[0]}")
        return whole

    def _survey(self) -> set[Usage]:
        return set[Usage]().union(*self.workers.map(Survey(self.task), self.files))

    def _guess(self, name: str) -> Model:
        try:
            return guess_model(name, self._survey())
        except DefinitionError as error:
            raise EsgError(
                f"The calls on {name} do not add up to a model ({error}). "
                "Describe the class with --model FILE, or give --classpath."
            ) from None

    def _why_never_called(self) -> str:
        """Why no test calls the target. A name that can only be a slip is an error instead."""
        task, method = self.task, self.task.method
        calls = {(u.class_name, u.name) for u in self._survey() if u.owner is None}
        classes = sorted({name for name, _ in calls if task.is_wanted(name)})
        elsewhere = sorted({name for name, called in calls if called == method.name})
        if task.class_name and not classes and elsewhere:
            return (
                f"no test makes a {task.class_name}; {method.name} is called on "
                f"{', '.join(elsewhere)}. Choose with -c"
            )
        models = list(filter(None, map(task.catalog.model, classes or [task.class_name or ""])))
        named = [m for model in models for m in model.methods if m.name == method.name]
        if named and not any(map(method.meant, models)):
            overloads = ", ".join(sorted({m.signature for m in named}))
            raise EsgError(f"There is no method {method}. Its overloads are {overloads}.")
        names = {called for name, called in calls if task.is_wanted(name)}
        if not named and method.name not in names and (match := nearest(method.name, names)):
            raise EsgError(f"No test calls {method}. Did you mean {match}?")
        return f"no test calls {method} on {task.class_name or 'an object'} that it has made itself"

    def account(self, report: Report, model: Model | None, cause: str = "") -> Result:
        """The result for one class, from what the files held."""
        pipeline = self.task.pipeline
        tally = report.tallies.get(model.name if model else "", Tally())
        scenarios = sorted(tally.scenarios, key=lambda s: (-s.distinct, len(s.statements), s.id))
        warnings = report.warnings + list(self._caveats(model, tally))
        return Result(
            class_name=model.name if model else self.task.class_name,
            method=self._signature(report, model),
            scenarios=tuple(scenarios),
            stats=tally.stats(pipeline, report.tests, len(report.failures)),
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

    def _caveats(self, model: Model | None, tally: Tally) -> Iterator[str]:
        pipeline = self.task.pipeline
        if model and model.assumed:
            yield (
                f"Only the method names of {model.name} are known, so it is assumed that the "
                "scenarios compile, run and have the counts given. Give --model or --classpath "
                "to be sure."
            )
        needed = (Retype, StripCasts, IsolateTarget, Count, Canonicalize, Dedup)
        missing = [kind.name for kind in needed if kind not in pipeline]
        missing += ["merge or slice"] * (Merge not in pipeline and Slice not in pipeline)
        if missing:
            yield f"Without {', '.join(missing)}, the output may break the scenario contract."
        elif any(scenario.shares_name for scenario in tally.scenarios):
            yield (
                f"Only {self.task.method.name} is known to add an element, so earlier calls share "
                "the target's name. SBES leaves such calls out of the state that it compares."
            )
