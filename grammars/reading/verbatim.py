"""Read the methods of a test class as their text, so that they can be written again unchanged."""

import re
from typing import NamedTuple

from tree_sitter import Node

from grammars.syntax import cst


class VerbatimStatement(NamedTuple):
    text: str
    lines: range
    callee: str = ""
    """The method that it calls by its bare name, as an assertion does, perhaps for a variable."""
    arguments: tuple[str, ...] = ()
    """Of that call, each on one line."""


class VerbatimMethod(NamedTuple):
    name: str
    lines: range
    annotations: dict[str, str]
    """The text of each, by its simple name."""
    throws: str
    comment: str
    """The words of the line comments in its body."""
    statements: tuple[VerbatimStatement, ...]


class VerbatimNested(NamedTuple):
    name: str
    lines: range
    text: str


class VerbatimClass(NamedTuple):
    imports: dict[int, str]
    """By its line, what each names, with `static` before a member."""
    methods: tuple[VerbatimMethod, ...]
    nested: tuple[VerbatimNested, ...]


def read_verbatim(text: str) -> VerbatimClass:
    source = text.encode(errors="replace")
    imports: dict[int, str] = {}
    methods: list[VerbatimMethod] = []
    nested: list[VerbatimNested] = []
    for node in cst.parts(cst.parse(source)):
        if node.type == "import_declaration":
            imports[_lines(node).start] = cst.text(node, source)[len("import") :].strip(" ;")
        elif node.type == "class_declaration":
            members = cst.parts(cst.field(node, "body"))
            methods += [_method(one, source) for one in members if one.type == "method_declaration"]
            nested += [_nested(one, source) for one in members if one.type == "class_declaration"]
    return VerbatimClass(imports, tuple(methods), tuple(nested))


def on_one_line(code: str) -> str:
    return re.sub(r"\s*\n\s*", " ", re.sub(r"(?<=[({])\n\s*|\n\s*(?=\.)", "", code))


def _nested(node: Node, source: bytes) -> VerbatimNested:
    name = cst.text(cst.field(node, "name"), source)
    return VerbatimNested(name, _lines(node), cst.text(node, source))


def _method(node: Node, source: bytes) -> VerbatimMethod:
    parts = {part.type: part.named_children for part in node.named_children}
    annotations = {
        cst.text(cst.field(one, "name"), source).rpartition(".")[2]: cst.text(one, source)
        for one in parts.get("modifiers", ())
        if one.type.endswith("annotation")
    }
    body = parts.get("block", [])
    comments = (cst.text(one, source)[2:].strip() for one in body if one.type == "line_comment")
    return VerbatimMethod(
        cst.text(cst.field(node, "name"), source),
        _lines(node),
        annotations,
        "".join(cst.text(one, source) for one in parts.get("throws", [])[:1]),
        " ".join(comments),
        tuple(_statement(one, source) for one in body if one.type not in cst.COMMENTS),
    )


def _statement(node: Node, source: bytes) -> VerbatimStatement:
    statement = VerbatimStatement(cst.text(node, source), _lines(node))
    if node.type == "try_statement":
        return _as_assert_throws(statement, node, source)
    call = cst.parts(node)[0] if node.type == "expression_statement" else node
    if declarator := node.child_by_field_name("declarator"):
        call = cst.parts(declarator)[-1]
    if call.type != "method_invocation" or call.child_by_field_name("object"):
        return statement
    arguments = cst.parts(cst.field(call, "arguments"))
    return statement._replace(
        callee=cst.text(cst.field(call, "name"), source),
        arguments=tuple(on_one_line(cst.text(one, source)) for one in arguments),
    )


def _as_assert_throws(statement: VerbatimStatement, node: Node, source: bytes) -> VerbatimStatement:
    """A `try` around one call counts as that assertion."""
    calls = cst.parts(cst.field(node, "body"))
    caught = [one for one in cst.descendants(node) if one.type == "catch_type"]
    if not (calls and caught):
        return statement
    arguments = cst.text(caught[-1], source), on_one_line(cst.text(calls[0], source)).rstrip(";")
    return statement._replace(callee="assertThrows", arguments=arguments)


def _lines(node: Node) -> range:
    return range(node.start_point[0] + 1, node.end_point[0] + 2)
