"""The steps of a survey, which all targets of a class share."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import product
from typing import TypeVar, cast

from grammars.models.words import ADDS, words
from runner.child.bridge.java import (
    Deadline,
    Filler,
    Growth,
    Instance,
    Move,
    Numbers,
    ObjectGraph,
    Observers,
    Operation,
    Recipe,
    State,
    Threw,
    TimeIsUp,
)
from runner.child.bridge.jdk import JavaList, JavaRandom
from runner.child.bridge.searching import Effects, Findings, FurtherCalls
from runner.child.bridge.subject import SELF, Subject
from runner.child.bridge.values import boxed
from runner.child.making import fillers, pools, starts
from runner.child.making.counting import is_container
from runner.child.making.filling import fillings_for
from runner.child.making.recipes import NO_RECEIVER
from runner.child.making.survey import randomness
from runner.child.making.survey.hard_states import HardStates, pick
from runner.child.making.survey.quantities import Quantities

_Item = TypeVar("_Item")
_SHARE_OF_A_STEP = 0.5
_SAMPLE_SIZES, _SMALL = (0, 1, 3, 6, 9), 20
_DRAWS, _DRAWS_ON_RESULT, _MOST_TWINS = 150, 60, 400


class NoObject(Exception):
    """Nothing makes an object of the class."""


class Survey:
    """It marks the operations of `subject`, which must therefore be its own.

    It raises `Threw` if a state cannot be built again. If time is up, it `is_cut_short`: it has
    fewer states, and takes a method that it has not seen for one that changes its object.
    """

    def __init__(self, subject: Subject, seed: int, deadline: Deadline) -> None:
        self.subject, self.arguments = subject, subject.arguments
        self.observers = Observers(subject.java)
        self._deadline, self._random, self.is_cut_short = deadline, JavaRandom(0), False

        plain = [NO_RECEIVER] if subject.java.isStatic else starts.varied(subject)
        self.fillers: list[Filler] = self._find_fillers(plain[0]) if plain else []
        assembled = [] if self.fillers or subject.java.isStatic else pools.receivers(subject)
        self.has_collaborators = not plain
        """Whether each object is made from others of its library."""
        if assembled and not plain:
            self.fillers = self._find_fillers(assembled[0])
        if not (plain := [*plain, *assembled]):
            raise NoObject
        for filler in self.fillers[:1]:
            self.arguments.stored.addAll(fillers.stored_types(filler))
        self._samples = [self._sample(plain, size) for size in _SAMPLE_SIZES]
        self._add_siblings(self._samples)
        # Now also from other objects of the class.
        self.starts = list(dict.fromkeys([*starts.varied(subject), *assembled])) or plain
        pools.supply_arguments(subject, self._in_time(subject.java.methods))

        self._find_observers()
        self._quantities = Quantities(subject, list(self.observers.all), self._samples)
        self._mark_quantities()
        self.further = FurtherCalls(
            subject.java, self.arguments, self.observers, JavaList(self.fillers)
        )
        self._effects = Effects(
            self.arguments, self.observers, self.further, self._random, deadline
        )

        self.hard = HardStates(subject, self.observers, self.starts, self.fillers, deadline)
        try:
            self._add_hard_states(seed)
        except TimeIsUp:
            self.is_cut_short = True
        self.states = self.hard.smallest_first() or self._samples
        self._small = _small(self.states)
        self._add_siblings([state for state in self._small if self._random.nextInt(12) == 0])
        try:
            self._mark_mutators()
            for method in subject.java.usableMethods():
                self._examine_result(method)
        except TimeIsUp:
            self.is_cut_short = True

    def _in_time(self, items: Iterable[_Item]) -> Iterator[_Item]:
        """As many as a step gets through in its share of the time that is left."""
        deadline = self._deadline.share(_SHARE_OF_A_STEP)
        for item in items:
            if deadline.hasPassed():
                self.is_cut_short = True
                return
            yield item

    def _find_fillers(self, start: Recipe) -> list[Filler]:
        return fillers.find(self.subject, start, self._in_time(self.subject.methods.values()))

    def _add_siblings(self, states: Sequence[State]) -> None:
        if not self.subject.java.isStatic:
            self.arguments.siblings.addAll([state.recipe() for state in states])

    def _sample(self, plain: Sequence[Recipe], size: int) -> State:
        """An object with small values, whose one landmark is its size."""
        growth = Growth(plain[0 if self.fillers else (len(plain) - 1) * size // _SAMPLE_SIZES[-1]])
        numbers = Numbers.inTurn([(size + 12 * step) % 31 for step in range(1, 32)])
        for filler in self.fillers[:1]:
            growth.fill(filler, size, self.arguments, numbers, self._random)
        return State(growth.recipe(), JavaList([cast(int, boxed(size))]))

    def _find_observers(self) -> None:
        # A skip list is random inside, but not in what it shows.
        first = self.fillers[:1]
        is_repeatable = all(fillers.is_repeatable(self.subject, f, self.starts[0]) for f in first)
        inside = ObjectGraph.fingerprint if is_repeatable else lambda _: 0
        methods = self.subject.java.methods
        randomness.mark(self.subject, self._in_time(methods), self._samples, inside)
        deadline = self._deadline.share(_SHARE_OF_A_STEP)
        self.observers.find(JavaList([sample.recipe() for sample in self._samples]), deadline)
        self.is_cut_short |= bool(deadline.hasPassed())
        if not is_repeatable:
            randomness.mark(
                self.subject, self._in_time(methods), self._samples, self.observers.look
            )

    def _mark_quantities(self) -> None:
        for method in self._in_time(self.subject.java.methods):
            self._quantities.mark_parameters(method)
        for method in self._in_time(self.subject.java.methods):
            self._quantities.mark_heavy(method)
        self.observers.review(self._samples[-1].recipe())
        usable = (filler for filler in self.fillers if filler.operation().isUsable())
        self.fillers = sorted(usable, key=lambda filler: filler.operation().hasQuantity())

    def _add_hard_states(self, seed: int) -> None:
        hard = self.hard
        hard.add_filled()
        small = _small(hard.smallest_first())
        writers: JavaList[Operation] = JavaList()
        for method in self.subject.java.usableMethods():
            # An observer may fill a cache.
            if method not in self.observers.all and self._effects.writes(
                method, writers, small, _DRAWS
            ):
                method.writes = True
                writers.add(method)
        hard.add_configured(list(writers))
        hard.add_churned(list(writers))
        hard.add_walked(list(writers), 0)
        hard.add_walked(list(writers), ~seed)

    def _mark_mutators(self) -> None:
        changes, full = self._effects.changes, JavaList(self.hard.full)
        methods = self.subject.java.usableMethods()
        for method in methods:
            method.mutates = method not in self.observers.all  # Should time be up.
        self._deadline.check()
        self.observers.narrow(self._small)
        for method in methods:
            method.mutates = changes(None, method, self._small, _DRAWS)
            if method.writes and full and not method.mutates:
                method.mutates = changes(None, method, full, _DRAWS_ON_RESULT)
        for method in self.subject.java.methods:
            # It costs too much to find out what a method that blocks does otherwise.
            method.mutates = method.mutates or not method.isUsable()
        self.observers.review(self._samples[-1].recipe())

    def _examine_result(self, producer: Operation) -> None:
        self._deadline.check()
        methods = self.subject.java.methodsOf(producer.result)
        if not methods or self._gives_receiver(producer):
            return
        producer.onResult = methods
        for method in methods:
            self._quantities.mark_parameters(method, producer)
            self._quantities.mark_heavy(method, producer)
            if not producer.mutates:
                method.mutates = self._effects.changes(
                    producer, method, self._small, _DRAWS_ON_RESULT
                )

    def _gives_receiver(self, method: Operation) -> bool:
        if method.result.raw().isAssignableFrom(self.subject.java_class):
            for _ in range(_DRAWS_ON_RESULT):
                state = pick(self._small, self._random)
                instance, move = Instance(state.recipe()), self._aimed(method, state)
                with suppress(Threw):
                    return self.subject.ask(instance, move) == SELF
        return False

    @cached_property
    def lacks_elements(self) -> bool:
        """Whether the class is a container, and no way to fill it is known."""
        type = self.subject.java.type
        may_lack = not (self.fillers or self.subject.java.isStatic) and is_container(type)
        return may_lack and not any(fillings_for(self.subject).of(type))

    def untried_setter(self) -> Operation | None:
        """A method that may put something into an object, but that no state could be built with."""
        for method in self.subject.java.members:
            may_set = method.result.isVoid() or words(str(method.name()))[0] in ADDS
            if may_set and method.arity() and not (method.isStatic() or method.isOfObject()):
                is_usable = self.subject.java.mayCall(method) and method.isUsable()
                if not is_usable or method.obstacle or self.arguments.obstacle(method):
                    return method
        return None

    def findings(self) -> Findings:
        """The survey as the search for equivalents reads it."""
        is_graph_complete = self._is_graph_complete()
        return Findings(
            self.subject.java,
            self.arguments,
            self.observers,
            self.further,
            JavaList(self.states),
            JavaList(self.hard.tiny),
            JavaList(self.hard.full),
            self._has_hidden_state(),
            is_graph_complete,
        )

    def _is_graph_complete(self) -> bool:
        """Whether each call that changed what an object shows has changed its fingerprint too."""
        for method, _ in product(self._mutators(), range(10)):
            state = pick(self._small, self._random)
            growth = Growth(state.recipe())
            glance = self.observers.glance(growth.receiver())
            inside = ObjectGraph.fingerprint(growth.receiver())
            growth.attempt(self._aimed(method, state))
            is_same_inside = ObjectGraph.fingerprint(growth.receiver()) == inside
            if is_same_inside and self.observers.glance(growth.receiver()) != glance:
                return False
        return True

    def _has_hidden_state(self) -> bool:
        """Whether states that look alike, as they are or after one call, answer differently."""
        mutators, twins = self._mutators(), 0
        by_look: dict[tuple[Move, int], State] = {}
        for state, calls in product(self._small, (0, 1, 1) if mutators else (0,)):
            self._deadline.check()
            growth = Growth(state.recipe())
            if calls and not growth.attempt(self._aimed(pick(mutators, self._random), state)):
                continue
            look = state.recipe().creation(), self.observers.glance(growth.receiver())
            twin, by_look[look] = by_look.get(look), State(growth.recipe(), state.landmarks())
            if twin is not None and self.further.tellApart(twin, growth.recipe(), self._random):
                return True
            twins += twin is not None
            if twins == _MOST_TWINS:
                break
        return False

    def _mutators(self) -> list[Operation]:
        return [method for method in self.subject.java.usableMethods() if method.mutates]

    def _aimed(self, method: Operation, state: State) -> Move:
        return self.arguments.aimed(method, state, self._random)


def _small(states: Sequence[State]) -> "JavaList[State]":
    return JavaList([state for state in states if state.recipe().length() <= _SMALL])
