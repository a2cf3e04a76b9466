"""What it takes to draw and play trials of a class: its states, its observers, and a player."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress

from runner.child.bridge.java import Operation, Pool, Recipe, State, Threw
from runner.child.bridge.jdk import JavaList, JavaRandom
from runner.child.bridge.subject import Subject
from runner.child.bridge.trials import Player, Variations
from runner.child.jobs.testing.observers import choose_observers
from runner.child.making.survey.survey import Survey


class Trials:
    """`survey` is `None` if the targets have no receiver."""

    def __init__(
        self, subject: Subject, survey: Survey | None, targets: Sequence[Operation], seed: int
    ) -> None:
        self.random = JavaRandom(seed % 2**63)
        self.player = Player(subject.java, choose_observers(subject, survey))
        fillers = JavaList(survey.fillers if survey else [])
        self.variations = Variations(
            subject.java, subject.arguments, fillers, JavaList(list(targets)), self.random
        )

    def states(self, recipes: Iterable[Recipe]) -> "JavaList[State]":
        """Those that can be built as a test would write them; without any, a stand-in."""
        return JavaList(list(self._states(recipes)) or [Pool.NO_STATE])

    def _states(self, recipes: Iterable[Recipe]) -> Iterator[State]:
        for recipe in recipes:
            with suppress(Threw):  # It needs a callback that no lambda stands for.
                yield self.player.before(Variations.writable(recipe)).state()


def by_receiver(subject: Subject, targets: Sequence[str]) -> Iterator[tuple[bool, list[str]]]:
    """The targets in two parts. The second, marked `True`, has the static ones but factories."""
    statics = set(subject.statics) - {one.signature for one in subject.members if one.creates}
    for is_static in (False, True):
        if part := [target for target in targets if (target in statics) == is_static]:
            yield is_static, part
