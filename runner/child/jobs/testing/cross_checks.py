"""Write a test for each direct equivalent: two equal objects, one for it and one for the target."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any

from jpype import JClass

from grammars.tree import Call, Expression, Name
from runner.child import channel
from runner.child.bridge.java import JavaList, JavaType, Operation
from runner.child.bridge.loading import load_with_probes
from runner.child.bridge.members import tree_type
from runner.child.bridge.printing import Unprintable
from runner.child.bridge.subject import Subject
from runner.child.jobs.equivalents.bodies import kind_of
from runner.child.jobs.equivalents.search import direct_bodies, survey_of
from runner.child.jobs.testing.assertions import Assertions
from runner.child.jobs.testing.bodies import BodyWriter
from runner.child.jobs.testing.code import TestPrinter, stem_of
from runner.child.jobs.testing.loops import side_by_side
from runner.child.jobs.testing.names import names_of_cross_check
from runner.child.jobs.testing.states import mixed, plain_states
from runner.child.jobs.testing.trials import Trials, by_receiver
from runner.child.jobs.testing.writing import observation, thrown_by, watched
from runner.child.making.survey.survey import Survey
from runner.protocol.junit import TestCase, TestSettings, Written, is_assertion
from runner.protocol.sequences import SearchSettings

_Deadline, _Examples = JClass("esg.states.Deadline"), JClass("esg.testing.Examples")
_Budget = JClass("esg.testing.Budget")
_SIZES = (5, 8)
"""Of the scenarios that the search starts from, as for `esg equivalents`."""


def cross_check(class_name: str, settings: TestSettings, banned: dict[str, str]) -> Written:
    """It tells its progress."""
    load_with_probes(class_name)
    search = SearchSettings(settings.seed, _SIZES, True, settings.max_calls, settings.seconds)
    deadline, budget, done = _Deadline(settings.seconds), _Budget(), 0
    tests: list[TestCase] = []
    whole = Subject(class_name, frozenset(banned))
    oldest = min(m.since() for m in whole.java.members if str(m.signature) in settings.targets)
    for is_static, part in by_receiver(whole, settings.targets):
        if (survey := survey_of(class_name, frozenset(banned), is_static, search)) is None:
            continue
        methods = {str(one.signature): one for one in survey.subject.java.methods}
        targets = [
            methods[one] for one in part if one in methods and methods[one].since() <= oldest
        ]
        checker = _Checker(survey, targets, settings)
        for target in targets:
            if deadline.hasPassed():
                break
            share = budget.next(len(settings.targets) - done, deadline)
            bodies = direct_bodies(class_name, survey, str(target.signature), search, share)
            tests += checker.tests(target, bodies)
            done += 1
            channel.tell(done / len(settings.targets))
    return Written(tuple(tests), is_cut_short=bool(deadline.hasPassed()))


class _Checker:
    def __init__(self, survey: Survey, targets: list[Operation], settings: TestSettings) -> None:
        self._subject, self._junit = survey.subject, settings.junit
        of_objects = None if survey.subject.java.isStatic else survey
        self._trials = Trials(survey.subject, of_objects, targets, settings.seed)
        first = [mixed(survey, 5)] if survey.fillers else []
        recipes = [*first, *plain_states(survey)] if of_objects else []
        states = self._trials.states(recipes)
        # An empty object hides most differences.
        states = (
            sorted(states, key=lambda state: not self._is_telling(state)) if recipes else states
        )
        self._states = JavaList(list(states))
        self._synonyms: set[frozenset[Operation]] = set()

    def _is_telling(self, state: Any) -> bool:
        return not 0 <= self._trials.player.before(state.recipe()).size() < 3

    def tests(self, target: Operation, bodies: Sequence[Any]) -> Iterator[TestCase]:
        bodies = [body for body in bodies if self._is_new(target, body)]
        trials = self._trials
        runs = (
            _Examples.of(target, self._states, trials.variations, trials.player) if bodies else []
        )
        for body in bodies if runs else ():
            with suppress(Unprintable):
                yield _Writer(self._subject, list(runs), self._junit).test(body)

    def _is_new(self, target: Operation, body: Any) -> bool:
        """Of two methods that are each other's equivalent, one test says all."""
        [call, *others] = body.calls() or [None]
        if call is None or others or any(kind_of(term) != "Slot" for term in call.arguments()):
            return True
        pair = frozenset([target, call.operation()])
        is_new = pair not in self._synonyms
        self._synonyms.add(pair)
        return is_new


class _Writer:
    """`runs` are calls of the target after one set-up. They are made in a row."""

    def __init__(self, subject: Subject, runs: list[Any], junit: int) -> None:
        self._subject, self._runs, self._printer = subject, runs, TestPrinter(subject)
        self._receiver = self._twin = Name("")
        statements = self._printer.statements
        if (set_up := runs[0].trial().setUp()) is not None:
            self._receiver = self._printer.build(set_up, stem_of(tree_type(subject.java.type)))
            first = len(statements)
            self._twin = self._printer.build(set_up, "twin")
            statements[:] = side_by_side(statements[:first], statements[first:])
        self._assertions = Assertions(self._printer, self._receiver, junit)

    def test(self, body: Any) -> TestCase:
        for run in self._runs:
            self._add_call(run, body)
        statements = self._printer.statements
        steps = len(statements)
        for look in self._runs[-1].looks():
            if look.on() < 0:
                self._add_look(look)
        target = self._runs[0].trial().call().operation()
        # The states agree by themselves, unless the calls change them.
        telling = statements if self._runs[-1].changes() else statements[:steps]
        if not any(map(is_assertion, telling)):
            raise Unprintable
        return TestCase(
            str(target.signature),
            names_of_cross_check(target, body),
            tuple(statements),
            len(statements) - steps,
            thrown_by(self._printer.operations),
            is_cross_check=True,
        )

    def _add_call(self, run: Any, body: Any) -> None:
        move, outcome, printer = run.trial().call(), run.outcomes()[0], self._printer
        arguments, own = printer.arguments(move, self._receiver, watched(outcome))
        values, others = printer.values(move, self._receiver, watched(outcome))
        actual = printer.invocation(self._receiver, move, arguments)
        expected = BodyWriter(body, printer, self._twin, move, values).result()
        if expected is None:
            printer.add(actual)
        else:
            self._add_results(run, expected, body.returns().type(), actual)
        for at, variable in own.items():
            type, shown = printer.type_of_watched(move, at), outcome.arguments()[at]
            printer.add(self._assertions.agreement(others[at], variable, type, shown))

    def _add_results(
        self, run: Any, expected: Expression, given: JavaType, actual: Expression
    ) -> None:
        type, shown = run.trial().call().operation().result, run.outcomes()[0].result()
        if shown is None:  # An object of the class, which its first observer shows.
            [look, *_] = (look for look in run.looks() if look.on() == 0)
            expected, given = observation(expected, given, look.observer())
            (actual, type), shown = observation(actual, type, look.observer()), look.shown()
        agreement = self._assertions.agreement(expected, actual, type, shown, given)
        if agreement is not None:
            self._printer.add(agreement)
            return
        for call in (expected, actual):
            self._printer.add(call if isinstance(call, Call) else None)

    def _add_look(self, look: Any) -> None:
        self._printer.operations.append(look.observer().operation())
        expected, _ = observation(self._twin, self._subject.java.type, look.observer())
        actual, type = observation(self._receiver, self._subject.java.type, look.observer())
        self._printer.add(self._assertions.agreement(expected, actual, type, look.shown()))
