"""One file: its test classes, and its tests as statements."""

import re
from collections.abc import Callable, Iterator
from functools import cached_property
from typing import NamedTuple

from tree_sitter import Node

from grammars.classes import Setting, Suite
from grammars.syntax import bodies, cst, lexing, outline
from grammars.syntax.bodies import Unreadable
from grammars.syntax.conversion import Converter
from grammars.syntax.layout import JavaClass, Layout, Member
from grammars.syntax.members import read_members
from grammars.syntax.parameters import parameters_statement
from grammars.syntax.printer import print_type
from grammars.syntax.scope import Scope
from grammars.syntax.type_conversion import MAX_NESTING, TooDeep
from grammars.tree import OBJECT, Call, Evaluate, Field, Statement, Try, Type

_WORD = re.compile(lexing.WORD)
_EXPECT = lexing.whole_word(b"expect")
_FEW_NAMES = 16
"""Up to so many, a search for each name is quicker than a look at every word."""
_LONGEST_BINDING = 300
"""Classes that extend each other could make a type grow without end."""


class Test(NamedTuple):
    """A test method. `line` is where its name stands."""

    name: str
    line: int
    statements: tuple[Statement, ...]
    scope: Scope
    setting: Setting | None = None
    """Its class, if it uses a field or a helper."""
    inherited_from: str = ""
    """The file of the superclass that declares it, if that is another."""


class Unparsed(NamedTuple):
    """Code that could not be read: one test, or, where `test` is empty, a part outside any."""

    test: str
    line: int
    cause: str
    is_whole_file: bool = False


class Wanted(NamedTuple):
    """Which statements are worth converting. See `Reader.tests`."""

    word: re.Pattern[bytes]
    tails: bool


class ParsedFile:
    """`find_class` gives the file, among the others, that declares the class of a full name.

    `layout.classes` has every class of the file, and `JavaClass.members` every member of one.
    """

    def __init__(
        self,
        layout: Layout,
        scope: Scope,
        find_class: "Callable[[str], ParsedFile | None]",
        path: str = "",
    ) -> None:
        self.layout, self.source, self.scope, self.path = layout, layout.source, scope, path
        self.find_class = find_class
        prefix = f"{scope.package}." if scope.package else ""
        self._names = {c: prefix + c.name for c in outline.classes(layout)}
        self.classes = {name: java_class for java_class, name in self._names.items()}
        self._suites: dict[str, Suite] = {}
        self._bound: dict[tuple[tuple[str, Type], ...], ParsedFile] = {}
        self._counted = (0, 1)

    def tests(self, wanted: Wanted, part: int, parts: int) -> Iterator[Test | Unparsed]:
        """Its own tests in order, then those that its classes inherit from abstract ones.

        Of the errors between two tests, only the first is given: the others often follow from it.
        """
        error = None
        for member in self.layout.members(part, parts):
            if member.owner in self._names and (heading := outline.heading_of(member)):
                yield self._read_test(member, heading, self._setting(member.owner), wanted)
                error = None
            elif error is None and (error := self._error_in(member)):
                yield error
        if part + 1 == parts:
            for name, java_class in self.classes.items():
                if not outline.has_modifier(java_class.heading.node, "abstract"):
                    yield from self._inherited_tests(name, wanted)

    def line_at(self, offset: int) -> int:
        start, line = self._counted
        if offset < start:
            line -= self.source.count(b"\n", offset, start)
        self._counted = offset, line + self.source.count(b"\n", start, offset)
        return self._counted[1]

    def _setting(self, java_class: JavaClass) -> Setting | None:
        if not self._has_members:
            return None
        suite = self.suite(self._names[java_class])
        return Setting(suite, suite)

    @cached_property
    def _has_members(self) -> bool:
        """Whether a test may use a field or a helper."""
        inherits = any(map(self._parent, self.classes))
        return inherits or any(map(outline.has_usable_members, self.classes.values()))

    def suite(self, name: str) -> Suite:
        if name not in self._suites:
            java_class, outer = self.classes[name], name.rpartition(".")[0]
            is_inner = not outline.has_modifier(java_class.heading.node, "static")
            suite = self._suites[name] = Suite(name, is_inner)
            suite.outer = self.suite(outer) if outer in self.classes else None
            read_members(java_class, self.scope, suite)
            if parent := self._parent(name):
                suite.parent = parent[0].suite(parent[1])
        return self._suites[name]

    def _parent(self, name: str) -> "tuple[ParsedFile, str] | None":
        parent = superclass_of(*self.classes[name].heading, self.scope)
        if parent is None:
            return None
        if parent.name in self.classes:
            return self, parent.name
        file = self.find_class(parent.name)
        return (file._extended_as(parent), parent.name) if file else None

    def _extended_as(self, parent: Type) -> "ParsedFile":
        """This file as it reads for a subclass of `AbstractMapTest<String, V>`."""
        node, source = self.classes[parent.name].heading
        names = outline.type_variables(node.child_by_field_name("type_parameters"), source)
        bindings = tuple(
            (name, argument)
            for name, argument in zip(names, parent.arguments, strict=False)
            if argument != OBJECT and len(print_type(argument)) < _LONGEST_BINDING
        )
        if bindings and bindings not in self._bound:
            scope = self.scope._replace(bindings=bindings)
            self._bound[bindings] = ParsedFile(self.layout, scope, self.find_class, self.path)
        return self._bound.get(bindings, self)

    def _inherited_tests(self, name: str, wanted: Wanted) -> Iterator[Test]:
        if not self._parent(name):
            return
        declared = {_name_of(member) for member, _ in self._headings(name)}
        file, ancestor, seen = self, name, {name}
        while (parent := file._parent(ancestor)) and parent[1] not in seen:
            file, ancestor = parent
            seen.add(ancestor)
            if not outline.has_modifier(file.classes[ancestor].heading.node, "abstract"):
                return
            for member, heading in file._headings(ancestor):
                if (own_name := _name_of(member)) not in declared:
                    declared.add(own_name)
                    setting = Setting(self.suite(name), file.suite(ancestor))
                    test = file._read_test(member, heading, setting, wanted)
                    if isinstance(test, Test):
                        yield test._replace(inherited_from=file.path)

    def _headings(self, name: str) -> Iterator[tuple[Member, outline.Heading]]:
        for member in self.classes[name].members():
            if heading := outline.heading_of(member):
                yield member, heading

    def _error_in(self, member: Member) -> Unparsed | None:
        """The members of a class are checked in their turn, and so are whole imports."""
        if not member.is_broken and (member.is_class or member.end == member.split + 1):
            return None
        try:
            bodies.check(member)
        except Unreadable as error:
            return Unparsed("", self.line_at(error.offset), error.cause)
        return None

    def _read_test(
        self, member: Member, heading: outline.Heading, setting: Setting | None, wanted: Wanted
    ) -> Test | Unparsed:
        """The test, with statements only if it or the members that it may use mention the word."""
        method, text = member.heading()
        name_node = cst.field(method, "name")
        name, line = cst.text(name_node, text), self.line_at(member.in_file(name_node.start_byte))
        if setting and not _mentions_any(member, setting.suite.names):
            setting = None
        until = _wanted_until(member, setting, wanted)
        may_announce = until and _EXPECT.search(self.source, member.split, member.end)
        if until and (may_announce or heading.expects_exception):
            until = member.end  # It is the last statement that throws.
        try:
            statements = bodies.read_body(member, self.scope, until)
            if not until:
                return Test(name, line, (), self.scope)
            if cst.parts(cst.field(method, "parameters")):
                parameters = parameters_statement(method, Converter(text, self.scope))
                statements = (parameters, *statements)
        except Unreadable as error:
            return Unparsed(name, self.line_at(error.offset), error.cause)
        except TooDeep:
            return Unparsed(name, line, f"code nests deeper than the limit of {MAX_NESTING}")
        if heading.expects_exception or (
            may_announce and any(map(_announces_exception, statements))
        ):
            statements = _ending_in_exception(statements)
        return Test(name, line, statements, self.scope, setting)


def superclass_of(node: Node, source: bytes, scope: Scope) -> Type | None:
    """A class's superclass; `None` if there is none that can matter."""
    clause = node.child_by_field_name("superclass")
    if clause is None or clause.has_error:
        return None
    try:
        type = Converter(source, scope).type(cst.parts(clause)[0])
    except TooDeep:
        return None
    # EvoSuite's only sets up its sandbox.
    return None if type.name.endswith("_scaffolding") else type


def _name_of(method: Member) -> str:
    node, source = method.heading()
    return cst.text(cst.field(node, "name"), source)


def _mentions_any(member: Member, names: frozenset[bytes]) -> bool:
    span = member.source, member.start, member.end
    if len(names) > _FEW_NAMES:
        return not names.isdisjoint(map(re.Match.group, _WORD.finditer(*span)))
    return any(lexing.whole_word(name).search(*span) for name in names if name[:1] != b"<")


def _wanted_until(member: Member, setting: Setting | None, wanted: Wanted) -> int:
    """The offset after which no statement of a test matters; 0 if none does."""
    if setting and wanted.word.search(setting.suite.called):
        return member.end
    mentions = wanted.word.finditer(member.source, member.split, member.end)
    if (first := next(mentions, None)) is None:
        return 0
    if wanted.tails or setting:
        return member.end
    return max(map(re.Match.end, mentions), default=first.end())


def _ending_in_exception(statements: tuple[Statement, ...]) -> tuple[Statement, ...]:
    return (*statements[:-1], Try(statements[-1:], fails=True)) if statements else ()


def _announces_exception(statement: Statement) -> bool:
    """JUnit 4's rule: `thrown.expect(E.class)`."""
    match statement:
        case Evaluate(Call(_, "expect", (Field(_, "class"),))):
            return True
    return False
