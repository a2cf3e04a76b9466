"""Read a whole suite for how it uses its classes, which a model is guessed from."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

from grammars.interpreter.histories import Observation
from grammars.models.usage import History
from grammars.syntax.reader import Reader
from grammars.tree import Call
from normalizer.engine.sources import JavaFile
from normalizer.engine.tasks import Report, Task
from normalizer.engine.workers import Workers
from normalizer.results.scenario import Source

Tests = set[tuple[JavaFile, Source]]


@dataclass
class Findings:
    histories: set[History] = field(default_factory=set)
    """Of the objects whose classes are wanted, and have no shipped model."""
    calls: set[tuple[str, str, int]] = field(default_factory=set)
    """Each class with the name and the number of arguments of each call on it."""
    users: dict[str, Tests] = field(default_factory=lambda: defaultdict(set))
    """For each class, the tests that its histories come from."""
    behind_conditions: set[str] = field(default_factory=set)
    """The classes whose objects are used under a condition that was not computed."""


@dataclass(frozen=True)
class _Survey:
    task: Task
    only: Tests | None

    def __call__(self, file: JavaFile) -> Findings:
        found = Findings()
        for test, source in self.task.read(file, "", Report(), self._reader):
            if self.only is not None and (file, source) not in self.only:
                continue
            for statements in self.task.expanded(test):
                run = Observation(statements)
                for history in run.histories(test.scope):
                    classes = {history.class_name, history.calls[0].owner or history.class_name}
                    for name in filter(self.task.is_wanted, classes):
                        found.histories.add(history)
                        found.users[name].add((file, source))
                for step in run.steps:
                    if step.instance.type and isinstance(step.node, Call) and not step.creates:
                        call = step.node
                        found.calls.add((step.instance.type.name, call.name, len(call.arguments)))
                unsure = (touch.instance.type for touch in run.touches if touch.is_control)
                found.behind_conditions.update(type.name for type in unsure if type)
        return found

    @cached_property
    def _reader(self) -> Reader:
        return Reader(self.task.project, self.task.known, is_detailed=True)

    def __getstate__(self) -> dict[str, object]:
        return {"task": self.task, "only": self.only}


def survey(
    task: Task, files: Sequence[JavaFile], workers: Workers, only: Tests | None = None
) -> Findings:
    """What all the tests show, or `only` some."""
    if only is not None:
        paths = {file.path for file, _ in only}
        files = [file for file in files if file.path in paths]
    whole = Findings()
    for found in workers.map(_Survey(task, only), files):
        whole.histories |= found.histories
        whole.calls |= found.calls
        for name, tests in found.users.items():
            whole.users[name] |= tests
        whole.behind_conditions |= found.behind_conditions
    return whole
