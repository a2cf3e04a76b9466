"""Read where the arguments of a `@ParameterizedTest` come from."""

import csv
from collections.abc import Iterator

from tree_sitter import Node

from grammars.control import Parameters
from grammars.syntax import cst, literals, outline
from grammars.syntax.constants import convert
from grammars.syntax.conversion import Converter
from grammars.syntax.expression_conversion import NotModelled
from grammars.syntax.members import parameters_of
from grammars.tree import (
    FALSE,
    NULL,
    OBJECT,
    STRING,
    TRUE,
    Call,
    Declare,
    Expression,
    Group,
    Literal,
    Opaque,
    Type,
)

_ROW, _ROWS = Type(OBJECT.name, (), 1), Type(OBJECT.name, (), 2)


def parameters_statement(method: Node, converter: Converter) -> Opaque:
    """The statement that declares a test's parameters. Without a form, their values are unknown."""
    nodes = cst.parts(cst.field(method, "parameters"))
    try:
        variables = parameters_of(method, converter)
        names, source = [v.name for v in variables], _source(method, variables, converter)
    except (NotModelled, ValueError):
        names, source = [converter.text(cst.parts(node)[-1]) for node in nodes], None
    return Opaque(
        "a parameter of the test",
        " ".join(" ".join(converter.text(node).split()) + ";" for node in nodes),
        frozenset(),
        frozenset(),
        tuple(names),
        form=source and Parameters(variables, source),
    )


def _source(
    method: Node, variables: tuple[Declare, ...], converter: Converter
) -> Expression | None:
    marks = outline.annotations(method, converter.source)
    if "ValueSource" in marks:
        return Group(_ROW, tuple(_values(marks["ValueSource"], converter)))
    if "MethodSource" in marks:
        names = _texts(marks["MethodSource"], converter)
        return Call(None, names[0] if names else converter.text(cst.field(method, "name")))
    if "CsvSource" in marks:
        lines = "\n".join(_texts(marks["CsvSource"], converter)).splitlines()
        rows = csv.reader(map(str.strip, lines), quotechar="'", skipinitialspace=True)
        cells = (tuple(map(_cell, row, variables)) for row in rows if row)
        return Group(_ROWS, tuple(Group(_ROW, row) for row in cells))
    return None


def _values(annotation: Node, converter: Converter) -> Iterator[Expression]:
    arguments = annotation.child_by_field_name("arguments")
    if arguments is None:
        return
    if len(cst.parts(arguments)) > 1:
        raise NotModelled("an annotation with options")
    for argument in cst.parts(arguments):
        value = cst.field(argument, "value") if argument.type == "element_value_pair" else argument
        is_array = value.type == "element_value_array_initializer"
        yield from converter.each(cst.parts(value) if is_array else [value], 0)


def _texts(annotation: Node, converter: Converter) -> list[str]:
    values = list(_values(annotation, converter))
    texts = [v.value for v in values if isinstance(v, Literal) and isinstance(v.value, str)]
    if len(texts) < len(values):
        raise NotModelled("a value that is no literal")
    return texts


def _cell(text: str, variable: Declare) -> Literal:
    """A cell of a table, converted as JUnit does for the parameter's type."""
    primitive, text = variable.type.unboxed, text.strip()
    if not text:
        return NULL
    if variable.type == STRING:
        return Literal(text, "String")
    if primitive == "boolean":
        return TRUE if text.lower() == "true" else FALSE
    if primitive == "char":
        return Literal(ord(text[0]), "char")
    if primitive in ("float", "double"):
        return literals.floating(float(text), primitive)
    if primitive and (number := convert(Literal(int(text, 0), "long"), primitive)):
        return number
    raise NotModelled(variable.type.name)
