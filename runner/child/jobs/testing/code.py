"""Write recipes as a person would in a test: with lambdas, loops, few casts and plain names."""

import re
from collections.abc import Sequence
from typing import Any

from jpype import JClass

from grammars import tree
from grammars.tree import (
    BOXES,
    Call,
    Evaluate,
    Expression,
    Name,
    New,
    Operation,
    Type,
)
from runner.child.bridge.java import (
    Callback,
    Constructed,
    Group,
    Instance,
    JavaList,
    JavaType,
    Move,
    ObjectGraph,
    Order,
    Recipe,
    Threw,
)
from runner.child.bridge.members import Member, static_owner, tree_type
from runner.child.bridge.printing import RecipePrinter, Unprintable
from runner.child.bridge.subject import Subject
from runner.child.jobs.testing.loops import with_loops
from runner.child.jobs.testing.overloads import class_of, disambiguated
from runner.protocol.junit import Lambda

ARRAY_LIST, COLLECTIONS = Type("java.util.ArrayList"), Type("java.util.Collections")
_COMPARATOR, _SEEN = tree.COMPARATOR, Type("java.util.List", (tree.OBJECT,))
_Match, _List = JClass("esg.values.Callback$Match"), JClass("java.util.List").class_
_Itself, _Pair = JClass("esg.values.Itself"), JClass("esg.values.Pair")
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
        self.plain_lists: set[Name] = set()
        """The variables that hold an `ArrayList` of its own."""

    def build(self, recipe: Recipe, stem: str = "container") -> Name:
        first = len(self.statements)
        name = super().build(recipe, stem)
        self.statements[first:] = with_loops(self.statements[first:])
        return name

    def declare(self, type: Type, stem: str, value: Expression) -> Name:
        name = self._new_name(stem)
        self._add_declaration(type, name, value)
        return name

    def add(self, expression: Expression | None) -> None:
        if expression is not None:
            self.statements.append(Evaluate(expression))

    def invocation(self, on: Expression | None, move: Move, arguments: Sequence[Any]) -> Expression:
        operation, member = move.operation(), Member.of(move.operation())
        if operation.isStatic():
            return Call(static_owner(operation), member.name, tuple(arguments))
        if member.creates:
            return New(member.result, tuple(arguments))
        return Call(on, member.name, tuple(arguments))

    def arguments(
        self, move: Move, owner: Name, watched: Sequence[bool] = ()
    ) -> tuple[tuple[Expression, ...], dict[int, Name]]:
        """As `values`, with the casts that the call needs."""
        self.operations.append(move.operation())
        values, variables = self.values(move, owner, watched)
        pairs = zip(move.arguments(), values, strict=True)
        given = [class_of(argument, value, self.type_of(value)) for argument, value in pairs]
        return disambiguated(move.operation(), values, given), variables

    def values(
        self, move: Move, owner: Name, watched: Sequence[bool] = ()
    ) -> tuple[list[Any], dict[int, Name]]:
        """Its arguments, and a variable for each that is `watched`, which shows what it holds."""
        values, variables = [], {}
        for at, argument in enumerate(move.arguments()):
            type, is_watched = move.operation().parameters[at], at < len(watched) and watched[at]
            if is_watched and isinstance(argument, Callback):
                variables[at] = self.declare(_SEEN, "seen", diamond(ARRAY_LIST))
                value = self._callback(list(argument.answers()), type, owner, variables[at])
            else:
                value = self._argument(argument, type, owner)
            if isinstance(argument, Group) and (is_watched or _is_kept(move, at)):
                value = _modifiable(value)
            if isinstance(argument, Group) and is_watched:
                own = tree_type(self.type_of_watched(move, at))
                value = self.declare(own, stem_of(own), value)
            if is_watched and isinstance(value, Name):
                variables.setdefault(at, value)
            values.append(value)
        return values, variables

    def type_of_watched(self, move: Move, at: int) -> JavaType:
        if isinstance(move.arguments()[at], Callback):
            return JavaType.of(_List)
        return move.operation().parameters[at].exact()

    def value(self, argument: Any, owner: Name) -> Expression:
        return self._argument(argument, JavaType.OBJECT, owner)

    def type_of(self, value: Any) -> Type | None:
        return self._type_of(value)

    def _arguments(self, move: Move, owner: Name) -> tuple[Expression, ...]:
        return self.arguments(move, owner)[0]

    def _argument(self, argument: Any, type: JavaType, owner: Name) -> Expression:
        if isinstance(argument, _Itself):
            return owner
        if isinstance(argument, _Pair):
            return helper(
                "entry", *(self.value(v, owner) for v in (argument.key(), argument.value()))
            )
        if isinstance(argument, Constructed) and (owner, argument) not in self._elements:
            name = self._new_name(stem_of(tree_type(argument.creation().result())))
            self._elements[owner, argument] = name
            self._declare(name, argument.creation(), owner)
        return super()._argument(argument, type, owner)

    def _add_declaration(self, type: Type, name: Name, value: Expression) -> None:
        if isinstance(value, New) and value.type == type and type.arguments:
            value = diamond(type, *value.arguments)
        if isinstance(value, New) and value.type.name == ARRAY_LIST.name:
            self.plain_lists.add(name)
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


def _is_kept(move: Move, at: int) -> bool:
    """Whether a constructor or static method changes a list, or gives something that holds it."""
    operation = move.operation()
    if move.arguments()[at].type() != JavaList.class_ or not (
        operation.creates or operation.isStatic()
    ):
        return False
    instance = Instance()
    try:
        arguments = instance.make(move.arguments())
        given = JavaList(arguments[at])
        made = instance.call(operation, None, arguments)
    except Threw:
        return False
    inside, is_changed = ObjectGraph.fingerprint(made), not given.equals(arguments[at])
    arguments[at].add(None)
    return is_changed or bool(ObjectGraph.fingerprint(made) != inside)


def _modifiable(value: Any) -> Expression:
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
