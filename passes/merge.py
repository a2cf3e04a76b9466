"""The `merge` pass."""

from collections.abc import Container, Iterable
from dataclasses import dataclass, replace
from typing import ClassVar

from grammars.interpreter.trace import Step, Touch
from grammars.models.model import Model
from grammars.models.operations import Effect, Role
from grammars.models.signature import unresolved
from grammars.models.values import Instance, are_constants
from grammars.models.words import ADDS, words
from grammars.syntax.summary import ANY_CALL
from grammars.tree import Call, invocation_of
from passes.core.arguments import with_valid_arguments
from passes.core.candidate import Candidate
from passes.core.contract import Pass, Rejection
from passes.core.filling import with_room
from passes.core.obstacles import not_known, touched
from passes.core.replay import replay
from passes.core.safe_calls import with_safe_calls
from passes.core.stand_ins import StandIns
from passes.prune import is_kept


@dataclass(frozen=True)
class Merge(Pass):
    """Replay the calls on all objects of the class on one receiver."""

    name = "merge"
    prunes: ClassVar[bool] = False

    def apply(self, candidate: Candidate) -> Candidate | Rejection:
        if candidate.reduction:
            return candidate
        model, last, touches = candidate.model, candidate.last_step, candidate.touches
        adding = [touch for touch in touches if _may_add(touch, model)]
        for touch in adding:
            if touch.code.is_control:
                return touched(touch)
        steps, dropped = mergeable_steps(candidate), touches[0].cause if touches else ""
        if model.is_inexact:
            stand_ins = StandIns(candidate)
            steps = [s if are_constants(s.given) else stand_ins.for_building(s) for s in steps]
            if last.given:
                last = stand_ins.for_target(last, list(filter(_is_understood, steps)))
        if last.method and last.method.signature in model.unproved:
            own = (step for step in steps if step.instance is last.instance)
            if left_out := dropped or _first_left_out(own, candidate.needed):
                return not_known(model, f"whether it needs {left_out}", is_undescribed=True)
        doubtful = [step for step in steps if step.problem or step.before is None]
        if model.has_needs or not all(map(_is_understood, doubtful)):
            dropped = dropped or next(filter(None, map(_unknown_adder, steps)), "")
            steps = _understood_or_needed(steps, candidate)
        if self.prunes:
            steps = [s for s in steps if s.creates or is_kept(s.method, self.name, candidate)]

        merged = replay(candidate, [*steps, last], self.name)
        is_unbounded = last.before and last.before.shape.capacity is None and not model.assumed
        if not (is_unbounded or _is_made_plainly(merged)):
            merged = with_room(merged, sum(map(_most_added, [*steps, last])))
        if model.assumed:
            merged = with_safe_calls(merged)
        for touch in adding:
            if touch.code.stands_for and not _finds_all(merged):
                return Rejection(
                    f"it is not known whether {touch.cause} adds the target's argument"
                )
        is_cut_short = any(touch.code.stands_for for touch in touches)
        if is_cut_short or (model.is_inexact and (last.before is None or last.problem)):
            merged = with_valid_arguments(merged)
        return replace(merged, dropped=dropped) if dropped else merged


@dataclass(frozen=True)
class PruningMerge(Merge):
    """Where `prune` follows at once, and nobody looks between them: write only what it keeps."""

    prunes = True


def _may_add(touch: Touch, model: Model) -> bool:
    """Calls that only look or shrink go anyway, so it need not be known how often they are made."""
    adders = {method.name for method in model.methods if method.effect is Effect.GROWS}
    return any(
        name == ANY_CALL or name in adders or words(name)[0] in ADDS for name in touch.code.calls
    )


def mergeable_steps(candidate: Candidate) -> list[Step]:
    """The earlier calls on objects of the class that surely completed, and read no other."""
    model, apart = candidate.model, {*_siblings(candidate), *_made_otherwise(candidate)}
    return [
        step
        for step in candidate.trace.steps[:-1]
        if step.model is model and not step.guarded and step.reads is not model
        if step.instance not in apart
    ]


def _siblings(candidate: Candidate) -> list[Instance]:
    """The objects that the target takes as objects of their own class. They stay apart."""
    last, model = candidate.last_step, candidate.model
    if last.reads is not model or last.method is None:
        return []
    pairs = zip(last.given, last.method.parameters, strict=True)
    given = (value for value, parameter in pairs if model.is_own(parameter.type))
    return [value for value in given if isinstance(value, Instance) and value is not last.instance]


def _made_otherwise(candidate: Candidate) -> list[Instance]:
    """The objects with other settings than the receiver's, whose values it may refuse."""
    model = candidate.model
    if not (model.assumed and any(creator.parameters for creator in model.creators)):
        return []
    made = (step for step in candidate.trace.steps if step.creates and step.model is model)
    settings = {step.instance: step.arguments_as(Role.NUMBER) for step in made}
    own = settings.get(candidate.last_step.instance)
    return [instance for instance, numbers in settings.items() if own and numbers != own]


def _is_understood(step: Step) -> bool:
    method = step.method
    if step.creates or (method and method.leaves_elements):
        return True
    if method is None or (step.problem and step.problem.is_argument and not step.problem.throws):
        return False
    if method.does is None and method.effect is Effect.GROWS:
        return bool(step.model and step.model.is_measured)
    return method.does is not None or method.effect is not Effect.UNKNOWN


def _first_left_out(steps: Iterable[Step], needed: Container[str]) -> str:
    """The first call whose effect is not known. A receiver that it makes is made in another way."""
    for step in steps:
        node, method = step.node, step.method
        if step.after is None if step.creates else not _is_understood(step):
            if method is None:
                name = node.name if isinstance(node, Call) else node.type.simple_name
                return str(unresolved(name, len(node.arguments)))
            if method.name not in needed:
                return method.signature
    return ""


def _unknown_adder(step: Step) -> str:
    """The call, if it is left out and may have stored its argument."""
    method, call = step.method, step.node
    if _is_understood(step) or not (isinstance(call, Call) and call.arguments):
        return ""
    if method is None:
        return f"{call.name}()"
    return method.signature if method.does is None and method.effect is not Effect.SHRINKS else ""


def _understood_or_needed(steps: list[Step], candidate: Candidate) -> list[Step]:
    """A call that later ones need is made once, before all others."""
    receiver, kept, needed = candidate.last_step.instance, [], []
    for step in steps:
        if step.method and step.method.name in candidate.needed:
            needed += [step] if step.instance is receiver else []
        elif _is_understood(step):
            kept.append(step)
    return [*needed, *kept]


def _is_made_plainly(merged: Candidate) -> bool:
    """With no number that could be raised, and no limit of its own."""
    creator = merged.method_of(invocation_of(merged.statements[0]))
    return not (creator is None or creator.parameters or creator.does or merged.needed)


def _most_added(step: Step) -> int:
    if step.method is None or step.method.effect is not Effect.GROWS:
        return 0
    groups = [len(group.values) for group in step.groups]
    return sum(groups) if groups else sum(c.effect is Effect.GROWS for c in step.method.does or ())


def _finds_all(merged: Candidate) -> bool:
    members = merged.contents.members if merged.contents else ()
    seeks_nothing = merged.last_step.effect is Effect.GROWS
    return seeks_nothing or all(value in members for value in merged.sought)
