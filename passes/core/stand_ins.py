"""Choose values where a test computes its own in a way that is not followed.

For a guessed model and after `merge` only: a slice must hold what the test did.
"""

from collections.abc import Sequence
from functools import cached_property

from grammars.interpreter.trace import Step
from grammars.models.model import Method, Parameter
from grammars.models.operations import STORED_ROLES, Effect, Role
from grammars.models.values import Contents, Instance, Value, value_of
from grammars.syntax.constants import fold
from grammars.tree import INT, STRING, Evaluate, Expression, Literal, with_value
from passes.core.candidate import Candidate
from passes.core.filling import Fresh, is_known
from passes.core.spelling import call_to


def is_index(parameter: Parameter, method: Method) -> bool:
    requires = method.requires
    is_checked = (
        requires is not None and parameter.name in requires.roles and "size" in requires.text
    )
    return (
        parameter.type == INT
        and parameter.role not in STORED_ROLES
        and (parameter.role is Role.NUMBER or is_checked)
    )


def with_indexes(candidate: Candidate, old_size: int, new_size: int) -> Candidate:
    """Move each index of the target call, keeping their order and which point at the end."""
    method, call = candidate.methods[-1], candidate.call
    if method is None:
        return candidate

    def moved(argument: Expression, parameter: Parameter) -> Expression:
        constant = fold(argument)
        index = constant.value if constant and is_index(parameter, method) else None
        if not isinstance(index, int) or not new_size - 1 <= index <= old_size:
            return argument
        return Literal(new_size if index == old_size else max(0, new_size - 1))

    arguments = tuple(map(moved, call.arguments, method.parameters))
    last = with_value(candidate.statements[-1], call._replace(arguments=arguments))
    return candidate.with_statements([*candidate.statements[:-1], last])


def with_stored_member(candidate: Candidate, member: Expression) -> Candidate:
    """The target call with `member` as the value that it seeks."""
    method, call = candidate.methods[-1], candidate.call
    if method is None or not method.parameters or method.parameters[0].role not in STORED_ROLES:
        return candidate
    changed = call_to(candidate.model, method, candidate.receiver, (member, *call.arguments[1:]))
    return candidate.with_statements([*candidate.statements[:-1], Evaluate(changed)])


class StandIns:
    """What is added becomes a fresh value, what is sought a stored one, and an index 0."""

    def __init__(self, test: Candidate) -> None:
        self._test = test
        self._chosen: dict[Instance, Value] = {}

    def for_building(self, step: Step) -> Step:
        is_adder = step.method is not None and step.method.effect is Effect.GROWS
        return self._with_values(step, ()) if is_adder and not step.creates else step

    def for_target(self, step: Step, earlier: Sequence[Step]) -> Step:
        adding = (s for s in earlier if s.method and s.method.effect is Effect.GROWS)
        members = [
            argument
            for adder in adding
            if adder.method and not adder.creates
            for argument, parameter in zip(
                adder.arguments[:1], adder.method.parameters, strict=False
            )
            if parameter.role in STORED_ROLES and not isinstance(argument, Contents)
        ]
        is_adder = step.method is not None and step.method.effect is Effect.GROWS
        return self._with_values(step, () if is_adder else members)

    def _with_values(self, step: Step, members: Sequence[Value]) -> Step:
        method = step.method
        if method is None or not any(map(_is_unknown, step.arguments)):
            return step
        arguments = list(step.arguments)
        for at, (argument, parameter) in enumerate(zip(arguments, method.parameters, strict=True)):
            if not (isinstance(argument, Instance) and _is_unknown(argument)):
                continue
            if is_index(parameter, method):
                arguments[at] = 0
            elif parameter.role in STORED_ROLES and at == 0 and members:
                is_stored = argument in members or argument in self._chosen
                arguments[at] = self._chosen.get(argument, argument) if is_stored else members[0]
            elif parameter.role in STORED_ROLES:
                arguments[at] = self._fresh_for(argument, parameter)
        pairs = zip(arguments, method.parameters, strict=True)
        if any(isinstance(a, Instance) and not (p.takes_anything or a.source) for a, p in pairs):
            return step
        return step._replace(arguments=tuple(arguments), problem=None)

    def _fresh_for(self, unknown: Instance, parameter: Parameter) -> Value:
        """`retype` numbers those that a parameter of any type takes."""
        if not (parameter.type.unboxed or parameter.type == STRING):
            return unknown
        if unknown not in self._chosen:
            constant = fold(self._fresh.of(parameter.type))
            self._chosen[unknown] = value_of(constant) if constant else unknown
        return self._chosen[unknown]

    @cached_property
    def _fresh(self) -> Fresh:
        return Fresh(self._test.model, self._test.statements)


def _is_unknown(argument: Value | Contents) -> bool:
    return not isinstance(argument, Contents) and not is_known(argument)
