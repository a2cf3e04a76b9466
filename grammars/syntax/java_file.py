"""A file that has been parsed whole: its test classes, and its tests as statements."""

import re
from collections.abc import Callable, Iterator
from functools import cached_property
from typing import NamedTuple

from tree_sitter import Node

from grammars.classes import Setting, Suite
from grammars.syntax import cst, outline
from grammars.syntax.conversion import Converter, join
from grammars.syntax.members import read_members
from grammars.syntax.parameters import parameters_statement
from grammars.syntax.printer import print_type
from grammars.syntax.scope import Scope
from grammars.syntax.type_conversion import MAX_NESTING, TooDeep
from grammars.tree import OBJECT, Call, Evaluate, Field, Statement, Try, Type

_WORD = re.compile(rb"[\w$\x80-\xff]+")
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


class ParsedFile:
    """`find_class` gives the file, among the others, that declares the class of a full name."""

    def __init__(
        self,
        source: bytes,
        root: Node,
        scope: Scope,
        find_class: "Callable[[str], ParsedFile | None]",
        path: str = "",
    ) -> None:
        self.source, self.root, self.scope, self.path = source, root, scope, path
        self.find_class = find_class
        prefix = f"{scope.package}." if scope.package else ""
        self.classes = {prefix + name: node for name, node in outline.classes(root, source)}
        self._suites: dict[str, Suite] = {}
        self._bound: dict[tuple[tuple[str, Type], ...], ParsedFile] = {}
        self._counted = (0, 1)

    def tests(self, word: re.Pattern[bytes]) -> Iterator[Test | Unparsed]:
        """Its own tests in order, then those that its classes inherit from abstract ones."""
        for heading in outline.headings(self.root, self.source):
            setting = self.setting_at(heading.offset)
            yield read_test(heading, self.line_at(heading.offset), self, setting, word)
        for name, node in self.classes.items():
            if node.child_by_field_name("superclass") and not outline.has_modifier(
                node, "abstract"
            ):
                yield from self._inherited_tests(name, word)

    def line_at(self, offset: int) -> int:
        start, line = self._counted if self._counted[0] <= offset else (0, 1)
        self._counted = offset, line + self.source.count(b"\n", start, offset)
        return self._counted[1]

    def setting_at(self, offset: int) -> Setting | None:
        if not self._has_members:
            return None
        around = [
            n for n, node in self.classes.items() if node.start_byte <= offset < node.end_byte
        ]
        return Setting(self.suite(around[-1]), self.suite(around[-1])) if around else None

    @cached_property
    def _has_members(self) -> bool:
        """Whether a test may use a field or a helper. Reading them can take a walk of all tests."""
        inherits = any(map(self._parent, self.classes))
        return inherits or outline.has_usable_members(self.root, self.source)

    def suite(self, name: str) -> Suite:
        if name not in self._suites:
            node, outer = self.classes[name], name.rpartition(".")[0]
            suite = self._suites[name] = Suite(name, not outline.has_modifier(node, "static"))
            suite.outer = self.suite(outer) if outer in self.classes else None
            read_members(node, Converter(self.source, self.scope), suite)
            if parent := self._parent(name):
                suite.parent = parent[0].suite(parent[1])
        return self._suites[name]

    def _parent(self, name: str) -> "tuple[ParsedFile, str] | None":
        parent = superclass_of(self.classes[name], self.source, self.scope)
        if parent is None:
            return None
        if parent.name in self.classes:
            return self, parent.name
        file = self.find_class(parent.name)
        return (file._extended_as(parent), parent.name) if file else None

    def _extended_as(self, parent: Type) -> "ParsedFile":
        """This file as it reads for a subclass of `AbstractMapTest<String, V>`."""
        node = self.classes[parent.name].child_by_field_name("type_parameters")
        names = outline.type_variables(node, self.source)
        bindings = tuple(
            (name, argument)
            for name, argument in zip(names, parent.arguments, strict=False)
            if argument != OBJECT and len(print_type(argument)) < _LONGEST_BINDING
        )
        if bindings and bindings not in self._bound:
            scope = self.scope._replace(bindings=bindings)
            self._bound[bindings] = ParsedFile(
                self.source, self.root, scope, self.find_class, self.path
            )
        return self._bound.get(bindings, self)

    def _inherited_tests(self, name: str, word: re.Pattern[bytes]) -> Iterator[Test]:
        declared = {heading.name for heading in self._headings(name)}
        file, ancestor, seen = self, name, {name}
        while (parent := file._parent(ancestor)) and parent[1] not in seen:
            file, ancestor = parent
            seen.add(ancestor)
            if not outline.has_modifier(file.classes[ancestor], "abstract"):
                return
            for heading in file._headings(ancestor):
                if heading.name not in declared:
                    declared.add(heading.name)
                    setting = Setting(self.suite(name), file.suite(ancestor))
                    test = read_test(heading, file.line_at(heading.offset), file, setting, word)
                    if isinstance(test, Test):
                        yield test._replace(inherited_from=file.path)

    def _headings(self, name: str) -> Iterator[outline.Heading]:
        for member in cst.parts(cst.field(self.classes[name], "body")):
            if not member.has_error and (heading := outline.heading_of(member, self.source)):
                yield heading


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


def read_test(
    heading: outline.Heading,
    line: int,
    file: ParsedFile,
    setting: Setting | None,
    word: re.Pattern[bytes],
) -> Test | Unparsed:
    """The test, with its statements only if it or the members that it may use mention `word`."""
    text = file.source[heading.method.start_byte : heading.method.end_byte]
    body = text[heading.body.start_byte - heading.method.start_byte :]
    if setting and setting.suite.names.isdisjoint(_WORD.findall(text)):
        setting = None
    if not (word.search(body) or (setting and word.search(setting.suite.called))):
        return Test(heading.name, line, (), file.scope)
    converter = Converter(file.source, file.scope)
    try:
        statements = join(converter.block(heading.body))
        if cst.parts(cst.field(heading.method, "parameters")):
            statements = (parameters_statement(heading.method, converter), *statements)
    except TooDeep:
        return Unparsed(heading.name, line, f"code nests deeper than the limit of {MAX_NESTING}")
    if heading.expects_exception or any(map(_announces_exception, statements)):
        statements = ending_in_exception(statements)
    return Test(heading.name, line, statements, file.scope, setting)


def ending_in_exception(statements: tuple[Statement, ...]) -> tuple[Statement, ...]:
    return (*statements[:-1], Try(statements[-1:], fails=True)) if statements else ()


def _announces_exception(statement: Statement) -> bool:
    """JUnit 4's rule: `thrown.expect(E.class)`."""
    match statement:
        case Evaluate(Call(_, "expect", (Field(_, "class"),))):
            return True
    return False
