"""Run a test symbolically, to learn which object each call reaches and what it holds then."""

from collections.abc import Iterable
from functools import lru_cache

from grammars.interpreter import library
from grammars.interpreter.arguments import result, stored_as
from grammars.interpreter.calls import Caller, Lazy
from grammars.interpreter.recorder import IN_DOUBT
from grammars.interpreter.trace import Container, Step, Trace, UnresolvedCall
from grammars.models.catalog import Catalog
from grammars.models.values import (
    Contents,
    Equals,
    Instance,
    Shape,
    Value,
    constant_of,
    holder_of,
    value_of,
)
from grammars.models.words import is_harmless, only_reads_arguments
from grammars.static_types.expressions import receiver_type, static_type
from grammars.syntax.assertions import is_assertion, is_matcher
from grammars.syntax.constants import calculate, fold
from grammars.tree import (
    CACHE_SIZE,
    FALSE,
    INFERRED,
    NULL,
    OBJECT,
    TRUE,
    Assert,
    Assign,
    Call,
    Callback,
    Cast,
    Declare,
    Evaluate,
    Expression,
    Field,
    Group,
    Name,
    New,
    Opaque,
    Operation,
    Placeholder,
    Statement,
    Try,
    Type,
    builder_of,
    invocation_of,
    uncast,
)


def interpret(statements: Iterable[Statement], catalog: Catalog) -> Trace:
    """The steps that `statements` take. Whatever cannot be followed is recorded, not raised."""
    run = Run(catalog)
    for position, statement in enumerate(statements):
        run.position = position
        run.execute(statement)
    return Trace(run.steps, run.touches, run.types, run.unresolved, run.skipped)


class Run(Caller):
    """A symbolic run, one statement at a time."""

    def __init__(self, catalog: Catalog) -> None:
        super().__init__(catalog)
        self.variables: dict[str, Lazy] = {}
        self.placeholders: dict[int, Instance] = {}

    # Statements

    def execute(self, statement: Statement) -> None:
        match statement:
            case Declare():
                type, name, initial = statement
                value = Instance() if initial is None else self.lazy(initial)
                if type.name == "var" and initial is not None:
                    value = self.force(value, initial)
                    type = static_type(initial, self.types) or INFERRED
                self.types[name] = type
                self.store(name, type, value, initial)
            case Evaluate():
                self.lazy(statement.value)
            case Assert():
                for operand in statement.operands:
                    self.lazy(operand)
            case Assign():
                self.assign(*statement)
            case Try():
                self.attempt(*statement)
            case Opaque():
                self.skip(statement)

    def store(self, name: str, type: Type, value: Lazy, source: Expression | None) -> None:
        if self.guarded:
            value = result(value) if isinstance(value, Step) else value
            value = Instance(owner=value if isinstance(value, Instance) else None)
        elif isinstance(value, Instance):
            if not (value.type or value.owner or value.contents) and isinstance(source, Call):
                value = self.made_by_factory(value, type, source)
        elif not isinstance(value, Step):
            value = stored_as(value, type)
        self.variables[name] = value

    def assign(self, place: Expression, source: Expression) -> None:
        match place:
            case Name(id):
                value = self.value(source)
                if self.guarded:
                    self.touch(self.value(place), "an assignment in a try")
                if id not in self.types and isinstance(value, Instance):
                    self.fields.append(value)
                self.store(id, self.types.get(id, OBJECT), value, source)
            case Operation("[]", (array, index)):
                cells, at, value = self.value(array), self.value(index), self.value(source)
                self.set_cell(cells, at, stored_as(value, static_type(place, self.types) or OBJECT))
            case Field(owner, _):
                if not isinstance(owner, Type):
                    self.touch(self.value(owner), "an assignment to a field")
                self.touch(self.value(source), "an assignment to a field")

    def set_cell(self, array: Value, index: Value, value: Value) -> None:
        if not isinstance(array, Instance):
            return
        array.hold([value])
        cells = array.contents
        if cells and isinstance(index, int) and 0 <= index < len(cells.values) and not self.guarded:
            values = (*cells.values[:index], value, *cells.values[index + 1 :])
            array.contents = cells._replace(values=values)
        elif array.equals is Equals.ITSELF:
            array.lose("a cell that is not known is assigned")
        else:
            self.touch(array, "an assignment to an array that it gave out")
        array.lose_views("a cell of its array is assigned")

    def attempt(self, body: tuple[Statement, ...], fails: bool) -> None:
        outer = self.guarded, self.surely_throws, self.last_call
        self.guarded, self.surely_throws = True, fails and len(body) == 1
        self.last_call = invocation_of(body[0]) if self.surely_throws else None
        start = len(self.steps)
        for statement in body:
            self.execute(statement)
        if len(self.steps) - start > 1:  # Then it is not known which of the calls threw.
            for step in self.steps[start:]:
                if step.method and not step.method.leaves_elements:
                    step.instance.lose(IN_DOUBT)
        self.guarded, self.surely_throws, self.last_call = outer

    def skip(self, statement: Opaque) -> None:
        self.unresolved.append(UnresolvedCall(self.position, statement))
        for invocation in sorted(statement.invocations):
            receiver = self.variables.get(invocation.variable)
            if isinstance(receiver, Instance) and receiver.type:
                self.skipped.append((receiver, invocation))
        mentioned = [
            self.value(Name(n)) for n in sorted(statement.mentions & self.variables.keys())
        ]
        only_queries = all(map(_is_query, statement.calls))
        lent = sorted(name for name, called in statement.arguments if not _only_reads(called))
        touched = [self.value(Name(name)) for name in lent if name in self.variables]
        for value in touched if only_queries else mentioned:
            self.touch(value, statement.construct, statement)
        for name in (*statement.declares, *(statement.assigns & self.variables.keys())):
            self.variables[name] = unknown = Instance()
            unknown.hold(mentioned)  # It may be an alias of any of them.
        self.types.update(dict.fromkeys(statement.declares, INFERRED))
        if not only_queries:
            self.touch_fields(statement.construct)

    # Expressions

    def value(self, expression: Expression) -> Value:
        value = self.variables.get(expression.id) if isinstance(expression, Name) else None
        if value is None:
            value = self.lazy(expression)
        return self.force(value, expression) if isinstance(value, Step) else value

    def values(self, expressions: tuple[Expression, ...]) -> tuple[Value, ...]:
        if len(expressions) == 1 and isinstance(expressions[0], Name):  # The commonest case.
            return (self.value(expressions[0]),)
        return _constants(expressions) or tuple([self.value(uncast(e)) for e in expressions])

    def force(self, lazy: Lazy, expression: Expression) -> Value:
        if not isinstance(lazy, Step):
            return lazy
        value = result(lazy)
        if isinstance(expression, Name):
            value = stored_as(value, self.types.get(expression.id, OBJECT))
            self.variables[expression.id] = value
        elif lazy.model and lazy.method and isinstance(expression, Call):
            declared = receiver_type(expression, self.types)
            self.types[expression] = lazy.model.result_on(lazy.method, declared)
        return value

    def lazy(self, expression: Expression) -> Lazy:
        match expression:
            case Call() if not isinstance(expression.receiver, Type):
                if expression.name == "build" and (builder := builder_of(expression)):
                    return self.static_call(builder, expression, ())
                return self.call(expression, expression.receiver)
            case New() if not expression.arguments:
                return self.new_without_arguments(expression)
            case Name():
                known = self.variables.get(expression.id)
                if known is None:
                    known = self.variables[expression.id] = Instance()
                return known
            case _ if constant := fold(expression):
                return value_of(constant)
            case Cast():
                value = self.value(expression.value)
                return value if isinstance(value, Instance) else stored_as(value, expression.type)
            case New():
                return self.new(expression, self.values(expression.arguments))
            case Call(Type() as owner):
                if owner.simple_name in self.variables:  # A variable with a capital letter.
                    return self.call(expression, Name(owner.simple_name))
                return self.static_call(owner, expression, self.values(expression.arguments))
            case Group(type, values, keys):
                known_keys = None if keys is None else self.values(keys)
                cells = self.values(values)
                if type.dimensions and type.component.unboxed:
                    cells = tuple([stored_as(cell, type.component) for cell in cells])
                equals = Equals.ITSELF if type.dimensions else Equals.OTHER_INSTANCES
                return holder_of(Contents(Shape(), cells, known_keys), equals)
            case Operation():
                return self.operate(*expression)
            case Field():
                return self.field(expression)
            case Callback():
                return Instance(None, Equals.ITSELF)
            case Placeholder(number):
                return self.placeholders.setdefault(number, Instance(None, Equals.ITSELF))
        raise TypeError(f"{expression!r} is not an expression")

    def call(self, node: Call, receiver: Expression | None) -> Lazy:
        if receiver is None:
            return self.unqualified_call(node, self.values(node.arguments))
        instance = self.variables.get(receiver.id) if isinstance(receiver, Name) else None
        if not isinstance(instance, Instance):
            instance = self.value(receiver)
        values = self.values(node.arguments) if node.arguments else ()
        if isinstance(instance, Instance):
            return self.call_on(instance, node, values)
        if instance == NULL and not self.guarded:
            self.unresolved.append(UnresolvedCall(self.position, node))
        known = library.answer(instance, node.name, values)
        return Instance() if known is None else known

    def operate(self, operator: str, operands: tuple[Expression, ...]) -> Value:
        if operator in ("&&", "||"):
            if (first := self.value(operands[0])) in (TRUE, FALSE):
                return first if (first == TRUE) == (operator == "||") else self.value(operands[1])
            self.attempt((Evaluate(operands[1]),), fails=False)
            return Instance()
        values = [self.value(operand) for operand in operands]
        match operator, values:
            case "[]", [Instance(contents=Contents(shape, cells)), int(index)] if (
                0 <= index < len(cells) and shape.order != "unknown"
            ):
                return cells[index]
            case "[]", [Instance() as array, _]:
                return Instance(owner=array)
            case "==" | "!=", [left, right] if not self.compares_numbers(operands):
                is_same = _is_same_object(left, right)
                if is_same is None:
                    return Instance()
                return TRUE if is_same == (operator == "==") else FALSE
        constants = [constant for value in values if (constant := constant_of(value))]
        answer = calculate(operator, constants) if len(constants) == len(operands) else None
        return value_of(answer) if answer else Instance()

    def compares_numbers(self, operands: tuple[Expression, ...]) -> bool:
        """Whether `==` is sure to unbox."""
        types = (static_type(operand, self.types) for operand in operands)
        return any(type and type.is_primitive for type in types)

    def field(self, node: Field) -> Value:
        if isinstance(node.owner, Type):
            return library.static_field(node)
        owner = self.value(node.owner)
        if not isinstance(owner, Instance):
            return Instance()
        if node.name == "length" and owner.contents and not isinstance(owner, Container):
            return len(owner.contents.values)
        return Instance(owner=owner)


@lru_cache(CACHE_SIZE)
def _constants(expressions: tuple[Expression, ...]) -> tuple[Value, ...]:
    """Their values if all are constants; else nothing."""
    constants = [value_of(constant) for constant in map(fold, expressions) if constant]
    return tuple(constants) if len(constants) == len(expressions) else ()


def _is_query(call: str) -> bool:
    return is_harmless(call) or call.startswith(("assert", "fail"))


def _only_reads(call: str) -> bool:
    """Whether a method leaves its arguments alone, whichever class it is of."""
    return only_reads_arguments(call) or is_assertion(call) or is_matcher(call)


def _is_same_object(left: Value, right: Value) -> bool | None:
    """`None` if that is not known."""
    if left is right or left == right == NULL:
        return True if isinstance(left, Instance) or left == NULL else None
    instances = [value for value in (left, right) if isinstance(value, Instance)]
    if any(instance.equals is Equals.ANYTHING for instance in instances):
        return None
    if len(instances) == 2:  # The JDK shares its empty collections.
        return False if any(i.type or i.equals is Equals.ITSELF for i in instances) else None
    if instances or NULL in (left, right):
        return False
    # Equal boxes may or may not be one object, and unlike types show that it does unbox.
    are_alike = len({(constant_of(value) or NULL).type for value in (left, right)}) == 1
    return False if are_alike and left != right else None
