"""The `merge` pass."""

import sys
from collections.abc import Container
from dataclasses import dataclass, replace

from grammars.interpreter.trace import Step, Touch
from grammars.models.model import Model, Parameter
from grammars.models.operations import Effect, Role
from grammars.models.values import Contents, Instance, Throws, Unknowable, Value
from grammars.models.words import ADDS, words
from grammars.syntax.summary import ANY_CALL
from grammars.tree import Call, Literal
from passes.core.candidate import Candidate
from passes.core.contract import Pass, Rejection
from passes.core.expansion.statements import REST_OF_LOOP
from passes.core.filling import is_known, with_room
from passes.core.obstacles import touched
from passes.core.replay import replay
from passes.core.spelling import Speller
from passes.core.stand_ins import StandIns, with_indexes, with_stored_member


@dataclass(frozen=True)
class Merge(Pass):
    """Replay the calls on all objects of the class on one receiver."""

    name = "merge"

    def apply(self, candidate: Candidate) -> Candidate | Rejection:
        if candidate.reduction:
            return candidate
        model, trace, last = candidate.model, candidate.trace, candidate.last_step
        touches = [touch for touch in trace.touches if touch.instance is last.instance]
        for touch in touches:
            if touch.is_control and _may_add(touch, model):
                return touched(touch)
        dropped = touches[0].cause if touches else ""
        siblings = _siblings(candidate)
        steps = [
            step
            for step in trace.steps[:-1]
            if step.model is model and not step.guarded and step.reads is not model
            if step.instance not in siblings
        ]
        if model.assumed:
            stand_ins = StandIns(candidate)
            steps = list(map(stand_ins.for_building, steps))
            last = stand_ins.for_target(last, list(filter(_is_understood, steps)))
        if model.has_needs or not all(map(_is_understood, steps)):
            dropped = dropped or next(filter(None, map(_unknown_adder, steps)), "")
            steps = _understood_or_needed(steps, candidate)
        merged = replay(candidate, [*steps, last], self.name)
        if last.before is None or last.before.shape.capacity is not None or model.assumed:
            merged = with_room(merged, sum(map(_most_added, [*steps, last])))
        if model.assumed:
            merged = _with_safe_calls(merged)
        is_cut_short = any(touch.cause == REST_OF_LOOP for touch in touches)
        if is_cut_short and not _finds_all(merged):
            return Rejection(f"it is not known whether {REST_OF_LOOP} adds the target's argument")
        if is_cut_short or (model.assumed and (last.before is None or last.problem)):
            merged = _with_valid_arguments(merged)
        return replace(merged, dropped=dropped) if dropped else merged


def _may_add(touch: Touch, model: Model) -> bool:
    """Calls that only look or shrink go anyway, so it need not be known how often they are made."""
    adders = {method.name for method in model.methods if method.effect is Effect.GROWS}
    return any(name == ANY_CALL or name in adders or words(name)[0] in ADDS for name in touch.calls)


def _siblings(candidate: Candidate) -> list[Instance]:
    """The objects that the target takes as objects of their own class. They stay apart."""
    last, model = candidate.last_step, candidate.model
    if last.reads is not model or last.method is None:
        return []
    pairs = zip(last.given, last.method.parameters, strict=True)
    given = (value for value, parameter in pairs if model.is_own(parameter.type))
    return [value for value in given if isinstance(value, Instance) and value is not last.instance]


def _is_understood(step: Step) -> bool:
    method = step.method
    if step.creates or (method and method.leaves_elements):
        return True
    if method is None or (step.problem and step.problem.is_argument and not step.problem.throws):
        return False
    if method.does is None and method.effect is Effect.GROWS:
        return bool(step.model and step.model.is_measured)
    return method.does is not None or method.effect is not Effect.UNKNOWN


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


def _most_added(step: Step) -> int:
    if step.method is None or step.method.effect is not Effect.GROWS:
        return 0
    groups = [len(group.values) for group in step.arguments if isinstance(group, Contents)]
    return sum(groups) if groups else sum(c.effect is Effect.GROWS for c in step.method.does or ())


def _with_safe_calls(merged: Candidate) -> Candidate:
    """For a guessed model: only the calls that it can vouch for on the merged contents."""
    safe = _vouched_for(merged, avoiding=())
    # The target may need a value to be absent, as it was from its own receiver.
    return _vouched_for(merged, avoiding=merged.sought) if _target_throws(safe) else safe


def _with_valid_arguments(merged: Candidate) -> Candidate:
    """The target's arguments suited the test in a way that is not known. Fit them to the merged."""
    contents = merged.contents
    if contents and _target_throws(merged):
        merged = with_indexes(merged, sys.maxsize, len(contents.values))
    if contents and contents.members and _target_throws(merged):
        first = contents.members[0]
        if is_known(first):
            merged = with_stored_member(merged, Speller().value(first))
    return merged


def _finds_all(merged: Candidate) -> bool:
    members = merged.contents.members if merged.contents else ()
    return all(value in members for value in merged.sought)


def _target_throws(merged: Candidate) -> bool:
    problem = merged.last_step.problem
    return problem is not None and problem.throws


def _vouched_for(merged: Candidate, avoiding: Container[Value]) -> Candidate:
    creation, *steps, _ = merged.trace.steps
    contents, unsafe = creation.after, set()
    # A number that the receiver is made with, and that is no capacity, may stand for "no value".
    pairs = (
        zip(creation.arguments, creation.method.parameters, strict=True) if creation.method else ()
    )
    reserved = [value for value, parameter in pairs if parameter.role is Role.OTHER]
    for step in steps:
        method = step.method
        if contents is None or method is None or method.name in merged.needed:
            continue
        is_avoided = any(argument in avoiding for argument in step.arguments[:1])
        is_avoided = is_avoided or any(argument in reserved for argument in step.arguments)
        if (
            method.effect is Effect.SHRINKS
            or is_avoided
            or (step.problem and step.problem.is_argument)
        ):
            unsafe.add(step.position)
            continue
        try:
            contents = method.apply(
                contents, list(map(_as_retyped, step.arguments, method.parameters))
            )
        except (Throws, Unknowable):
            unsafe.add(step.position)
    return merged.with_statements(s for at, s in enumerate(merged.statements) if at not in unsafe)


def _as_retyped(argument: Value | Contents, parameter: Parameter) -> Value | Contents:
    """`retype` gives objects that are made differently different numbers."""
    if isinstance(argument, Instance) and argument.source and parameter.takes_anything:
        return Literal(repr(argument.source), "String")
    return argument
