"""Read a whole suite for how it uses its classes, which a model is guessed from."""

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


@dataclass
class Findings:
    histories: set[History] = field(default_factory=set)
    """Of the objects whose classes are wanted, and have no shipped model."""
    calls: set[tuple[str, str]] = field(default_factory=set)
    """Each class with each method that is called on it."""
    behind_conditions: set[str] = field(default_factory=set)
    """The classes whose objects are used under a condition that was not computed."""


@dataclass(frozen=True)
class _Survey:
    task: Task

    def __call__(self, file: JavaFile) -> Findings:
        found = Findings()
        for test, _ in self.task.read(file, "", Report(), self._reader):
            for statements in self.task.expanded(test):
                run = Observation(statements)
                histories = run.histories(test.scope)
                found.histories.update(h for h in histories if self.task.is_wanted(h.class_name))
                for step in run.steps:
                    if step.instance.type and isinstance(step.node, Call) and not step.creates:
                        found.calls.add((step.instance.type.name, step.node.name))
                unsure = (touch.instance.type for touch in run.touches if touch.is_control)
                found.behind_conditions.update(type.name for type in unsure if type)
        return found

    @cached_property
    def _reader(self) -> Reader:
        return Reader(self.task.project, self.task.known, is_detailed=True)

    def __getstate__(self) -> dict[str, object]:
        return {"task": self.task}


def survey(task: Task, files: Sequence[JavaFile], workers: Workers) -> Findings:
    whole = Findings()
    for found in workers.map(_Survey(task), files):
        whole.histories |= found.histories
        whole.calls |= found.calls
        whole.behind_conditions |= found.behind_conditions
    return whole
