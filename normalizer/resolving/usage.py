"""Read a whole suite for how it uses its classes, and guess a model from that."""

from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache, partial
from typing import TYPE_CHECKING

from grammars.errors import EsgError
from grammars.interpreter.histories import Observation
from grammars.interpreter.run import interpret
from grammars.models.catalog import Catalog
from grammars.models.definition import DefinitionError
from grammars.models.model import Model
from grammars.models.operations import Effect
from grammars.models.usage import History
from grammars.models.words import ADDS
from grammars.reading.java_file import Wanted
from grammars.reading.sampling import Sample
from grammars.tree import CACHE_SIZE, Call, Omitted, Statement, Type, walk
from normalizer.inputs.files import JavaFile
from normalizer.inputs.project import Project
from normalizer.inputs.reading import ReadLog, SuiteReader
from normalizer.inputs.suite import Suite
from normalizer.inputs.workers import Workers
from normalizer.resolving.expansion import Expansions, expanded
from normalizer.resolving.memo import Memo
from normalizer.resolving.request import Query

if TYPE_CHECKING:
    from normalizer.resolving.locating import Locator, StubOf

_ENOUGH_BYTES = 1 << 19
"""Of a generated suite that is many times as large, a guess for one method reads about so much."""
_START_BYTES = 1 << 18


@dataclass
class Usage:
    histories: set[History] = field(default_factory=set)
    """Of the objects whose classes are wanted, and have no shipped model."""
    calls: set[tuple[str, str, int]] = field(default_factory=set)
    """Each class with the name and the number of arguments of each call on it."""
    static_calls: set[tuple[str, str]] = field(default_factory=set)
    """Each class with the name of each of its static methods that is called."""
    behind_conditions: set[str] = field(default_factory=set)
    """The classes whose objects are used under a condition that was not computed."""

    def add(self, later: "Usage") -> None:
        self.histories |= later.histories
        self.calls |= later.calls
        self.static_calls |= later.static_calls
        self.behind_conditions |= later.behind_conditions


class Survey:
    """Answers each question about a suite's usage once."""

    def __init__(
        self,
        suite: Suite,
        workers: Workers,
        expansions: Expansions,
        stub_of: "StubOf | None" = None,
    ) -> None:
        self.stub_of = stub_of
        self.suite, self.workers, self.expansions = suite, workers, expansions
        self._usages, self._guesses = Memo[Usage](), Memo[Model]()

    def usage(self, query: Query, stride: int = 1) -> Usage:
        """That of all tests, or of a sample of about one in `stride`."""
        return self._usages.get((query, stride), lambda: self._read(query, stride))

    def first_receiver(self, query: Query) -> str | None:
        """In a suite that is large enough to be sampled, a class that the method is called on."""
        if self._stride(query) == 1:
            return None
        file = max(self.suite.files, key=lambda file: file.size)
        # The workers wait for this, and the start of a file mostly tells.
        start = file._replace(limit=_START_BYTES)
        return self._receiver_in(start, query) or self._receiver_in(file, query)

    def _receiver_in(self, file: JavaFile, query: Query) -> str | None:
        [method], reader = query.methods or (), SuiteReader(self.suite.project, query.class_name)
        wanted = Wanted(method.name, False, Sample(method.name, (), file.size))
        for test, _ in reader.tests(file, ReadLog(), wanted):
            if file.limit >= 0 and not test.scope.is_generated:
                return None  # A name may mean a class that is declared further down.
            trace = interpret(test.statements, query.catalog)
            for step in map(trace.steps.__getitem__, trace.named(method.name)):
                if step.instance.type and query.is_wanted(step.instance.type.name):
                    return step.instance.type.name
        return None

    def _stride(self, query: Query) -> int:
        stride = sum(file.size for file in self.suite.files) // _ENOUGH_BYTES
        return stride if stride > 8 and len(query.methods or ()) == 1 else 1

    def _evidence(self, query: Query) -> Usage:
        return self.usage(query, self._stride(query))

    def static_owners(self, query: Query, name: str | None = None) -> list[str]:
        """The wanted classes on which a static method, or the one called `name`, is called."""
        calls = self.usage(query).static_calls
        owners = {owner for owner, called in calls if name in (None, called)}
        return sorted(filter(query.is_wanted, owners))

    def guess(self, query: Query, class_name: str) -> Model:
        return self._guesses.get((query, class_name), lambda: self._guess(query, class_name))

    def imported_as(self, query: Query, name: str) -> str:
        """The full name of a class whose package the tests' wildcard imports leave open."""
        histories = [h for h in self._evidence(query).histories if h.class_name == name]
        if not all(history.wildcards for history in histories):
            return name
        names = (
            ".".join(filter(None, (package, name.removeprefix(f"{guessed}."))))
            for h in sorted(histories, key=lambda h: (h.package, h.wildcards))
            for guessed in [h.package or h.wildcards[0]]
            for package in (h.package, *h.wildcards)
        )
        return next(filter(self._locator.locate, dict.fromkeys(names)), name)

    @cached_property
    def _locator(self) -> "Locator":
        from normalizer.resolving.locating import Locator  # Late, as those in `_guess` are.

        return Locator(self.suite.project.sources, self.stub_of)

    def _guess(self, query: Query, name: str) -> Model:
        """With a first guess, `while (!queue.isEmpty())` can be followed, and shows more calls."""
        # Only here, so that a run for a class with a model does not wait for these imports.
        from grammars.models.guess.model import guess_model
        from grammars.models.source.index import ClassIndex

        usage = self._evidence(query)
        index = ClassIndex(lambda wanted: self._locator.locate(wanted, is_target=wanted == name))
        try:
            model = guess_model(name, list(usage.histories), index)
            can_add = any(method.effect is Effect.GROWS for method in model.methods)
            if not can_add and self._stride(query) > 1:
                usage = self.usage(query)  # What a sample does not show, the rest may.
                model = guess_model(name, list(usage.histories), index)
            if name in usage.behind_conditions:
                usage = self._read(query._replace(catalog=Catalog(model)), 1)
                model = guess_model(name, list(usage.histories), index)
        except DefinitionError as error:
            raise EsgError(
                f"The calls on {name} do not add up to a model ({error}). "
                "Describe the class with --model FILE, or give --verify."
            ) from None
        # A JVM will run and count each scenario, so the guess need not reject what it is unsure of.
        return replace(model, is_measured=True, unproved=frozenset()) if self.stub_of else model

    def _read(self, query: Query, stride: int) -> Usage:
        observer = partial(_Observer, self.suite.project, query, self.expansions, stride)
        whole = Usage()
        for usage in self.workers.map(observer, self.suite.files, in_parts=stride == 1):
            whole.add(usage)
        return whole


class _Observer:
    """Gives the usage in a file: that of all its tests, or of a sample."""

    def __init__(self, project: Project, query: Query, expansions: Expansions, stride: int) -> None:
        self.query, self.expansions, self.stride = query, expansions, stride
        self.reader = SuiteReader(project, query.class_name, is_detailed=True)

    def __call__(self, file: JavaFile) -> Usage:
        found, sample = Usage(), None
        if self.stride > 1 and self.query.methods:
            sample = Sample(self.query.methods[0].name, ADDS, self.stride)
        for test, _ in self.reader.tests(file, ReadLog(), Wanted(sample=sample)):
            for statements in expanded(test, self.expansions, self.query.catalog):
                found.static_calls.update(*map(_static_calls, statements))
                run = Observation(statements)
                for history in run.histories(test.scope):
                    classes = {history.class_name, history.calls[0].owner or history.class_name}
                    if any(map(self.query.is_wanted, classes)):
                        found.histories.add(history)
                for step in run.steps:
                    if step.instance.type and isinstance(step.node, Call) and not step.creates:
                        call = step.node
                        found.calls.add((step.instance.type.name, call.name, len(call.arguments)))
                unsure = (
                    touch.instance.type
                    for touch in run.touches
                    if touch.code.is_control or touch.code.stands_for is Omitted.UNCOUNTED_ROUNDS
                )
                found.behind_conditions.update(type.name for type in unsure if type)
        return found


@lru_cache(CACHE_SIZE)
def _static_calls(statement: Statement) -> frozenset[tuple[str, str]]:
    calls = (node for node in walk(statement) if isinstance(node, Call))
    return frozenset((c.receiver.name, c.name) for c in calls if isinstance(c.receiver, Type))
