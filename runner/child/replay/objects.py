"""The objects of a test that is being replayed, and how each could be made again."""

from dataclasses import dataclass
from functools import cache

from grammars.tree import OBJECT, Field, Literal
from runner.child.bridge.java import Group, Guard, Instance, Itself, Move, Numbers, ObjectGraph
from runner.child.bridge.jdk import IdentityHashMap, JavaRandom
from runner.child.bridge.subject import Subject
from runner.child.bridge.trials import Calls
from runner.child.bridge.values import Objects, boxed, constant
from runner.child.replay.lookup import Callee
from runner.child.replay.origins import After, Call, Given, Items, Origin, size_of

_LARGEST, _MOST_NESTED = 200, 3
"""A person would read no longer test."""
_ITSELF = Given(Itself())


@dataclass(eq=False)
class Held:
    """An object or a constant. To compare or print `java` would run the class's code."""

    java: object
    origin: Origin | None
    """`None` if it cannot be made again."""
    is_subject: bool = False
    fingerprint: int = 0


def held_constant(literal: Literal) -> Held:
    return Held(boxed(literal), literal)


def _has_changed(held: Held) -> bool:
    """Since this was last asked."""
    if not isinstance(held.origin, Call | After):
        return False
    before, held.fingerprint = held.fingerprint, ObjectGraph.fingerprint(held.java)
    return held.fingerprint != before


class Heap:
    """Makes the calls of one test after another, and keeps the history of each object."""

    def __init__(self, subject: Subject) -> None:
        self._subject, self._arguments = subject.java_class, subject.arguments
        self._drawn = cache(self._draw)
        self._call, self._after, self._items = cache(Call), cache(After), cache(Items)
        self.restart()

    def restart(self) -> None:
        self.instance, self.objects = Instance(), list[Held]()
        self._places = IdentityHashMap()

    def hold(self, java: object, origin: Origin | None = None) -> Held:
        """An object that is known already keeps its history."""
        if (plain := constant(java)) is not None and not isinstance(plain, Field):
            return Held(java, Literal(plain) if isinstance(plain, int) else plain)
        if (place := self._places.get(java)) is not None:
            return self.objects[int(place)]
        origin = origin if plain is None else Given(java)
        held = Held(java, origin, self._subject.isInstance(java), ObjectGraph.fingerprint(java))
        self._places.put(java, boxed(len(self.objects)))
        self.objects.append(held)
        return held

    def stand_in(self, callee: Callee, position: int) -> Held:
        """An argument of the search's, for one that is not known, such as a lambda or a mock."""
        argument = self._drawn(callee).arguments()[position]
        [java] = self.instance.make(Objects([argument]))
        return self.hold(java, Given(argument))

    def _draw(self, callee: Callee) -> Move:
        numbers = Numbers.inTurn([10, 20, 30])
        return Calls.writable(self._arguments.fresh(callee.operation, numbers, JavaRandom(0)))

    def describe(self, callee: Callee, on: Held | None, arguments: list[Held]) -> Call | None:
        """The call that is about to be made; `None` if it cannot be made again."""
        origins = []
        for held, type, takes_items in zip(
            arguments, callee.parameters, callee.takes_items, strict=True
        ):
            is_listed = takes_items and not (held.is_subject and type == OBJECT)
            origin = self._listed(held, _MOST_NESTED) if is_listed else held.origin
            if origin is None:
                return None
            origins.append(_ITSELF if held is on and held.is_subject else origin)
        source = None if on is None else on.origin
        size = 1 + size_of(source, *origins)
        if size > _LARGEST or (on is not None and source is None):
            return None
        is_on_subject = callee.is_of_subject if on is None else on.is_subject
        return self._call(callee, source, tuple(origins), is_on_subject, size)

    def run(
        self, callee: Callee, on: Held | None, arguments: list[Held], call: Call | None
    ) -> Held:
        """Raises `Threw`. A change that cannot be made again is left out of the history."""
        given = Objects([held.java for held in arguments])
        result = Guard.call(callee.operation, None if on is None else on.java, given)
        if on is not None and _has_changed(on) and call is not None:
            on.origin = self._after(call, call.size)
        for at, held in enumerate(arguments):
            # As `Collections.addAll(set, values)` changes the set.
            if call is not None and callee.is_static and _has_changed(held):
                origins = (*call.arguments[:at], _ITSELF, *call.arguments[at + 1 :])
                size = 1 + size_of(held.origin, *origins)
                held.origin = self._after(
                    self._call(callee, held.origin, origins, False, size), size
                )
        return self.hold(result, call)

    def _listed(self, held: Held, depth: int) -> Origin | None:
        """A collection by what it holds, however the test has filled it. A stand-in stays one."""
        if isinstance(held.origin, Given) and isinstance(held.origin.argument, Group):
            return held.origin
        if isinstance(held.origin, Literal) or (group := Group.holding(held.java)) is None:
            return held.origin
        if not depth or len(group.cells()) > _LARGEST:
            return None
        cells = [self._listed(self.hold(cell), depth - 1) for cell in group.cells().toArray()]
        known = tuple(cell for cell in cells if cell is not None)
        return (
            self._items(group.type(), known, 1 + size_of(*known))
            if len(known) == len(cells)
            else None
        )
