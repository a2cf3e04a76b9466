"""Write recipes as a person would in a test: with lambdas, loops, few casts and plain names."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from jpype import JClass

from grammars import tree
from grammars.tree import (
    BOXES,
    NULL,
    Call,
    Cast,
    Evaluate,
    Expression,
    Literal,
    Name,
    New,
    Operation,
    Type,
)
from runner.child.bridge.java import Callback, JavaType, Move, Order, Recipe
from runner.child.bridge.loading import find_class
from runner.child.bridge.members import Member, overloads, tree_type
from runner.child.bridge.printing import RecipePrinter, Unprintable
from runner.child.bridge.subject import Subject
from runner.child.testing.loops import with_loops
from runner.protocol.junit import Lambda

ARRAY_LIST, COLLECTIONS = Type("java.util.ArrayList"), Type("java.util.Collections")
_COMPARATOR = tree.COMPARATOR
_Match, _List = JClass("esg.values.Callback$Match"), JClass("java.util.List").class_
_Modifier = JClass("java.lang.reflect.Modifier")
_UNFIT = re.compile(
    r"boolean|byte|char|class|default|double|enum|float|import|int|interface|long|native|new|null"
    r"|package|record|return|short|switch|true|false|case|for|do|if|try|this|void|value|key|.?"
)


def helper(name: str, *arguments: Any) -> Call:
    """A call of an assertion, or of a method that the test class imports or declares."""
    return Call(None, name, arguments)


def list_of(items: Sequence[Any]) -> Expression:
    if len(items) > 1:
        return helper("asList", *items)
    return helper("singletonList", *items) if items else helper("emptyList")


def diamond(type: Type, *arguments: Any) -> New:
    return New(type._replace(arguments=(Type(""),)), arguments)


def stem_of(type: Type) -> str:
    """The last word of its name, as `queue` for `CircularFifoQueue`."""
    words = re.findall(r"[A-Z][a-z]+|[a-z]+", type.simple_name)
    return "array" if type.dimensions else words[-1].lower() if words else "object"


class TestPrinter(RecipePrinter):
    """Collects the statements of one test."""

    def __init__(self, subject: Subject) -> None:
        super().__init__(subject)
        self.statements: list[Any] = []
        self.operations: list[Any] = []
        """All that it calls."""

    def build(self, recipe: Recipe, stem: str = "container") -> Name:
        first = len(self.statements)
        name = super().build(recipe, stem)
        self.statements[first:] = with_loops(self.statements[first:])
        return name

    def declare(self, type: Type, stem: str, value: Expression) -> Name:
        name = self._new_name(stem)
        self._add_declaration(type, name, value)
        return name

    def invocation(self, on: Expression | None, move: Move, arguments: Sequence[Any]) -> Expression:
        member = Member.of(move.operation())
        if not move.operation().isStatic() and not member.creates:
            return Call(on, member.name, tuple(arguments))
        if not move.operation().isStatic():
            return New(member.result, tuple(arguments))
        return Call(Type(tree_type(move.operation().owner).name), member.name, tuple(arguments))

    def arguments(
        self, move: Move, owner: Name, watched: Sequence[bool] = ()
    ) -> tuple[tuple[Expression, ...], dict[int, Name]]:
        """Its arguments, and a variable for each that is `watched`, which shows what it holds."""
        operation, written, variables = move.operation(), [], {}
        self.operations.append(operation)
        for at, (argument, type) in enumerate(
            zip(move.arguments(), operation.parameters, strict=True)
        ):
            is_watched = at < len(watched) and watched[at]
            if is_watched and isinstance(argument, Callback):
                seen = Type("java.util.List", (tree.OBJECT,))
                variables[at] = self.declare(seen, "seen", diamond(ARRAY_LIST))
                value = self._callback(list(argument.answers()), type, owner, variables[at])
            else:
                value = self._argument(argument, type, owner)
            if isinstance(argument, JClass("esg.values.Group")):
                if is_watched or operation.creates:
                    value = _modifiable(value)
                if is_watched:
                    own = tree_type(type.exact())
                    value = self.declare(own, stem_of(own), value)
            if is_watched and isinstance(value, Name):
                variables.setdefault(at, value)
            written.append(value)
        return self._disambiguated(move, written), variables

    def value(self, argument: Any, owner: Name) -> Expression:
        return self._argument(argument, JavaType.OBJECT, owner)

    def _arguments(self, move: Move, owner: Name) -> tuple[Expression, ...]:
        return self.arguments(move, owner)[0]

    def _disambiguated(self, move: Move, values: list[Any]) -> tuple[Expression, ...]:
        """An argument is cast only where javac might otherwise choose another overload, or none."""
        operation = move.operation()
        meant = list(operation.executable.getParameterTypes())
        given = [self._class_of(*pair) for pair in zip(move.arguments(), values, strict=True)]
        needs_cast = [
            value == NULL and type.isArray() and bool(operation.executable.isVarArgs())
            for value, type in zip(values, meant, strict=True)
        ]
        for other in _overloads(operation):
            if other != meant and all(map(_may_take, other, given)):
                for at, type in enumerate(meant):
                    is_plain = type == given[at] or (
                        other[at].isAssignableFrom(type) and given[at] is not Lambda
                    )
                    needs_cast[at] |= not is_plain
        return tuple(
            _typed(value, type) if is_cast else value
            for value, type, is_cast in zip(values, operation.parameters, needs_cast, strict=True)
        )

    def _class_of(self, argument: Any, value: Any) -> Any:
        """The class of an argument as it is written; `None` for null, and `Lambda` for one."""
        if isinstance(value, Lambda):
            return Lambda
        if argument is None:
            return None
        if isinstance(value, Literal) and value.type in BOXES:
            return JClass(BOXES[value.type]).TYPE
        if isinstance(argument, JClass("esg.values.Group")):
            return argument.type()
        type = _COMPARATOR if isinstance(argument, Order) else self._type_of(value)
        return None if type is None or type.dimensions else find_class(type.name)

    def _add_declaration(self, type: Type, name: Name, value: Expression) -> None:
        if isinstance(value, New) and value.type == type and type.arguments:
            value = diamond(type, *value.arguments)
        super()._add_declaration(type, name, value)

    def _group(self, group: Any, type: JavaType, owner: Name) -> Expression:
        width = 2 if group.isMap() else 1
        cells = [
            self._argument(cell, type.argument(at % width), owner)
            for at, cell in enumerate(group.cells())
        ]
        if group.type().isArray():
            return tree.Group(tree_type(type.exact()), tuple(cells))
        own = Type(str(group.type().getName()))
        if group.isMap():
            pairs = (helper("entry", *cells[at : at + 2]) for at in range(0, len(cells), 2))
            made = helper("mapOf", *pairs)
            return made if own.simple_name == "LinkedHashMap" else diamond(own, made)
        if own == ARRAY_LIST and type.raw().isAssignableFrom(_List):
            return list_of(cells)
        return diamond(own, list_of(cells)) if cells else diamond(own)

    def _callback(
        self, answers: list[Any], type: JavaType, owner: Name, seen: Name | None = None
    ) -> Any:
        [answer], method = answers, self._makers.openMethod(type)
        if isinstance(answer, Order) and type.raw().getName() == _COMPARATOR.name:
            return _comparator(answer, tree_type(type.argument(0)))
        names = {0: (), 1: ("x",)}.get(method.arity(), tuple("abcdefghijklmnop"[: method.arity()]))
        given = tuple(map(Name, names))
        returns: Expression | None = None
        if isinstance(answer, Order):
            order = given[::-1] if answer == Order.REVERSED else given
            cell = tree_type(method.parameters[0])
            returns = Call(order[0], "compareTo", order[1:])
            if cell.is_primitive:
                returns = Call(Type(BOXES[cell.name]), "compare", order)
        elif isinstance(answer, _Match):
            operands = given[0], self.value(answer.value(), owner)
            returns = Call(Type("java.util.Objects"), "equals", operands)
            if method.parameters[0].raw().isPrimitive():
                returns = Operation("==", operands)
        elif answer is not None and answer == Callback.FAILURE:
            raise Unprintable
        elif not method.result.isVoid():
            returns = self._argument(answer, method.result, owner)
        if seen is None:
            return Lambda(names, (), returns)
        note = Call(seen, "add", (given[0] if len(given) == 1 else helper("entry", *given[:2]),))
        if returns in (None, tree.TRUE):
            return Lambda(names, (), note)
        return Lambda(names, (Evaluate(note),), returns)

    def _new_name(self, stem: str) -> Name:
        stem = f"the{stem.title()}" if _UNFIT.fullmatch(stem) else stem
        self._names[stem] += 1
        return Name(stem if self._names[stem] == 1 else f"{stem}{self._names[stem]}")


@lru_cache(1024)
def _overloads(operation: Any) -> list[list[Any]]:
    """A test stands in the class's package, and so sees those that are not public too."""
    owners, name = [operation.owner.raw()], operation.executable.getName()
    while owners[-1].getSuperclass() is not None:
        owners.append(owners[-1].getSuperclass())
    try:
        declared = [*owners[0].getDeclaredConstructors()]
        declared += [method for owner in owners for method in owner.getDeclaredMethods()]
    except JClass("java.lang.LinkageError"):
        declared = []
    others = (
        list(one.getParameterTypes())
        for one in declared
        if one.getName() == name and not _Modifier.isPrivate(one.getModifiers())
    )
    return [*overloads(operation), *(one for one in others if len(one) == operation.arity())]


def _may_take(parameter: Any, argument: Any) -> bool:
    if argument is Lambda:
        return bool(parameter.isInterface())
    if argument is None:
        return not parameter.isPrimitive()
    if argument.isPrimitive():
        boxed = JavaType.of(argument).boxed()
        return bool(parameter.isPrimitive() or parameter.isAssignableFrom(boxed))
    return bool(parameter.isAssignableFrom(argument))


def _typed(value: Any, type: JavaType) -> Expression:
    if isinstance(value, Literal) and value.type in BOXES and not type.raw().isPrimitive():
        return Call(Type(BOXES[value.type]), "valueOf", (value,))
    has_own_type = value != NULL and not isinstance(value, Lambda)
    return Cast(tree_type(type if has_own_type else type.exact()), value)


def _modifiable(value: Any) -> Expression:
    """The class may keep the list, or change it."""
    if isinstance(value, Call) and value.name != "mapOf":
        return diamond(ARRAY_LIST, value) if value.arguments else diamond(ARRAY_LIST)
    return value  # type: ignore[no-any-return]


def _comparator(order: Any, cell: Type) -> Expression:
    """javac cannot always infer the type, as for a generic method that takes nothing else."""
    witness = f"<{cell.simple_name}>" if cell.name.startswith("java.lang.") else ""
    natural = Call(_COMPARATOR, f"{witness}naturalOrder")
    if order == Order.NULLS_FIRST:
        return Call(_COMPARATOR, "nullsFirst", (natural,))
    return natural if order == Order.NATURAL else Call(_COMPARATOR, f"{witness}reverseOrder")
