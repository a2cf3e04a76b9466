"""The work on one file: normalizing its tests."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from grammars.control import Body
from grammars.errors import EsgError
from grammars.interpreter.run import interpret
from grammars.interpreter.strays import stray_call
from grammars.interpreter.trace import Trace, model_of
from grammars.models.catalog import Catalog
from grammars.models.model import Model
from grammars.models.signature import MethodName, unresolved
from grammars.models.values import Shape
from grammars.syntax.java_file import Test, Unparsed
from grammars.syntax.reader import OpenFile, Reader
from grammars.tree import Call, Opaque
from normalizer.engine.flow import Flow
from normalizer.engine.pipeline import Pipeline
from normalizer.engine.project import Project
from normalizer.engine.sources import JavaFile
from normalizer.engine.tally import Tally
from normalizer.results.scenario import Source
from passes.core.candidate import Candidate, Target

NO_CLASS = Model("", (), Shape(), (), ())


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
    unfollowed: Counter[tuple[str, str]] = field(default_factory=Counter)
    """The same, for the calls in opaque code."""
    strays: Counter[str] = field(default_factory=Counter)
    """Why a test's call of that name reached no known object."""
    tallies: dict[str, Tally] = field(default_factory=dict)

    def add(self, later: "Report", pipeline: Pipeline) -> None:
        self.tests += later.tests
        self.failures += later.failures
        self.warnings += later.warnings
        self.sightings += later.sightings
        self.unfollowed += later.unfollowed
        self.strays += later.strays
        for name, tally in later.tallies.items():
            self.tallies.setdefault(name, Tally()).add(tally, pipeline)


class TracedTest(NamedTuple):
    test: Test
    source: Source
    runs: list[tuple[Body, Trace]]
    """Its statements after `inline` and `unroll`. A parameterized test has several runs."""

    def stray(self, name: str) -> str | None:
        return next(filter(None, (stray_call(name, *run) for run in self.runs)), None)


@dataclass(frozen=True)
class Task:
    """Normalize a file. Each worker process is sent the task once, and so keeps its caches."""

    method: MethodName
    class_name: str | None
    catalog: Catalog
    pipeline: Pipeline
    strict: bool = False
    project: Project = field(default_factory=Project)

    def __call__(self, file: JavaFile) -> Report:
        report = Report()
        for test, source in self.read(file, self.method.name, report):
            if test.statements:
                traced = self.traced(test, source)
                if stray := traced.stray(self.method.name):
                    report.strays[stray] += 1
                self.enter(traced, stray, report)
        return report

    def for_method(self, method: MethodName) -> "Task":
        """The task for another target. It shares this one's flow, so one bound holds for all."""
        task = replace(self, method=method)
        task.__dict__["flow"] = self.flow
        return task

    def read(
        self, file: JavaFile, mentioning: str, report: Report, reader: Reader | None = None
    ) -> Iterator[tuple[Test, Source]]:
        """The tests of `file` that parse. All that is met, and all that fails, enters `report`."""
        reader = reader or self._reader
        try:
            opened = self._open(file, reader)
        except EsgError as error:
            if file.part.number == 0:
                report.warnings.append(str(error))
            return
        path, tails = file.path.as_posix(), not (mentioning and self.pipeline.cuts_at_once)
        for test in reader.tests_of(opened, mentioning, tails, file.part):
            if isinstance(test, Unparsed):
                if test.test:
                    report.tests += 1
                    report.failures.append((Source(path, test.test, test.line), test.cause))
                report.warnings.append(f"{file.path}:{test.line}: {test.cause}. {_loss(test)}.")
            else:
                report.tests += 1
                yield test, Source(test.inherited_from or path, test.name, test.line)

    def _open(self, file: JavaFile, reader: Reader) -> OpenFile:
        """A process is given the parts of a file in their order, and opens it for the first."""
        opened = self._unfinished.pop((file.path, reader), None)
        self._unfinished.clear()
        opened = opened or reader.open(file.read())
        if file.part.number + 1 < file.part.total:
            self._unfinished[file.path, reader] = opened
        return opened

    def is_wanted(self, name: str) -> bool:
        """Whether `name` can be the class that was asked for, perhaps by its simple name."""
        if self.class_name is None:
            return not name.startswith("java.lang.")
        return name == self.class_name or name.endswith(f".{self.class_name}")

    def target(self, model: Model) -> Target:
        if model not in self._targets:
            self._targets[model] = Target(self.method, model, self.catalog)
        return self._targets[model]

    def expanded(self, test: Test) -> list[Body]:
        """The test after `inline` and `unroll`, which the classes that it uses are found from."""
        if test.setting is None and Opaque not in map(type, test.statements):
            return [test.statements]
        candidates = [Candidate(test.statements, self.target(NO_CLASS), setting=test.setting)]
        for item in self.pipeline.expansions:
            outcomes = [item.apply(candidate) for candidate in candidates]
            candidates = [c for o in outcomes for c in (o if isinstance(o, list) else [o])]
        return [candidate.statements for candidate in candidates]

    @property
    def known(self) -> tuple[str, ...]:
        return (self.class_name,) if self.class_name and "." in self.class_name else ()

    @cached_property
    def flow(self) -> Flow:
        return Flow(self.pipeline, self.strict)

    @cached_property
    def _reader(self) -> Reader:
        return Reader(self.project, self.known)

    @cached_property
    def _unfinished(self) -> dict[tuple[Path, Reader], OpenFile]:
        return {}

    @cached_property
    def _targets(self) -> dict[Model, Target]:
        return {}

    def traced(self, test: Test, source: Source) -> TracedTest:
        runs = [(body, interpret(body, self.catalog)) for body in self.expanded(test)]
        return TracedTest(test, source, runs)

    def enter(self, traced: TracedTest, stray: str | None, report: Report) -> None:
        """Take a test through the passes, once for each class that it may call the target on."""
        test, source, runs = traced
        models: dict[Model, None] = {}
        for _, trace in runs:
            models |= dict.fromkeys(self._receivers(trace, report))
        for model in models:
            candidate = Candidate(test.statements, self.target(model), setting=test.setting)
            statements, trace = runs[-1]
            if statements is test.statements:
                candidate = candidate.traced(trace)
            if model.name not in report.tallies:
                report.tallies[model.name] = Tally()
            tally = report.tallies[model.name]
            if stray:
                tally.strays[stray] += 1
            self.flow.run(candidate, source, tally)

    def _receivers(self, trace: Trace, report: Report) -> list[Model]:
        """The modelled classes that a test may call the target on. Its calls enter `report`."""
        sightings, unfollowed = report.sightings, report.unfollowed
        models: dict[Model | None, None] = {}
        for index in trace.named(self.method.name):
            step = trace.steps[index]
            call, type = step.node, step.instance.type
            if not isinstance(call, Call) or type is None or not self.is_wanted(type.name):
                continue
            if self.method.fits(call.name, len(call.arguments)) and (
                step.model is None or self.target(step.model).is_called_in(step)
            ):
                called = (
                    step.method.signature
                    if step.method
                    else unresolved(call.name, len(call.arguments))
                )
                sightings[type.name, str(called)] += 1
                models[step.model] = None
        for instance, invocation in trace.skipped:
            name, arity = invocation.name, invocation.arity
            type, model = instance.type, model_of(instance)
            if type and self.is_wanted(type.name) and self.method.fits(name, arity):
                overloads = model.overloads.get((None, name, arity), []) if model else []
                if len(overloads) < 2:
                    called = overloads[0].signature if overloads else unresolved(name, arity)
                    unfollowed[type.name, str(called)] += 1
        for touch in trace.touches:
            type = touch.instance.type
            if self.method.name in touch.calls and type and self.is_wanted(type.name):
                sightings[type.name, ""] += 1
                models[touch.model] = None
        return [model for model in models if model]

    def __getstate__(self) -> dict[str, object]:
        return {name: getattr(self, name) for name in self.__dataclass_fields__}


def _loss(unparsed: Unparsed) -> str:
    if unparsed.is_whole_file:
        return "The file is left out"
    return f"{unparsed.test} is left out" if unparsed.test else "Only whole tests are used"
