"""Turn the Java objects that the child runs into the plain values that the parent writes."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import lru_cache

from grammars.models.model import CONSTRUCTOR
from grammars.models.values import constant_of
from grammars.static_types.overloads import Signature
from grammars.tree import BOXES, Field, Type
from runner.child.bridge import java, jdk
from runner.child.bridge.java import JavaType, Makers, Move, Operation, Recipe
from runner.child.bridge.jdk import JavaClass, is_a
from runner.child.bridge.loading import supertypes
from runner.child.bridge.members import erased, static_owner, tree_type
from runner.child.bridge.searching import Body, Term
from runner.child.bridge.values import Objects, constant
from runner.protocol.sequence import (
    RECEIVER,
    Built,
    Call,
    Constant,
    Element,
    Entry,
    Function,
    Items,
    Match,
    Member,
    Narrowed,
    Operator,
    Order,
    Parameter,
    Result,
    Sequence,
    Stub,
    StubMethod,
    Throwing,
    Told,
    Value,
)

_LOOSE = {"java.util.ArrayList": "java.util.List", "java.util.LinkedHashMap": "java.util.Map"}

_ancestry: dict[str, frozenset[str]] = {}
"""Of every class that has been exported."""


class Unwritable(Exception):
    """No short Java text stands for an argument, such as a function with several answers."""


def sequence_of(
    receiver: Built | None, calls: Iterable[Call], returns: Value | None = None
) -> Sequence:
    return Sequence(_ancestry, receiver, tuple(calls), returns)


class Exporter:
    """`keeps(move, position)` says whether a call changes or holds on to a list that it gets."""

    def __init__(self, keeps: Callable[[Move, int], bool] | None = None) -> None:
        self._keeps = keeps

    def built(self, recipe: Recipe) -> Built:
        creation, *moves = recipe.moves().toArray()
        calls = tuple(self.call(move, RECEIVER) for move in moves)
        return Built(exported_type(creation.result()), self._made(creation), calls)

    def call(self, move: Move, on: Value | None) -> Call:
        """`on` does not count for a constructor or a static method."""
        member, types = member_of(move.operation()), move.operation().parameters
        arguments = tuple(
            self.value(argument, types[at], lambda at=at: self._is_kept(move, at))  # type: ignore[misc]
            for at, argument in enumerate(move.arguments())
        )
        call = Call(member, arguments, None if member.is_static or member.is_constructor else on)
        if member.is_constructor and java.Members.isInner(move.operation().owner.raw()):
            inner = replace(member, parameters=member.parameters[1:], rivals=())
            call = Call(inner, arguments[1:], arguments[0])
        return call if (then := move.then()) is None else self.call(then, call)

    def value(self, argument: object, type: JavaType, is_kept: Callable[[], bool] = bool) -> Value:
        """An argument of a move, for a parameter of `type`."""
        match argument:
            case java.Sibling():
                return self.built(argument.recipe())
            case java.Constructed():
                creation = argument.creation()
                return Element(exported_type(creation.result()), self._made(creation))
            case java.Group():
                return self._items(argument, type, is_kept)
            case java.Pair():
                parts = argument.key(), argument.value()
                return Entry(*(self.value(part, JavaType.OBJECT) for part in parts))
            case java.Itself():
                return RECEIVER
            case java.Constant():
                field = argument.field()
                owner = _known(field.getDeclaringClass())
                return Constant(_known(field.getType()), owner, str(field.getName()))
            case java.ClassLiteral():
                named = JavaType.of(JavaType.of(argument.type()).boxed())
                literal_type = JavaType.of(jdk.class_named("java.lang.Class"), named)
                return Constant(exported_type(literal_type), _known(argument.type()), "class")
            case java.Stub():
                return self._stub(argument)
            case java.Told():
                return Told()
            case java.Order():
                return self._function([argument], type)
            case java.Callback():
                return self._function(list(argument.answers()), type)
        plain = constant(argument)
        if isinstance(argument, jdk.Enum) and isinstance(plain, Field):
            enum = _known(argument.getDeclaringClass())
            return Constant(enum, enum, plain.name)
        if (literal := constant_of(plain)) is None:
            raise Unwritable
        return literal

    def _stub(self, stub: java.Stub) -> Element:
        stubbing = stub.stubbing()
        own, inherited = exported_type(stubbing.type()), stubbing.inherited()
        methods, warnings = [], set[str]()
        for number, method in enumerate(stubbing.methods()):
            answer = stub.answerOf(number)
            given = None if answer is None else self._answer(answer, method.operation.result)
            methods.append(replace(_blank_method(method), answer=given))
            warnings.update(["rawtypes"] if _has_raw_type(method) else [])
            warnings.update(["deprecation", "removal"] if method.operation.isDeprecated() else [])
        passed = Objects(list(stub.arguments()))
        creation = None if inherited is None else self.call(Move(inherited, passed), None)
        has_class = bool(stubbing.hasBlankClass())
        return Element(own, Stub(own, tuple(methods), creation, has_class, frozenset(warnings)))

    def _answer(self, answer: object, type: JavaType) -> Value | Match | Throwing:
        def written(given: object) -> Value:
            """The class under test may change a list that it is given."""
            return self.value(given, type, lambda: self._keeps is not None)

        if isinstance(answer, java.Throwing):
            return Throwing(self.value(answer.exception(), JavaType.OBJECT))
        if not isinstance(answer, java.Match):
            return written(answer)
        key = self.value(answer.key(), JavaType.OBJECT)
        return Match(key, written(answer.hit()), written(answer.miss()))

    def _is_kept(self, move: Move, at: int) -> bool:
        return self._keeps is not None and self._keeps(move, at)

    def _made(self, creation: Move) -> Value:
        operation, then = creation.operation(), creation.then()
        if not operation.isIdentity():
            return self.call(creation, None)
        given = self.value(creation.arguments()[0], operation.result)
        return given if then is None else self.call(then, given)

    def _items(self, group: java.Group, wanted: JavaType, is_kept: Callable[[], bool]) -> Items:
        given = list(group.cells())
        if group.type().isArray() and not wanted.raw().isArray():
            wanted = JavaType.erased(group.type())
        has_other_values = any(not isinstance(constant(cell), int | None) for cell in given)
        wanted = wanted.exact() if has_other_values else wanted.concrete()
        types = [wanted.argument(at) for at in range(2 if group.isMap() else 1)]
        cells = [self.value(cell, types[at % len(types)]) for at, cell in enumerate(given)]
        if group.type().isArray():
            return Items(exported_type(wanted), tuple(cells))
        own = exported_type(JavaType.of(group.type(), *types))
        is_loose = own.name in _LOOSE and wanted.raw().isAssignableFrom(
            jdk.class_named(_LOOSE[own.name])
        )
        if group.isMap():
            return Items(own, tuple(map(Entry, cells[::2], cells[1::2])), is_loose)
        return Items(own, tuple(cells), is_loose and not is_kept())

    def _function(self, answers: list[object], type: JavaType) -> Function:
        [given, *others], method = answers, Makers.openMethod(type)
        if others or method is None:
            raise Unwritable
        answer: Value | Order | Match | Throwing | None = None
        if isinstance(given, java.Order):
            if (answer := Order.__members__.get(str(given))) is None:
                raise Unwritable
        elif given is not None or not method.result.isVoid():
            answer = self._answer(given, method.result)
        return Function(exported_type(type.exact()), member_of(method), answer)

    def equivalent(self, body: Body) -> Sequence:
        first = body.firstResult()
        calls = []
        for call in body.calls():
            member = member_of(call.operation())
            arguments = tuple(self._term(term, first) for term in call.arguments())
            calls.append(
                Call(member, arguments, None if member.is_static else _slot(call.on(), first))
            )
        returns = body.returns()
        return sequence_of(None, calls, None if returns is None else self._term(returns, first))

    def _term(self, term: Term, first: int) -> Value:
        operands = tuple(self._term(operand, first) for operand in term.operands())
        match str(term.kind()):
            case "SLOT":
                return _slot(int(str(term.label())), first)
            case "OPERATOR":
                return Operator(str(term.label()), operands)
            case "CAST":
                return Narrowed(exported_type(term.type()), operands[0])
            case "LIST":
                return Items(exported_type(term.type()), operands, is_loose=True)
        return self.value(term.label(), term.type())


@lru_cache(4096)
def _blank_method(method: java.StubMethod) -> StubMethod:
    def declared(*types: jdk.Type) -> tuple[Type, ...]:
        return tuple(exported_type(method.declared(type)) for type in types)

    heading = method.method
    result, *taken = declared(heading.getGenericReturnType(), *heading.getGenericParameterTypes())
    member = replace(member_of(method.operation), parameters=tuple(taken), result=result)
    variables = tuple(
        Type(str(one.getName()), declared(*one.getBounds())) for one in heading.getTypeParameters()
    )
    getters = ((int(note.position()), note.getter()) for note in method.notes)
    notes = tuple((at, None if getter is None else str(getter.name())) for at, getter in getters)
    echo = None if method.echo < 0 else int(method.echo)
    throws = declared(*heading.getGenericExceptionTypes())
    return StubMethod(member, None, echo, notes if method.isCommand else None, variables, throws)


def _has_raw_type(method: java.StubMethod) -> bool:
    types = method.method.getGenericReturnType(), *method.method.getGenericParameterTypes()
    return any(isinstance(one, JavaClass) and len(one.getTypeParameters()) for one in types)


def _slot(slot: int, first_result: int) -> Value:
    if slot >= first_result:
        return Result(slot - first_result)
    return Parameter(slot - 1) if slot else RECEIVER


def member_of(operation: Operation) -> Member:
    return _member(operation, bool(operation.mutates))


@lru_cache(4096)
def _member(operation: Operation, mutates: bool) -> Member:
    def signature(executable: jdk.Executable) -> Signature:
        classes = (one.raw() for one in operation.owner.parametersOf(executable))
        return Signature(tuple(map(_known, classes)), bool(executable.isVarArgs()))

    is_static, is_field = bool(operation.isStatic()), operation.field is not None
    erasure = signature(operation.declared)
    if is_field:
        erasure = Signature((_known(operation.parameters[0].raw()),), False)
    others = {} if is_field else dict.fromkeys(map(signature, operation.overloads()))
    return Member(
        owner=static_owner(operation) if is_static else exported_type(operation.owner),
        name=CONSTRUCTOR if operation.isConstructor() else str(operation.name()),
        signature=str(operation.signature),
        descriptor=str(operation.member().signature()),
        parameters=tuple(map(exported_type, operation.parameters)),
        result=exported_type(operation.result),
        is_static=is_static,
        erasure=erasure,
        rivals=tuple(one for one in others if one.parameters != erasure.parameters),
        needs_cast=bool(operation.needsCast),
        throws=None if is_field else _declared_for(operation.executable.getExceptionTypes()),
        mutates=mutates,
        may_spread=bool(operation.maySpread()),
        is_field=is_field,
    )


def _declared_for(thrown: Iterable[JavaClass]) -> Type | None:
    unchecked = "java.lang.RuntimeException", "java.lang.Error"
    checked = [one for one in thrown if not any(is_a(one, name) for name in unchecked)]
    if not checked:
        return None
    are_exceptions = all(is_a(one, "java.lang.Exception") for one in checked)
    return Type("java.lang.Exception" if are_exceptions else "java.lang.Throwable")


@lru_cache(4096)
def exported_type(type: JavaType) -> Type:
    _known(type.raw())
    for argument in type.arguments():
        exported_type(argument)
    return tree_type(type)


def _known(raw: JavaClass) -> Type:
    """Its type, once the ancestry has it."""
    type = erased(raw)
    if raw.isArray():
        _known(raw.getComponentType())
    elif type.name not in _ancestry and not raw.isPrimitive():
        _ancestry[type.name] = frozenset(_known(parent).name for parent in supertypes(raw))
    return type


for _name in (*BOXES.values(), "java.lang.String", "java.util.ArrayList", "java.util.HashMap"):
    _known(jdk.class_named(_name))
