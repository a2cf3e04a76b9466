"""Read the fields, constructors and methods of a class. Bodies are read on demand."""

from __future__ import annotations

import weakref
from contextlib import suppress
from functools import cached_property
from typing import NamedTuple, Self

from tree_sitter import Node

from grammars.classes import (
    CONSTRUCTOR,
    INITIALIZER,
    RANDOOPS_MEMBERS,
    STATIC_INITIALIZER,
    Heading,
    Helper,
    Suite,
)
from grammars.control import Body, Compound
from grammars.reading.bodies import parse_member, unread_code
from grammars.reading.headings import read_heading, read_supertypes
from grammars.reading.layout import INTERFACE, JavaClass, Member
from grammars.reading.outline import full_name
from grammars.syntax import cst, lexing
from grammars.syntax.assertions import is_assertion
from grammars.syntax.conversion import DEBUG_WORDS, Converter
from grammars.syntax.expression_conversion import NotModelled
from grammars.syntax.scope import Scope
from grammars.syntax.summary import joined, summarize
from grammars.syntax.type_conversion import TooDeep
from grammars.tree import Assign, Call, Declare, Evaluate, Field, Name, Opaque, Statement, Type

_THIS, _SUPER = Name("this"), Name("super")
_FIELDS = ("field_declaration", "constant_declaration")
_PRIVATE = Heading(frozenset(["private"]))
_MOST_KEPT = 1000


class DeclaredClass:
    """Enters in `suite` what a class declares. `path` is that of its file, where that matters."""

    def __init__(
        self, java_class: JavaClass, file_scope: Scope, outer: Self | None, path: str
    ) -> None:
        self.java_class, self.file_scope = java_class, file_scope
        self.outer, self.path = outer, path
        self.name = full_name(file_scope.package, java_class.name)
        self.supertypes: list[tuple[Type, bool]] = []
        """The direct ones, each with whether it is the superclass."""
        heading, (node, source) = Heading(), java_class.heading
        with suppress(NotModelled, TooDeep):
            converter = Converter(source, file_scope)
            heading = read_heading(node, converter, outer is not None and outer.suite.is_interface)
            self.supertypes += read_supertypes(node, converter)
        suite = Suite(self.name, file_scope.package, heading, java_class.kind == INTERFACE)
        self.suite: Suite = suite
        if outer:
            suite.outer = outer.suite
            outer.suite.nested.append(suite)
        self.methods: dict[int, Helper] = {}
        """By where they start in the file."""
        self._weakly: DeclaredClass = weakref.proxy(self)
        """A suite refers to itself, and must not keep a large file until the next collection."""
        self._headings: dict[bytes, Heading] = {}
        self._initializers: dict[str, list[int]] = {INITIALIZER: [], STATIC_INITIALIZER: []}
        self._bodies: dict[tuple[int, ...], Body] = {}
        self._summaries: dict[tuple[int, ...], Opaque] = {}
        for number, member in enumerate(java_class.members()):
            with suppress(NotModelled, TooDeep):
                self._enter(number, member)
        for name, numbers in self._initializers.items():
            self._add(name, _PRIVATE, tuple(numbers))
        if CONSTRUCTOR not in suite.helpers:
            default = Heading(frozenset(["public"]))
            suite.helpers[CONSTRUCTOR] = (
                Helper(suite, CONSTRUCTOR, default, _DefaultConstructor()),
            )

    @cached_property
    def scope(self) -> Scope:
        """That of the file, with the members that change how the class's code reads."""
        visible = self.suite.visible
        names = {name for suite in visible for name in suite.fields}
        if not self.file_scope.is_generated:
            names |= {suite.name.rpartition(".")[2] for suite in self.suite.related}
        methods = (name for suite in visible for name in suite.helpers)
        namesakes = {name for name in methods if is_assertion(name) or name in DEBUG_WORDS}
        return self.file_scope._replace(
            members=frozenset(names - RANDOOPS_MEMBERS),
            own_methods=frozenset(namesakes - RANDOOPS_MEMBERS),
        )

    # Headings

    def _enter(self, number: int, member: Member) -> None:
        node, source = member.heading()
        if node.type == "method_declaration":
            name = cst.field(node, "name")
            heading = self._heading(node, source, name)
            self.methods[member.start] = self._add(cst.text(name, source), heading, (number,))
        elif node.type == "constructor_declaration" and not member.is_broken:
            heading = self._heading(node, source, cst.field(node, "name"))
            self.methods[member.start] = self._add(CONSTRUCTOR, heading, (number,))
        elif node.type in ("block", "static_initializer"):
            name_of_kind = INITIALIZER if node.type == "block" else STATIC_INITIALIZER
            self._initializers[name_of_kind].append(number)
        elif node.type in _FIELDS:
            (node, source), _ = parse_member(member)
            converter = Converter(source, self.file_scope)
            heading = read_heading(node, converter, self.suite.is_interface)
            for named in node.children_by_field_name("declarator"):
                dimensions = named.child_by_field_name("dimensions")
                type = converter.with_dimensions(heading.result, dimensions)
                self.suite.fields[converter.text(cst.field(named, "name"))] = heading._replace(
                    result=type
                )
            self._initializers[STATIC_INITIALIZER if heading.is_static else INITIALIZER].append(
                number
            )

    def _heading(self, method: Node, source: bytes, name: Node) -> Heading:
        """A generated class has thousands of methods with one heading."""
        key = source[: name.start_byte] + source[name.end_byte :]
        if key not in self._headings:
            converter = Converter(source, self.file_scope)
            self._headings[key] = read_heading(method, converter, self.suite.is_interface)
        return self._headings[key]

    def _add(self, name: str, heading: Heading, numbers: tuple[int, ...]) -> Helper:
        helper = Helper(self.suite, name, heading, _Code(self._weakly, numbers))
        self.suite.helpers[name] = (*self.suite.helpers.get(name, ()), helper)
        return helper

    # Code

    def body(self, numbers: tuple[int, ...]) -> Body:
        if numbers not in self._bodies:
            members = map(self.java_class.member, numbers)
            self._bodies[numbers] = tuple(s for member in members for s in self._convert(member))
        return self._bodies[numbers]

    def summary(self, numbers: tuple[int, ...]) -> Opaque:
        if numbers not in self._summaries:
            if len(self._summaries) > _MOST_KEPT:
                self._summaries.clear()
            self._summaries[numbers] = joined(map(_summary, map(self.java_class.member, numbers)))
        return self._summaries[numbers]

    def _convert(self, member: Member) -> Body:
        (node, source), unread = parse_member(member)
        if unread:
            return (unread,)
        converter = Converter(source, self.scope)
        try:
            match node.type:
                case "field_declaration" | "constant_declaration":
                    names = node.children_by_field_name("declarator")
                    own = {converter.text(cst.field(named, "name")) for named in names}
                    return _as_assignments(converter.body(node), own)
                case "block" | "static_initializer":
                    return converter.scoped(node if node.type == "block" else cst.parts(node)[0])
                case "constructor_declaration":
                    return _constructor(cst.field(node, "body"), converter)
            return converter.body(node.child_by_field_name("body"))
        except (NotModelled, TooDeep):
            return (unread_code(member, "code that cannot be read"),)


class _Code(NamedTuple):
    """That of one method, or of all initializers of one kind."""

    members: DeclaredClass
    numbers: tuple[int, ...]

    def body(self) -> Body:
        return self.members.body(self.numbers)

    def summary(self) -> Opaque:
        return self.members.summary(self.numbers)

    def mentions(self, word: str) -> bool:
        pattern = lexing.whole_word(word.encode())
        return any(pattern.search(m.source, m.split, m.end) for m in self._members())

    def may_assign(self, name: str) -> bool:
        return any(
            lexing.may_assign(name.encode(), m.source, m.split, m.end) for m in self._members()
        )

    def _members(self) -> list[Member]:
        return list(map(self.members.java_class.member, self.numbers))


class _DefaultConstructor:
    def body(self) -> Body:
        return Evaluate(Call(_SUPER, CONSTRUCTOR)), Evaluate(Call(_THIS, INITIALIZER))

    def summary(self) -> Opaque:
        return _CONSTRUCTING

    def mentions(self, word: str) -> bool:
        return False

    def may_assign(self, name: str) -> bool:
        return False


_CONSTRUCTING = Opaque("", "", frozenset(), frozenset([CONSTRUCTOR, INITIALIZER]))


def _summary(member: Member) -> Opaque:
    (node, source), unread = parse_member(member)
    if unread:
        return unread
    summary = summarize(node.child_by_field_name("body") or node, source, node.type)
    if node.type == "constructor_declaration":
        return joined([summary, _CONSTRUCTING])
    return summary._replace(assigns=summary.assigns.union(summary.declares))


def _constructor(block: Node, converter: Converter) -> Body:
    """As Java runs it: another constructor, then the initializers of the fields, then the rest."""
    rest, first = cst.parts(block), Call(_SUPER, CONSTRUCTOR)
    prologue: list[Node] = []
    for at, part in enumerate(rest):
        # After other statements, `this(…)` and `super(…)` are respelled as calls.
        node = cst.parts(part)[0] if part.type == "expression_statement" else part
        name = node.child_by_field_name("constructor") or node.child_by_field_name("name")
        if name and (keyword := Name(converter.text(name))) in (_THIS, _SUPER):
            arguments = converter.each(cst.parts(cst.field(node, "arguments")), 0)
            first = Call(keyword, CONSTRUCTOR, arguments)
            prologue, rest = rest[:at], rest[at + 1 :]
            break
    initializers = [Evaluate(Call(_THIS, INITIALIZER))] if first.receiver == _SUPER else []
    return (
        *(statement for part in prologue for statement in converter.scoped(part)),
        Evaluate(first),
        *initializers,
        *(statement for part in rest for statement in converter.scoped(part)),
    )


def _as_assignments(declarations: Body, fields: set[str]) -> Body:
    """A field is declared once for the whole test, so its initializer only assigns it."""
    statements: list[Statement] = []
    for statement in declarations:
        match statement:
            case Declare(_, name, value) if name in fields:
                statements += [] if value is None else [Assign(Field(_THIS, name), value)]
            case Opaque(form=form) if fields.intersection(statement.declares):
                inner = _as_assignments(form.body, fields) if isinstance(form, Compound) else None
                assigns = statement.assigns.union(statement.declares)
                statements.append(
                    statement._replace(
                        declares=(), assigns=assigns, form=Compound(inner) if inner else None
                    )
                )
            case _:
                statements.append(statement)
    return tuple(statements)
