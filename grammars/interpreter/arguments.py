"""Hand values to a modelled method, and take its result."""

from grammars.interpreter.trace import Container, Step
from grammars.models.formulas import Whole
from grammars.models.model import Model, Parameter, cell_types, is_group, is_map
from grammars.models.operations import Role
from grammars.models.values import (
    Contents,
    Equals,
    Instance,
    Shape,
    Throws,
    Unknowable,
    Value,
    value_of,
)
from grammars.static_types.conversions import widens
from grammars.syntax.constants import class_literal, convert
from grammars.tree import CLASS, INT, NULL, STRING, Literal, New, Type


def passed(model: Model, parameter: Parameter, value: Value) -> Value | Contents:
    """`value` as `parameter` takes it. Raises `Unknowable` for one that no scenario can make."""
    if model.assumed and parameter.type.is_of_a_test:
        raise Unknowable(f"its {parameter.erased} argument is of a class inside the test")
    # The test's own token names the class of its elements, which a scenario does not keep.
    is_token = parameter.type.name == CLASS.name and isinstance(value, Instance)
    if is_token and (token := class_literal(model.concrete(parameter.type))):
        return Instance(source=token)
    if parameter.role is not Role.GROUP:
        return value if parameter.takes_anything else _single(parameter, parameter.type, value)
    if value == NULL:
        raise Throws
    contents = value.contents if isinstance(value, Instance) else None
    is_keyed = contents is not None and contents.keys is not None
    if contents is None or (is_group(parameter.type) and is_keyed != is_map(parameter.type)):
        raise Unknowable(f"the contents of its {parameter.erased} argument are not known")
    if parameter.takes_anything:
        return contents

    def each(type: Type, cells: tuple[Value, ...]) -> tuple[Value, ...]:
        if model.takes_anything(type):
            return cells
        return tuple([_single(parameter, type, cell) for cell in cells])

    key_type, value_type = cell_types(parameter.type)
    keys = contents.keys and each(key_type, contents.keys)
    return Contents(contents.shape, each(value_type, contents.values), keys)


def _single(parameter: Parameter, type: Type, value: Value) -> Value:
    if type == INT and isinstance(value, int):
        return value
    if isinstance(value, Instance):
        # What was made for the test's element type need not suit Integer.
        if value.source is None or type.arguments or type.is_primitive:
            raise Unknowable(f"its {parameter.erased} argument cannot be built")
        maker = value.source.type if isinstance(value.source, New) else None
        if maker and maker.is_of_a_test:
            raise Unknowable(f"its {parameter.erased} argument is of a class inside the test")
        return value
    constant = value if isinstance(value, Literal) else Literal(value)
    if primitive := type.unboxed:
        if widens(constant.type, primitive) and (converted := convert(constant, primitive)):
            return value_of(converted)
    elif constant == NULL:
        # A null comparator stands for the natural order. Other nulls mostly throw.
        if parameter.role is Role.OTHER and type.name not in (STRING.name, "java.util.Comparator"):
            raise Unknowable(f"its {parameter.erased} argument is null")
        return value
    elif constant.type == "String" if type == STRING else type.name.startswith("java."):
        return value
    raise Unknowable(f"an argument does not suit its {parameter.erased} parameter")


def result(step: Step) -> Value:
    """What the call of `step` returned."""
    instance, method = step.instance, step.method
    if method is None:
        return Instance(owner=instance)
    before = None if step.problem else step.before
    if method.gives and method.gives.text == Whole.SELF.value:
        return instance
    if method.gives and method.gives.text == Whole.COPY.value:
        return _copy(instance, before, is_array=bool(method.result.dimensions))
    try:
        answer = method.gives.evaluate(before, step.arguments) if method.gives and before else None
    except (Throws, Unknowable):
        answer = None
    if isinstance(answer, bool):
        return Literal(int(answer), "boolean")
    if isinstance(answer, (int, Literal, Instance)):
        return stored_as(answer, method.result)
    if method.result.is_primitive or method.result == STRING:
        return Instance()
    if step.model and method.result.name in step.model.type_parameters:
        element = Instance()
        element.hold_elements_of(instance)
        return element
    return Instance(owner=instance)


def _copy(instance: Instance, contents: Contents | None, is_array: bool) -> Instance:
    if is_array or not (instance.type and isinstance(instance, Container)):
        cells = contents and Contents(Shape(order=contents.shape.order), contents.values)
        copy = Instance(None, Equals.ITSELF, cells)
    else:
        copy = Container(instance.type, instance.model, contents)
        copy.lost = instance.lost
    copy.hold_elements_of(instance)
    return copy


def stored_as(value: Value, type: Type) -> Value:
    """`value` once it is cast to `type`, or stored in a variable of that type."""
    primitive = type.unboxed
    if not primitive or isinstance(value, Instance):
        return value
    converted = convert(value if isinstance(value, Literal) else Literal(value), primitive)
    return value_of(converted) if converted else value
