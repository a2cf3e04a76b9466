"""The rejections for a candidate whose run throws or cannot be followed."""

from grammars.interpreter.trace import Touch
from grammars.models.model import Model
from grammars.models.operations import Effect
from grammars.tree import Omitted, Opaque
from passes.core.candidate import Candidate
from passes.core.contract import Kind, Rejection

_FOLLOWED = (
    "Loops, branches and helpers are followed only where the test alone decides each condition, "
    "and up to unroll{budget=N} steps."
)


def kind_of(code: Opaque) -> Kind:
    """That of a rejection which `code` causes."""
    return Kind.SHARED_STATE if code.stands_for is Omitted.OTHER_TESTS else Kind.OTHER


def touched(touch: Touch) -> Rejection:
    kind = kind_of(touch.code)
    hint = _FOLLOWED if touch.code.is_control and kind is Kind.OTHER else ""
    return Rejection(f"{touch.cause} may touch the receiver", hint, kind)


def not_known(model: Model, what: str, is_undescribed: bool = False) -> Rejection:
    """What a guess cannot tell, a run of the class can."""
    remedy = " without --verify" if model.is_unverified else ""
    return Rejection(
        f"cannot be known{remedy}: {what}", model_hint(model) if is_undescribed else ""
    )


def model_hint(model: Model) -> str:
    """How to get a fuller model. A class is probed only if its model is a guess."""
    describe = (
        'Describe what is not understood in a model file, as in "void store(T e)" = '
        '{ does = "add(e)" }, and give the file with --model.'
    )
    if not model.is_unverified:
        return describe
    is_in_sight = model.source or model.name.startswith("java.")
    option = "--verify" if is_in_sight else "the class with --classpath"
    return f"{describe} Or give {option}, and the class is probed."


def obstacle(candidate: Candidate) -> Rejection | None:
    """The first thing on the way to the end of the target call that throws or is not known."""
    if candidate.touches:
        return touched(candidate.touches[0])
    instance, trace = candidate.last_step.instance, candidate.trace
    for step in trace.steps:
        if (problem := step.problem) is None or step.guarded:
            continue
        if problem.throws and step.method:
            verb = "may" if candidate.model.assumed else "would"
            return Rejection(f"{step.method.signature} {verb} throw")
        # What the target does to the contents does not matter, since the count is taken before.
        is_harmless = (
            step is trace.steps[-1]
            and step.method
            and (problem.undescribed or (candidate.model.is_inexact and not problem.is_argument))
        )
        if step.instance is instance and not is_harmless:
            return not_known(candidate.model, problem.text, problem.undescribed)
    return None


def is_left_to_the_jvm(candidate: Candidate) -> bool:
    """Whether the formulas cannot follow calls that can be written, and a JVM will run them."""
    if not candidate.model.is_measured or candidate.touches:
        return False
    steps = [
        step for step in candidate.trace.steps if step.instance is candidate.last_step.instance
    ]
    if any(step.method is None or (step.problem and step.problem.is_argument) for step in steps):
        return False
    *building, last = steps
    if any(step.effect is Effect.UNKNOWN for step in building[1:]):
        return False
    return any(step.problem for step in building) or last.throws or candidate.contents is None
