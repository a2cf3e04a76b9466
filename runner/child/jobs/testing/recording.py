"""Explore a class with probes in it, and write a test for each run that shows something new."""

from collections.abc import Callable
from contextlib import suppress

from grammars.errors import EsgError
from runner.child import channel
from runner.child.bridge.export import Unwritable
from runner.child.bridge.java import Deadline, Operation, Threw, TimeIsUp
from runner.child.bridge.jdk import JavaList
from runner.child.bridge.loading import load_with_probes, unprobed_methods
from runner.child.bridge.members import tree_type
from runner.child.bridge.subject import Subject
from runner.child.bridge.trials import Explorer, Selection, Variations
from runner.child.jobs.testing.names import Namer
from runner.child.jobs.testing.snapshots import recording_of
from runner.child.jobs.testing.states import PLAINEST, plain_states
from runner.child.jobs.testing.trials import Trials, by_receiver
from runner.child.making.assembly import pools
from runner.child.making.survey.survey import NoObject, Survey
from runner.protocol.junit import TestSettings, Written
from runner.protocol.messages import NO_OBJECT

_DRAWS, _FEWEST_DRAWS, _MOST_DRAWS_IN_ALL = 120, 8, 24_000
_DRAWS_TO_SCREEN, _DRAWS_FOR_SETTINGS = 20, 6
_GRACE = 0.5
"""How long after the time is up the tests that were found are still written."""
_ROUNDS, _MOST_IDLE_ROUNDS, _WORK_A_ROUND = 30, 4, 100_000
"""The effort is counted in calls, not in seconds, so that a seed always gives the same tests."""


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
        is_cut_short = not _explore(explorer, self._targets, tell) or self._is_cut_short
        plainest = JavaList([state.recipe() for state in list(self._states)[:PLAINEST]])
        runs = Selection.of(explorer.kept(), player, plainest, deadline.share(0.5))
        tests, namer = [], Namer(self.subject, self._survey, player)
        reasons = {str(target): str(reason) for target, reason in player.reasons.items()}
        for run in sorted(runs, key=lambda run: (run.threw(), len(run.outcomes()), run.cost())):
            if deadline.hasPassed() and channel.seconds_left() < -_GRACE:
                is_cut_short = True
                break
            try:
                tests.append(recording_of(self.subject, run, namer.names(run)))
            except Unwritable:
                target = str(run.trial().call().operation())
                reasons.setdefault(target, "no Java text stands for its arguments")
        for test in tests:
            reasons.setdefault(test.target, "it shows nothing that a test can assert")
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
        if not target.isCallable:
            return "a test could not name the type of one of its parameters"
        if (type := self.subject.arguments.obstacle(target)) is not None:
            return f"no argument of the type {tree_type(type).simple_name} can be built"
        if self._survey is None and Variations.hasReceiver(target):
            crossings = (one.obstacle for one in self.subject.java.creators if one.obstacle)
            return next((f"making its object {crossing}" for crossing in crossings), NO_OBJECT)
        return ""


def _survey(subject: Subject, seed: int, deadline: Deadline) -> Survey | None:
    try:
        return Survey(subject, seed, deadline)
    except NoObject:
        return None
    except Threw as error:
        raise EsgError(
            f"The states of {subject.name} cannot be built again: calls that had returned threw "
            f"{error.getMessage()}. Rule out what acts at random with --blacklist."
        ) from None


def _explore(explorer: Explorer, targets: list[Operation], tell: Callable[[float], None]) -> bool:
    """Whether it was done in time. In a huge class, each target gets a few trials first."""
    share = _MOST_DRAWS_IN_ALL // (len(targets) or 1)
    draws = max(_FEWEST_DRAWS, min(_DRAWS, share))
    try:
        for target in targets:
            explorer.screen(target, draws * _DRAWS_TO_SCREEN // _DRAWS)
        for target in targets:
            explorer.tryOut(target, draws)
        idle = 0
        for done in range(_ROUNDS):
            tell((done + 1) / (_ROUNDS + 1))
            idle = 0 if explorer.vary(_WORK_A_ROUND) else idle + 1
            if idle == _MOST_IDLE_ROUNDS:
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
    return "time was up" if is_cut_short else "each call of it threw an Error, or took too long"
