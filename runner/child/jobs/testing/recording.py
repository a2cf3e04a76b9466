"""Explore a class with probes in it, and write a test for each run that shows something new."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace

from grammars.errors import EsgError
from runner.child import channel
from runner.child.bridge.export import Unwritable
from runner.child.bridge.java import Deadline, Operation, Quantity, Threw, TimeIsUp
from runner.child.bridge.jdk import ABSTRACT, JavaList, has_modifiers
from runner.child.bridge.loading import is_of_the_jdk, load_with_probes, unprobed_methods
from runner.child.bridge.members import tree_type
from runner.child.bridge.subject import Subject
from runner.child.bridge.trials import Explorer, Selection, Variations
from runner.child.jobs.testing.case_names import CaseNamer
from runner.child.jobs.testing.names import Namer
from runner.child.jobs.testing.snapshots import recording_of
from runner.child.jobs.testing.states import PLAINEST, plain_states
from runner.child.jobs.testing.trials import Trials, by_receiver
from runner.child.making import pools
from runner.child.making.counting import is_container
from runner.child.making.survey.survey import NoObject, Survey
from runner.child.making.ways import attach_pool
from runner.protocol.junit import TestSettings, Written
from runner.protocol.messages import NO_OBJECT

_DRAWS, _FEWEST_DRAWS, _MOST_DRAWS_IN_ALL = 120, 8, 24_000
_DRAWS_TO_SCREEN, _DRAWS_FOR_SETTINGS = 20, 6
_JAVAS_OWN = ("java.lang.Object", "java.lang.Enum", "java.lang.Record", "java.lang.Throwable")
_PATIENCE, _FIRST_PATIENCE_WITH_VALUES = 4, 2
"""The rounds with nothing new that end the search. A parser's input is found only step by step, so
there each round with something new earns one more."""
_GRACE = 0.5
"""How long after the time is up the tests that were found are still written."""
_ROUNDS, _ROUNDS_WITH_VALUES, _WORK_A_ROUND = 30, 60, 100_000
"""The effort is counted in calls, not in seconds, so that a seed always gives the same tests."""


def targets(class_name: str, banned: dict[str, str]) -> tuple[str, ...]:
    """What the class offers to a test in its package, but for what it has from Java itself."""
    load_with_probes(class_name, is_recording=True)
    subject = Subject(class_name, frozenset(banned))
    raw, members = subject.java_class, list(subject.java.members)
    is_abstract = has_modifiers(raw, ABSTRACT)
    implicit = ("values()", "valueOf(String)") if raw.isEnum() else ()
    members.sort(key=lambda one: (not one.creates, bool(one.isStatic())))
    return tuple(
        str(one.signature)
        for one in members
        if one.executable.getDeclaringClass().getName() not in _JAVAS_OWN
        and one.signature not in implicit
        and not (is_abstract and one.isConstructor())
    )


def record(class_name: str, settings: TestSettings, banned: dict[str, str]) -> Written:
    """It tells its progress."""
    load_with_probes(class_name, is_recording=True)
    deadline, written, left = Deadline(channel.seconds_left()), Written(), len(settings.targets)
    parts = [
        _Part(Subject(class_name, frozenset(banned), is_static), signatures, settings, banned)
        for is_static, signatures in by_receiver(
            Subject(class_name, frozenset(banned)), settings.targets
        )
    ]
    # Any of them may find a static field on which no test of the others may depend.
    for part in parts:
        part.prepare(deadline.share(0.5 * len(part.signatures) / left + 0.1))
    for part in parts:
        done, count = len(settings.targets) - left, len(part.signatures)

        def tell(share: float, done: int = done, count: int = count) -> None:
            channel.tell((done + share * count) / len(settings.targets))

        written = written.plus(part.record(deadline.share(count / left), tell))
        left -= count
    notes = tuple(f"{name} is too long for its branches to be seen." for name in unprobed_methods())
    return written._replace(warnings=notes)


class _Part:
    """The targets that have a receiver or make one; or else the other static ones."""

    def __init__(
        self,
        subject: Subject,
        signatures: list[str],
        settings: TestSettings,
        banned: dict[str, str],
    ) -> None:
        self.subject, self.signatures = subject, signatures
        self._settings, self._banned = settings, banned

    def prepare(self, deadline: Deadline) -> None:
        subject, settings = self.subject, self._settings
        if not is_of_the_jdk(subject.java_class):
            attach_pool(subject)
        survey = _survey(subject, settings.seed % 2**63, deadline.share(0.8))
        self._is_cut_short = bool(survey and survey.is_cut_short)
        # A survey of static methods has marked the costly parameters, but has no states.
        self._survey = survey = None if subject.java.isStatic else survey
        members = {str(member.signature): member for member in subject.java.members}
        creators = [members[one] for one in self.signatures if members[one].creates]
        pools.supply_arguments(subject, [one for one in creators if subject.java.mayCall(one)])
        # Unless it is asked for, what a later JDK has added would tie the whole class to that JDK.
        oldest = min(members[target].since() for target in settings.targets)
        self._reasons = {
            target: reason
            for target in self.signatures
            if (reason := self._obstacle(members[target], oldest))
        }
        self._targets = [members[one] for one in self.signatures if one not in self._reasons]
        self._trials = Trials(subject, survey, self._targets, settings.seed)
        self._states = self._trials.states(plain_states(survey) if survey else ())
        explorer = self._explorer(deadline)
        with suppress(TimeIsUp):
            for member in (*subject.java.creators, *subject.java.methods):
                if not self._obstacle(member, oldest):
                    explorer.findSettings(member, _DRAWS_FOR_SETTINGS)

    def record(self, deadline: Deadline, tell: Callable[[float], None]) -> Written:
        explorer, player = self._explorer(deadline.share(0.6)), self._trials.player
        is_ordinary = player.looks.properties is not None
        is_cut_short = (
            not _explore(explorer, self._targets, is_ordinary, tell) or self._is_cut_short
        )
        plainest = JavaList([state.recipe() for state in list(self._states)[:PLAINEST]])
        runs = Selection.of(explorer.kept(), player, plainest, deadline.share(0.5))
        tests, namer, case_namer = [], Namer(self.subject, self._survey, player), CaseNamer()
        reasons = {str(target): str(reason) for target, reason in player.reasons.items()}
        for run in sorted(runs, key=lambda run: (run.threw(), len(run.outcomes()), run.cost())):
            if deadline.hasPassed() and channel.seconds_left() < -_GRACE:
                is_cut_short = True
                break
            try:
                test = recording_of(self.subject, run)
                names = case_namer.names(test) if is_ordinary else namer.names(run)
                tests.append(replace(test, names=names))
            except Unwritable:
                target = str(run.trial().call().operation())
                reasons.setdefault(target, "no Java text stands for its arguments")
        for target in self._targets:
            reasons.setdefault(str(target.signature), _why_no_run(target, is_cut_short))
        return Written(tuple(tests), tuple((reasons | self._reasons).items()), is_cut_short)

    def _explorer(self, deadline: Deadline) -> Explorer:
        trials = self._trials
        return Explorer(trials.player, trials.variations, self._states, trials.random, deadline)

    def _obstacle(self, target: Operation, oldest: int) -> str:
        if cause := self._banned.get(str(target.signature)):
            return f"it {cause}"
        if target.since() > oldest:
            return f"only JDK {target.since()} and later have it; name it with -m"
        if target.signature == "hashCode()" and not is_container(self.subject.java.type):
            return "its value is no promise"
        if not target.isCallable:
            return "a parameter's type is private, or a variable with a bound"
        if (type := self.subject.arguments.obstacle(target)) is not None:
            return f"no argument of the type {tree_type(type).simple_name} can be built"
        if self._survey is None and Variations.hasReceiver(target):
            crossings = (one.obstacle for one in self.subject.java.creators if one.obstacle)
            return next((f"making its object {crossing}" for crossing in crossings), NO_OBJECT)
        return ""


def _survey(subject: Subject, seed: int, deadline: Deadline, tries: int = 4) -> Survey | None:
    try:
        with _small_settings(subject):
            return Survey(subject, seed, deadline)
    except NoObject:
        return None
    except Threw as error:
        if error.isTooCostly() and tries > 1:  # A number in a state has since been found costly.
            return _survey(subject, seed, deadline, tries - 1)
        raise EsgError(
            f"The states of {subject.name} cannot be built again: calls that had returned threw "
            f"{error.getMessage()}. Rule out what acts at random with --blacklist."
        ) from None


@contextmanager
def _small_settings(subject: Subject) -> Iterator[None]:
    """An ordinary object starts with no extreme width or scale, which would slow every call."""
    is_ordinary = subject.arguments.pool is not None and not is_container(subject.java.type)
    places = [
        (method, at)
        for method in subject.java.methods
        for at, type in enumerate(method.parameters)
        if is_ordinary and type.isWholeNumber() and method.quantities[at] is None
    ]
    for method, at in places:
        method.quantities[at] = Quantity.COUNT
    try:
        yield
    finally:
        for method, at in places:
            if method.quantities[at] == Quantity.COUNT:
                method.quantities[at] = None


def _explore(
    explorer: Explorer, targets: list[Operation], is_ordinary: bool, tell: Callable[[float], None]
) -> bool:
    """Whether it was done in time. In a huge class, each target gets a few trials first."""
    share = _MOST_DRAWS_IN_ALL // (len(targets) or 1)
    draws = max(_FEWEST_DRAWS, min(_DRAWS, share))
    try:
        for target in targets:
            explorer.screen(target, draws * _DRAWS_TO_SCREEN // _DRAWS)
        for count in (_FEWEST_DRAWS // 2, draws) if is_ordinary else (draws,):
            for target in targets:
                explorer.tryOut(target, count)
        idle, rounds = 0, _ROUNDS_WITH_VALUES if is_ordinary else _ROUNDS
        patience = _FIRST_PATIENCE_WITH_VALUES if is_ordinary else _PATIENCE
        for done in range(rounds):
            tell((done + 1) / (rounds + 1))
            idle = 0 if explorer.vary(_WORK_A_ROUND) else idle + 1
            if is_ordinary and not idle:
                patience = min(patience + 1, 2 * _PATIENCE)
            if idle == patience:
                break
    except TimeIsUp:
        return False
    return True


def _why_no_run(target: Operation, is_cut_short: bool) -> str:
    if target.obstacle is not None:
        return f"it {target.obstacle}"
    if target.isRandom:
        return "it gives another result each time"
    if target.isSlow():
        return "it is too slow"
    if not target.isUsable():
        return "it blocks, or does not end"
    return "time was up" if is_cut_short else "it shows nothing that a test can assert"
