"""Go through a suite's files, and never twice for the same purpose."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from grammars.errors import EsgError
from grammars.models.catalog import Catalog
from grammars.models.definition import DefinitionError
from grammars.models.files import shipped_names
from grammars.models.model import Model
from grammars.models.signature import MethodName
from normalizer.engine.batch import Batch, Reports
from normalizer.engine.sources import JavaFile
from normalizer.engine.survey import Findings, survey
from normalizer.engine.tasks import Report, Task
from normalizer.engine.workers import Workers

_Subject = tuple[str | None, Catalog]
"""Besides the target, all in which the tasks of one run differ."""


class TargetError(EsgError):
    """One target has no result, though another of the same suite may have."""


@dataclass
class Readings:
    """What the files hold for `methods`, or with `None` for every overload that they call."""

    files: Sequence[JavaFile]
    workers: Workers
    methods: tuple[MethodName, ...] | None
    _reports: dict[_Subject, Reports] = field(default_factory=dict)
    _findings: dict[_Subject, Findings] = field(default_factory=dict)
    _models: dict[str, Model] = field(default_factory=dict)

    def reports(self, task: Task) -> Reports:
        subject = task.class_name, task.catalog
        if subject not in self._reports:
            self._reports[subject] = self._read(Batch(task, self.methods))
        return self._reports[subject]

    def report(self, task: Task) -> Report:
        if self.methods is None or task.method in self.methods:
            return self.reports(task).of(task.method)
        return self._read(Batch(task, (task.method,))).of(task.method)

    def findings(self, task: Task) -> Findings:
        subject = task.class_name, task.catalog
        if subject not in self._findings:
            self._findings[subject] = survey(task, self.files, self.workers)
        return self._findings[subject]

    def class_without_model(self, task: Task, method: MethodName | None) -> str | None:
        """The one class that is asked for, if it has no model and is seen to receive `method`.

        Such a class needs a survey anyway, and that spares a reading only to learn its full name.
        """
        if task.class_name is None or task.catalog.own or any(map(task.is_wanted, shipped_names())):
            return None
        calls = [call for call in self.findings(task).calls if task.is_wanted(call[0])]
        classes = {name for name, _, _ in calls}
        is_called = any(method is None or method.fits(called, arity) for _, called, arity in calls)
        return classes.pop() if is_called and len(classes) == 1 else None

    def with_new_model(self, task: Task, name: str) -> Task:
        """The task for a class that has no model so far."""
        if name not in self._models:
            self._models[name] = self._guess(task, name)
        model = self._models[name]
        return replace(task, class_name=model.name, catalog=Catalog(model))

    def _guess(self, task: Task, name: str) -> Model:
        """With a first guess, `while (!queue.isEmpty())` can be followed, and shows more calls."""
        # Only here, so that a run for a class with a model does not wait for these imports.
        from grammars.models.guess.model import guess_model

        try:
            found = self.findings(task)
            model = guess_model(name, list(found.histories))
            if name in found.behind_conditions:
                task = replace(task, catalog=Catalog(model))
                found = survey(task, self.files, self.workers, only=found.users[name])
                model = guess_model(name, list(found.histories))
        except DefinitionError as error:
            raise TargetError(
                f"The calls on {name} do not add up to a model ({error}). "
                "Describe the class with --model FILE, or give --classpath."
            ) from None
        return model

    def _read(self, batch: Batch) -> Reports:
        whole = Reports()
        for reports in self.workers.map(batch, self.files):
            whole.add(reports, batch.task.pipeline)
        shared = whole.shared
        if shared.tests == len(shared.failures):
            where = self.files[0].path if len(self.files) == 1 else f"the {len(self.files)} files"
            advice = "A test has @Test, or is a void method whose name starts with test."
            raise EsgError(f"No usable JUnit test in {where}. {(*shared.warnings, advice)[0]}")
        return whole
