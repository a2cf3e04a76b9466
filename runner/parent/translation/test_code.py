"""Write a sequence as a person would in a test: with lambdas, loops, diamonds and plain names."""

from collections.abc import Container, Sequence
from dataclasses import replace

from grammars import tree
from grammars.static_types.conversions import Ancestry
from grammars.tree import (
    BOXES,
    COMPARATOR,
    DIAMOND,
    OBJECT,
    TRUE,
    Cast,
    Evaluate,
    Expression,
    Lambda,
    Literal,
    Name,
    New,
    Type,
)
from grammars.writing.loops import with_loops
from runner.parent.translation.translator import (
    LIST,
    Frame,
    Translator,
    comparator,
    stem_of,
    without_wildcards,
)
from runner.protocol.sequence import Built, Call, Function, Items, Order

ARRAY_LIST = Type("java.util.ArrayList")
_MAP, _ENTRY = Type("java.util.Map"), Type("java.util.Map.Entry")


def helper(name: str, *arguments: Expression) -> tree.Call:
    """A call of an assertion, or of a method that the test class imports or declares."""
    return tree.Call(None, name, arguments)


def list_of(items: Sequence[Expression]) -> tree.Call:
    if len(items) > 1:
        return helper("asList", *items)
    return helper("singletonList", *items) if items else helper("emptyList")


def diamond(type: Type, *arguments: Expression) -> New:
    return New(type._replace(arguments=DIAMOND), arguments)


class TestTranslator(Translator):
    def __init__(self, ancestry: Ancestry) -> None:
        super().__init__(ancestry)
        self.plain_lists: set[Name] = set()
        """The variables that hold an `ArrayList` of the test's own."""

    def build(self, built: Built, stem: str) -> Name:
        first = len(self.statements)
        name = super().build(built, stem)
        self.statements[first:] = with_loops(self.statements[first:])
        return name

    def watched_arguments(
        self, call: Call, frame: Frame, watched: Container[int]
    ) -> tuple[list[Expression], dict[int, Name]]:
        """The arguments, and for each that is `watched` a variable that shows what it holds."""
        values, variables = [], {}
        for at, argument in enumerate(call.arguments):
            if at in watched and isinstance(argument, Function):
                seen = LIST._replace(arguments=(OBJECT,))
                variables[at] = self.declare(seen, "seen", diamond(ARRAY_LIST))
                value = self._function(argument, frame, variables[at])
            elif at in watched and isinstance(argument, Items):
                is_map = len(argument.type.arguments) == 2
                made = self.value(replace(argument, is_loose=argument.is_loose and is_map), frame)
                type = without_wildcards(call.member.parameters[at])
                value = self.declare(type, stem_of(type), made)
            else:
                value = self.value(argument, frame)
            if at in watched and isinstance(value, Name):
                variables.setdefault(at, value)
            values.append(value)
        return values, variables

    def _collection(self, items: Items, frame: Frame) -> Expression:
        cells = [self.value(cell, frame) for cell in items.cells]
        if len(items.type.arguments) == 2:
            made = self.typed(helper("mapOf", *cells), _MAP)
        else:
            made = self.typed(list_of(cells), LIST)
        if items.is_loose:
            return made
        return diamond(items.type, made) if cells else diamond(items.type)

    def _entry(self, key: Expression, value: Expression) -> Expression:
        return self.typed(helper("entry", key, value), _ENTRY)

    def _function(self, function: Function, frame: Frame, seen: Name | None = None) -> Expression:
        """With `seen`, the lambda adds to that list what it is told."""
        types = function.method.parameters
        if isinstance(function.answer, Order) and function.type.name == COMPARATOR.name:
            return self.typed(comparator(function.answer, types[0]), COMPARATOR)
        names = ("x",) if len(types) == 1 else tuple("abcdefghijklmnop"[: len(types)])
        given = tuple(map(Name, names))
        returns = self._answer(function, given, frame)
        if seen is None:
            return Lambda(names, (), returns)
        told = given[0] if len(given) == 1 else self._entry(*given[:2])
        note = tree.Call(seen, "add", (told,))
        if returns in (None, TRUE):
            return Lambda(names, (), note)
        return Lambda(names, (Evaluate(note),), returns)

    def _cast(self, type: Type, value: Expression) -> Expression:
        if isinstance(value, Literal) and type.name == BOXES.get(value.type):
            return self.typed(tree.Call(type, "valueOf", (value,)), type)
        if type.arguments and _is_inferred(value):  # A cast would give it nothing to infer from.
            return self.declare(type, stem_of(type), value)
        return Cast(type, value)

    def _add_declaration(self, type: Type, name: Name, value: Expression) -> None:
        if isinstance(value, New) and value.type == type and type.arguments:
            # With a diamond, a parameter of the type `T` is less specific than its overloads.
            constructor = self.members[-1]
            if not constructor.rivals or set(type.arguments).isdisjoint(constructor.parameters):
                value = diamond(type, *value.arguments)
        if isinstance(value, New) and value.type.name == ARRAY_LIST.name:
            self.plain_lists.add(name)
        super()._add_declaration(type, name, value)


def _is_inferred(value: Expression) -> bool:
    if isinstance(value, New):
        return value.type.arguments == DIAMOND
    return isinstance(value, tree.Call) and value.receiver in (None, COMPARATOR)
