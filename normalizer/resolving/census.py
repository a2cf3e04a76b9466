"""Count a suite's calls of the methods that a query asks for."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache

from grammars.control import Body
from grammars.interpreter.trace import Trace, model_of
from grammars.models.model import Method, Model
from grammars.models.signature import MethodName, unresolved
from grammars.models.values import Instance
from grammars.tree import CACHE_SIZE, Call, Opaque
from normalizer.resolving.request import Query
from passes.core.candidate import Target
from passes.core.contract import Rejection
from passes.core.unresolved import unresolved_call

Runs = Sequence[tuple[Body, Trace]]
"""A test after `inline` and `unroll`, and what it does. A parameterized test has several runs."""


@dataclass
class Calls:
    """Those of one method, by class and signature."""

    followed: Counter[tuple[str, str]] = field(default_factory=Counter)
    """The signature is empty where only the method's name was seen."""
    skipped: set[tuple[str, str]] = field(default_factory=set)
    """Those in code that is not followed."""

    def signatures(self, class_name: str) -> Counter[str]:
        return Counter({s: n for (seen, s), n in self.followed.items() if seen == class_name})


@dataclass
class Census:
    """The censuses of a suite's files add up."""

    calls: dict[MethodName, Calls] = field(default_factory=lambda: defaultdict(Calls))
    untraced: dict[str, Counter[Rejection]] = field(default_factory=lambda: defaultdict(Counter))
    """For a method's name, how many tests call it on no known object, by the reason."""

    def add(self, later: "Census") -> None:
        for method, calls in later.calls.items():
            self.calls[method].followed.update(calls.followed)
            self.calls[method].skipped |= calls.skipped
        for name, reasons in later.untraced.items():
            self.untraced[name].update(reasons)

    def classes(self, methods: Iterable[MethodName]) -> Counter[str]:
        """How often each receives one of `methods`. The order of the names settles a tie."""
        classes = Counter[str]()
        for method in methods:
            for (name, _), number in self.calls[method].followed.items():
                classes[name] += number
        return Counter(dict(sorted(classes.items())))


class CallCounter:
    """Enters tests in a census."""

    def __init__(self, query: Query) -> None:
        self.query = query
        self._targets: dict[tuple[MethodName, Model], Target] = {}

    def untraced_in(self, runs: Runs, census: Census) -> dict[str, Rejection]:
        """For each name that the test calls on no known object, the reason."""
        nodes = (call.node for _, trace in runs for call in trace.unresolved)
        names = {name for n in nodes for name in (n.calls if isinstance(n, Opaque) else [n.name])}
        if self.query.methods is not None:
            names.intersection_update(method.name for method in self.query.methods)
        reasons = {}
        for name in names:
            if reason := next(filter(None, (unresolved_call(name, *run) for run in runs)), None):
                reasons[name] = reason
                census.untraced[name][reason] += 1
        return reasons

    def targets_in(self, runs: Runs, census: Census) -> Iterator[Target]:
        """Each method that the test may call, with each modelled class that it may call it on."""
        methods: Iterable[MethodName] | None = self.query.methods
        if methods is None:
            methods = dict.fromkeys(m for _, trace in runs for m in self._overloads_in(trace))
        for method in methods:
            calls = census.calls[method]
            models = [model for _, trace in runs for model in self._count(method, trace, calls)]
            for model in dict.fromkeys(models):
                if model:
                    yield self._target(method, model)

    def _count(self, method: MethodName, trace: Trace, calls: Calls) -> Iterator[Model | None]:
        """Enter the calls of `method` in `calls`, and give the model of each one's receiver."""
        for index in trace.named(method.name):
            step = trace.steps[index]
            call, model = step.node, step.model
            if not (isinstance(call, Call) and (name := self._wanted_class(step.instance))):
                continue
            arity = len(step.method.parameters if step.method else call.arguments)
            if method.fits(call.name, arity) and (
                model is None or self._target(method, model).is_called_in(step)
            ):
                called = step.method.signature if step.method else unresolved(call.name, arity)
                calls.followed[name, str(called)] += 1
                yield model
        for instance, invocation in trace.skipped:
            arity = invocation.arity
            if method.fits(invocation.name, arity) and (name := self._wanted_class(instance)):
                model = model_of(instance)
                overloads = model.overloads.get((None, method.name, arity), []) if model else []
                if len(overloads) < 2:
                    called = overloads[0].signature if overloads else unresolved(method.name, arity)
                    calls.skipped.add((name, str(called)))
        for touch in trace.touches:
            if method.name in touch.code.calls and (name := self._wanted_class(touch.instance)):
                calls.followed[name, ""] += 1
                yield touch.model

    def _overloads_in(self, trace: Trace) -> Iterator[MethodName]:
        """Those that the test calls, and those that a call which is not resolved may mean."""
        for step in trace.steps:
            call = step.node
            if isinstance(call, Call) and not step.creates and self._wanted_class(step.instance):
                if step.method:
                    yield name_of(step.method)
                else:
                    yield from _may_mean(step.model, call.name, len(call.arguments))
        for instance, invocation in trace.skipped:
            if self._wanted_class(instance):
                yield from _may_mean(model_of(instance), invocation.name, invocation.arity)
        for touch in trace.touches:
            for name in sorted(touch.code.calls):
                yield from _overloads(touch.model, name)

    def _wanted_class(self, instance: Instance) -> str | None:
        type = instance.type
        return type.name if type and self.query.is_wanted(type.name) else None

    def _target(self, method: MethodName, model: Model) -> Target:
        """Always the same object, since candidates share their fates only if they share it."""
        target = self._targets.get((method, model))
        if target is None:
            target = self._targets[method, model] = Target(method, model, self.query.catalog)
        return target


@lru_cache(CACHE_SIZE)
def name_of(method: Method) -> MethodName:
    return MethodName(method.name, tuple(parameter.erased for parameter in method.parameters))


def _overloads(model: Model | None, name: str) -> list[MethodName]:
    return [name_of(method) for method in MethodName(name).meant(model)] if model else []


def _may_mean(model: Model | None, name: str, arity: int) -> list[MethodName]:
    fitting = [method for method in _overloads(model, name) if method.fits(name, arity)]
    return fitting or [unresolved(name, arity)]
