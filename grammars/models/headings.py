"""Parse the Java method headings of a model file."""

from typing import NamedTuple

from grammars.reading.headings import read_heading
from grammars.syntax import cst
from grammars.syntax.conversion import Converter
from grammars.syntax.scope import Scope
from grammars.syntax.type_conversion import TooDeep
from grammars.tree import Type


class Declaration(NamedTuple):
    result: Type
    name: str
    parameters: tuple[tuple[Type, str], ...]


def parse_declaration(text: str, scope: Scope) -> Declaration | None:
    """Read a heading such as `E set(int index, E element)`; `None` if `text` is not one."""
    source = f"{text};".encode(errors="replace")
    root = cst.parse(source)
    if root.has_error or [node.type for node in root.named_children] != ["method_declaration"]:
        return None
    [method] = root.named_children
    try:
        heading = read_heading(method, Converter(source, scope))
    except TooDeep:
        return None
    parameters = tuple((parameter.type, parameter.name) for parameter in heading.parameters)
    return Declaration(heading.result, cst.text(cst.field(method, "name"), source), parameters)
