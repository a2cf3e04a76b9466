"""Cut out of a suite each call on a class, with the calls that make its receiver and arguments."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import count, islice

from grammars.control import Body
from grammars.interpreter.run import Run
from grammars.models.catalog import Catalog
from grammars.models.model import CONSTRUCTOR
from grammars.models.values import Instance, Value, constant_of
from grammars.models.words import is_harmless
from grammars.static_types.expressions import static_type
from grammars.tree import (
    Assert,
    Assign,
    Call,
    Cast,
    Declare,
    Evaluate,
    Expression,
    Field,
    Group,
    Name,
    New,
    Opaque,
    Placeholder,
    Statement,
    Type,
    walk,
)
from normalizer.inputs.files import JavaFile
from normalizer.inputs.project import Project
from normalizer.inputs.reading import ReadLog, SuiteReader
from normalizer.resolving.expansion import Expansions, expanded
from normalizer.results.scenario import Source
from runner.protocol.excerpts import Items, Made, Part, Use, parts_of

_MOST_NESTED_CONTAINERS = 3
_MOST_PARTS, _DEEPEST = 600, 30


@dataclass
class Excerpts:
    log: ReadLog = field(default_factory=ReadLog)
    calls: list[tuple[Made, Source]] = field(default_factory=list)

    def add(self, later: "Excerpts") -> None:
        self.log.add(later.log)
        self.calls += later.calls


class Excerpter:
    """Gives the excerpts of a file, for the methods of one class that have one of `names`."""

    def __init__(
        self, project: Project, expansions: Expansions, class_name: str, names: frozenset[str]
    ) -> None:
        self.expansions, self.class_name, self.names = expansions, class_name, names
        self.reader = SuiteReader(project, class_name)

    def __call__(self, file: JavaFile) -> Excerpts:
        found, catalog = Excerpts(), Catalog()
        for test, source in self.reader.tests(file, found.log):
            for body in expanded(test, self.expansions, catalog):
                calls = _Walk(catalog, self.class_name).calls(body)
                found.calls += [(call, source) for call in calls if call.use.name in self.names]
        return found


@dataclass
class _Object:
    """All variables for one object share it."""

    part: Part


class _Walk:
    """The interpreter runs beside it, and knows the constants and what the JDK's objects hold."""

    def __init__(self, catalog: Catalog, class_name: str) -> None:
        self._run, self._class_name = Run(catalog), class_name
        self._objects: dict[str, _Object] = {}
        self._placeholders: dict[object, Placeholder] = {}
        self._numbers = count()
        self._found: list[Made] = []

    def calls(self, body: Body) -> list[Made]:
        for statement in body:
            self._follow(statement)
            self._run.execute(statement)
        return self._found

    def _follow(self, statement: Statement) -> None:
        """What is expected to throw is passed over."""
        match statement:
            case Declare(_, name, value) | Assign(Name(name), value) if value is not None:
                self._objects[name] = self._object(value)
            case Evaluate(value):
                self._object(value)
            case Assert(_, operands):
                for operand in operands:
                    self._object(operand)
            case Opaque():
                is_idle = all(map(is_harmless, statement.calls))
                for name in () if is_idle else statement.mentions & self._objects.keys():
                    self._objects[name].part = self._unknown()
                for name in (*statement.declares, *statement.assigns):
                    self._objects[name] = _Object(self._unknown())

    def _object(self, node: Expression) -> _Object:
        match node:
            case Name(name):
                return self._objects.setdefault(name, _Object(self._unknown()))
            case Cast(_, value):
                return self._object(value)
            case Field(Type(), _):
                return _Object(node)
            case Group(_, values, None):
                return _Object(Items(tuple((self._argument(value),) for value in values)))
            case New(type, arguments) if not type.dimensions:
                return _Object(Made(Type(type.name), self._use(CONSTRUCTOR, arguments)))
            case Call(Type() as owner, name, arguments):
                made = Made(owner, self._use(name, arguments))
                self._found += [made] if owner.name == self._class_name else []
                return _Object(made)
            case Call(receiver, name, arguments) if receiver and not isinstance(receiver, Type):
                return _Object(self._call(receiver, name, arguments))
        return _Object(self._unknown())

    def _call(self, receiver: Expression, name: str, arguments: tuple[Expression, ...]) -> Made:
        on, use = self._object(receiver), self._use(name, arguments)
        made, declared = Made(self._limited(on.part), use), static_type(receiver, self._run.types)
        if (declared and declared.name == self._class_name) or self._comes_from_class(on.part):
            self._found.append(made)
        if isinstance(made.on, Made) and not is_harmless(name):
            on.part = made.on._replace(then=(*made.on.then, use))
        return made

    def _limited(self, part: Part) -> Part:
        """A loop may make each object from the one before, or from two."""
        depths = [depth for _, depth in islice(parts_of(part), _MOST_PARTS)]
        return part if len(depths) < _MOST_PARTS and max(depths) < _DEEPEST else self._unknown()

    def _comes_from_class(self, part: Type | Part) -> bool:
        """From it, or from a class in it, such as its builder."""
        while isinstance(part, Made):
            part = part.on
        return isinstance(part, Type) and f"{part.name}.".startswith(f"{self._class_name}.")

    def _use(self, name: str, arguments: tuple[Expression, ...]) -> Use:
        types = tuple(static_type(argument, self._run.types) for argument in arguments)
        return Use(name, tuple(map(self._argument, arguments)), types)

    def _argument(self, node: Expression) -> Part:
        part = self._limited(self._object(node).part)
        if not all(map(is_harmless, _instance_calls(node))):
            return part  # The interpreter would make the call a second time.
        value = self._run.value(node)
        is_known = not isinstance(value, Instance) or value.contents is not None
        return self._part_of(value, _MOST_NESTED_CONTAINERS) if is_known else part

    def _part_of(self, value: Value, depth: int) -> Part:
        if constant := constant_of(value):
            return constant
        if not isinstance(value, Instance) or value.contents is None or not depth:
            return self._placeholders.setdefault(value, self._unknown())
        _, values, keys = value.contents
        rows = zip(values, strict=True) if keys is None else zip(keys, values, strict=True)
        return Items(tuple(tuple(self._part_of(cell, depth - 1) for cell in row) for row in rows))

    def _unknown(self) -> Placeholder:
        return Placeholder(next(self._numbers))


def _instance_calls(node: Expression) -> Iterator[str]:
    calls = (one for one in walk(node) if isinstance(one, Call))
    return (call.name for call in calls if not isinstance(call.receiver, Type))
