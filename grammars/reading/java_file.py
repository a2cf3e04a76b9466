"""One file: its test classes, and its tests as statements."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from grammars.control import approximation, not_run
from grammars.lifecycle import Setting
from grammars.reading import bodies, outline
from grammars.reading.bodies import Unreadable
from grammars.reading.hierarchy import ASSUMING, Hierarchy
from grammars.reading.layout import JavaClass, Layout, Member
from grammars.reading.parameters import parameters_statement
from grammars.reading.sampling import Sample
from grammars.syntax import cst, lexing
from grammars.syntax.conversion import Converter
from grammars.syntax.scope import Scope
from grammars.syntax.type_conversion import MAX_NESTING, TooDeep
from grammars.tree import OBJECT, Call, Evaluate, Field, Statement, Try, Type
from grammars.writing.printer import print_type

_CONDITIONAL = "the test runs only under a condition that is not known"
_LONGEST_BINDING = 300
"""Classes that extend each other could make a type grow without end."""


class Test(NamedTuple):
    """A test method. `line` is where its name stands, or 0 if the test is not wanted."""

    name: str
    line: int
    statements: tuple[Statement, ...]
    scope: Scope
    setting: Setting | None = None
    """Its class, if it uses a field or a helper."""
    inherited_from: str = ""
    """The file of the superclass that declares it, if that is another."""
    hierarchy: Hierarchy | None = None
    """Keeps the source, from which the code of `setting` is read."""


class Unparsed(NamedTuple):
    """Code that could not be read: one test, or, where `test` is empty, a part outside any."""

    test: str
    line: int
    cause: str


class Wanted(NamedTuple):
    """Which tests and statements are worth converting."""

    word: str = ""
    """A test that neither has it nor may reach it through a helper comes without statements."""
    tails: bool = True
    """Whether what follows the last mention is needed."""
    sample: Sample | None = None
    """Of a generated file, only that is read."""


ALL = Wanted()


class _Lines:
    """Counts from the last offset that it was asked for."""

    def __init__(self, source: bytes) -> None:
        self.source, self.offset, self.line = source, 0, 1

    def at(self, offset: int) -> int:
        self.line += self.source.count(b"\n", self.offset, offset)
        self.line -= self.source.count(b"\n", offset, self.offset)
        self.offset = offset
        return self.line

    def of_name(self, method: Member) -> int:
        return self.at(method.in_file(cst.field(method.heading().node, "name").start_byte))


class ParsedFile:
    """`find_class` gives the file, among the others, that declares the class of a full name."""

    def __init__(
        self,
        layout: Layout,
        scope: Scope,
        find_class: "Callable[[str], ParsedFile | None]",
        path: str = "",
    ) -> None:
        self.layout, self.source, self.scope, self.path = layout, layout.source, scope, path
        self.find_class = find_class
        self._hierarchies: dict[JavaClass | None, Hierarchy] = {}
        """Its classes. Each is linked to its supertypes when it is first needed."""
        for java_class in outline.classes(layout):
            outer = self._hierarchies.get(java_class.outer)
            self._hierarchies[java_class] = Hierarchy(java_class, scope, outer, path)
        self.classes = {read.name: read for read in self._hierarchies.values()}
        self._linked: set[Hierarchy] = set()
        self._bound: dict[tuple[tuple[str, Type], ...], ParsedFile] = {}
        self._lines = _Lines(self.source)

    def tests(
        self, wanted: Wanted = ALL, part: int = 0, parts: int = 1
    ) -> Iterator[Test | Unparsed]:
        """Its own tests in order, then those that its classes inherit.

        Of the errors between two tests, only the first is given: the others often follow from it.
        """
        error = None
        for member in self.layout.members(part, parts):
            if found := self._test_at(member):
                setting, read = found
                if not (wanted.sample and self.scope.is_generated) or wanted.sample.takes(member):
                    yield _read_test(member, setting, read, read, self._lines, wanted)
                error = None
            elif error is None and (error := self._error_in(member)):
                yield error
        if part + 1 == parts:
            for read in self._hierarchies.values():
                yield from self._inherited_tests(read, wanted)

    def has_tests(self) -> bool:
        return any(map(self._test_at, self.layout.members()))

    def _linking(self, read: Hierarchy, depth: int = 0) -> Hierarchy:
        """One of its classes, linked to its supertypes, as those around it are."""
        outer: Hierarchy | None = read
        while outer and outer not in self._linked:
            self._linked.add(outer)
            for type, is_superclass in outer.supertypes:
                if type.name.endswith("_scaffolding"):  # EvoSuite's only sets up its sandbox.
                    continue
                if above := self._supertype(type, depth):
                    outer.add_above(above, is_superclass)
                else:
                    outer.suite.unseen.append(type.name)
            outer = outer.outer
        return read

    def _supertype(self, type: Type, depth: int) -> Hierarchy | None:
        file = self if type.name in self.classes else self.find_class(type.name)
        if file is None or depth >= MAX_NESTING:
            return None
        file = file._extended_as(type)
        above = file._linking(file.classes[type.name], depth + 1)
        return above if above.height < MAX_NESTING else None

    def _extended_as(self, parent: Type) -> "ParsedFile":
        """This file as it reads for a subclass of `AbstractMapTest<String, V>`."""
        variables = self.classes[parent.name].suite.heading.type_parameters
        bindings = tuple(
            (variable.name, argument)
            for variable, argument in zip(variables, parent.arguments, strict=False)
            if argument != OBJECT and len(print_type(argument)) < _LONGEST_BINDING
        )
        if bindings and bindings not in self._bound:
            scope = self.scope._replace(bindings=bindings)
            bound = ParsedFile(self.layout, scope, self.find_class, self.path)
            self._bound[bindings], bound._bound = bound, self._bound
        return self._bound.get(bindings, self)

    def _test_at(self, member: Member) -> tuple[Setting, Hierarchy] | None:
        read = self._hierarchies.get(member.owner)
        if read is None or read.suite.is_interface:
            return None
        method = self._linking(read).methods.get(member.start)
        setting = read.discovery.setting_of(method) if method else None
        return (setting, read) if setting else None

    def _inherited_tests(self, read: Hierarchy, wanted: Wanted) -> Iterator[Test]:
        if read.suite.is_interface or "abstract" in read.suite.heading.modifiers:
            return
        for ancestor in self._linking(read).visible[1:]:
            lines = _Lines(ancestor.java_class.source)
            for member in ancestor.java_class.members():
                method = ancestor.methods.get(member.start)
                if method and (setting := read.discovery.inherited(method)):
                    test = _read_test(member, setting, read, ancestor, lines, wanted)
                    if isinstance(test, Test):
                        yield test._replace(inherited_from=ancestor.path)

    def _error_in(self, member: Member) -> Unparsed | None:
        """The members of a class are checked in their turn, and so are whole imports."""
        if not member.is_broken and (member.is_class or member.end == member.split + 1):
            return None
        try:
            bodies.check(member)
        except Unreadable as error:
            return Unparsed("", self._lines.at(error.offset), error.cause)
        return None


def _read_test(
    member: Member, setting: Setting, read: Hierarchy, own: Hierarchy, lines: _Lines, wanted: Wanted
) -> Test | Unparsed:
    """The test, with statements only if it or the members that it may use mention the word.

    It runs in the class of `read`, and is one of the members `own`.
    """
    test = setting.test
    needs_class = read.is_needed_by(member, wanted.word.encode())
    until = member.end if needs_class else _wanted_until(member, wanted)
    # The end of a test matters if it says that the last statement throws.
    may_expect = until and member.source.find(b"expect(", member.split, member.end) >= 0
    if may_expect or (until and setting.expects_exception):
        until = member.end
    try:
        statements = bodies.read_body(member, own.scope, until)
        if not until:
            return Test(test.name, 0, (), own.file_scope)
        if setting.expects_exception or (may_expect and any(map(_announces_exception, statements))):
            statements = _ending_in_exception(statements)
        if setting.is_conditional:
            statements = (approximation(_CONDITIONAL), *statements)
        if test.heading.parameters:
            method, text = member.heading()
            parameters = parameters_statement(test, method, Converter(text, own.scope))
            statements = (parameters, *statements)
    except Unreadable as error:
        return Unparsed(test.name, lines.at(error.offset), error.cause)
    except TooDeep:
        cause = f"code nests deeper than the limit of {MAX_NESTING}"
        return Unparsed(test.name, lines.of_name(member), cause)
    line = lines.of_name(member)
    if exclusion := setting.exclusion:
        return Test(test.name, line, (not_run(exclusion, statements),), own.file_scope)
    if needs_class:
        return Test(test.name, line, statements, own.file_scope, setting, hierarchy=read)
    return Test(test.name, line, statements, own.file_scope)


def _wanted_until(member: Member, wanted: Wanted) -> int:
    """The offset after which no statement of a test can call the method; 0 if none can."""
    source, end = member.source, member.end
    last = lexing.last_word(wanted.word.encode(), source, member.split, end)
    if last < 0:
        return 0
    may_abort = any(source.find(sign, last, end) >= 0 for sign in ASSUMING)
    return end if wanted.tails or may_abort else last


def _ending_in_exception(statements: tuple[Statement, ...]) -> tuple[Statement, ...]:
    return (*statements[:-1], Try(statements[-1:], fails=True)) if statements else ()


def _announces_exception(statement: Statement) -> bool:
    """JUnit 4's rule: `thrown.expect(E.class)`."""
    match statement:
        case Evaluate(Call(_, "expect", (Field(_, "class"),))):
            return True
    return False
