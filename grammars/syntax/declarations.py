"""Parse the Java method headings that name methods in a model file and on the command line."""

from typing import NamedTuple

from grammars.syntax import cst
from grammars.syntax.scope import Scope
from grammars.syntax.type_conversion import TooDeep, TypeConverter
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
    method, converter = root.named_children[0], TypeConverter(source, scope)
    parameters = []
    try:
        for node in cst.parts(cst.field(method, "parameters")):
            if len(cst.parts(node)) != 2:
                return None
            type_node, name = cst.parts(node)
            type = converter.type(type_node)
            if node.type == "spread_parameter":
                type = type._replace(dimensions=type.dimensions + 1)
            parameters.append((type, cst.text(name, source)))
        result = converter.type(cst.field(method, "type"))
    except TooDeep:
        return None
    return Declaration(result, cst.text(cst.field(method, "name"), source), tuple(parameters))
