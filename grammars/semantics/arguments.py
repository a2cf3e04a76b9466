"""Hand values to a modelled method, and take its result."""

from collections.abc import Sequence

from grammars.models.formulas import Whole
from grammars.models.model import Method, Model, Parameter, cell_types, is_map
from grammars.semantics.constants import convert, widens
from grammars.semantics.operations import Role
from grammars.semantics.values import (
    Contents,
    Equals,
    Shape,
    Thing,
    Throws,
    Unknowable,
    Value,
    constant_of,
    value_of,
)
from grammars.tree import NULL, STRING, UNBOXED, Literal, Type


def passed(model: Model, parameter: Parameter, value: Value) -> Value | Contents:
    """`value` as `parameter` takes it. Raises `Unknowable` for one that no scenario can make."""
    if parameter.role is Role.GROUP:
        return _group(model, parameter, value)
    return _single(model, parameter, parameter.type, value)


def _single(model: Model, parameter: Parameter, type: Type, value: Value) -> Value:
    if model.takes_anything(type):
        return value
    if isinstance(value, Thing):
        if value.source is None or model.is_generic(type) or type.is_primitive:
            raise Unknowable(f"its {parameter.erased} argument cannot be built")
        return value
    constant = value if isinstance(value, Literal) else Literal(value)
    if primitive := (type.name if type.is_primitive else UNBOXED.get(type.name)):
        if widens(constant.type, primitive) and (converted := convert(constant, primitive)):
            return value_of(converted)
    elif constant == NULL:
        if parameter.role is Role.OTHER and type != STRING and not _is_nullable(type):
            raise Unknowable(f"its {parameter.erased} argument is null")
        return value
    elif (constant.type == "String") == (type == STRING) or type.name.startswith("java."):
        return value
    raise Unknowable(f"an argument does not suit its {parameter.erased} parameter")


def _is_nullable(type: Type) -> bool:
    return type.name == "java.util.Comparator"  # It stands for the natural order.


def _group(model: Model, parameter: Parameter, value: Value) -> Contents:
    if value == NULL:
        raise Throws
    contents = value.contents if isinstance(value, Thing) else None
    if contents is None or (contents.keys is not None) != is_map(parameter.type):
        raise Unknowable(f"the contents of its {parameter.erased} argument are not known")
    key_type, value_type = cell_types(parameter.type)
    if model.takes_anything(key_type) and model.takes_anything(value_type):
        return contents
    keys = contents.keys and tuple([_single(model, parameter, key_type, k) for k in contents.keys])
    values = tuple([_single(model, parameter, value_type, v) for v in contents.values])
    return Contents(contents.shape, values, keys)


def result(
    thing: Thing, method: Method, before: Contents | None, arguments: Sequence[object]
) -> Value:
    """What a call on `thing` returned."""
    answer = None
    if method.gives and before is not None:
        try:
            answer = method.gives.evaluate(before, arguments)
        except (Throws, Unknowable):
            answer = None
    if isinstance(answer, bool):
        return Literal(int(answer), "boolean")
    if isinstance(answer, Thing):
        return answer
    if constant := constant_of(answer):
        return value_of(as_type(constant, method.result))
    if method.gives and method.gives.text == Whole.SELF.value:
        return thing
    if method.gives and method.gives.text == Whole.COPY.value:
        return _copy(thing, before, is_array=bool(method.result.dimensions))
    return unknown_result(thing, method.result)


def unknown_result(thing: Thing, type: Type | None) -> Thing:
    """A result of which only the type is known: a plain value, an element, or else a view."""
    if type and (type.is_primitive or type == STRING):
        return Thing()
    if type and thing.model and type.name in thing.model.type_parameters:
        element = Thing()
        element.holds = thing.holds[-100:]
        return element
    return Thing(owner=thing)


def _copy(thing: Thing, contents: Contents | None, is_array: bool) -> Thing:
    if is_array:
        cells = contents and Contents(Shape(order=contents.shape.order), contents.values)
        copy = Thing(None, Equals.ITSELF, cells)
    else:
        copy = Thing(thing.type, Equals.OTHER_THINGS, contents)
        copy.model, copy.lost = thing.model, thing.lost
    copy.holds = thing.holds[-100:]
    return copy


def as_type(constant: Literal, type: Type) -> Literal:
    """`constant` once it is stored in a variable of `type`."""
    primitive = type.name if type.is_primitive else UNBOXED.get(type.name)
    return (convert(constant, primitive) if primitive else None) or constant
