"""The library methods that tests use to compute values, and to make and fill collections."""

from grammars.interpreter.arguments import stored_as
from grammars.models.operations import MAX_ELEMENTS
from grammars.models.values import (
    Contents,
    Equals,
    Instance,
    Shape,
    Value,
    constant_of,
    holder_of,
    value_of,
)
from grammars.static_types.conversions import is_subtype
from grammars.syntax.constants import as_text, convert
from grammars.syntax.literals import integral
from grammars.tree import FALSE, INT, NULL, OBJECT, TRUE, UNBOXED, Field, Literal, Type

ARRAYS, COLLECTIONS = Type("java.util.Arrays"), Type("java.util.Collections")


def static_result(
    owner: str, name: str, values: tuple[Value, ...], last: Type | None
) -> Value | None:
    """What a static method gives, if it is a known one. `last` is the type of its last argument."""
    if owner.startswith("java.lang."):
        return _computed(owner, name, values)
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
        case ("Arrays", "asList", _) | ("Stream", "of", _) if _is_spread(values, last):
            return _view_of(values[0])
        case ("Arrays", "asList", _) | ("Stream" | "List", "of", _):
            return _holding(spread(values, last))
        case "Arguments", "of" | "arguments", _:  # To JUnit, it is the same as an array.
            return _holding(spread(values, last), Equals.ITSELF)
        case "Collections", "singleton" | "singletonList" | "emptyList" | "emptySet", _:
            return _holding(values)
        case "Collections", "emptyMap" | "singletonMap", _:
            return holder_of(Contents(Shape(), values[1:], values[:1]))
        case "Collections", "nCopies", (int(count), value) if 0 <= count <= MAX_ELEMENTS:
            return _holding((value,) * count)
    return None


def static_field(node: Field) -> Instance:
    if node.owner == COLLECTIONS and node.name.startswith("EMPTY_"):
        return holder_of(Contents(Shape(), (), () if node.name == "EMPTY_MAP" else None))
    return Instance(source=node if node.name.isupper() else None)


def _computed(owner: str, name: str, values: tuple[Value, ...]) -> Value | None:
    constant = constant_of(values[0]) if len(values) == 1 else None
    match owner.removeprefix("java.lang."), name, values:
        case "Math", "min" | "max", (int(first), int(second)):
            return min(first, second) if name == "min" else max(first, second)
        case "Math", "abs", (int(number),):
            return value_of(integral(abs(number), "int"))
        case "String", "valueOf", _:
            return _text_of(constant)
        case box, "toString", _ if constant and owner in UNBOXED and box != "Character":
            return _text_of(convert(constant, UNBOXED[owner]))
        case _, "valueOf", _ if constant and owner in UNBOXED:
            converted = convert(constant, UNBOXED[owner])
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


def _holding(
    elements: tuple[Value, ...] | None, equals: Equals = Equals.OTHER_INSTANCES
) -> Instance | None:
    return None if elements is None else holder_of(Contents(Shape(), elements), equals)


def _view_of(array: Value) -> Instance | None:
    if not (isinstance(array, Instance) and array.equals is Equals.ITSELF and array.contents):
        return None
    view = holder_of(array.contents)
    view.owner = array
    array.hold([view])
    return view


def spread(values: tuple[Value, ...], last: Type | None) -> tuple[Value, ...] | None:
    """The variable arguments of a generic method; `None` if they are not known."""
    match _is_spread(values, last), values:
        case False, _:
            return values
        case True, (Instance(equals=Equals.ITSELF, contents=Contents() as cells),):
            return None if cells.shape.order == "unknown" else cells.values
    return None


def _is_spread(values: tuple[Value, ...], last: Type | None) -> bool | None:
    """Whether they come as one array. An `int[]` is no array of objects, and so one argument."""
    if len(values) != 1:
        return False
    is_array = is_subtype(last, Type(OBJECT.name, (), 1))
    if is_array is not None:
        return is_array
    may_be_array = isinstance(values[0], Instance) and values[0].equals != Equals.OTHER_INSTANCES
    return None if may_be_array or values[0] == NULL else False
