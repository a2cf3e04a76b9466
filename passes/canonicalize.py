"""The `canonicalize` pass."""

from dataclasses import dataclass
from itertools import count

from grammars.models.files import shipped_model
from grammars.models.model import Method, Model, cell_types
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
    with_value,
)
from passes.core.candidate import Candidate, Unfit
from passes.core.contract import Pass
from passes.core.filling import Entry, Filler, empty_container, filler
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
        flat = candidate.with_statements(renamed(_Flattener(candidate).statements, _is_result))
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
        self.candidate, self.model = candidate, candidate.model
        self.statements: list[Statement] = []
        self._objects: dict[Expression, Name] = {}
        self._names = (f"#{number}" for number in count())
        for statement, method in zip(candidate.statements, candidate.methods, strict=True):
            self._write(self.model, method, statement)

    def _write(self, model: Model, method: Method | None, statement: Statement) -> None:
        node = invocation_of(statement)
        if method is None or node is None:
            self.statements.append(statement)
            return
        if method.effect is Effect.GROWS and model.shape.kind == "sequence" and node.arguments:
            # Two nodes that were made alike were two nodes, and one may not be added twice.
            self._objects.pop(node.arguments[-1], None)
        arguments = []
        for argument, parameter in zip(node.arguments, method.parameters, strict=True):
            if parameter.role is Role.CALLBACK and not (variables(argument) or fold(argument)):
                argument = model.callback(parameter.type)  # The plainest, whatever the test passed.
            arguments.append(self._plain(argument, model.stored(parameter.type)))
        node = node._replace(arguments=tuple(arguments))
        if isinstance(statement, Declare) or method.owner:
            self.statements.append(with_value(statement, node))
        elif method.result.name == model.name and not method.result.dimensions:
            self._assign(OBJECT, node)  # Else it would look like a second container.
        else:
            self._assign(model.concrete(method.result), node)

    def _assign(self, result: Type, call: Expression) -> None:
        is_void = result == VOID
        self.statements.append(
            Evaluate(call) if is_void else Declare(result, next(self._names), call)
        )

    def _plain(self, argument: Expression, type: Type) -> Expression:
        """`argument`, or a variable for it, which is now declared."""
        is_type_guessed = self.model.assumed and not self.model.source
        if variables(argument) or _is_plain(argument):
            return argument
        if isinstance(argument, Field) and is_type_guessed:
            return argument
        if isinstance(argument, New) and argument in self._objects:
            return self._objects[argument]  # It may be found only as the very same object.
        name = self._objects[argument] = Name(next(self._names))
        if not isinstance(argument, Group):
            value = argument.value if isinstance(argument, Cast) else argument
            own = static_type(value, {}) if isinstance(argument, Literal | Callback) else None
            is_widened = isinstance(argument, Cast) and argument.type == OBJECT and value != NULL
            self.statements.append(Declare(OBJECT if is_widened else own or type, name.id, value))
        elif argument.type.dimensions:
            if type.arguments:
                raise Unfit("Java has no way to make its argument, an array of a generic type")
            self.statements.append(Declare(type, name.id, Group(type, argument.values)))
        elif model := self.model.model_for(type):
            self._build_sibling(model, name, argument)
        else:
            self._build_helper(type, name, argument)
        return name

    def _build_sibling(self, model: Model, name: Name, group: Group) -> None:
        """Another object of the class, or of one like it."""
        made = empty_container(model, len(group.values)) or empty_container(model)
        if model is self.model and (made is None or self._may_be_twin(group)):
            made = invocation_of(self.candidate.statements[0])
        using = filler(model, self.candidate.target.method.name)
        if made is None or using is None or using.gain != 1:
            raise Unfit(f"the model has no way to build its {model.type.simple_name} argument")
        self._write(model, self.candidate.method_of(made), Declare(model.type, name.id, made))
        for call in using.calls(name, _entries(group)):
            self._write(model, using.method, Evaluate(call))

    def _may_be_twin(self, group: Group) -> bool:
        """Two objects of a class that is only guessed at may have to be made alike."""
        contents, creator = self.candidate.contents, self.candidate.methods[0]
        if not (self.model.assumed and contents and creator):
            return False
        has_store = any(parameter.role is Role.GROUP for parameter in creator.parameters)
        is_empty = creator.leaves_elements and not has_store
        return is_empty and len(group.values) <= (contents.shape.capacity or len(group.values))

    def _build_helper(self, wanted: Type, name: Name, group: Group) -> None:
        avoided = self.candidate.target.method.name if group.values else ""
        using = _helper_for(wanted, self.model.name, avoided)
        helper, result = using.model, using.method.result
        type = Type(helper.name, cell_types(wanted)[-len(helper.type_parameters) :])
        self.statements.append(Declare(type, name.id, New(type)))
        cell = type.arguments[-1]
        for call in using.calls(name, _entries(group)):
            *keys, value = call.arguments
            call = call._replace(arguments=(*keys, self._plain(value, cell)))
            self._assign(cell if result.name in helper.type_parameters else result, call)


def _helper_for(wanted: Type, subject: str, avoided: str) -> Filler:
    """How to fill a class that can be passed as `wanted`, and is no kind of `subject`."""
    for helper in filter(None, (shipped_model(f"java.util.{name}") for name in _HELPERS.split())):
        if is_subtype(Type(helper.name), Type(wanted.name)) and subject not in helper.supertypes:
            using = filler(helper, avoided)
            if using and using.gain == 1 and using.method.name != avoided:
                return using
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
