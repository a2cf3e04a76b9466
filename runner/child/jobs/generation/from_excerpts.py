"""Make again what a suite's call rests on, as the draft of a scenario."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from grammars.tree import Literal, Type
from runner.child.bridge.java import Move, Recipe
from runner.child.bridge.subject import Subject, subject_named
from runner.child.jobs.generation.effects import choose
from runner.child.jobs.generation.targets import Target, target_for
from runner.child.making.binding import Binder, Overloads
from runner.child.making.filling import fillings_for
from runner.child.making.plain import plain_maker
from runner.child.making.recipes import NO_RECEIVER, Unserved, built, recipe_of
from runner.child.making.resizing import Resizer
from runner.protocol.excerpts import Made, parts_of
from runner.protocol.messages import AssemblyRequest, Carved, CarvingRequest, Draft


def carve(
    name: str, request: CarvingRequest, calls: Sequence[Made], banned: dict[str, str]
) -> list[Carved]:
    subject = subject_named(name, frozenset(banned))
    return [_carved(subject, request, call, banned) for call in calls]


def _carved(
    subject: Subject, request: CarvingRequest, call: Made, banned: dict[str, str]
) -> Carved:
    is_static = isinstance(call.on, Type)
    members = [one for one in subject.java.members if is_static or not one.isStatic()]
    try:
        operation, use = Overloads(plain_maker(subject)).chosen(members, call.use)
    except Unserved as error:
        return Carved("", str(error))
    signature = str(operation.signature)
    if signature not in request.targets:
        return Carved(signature, "")
    try:
        asked = AssemblyRequest(signature, request.sizes, request.for_sbes)
        rebuilder = _Rebuilder(target_for(subject.name, asked, banned), request)
        return Carved(signature, rebuilder.draft(call._replace(use=use)))
    except Unserved as error:
        return Carved(signature, str(error))


class _Bound(NamedTuple):
    call: Made
    recipe: Recipe
    move: Move
    counts: dict[int, int]


class _Rebuilder:
    def __init__(self, target: Target, request: CarvingRequest) -> None:
        self.target, self.request = target, request
        self.maker = plain_maker(target.subject)
        self.count = (
            None if target.is_static else fillings_for(target.subject).counter(target.owner)
        )

    def draft(self, call: Made) -> Draft:
        first = self._bound(call)
        _, recipe, move, counts = self._within_bounds(first)
        _, changes, finds, error = choose(recipe, [move], returns=1)
        if error:
            raise Unserved(f"the target throws {error}")
        draft = self.target.draft(recipe, move, counts, changes or finds)
        changed = [counts.get(at, old) - old for at, old in first.counts.items()]
        return draft._replace(padded=max([0, *changed]) > 0, trimmed=min([0, *changed]) < 0)

    def _bound(self, call: Made) -> _Bound:
        constants = frozenset(part for part, _ in parts_of(call) if isinstance(part, Literal))
        target, binder, recipe = self.target, Binder(self.maker, constants), NO_RECEIVER
        if not target.is_static:
            if not isinstance(call.on, Made):
                raise Unserved("the making of its receiver is not known, or too long")
            receiver = binder.made(call.on, target.owner)
            if built(receiver) is None:
                raise Unserved("the making of its receiver throws")
            recipe = recipe_of(receiver, target.owner)
        move = binder.move(target.operation, call.use)
        return _Bound(call, recipe, move, target.counts(recipe, move, self.count))

    def _within_bounds(self, bound: _Bound) -> _Bound:
        """As far as `--pad` and `--trim` allow, and a way is found."""
        resizer = Resizer()
        while misses := self._misses(bound):
            may_change = self.request.pads if misses[0] > 0 else self.request.trims
            variants = self._variants(resizer.of_call(bound.call, misses[0]) if may_change else ())
            better = next((one for one in variants if len(self._misses(one)) < len(misses)), None)
            if better is None:
                break
            bound = better
        return bound

    def _variants(self, calls: Iterable[Made]) -> Iterator[_Bound]:
        for call in calls:
            with suppress(Unserved):
                yield self._bound(call)

    def _misses(self, bound: _Bound) -> list[int]:
        """For each count that is out of bounds, what it lacks."""
        fewest, most = self.request.sizes
        counts = bound.counts.values()
        return [min(max(n, fewest), most) - n for n in counts if not fewest <= n <= most]
