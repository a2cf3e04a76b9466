"""The `canonicalize` pass."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count

from grammars.models.files import shipped_model
from grammars.models.model import Method, Model, Parameter, cell_types
from grammars.models.operations import Effect, Role
from grammars.static_types.conversions import is_subtype
from grammars.static_types.expressions import static_type
from grammars.syntax.constants import fold
from grammars.tree import (
    NULL,
    OBJECT,
    VOID,
    Call,
    Callback,
    Cast,
    Declare,
    Evaluate,
    Expression,
    Field,
    Group,
    Literal,
    Name,
    New,
    Statement,
    Type,
    builder_of,
    invocation_of,
    variables,
)
from passes.core.candidate import Candidate, Unfit
from passes.core.contract import Pass
from passes.core.filling import Entry, Filler, empty_container, fill, filler
from passes.core.naming import renamed

_HELPERS = "ArrayList LinkedList ArrayDeque LinkedHashSet TreeSet LinkedHashMap TreeMap"
"""The classes in which a collection argument is built, best first."""


@dataclass(frozen=True)
class Canonicalize(Pass):
    """Assign every result, build every collection argument in a helper, and name all alike."""

    name = "canonicalize"

    def apply(self, candidate: Candidate) -> Candidate:
        if candidate.run:
            return _with_canonical_names(candidate)
        statements = list(_Flattener(candidate).statements())
        flat = candidate.with_statements(renamed(statements, _is_result))
        if candidate.reduction and not set(candidate.methods) - {None} <= set(flat.methods):
            raise Unfit("the helper that holds an argument would select another overload")
        return flat


def _with_canonical_names(candidate: Candidate) -> Candidate:
    """It is flat already. A call on an object may also give a collaborator, which is no result."""
    used = frozenset[str]().union(*map(variables, candidate.statements))

    def is_result(declared: Declare) -> bool:
        return declared.name not in used and (declared.type.is_primitive or _is_result(declared))

    return candidate.respelt(renamed(candidate.statements, is_result))


class _Flattener:
    """Leaves one call a statement, with its result assigned and only plain arguments."""

    def __init__(self, candidate: Candidate) -> None:
        self.candidate = candidate
        self.objects: dict[Expression, Name] = {}
        self.names = (f"#{number}" for number in count())

    def statements(self) -> Iterator[Statement]:
        for statement, method in zip(
            self.candidate.statements, self.candidate.methods, strict=True
        ):
            if method and (node := invocation_of(statement)):
                yield from self._call(self.candidate.model, method, statement, node)
            else:
                yield statement

    def _call(
        self, model: Model, method: Method, statement: Statement, node: Call | New
    ) -> list[Statement]:
        before: list[Statement] = []
        if method.effect is Effect.GROWS and model.shape.kind == "sequence" and node.arguments:
            # Two nodes that were made alike were two nodes, and one may not be added twice.
            self.objects.pop(node.arguments[-1], None)
        arguments = [
            self._plain(
                self._written(model, argument, parameter), model.stored(parameter.type), before
            )
            for argument, parameter in zip(node.arguments, method.parameters, strict=True)
        ]
        node = node._replace(arguments=tuple(arguments))
        if isinstance(statement, Declare):
            return [*before, statement._replace(value=node)]
        if method.result == VOID or method.owner:
            return [*before, Evaluate(node)]
        # A second variable of the class's own type would look like a second container.
        is_own = method.result.name == model.name and not method.result.dimensions
        type = OBJECT if is_own else model.concrete(method.result)
        return [*before, Declare(type, next(self.names), node)]

    @staticmethod
    def _written(model: Model, argument: Expression, parameter: Parameter) -> Expression:
        """Whatever function the test passed, the scenario passes the plainest one."""
        is_function = parameter.role is Role.CALLBACK and not (
            variables(argument) or fold(argument)
        )
        return model.callback(parameter.type) if is_function else argument

    def _plain(self, argument: Expression, type: Type, before: list[Statement]) -> Expression:
        """`argument`, or a variable for it that `before` now declares."""
        if variables(argument) or _is_plain(argument):
            return argument
        if isinstance(argument, Field) and self._has_guessed_types():
            return argument
        if isinstance(argument, New) and argument in self.objects:
            return self.objects[argument]  # It may be found only as the very same object.
        name = self.objects[argument] = Name(next(self.names))
        if not isinstance(argument, Group):
            value = argument.value if isinstance(argument, Cast) else argument
            own = static_type(value, {}) if isinstance(argument, Literal | Callback) else None
            is_widened = isinstance(argument, Cast) and argument.type == OBJECT and value != NULL
            before.append(Declare(OBJECT if is_widened else own or type, name.id, value))
        elif argument.type.dimensions:
            if type.arguments:
                raise Unfit("Java has no way to make its argument, an array of a generic type")
            before.append(Declare(type, name.id, Group(type, argument.values)))
        elif model := self.candidate.model.model_for(type):
            before += self._sibling(model, name, argument)
        else:
            before += self._helper(name, argument, type)
        return name

    def _has_guessed_types(self) -> bool:
        return self.candidate.model.assumed and not self.candidate.model.source

    def _sibling(self, model: Model, name: Name, group: Group) -> list[Statement]:
        """Another object of the class, or of one like it."""
        made = empty_container(model, len(group.values)) or empty_container(model)
        if model is self.candidate.model and (made is None or self._may_be_twin(group)):
            made = invocation_of(self.candidate.statements[0])
        using = filler(model, self.candidate.target.method.name)
        if made is None or using is None or using.gain != 1:
            raise Unfit(f"the model has no way to build its {model.type.simple_name} argument")
        statements: list[Statement] = [Declare(model.type, name.id, made)]
        if isinstance(made, Call | New) and (creator := self.candidate.method_of(made)):
            statements = self._call(model, creator, statements[0], made)
        for added in fill(model, using, name, _entries(group)):
            assert isinstance(added.value, Call)
            statements += self._call(model, using.method, added, added.value)
        return statements

    def _may_be_twin(self, group: Group) -> bool:
        """Two objects of a class that is only guessed at may have to be made alike."""
        contents, creator = self.candidate.contents, self.candidate.methods[0]
        if not (self.candidate.model.assumed and contents and creator):
            return False
        has_store = any(parameter.role is Role.GROUP for parameter in creator.parameters)
        is_empty = creator.leaves_elements and not has_store
        return is_empty and len(group.values) <= (contents.shape.capacity or len(group.values))

    def _helper(self, name: Name, group: Group, wanted: Type) -> list[Statement]:
        target = self.candidate.target
        avoided = target.method.name if group.values else ""
        helper, using = _helper_for(wanted, target.model.name, avoided)
        type = Type(helper.name, cell_types(wanted)[-len(helper.type_parameters) :])
        statements: list[Statement] = [Declare(type, name.id, New(type))]
        result = using.method.result
        result = type.arguments[-1] if result.name in helper.type_parameters else result
        for added in fill(helper, using, name, _entries(group)):
            assert isinstance(added.value, Call)
            cell = type.arguments[-1]
            *keys, value = added.value.arguments
            call = added.value._replace(arguments=(*keys, self._plain(value, cell, statements)))
            is_void = result == VOID
            statements.append(
                Evaluate(call) if is_void else Declare(result, next(self.names), call)
            )
        return statements


def _helper_for(wanted: Type, subject: str, avoided: str) -> tuple[Model, Filler]:
    """A class that can be passed as `wanted` and is no kind of `subject`, and how to fill it."""
    for helper in filter(None, (shipped_model(f"java.util.{name}") for name in _HELPERS.split())):
        if is_subtype(Type(helper.name), Type(wanted.name)) and subject not in helper.supertypes:
            using = filler(helper, avoided)
            if using and using.gain == 1 and using.method.name != avoided:
                return helper, using
    raise Unfit(f"no helper can build its {wanted.simple_name} argument")


def _entries(group: Group) -> list[Entry]:
    return list(map(Entry, group.values, group.keys or [None] * len(group.values)))


def _is_plain(argument: Expression) -> bool:
    """Whether `argument` is a literal that needs no cast, except `(Integer)` for an overload."""
    if isinstance(argument, Cast) and argument.type.name == "java.lang.Integer":
        argument = argument.value
    return isinstance(argument, Literal) and argument.type not in ("byte", "short")


def _is_result(declaration: Declare) -> bool:
    value = declaration.value
    return isinstance(value, Call) and not (isinstance(value.receiver, Type) or builder_of(value))
