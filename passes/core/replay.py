"""Write steps of a trace again as calls on one receiver: the work that merge and slice share."""

from collections.abc import Iterable, Sequence
from functools import lru_cache

from grammars.interpreter.trace import Step
from grammars.models.model import Method, Model
from grammars.models.operations import Role
from grammars.models.values import Contents
from grammars.syntax.constants import fold
from grammars.tree import CACHE_SIZE, NULL, OBJECT, Call, Declare, Evaluate, Expression, Statement
from passes.core.candidate import RECEIVER, Candidate, Unfit
from passes.core.filling import NO_FILLER, empty_container, entries_of, filler
from passes.core.spelling import Speller, call_to

_NUMBERS = {Role.CAPACITY, Role.NUMBER}


def replay(candidate: Candidate, steps: Sequence[Step | Contents], reduction: str) -> Candidate:
    """A candidate that makes one receiver and takes `steps` on it. Contents among them are added.

    Variables give way to the values that they had in the test, so the calls depend on nothing that
    is left out: not on an alias, another object or an earlier result.
    """
    model, speller = candidate.model, Speller()
    if model.flaw:
        raise Unfit(model.flaw)
    instance = candidate.last_step.instance
    own = (step for step in steps if isinstance(step, Step) and step.instance is instance)
    origin = next((step for step in own if step.creates), None)
    empty = empty_container(model)
    kept = origin if origin and (_is_plain(origin) or not empty) else None
    made = _again(model, kept, speller) if kept else empty
    if made is None:
        raise Unfit("the test does not show how the receiver is made")
    statements: list[Statement] = [Declare(model.type, RECEIVER.id, made)]
    for step in steps:
        if isinstance(step, Contents):
            statements += _adding(model, step, speller)
        elif not step.creates:
            closed = _closed(model, step.method, step.node.arguments)
            statements.append(closed or Evaluate(_again(model, step, speller)))
        elif step is not kept and step.after:
            statements += _adding(model, step.after, speller)
    return Candidate(tuple(statements), candidate.target, reduction)


def _is_plain(creation: Step) -> bool:
    """Whether a constructor or factory is known, and takes nothing but numbers and elements."""
    is_guess = creation.model is not None and creation.model.assumed
    if creation.method is None or creation.problem:
        settings = creation.arguments_as(Role.NUMBER)
        # With other settings, it may refuse the test's values.
        return is_guess and bool(creation.method and creation.method.does and settings)
    roles = {parameter.role for parameter in creation.method.parameters}
    if is_guess and roles & {Role.OTHER, Role.CALLBACK} and not roles & _NUMBERS:
        return False  # A setting of unknown meaning, such as a time to live.
    return Role.GROUP not in roles and NULL not in creation.arguments_as(Role.OTHER)


def _adding(model: Model, contents: Contents, speller: Speller) -> Iterable[Statement]:
    if not contents.values:
        return ()
    using = filler(model, "")
    if using is None or using.gain > 1:
        raise Unfit(NO_FILLER)
    return map(Evaluate, using.calls(RECEIVER, entries_of(contents, speller)))


@lru_cache(CACHE_SIZE)
def _closed(
    model: Model, method: Method | None, arguments: tuple[Expression, ...]
) -> Statement | None:
    """The statement for a call whose arguments are all constants already, as most are."""
    if method is None or method.is_variadic or not all(map(fold, arguments)):
        return None
    return Evaluate(call_to(model, method, RECEIVER, *arguments))


def _again(model: Model, step: Step, speller: Speller) -> Expression:
    node, method = step.node, step.method
    if method is None:
        values = tuple(speller.argument(value, OBJECT) for value in step.arguments)
        if isinstance(node, Call) and not step.creates:
            return Call(RECEIVER, node.name, values)
        return node._replace(arguments=values)
    written: list[Expression | None] = list(node.arguments)
    if method.is_variadic:  # However the test spelt the last ones, a scenario passes an array.
        written[len(method.parameters) - 1 :] = [None]
    arguments = [
        own if own and fold(own) else speller.argument(value, model.concrete(p.type))
        for own, value, p in zip(written, step.arguments, method.parameters, strict=True)
    ]
    return call_to(model, method, RECEIVER, *arguments)
