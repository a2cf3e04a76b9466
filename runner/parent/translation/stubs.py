"""Write the methods of a stub: in an anonymous class, or in a blank one that tests extend."""

from collections.abc import Container, Sequence

from grammars.tree import (
    FALSE,
    NULL,
    STRING,
    VOID,
    Call,
    Declare,
    Expression,
    Literal,
    Name,
    Operation,
    Type,
)
from grammars.writing.blocks import PARAMETERS, THROW, Method, NestedClass
from runner.protocol.sequence import Stub, StubMethod

TOLD = Declare(Type("java.util.List", (STRING,)), "told", None)
"""The list in which stubs note the commands that they get."""

_Answers = Sequence[Expression | None]
"""One for each method; `None` stands for its blank answer."""


def listens(stub: Stub) -> bool:
    return any(method.notes is not None for method in stub.methods)


def all_methods(
    stub: Stub, answers: _Answers, told: Expression | None, heard: Container[str]
) -> tuple[Method, ...]:
    """A command that is not `heard` comes only with a fault, so its name is enough of a note."""
    methods = []
    for one, answer in zip(stub.methods, answers, strict=True):
        effects = []
        if told and one.notes is not None:
            note = _note(one.method.name, one.notes if one.method.name in heard else ())
            effects = [Call(told, "add", (note,))]
        methods.append(_method(one, effects, answer or _blank_answer(one)))
    return tuple(methods)


def blank_class(stub: Stub) -> NestedClass:
    name = "".join(type.simple_name for type in (*stub.type.arguments, stub.type)) + "Stub"
    names = {one.method.name for one in stub.methods}
    methods = all_methods(stub, [None] * len(stub.methods), Name(TOLD.name), names)
    return NestedClass(name, stub.type, TOLD if listens(stub) else None, methods, stub.warnings)


def overriding_methods(stub: Stub, answers: _Answers) -> tuple[Method, ...]:
    """Those in which it differs from its blank class, which still notes each command."""
    methods = []
    for one, answer in zip(stub.methods, answers, strict=True):
        arguments = tuple(map(Name, PARAMETERS[: len(one.method.parameters)]))
        effects = [] if one.notes is None else [Call(Name("super"), one.method.name, arguments)]
        methods += [] if answer is None else [_method(one, effects, answer)]
    return tuple(methods)


def _method(one: StubMethod, effects: Sequence[Expression], returns: Expression | None) -> Method:
    if isinstance(returns, Operation) and returns.operator == THROW:
        effects, returns = [*effects, returns], None
    result, name, parameters = one.method.result, one.method.name, one.method.parameters
    return Method(result, name, parameters, tuple(effects), returns, one.variables, one.throws)


def _blank_answer(one: StubMethod) -> Expression | None:
    if one.echo is not None:
        return Name(PARAMETERS[one.echo])
    if (result := one.method.result) == VOID:
        return None
    return NULL if not result.is_primitive else FALSE if result.name == "boolean" else Literal(0)


def _note(name: str, notes: Sequence[tuple[int, str | None]]) -> Expression:
    parts: list[Expression] = []
    for position, getter in notes:
        given = Name(PARAMETERS[position])
        lead = Literal(", " if parts else f"{name}(", "String")
        parts += [lead, Call(given, getter) if getter else given]
    if not parts:
        return Literal(f"{name}()", "String")
    return Operation("+", (*parts, Literal(")", "String")))
