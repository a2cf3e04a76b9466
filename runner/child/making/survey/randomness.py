"""Mark the methods that do not do the same twice."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from itertools import cycle, islice

from runner.child.bridge.java import Instance, Move, Numbers, Operation, State, Threw
from runner.child.bridge.jdk import JavaRandom
from runner.child.bridge.subject import Subject

_TRIALS, _DRAWS, _ROUNDS = 6, 50, 2


def mark(
    subject: Subject,
    methods: Iterable[Operation],
    samples: Sequence[State],
    view: Callable[[object], Hashable],
) -> None:
    """`view` gives what is to be the same of an object after the same calls."""

    def outcome(state: State, move: Move) -> Hashable:
        instance = Instance(state.recipe())
        try:
            return subject.ask(instance, move), view(instance.receiver)
        except Threw as error:
            return str(error.getMessage())

    random = JavaRandom(0)
    trials = [call for method in methods for call in _calls(subject, method, samples, random)]
    for state, move in trials:  # An object may be a constant, whose caches stay filled.
        outcome(state, move)
    firsts = [outcome(state, move) for state, move in trials]
    for _ in range(_ROUNDS):
        for (state, move), first in zip(trials, firsts, strict=True):
            if move.operation().isUsable() and outcome(state, move) != first:
                move.operation().isRandom = True


def _calls(
    subject: Subject, method: Operation, samples: Sequence[State], random: JavaRandom
) -> Iterator[tuple[State, Move]]:
    """One for each sample, and more until enough of them return and have something to act on."""
    wanted = _TRIALS * (1 + method.arity())
    for draw, state in enumerate(islice(cycle(samples), _DRAWS * (1 + method.arity()))):
        if wanted == 0 or not method.isUsable():
            return
        # Quantities are not known yet, so every number is small.
        numbers = Numbers.among(list(range(state.recipe().length())), random)
        move = subject.arguments.fresh(method, numbers, random)
        is_telling = state.landmarks()[0] > 1 and state.recipe().plus(move).works()
        wanted -= bool(is_telling)
        if is_telling or draw < len(samples):
            yield state, move
