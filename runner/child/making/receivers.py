"""Which plans for the class under examination give an object that holds their elements."""

from collections.abc import Iterator
from functools import cached_property, lru_cache, partial
from itertools import chain, islice
from typing import NamedTuple

from runner.child.bridge.java import JavaType, Measure, Move, ObjectGraph, Operation, Way
from runner.child.bridge.values import Objects
from runner.child.making import plans
from runner.child.making.planner import DEEPEST, Planner
from runner.child.making.plans import (
    SAMPLE,
    Count,
    Plan,
    Supply,
    Takes,
    built,
    count_by,
    is_container,
    parts,
    values_in,
)

_MOST_STARTS, _MOST_FILLED_STARTS, _MOST_HOLDERS = 16, 3, 4
_MOST_METHODS = 200
_SIZES = (2, 3, 5)


class Holder(NamedTuple):
    """Without a `measure`, only the object's fields show the elements."""

    plan: Plan
    measure: Measure | None

    def size(self, supply: Supply, receiver: object) -> int | None:
        """Of an object that the plan has made from `supply`. It may use the object up."""
        if self.measure is not None:
            return count_by(self.measure, receiver)
        empty = built(self.plan.make(supply._replace(size=0)))
        given = Objects(self.elements(supply))
        is_held = empty is not None and Measure.inGraph(empty, receiver, given) is not None
        return supply.size if is_held else None

    def elements(self, supply: Supply) -> list[object]:
        """The values that it is given for its elements, and not for its making."""
        others = values_in(self.plan.make(supply._replace(size=0)))
        return [value for value in values_in(self.plan.make(supply)) if value not in others]


class Receivers:
    """No method that has the name which the planner avoids is called on them."""

    def __init__(self, planner: Planner, type: JavaType) -> None:
        self.planner, self.type = planner, type

    @cached_property
    def _starts(self) -> list[Plan]:
        own = self.planner.subject.java_class
        found = islice(self.planner.objects(self.type, DEEPEST), _MOST_STARTS)
        return [plan for plan in found if own.isInstance(built(plan.make(SAMPLE)))]

    @cached_property
    def plain(self) -> list[Plan]:
        """Those that make an object with no elements, or one that is no container."""
        found = [plan for plan in self._starts if plan.takes is not Takes.ALL] or self._starts
        return sorted(found, key=_calls)

    @cached_property
    def holders(self) -> list[Holder]:
        """Empty if the class is no container."""
        whole = [plan for plan in self._starts if plan.takes is Takes.ALL]
        found = list(islice(filter(None, map(self._counted, whole)), _MOST_HOLDERS - 1))
        # The values that an object may hold can be among the arguments of its creator.
        for start in [
            *self.plain[:_MOST_FILLED_STARTS],
            *map(_ascending, [] if found else whole[:1]),
        ]:
            if filled := list(islice(self._filled(start), _MOST_HOLDERS - len(found))):
                return sorted([*filled, *found], key=lambda holder: _calls(holder.plan))
        return found or list(islice(self._chained(), 1))

    @cached_property
    def methods(self) -> list[Operation]:
        """Those that may set an object up, the likeliest adders first."""
        collaborators, avoided = self.planner.collaborators, self.planner.avoided.name
        ranked = chain(collaborators.adders(self.type), collaborators.methods(self.type))
        unique = {str(method.signature): method for method in ranked if method.name() != avoided}
        return list(unique.values())[:_MOST_METHODS]

    def _filled(self, start: Plan) -> Iterator[Holder]:
        for method in (method for method in self.methods if method.arity()):
            rows = self.planner.rows(method, DEEPEST - 1)
            each = (plans.followed(start, method, row, each=True) for row in rows)
            groups = chain.from_iterable(self.planner.arguments(method, DEEPEST - 1))
            bulk = (a for a in groups if any(plan.takes is Takes.ALL for plan in a))
            once = (plans.followed(start, method, arguments, each=False) for arguments in bulk)
            # Fields show nothing if the creator has been given the values, or if a size would.
            may_hide = start.takes is not Takes.ALL and not is_container(self.type)
            counted = self._held if may_hide else self._counted
            # Beside another argument, a container is rather one value: an attribute's, say.
            counted_in_bulk = counted if method.arity() == 1 else self._counted
            ways = (map(counted_in_bulk, once), map(counted, each))
            found = [holder for way in ways for holder in islice(filter(None, way), 1)]
            yield from sorted(found, key=lambda holder: _calls(holder.plan))[:1]

    def _chained(self) -> Iterator[Holder]:
        growers = (m for m in self.methods if m.arity() and m.result.raw() == self.type.raw())
        for method in growers:
            for start in self.plain[:1]:
                rows = self.planner.rows(method, DEEPEST - 1)
                yield from filter(
                    None, (self._counted(plans.chained(start, method, r)) for r in rows)
                )

    def _counted(self, plan: Plan) -> Holder | None:
        """If some public method counts as many elements as the plan has put in."""
        small, large = (built(plan.make(SAMPLE._replace(size=size))) for size in _SIZES[:2])
        if small is None or large is None:
            return None
        if ObjectGraph.fingerprint(small) == ObjectGraph.fingerprint(large):
            return None
        holders = (Holder(plan, measure) for measure in self._measures)
        return next(filter(_counts_rightly, holders), None)

    def _held(self, plan: Plan) -> Holder | None:
        hidden = Holder(plan, None)
        return self._counted(plan) or (hidden if _counts_rightly(hidden) else None)

    @cached_property
    def _measures(self) -> list[Measure]:
        candidates = Measure.candidates(self.planner.subject.java)
        found = [measure for measure in candidates if measure.way() != Way.DRAIN]
        return sorted(found, key=lambda measure: str(measure) != "size()")


receivers_of = lru_cache(8)(Receivers)


def counter_of(planner: Planner, type: JavaType) -> Count | None:
    """What counts the elements of the class's objects, if a public method does."""
    measures = (holder.measure for holder in receivers_of(planner, type).holders)
    return next((partial(count_by, measure) for measure in measures if measure is not None), None)


def _ascending(plan: Plan) -> Plan:
    """A creator that is told the values may want them sorted."""

    def make(supply: Supply) -> object:
        return plan.make(supply._replace(numbers=tuple(sorted(supply.numbers[: supply.size or 1]))))

    return Plan(make, plan.takes)


def _calls(plan: Plan) -> int:
    return sum(isinstance(part, Move) for part in parts(plan.make(SAMPLE)))


def _counts_rightly(holder: Holder) -> bool:
    for supply in (SAMPLE._replace(size=size) for size in _SIZES):
        receiver = built(holder.plan.make(supply))
        if receiver is None or holder.size(supply, receiver) != supply.size:
            return False
    return True
