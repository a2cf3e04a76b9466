"""Put arguments in variables, where SBES would not take them for inputs."""

from collections.abc import Container
from itertools import count

from grammars.syntax.constants import fold
from grammars.syntax.literals import is_natural
from grammars.tree import (
    BOXES,
    NULL,
    STRING,
    Declare,
    Name,
    Statement,
    Type,
    call_of,
    with_value,
)
from passes.core.candidate import Candidate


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
