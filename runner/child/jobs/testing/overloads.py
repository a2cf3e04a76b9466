"""Cast an argument only where javac might otherwise choose another overload, or none."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from jpype import JClass

from grammars.tree import BOXES, COMPARATOR, NULL, Call, Cast, Expression, Literal, Type
from runner.child.bridge.java import Group, JavaType, Operation, Order
from runner.child.bridge.loading import find_class
from runner.child.bridge.members import overloads, tree_type
from runner.protocol.junit import Lambda

_Modifier = JClass("java.lang.reflect.Modifier")


def disambiguated(
    operation: Operation, values: Sequence[Any], given: Sequence[Any]
) -> tuple[Expression, ...]:
    """`given` has what `class_of` says of each value."""
    meant = list(operation.executable.getParameterTypes())
    needs_cast = [
        value == NULL and type.isArray() and bool(operation.executable.isVarArgs())
        for value, type in zip(values, meant, strict=True)
    ]
    for other in _overloads(operation):
        if other != meant and all(map(_may_take, other, given)):
            for at, type in enumerate(meant):
                is_wider = other[at].isAssignableFrom(type) and given[at] is not Lambda
                needs_cast[at] |= type != given[at] and not is_wider
    return tuple(
        _typed(value, type) if is_cast else value
        for value, type, is_cast in zip(values, operation.parameters, needs_cast, strict=True)
    )


def class_of(argument: Any, value: Any, declared: Type | None) -> Any:
    """The class of an argument written as `value`; `None` for null, and `Lambda` for one."""
    if isinstance(value, Lambda):
        return Lambda
    if argument is None:
        return None
    if isinstance(value, Literal) and value.type in BOXES:
        return JClass(BOXES[value.type]).TYPE
    if isinstance(argument, Group):
        return argument.type()
    type = COMPARATOR if isinstance(argument, Order) else declared
    return None if type is None or type.dimensions else find_class(type.name)


@lru_cache(1024)
def _overloads(operation: Any) -> list[list[Any]]:
    """A test stands in the class's package, and so sees those that are not public too."""
    owners, name = [operation.owner.raw()], operation.executable.getName()
    while owners[-1].getSuperclass() is not None:
        owners.append(owners[-1].getSuperclass())
    try:
        declared = [*owners[0].getDeclaredConstructors()]
        declared += [method for owner in owners for method in owner.getDeclaredMethods()]
    except JClass("java.lang.LinkageError"):
        declared = []
    others = (
        list(one.getParameterTypes())
        for one in declared
        if one.getName() == name and not _Modifier.isPrivate(one.getModifiers())
    )
    return [*overloads(operation), *(one for one in others if len(one) == operation.arity())]


def _may_take(parameter: Any, argument: Any) -> bool:
    if argument is Lambda:
        return bool(parameter.isInterface())
    if argument is None:
        return not parameter.isPrimitive()
    if argument.isPrimitive():
        boxed = JavaType.of(argument).boxed()
        return bool(parameter.isPrimitive() or parameter.isAssignableFrom(boxed))
    return bool(parameter.isAssignableFrom(argument))


def _typed(value: Any, type: JavaType) -> Expression:
    if isinstance(value, Literal) and value.type in BOXES and not type.raw().isPrimitive():
        return Call(Type(BOXES[value.type]), "valueOf", (value,))
    has_own_type = value != NULL and not isinstance(value, Lambda)
    return Cast(tree_type(type if has_own_type else type.exact()), value)
