"""Choose values where a test computes its own in a way that is not followed.

For a guessed or probed model and after `merge` only: a slice must hold what the test did.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import islice

from grammars.interpreter.trace import Step
from grammars.models.model import Method, is_map
from grammars.models.operations import STORED_ROLES, Effect, Role
from grammars.models.values import Contents, Instance, Shape, Value, is_known, value_of
from grammars.models.words import words
from grammars.syntax.constants import fold
from grammars.tree import STRING, Type
from passes.core.arguments import is_index
from passes.core.candidate import Candidate
from passes.core.filling import Fresh


class StandIns:
    """What is added becomes a fresh value, what is sought a stored one, and an index 0."""

    def __init__(self, test: Candidate) -> None:
        self._test, self._model = test, test.model
        self._chosen: dict[Instance, Value] = {}

    def for_building(self, step: Step) -> Step:
        return self._with_values(step, ()) if _adds(step) else step

    def for_target(self, step: Step, earlier: Sequence[Step]) -> Step:
        members = () if _adds(step) else list(_members(earlier))
        return self._with_values(self._with_groups(step, members), members)

    def _with_values(self, step: Step, members: Sequence[Value]) -> Step:
        method = step.method
        if method is None or not any(map(_is_unknown, step.arguments)):
            return step
        arguments = list(step.arguments)
        for at, (argument, parameter) in enumerate(zip(arguments, method.parameters, strict=True)):
            if not (isinstance(argument, Instance) and _is_unknown(argument)):
                continue
            is_new = argument not in members and argument not in self._chosen
            if is_index(parameter, method):
                arguments[at] = 0
            elif parameter.role in STORED_ROLES and at == 0 and members and is_new:
                arguments[at] = members[0]
            elif parameter.role in STORED_ROLES:
                arguments[at] = self._fresh_for(argument, parameter.type)
        return _with_arguments(step, method, arguments)

    def _with_groups(self, step: Step, members: Sequence[Value]) -> Step:
        """`removeAll` and its like take any collection, so one element will do."""
        method = step.method
        if not (method and step.problem and words(method.name)[-1] == "all" and step.arguments):
            return step
        type, last = method.parameters[-1].type, step.arguments[-1]
        is_group = method.parameters[-1].role is Role.GROUP and not type.dimensions
        if not (is_group and isinstance(last, Instance)):
            return step
        key, value = (self._fresh_for(Instance(), cell) for cell in self._model.cell_types(type))
        if is_map(type) or (self._model.is_own(type) and self._model.shape.is_keyed):
            group = Contents(Shape(), (value,), (members[0] if members else key,))
        else:
            group = Contents(Shape(), (members[0] if members else value,))
        return _with_arguments(step, method, [*step.arguments[:-1], group])

    def _fresh_for(self, unknown: Instance, type: Type) -> Value:
        """`retype` numbers those that a parameter of any type takes."""
        if not (type.unboxed or type == STRING):
            return unknown
        if unknown not in self._chosen:
            constant = fold(self._fresh.of(type))
            self._chosen[unknown] = value_of(constant) if constant else unknown
        return self._chosen[unknown]

    @cached_property
    def _fresh(self) -> Fresh:
        return Fresh(self._model, self._test.statements)


def _adds(step: Step) -> bool:
    return not step.creates and step.effect is Effect.GROWS


def _members(steps: Iterable[Step]) -> Iterator[Value]:
    """The elements, or in a map the keys, that the steps add one at a time."""
    for step in filter(_adds, steps):
        stored = (one for one in step.arguments_as(*STORED_ROLES) if not isinstance(one, Contents))
        yield from islice(stored, 1)


def _with_arguments(step: Step, method: Method, arguments: Sequence[Value | Contents]) -> Step:
    """The step as it was, unless a scenario can now write all of its arguments."""
    for argument, parameter in zip(arguments, method.parameters, strict=True):
        is_free = parameter.takes_anything and parameter.role is not Role.GROUP
        if isinstance(argument, Instance) and not (is_free or argument.source):
            return step
    return replace(step, arguments=tuple(arguments), problem=None)


def _is_unknown(argument: Value | Contents) -> bool:
    return not isinstance(argument, Contents) and not is_known(argument)
