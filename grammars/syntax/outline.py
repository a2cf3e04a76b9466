"""Find what a file declares: its imports, its classes and its test methods."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

from tree_sitter import Node

from grammars.classes import RANDOOPS_MEMBERS
from grammars.syntax import cst
from grammars.syntax.cst import Parsed
from grammars.syntax.layout import CLASS, JavaClass, Layout, Member
from grammars.syntax.scope import Scope, packages_of

_FIXTURES = ("Before", "After")
_TESTS = ("Test", "RepeatedTest", "ParameterizedTest")
_MODULE_IMPORT = re.compile(rb"import\s+module\s+\w")


class Heading(NamedTuple):
    """What makes a method a test."""

    expects_exception: bool


def scope_of(layout: Layout) -> Scope:
    package, imports, wildcards = "", [], []
    for node, source in _directives(layout):
        name = _dotted(node, source)
        kinds = {child.type for child in node.children}
        if node.type == "package_declaration":
            package = _dotted(cst.parts(node)[-1], source)
        elif _MODULE_IMPORT.match(source, node.start_byte):
            wildcards += packages_of(name.removeprefix("module."))
        elif "asterisk" not in kinds:
            imports.append(name)
        elif "static" not in kinds:
            wildcards.append(name)
    if is_compact(layout):
        wildcards += packages_of("java.base")
    declared = [".".join(filter(None, [package, c.name])) for c in classes(layout)]
    # The test class itself is left out, so that the files of one suite share a scope.
    return Scope(
        package,
        (*declared[1:], *imports),
        tuple(dict.fromkeys(wildcards)),
        type_variables=frozenset(_all_type_variables(layout)),
        is_generated=b"public static boolean debug = false;" in layout.source[:2000],
    )


def _directives(layout: Layout) -> Iterator[Parsed]:
    """The package and the imports. One that lacks its semicolon still counts."""
    for member in layout.top.members():
        if not member.has_body:
            root, source = member.heading()
            for node in cst.descendants(root) if root.has_error else [root]:
                if node.type in ("package_declaration", "import_declaration"):
                    yield Parsed(node, source)


def _all_type_variables(layout: Layout) -> Iterator[str]:
    for java_class in classes(layout):
        headings = (
            member.heading()
            for member in java_class.members()
            if layout.source.find(b"<", member.start, member.split) >= 0
        )
        for node, source in chain([java_class.heading], headings):
            yield from type_variables(node.child_by_field_name("type_parameters"), source)


def is_compact(layout: Layout) -> bool:
    """Whether the file has methods outside any class, as Java 25 allows."""
    return any(m.shape().node.type == "method_declaration" for m in layout.top.members())


def classes(layout: Layout) -> list[JavaClass]:
    """The classes that may hold tests, outer ones first: no interface or enum, and none in one."""
    found = {layout.top: None}
    for java_class in layout.classes:
        if java_class.kind == CLASS and java_class.outer in found:
            found[java_class] = None
    return list(found)[0 if is_compact(layout) else 1 :]


def type_variables(parameters: Node | None, source: bytes) -> Iterator[str]:
    for parameter in cst.parts(parameters) if parameters and not parameters.has_error else ():
        yield cst.text(next(n for n in cst.parts(parameter) if n.type == "type_identifier"), source)


def heading_of(member: Member) -> Heading | None:
    """`None` unless `member` is a test: for JUnit 3 by its name, later by an annotation."""
    return _heading_of(*member.shape())


@lru_cache(256)
def _heading_of(member: Node, source: bytes) -> Heading | None:
    if member.type != "method_declaration" or member.child_by_field_name("body") is None:
        return None
    marks = annotations(member, source)
    if cst.parts(cst.field(member, "parameters")) and "ParameterizedTest" not in marks:
        return None
    if mark := next((marks[test] for test in _TESTS if test in marks), None):
        options = _dotted(mark, source).split(".")
        return Heading("expected" in options or "expectedExceptions" in options)
    name = cst.text(cst.field(member, "name"), source)
    is_fixture = any(mark.startswith(_FIXTURES) for mark in marks)
    if name.startswith("test") and not is_fixture and cst.field(member, "type").type == "void_type":
        return Heading(False)
    return None


def has_usable_members(java_class: JavaClass) -> bool:
    """Whether there is a field or a helper, other than those that Randoop writes."""
    for node, source in (m.heading() for m in java_class.members() if not heading_of(m)):
        if node.type == "field_declaration":
            name = cst.field(cst.field(node, "declarator"), "name")
        elif node.type == "method_declaration":
            name = cst.field(node, "name")
        else:
            continue
        is_fixture = any(mark.startswith(_FIXTURES) for mark in annotations(node, source))
        if not is_fixture and cst.text(name, source) not in RANDOOPS_MEMBERS:
            return True
    return False


def constructor_invocation(statement: Node, source: bytes) -> tuple[str, Node] | None:
    """`this` or `super`, and the arguments. After other statements it is respelled as a call."""
    node = cst.parts(statement)[0] if statement.type == "expression_statement" else statement
    name = node.child_by_field_name("constructor") or node.child_by_field_name("name")
    if name and (keyword := cst.text(name, source)) in ("this", "super"):
        return keyword, cst.field(node, "arguments")
    return None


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


def _dotted(node: Node, source: bytes) -> str:
    return ".".join(cst.text(n, source) for n in cst.descendants(node) if n.type == "identifier")
