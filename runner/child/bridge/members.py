"""A class's members and their types, in the terms of the tree and of models."""

from collections.abc import Mapping
from dataclasses import dataclass

from grammars.models.model import CONSTRUCTOR
from grammars.tree import OBJECT, Type
from grammars.writing.names import Names, Site
from grammars.writing.printer import print_type
from runner.child.bridge.java import JavaType, Operation
from runner.child.bridge.jdk import JavaClass


@dataclass(frozen=True, eq=False)
class Member:
    """A constructor, factory or method. `types` are its `parameters`, as a model has them."""

    operation: Operation
    name: str
    signature: str
    parameters: tuple[JavaType, ...]
    types: tuple[Type, ...]
    result: Type
    creates: bool
    is_of_object: bool

    @classmethod
    def of(cls, operation: Operation, bounds: Mapping[str, str] | None = None) -> "Member":
        parameters = tuple(operation.parameters)
        return cls(
            operation,
            CONSTRUCTOR if operation.isConstructor() else str(operation.name()),
            str(operation.signature),
            parameters,
            tuple(tree_type(parameter, bounds) for parameter in parameters),
            tree_type(operation.result, bounds),
            bool(operation.creates),
            bool(operation.isOfObject()),
        )


def static_owner(operation: Operation) -> Type:
    """The class to call a static method on: its own, or else the one that it inherits it from."""
    raw = operation.owner.raw()
    raw = raw if JavaType.of(raw).isVisible() else operation.executable.getDeclaringClass()
    return Type(str(raw.getCanonicalName()))


def bounds_of(declared: JavaType) -> dict[str, str]:
    """For each type parameter of a class, the simple name of its erasure."""
    variables = filter(None, (argument.variable() for argument in declared.arguments()))
    return {str(one.name()): str(one.erasure().getSimpleName()) for one in variables}


def written(type: JavaType) -> str:
    """As a message names it."""
    return print_type(tree_type(type), Names(Site(imports="none")).shorten)


def erased(raw: JavaClass) -> Type:
    if raw.isArray():
        cell = erased(raw.getComponentType())
        return cell._replace(dimensions=cell.dimensions + 1)
    return Type(str(raw.getCanonicalName() or raw.getName()))


def tree_type(type: JavaType, bounds: Mapping[str, str] | None = None) -> Type:
    """Given a class's `bounds`, its type parameters keep their names. Else they are `Integer`."""
    if (bound := str(type.bound())) == "EXACT":
        return _exact_type(type, bounds)
    limit = _exact_type(type, bounds)
    if bound == "SUPER":
        return Type("? super", (limit,))
    return Type("?") if limit == OBJECT else Type("? extends", (limit,))


def _exact_type(type: JavaType, bounds: Mapping[str, str] | None) -> Type:
    if bounds is not None and (variable := type.variable()) is not None:
        # A method's own, as in `<T> T[] toArray(T[])`, stands for one of the class's like it.
        erasure = variable.erasure()
        names = (str(variable.name()), *bounds)
        alike = (name for name in names if bounds.get(name) == str(erasure.getSimpleName()))
        return Type(next(alike, str(erasure.getCanonicalName())))
    if type.isOpen() and (own := type.variable()) is not None:
        return Type(str(own.name()))
    arguments = tuple(tree_type(argument, bounds) for argument in type.arguments())
    if type.raw().isArray():
        return arguments[0]._replace(dimensions=arguments[0].dimensions + 1)
    return Type(str(type.raw().getCanonicalName()), arguments) if type.isVisible() else OBJECT
