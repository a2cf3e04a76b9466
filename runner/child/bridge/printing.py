"""Write a recipe as Java statements."""

from collections import Counter
from functools import lru_cache
from typing import Any

from jpype import JClass

from grammars import tree
from grammars.models.callbacks import Interface, callback
from grammars.models.model import CONSTRUCTOR
from grammars.models.values import constant_of
from grammars.tree import (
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
)
from runner.child.bridge.java import (
    Callback,
    Constant,
    Constructed,
    Group,
    JavaType,
    Move,
    Operation,
    Order,
    Recipe,
    Sibling,
)
from runner.child.bridge.members import Member, overloads, static_owner, tree_type
from runner.child.bridge.subject import Subject
from runner.child.bridge.values import constant

_member = lru_cache(1024)(Member.of)


class Unprintable(Exception):
    """A callback with several answers has no Java form, and nor has any order but the natural."""


class RecipePrinter:
    """Collects statements. An argument is cast only where the method has overloads."""

    def __init__(self, subject: Subject) -> None:
        self.statements: list[Statement] = []
        self._makers = subject.makers
        self._names: Counter[str] = Counter()
        self._types: dict[Name, Type] = {}
        self._elements: dict[tuple[Name, Any], Name] = {}

    def build(self, recipe: Recipe, stem: str = "container") -> Name:
        """Add the statements that build an object, and give its variable."""
        creation, *moves = recipe.moves().toArray()
        receiver = self._new_name(stem)
        self._declare(receiver, creation, receiver)
        for move in moves:
            self._add_call(self.call(receiver, move), move)
        return receiver

    def _add_call(self, call: Expression, move: Move) -> None:
        self.statements.append(Evaluate(call))

    def call(self, receiver: Name, move: Move) -> Expression:
        """The call, after the statements that its arguments need have been added."""
        return Call(receiver, _member(move.operation()).name, self._arguments(move, receiver))

    def _declare(self, name: Name, creation: Move, owner: Name) -> None:
        self._add_declaration(tree_type(creation.result()), name, self._made(creation, owner))

    def _made(self, creation: Move, owner: Name) -> Expression:
        operation, then = creation.operation(), creation.then()
        made: Expression
        if operation.isIdentity():
            made = self._argument(creation.arguments()[0], operation.result, owner)
        elif (creator := _member(operation)).name == CONSTRUCTOR:
            made = New(creator.result, self._arguments(creation, owner))
        else:
            made = Call(static_owner(operation), creator.name, self._arguments(creation, owner))
        if then is None:
            return made
        call = Call(made, _member(then.operation()).name, self._arguments(then, owner))
        return Cast(tree_type(then.result()), call) if _is_narrowed(then.operation()) else call

    def _arguments(self, move: Move, owner: Name) -> tuple[Expression, ...]:
        member, written = _member(move.operation()), []
        for at, argument in enumerate(move.arguments()):
            value = self._argument(argument, member.parameters[at], owner)
            needs_cast = self._needs_cast(move, at, value)
            written.append(Cast(member.types[at], value) if needs_cast else value)
        return tuple(written)

    def _needs_cast(self, move: Move, at: int, value: Expression) -> bool:
        wanted = _member(move.operation()).types[at]
        # Without a cast, null might also be meant as the one element of a vararg.
        is_ambiguous = wanted.dimensions or len(overloads(move.operation())) > 1
        return bool(is_ambiguous and self._type_of(value) != wanted)

    def _type_of(self, value: Expression) -> Type | None:
        match value:
            case Name():
                return self._types[value]
            case Literal(_, name):
                return STRING if name == "String" else Type(name)
            case Field(Type() as enum, _):
                return enum
            case tree.Group() | tree.Callback():
                return value.type
        return None

    def _add_declaration(self, type: Type, name: Name, value: Expression) -> None:
        self._types[name] = type
        self.statements.append(Declare(type, name.id, value))

    def _argument(self, argument: Any, type: JavaType, owner: Name) -> Expression:
        """`owner` is the object that it is made for, which gets each element only once."""
        if isinstance(argument, Sibling):
            return self.build(argument.recipe(), "other")
        if isinstance(argument, Group):
            return self._group(argument, type, owner)
        if isinstance(argument, Constructed):
            if (owner, argument) not in self._elements:
                self._elements[owner, argument] = name = self._new_name("element")
                self._declare(name, argument.creation(), owner)
            return self._elements[owner, argument]
        if isinstance(argument, Constant):
            field = argument.field()
            return Field(tree_type(JavaType.of(field.getDeclaringClass())), str(field.getName()))
        if isinstance(argument, Order):
            return self._callback([argument], type, owner)
        if isinstance(argument, Callback):
            return self._callback(list(argument.answers()), type, owner)
        value: Any = constant(argument)
        return constant_of(value) or value

    def _group(self, group: Any, type: JavaType, owner: Name) -> Expression:
        width = 2 if group.isMap() else 1
        types = [type.argument(at) for at in range(width)]
        cells = [self._argument(c, types[at % width], owner) for at, c in enumerate(group.cells())]
        if group.type().isArray():
            return tree.Group(tree_type(type), tuple(cells))
        name, own = self._new_name("helper"), tree_type(JavaType.of(group.type(), *types))
        self._add_declaration(own, name, New(own))
        for at in range(0, len(cells), width):
            row = tuple(cells[at : at + width])
            self.statements.append(Evaluate(Call(name, "put" if group.isMap() else "add", row)))
        return name

    def _callback(self, answers: list[Any], type: JavaType, owner: Name) -> Expression:
        method = self._makers.openMethod(type)
        member = _member(method)
        interface = Interface((), member.name, member.types, member.result)
        natural = callback(interface, tree_type(type.exact()), lambda type: type)
        [answer, *others] = answers
        is_order = isinstance(answer, Order)
        if others or (is_order and answer != Order.NATURAL):
            raise Unprintable
        if is_order or method.result.isVoid():
            return natural
        return natural._replace(returns=self._argument(answer, method.result, owner))

    def _new_name(self, stem: str) -> Name:
        self._names[stem] += 1
        return Name(f"{stem}{self._names[stem] - 1}")


def _is_narrowed(operation: Operation) -> bool:
    """Whether its result needs a cast. One whose type is a variable is inferred."""
    declared = operation.executable.getGenericReturnType()
    is_variable = isinstance(declared, JClass("java.lang.reflect.TypeVariable"))
    return not is_variable and operation.executable.getReturnType() != operation.result.raw()
