"""Record, for each direct equivalent, a few calls of its target that a test can hold it against."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from runner.child import channel
from runner.child.bridge.export import Exporter, Unwritable
from runner.child.bridge.java import Deadline, Operation, Pool, State
from runner.child.bridge.jdk import JavaList
from runner.child.bridge.loading import load_with_probes
from runner.child.bridge.searching import Body
from runner.child.bridge.subject import Subject
from runner.child.bridge.trials import Budget, Examples, Player
from runner.child.jobs.equivalents.search import searcher_for
from runner.child.jobs.testing.inspectors import contents_inspector
from runner.child.jobs.testing.names import names_of_cross_check
from runner.child.jobs.testing.repertoire import by_receiver, oldest_jdk, repertoire_of
from runner.child.jobs.testing.snapshots import recording_of
from runner.child.jobs.testing.states import mixed, plain_states
from runner.child.making.counting import is_container
from runner.child.making.survey.survey import Survey
from runner.protocol.equivalents import SearchSettings
from runner.protocol.junit import TestSettings, Written
from runner.protocol.recordings import CrossCheck

_SIZES = (5, 8)
"""Of the scenarios that the search starts from, as for `esg equivalents`."""


def cross_check(class_name: str, settings: TestSettings, banned: dict[str, str]) -> Written:
    """It tells its progress."""
    load_with_probes(class_name)
    search = SearchSettings(settings.seed, _SIZES, True, settings.max_calls, settings.seconds)
    deadline, budget, done = Deadline(channel.seconds_left()), Budget(), 0
    tests: list[CrossCheck] = []
    whole = Subject(class_name, frozenset(banned))
    oldest = oldest_jdk(whole, settings.targets)
    for is_static, part in by_receiver(whole, settings.targets):
        searcher = searcher_for(class_name, frozenset(banned), is_static, search)
        if isinstance(searcher, str):
            continue
        survey = searcher.survey
        methods = {str(one.signature): one for one in survey.subject.java.methods}
        targets = [
            methods[one] for one in part if one in methods and methods[one].since() <= oldest
        ]
        checker = _Checker(survey, targets, settings)
        for target in targets:
            if deadline.hasPassed():
                break
            share = budget.next(len(settings.targets) - done, deadline)
            bodies = searcher.direct_bodies(str(target.signature), share)
            tests += checker.tests(target, bodies)
            done += 1
            channel.tell(done / len(settings.targets))
    return Written(tuple(tests), is_cut_short=bool(deadline.hasPassed()))


class _Checker:
    def __init__(self, survey: Survey, targets: list[Operation], settings: TestSettings) -> None:
        self._subject = survey.subject
        of_objects = None if survey.subject.java.isStatic else survey
        first = [mixed(survey, 5)] if survey.fillers else []
        recipes = [*first, *plain_states(survey)] if of_objects else []
        player = Player(survey.subject.java, contents_inspector(survey.subject, of_objects), False)
        self._repertoire = repertoire_of(
            survey.subject, player, survey.fillers, targets, recipes, settings.seed
        )
        # An empty object hides most differences.
        states = sorted(self._repertoire.states, key=lambda state: not self._is_telling(state))
        self._states = JavaList(states or [Pool.NO_STATE])
        self._synonyms: set[frozenset[Operation]] = set()

    def _is_telling(self, state: State) -> bool:
        return not 0 <= self._repertoire.player.before(state.recipe()).size() < 3

    def tests(self, target: Operation, bodies: Sequence[Body]) -> Iterator[CrossCheck]:
        bodies = [body for body in bodies if self._is_new(target, body)]
        if not is_container(self._subject.java.type):  # A sign alone has a dozen equivalents.
            bodies = bodies[:1]
        runs = Examples.of(target, self._states, self._repertoire) if bodies else []
        with suppress(Unwritable):
            examples = tuple(recording_of(self._subject, run) for run in runs)
            for body in bodies if examples else ():
                equivalent = Exporter().equivalent(body)
                yield CrossCheck(
                    names_of_cross_check(examples[0], equivalent), equivalent, examples
                )

    def _is_new(self, target: Operation, body: Body) -> bool:
        """Of two methods that are each other's equivalent, one test says all."""
        call, others = next(iter(body.calls()), None), list(body.calls())[1:]
        if call is None:
            return body.returns() is None  # A result without a call is one that a test records.
        if others or not all(term.isSlot() for term in call.arguments()):
            return True
        pair = frozenset([target, call.operation()])
        is_new = pair not in self._synonyms
        self._synonyms.add(pair)
        return is_new
