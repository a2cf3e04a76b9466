"""Read the heading of a class, a field or a method: modifiers, annotations and types."""

from collections.abc import Iterator

from tree_sitter import Node

from grammars.classes import Annotation, Heading, TypeParameter
from grammars.lifecycle import FRAMEWORKS
from grammars.syntax import cst
from grammars.syntax.conversion import Converter
from grammars.syntax.scope import Scope
from grammars.tree import VOID, Declare, Type

_OF_INTERFACES = {
    "constant_declaration": ("public", "static", "final"),
    "class_declaration": ("public", "static"),
}
"""The modifiers that a member of an interface has without saying so."""


def read_heading(node: Node, converter: Converter, in_interface: bool = False) -> Heading:
    """Raises `NotModelled` or `TooDeep`."""
    modifiers = {part.type for part in _modifiers(node) if not part.is_named}
    if in_interface and "private" not in modifiers:
        modifiers.update(_OF_INTERFACES.get(node.type, ("public",)))
    if node.type in ("interface_declaration", "enum_declaration", "record_declaration"):
        modifiers.add("static")
    if node.type == "method_declaration" and node.child_by_field_name("body") is None:
        modifiers.add("abstract")
    result, listed = node.child_by_field_name("type"), parameter_nodes(node)
    return Heading(
        frozenset(modifiers),
        tuple(_annotation(mark, converter) for mark in annotation_nodes(node)),
        VOID if result is None else converter.type(result),
        tuple(_parameter(parameter, converter) for parameter in listed),
        is_variadic=any(parameter.type == "spread_parameter" for parameter in listed),
        type_parameters=tuple(
            TypeParameter(converter.text(name), tuple(map(converter.type, bounds)))
            for name, bounds in type_parameter_nodes(node)
        ),
    )


def read_supertypes(node: Node, converter: Converter) -> Iterator[tuple[Type, bool]]:
    """Those in a class's heading, each with whether it is the superclass."""
    for clause in cst.parts(node):
        is_superclass = clause.type == "superclass"
        if not clause.has_error and (is_superclass or clause.type.endswith("_interfaces")):
            for listed in cst.parts(clause if is_superclass else cst.parts(clause)[0]):
                yield converter.type(listed), is_superclass


def type_parameter_nodes(node: Node) -> Iterator[tuple[Node, list[Node]]]:
    """The name and the bounds of each."""
    listed = node.child_by_field_name("type_parameters")
    for parts in map(cst.parts, cst.parts(listed) if listed and not listed.has_error else ()):
        name = next(part for part in parts if part.type == "type_identifier")
        yield name, cst.parts(parts[-1]) if parts[-1].type == "type_bound" else []


def parameter_nodes(method: Node) -> list[Node]:
    listed = method.child_by_field_name("parameters")
    return (
        [] if listed is None else [n for n in cst.parts(listed) if n.type != "receiver_parameter"]
    )


def annotation_nodes(node: Node) -> list[Node]:
    return [part for part in _modifiers(node) if part.type.endswith("annotation")]


def _modifiers(node: Node) -> list[Node]:
    return next((part.children for part in node.named_children if part.type == "modifiers"), [])


def _annotation(node: Node, converter: Converter) -> Annotation:
    package, _, name = "".join(converter.text(cst.field(node, "name")).split()).rpartition(".")
    arguments = node.child_by_field_name("arguments")
    options = (
        "".join(converter.text(n).split()) for n in (cst.parts(arguments) if arguments else ())
    )
    return Annotation(name, package or _package_of(name, converter.scope), ",".join(options))


def _package_of(name: str, scope: Scope) -> str:
    for imported in scope.imports:
        package, _, simple = imported.rpartition(".")
        if simple == name:
            return package
    for framework in FRAMEWORKS:
        if name in (*framework.tests, *framework.before_each, *framework.before_all):
            for package in framework.packages:
                if package in scope.wildcards:
                    return package
    return ""


def _parameter(node: Node, converter: Converter) -> Declare:
    if node.type != "spread_parameter":
        return converter.variable(node, node)
    *_, type_node, declarator = cst.parts(node)
    type = converter.type(type_node)
    name = converter.text(cst.field(declarator, "name"))
    return Declare(type._replace(dimensions=type.dimensions + 1), name, None)
