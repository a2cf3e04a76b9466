"""A class in a session's JVM: the jobs that the rest of ESG can ask for."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from grammars.errors import EsgError
from grammars.models.definition import DefinitionError, define
from grammars.models.files import shipped_model
from grammars.models.model import Method, Model, Parameter, Placement
from grammars.models.operations import Role
from grammars.writing.names import Site
from runner.parent.jvm import Runaway
from runner.parent.session import Session
from runner.protocol.messages import (
    BLACKLISTED,
    Arguments,
    AssemblyRequest,
    Carved,
    CarvingRequest,
    Check,
    ClassInfo,
    Counting,
    Drafts,
    Probe,
    Verdict,
)
from runner.protocol.suites import SuiteTest

_CHECKS_AT_ONCE = 1000
_MOST_RUNAWAY_SCENARIOS = 5


@dataclass(frozen=True)
class RemoteClass:
    session: Session
    info: ClassInfo
    blacklisted: frozenset[str] = frozenset()
    classes_in: Callable[[str], frozenset[str]] = lambda _: frozenset()
    """The classes of a package, compiled or not."""
    runaways: dict[str, str] = field(default_factory=dict)
    """The methods that have run away, each with what it did. Copies of this object share them."""

    @classmethod
    def load(cls, session: Session, class_name: str) -> "RemoteClass":
        try:
            return cls(
                session, session.jvm.run("runner.child.jobs.description:describe", class_name, {})
            )
        except Runaway as runaway:
            raise _unusable(runaway) from None
        except EsgError as error:
            raise EsgError(" ".join([str(error), *session.warnings])) from None

    @property
    def name(self) -> str:
        return self.info.name

    @property
    def banned(self) -> dict[str, str]:
        """The methods that are not called, each with the cause."""
        return dict.fromkeys(self.blacklisted, BLACKLISTED) | self.runaways

    @property
    def warnings(self) -> list[str]:
        return [
            f"{name} {cause}, so it was left out." for name, cause in self.runaways.copy().items()
        ]

    def site(self, package: str) -> Site:
        """For code about the class that stands in `package`."""
        return Site(self.name, package, self.classes_in(package))

    def allowing(self, signature: str) -> "RemoteClass":
        return replace(self, blacklisted=self.blacklisted - {signature})

    def run(self, job: str, *arguments: object, **options: Any) -> Any:
        """Run a job whose last parameter is the banned methods; again, if one more runs away."""
        while True:
            banned = self.banned
            try:
                return self.session.jvm.run(job, *arguments, banned, **options)
            except Runaway as runaway:
                self._ban(runaway, banned)

    def probe(self, progress: Callable[[int, int], None] | None = None) -> tuple[Model, Probe]:
        on_news = (lambda news: progress(*news)) if progress else None
        try:
            probe: Probe = self.run("runner.child.jobs.probe.job:probe", self.name, on_news=on_news)
        except EsgError as error:  # What has run away may be why.
            kind = EsgError if self.runaways else type(error)
            raise kind(" ".join([str(error), *self.warnings])) from None
        try:
            model = define(probe.table, shipped_model)
        except DefinitionError as error:
            raise EsgError(f"{self.name} cannot be modelled: {error}. Write a --model.") from None
        jdk_types = {name for name in self.info.supertypes if shipped_model(name)}
        measured = replace(
            model,
            is_measured=True,
            supertypes=model.supertypes | jdk_types,
            placement=Placement(self.info.package),
        )
        return self.with_arguments(measured), probe

    def with_arguments(self, model: Model) -> Model:
        """`model`, able to write the callbacks and other containers that its methods take."""
        found: Arguments = self.run("runner.child.jobs.description:arguments", self.name)
        classes = {name: define(table, shipped_model) for name, table in found.classes.items()}

        def buildable(_: Method, parameter: Parameter) -> Parameter:
            name = "" if parameter.type.dimensions else parameter.type.name
            if parameter.role is Role.OTHER and (name in classes or name in found.interfaces):
                role = Role.GROUP if name in classes else Role.CALLBACK
                return parameter._replace(role=role, takes_anything=True)
            return parameter

        return replace(
            model.with_parameters(buildable),
            placement=model.placement._replace(classes=self.classes_in(model.placement.package)),
            argument_classes=classes,
            interfaces=found.interfaces,
            samples={**found.samples, **model.samples},
        )

    def assemble(self, request: AssemblyRequest, wanted: int, seed: int) -> Drafts:
        job = "runner.child.jobs.generation.assembling:assemble"
        drafts: Drafts = self.run(job, self.name, request, wanted, seed)
        return drafts

    def carve(self, request: CarvingRequest, tests: Sequence[SuiteTest]) -> list[Carved]:
        job = "runner.child.jobs.generation.carving:carve"
        carved: list[Carved] = self.run(job, self.name, request, tests)
        return carved

    def verify(self, model: Model | None, checks: Sequence[Check]) -> list[Verdict]:
        """Without a `model`, the elements are counted as they were when it was assembled."""
        counting = model and Counting(_counter(model), model.assumed)
        verdicts: dict[int, Verdict] = {}
        runaways = 0
        while len(verdicts) < len(checks) and runaways < _MOST_RUNAWAY_SCENARIOS:
            left = [pair for pair in enumerate(checks) if pair[0] not in verdicts]
            banned = self.banned
            arguments = (self.name, counting, dict(left[:_CHECKS_AT_ONCE]), banned)
            try:
                job = "runner.child.jobs.verifier:verify"
                self.session.jvm.run(job, *arguments, on_news=lambda news: verdicts.update([news]))
            except Runaway as runaway:
                if runaway.label.startswith("#"):
                    number = int(runaway.label[1:].partition(" ")[0])
                    verdicts[number] = Verdict(f"it {runaway.cause}")
                    runaways += 1
                else:
                    self._ban(runaway, banned)
        given_up = Verdict(f"it was not run, after {runaways} others had to be killed")
        return [verdicts.get(number, given_up) for number in range(len(checks))]

    def _ban(self, runaway: Runaway, banned: dict[str, str]) -> None:
        if runaway.label in banned or not runaway.label.endswith(")"):
            raise _unusable(runaway) from None
        self.runaways[runaway.label] = runaway.cause


def _counter(model: Model) -> str | None:
    counters = (m for m in model.methods if m.gives and m.gives.text == "size")
    return next((m.signature for m in counters if m.leaves_elements and not m.parameters), None)


def _unusable(runaway: Runaway) -> EsgError:
    return EsgError(f"The class cannot be used: {runaway.label} {runaway.cause}.")
