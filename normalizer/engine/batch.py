"""The work on one file for many targets: each test is read, expanded and interpreted once."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache

from grammars.interpreter.trace import model_of
from grammars.models.model import Method, Model
from grammars.models.signature import MethodName, unresolved
from grammars.models.values import Instance
from grammars.tree import CACHE_SIZE, Call, Opaque
from normalizer.engine.pipeline import Pipeline
from normalizer.engine.sources import JavaFile
from normalizer.engine.tasks import Report, Task, TracedTest


@dataclass
class Reports:
    """What one or more files held, for each target."""

    shared: Report = field(default_factory=Report)
    """The tests, failures and warnings, which do not depend on the target."""
    by_method: dict[MethodName, Report] = field(default_factory=lambda: defaultdict(Report))
    strays: dict[str, Counter[str]] = field(default_factory=lambda: defaultdict(Counter))
    """By name, since a call on no known object has no known overload."""

    def add(self, later: "Reports", pipeline: Pipeline) -> None:
        self.shared.add(later.shared, pipeline)
        for method, report in later.by_method.items():
            self.by_method[method].add(report, pipeline)
        for name, reasons in later.strays.items():
            self.strays[name] += reasons

    def of(self, method: MethodName) -> Report:
        """The report that a task for this target alone would give."""
        return replace(
            self.by_method[method],
            tests=self.shared.tests,
            failures=self.shared.failures,
            warnings=list(self.shared.warnings),
            strays=self.strays[method.name],
        )


@dataclass(frozen=True)
class Batch:
    """A task for each of `methods`. With `None`, for each overload that a test calls."""

    task: Task
    methods: tuple[MethodName, ...] | None

    def __call__(self, file: JavaFile) -> Reports:
        reports = Reports()
        names = {method.name for method in self.methods or ()}
        mentioning = min(names) if len(names) == 1 else ""
        for test, source in self.task.read(file, mentioning, reports.shared):
            if not test.statements:
                continue
            traced = self.task.traced(test, source)
            strays = {name: traced.stray(name) for name in _stray_names(traced)}
            for name, stray in strays.items():
                if stray:
                    reports.strays[name][stray] += 1
            for method in self._methods_in(traced):
                report = reports.by_method[method]
                self._task_for(method).enter(traced, strays.get(method.name), report)
        return reports

    def _methods_in(self, test: TracedTest) -> list[MethodName]:
        if self.methods is not None:
            return list(self.methods)
        return list(dict.fromkeys(self._overloads_in(test)))

    def _overloads_in(self, test: TracedTest) -> Iterator[MethodName]:
        """Those that the test calls, and those that a call which is not resolved may mean."""
        for _, trace in test.runs:
            for step in trace.steps:
                call = step.node
                if isinstance(call, Call) and not step.creates and self._is_wanted(step.instance):
                    if step.method:
                        yield name_of(step.method)
                    else:
                        yield from _may_mean(step.model, call.name, len(call.arguments))
            for instance, invocation in trace.skipped:
                if self._is_wanted(instance):
                    yield from _may_mean(model_of(instance), invocation.name, invocation.arity)
            for touch in trace.touches:
                for name in sorted(touch.calls):
                    yield from _overloads(touch.model, name)

    def _is_wanted(self, instance: Instance) -> bool:
        return instance.type is not None and self.task.is_wanted(instance.type.name)

    def _task_for(self, method: MethodName) -> Task:
        if method not in self._tasks:
            self._tasks[method] = self.task.for_method(method)
        return self._tasks[method]

    @cached_property
    def _tasks(self) -> dict[MethodName, Task]:
        return {}

    def __getstate__(self) -> dict[str, object]:
        return {"task": self.task, "methods": self.methods}


@lru_cache(CACHE_SIZE)
def name_of(method: Method) -> MethodName:
    return MethodName(method.name, tuple(parameter.erased for parameter in method.parameters))


def _overloads(model: Model | None, name: str) -> list[MethodName]:
    return [name_of(method) for method in MethodName(name).meant(model)] if model else []


def _may_mean(model: Model | None, name: str, arity: int) -> list[MethodName]:
    fitting = [method for method in _overloads(model, name) if method.fits(name, arity)]
    return fitting or [unresolved(name, arity)]


def _stray_names(test: TracedTest) -> set[str]:
    nodes = (stray.node for _, trace in test.runs for stray in trace.strays)
    return {name for n in nodes for name in (n.calls if isinstance(n, Opaque) else [n.name])}
