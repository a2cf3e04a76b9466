"""Read what a file's classes declare. Type names stay as written."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from typing import NamedTuple

from tree_sitter import Node

from grammars.classes import CONSTRUCTOR, Heading
from grammars.reading import outline
from grammars.reading.headings import read_heading
from grammars.reading.layout import CLASS, ENUM, INTERFACE, JavaClass
from grammars.reading.method_code import MethodCode
from grammars.reading.scanning import find_layout
from grammars.syntax import cst
from grammars.syntax.conversion import Converter
from grammars.syntax.decoding import decode, starts_as_text
from grammars.syntax.expression_conversion import NotModelled
from grammars.syntax.scope import Scope
from grammars.syntax.type_conversion import TooDeep
from grammars.tree import Type

_RECORD = "record_declaration"
_PUBLIC = frozenset(["public"])


class TypeParameter(NamedTuple):
    name: str
    bounds: tuple[Type, ...] = ()


class DeclaredMethod(NamedTuple):
    """A method or a constructor."""

    name: str
    heading: Heading
    type_parameters: tuple[TypeParameter, ...] = ()
    code: MethodCode | None = None


class _AsWritten(Scope):
    def qualify(self, name: str) -> str:
        return name


_AS_WRITTEN = _AsWritten("(as written)")


def read_classes(data: bytes) -> dict[str, DeclaredClass]:
    """Those of a file by their full names, but for any whose own heading cannot be read."""
    if not starts_as_text(data):
        return {}
    layout = find_layout(decode(data))
    scope = outline.directives_of(layout)
    found: dict[JavaClass, DeclaredClass] = {}
    for java_class in layout.classes[1:]:
        outer = java_class.outer
        if outer and (outer in found or outer is layout.top):
            with suppress(NotModelled, TooDeep):
                if not outer.member(java_class.place).is_broken:
                    found[java_class] = DeclaredClass(java_class, scope, found.get(outer))
    return {declared.name: declared for declared in found.values()}


class DeclaredClass:
    """A class, interface, enum or record. Its methods are read when they are first asked for."""

    def __init__(self, java_class: JavaClass, scope: Scope, outer: DeclaredClass | None) -> None:
        self._java_class, self.scope, self.outer = java_class, scope, outer
        self.name = ".".join(filter(None, (scope.package, java_class.name)))
        self.is_interface = java_class.kind == INTERFACE
        self.is_enum = java_class.kind == ENUM
        node, source = java_class.heading
        converter = Converter(source, _AS_WRITTEN)
        self.heading = read_heading(node, converter, outer is not None and outer.is_interface)
        self.type_parameters = _type_parameters(node, converter)
        self.supertypes = tuple(converter.type(type) for type, _ in outline.supertypes(node))
        if self.is_enum:
            self.supertypes += (Type("java.lang.Enum"),)

    @property
    def is_inner(self) -> bool:
        """Whether each of its objects belongs to one of the class around it."""
        is_class = self._java_class.kind == CLASS
        return is_class and self.outer is not None and not self.heading.is_static

    @property
    def is_abstract(self) -> bool:
        return self.is_interface or "abstract" in self.heading.modifiers

    @cached_property
    def shows_all_methods(self) -> bool:
        """Not where a member is broken, or Lombok may write more."""
        java_class = self._java_class
        return b"lombok." not in java_class.source and not any(
            member.is_broken for member in java_class.members()
        )

    @cached_property
    def methods(self) -> tuple[DeclaredMethod, ...]:
        """With its constructors, and with what Java declares for it."""
        written = list(self._written())
        shapes = {(method.name, method.heading.erasure) for method in written}
        implicit = self._implicit(any(method.name == CONSTRUCTOR for method in written))
        return (*written, *(m for m in implicit if (m.name, m.heading.erasure) not in shapes))

    def _written(self) -> Iterator[DeclaredMethod]:
        for member in self._java_class.members():
            node, source = member.heading()
            is_method = node.type == "method_declaration"
            if (is_method or node.type == "constructor_declaration") and not node.has_error:
                converter = Converter(source, _AS_WRITTEN)
                with suppress(NotModelled, TooDeep):
                    yield DeclaredMethod(
                        cst.text(cst.field(node, "name"), source) if is_method else CONSTRUCTOR,
                        read_heading(node, converter, self.is_interface),
                        _type_parameters(node, converter),
                        MethodCode(member),
                    )

    def _implicit(self, has_constructor: bool) -> Iterator[DeclaredMethod]:
        heading = self.heading
        access = heading.modifiers & {"public", "protected", "private"}
        if self._java_class.kind == _RECORD:
            yield DeclaredMethod(CONSTRUCTOR, heading._replace(modifiers=access, annotations=()))
            for component in heading.parameters:
                yield DeclaredMethod(component.name, Heading(_PUBLIC, result=component.type))
        elif self._java_class.kind == CLASS and not has_constructor:
            yield DeclaredMethod(CONSTRUCTOR, Heading(access))


def _type_parameters(node: Node, converter: Converter) -> tuple[TypeParameter, ...]:
    listed = node.child_by_field_name("type_parameters")
    if listed is None or listed.has_error:
        return ()
    names = outline.type_variables(listed, converter.source)
    lasts = (cst.parts(parameter)[-1] for parameter in cst.parts(listed))
    bounds = (cst.parts(last) if last.type == "type_bound" else [] for last in lasts)
    return tuple(
        TypeParameter(name, tuple(map(converter.type, own)))
        for name, own in zip(names, bounds, strict=True)
    )
