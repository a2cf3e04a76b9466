"""Explore a class with probes in it, and write a test for each run that shows something new."""

from collections.abc import Callable
from typing import Any

from jpype import JClass

from grammars.errors import EsgError
from runner.child import channel
from runner.child.bridge.export import Unwritable
from runner.child.bridge.java import JavaList, Operation, Threw
from runner.child.bridge.loading import load_with_probes
from runner.child.bridge.members import tree_type
from runner.child.bridge.subject import Subject
from runner.child.jobs.testing.names import Namer
from runner.child.jobs.testing.snapshots import recording_of
from runner.child.jobs.testing.states import PLAINEST, plain_states
from runner.child.jobs.testing.trials import Trials, by_receiver
from runner.child.making.assembly import pools
from runner.child.making.survey.survey import NoObject, Survey
from runner.protocol.junit import TestSettings, Written
from runner.protocol.messages import NO_OBJECT
from runner.protocol.sequences import SURVEY_SECONDS

_Deadline, _TimeIsUp = JClass("esg.states.Deadline"), JClass("esg.states.Deadline$Passed")
_Explorer = JClass("esg.testing.Explorer")
_Selection, _Variations = JClass("esg.testing.Selection"), JClass("esg.testing.Variations")

_DRAWS, _DRAWS_TO_SCREEN = 120, 20
_ROUNDS, _MOST_IDLE_ROUNDS, _WORK_A_ROUND = 30, 4, 100_000
"""The effort is counted in calls, not in seconds, so that a seed always gives the same tests."""


def record(class_name: str, settings: TestSettings, banned: dict[str, str]) -> Written:
    """It tells its progress."""
    load_with_probes(class_name)
    deadline, written, done = _Deadline(settings.seconds), Written(), 0
    for is_static, part in by_receiver(Subject(class_name, frozenset(banned)), settings.targets):

        def tell(share: float, done: int = done, count: int = len(part)) -> None:
            channel.tell((done + share * count) / len(settings.targets))

        subject = Subject(class_name, frozenset(banned), is_static)
        written = written.plus(_record(subject, part, settings, banned, deadline, tell))
        done += len(part)
    return written


def _record(
    subject: Subject,
    signatures: list[str],
    settings: TestSettings,
    banned: dict[str, str],
    deadline: Any,
    tell: Callable[[float], None],
) -> Written:
    survey = _survey(subject, settings.seed % 2**63)
    if subject.java.isStatic:
        survey = None  # It has marked the costly parameters, but has no states.
    members = {str(member.signature): member for member in subject.java.members}
    creators = [members[one] for one in signatures if members[one].creates]
    pools.supply_arguments(subject, [one for one in creators if subject.java.mayCall(one)])
    # Unless it is asked for, what a later JDK has added would tie the whole class to that JDK.
    oldest = min(members[target].since() for target in settings.targets)
    reasons = {
        target: reason
        for target in signatures
        if (reason := _obstacle(subject, survey, members[target], banned, oldest))
    }
    targets = [members[target] for target in signatures if target not in reasons]

    trials = Trials(subject, survey, targets, settings.seed)
    states = trials.states(plain_states(survey) if survey else ())
    explorer = _Explorer(trials.player, trials.variations, states, trials.random, deadline)
    is_cut_short = not _explore(explorer, targets, tell)

    plainest = JavaList([state.recipe() for state in list(states)[:PLAINEST]])
    runs = _Selection.of(explorer.kept(), trials.player, plainest)
    tests, namer = [], Namer(subject, survey, trials.player)
    for run in sorted(runs, key=lambda run: (run.threw(), len(run.outcomes()), run.cost())):
        try:
            tests.append(recording_of(subject, run, namer.names(run)))
        except Unwritable:
            reasons[str(run.trial().call().operation())] = "no Java text stands for its arguments"
    for target in targets:
        reasons.setdefault(str(target.signature), _why_no_run(target, is_cut_short))
    return Written(tuple(tests), tuple(reasons.items()), is_cut_short)


def _survey(subject: Subject, seed: int) -> Survey | None:
    try:
        return Survey(subject, seed, _Deadline(SURVEY_SECONDS))
    except NoObject:
        return None
    except _TimeIsUp:
        raise EsgError(
            f"{subject.name} is too slow: building its states took more than "
            f"{SURVEY_SECONDS:.0f} s. Rule out its slow methods with --blacklist."
        ) from None
    except Threw as error:
        raise EsgError(
            f"The states of {subject.name} cannot be built again: calls that had returned threw "
            f"{error.getMessage()}. Rule out what changes a static field with --blacklist."
        ) from None


def _obstacle(
    subject: Subject, survey: Survey | None, target: Operation, banned: dict[str, str], oldest: int
) -> str:
    if cause := banned.get(str(target.signature)):
        return f"it {cause}"
    if target.since() > oldest:
        return f"only JDK {target.since()} and later have it; name it with -m"
    if not target.isCallable:
        return "a test could not name the type of one of its parameters"
    if (type := subject.arguments.obstacle(target)) is not None:
        return f"no argument of the type {tree_type(type).simple_name} can be built"
    if survey is None and _Variations.hasReceiver(target):
        return NO_OBJECT
    return ""


def _explore(explorer: Any, targets: list[Operation], tell: Callable[[float], None]) -> bool:
    """Whether it was done in time."""
    try:
        for target in targets:
            explorer.screen(target, _DRAWS_TO_SCREEN)
        for target in targets:
            explorer.tryOut(target, _DRAWS)
        idle = 0
        for done in range(_ROUNDS):
            tell((done + 1) / (_ROUNDS + 1))
            idle = 0 if explorer.vary(_WORK_A_ROUND) else idle + 1
            if idle == _MOST_IDLE_ROUNDS:
                break
    except _TimeIsUp:
        return False
    return True


def _why_no_run(target: Operation, is_cut_short: bool) -> str:
    if target.isRandom:
        return "it acts at random"
    if not target.isUsable():
        return "it blocks"
    return "time was up" if is_cut_short else "each call of it threw an Error, or took too long"
