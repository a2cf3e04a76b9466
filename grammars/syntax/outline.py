"""Find what a parsed file declares: its imports, its classes and its test methods."""

from collections.abc import Iterator
from typing import NamedTuple

from tree_sitter import Node

from grammars.classes import RANDOOPS_MEMBERS
from grammars.syntax import cst
from grammars.syntax.scope import Scope

_FIXTURES = ("Before", "After")
_TESTS = ("Test", "RepeatedTest", "ParameterizedTest")


class Heading(NamedTuple):
    """A test method, up to its body."""

    name: str
    offset: int
    expects_exception: bool
    body: Node
    method: Node


def scope_of(root: Node, source: bytes) -> Scope:
    package, imports, wildcards = "", [], []
    # Where a file has errors, tree-sitter may file its first lines under an error node.
    for node in (
        n for top in root.named_children for n in (top.children if top.is_error else [top])
    ):
        if node.type == "package_declaration":
            package = _dotted(node, source)
        elif node.type == "import_declaration":
            kinds = {child.type for child in node.children}
            if "asterisk" not in kinds:
                imports.append(_dotted(node, source))
            elif "static" not in kinds:
                wildcards.append(_dotted(node, source))
    declared = [".".join(filter(None, [package, name])) for name, _ in classes(root, source)]
    variables = (
        name
        for _, node in members(root, source)
        for name in type_variables(node.child_by_field_name("type_parameters"), source)
    )
    # The test class itself is left out, so that the files of one suite share a scope.
    return Scope(
        package,
        (*declared[1:], *imports),
        tuple(wildcards),
        type_variables=frozenset(variables),
        is_generated=b"public static boolean debug = false;" in source[:2000],
    )


def type_variables(parameters: Node | None, source: bytes) -> Iterator[str]:
    for parameter in cst.parts(parameters) if parameters and not parameters.has_error else ():
        yield cst.text(next(n for n in cst.parts(parameter) if n.type == "type_identifier"), source)


def headings(root: Node, source: bytes) -> Iterator[Heading]:
    """The test methods under `root`, in source order."""
    for _, node in members(root, source):
        if heading := heading_of(node, source):
            yield heading


def heading_of(member: Node, source: bytes) -> Heading | None:
    """`None` unless `member` is a test: for JUnit 3 by its name, later by an annotation."""
    body = member.child_by_field_name("body")
    if member.type != "method_declaration" or body is None:
        return None
    name, marks = cst.field(member, "name"), annotations(member, source)
    if cst.parts(cst.field(member, "parameters")) and "ParameterizedTest" not in marks:
        return None
    text = cst.text(name, source)
    if mark := next((marks[test] for test in _TESTS if test in marks), None):
        options = _dotted(mark, source).split(".")
        expects = "expected" in options or "expectedExceptions" in options
        return Heading(text, name.start_byte, expects, body, member)
    is_fixture = any(mark.startswith(_FIXTURES) for mark in marks)
    if text.startswith("test") and not is_fixture and cst.field(member, "type").type == "void_type":
        return Heading(text, name.start_byte, False, body, member)
    return None


def has_usable_members(root: Node, source: bytes) -> bool:
    """Whether there is a field or a helper, other than those that Randoop writes."""
    for _, node in members(root, source):
        if node.type == "field_declaration":
            name = cst.field(cst.field(node, "declarator"), "name")
        elif node.type == "method_declaration" and not heading_of(node, source):
            name = cst.field(node, "name")
        else:
            continue
        is_fixture = any(mark.startswith(_FIXTURES) for mark in annotations(node, source))
        if not is_fixture and cst.text(name, source) not in RANDOOPS_MEMBERS:
            return True
    return False


def annotations(member: Node, source: bytes) -> dict[str, Node]:
    return {
        _dotted(cst.field(modifier, "name"), source).rpartition(".")[2]: modifier
        for modifier in _modifiers(member)
        if modifier.type.endswith("annotation")
    }


def has_modifier(member: Node, keyword: str) -> bool:
    return any(modifier.type == keyword for modifier in _modifiers(member))


def _modifiers(member: Node) -> list[Node]:
    return next((n.children for n in member.named_children if n.type == "modifiers"), [])


def classes(root: Node, source: bytes) -> Iterator[tuple[str, Node]]:
    """Every class, outer ones first, with its name in its package."""
    for outer, node in members(root, source):
        if node.type == "class_declaration":
            yield outer + cst.text(cst.field(node, "name"), source), node


def members(root: Node, source: bytes) -> Iterator[tuple[str, Node]]:
    """Every member of every class, with the names of the classes around it."""
    pending = [("", node) for node in reversed(root.named_children)]
    while pending:
        outer, node = pending.pop()
        yield outer, node
        if node.type == "class_declaration":
            inner = f"{outer}{cst.text(cst.field(node, 'name'), source)}."[-1000:]
            pending += [(inner, n) for n in reversed(cst.field(node, "body").named_children)]


def _dotted(node: Node, source: bytes) -> str:
    return ".".join(cst.text(n, source) for n in cst.descendants(node) if n.type == "identifier")
