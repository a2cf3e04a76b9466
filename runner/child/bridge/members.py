"""A class's members and their types, in the terms of the tree and of models."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from jpype import JClass

from grammars.models.model import CONSTRUCTOR
from grammars.syntax.printer import print_type
from grammars.tree import OBJECT, Type
from runner.child.bridge.java import JavaType, Operation

_Access, _Constructor = JClass("esg.types.Access"), JClass("java.lang.reflect.Constructor")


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
            CONSTRUCTOR
            if isinstance(operation.executable, _Constructor)
            else str(operation.name()),
            str(operation.signature),
            parameters,
            tuple(tree_type(parameter, bounds) for parameter in parameters),
            tree_type(operation.result, bounds),
            bool(operation.creates),
            bool(operation.isOfObject()),
        )


@lru_cache(1024)
def overloads(operation: Operation) -> list[list[Any]]:
    """The parameter classes of each member with its name and arity, its own among them."""
    name = operation.executable.getName()
    named = (one for one in _Access.executables(operation.owner).toArray() if one.getName() == name)
    found = dict.fromkeys(tuple(one.getParameterTypes()) for one in named)
    return [list(classes) for classes in found if len(classes) == operation.arity()]


def has_rival(operation: Operation, given: Sequence[Any]) -> bool:
    """Whether the compiler might choose another overload for arguments of these classes."""
    meant = list(operation.executable.getParameterTypes())
    for other in overloads(operation):
        is_less_specific = all(o.isAssignableFrom(m) for o, m in zip(other, meant, strict=True))
        if all(map(_may_take, other, given)) and not is_less_specific:
            return True
    return False


def _may_take(parameter: Any, argument: Any) -> bool:
    if argument == JavaType.NULL.raw():
        return not parameter.isPrimitive()
    are_primitive = argument.isPrimitive() and parameter.isPrimitive()
    return bool(are_primitive or parameter.isAssignableFrom(argument))


def static_owner(operation: Operation) -> Type:
    """The class to call a static method on: its own, or else the one that it inherits it from."""
    raw = operation.owner.raw()
    raw = raw if JavaType.of(raw).isVisible() else operation.executable.getDeclaringClass()
    return Type(str(raw.getCanonicalName()))


def bounds_of(declared: JavaType) -> dict[str, str]:
    """For each type parameter of a class, the simple name of its erasure."""
    variables = (argument.variable() for argument in declared.arguments())
    return {str(one.name()): str(one.erasure().getSimpleName()) for one in variables}


def written(type: JavaType) -> str:
    """As Java that needs no import."""
    return print_type(tree_type(type), lambda name: re.sub(r"^java\.lang\.(?=[A-Z])", "", name))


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
    arguments = tuple(tree_type(argument, bounds) for argument in type.arguments())
    if type.raw().isArray():
        return arguments[0]._replace(dimensions=arguments[0].dimensions + 1)
    return Type(str(type.raw().getCanonicalName()), arguments) if type.isVisible() else OBJECT
