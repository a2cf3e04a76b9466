"""A plug-in written against the first release. It uses every name in `passes.__all__`."""

from dataclasses import dataclass

from passes import (
    Assert,
    Assign,
    Call,
    Candidate,
    Cast,
    Declare,
    Effect,
    Evaluate,
    Expression,
    Field,
    Group,
    Literal,
    Method,
    Model,
    Name,
    New,
    Opaque,
    Operation,
    Outcome,
    Parameter,
    Pass,
    Placeholder,
    Rejection,
    Role,
    Statement,
    Try,
    Type,
    call_of,
    option,
    rewrite,
    variables,
    walk,
)


def kind_of(node: Statement | Expression) -> str:
    match node:
        case Declare(Type(_, _, _), str(), _):
            return "Declare"
        case Evaluate(_):
            return "Evaluate"
        case Assign(_, _):
            return "Assign"
        case Assert(str(), tuple()):
            return "Assert"
        case Try(tuple(), bool()):
            return "Try"
        case Opaque(str(), str()):
            return "Opaque"
        case Literal(_, str()):
            return "Literal"
        case Name(str()):
            return "Name"
        case Cast(Type(), _):
            return "Cast"
        case Call(_, str(), tuple()):
            return "Call"
        case New(Type(), tuple()):
            return "New"
        case Field(_, str()):
            return "Field"
        case Operation(str(), tuple()):
            return "Operation"
        case Group(Type(), tuple(), _):
            return "Group"
        case Placeholder(int()):
            return "Placeholder"
    raise ValueError(f"a node that the first release did not have: {node!r}")


@dataclass(frozen=True)
class Census(Pass):
    """Reject a candidate once for each kind of node in it."""

    name = "census"

    def apply(self, candidate: Candidate) -> Outcome:
        kinds = {kind_of(node) for statement in candidate.statements for node in walk(statement)}
        return [Rejection(kind, hint="{count} kinds") for kind in sorted(kinds)]


@dataclass(frozen=True)
class Describe(Pass):
    """Reject a candidate, with all that it tells as the reason."""

    name = "describe"

    def apply(self, candidate: Candidate) -> Rejection:
        model, method = candidate.model, candidate.method_of(candidate.call)
        [parameter] = method.parameters
        assert isinstance(model, Model)
        assert isinstance(method, Method)
        assert isinstance(parameter, Parameter)
        assert method is candidate.methods[-1] and method in model.methods
        assert call_of(candidate.statements[-1]) == candidate.call
        facts = [
            *(model.name, model.type.arguments[0].name, model.type.dimensions),
            *(method.name, method.signature, method.result.name, Effect(method.effect).name),
            *(parameter.type.name, Role(parameter.role).name),
            *(candidate.receiver.id, *variables(candidate.call), candidate.lines[-1]),
            *(candidate.contents.values, candidate.contents.keys),
            *(candidate.reduction, candidate.padded),
        ]
        return Rejection(" ".join(map(str, facts)))


@dataclass(frozen=True)
class Shift(Pass):
    """Add a number to each int."""

    name = "shift"
    not_idempotent = "it adds the number again"

    by: int = option(100, "the number")
    scale: float = 1.0
    enabled: bool = option(True, "whether to act")
    label: str = option("", "ignored")

    def __post_init__(self) -> None:
        if self.by < 0:
            raise ValueError("by must not be negative")

    def apply(self, candidate: Candidate) -> Candidate:
        def shifted(node: Expression) -> Expression:
            if self.enabled and isinstance(node, Literal) and node.type == "int":
                return node._replace(value=node.value + int(self.by * self.scale))
            return node

        return candidate.with_statements(rewrite(s, shifted) for s in candidate.statements)
