"""Read where the arguments of a test come from."""

import re
from collections.abc import Iterator

from tree_sitter import Node

from grammars.classes import Helper
from grammars.control import Parameters
from grammars.reading.headings import annotation_nodes, parameter_nodes
from grammars.syntax import cst, literals
from grammars.syntax.constants import convert, fold
from grammars.syntax.conversion import Converter
from grammars.syntax.expression_conversion import NotModelled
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
_REPETITION_INFO = Type("org.junit.jupiter.api.RepetitionInfo")
_FROM_JUNIT = ("TestInfo", "TestReporter", "RepetitionInfo")
_MOST_REPETITIONS = 1000
_CELL = re.compile(r"[ \t]*(?:'(?P<quoted>[^']*)'|(?P<plain>[^',]*?))[ \t]*(?P<end>,|\Z)")
_INTEGER = re.compile(r"-?(?:0|[1-9]\d{0,18})")
_DECIMAL = re.compile(r"-?\d{1,15}(?:\.\d{1,15})?")


def parameters_statement(test: Helper, method: Node, converter: Converter) -> Opaque:
    """The statement that declares the parameters of a test, whose heading is at `method`."""
    variables = test.heading.parameters
    nodes = parameter_nodes(method)
    supplied = tuple(v for v in variables if v.type.simple_name not in _FROM_JUNIT)
    marks = list(zip(test.heading.annotations, annotation_nodes(method), strict=True))
    sources: list[Expression | None] = []
    for mark, node in marks:
        try:
            if mark.name == "RepeatedTest":
                supplied = tuple(v for v in variables if v.type.simple_name == "RepetitionInfo")
                sources += [_repetitions(node, converter, len(supplied))] if supplied else []
            elif mark.name.endswith(("Source", "Sources")):
                sources += _sources(mark.name, node, test.name, supplied, converter)
        except NotModelled:
            sources.append(None)
    if any(_is_converted(node, converter) for node in nodes):
        supplied = ()
    form = Parameters(variables, tuple(variable.name for variable in supplied), tuple(sources))
    text = " ".join(" ".join(converter.text(node).split()) + ";" for node in nodes)
    factories = frozenset(source.name for source in sources if isinstance(source, Call))
    names = tuple(variable.name for variable in variables)
    return Opaque("a parameter of the test", text, frozenset(), factories, names, form=form)


def _is_converted(parameter: Node, converter: Converter) -> bool:
    names = (converter.text(cst.field(mark, "name")) for mark in annotation_nodes(parameter))
    return any(name.endswith(("ConvertWith", "AggregateWith")) for name in names)


def _repetitions(annotation: Node, converter: Converter, parameters: int) -> Expression:
    total = next(_values(annotation, converter), NULL)
    constant = fold(total)
    if constant is None or not isinstance(constant.value, int):
        raise NotModelled("a number that is no literal")
    numbers = range(1, min(constant.value, _MOST_REPETITIONS) + 1)
    infos = (Call(_REPETITION_INFO, "of", (Literal(number), total)) for number in numbers)
    return Group(_ROWS, tuple(Group(_ROW, (info,) * parameters) for info in infos))


def _sources(
    kind: str, annotation: Node, test: str, variables: tuple[Declare, ...], converter: Converter
) -> list[Expression]:
    if kind == "NullSource":
        return [Group(_ROW, (NULL,))]
    if kind == "ValueSource":
        element = Type(_option(annotation, converter).removesuffix("s"))
        type = element._replace(dimensions=1) if element.is_primitive else _ROW
        return [Group(type, tuple(_values(annotation, converter)))]
    if kind == "MethodSource":
        names = _texts(annotation, converter) or [test]
        if not all(name.isidentifier() for name in names):
            raise NotModelled("a method of another class")
        return [Call(None, name) for name in names]
    if kind == "CsvSource":
        lines = _texts(annotation, converter)
        if _option(annotation, converter) == "textBlock":
            lines = [line for line in lines[0].splitlines() if line and not line.startswith("#")]
        rows = (tuple(map(_converted, _cells(line), variables)) for line in lines)
        return [Group(_ROWS, tuple(Group(_ROW, row) for row in rows))]
    raise NotModelled(kind)


def _only_argument(annotation: Node, converter: Converter) -> Node | None:
    """Apart from the name that a report shows."""
    listed = annotation.child_by_field_name("arguments")
    arguments = [] if listed is None else cst.parts(listed)
    unnamed = [n for n in arguments if not re.match(r"name\s*=", converter.text(n))]
    if len(unnamed) > 1:
        raise NotModelled("an annotation with options")
    return unnamed[0] if unnamed else None


def _option(annotation: Node, converter: Converter) -> str:
    argument = _only_argument(annotation, converter)
    key = argument and argument.child_by_field_name("key")
    return converter.text(key) if key else "value"


def _values(annotation: Node, converter: Converter) -> Iterator[Expression]:
    if argument := _only_argument(annotation, converter):
        value = cst.field(argument, "value") if argument.type == "element_value_pair" else argument
        is_array = value.type == "element_value_array_initializer"
        yield from converter.each(cst.parts(value) if is_array else [value], 0)


def _texts(annotation: Node, converter: Converter) -> list[str]:
    constants = list(map(fold, _values(annotation, converter)))
    if not all(constant and constant.type == "String" for constant in constants):
        raise NotModelled("a value that is no literal")
    return [str(constant.value) for constant in constants if constant]


def _cells(line: str) -> Iterator[str | None]:
    """Those of a plain line of a table. An empty one without quotes is null."""
    if line.lstrip().startswith("#") or not line.strip() or not line.isprintable():
        raise NotModelled("a line that depends on the version of JUnit")
    at = 0
    while cell := _CELL.match(line, at):
        yield cell["quoted"] if cell["quoted"] is not None else cell["plain"] or None
        if not cell["end"]:
            return
        at = cell.end()
    raise NotModelled("a quote in a cell")


def _converted(text: str | None, variable: Declare) -> Literal:
    """A cell as JUnit converts it for a parameter. `010`, say, is left to JUnit."""
    primitive = variable.type.unboxed
    if text is None:
        return NULL
    if variable.type in (STRING, OBJECT):
        return Literal(text, "String")
    if primitive == "boolean" and text in ("true", "false"):
        return TRUE if text == "true" else FALSE
    if primitive == "char" and len(text) == 1:
        return Literal(ord(text), "char")
    if primitive in ("float", "double") and _DECIMAL.fullmatch(text):
        return literals.floating(float(text), primitive)
    if primitive in ("byte", "short", "int", "long") and _INTEGER.fullmatch(text):
        number = convert(Literal(int(text), "long"), primitive)
        if number and number.value == int(text):
            return number
    raise NotModelled(variable.type.name)
