"""The library methods that tests use to compute values, and to make and fill collections."""

from typing import NamedTuple

from grammars.interpreter.arguments import stored_as
from grammars.models.operations import MAX_ELEMENTS
from grammars.models.values import Contents, Equals, Instance, Shape, Value, constant_of, value_of
from grammars.static_types.conversions import is_subtype
from grammars.syntax.constants import as_text, convert
from grammars.syntax.literals import integral
from grammars.tree import FALSE, INT, NULL, OBJECT, TRUE, UNBOXED, Literal, Type


class Holds(NamedTuple):
    """The call gives a new collection."""

    contents: Contents
    array: Instance | None = None
    """The array of which it is a view."""
    equals: Equals = Equals.OTHER_INSTANCES


class AddsEach(NamedTuple):
    """The call does `container.add(element)` for each element."""

    container: Instance
    elements: tuple[Value, ...]


class Reorders(NamedTuple):
    """The call changes which element is where, but not how many there are."""

    container: Instance


def meaning(
    owner: str, name: str, values: tuple[Value, ...], last: Type | None
) -> Holds | AddsEach | Reorders | None:
    """What a static call does, if it is a known one. `last` is the type of its last argument."""
    if not owner.startswith(("java.util.", "org.junit.")):
        return None
    match owner.rpartition(".")[2], name, values:
        case "IntStream", "range" | "rangeClosed", (int(start), int(end)):
            numbers = range(start, end + (name == "rangeClosed"))
            return _holding(tuple(numbers) if len(numbers) <= MAX_ELEMENTS else None)
        case "RepetitionInfo", "of", _:  # What stands for the object that JUnit passes.
            return _holding(values)
        case ("Arrays", "stream", (_,)) | ("IntStream", "of", (Instance(),)):
            return _view_of(values[0])
        case "IntStream", "of", _:
            return _holding(tuple([stored_as(value, INT) for value in values]))
        case ("Arrays", "asList", _) | ("Stream", "of", _):
            is_array = _is_spread(values, last)
            return _view_of(values[0]) if is_array else _holding(_spread(values, last))
        case "List", "of", _:
            return _holding(_spread(values, last))
        case "Arguments", "of" | "arguments", _:  # To JUnit, it is the same as an array.
            row = _holding(_spread(values, last))
            return row and row._replace(equals=Equals.ITSELF)
        case "Collections", "singleton" | "singletonList" | "emptyList" | "emptySet", _:
            return _holding(values)
        case "Collections", "emptyMap", ():
            return Holds(Contents(Shape(), (), ()))
        case "Collections", "singletonMap", (key, value):
            return Holds(Contents(Shape(), (value,), (key,)))
        case "Collections", "nCopies", (int(count), value) if 0 <= count <= MAX_ELEMENTS:
            return _holding((value,) * count)
        case "Collections", "addAll", (Instance() as container, *rest):
            elements = _spread(tuple(rest), last)
            return None if elements is None else AddsEach(container, elements)
        case "Collections" | "Arrays", "sort" | "reverse" | "shuffle" | "swap" | "rotate", (
            Instance() as container,
            *_,
        ):
            return Reorders(container)
    return None


def constant(owner: str, name: str) -> Contents | None:
    """What a static field holds, if it is one of the JDK's empty collections."""
    if owner != "java.util.Collections" or not name.startswith("EMPTY_"):
        return None
    return Contents(Shape(), (), () if name == "EMPTY_MAP" else None)


def computed(owner: str, name: str, values: tuple[Value, ...]) -> Value | None:
    """The result of a static method of `java.lang` on constants, if it is a known one."""
    constants = [constant for value in values if (constant := constant_of(value))]
    if len(constants) < len(values) or not owner.startswith("java.lang."):
        return None
    match owner.removeprefix("java.lang."), name, values:
        case "Math", "min" | "max", (int(first), int(second)):
            return min(first, second) if name == "min" else max(first, second)
        case "Math", "abs", (int(number),):
            return value_of(integral(abs(number), "int"))
        case "String", "valueOf", (_,):
            return _text_of(constants[0])
        case box, "toString", (_,) if owner in UNBOXED and box != "Character":
            return _text_of(convert(constants[0], UNBOXED[owner]))
        case _, "valueOf", (_,) if owner in UNBOXED:
            converted = convert(constants[0], UNBOXED[owner])
            return converted and value_of(converted)
    return None


def _text_of(constant: Literal | None) -> Literal | None:
    text = constant and as_text(constant)
    return None if text is None else Literal(text, "String")


def answer(receiver: Value, name: str, values: tuple[Value, ...]) -> Value | None:
    """The result of a known method of a constant, or of a collection that has no model."""
    match receiver, name, values:
        case int(), "intValue", ():
            return receiver
        case int() | Literal(), "equals", (int() | Literal() as other,):
            return TRUE if receiver == other else FALSE
        case Literal(str(text), "String"), _, _ if text.isascii():
            return _about_text(text, name, values)
        case Instance(contents=Contents(keys=None) as contents) as holder, _, _:
            return _about_cells(holder, contents, name, values)
    return None


def _about_text(text: str, name: str, values: tuple[Value, ...]) -> Value | None:
    match name, values:
        case "length", ():
            return len(text)
        case "charAt", (int(index),) if 0 <= index < len(text):
            return Literal(ord(text[index]), "char")
        case "toCharArray", ():
            cells = tuple(Literal(ord(letter), "char") for letter in text)
            return Instance(None, Equals.ITSELF, Contents(Shape(), cells))
    return None


def _about_cells(
    receiver: Instance, contents: Contents, name: str, values: tuple[Value, ...]
) -> Value | None:
    cells, is_ordered = contents.values, contents.shape.order != "unknown"
    match name, values:
        case "size", ():
            return len(cells)
        case "getCurrentRepetition" | "getTotalRepetitions", () if len(cells) == 2:
            return cells[name == "getTotalRepetitions"]
        case "get", (int(index),) if is_ordered and 0 <= index < len(cells):
            return cells[index]
        case "subList", (int(start), int(end)) if is_ordered and 0 <= start <= end <= len(cells):
            part = contents._replace(values=cells[start:end])
            view = Instance(None, Equals.OTHER_INSTANCES, part, owner=receiver)
            receiver.hold([view])  # A change to either shows in the other.
            return view
        case "toArray", ():
            return Instance(None, Equals.ITSELF, contents, owner=receiver)
        case "stream" | "boxed", ():
            return receiver
    return None


def _holding(elements: tuple[Value, ...] | None) -> Holds | None:
    return None if elements is None else Holds(Contents(Shape(), elements))


def _view_of(array: Value) -> Holds | None:
    if isinstance(array, Instance) and array.equals is Equals.ITSELF and array.contents:
        return Holds(array.contents, array)
    return None


def _spread(values: tuple[Value, ...], last: Type | None) -> tuple[Value, ...] | None:
    """The variable arguments of a generic method; `None` if they are not known."""
    is_spread = _is_spread(values, last)
    if is_spread is False:
        return values
    view = _view_of(values[0]) if is_spread else None
    return view.contents.values if view and view.contents.shape.order != "unknown" else None


def _is_spread(values: tuple[Value, ...], last: Type | None) -> bool | None:
    """Whether they come as one array. An `int[]` is no array of objects, and so one argument."""
    if len(values) != 1:
        return False
    is_array = is_subtype(last, Type(OBJECT.name, (), 1))
    if is_array is not None:
        return is_array
    may_be_array = isinstance(values[0], Instance) and values[0].equals != Equals.OTHER_INSTANCES
    return None if may_be_array or values[0] == NULL else False
