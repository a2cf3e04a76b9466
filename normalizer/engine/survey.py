"""Read a whole suite for how it uses its classes, and guess a model from that."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from grammars.errors import EsgError
from grammars.interpreter.histories import Observation
from grammars.models.catalog import Catalog
from grammars.models.definition import DefinitionError
from grammars.models.guess.model import guess_model
from grammars.models.model import Model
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


def guess(name: str, task: Task, files: Sequence[JavaFile], workers: Workers) -> Model:
    """With a first guess, `while (!queue.isEmpty())` can be followed, and shows more calls."""
    try:
        found = survey(task, files, workers)
        model = guess_model(name, list(found.histories))
        if name in found.behind_conditions:
            found = survey(replace(task, catalog=Catalog(model)), files, workers)
            model = guess_model(name, list(found.histories))
    except DefinitionError as error:
        raise EsgError(
            f"The calls on {name} do not add up to a model ({error}). "
            "Describe the class with --model FILE, or give --classpath."
        ) from None
    return model
