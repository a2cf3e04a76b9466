"""One class on one JVM, for the length of a command."""

from collections.abc import Callable, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from types import TracebackType
from typing import Any, Self

from grammars.errors import EsgError
from grammars.models.definition import DefinitionError, define
from grammars.models.files import shipped_model
from grammars.models.model import Model
from runner.parent.jdk import find_jdk, read_classpath
from runner.parent.jvm import Jvm, Runaway
from runner.protocol.messages import Check, GeneratedTests, GenerationRequest, Probe

_CHECKS_AT_ONCE = 1000
_MOST_RUNAWAY_SCENARIOS = 5


class Session:
    """Code of the class runs only in a child process, in a scratch folder that goes with it."""

    def __init__(self, classpath: str | None = None) -> None:
        self.jdk, self.classpath = find_jdk(), read_classpath(classpath).entries
        self.banned: dict[str, str] = {}
        """The methods that have run away, each with what it did. They are not called again."""
        self._folder = TemporaryDirectory(prefix="esg-", ignore_cleanup_errors=True)
        self.scratch = Path(self._folder.name)
        self.jvm = Jvm(self.jdk, self.classpath, self.scratch)

    def __enter__(self) -> Self:
        return self

    def __exit__(
        self, kind: type[BaseException] | None, _: BaseException | None, __: TracebackType | None
    ) -> None:
        self.jvm.close()
        self._folder.cleanup()

    @property
    def warnings(self) -> list[str]:
        return [f"{name} {cause}, so it was left out." for name, cause in self.banned.items()]

    def run(self, job: str, *arguments: object, **options: Any) -> Any:
        """Run a job whose last parameter is the banned methods; again, if one more runs away."""
        while True:
            try:
                return self.jvm.run(job, *arguments, self.banned, **options)
            except Runaway as runaway:
                self.ban(runaway)

    def ban(self, runaway: Runaway) -> None:
        if runaway.label in self.banned or not runaway.label.endswith(")"):
            raise EsgError(f"The class cannot be used: {runaway.label} {runaway.cause}.") from None
        self.banned[runaway.label] = runaway.cause

    def full_name(self, class_name: str) -> str:
        """Also refuses a class that is unknown or abstract."""
        name: str = self.run("runner.child.subject:full_name", class_name)
        return name

    def probe(
        self, class_name: str, progress: Callable[[int, int], None] | None = None
    ) -> tuple[Model, Probe]:
        on_news = (lambda news: progress(*news)) if progress else None
        probe: Probe = self.run("runner.child.probe.job:probe", class_name, on_news=on_news)
        try:
            return define(probe.table, shipped_model), probe
        except DefinitionError as error:
            raise EsgError(f"{class_name} cannot be modelled: {error}. Write a --model.") from None

    def generate(self, model: Model, request: GenerationRequest) -> GeneratedTests:
        batch: GeneratedTests = self.run(
            "runner.child.generator:generate", model, request, seconds=request.seconds + 60
        )
        return batch

    def expect_verifying(self) -> None:
        self.jvm.run("runner.child.verifier:warm_up")

    def verify(self, model: Model, checks: Sequence[Check]) -> list[str | None]:
        """For each scenario, why it fails, or `None`."""
        counters = (
            m for m in model.methods if m.gives and m.gives.text == "size" and not m.parameters
        )
        counter = next((method.signature for method in counters if method.leaves_elements), None)
        verdicts: dict[int, str | None] = {}
        runaways = 0
        while len(verdicts) < len(checks) and runaways < _MOST_RUNAWAY_SCENARIOS:
            left = [pair for pair in enumerate(checks) if pair[0] not in verdicts]
            arguments = (model.name, counter, dict(left[:_CHECKS_AT_ONCE]), self.banned)
            try:
                job = "runner.child.verifier:verify"
                self.jvm.run(job, *arguments, on_news=lambda verdict: verdicts.update([verdict]))
            except Runaway as runaway:
                if runaway.label.startswith("#"):
                    verdicts[int(runaway.label[1:])] = f"it {runaway.cause}"
                    runaways += 1
                else:
                    self.ban(runaway)
        given_up = f"it was not run, after {runaways} others had to be killed"
        return [verdicts.get(number, given_up) for number in range(len(checks))]
