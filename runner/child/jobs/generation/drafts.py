"""Write a recipe and a call of the target as the scenario contract asks."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

from grammars import tree
from grammars.syntax.literals import is_natural
from grammars.syntax.naming import renamed
from grammars.tree import (
    BOXES,
    OBJECT,
    STRING,
    Call,
    Cast,
    Declare,
    Evaluate,
    Expression,
    Field,
    Literal,
    Name,
    New,
    Statement,
    Type,
    call_of,
    rewrite,
    variables,
    walk,
)
from runner.child.bridge.java import Constructed, Group, JavaType, Move, Recipe, Sibling
from runner.child.bridge.members import has_rival, static_owner, tree_type
from runner.child.bridge.printing import RecipePrinter
from runner.child.bridge.subject import Subject
from runner.child.making.assembly.planner import Avoided


class ScenarioPrinter(RecipePrinter):
    """Every result is assigned, and an argument is cast only where an overload competes."""

    def __init__(self, subject: Subject, for_sbes: bool) -> None:
        super().__init__(subject)
        self._subject, self._for_sbes = subject, for_sbes
        self._results: set[str] = set()

    def scenario(self, recipe: Recipe, target: Move) -> tuple[Statement, ...]:
        operation = target.operation()
        receiver = Name("") if operation.isStatic() else self.build(recipe)
        call = self.call(receiver, target)
        assert isinstance(call, Call)
        arguments = tuple(map(self._lifted, call.arguments, operation.parameters))
        owner = static_owner(operation) if operation.isStatic() else receiver
        self._add_call(Call(owner, call.name, arguments), target)
        if self._for_sbes:
            arrays = [a for a in arguments if isinstance(a, Name) and self._types[a].dimensions]
            for name in arrays if operation.isStatic() else [receiver, *arrays]:
                self.statements = _with_own_parts(self.statements, name)
        return tuple(renamed(self.statements, lambda declared: declared.name in self._results))

    def _add_call(self, call: Expression, move: Move) -> None:
        operation, name = move.operation(), self._new_name("result")
        if operation.result.isVoid():
            self.statements.append(Evaluate(call))
            return
        # A second variable of the class's own type would look like a second receiver.
        is_own = operation.result.raw() in (operation.owner.raw(), self._subject.java_class)
        type = OBJECT if is_own and not operation.isStatic() else tree_type(operation.result)
        if type.is_primitive or not operation.isStatic():
            self._results.add(name.id)
        self._add_declaration(type, name, call)

    def _lifted(self, argument: Expression, parameter: JavaType) -> Expression:
        """SBES takes for an input only a variable, or an int that is not negative."""
        value = argument.value if isinstance(argument, Cast) else argument
        if isinstance(value, Name) or (isinstance(argument, Literal) and is_natural(argument)):
            return argument
        type = tree_type(parameter.concrete())
        if isinstance(value, Literal) and type == OBJECT and value is argument:
            type = Type(BOXES.get(value.type, STRING.name))
        name = self._new_name("argument")
        self._add_declaration(type, name, value)
        return name

    def _made(self, creation: Move, owner: Name) -> Expression:
        made = super()._made(creation, owner)
        if self._for_sbes and isinstance(made, Field):  # SBES copies only what a call gives.
            return Call(Type("java.util.Objects"), "requireNonNull", (made,))
        return made

    def _needs_cast(self, move: Move, at: int, value: Expression) -> bool:
        given = list(map(_class_of, move.arguments(), move.operation().parameters))
        is_exact = given[at] == move.operation().parameters[at].raw()
        return not is_exact and has_rival(move.operation(), given)

    def _group(self, group: Any, type: JavaType, owner: Name) -> Expression:
        """A collection takes one line, in which no call can have the target's name."""
        type = type.concrete()
        if group.type().isArray() or group.cells().isEmpty():
            return super()._group(group, type, owner)
        if group.isMap():
            made = super()._group(group, type, owner)
            self.statements = [self._assigned(one, made, type) for one in self.statements]
            return made
        cells = tuple(self._argument(cell, type.argument(0), owner) for cell in group.cells())
        name, own = self._new_name("helper"), tree_type(JavaType.of(group.type(), type.argument(0)))
        self._add_declaration(own, name, New(own, (tree.Group(own, cells),)))
        return name

    def _assigned(self, statement: Statement, helper: Expression, type: JavaType) -> Statement:
        if not isinstance(statement, Evaluate) or statement.value[0] != helper:
            return statement
        self._results.add(name := self._new_name("result").id)
        return Declare(tree_type(type.argument(1)), name, statement.value)


def _class_of(argument: Any, parameter: JavaType) -> Any:
    """That of the expression which is written for it."""
    if isinstance(argument, Group):
        return argument.type()
    if isinstance(argument, Sibling):
        return argument.recipe().creation().result().raw()
    if isinstance(argument, Constructed):
        return argument.creation().result().raw()
    if argument is None:
        return JavaType.NULL.raw()
    primitive = getattr(type(argument), "TYPE", None)
    return parameter.raw() if primitive is None else primitive


def _with_own_parts(statements: Sequence[Statement], whole: Name) -> list[Statement]:
    """SBES repeats a receiver's creation for its copy, and moves an array's into a field.

    The copy must not share a collaborator, and the field cannot name a variable.
    """
    statements = list(statements)
    while True:
        uses = Counter(node for s in statements for node in walk(s) if isinstance(node, Name))
        declared = {Name(s.name): s for s in statements if isinstance(s, Declare)}
        creation = declared[whole]
        parts = {
            name: declared[name].value
            for name in map(Name, variables(creation))
            if uses[name] == 1 and isinstance(declared[name].value, New)
        }
        if not parts:
            return statements
        inlined = rewrite(creation, lambda n, parts=parts: parts.get(n) or n)  # type: ignore[misc]
        gone = [declared[name] for name in parts]
        statements = [inlined if s is creation else s for s in statements if s not in gone]


def namesakes(statements: Sequence[Statement]) -> Iterator[Call]:
    """The earlier calls that SBES would take for the target's, or leave out of its copy."""
    target = call_of(statements[-1])
    assert target
    avoided = Avoided(target.name, len(target.arguments))
    for call in (n for s in statements[:-1] for n in walk(s) if isinstance(n, Call)):
        is_on_receiver = call.receiver == target.receiver and isinstance(call.receiver, Name)
        if avoided.covers(call.name, len(call.arguments)) or (
            is_on_receiver and call.name == target.name
        ):
            yield call
