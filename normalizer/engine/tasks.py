"""The work on one file: normalizing its tests."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

from grammars.control import Body
from grammars.errors import EsgError
from grammars.interpreter.run import interpret
from grammars.interpreter.strays import stray_call
from grammars.interpreter.trace import Trace
from grammars.models.catalog import Catalog
from grammars.models.model import Model
from grammars.models.signature import MethodName
from grammars.models.values import Shape
from grammars.syntax.java_file import Test, Unparsed
from grammars.syntax.reader import Reader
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
    strays: Counter[tuple[str, frozenset[str]]] = field(default_factory=Counter)
    """Why a test's call of that name reached no known object, and whose tallies it is in."""
    tallies: dict[str, Tally] = field(default_factory=dict)

    def add(self, later: "Report", pipeline: Pipeline) -> None:
        self.tests += later.tests
        self.failures += later.failures
        self.warnings += later.warnings
        self.sightings += later.sightings
        self.strays += later.strays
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
    project: Project = field(default_factory=Project)

    def __call__(self, file: JavaFile) -> Report:
        report = Report()
        for test, source in self.read(file, self.method.name, report):
            if test.statements:
                self._enter(test, source, report)
        return report

    def read(
        self, file: JavaFile, mentioning: str, report: Report, reader: Reader | None = None
    ) -> Iterator[tuple[Test, Source]]:
        """The tests of `file` that parse. All that is met, and all that fails, enters `report`."""
        try:
            data = file.read()
        except EsgError as error:
            report.warnings.append(str(error))
            return
        path, tails = file.path.as_posix(), not (mentioning and self.pipeline.cuts_at_once)
        for test in (reader or self._reader).tests(data, mentioning, tails):
            if isinstance(test, Unparsed):
                if test.test:
                    report.tests += 1
                    report.failures.append((Source(path, test.test, test.line), test.cause))
                loss = f"{test.test} is left out" if test.test else "Only whole tests are used"
                report.warnings.append(f"{file.path}:{test.line}: {test.cause}. {loss}.")
            else:
                report.tests += 1
                yield test, Source(test.inherited_from or path, test.name, test.line)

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
    def _targets(self) -> dict[Model, Target]:
        return {}

    def _enter(self, test: Test, source: Source, report: Report) -> None:
        models: dict[Model, None] = {}
        stray = None
        for statements in self.expanded(test):
            trace = interpret(statements, self.catalog)
            models |= dict.fromkeys(self._receivers(trace, report.sightings))
            stray = stray or stray_call(self.method.name, statements, trace)
        if stray:
            report.strays[stray, frozenset(model.name for model in models)] += 1
        for model in models:
            candidate = Candidate(test.statements, self.target(model), setting=test.setting)
            if statements is test.statements:
                candidate = candidate.traced(trace)
            self.flow.run(candidate, source, report.tallies.setdefault(model.name, Tally()))

    def _receivers(self, trace: Trace, sightings: Counter[tuple[str, str]]) -> list[Model]:
        """The modelled classes that a test may call the target on. Its calls enter `sightings`."""
        models: dict[Model | None, None] = {}
        for index in trace.named(self.method.name):
            step = trace.steps[index]
            call, type = step.node, step.instance.type
            if not isinstance(call, Call) or type is None or not self.is_wanted(type.name):
                continue
            if self.method.fits(call.name, len(call.arguments)) and (
                step.model is None or self.target(step.model).is_called_in(step)
            ):
                unknown = f"{call.name}({','.join('?' * len(call.arguments))})"
                sightings[type.name, step.method.signature if step.method else unknown] += 1
                models[step.model] = None
        for touch in trace.touches:
            type = touch.instance.type
            if self.method.name in touch.calls and type and self.is_wanted(type.name):
                sightings[type.name, ""] += 1
                models[touch.model] = None
        return [model for model in models if model]

    def __getstate__(self) -> dict[str, object]:
        return {name: getattr(self, name) for name in self.__dataclass_fields__}
