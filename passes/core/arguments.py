"""Change the arguments of the target call: to suit other contents, or to suit SBES."""

import sys
from collections.abc import Container
from itertools import count

from grammars.models.model import Method, Parameter
from grammars.models.operations import STORED_ROLES, Role
from grammars.models.values import is_known
from grammars.syntax.constants import fold
from grammars.syntax.literals import is_natural
from grammars.tree import (
    BOXES,
    INT,
    NULL,
    STRING,
    Declare,
    Expression,
    Literal,
    Name,
    Statement,
    Type,
    call_of,
    with_value,
)
from passes.core.candidate import Candidate
from passes.core.spelling import Speller, call_to


def is_index(parameter: Parameter, method: Method) -> bool:
    requires = method.requires
    is_checked = requires is not None and parameter.name in requires.roles and requires.uses("size")
    is_number = parameter.type == INT and parameter.role not in STORED_ROLES
    return is_number and (parameter.role is Role.NUMBER or is_checked)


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
    return candidate.with_call(call._replace(arguments=arguments))


def with_valid_arguments(merged: Candidate) -> Candidate:
    """The target's arguments suited the test in a way that is not known. Fit them to the merged."""
    contents, method = merged.contents if merged.call.arguments else None, merged.methods[-1]
    if contents is None or method is None or not merged.last_step.throws:
        return merged
    merged = with_indexes(merged, sys.maxsize, len(contents.values))
    seeks_member = method.parameters[0].role in STORED_ROLES and merged.last_step.throws
    if not (seeks_member and contents.members and is_known(contents.members[0])):
        return merged
    arguments = (Speller().value(contents.members[0]), *merged.call.arguments[1:])
    return merged.with_call(call_to(merged.model, method, merged.receiver, *arguments))


def with_liftable_arguments(candidate: Candidate, positions: Container[int]) -> Candidate:
    """SBES takes only a non-negative literal or a variable, in the calls at `positions`."""
    statements: list[Statement] = []
    numbers = count()
    for position, statement in enumerate(candidate.statements):
        call = call_of(statement) if position in positions else None
        method = call and candidate.methods[position]
        if call is None or method is None:
            statements.append(statement)
            continue
        arguments = list(call.arguments)
        for at, parameter in enumerate(method.parameters):
            constant, name = fold(arguments[at]), f"argument{next(numbers)}"
            if constant is None or is_natural(constant):
                continue
            type = candidate.model.stored(parameter.type)
            if constant != NULL and not type.is_primitive:
                type = Type(BOXES.get(constant.type, STRING.name))
            statements.append(Declare(type, name, constant))
            arguments[at] = Name(name)
        statements.append(with_value(statement, call._replace(arguments=tuple(arguments))))
    return candidate.with_statements(statements)
