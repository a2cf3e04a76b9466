"""What recorded tests and cross-checks share: their targets, and the states to start from."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress

from runner.child.bridge.java import Filler, Operation, Recipe, State, Threw
from runner.child.bridge.jdk import JavaList, JavaRandom
from runner.child.bridge.subject import Subject
from runner.child.bridge.trials import Calls, Player, Repertoire


def repertoire_of(
    subject: Subject,
    player: Player,
    fillers: Sequence[Filler],
    targets: Sequence[Operation],
    recipes: Iterable[Recipe],
    seed: int,
) -> Repertoire:
    """Its trials start from the objects that `recipes` give."""
    states: JavaList[State] = JavaList()
    for recipe in recipes:
        with suppress(Threw):  # It needs a callback that no lambda stands for.
            states.add(player.before(Calls.writable(recipe)).state())
    random = JavaRandom(seed % 2**63)
    return Repertoire(
        player, subject.arguments, JavaList(fillers), JavaList(targets), states, random
    )


def oldest_jdk(subject: Subject, targets: Sequence[str]) -> int:
    """Unless it is asked for, what a later JDK has added would tie the whole class to that JDK."""
    named = (one for one in subject.java.members if str(one.signature) in targets)
    return min((one.since() for one in named), default=0)


def by_receiver(subject: Subject, targets: Sequence[str]) -> Iterator[tuple[bool, list[str]]]:
    """The targets in two parts. The second, marked `True`, has the static ones but factories."""
    statics = set(subject.statics) - {one.signature for one in subject.members if one.creates}
    for is_static in (False, True):
        if part := [target for target in targets if (target in statics) == is_static]:
            yield is_static, part
