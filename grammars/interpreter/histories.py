"""Run a test to see how it uses the objects of classes that have no model."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass, field

from grammars.interpreter.calls import Lazy
from grammars.interpreter.run import Run
from grammars.interpreter.trace import ONE_CALL
from grammars.models.catalog import Catalog
from grammars.models.model import CONSTRUCTOR, is_group
from grammars.models.usage import History, Outcome, Usage
from grammars.models.values import Equals, Instance, Value, constant_of
from grammars.static_types.expressions import static_type
from grammars.syntax.assertions import without_message
from grammars.syntax.scope import Scope
from grammars.tree import (
    BOOLEAN,
    BOXES,
    DIAMOND,
    INFERRED,
    NULL,
    OBJECT,
    STRING,
    VOID,
    Assert,
    Assign,
    Call,
    Declare,
    Evaluate,
    Expression,
    Group,
    Literal,
    Name,
    New,
    Opaque,
    Placeholder,
    Statement,
    Type,
    builder_of,
)


@dataclass(eq=False)
class _Record:
    made_as: Type
    is_constructed: bool
    declarations: list[Type] = field(default_factory=list)
    calls: list[Usage] = field(default_factory=list)
    has_gap: bool = False


class Observation(Run):
    """The statements must come from a detailed reading, and be expanded."""

    def __init__(self, statements: Iterable[Statement]) -> None:
        super().__init__(Catalog())
        self.records: dict[Instance, _Record] = {}
        self._results: dict[Instance, tuple[_Record, int]] = {}
        """Which call each result came from."""
        self._latest: tuple[Call, _Record, int] | None = None
        self._numbers: dict[Instance, int] = {}
        for self.position, statement in enumerate(statements):
            self.execute(statement)

    def histories(self, scope: Scope) -> Iterator[History]:
        used = defaultdict(set)
        for instance, invocation in self.skipped:
            if invocation.is_used:
                used[instance].add((invocation.name, invocation.arity))
        for instance, record in self.records.items():
            made_as, is_diamond = record.made_as, record.made_as.arguments == DIAMOND
            written = [made_as] if record.is_constructed and not is_diamond else []
            written += record.declarations
            own = [type for type in written if type.name == made_as.name and type.arguments]
            # A helper's type variable reads as `Object`, and says less than its caller does.
            own.sort(key=lambda type: type.arguments.count(OBJECT))
            yield History(
                made_as.name,
                (*own, *written, Type(made_as.name))[0],
                record.is_constructed,
                is_diamond,
                tuple(record.calls),
                scope.package,
                () if scope.is_sure_of(made_as.name) else scope.foreign,
                scope.is_generated,
                bool(scope.type_variables),
                tuple(sorted({t for t in record.declarations if t.name.startswith("java.util.")})),
                tuple(sorted(used[instance])),
            )

    def execute(self, statement: Statement) -> None:
        match statement:
            case Assert("assertEquals" | "assertTrue" as kind, operands) if len(operands) in (2, 3):
                first, second = map(self.value, without_message(operands, 2))
                self._answer(first, second, kind == "assertTrue")
                self._answer(second, first, False)
                return
            case Evaluate(Call(_, "sleep")):  # Elements may expire meanwhile.
                for record in self.records.values():
                    record.has_gap = True
        super().execute(statement)
        match statement:
            case Evaluate(call) if not self.guarded:
                self._result_type(call, VOID)
            case Declare(_, name, call) | Assign(Name(name), call) if call is not None:
                if (type := self.types.get(name, INFERRED)) != INFERRED:
                    self._result_type(call, type)

    def attempt(self, body: tuple[Statement, ...], fails: bool) -> None:
        starts = {record: len(record.calls) for record in self.records.values()}
        first_step = len(self.steps)
        super().attempt(body, fails)
        if len(self.steps) - first_step > 1:  # Then it is not known which of the calls threw.
            for record in self.records.values():
                for at in range(starts.get(record, 0), len(record.calls)):
                    record.calls[at] = record.calls[at]._replace(outcome=Outcome.IN_DOUBT)

    def store(self, name: str, type: Type, value: Lazy, source: Expression | None) -> None:
        super().store(name, type, value, source)
        stored = self.variables[name]
        if isinstance(stored, Instance) and stored in self.records and type != INFERRED:
            self.records[stored].declarations.append(type)

    def note(
        self, instance: Instance, node: Call | New, values: tuple[Value, ...], creates: bool
    ) -> None:
        super().note(instance, node, values, creates)
        maker = (builder_of(node) or node.receiver) if isinstance(node, Call) else node.type
        if creates and instance.type:
            self.records[instance] = _Record(instance.type, isinstance(node, New))
        record = self.records[instance]
        outcome = Outcome.IN_DOUBT if self.guarded else Outcome.RETURNED
        types = tuple(map(self._type_of, node.arguments, values))
        usage = Usage(
            owner=(maker.name if isinstance(maker, Type) else "") if creates else None,
            name=node.name if isinstance(node, Call) else CONSTRUCTOR,
            types=types,
            groups=tuple(bool(t and (is_group(t) or t.name == record.made_as.name)) for t in types),
            values=tuple(map(self._evidence, values)),
            outcome=Outcome.THREW if self.guarded and self.surely_throws else outcome,
            follows_gap=record.has_gap,
            builder=node.receiver
            if isinstance(node, Call) and creates and isinstance(node.receiver, Call | New)
            else None,
        )
        record.calls.append(usage)
        if isinstance(node, Call) and not creates:
            self._latest = node, record, len(record.calls) - 1

    def call_on(self, instance: Instance, node: Call, values: tuple[Value, ...]) -> Lazy:
        result = super().call_on(instance, node, values)
        if record := self.records.get(instance):
            record.has_gap = False  # What the call itself does is for the guess to say.
            if isinstance(result, Instance):
                self._results[result] = record, len(record.calls) - 1
        return result

    def touch(self, value: Value | None, cause: str, code: Opaque = ONE_CALL) -> None:
        start = len(self.touches)
        super().touch(value, cause, code)
        for touch in self.touches[start:]:
            if record := self.records.get(touch.instance):
                record.has_gap = True

    def _result_type(self, node: Expression, type: Type) -> None:
        if self._latest and self._latest[0] is node:
            _, record, at = self._latest
            record.calls[at] = record.calls[at]._replace(result=type)

    def _answer(self, result: Value, constant: Value, is_condition: bool) -> None:
        if isinstance(result, Instance) and result in self._results and constant_of(constant):
            record, at = self._results[result]
            usage = record.calls[at]
            type = usage.result or (BOOLEAN if is_condition else None)
            record.calls[at] = usage._replace(answer=constant, result=type)

    def _type_of(self, argument: Expression, value: Value) -> Type | None:
        """A list such as `Arrays.asList` gives has the type of its constants."""
        type = None if isinstance(argument, Placeholder) else static_type(argument, self.types)
        if type and is_group(type) and not (type.arguments or type.dimensions):
            cells = value.contents.values if isinstance(value, Instance) and value.contents else ()
            kinds = {self._class_of(cell) for cell in cells if cell != NULL}
            if isinstance(argument, Call) and len(kinds) == 1 and (only := kinds.pop()):
                return type._replace(arguments=(only,))
        return type._replace(arguments=()) if type and type.arguments == DIAMOND else type

    @staticmethod
    def _class_of(value: Value) -> Type | None:
        if isinstance(value, Instance):
            return value.type
        return Type(BOXES.get((constant_of(value) or NULL).type, STRING.name))

    def _evidence(self, value: Value) -> Hashable:
        if not isinstance(value, Instance):
            return value
        if value.contents and value.contents.keys is None:
            return Group(OBJECT, tuple(constant_of(cell) or NULL for cell in value.contents.values))
        if value.source or value.equals is not Equals.ITSELF:
            return value.source
        return Literal(self._numbers.setdefault(value, len(self._numbers)), "object")
