"""Explore a class with probes in it, and write a test for each run that shows something new."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

from runner.child import channel
from runner.child.bridge.export import Unwritable
from runner.child.bridge.java import (
    Deadline,
    Instance,
    Members,
    Operation,
    Pool,
    Threw,
    TimeIsUp,
)
from runner.child.bridge.jdk import ABSTRACT, has_modifiers
from runner.child.bridge.loading import is_of_the_jdk, load_with_probes, unprobed_methods
from runner.child.bridge.subject import Subject
from runner.child.bridge.trials import (
    ContentsInspector,
    Explorer,
    Player,
    Repertoire,
    Screening,
    Selection,
)
from runner.child.jobs.testing.effort import Effort, effort_for
from runner.child.jobs.testing.inspectors import contents_inspector, properties_inspector
from runner.child.jobs.testing.names import Namer
from runner.child.jobs.testing.reasons import what_is_missing, why_no_run, why_not_tried
from runner.child.jobs.testing.repertoire import by_receiver, oldest_jdk, repertoire_of
from runner.child.jobs.testing.snapshots import recording_of
from runner.child.jobs.testing.states import plain_states
from runner.child.jobs.testing.suite import SuiteTrials
from runner.child.making import pools
from runner.child.making.counting import is_container
from runner.child.making.library import place_of
from runner.child.making.survey.survey import NoObject, Survey
from runner.child.making.ways import attach_pool
from runner.protocol.junit import CALLED_BY_OTHERS, TestSettings, Written
from runner.protocol.suites import Suite

_DRAWS_FOR_EFFECTS = 6
_JAVAS_OWN = ("java.lang.Object", "java.lang.Enum", "java.lang.Record", "java.lang.Throwable")
_MAIN = "main(String[])"
_GRACE, _LEAST_GRACE = 0.2, 2.0
"""The share of the limit for which found tests are still written when time is up; and seconds."""


def targets(class_name: str, are_named: bool, banned: dict[str, str]) -> tuple[str, ...]:
    """What the class offers to a test in its package, but for what it has from Java itself.

    What else it inherits from a library is tested only in a container, or if methods `are_named`.
    Nor is a `main` tested unasked.
    """
    load_with_probes(class_name, is_recording=True)
    subject = Subject(class_name, frozenset(banned))
    raw, members = subject.java_class, list(subject.java.members)
    is_abstract = has_modifiers(raw, ABSTRACT)
    left_out = ["values()", "valueOf(String)"] if raw.isEnum() else []
    left_out += [] if are_named else [_MAIN]
    own = [one for one in members if one.executable.getDeclaringClass().getName() not in _JAVAS_OWN]
    if not (are_named or is_of_the_jdk(raw) or is_container(subject.java.type)):
        own = [one for one in own if place_of(one.executable.getDeclaringClass()) == place_of(raw)]
    # Nobody is meant to make an object of a class that has only static members.
    has_objects = Members.fields(raw) or not all(one.isStatic() or _is_default(one) for one in own)
    has_constructors = not is_abstract and (has_objects or not any(one.isStatic() for one in own))
    return tuple(
        str(one.signature)
        for one in sorted(own, key=lambda one: (not one.creates, bool(one.isStatic())))
        if one.signature not in left_out and (has_constructors or not one.isConstructor())
    )


def _is_default(member: Operation) -> bool:
    return bool(member.isConstructor() and not member.arity())


def record(class_name: str, settings: TestSettings, banned: dict[str, str]) -> Written:
    """It tells its progress."""
    if not settings.targets:
        return Written()
    load_with_probes(class_name, is_recording=True, others=settings.others)
    deadline, written, left = Deadline(channel.seconds_left()), Written(), len(settings.targets)
    whole = Subject(class_name, frozenset(banned))
    may_hold = is_of_the_jdk(whole.java_class) or is_container(whole.java.type)
    groups = by_receiver(whole, settings.targets) if may_hold else [(True, list(settings.targets))]
    parts = [
        _Part(Subject(class_name, frozenset(banned)), signatures, settings, banned, not is_ordinary)
        for is_ordinary, signatures in groups
    ]
    suite = SuiteTrials(whole, settings.suite, deadline.share(0.3)) if settings.suite else None
    # Any of them may find a static field on which no test of the others may depend.
    for part in parts:
        part.prepare(deadline.share(0.5 * len(part.signatures) / left + 0.1), suite)
    for part in parts:
        done, count = len(settings.targets) - left, len(part.signatures)

        def tell(share: float, done: int = done, count: int = count) -> None:
            channel.tell((done + share * count) / len(settings.targets))

        written = written.plus(part.record(deadline.share(count / left), tell))
        left -= count
    notes = tuple(f"{name} is too long for its branches to be seen." for name in unprobed_methods())
    use = suite.use() if suite else None
    return written._replace(
        warnings=notes, suite_use=use, is_container=is_container(whole.java.type)
    )


class _Part:
    """Targets that are searched together. A container's static methods are a part of their own."""

    def __init__(
        self,
        subject: Subject,
        signatures: list[str],
        settings: TestSettings,
        banned: dict[str, str],
        may_hold: bool,
    ) -> None:
        self.subject, self.signatures = subject, signatures
        self._settings, self._banned, self._may_hold = settings, banned, may_hold
        self._oldest = oldest_jdk(subject, settings.targets)
        self._members = {str(member.signature): member for member in subject.java.members}
        self._is_cut_short = self._is_searched = False

    def prepare(self, deadline: Deadline, suite: SuiteTrials | None) -> None:
        subject = self.subject
        if not (self._may_hold and is_of_the_jdk(subject.java_class)):
            attach_pool(subject)
        named = (self._members[one] for one in self.signatures)
        self._targets = [one for one in named if not self._obstacle(one)]
        self._from_suite = suite.trials(subject, self._targets) if suite else []
        if suite:
            suite.offer(subject)
        found = self._repertoire_of_container(deadline.share(0.8)) if self._may_hold else None
        self._is_container = found is not None
        self._repertoire = found or self._repertoire_of_ordinary_class(deadline.share(0.5))
        self._screening = Screening(self._repertoire)
        with suppress(TimeIsUp):
            for member in subject.java.members:
                may_call = subject.java.mayCall(member) and member.signature != _MAIN
                if may_call and not self._obstacle(member):
                    self._screening.findEffects(member, _DRAWS_FOR_EFFECTS, deadline)

    def _repertoire_of_container(self, deadline: Deadline) -> Repertoire | None:
        """`None` if it has no objects, they cannot be built again, or they list nothing."""
        subject, seed = self.subject, self._settings.seed
        try:
            survey, inspector = _survey(subject, seed % 2**63, deadline)
        except (NoObject, Threw):
            return None
        self._is_cut_short = survey.is_cut_short
        if not inspector.isListing and not is_of_the_jdk(subject.java_class):
            return None
        pools.supply_arguments(subject, [one for one in self._targets if one.creates])
        player = Player(subject.java, inspector, False)
        return repertoire_of(
            subject, player, survey.fillers, self._targets, plain_states(survey), seed
        )

    def _repertoire_of_ordinary_class(self, deadline: Deadline) -> Repertoire:
        subject, type = self.subject, self.subject.java.type
        pool = subject.arguments.pool or attach_pool(subject)
        receivers = [Pool.recipeOf(one, type) for one in pool.objectsOf(type)]
        subject.arguments.siblings.addAll(receivers)
        inspector = properties_inspector(subject, receivers, deadline)
        is_whole = len({one.partition("(")[0] for one in self._settings.targets}) > 1
        player = Player(subject.java, inspector, is_whole)
        return repertoire_of(subject, player, [], self._targets, receivers, self._settings.seed)

    def record(self, deadline: Deadline, tell: Callable[[float], None]) -> Written:
        player = self._repertoire.player
        searching = deadline.share(0.7)
        explorer = Explorer(self._repertoire, searching)
        effort = effort_for(len(self._targets), self._is_container, self._settings.is_one_of_many)
        try:
            self._explore(explorer, effort, searching, tell)
        except TimeIsUp:
            self._is_cut_short = True
        runs = Selection.of(explorer, deadline.share(0.8))
        tests, namer, grace = [], Namer(), max(_LEAST_GRACE, _GRACE * self._settings.seconds)
        reasons = {str(target): str(reason) for target, reason in player.reasons.items()}
        for run in sorted(runs, key=lambda run: (run.threw(), len(run.outcomes()), run.cost())):
            if deadline.hasPassed() and channel.seconds_left() < -grace:
                self._is_cut_short, self._is_searched = True, False
                break
            try:
                test = recording_of(self.subject, run)
                tests.append(replace(test, names=namer.names(test, int(run.before().size()))))
            except Unwritable:
                target = str(run.trial().call().operation())
                reasons.setdefault(target, "no Java text stands for its arguments")
        set_ups = (set_up for run in runs if (set_up := run.trial().setUp()))
        for move in (move for set_up in set_ups for move in set_up.moves()):
            reasons[str(move.operation())] = CALLED_BY_OTHERS
        for target in self.signatures:
            member = self._members[target]
            reasons[target] = (
                self._suite_reason(member)
                or self._obstacle(member)
                or what_is_missing(member, self.subject, self._repertoire)
                or reasons.get(target)
                or why_no_run(member, self._is_searched)
            )
        return Written(tuple(tests), tuple(reasons.items()), self._is_cut_short)

    def _explore(
        self, explorer: Explorer, effort: Effort, deadline: Deadline, tell: Callable[[float], None]
    ) -> None:
        try:
            screening = deadline.share(0.3)
            for target in self._targets:
                self._screening.findChance(target, effort.draws_to_screen, screening)
        except TimeIsUp:  # The tests of what acts at random then fail when they are confirmed.
            self._is_cut_short = True
        suite = self._settings.suite or Suite()
        if self._settings.is_brief:
            self._repertoire.player.beBrief()
        for one in self._from_suite:
            if suite.only_new and one.asked is not None:
                explorer.known.add(one.trial, one.asked)
            one.is_used = bool(explorer.adopt(one.trial))
        if not suite.explores:
            self._is_searched = True
            return
        for count in effort.draws:
            for target in self._targets:
                explorer.tryOut(target, count)
        last_gain = 0
        for done in range(1, effort.rounds + 1):
            tell(done / (effort.rounds + 1))
            has_gained, self._is_searched = explorer.vary(effort.work), True
            if has_gained:
                last_gain = done
            elif done - last_gain >= effort.patience(last_gain):
                break

    def _obstacle(self, target: Operation) -> str:
        return why_not_tried(target, self.subject, self._banned, self._oldest)

    def _suite_reason(self, target: Operation) -> str:
        suite = self._settings.suite or Suite()
        checks = {one.asked is not None for one in self._from_suite if one.target is target}
        if suite.only_new and True in checks:
            return "the suite tests it, and nothing new was found"
        is_uncalled = not (suite.explores or checks or self._obstacle(target))
        return "the suite has no call of it that a test can repeat" if is_uncalled else ""


def _survey(subject: Subject, seed: int, deadline: Deadline) -> tuple[Survey, ContentsInspector]:
    """The steps that rely on each state being built again. After them, a trial may be refused."""
    Instance.isSurveyed = True
    try:
        survey = Survey(subject, seed, deadline)
        return survey, contents_inspector(subject, survey)
    finally:
        Instance.isSurveyed = False
