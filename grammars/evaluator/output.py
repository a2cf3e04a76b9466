"""The statements that the evaluator has written, and what is known after them."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import count

from grammars.control import approximation
from grammars.interpreter.calls import Lazy
from grammars.interpreter.run import Run
from grammars.models.catalog import Catalog
from grammars.models.operations import shuffle
from grammars.models.values import Instance, Value
from grammars.syntax.constants import convert, fold
from grammars.tree import (
    INFERRED,
    STRING,
    Assign,
    Call,
    Declare,
    Expression,
    Literal,
    Name,
    Opaque,
    Statement,
    Try,
    Type,
    variables,
)


class _CountingRun(Run):
    """A loop over a shuffled or sorted list can be followed: its elements are still the same."""

    def forget_order(self, container: Instance, called: str) -> None:
        container.contents = container.contents and shuffle(container.contents)

    def call_on(self, instance: Instance, node: Call, values: tuple[Value, ...]) -> Lazy:
        if node.name != "sort" or instance.contents is None:
            return super().call_on(instance, node, values)
        self.reorder(instance, node.name)
        return Instance()


def outside_variable(name: str) -> str:
    """What stands for a name that no input file declares, such as an inherited field."""
    return f"{name}$"


class Output:
    def __init__(self, catalog: Catalog, taken: Iterable[str]) -> None:
        self.statements: list[Statement] = []
        self.run = _CountingRun(catalog)
        self.types: dict[str, Type] = {}
        """As the variables are declared."""
        self.constants: dict[str, Literal] = {}
        """The variables that hold a constant now. Their uses are written as that constant."""
        self.is_guarded = False
        self._outside: list[Statement] = []
        self._approximations: set[str] = set()
        self._taken = set(taken)
        self._suffixes: dict[str, Iterator[int]] = {}

    def fresh_name(self, wanted: str) -> str:
        name, suffixes = wanted, self._suffixes.setdefault(wanted, count(2))
        while name in self._taken:
            name = f"{wanted}_{next(suffixes)}"
        self._taken.add(name)
        return name

    def write(self, statement: Statement) -> None:
        match statement:
            case Declare(type, name, value):
                self.types[name] = type
                self._note(name, value)
            case Assign(Name(name), value):
                self._note(name, None if self.is_guarded else value)
            case Opaque():
                for name in (*statement.assigns, *statement.declares):
                    self._note(name, None)
        self.statements.append(statement)
        if not self.is_guarded:
            self.run.execute(statement)

    def temporary(
        self, value: Expression | None, type: Type = INFERRED, name: str = "value"
    ) -> Name:
        variable = self.fresh_name(name)
        self.write(Declare(type, variable, value))
        return Name(variable)

    def outside(self, name: str) -> Name:
        """The one variable for a name that no input file declares. It is declared before all."""
        variable = outside_variable(name)
        if variable not in self.types:
            self.types[variable] = INFERRED
            self._outside.append(Declare(INFERRED, variable, None))
            self.run.execute(self._outside[-1])
        return Name(variable)

    def approximate(self, reason: str) -> None:
        """Mark what follows as only close to what the test does."""
        if reason not in self._approximations:
            self._approximations.add(reason)
            self.write(approximation(reason))

    @contextmanager
    def guarded(self, fails: bool) -> Iterator[None]:
        """What is written meanwhile becomes the body of a `Try`."""
        outer, was_guarded = self.statements, self.is_guarded
        self.statements, self.is_guarded = [], True
        try:
            yield
        finally:
            body, self.statements, self.is_guarded = self.statements, outer, was_guarded
            self.statements += filter(_is_approximation, body)
            self.write(Try(tuple(s for s in body if not _is_approximation(s)), fails))

    def finished(self) -> tuple[Statement, ...]:
        """The statements, without the variables that only ever held constants and are not read."""
        statements = self._outside + self.statements
        pairs = list(zip(statements, map(_constant_store, statements), strict=True))
        needed: set[str] = set()
        for statement, stored in pairs:
            if stored is None:
                needed |= variables(statement)
                needed |= {statement.name} if isinstance(statement, Declare) else set()
        return tuple(statement for statement, stored in pairs if stored is None or stored in needed)

    def _note(self, name: str, value: Expression | None) -> None:
        type, constant = self.types.get(name, INFERRED), value and fold(value)
        if constant and type.is_primitive:
            constant = convert(constant, type.name)
        elif not (constant and type == STRING and constant.type == "String"):
            constant = None  # Written as a literal, a box would select another overload.
        if constant:
            self.constants[name] = constant
        else:
            self.constants.pop(name, None)


def _is_approximation(statement: Statement) -> bool:
    return isinstance(statement, Opaque) and statement.is_approximation


def _constant_store(statement: Statement) -> str | None:
    match statement:
        case Declare(_, name, value) | Assign(Name(name), value) if value is None or fold(value):
            return name
    return None
