"""Write a sequence as a person would in a test: with lambdas, loops, diamonds and plain names."""

import re
from collections.abc import Container, Sequence
from dataclasses import replace

from grammars import tree
from grammars.static_types.conversions import NULL_TYPE, Ancestry
from grammars.tree import (
    BOXES,
    COMPARATOR,
    DIAMOND,
    OBJECT,
    TRUE,
    Cast,
    Declare,
    Evaluate,
    Expression,
    Lambda,
    Literal,
    Name,
    New,
    Type,
)
from grammars.writing.blocks import PARAMETERS, Implementation, NestedClass
from grammars.writing.loops import with_loops
from runner.parent.translation import stubs
from runner.parent.translation.translator import (
    LIST,
    Frame,
    Translator,
    comparator,
    stem_of,
    without_wildcards,
)
from runner.protocol.sequence import (
    RECEIVER,
    Built,
    Call,
    Element,
    Function,
    Items,
    Member,
    Order,
    Stub,
    Throwing,
    Told,
    Value,
)

_IMMUTABLE = re.compile(
    r"java\.(math|time|net|nio\.charset|util\.regex)\..*|java\.util\.(UUID|Optional|Currency)"
)
"""Objects of these are written where they are used."""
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
    """`heard` has the names of the commands that stubs have got, if the test asserts those."""

    def __init__(
        self, ancestry: Ancestry, heard: Container[str] | None = None, has_lambdas: bool = True
    ) -> None:
        super().__init__(ancestry)
        self._has_lambdas = has_lambdas
        self.classes: list[NestedClass] = []
        """Those that the test class must declare."""
        self._heard, self._stem_owners = heard, dict[str, str]()
        self.plain_lists: set[Name] = set()
        """The variables that hold an `ArrayList` of the test's own."""
        self._told: Name | None = None

    def build(self, built: Built, stem: str) -> Name:
        first = len(self.statements)
        name = super().build(built, stem)
        self.statements[first:] = with_loops(self.statements[first:])
        return name

    def value(self, value: Value, frame: Frame) -> Expression:
        match value:
            case Told():
                type, name, _ = stubs.TOLD
                self._told = self._told or self.declare(type, name, diamond(ARRAY_LIST))
                return self._told
            case Items(type) if type.dimensions and set(type.arguments) - {Type("?")}:
                value = replace(value, type=type._replace(arguments=()))  # Java makes no other.
        return super().value(value, frame)

    def call(self, call: Call, frame: Frame) -> Expression:
        """The calls of a builder are chained."""
        match call.on:
            case Element(type, creation) if type.simple_name.endswith("Builder"):
                if chain := _chained(creation):
                    call = replace(call, on=chain)
        return super().call(call, frame)

    def invocation(
        self, member: Member, on: Expression | None, values: Sequence[Expression]
    ) -> Expression:
        """The cells for a parameter of variable arity are listed, where they are plainly cells."""
        call = super().invocation(member, on, values)
        if not (member.may_spread and isinstance(call, tree.Call | New)):
            return call
        *first, last = call.arguments
        if not isinstance(last, tree.Group) or member.parameters[-1].arguments:
            return call
        types = [self.type_of(cell) for cell in last.values]
        if any(type is None or type == NULL_TYPE or type.dimensions for type in types):
            return call
        return self.typed(call._replace(arguments=(*first, *last.values)), member.result)

    def _add_call(self, member: Member, call: Expression) -> None:
        match call:
            case tree.Call(Name() as on, name, [value]) if member.is_field:
                self.statements.append(tree.Assign(tree.Field(on, name), value))
            case _:
                self.add(call)

    def _stem_of_other(self, type: Type) -> str:
        return "other" if self._stems[stem_of(type)] else stem_of(type)

    def _stem_of_element(self, type: Type) -> str:
        """A second word tells it from an object of another class, as in `lineItem`."""
        owner = self._stem_owners.setdefault(stem_of(type), type.name)
        return stem_of(type, 1 if owner == type.name else 2)

    def _element(self, element: Element, frame: Frame) -> Expression:
        match element.creation:
            case Built() as built:
                return self.build(built, self._stem_of_element(element.type))
            case Stub() as stub:
                return self._stub(stub, frame)
            case creation if _IMMUTABLE.fullmatch(element.type.name):
                return self.value(creation, frame)
        return super()._element(element, frame)

    def _stub(self, stub: Stub, frame: Frame) -> Name:
        made = self.call(stub.creation, frame) if stub.creation else New(stub.type, ())
        assert isinstance(made, New)
        answers = [self.answer(one, [Name(PARAMETERS[0])], frame) for one in stub.methods]
        is_heard = self._heard is not None and stubs.listens(stub)
        told = self.value(Told(), frame) if is_heard else None
        if stub.has_blank_class:
            self.classes.append(blank := stubs.blank_class(stub))
            made = New(Type(blank.name), (told or diamond(ARRAY_LIST),) if blank.field else ())
            methods = stubs.overriding_methods(stub, answers)
        else:
            methods = stubs.all_methods(stub, answers, told, self._heard or ())
        name = self.typed(self._new_name(stem_of(stub.type, 2)), stub.type)
        if methods or not stub.has_blank_class:
            self.statements.append(Implementation(stub.type, name.id, made, methods))
        else:
            self.statements.append(Declare(stub.type, name.id, made))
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
        if not self._has_lambdas and seen is None:
            return super()._function(function, frame)
        types = function.method.parameters
        if isinstance(function.answer, Order) and function.type.name == COMPARATOR.name:
            return self.typed(comparator(function.answer, types[0]), COMPARATOR)
        names = ("x",) if len(types) == 1 else tuple(PARAMETERS[: len(types)])
        given = tuple(map(Name, names))
        returns = self.answer(function, given, frame)
        if returns and isinstance(function.answer, Throwing):
            return Lambda(names, (Evaluate(returns),), None)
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


def _chained(builder: Value) -> Value | None:
    """As one expression, if each call of its set-up gives a builder again."""
    if not isinstance(builder, Built):
        return builder if isinstance(builder, Call) else None
    chain = builder.creation
    for call in builder.calls:
        if call.member.result != builder.type or RECEIVER in call.arguments:
            return None
        chain = replace(call, on=chain)
    return chain


def _is_inferred(value: Expression) -> bool:
    if isinstance(value, New):
        return value.type.arguments == DIAMOND
    return isinstance(value, tree.Call) and value.receiver in (None, COMPARATOR)
