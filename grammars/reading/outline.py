"""Find what a file declares: its imports and its classes."""

import re
from collections.abc import Iterator
from itertools import chain

from tree_sitter import Node

from grammars.reading.headings import type_parameter_nodes
from grammars.reading.layout import CLASS, INTERFACE, JavaClass, Layout
from grammars.syntax import cst, lexing
from grammars.syntax.cst import Parsed
from grammars.syntax.decoding import decode
from grammars.syntax.scope import Scope, packages_of

_MODULE_IMPORT = re.compile(rb"import\s+module\s+\w")
_PACKAGE = rb"%b(?:%b%b)*+package\b([^;]*+);" % (lexing.BLANK, lexing.ANNOTATION, lexing.BLANK)


def package_of(data: bytes) -> str:
    """The package that the start of a file declares, at a fraction of the cost of `scope_of`."""
    found = re.match(_PACKAGE, decode(data))
    return re.sub(lexing.COMMENT + rb"|\s", b"", found[1]).decode(errors="replace") if found else ""


def full_name(package: str, name: str) -> str:
    return f"{package}.{name}" if package else name


def declares_class(data: bytes, simple_name: str) -> bool:
    """Whether a file has a class of this name, at any depth."""
    name = simple_name.encode()
    heading = lexing.Tokens(rb"\b(?:class|interface|enum|record)\s+%b(?![\w$])" % re.escape(name))
    return name in data and any(heading.within(data, 0, len(data)))


def scope_of(layout: Layout) -> Scope:
    """That of a file of tests."""
    scope = directives_of(layout)
    declared = [full_name(scope.package, java_class.name) for java_class in classes(layout)]
    # The test class itself is left out, so that the files of one suite share a scope.
    return scope._replace(
        imports=(*declared[1:], *scope.imports),
        nested=tuple(name for name in declared if name.rpartition(".")[0] in declared),
        type_variables=frozenset(_all_type_variables(layout)),
        is_generated=b"public static boolean debug = false;" in layout.source[:2000],
    )


def directives_of(layout: Layout) -> Scope:
    """A file's package and imports."""
    package, imports, wildcards, statics = "", [], [], []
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
        else:
            statics.append(name)
    if is_compact(layout):
        wildcards += packages_of("java.base")
    scope = Scope(package, tuple(imports), tuple(dict.fromkeys(wildcards)))
    return scope._replace(static_wildcards=tuple(statics))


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
            yield from (cst.text(name, source) for name, _ in type_parameter_nodes(node))


def is_compact(layout: Layout) -> bool:
    """Whether the file has methods outside any class, as Java 25 allows."""
    return any(m.shape().node.type == "method_declaration" for m in layout.top.members())


def classes(layout: Layout) -> list[JavaClass]:
    """The classes and interfaces, outer ones first: no enum or record, and none in one."""
    found = {layout.top: None}
    for java_class in layout.classes:
        if java_class.kind in (CLASS, INTERFACE) and java_class.outer in found:
            found[java_class] = None
    return list(found)[0 if is_compact(layout) else 1 :]


def _dotted(node: Node, source: bytes) -> str:
    return ".".join(cst.text(n, source) for n in cst.descendants(node) if n.type == "identifier")
