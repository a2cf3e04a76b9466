"""Find what a parsed file declares: its imports and its test methods."""

from collections.abc import Iterator
from typing import NamedTuple

from tree_sitter import Node

from grammars.syntax import cst
from grammars.syntax.scope import Scope

_FIXTURES = ("Before", "After")


class Heading(NamedTuple):
    """A test method, up to its body."""

    name: str
    offset: int
    expects_exception: bool
    body: Node


def scope_of(root: Node, source: bytes, known: tuple[str, ...]) -> Scope:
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
    declared = [".".join(filter(None, [package, name])) for name in _classes(root, source)]
    # The test class itself is left out, so that the files of one suite share a scope.
    return Scope(package, (*declared[1:], *imports), tuple(wildcards), known)


def headings(root: Node, source: bytes) -> Iterator[Heading]:
    """The test methods under `root`, in source order: JUnit 3's by name, later ones by `@Test`."""
    for _, node in _members(root, source):
        if node.type == "method_declaration" and (heading := _heading(node, source)):
            yield heading


def _heading(method: Node, source: bytes) -> Heading | None:
    body = method.child_by_field_name("body")
    if body is None or cst.parts(cst.field(method, "parameters")):
        return None
    name = cst.field(method, "name")
    annotations = {
        _dotted(cst.field(modifier, "name"), source).rpartition(".")[2]: modifier
        for modifiers in method.named_children
        if modifiers.type == "modifiers"
        for modifier in modifiers.named_children
        if modifier.type.endswith("annotation")
    }
    text = cst.text(name, source)
    if "Test" in annotations:
        options = _dotted(annotations["Test"], source).split(".")
        return Heading(text, name.start_byte, "expected" in options, body)
    is_fixture = any(annotation.startswith(_FIXTURES) for annotation in annotations)
    if text.startswith("test") and not is_fixture and cst.field(method, "type").type == "void_type":
        return Heading(text, name.start_byte, False, body)
    return None


def _classes(root: Node, source: bytes) -> Iterator[str]:
    for outer, node in _members(root, source):
        if node.type == "class_declaration":
            yield outer + cst.text(cst.field(node, "name"), source)


def _members(root: Node, source: bytes) -> Iterator[tuple[str, Node]]:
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
