"""The work on one file: normalizing its tests, or surveying its calls."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

from grammars.errors import EsgError
from grammars.interpreter.run import interpret
from grammars.interpreter.trace import Trace
from grammars.interpreter.usages import usages
from grammars.models.catalog import Catalog
from grammars.models.model import Model
from grammars.models.signature import MethodName
from grammars.models.usage import Usage
from grammars.syntax.suite import Test, Unparsed, read_tests
from grammars.tree import Call
from normalizer.engine.flow import Flow
from normalizer.engine.pipeline import Pipeline
from normalizer.engine.sources import JavaFile
from normalizer.engine.tally import Tally
from normalizer.results.scenario import Source
from passes.core.candidate import Candidate, Target

_CUTTING = ["categorize", "truncate"]


@dataclass
class Report:
    """What one or more files held.

    The class is often not known until every file has been read, so there is a tally for each
    class whose objects receive the method.
    """

    tests: int = 0
    failures: list[tuple[Source, str]] = field(default_factory=list)
    """The tests that do not parse, each with the cause."""
    warnings: list[str] = field(default_factory=list)
    sightings: Counter[tuple[str, str]] = field(default_factory=Counter)
    """The calls of the target, by class and signature."""
    tallies: dict[str, Tally] = field(default_factory=dict)

    def add(self, later: "Report", pipeline: Pipeline) -> None:
        self.tests += later.tests
        self.failures += later.failures
        self.warnings += later.warnings
        self.sightings += later.sightings
        for name, tally in later.tallies.items():
            self.tallies.setdefault(name, Tally()).add(tally, pipeline)


@dataclass(frozen=True)
class Task:
    """Normalize a file. Each worker process is sent the task once, and so keeps its caches."""

    method: MethodName
    class_name: str | None
    catalog: Catalog
    pipeline: Pipeline
    strict: bool = False

    def __call__(self, file: JavaFile) -> Report:
        report = Report()
        for test in self.read(file, self.method.name, report):
            if test.statements:
                self._enter(test, Source(file.path.as_posix(), test.name, test.line), report)
        return report

    def read(self, file: JavaFile, mentioning: str, report: Report) -> Iterator[Test]:
        """The tests of `file` that parse. All that is met, and all that fails, enters `report`."""
        try:
            data = file.read()
        except EsgError as error:
            report.warnings.append(str(error))
            return
        known = (self.class_name,) if self.class_name and "." in self.class_name else ()
        is_cut_at_once = [item.name for item in self.pipeline.passes[:2]] == _CUTTING
        for test in read_tests(data, mentioning, known, tails=not (mentioning and is_cut_at_once)):
            if isinstance(test, Unparsed):
                if test.test:
                    report.tests += 1
                    source = Source(file.path.as_posix(), test.test, test.line)
                    report.failures.append((source, test.cause))
                loss = f"{test.test} is left out" if test.test else "Only whole tests are used"
                report.warnings.append(f"{file.path}:{test.line}: {test.cause}. {loss}.")
            else:
                report.tests += 1
                yield test

    def is_wanted(self, name: str) -> bool:
        """Whether `name` can be the class that was asked for, perhaps by its simple name."""
        if self.class_name is None:
            return not name.startswith("java.lang.")
        return name == self.class_name or name.endswith(f".{self.class_name}")

    def target(self, model: Model) -> Target:
        if model not in self._targets:
            self._targets[model] = Target(self.method, model, self.catalog)
        return self._targets[model]

    @cached_property
    def flow(self) -> Flow:
        return Flow(self.pipeline, self.strict)

    @cached_property
    def _targets(self) -> dict[Model, Target]:
        return {}

    def _enter(self, test: Test, source: Source, report: Report) -> None:
        trace = interpret(test.statements, self.catalog)
        for model in self._receivers(trace, report.sightings):
            candidate = Candidate(test.statements, self.target(model)).traced(trace)
            self.flow.run(candidate, source, report.tallies.setdefault(model.name, Tally()))

    def _receivers(self, trace: Trace, sightings: Counter[tuple[str, str]]) -> list[Model]:
        """The modelled classes that a test may call the target on. Its calls enter `sightings`."""
        models: dict[Model | None, None] = {}
        for index in trace.named(self.method.name):
            step = trace.steps[index]
            call, instance = step.node, step.instance
            if not isinstance(call, Call):
                continue
            if instance.type is None or not self.is_wanted(instance.type.name):
                continue
            if self.method.fits(call.name, len(call.arguments)) and (
                step.model is None or self.target(step.model).is_called_in(step)
            ):
                unknown = f"{call.name}({','.join('?' * len(call.arguments))})"
                sightings[
                    instance.type.name, step.method.signature if step.method else unknown
                ] += 1
                models[step.model] = None
        for touch in trace.touches:
            type = touch.instance.type
            if self.method.name in touch.calls and type and self.is_wanted(type.name):
                sightings[type.name, ""] += 1
                models[touch.model] = None
        return [model for model in models if model]

    def __getstate__(self) -> dict[str, object]:
        return {name: getattr(self, name) for name in self.__dataclass_fields__}


@dataclass(frozen=True)
class Survey:
    """List the distinct ways in which a file calls the objects that it makes."""

    task: Task

    def __call__(self, file: JavaFile) -> set[Usage]:
        found: set[Usage] = set()
        for test in self.task.read(file, "", Report()):
            found.update(usages(test.statements, interpret(test.statements, self.task.catalog)))
        return found
