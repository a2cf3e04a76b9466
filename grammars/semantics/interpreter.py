"""Run a test symbolically, to learn which object each call reaches and what it holds then."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from grammars.models.catalog import Catalog
from grammars.models.model import CONSTRUCTOR, UNDESCRIBED, Method, Model
from grammars.models.words import is_harmless
from grammars.semantics import library
from grammars.semantics.arguments import as_type, passed, result, unknown_result
from grammars.semantics.constants import calculate, fold, static_type
from grammars.semantics.operations import MAX_ELEMENTS, Effect, Role
from grammars.semantics.trace import Problem, Step, Touch, Trace
from grammars.semantics.values import (
    Contents,
    Equals,
    Shape,
    Thing,
    Throws,
    Unknowable,
    Value,
    constant_of,
    value_of,
)
from grammars.tree import (
    NULL,
    OBJECT,
    Assert,
    Assign,
    Call,
    Cast,
    Declare,
    Evaluate,
    Expression,
    Field,
    Group,
    Literal,
    Name,
    New,
    Opaque,
    Operation,
    Placeholder,
    Statement,
    Try,
    Type,
)


def interpret(statements: Iterable[Statement], catalog: Catalog) -> Trace:
    """The steps that `statements` take. Whatever cannot be followed is recorded, not raised."""
    run = _Run(catalog)
    for position, statement in enumerate(statements):
        run.position = position
        run.execute(statement)
    return Trace(run.steps, run.touches, run.types)


class _Later(NamedTuple):
    """A call's result, worked out only if it is used. Few are."""

    thing: Thing
    method: Method
    before: Contents | None
    arguments: Sequence[object]


class _Run:
    def __init__(self, catalog: Catalog) -> None:
        self.catalog = catalog
        self.position = 0
        self.steps: list[Step] = []
        self.touches: list[Touch] = []
        self.types: dict[Expression, Type] = {}
        self.variables: dict[str, Value | _Later] = {}
        self.placeholders: dict[int, Thing] = {}
        self.fields: list[Thing] = []
        self.guarded = False
        self.surely_throws = False

    # Statements

    def execute(self, statement: Statement) -> None:
        match statement:
            case Declare():
                self.declare(*statement)
            case Evaluate():
                self.outcome(statement.value)
            case Assert():
                for operand in statement.operands:
                    self.outcome(operand)
            case Assign():
                self.assign(*statement)
            case Try():
                self.attempt(*statement)
            case Opaque():
                self.skip(statement)

    def declare(self, type: Type, name: str, initial: Expression | None) -> None:
        value = Thing() if initial is None else self.outcome(initial)
        if initial is not None and type.name == "var":
            value = self.force(value, initial)
            type = static_type(initial, self.types) or OBJECT
        self.types[Name(name)] = type
        self.store(name, type, value, initial)

    def store(
        self, name: str, type: Type, value: Value | _Later, source: Expression | None
    ) -> None:
        if self.guarded:
            value = Thing(owner=value if isinstance(value, Thing) else None)
        elif isinstance(value, Thing):
            if value.type is None and value.owner is None and isinstance(source, Call):
                self.adopt(value, type, source)
        elif not isinstance(value, _Later) and (constant := constant_of(value)):
            value = value_of(as_type(constant, type))
        self.variables[name] = value

    def assign(self, place: Expression, source: Expression) -> None:
        match place:
            case Name(id):
                value = self.value(source)
                if self.guarded:
                    self.touch(self.value(place), "an assignment in a try")
                if place not in self.types and isinstance(value, Thing):
                    self.fields.append(value)
                self.store(id, self.types.get(place, OBJECT), value, source)
            case Operation("[]", (array, index)):
                self.set_cell(self.value(array), self.value(index), self.value(source))
            case Field(owner, _):
                if not isinstance(owner, Type):
                    self.touch(self.value(owner), "an assignment to a field")
                self.touch(self.value(source), "an assignment to a field")

    def set_cell(self, array: Value, index: Value, value: Value) -> None:
        if not isinstance(array, Thing):
            return
        _hold(array, [value])
        cells = array.contents
        if cells and isinstance(index, int) and 0 <= index < len(cells.values) and not self.guarded:
            values = (*cells.values[:index], value, *cells.values[index + 1 :])
            array.contents = cells._replace(values=values)
        else:
            array.lose("a cell that is not known is assigned")
            self.touch(array.owner, "an assignment to an array that it gave out")

    def attempt(self, body: tuple[Statement, ...], fails: bool) -> None:
        outer = self.guarded, self.surely_throws
        self.guarded, self.surely_throws = True, fails and len(body) == 1
        start = len(self.steps)
        for statement in body:
            self.execute(statement)
        if len(self.steps) - start > 1:  # Then it is not known which of the calls threw.
            for step in self.steps[start:]:
                if step.method and not step.method.leaves_elements:
                    step.thing.lose("a call in a try may or may not have changed it")
        self.guarded, self.surely_throws = outer

    def skip(self, statement: Opaque) -> None:
        for name in sorted(statement.mentions & self.variables.keys()):
            value = self.value(Name(name))
            self.touch(value, statement.construct, statement.calls)
            if not isinstance(value, Thing):
                self.variables[name] = Thing()
        for name in statement.declares:
            self.variables[name], self.types[Name(name)] = Thing(), OBJECT
        if statement.calls:
            self.touch_fields(statement.construct)

    # Expressions

    def value(self, expression: Expression) -> Value:
        return self.force(self.outcome(expression), expression)

    def force(self, outcome: Value | _Later, expression: Expression) -> Value:
        if not isinstance(outcome, _Later):
            return outcome
        value = result(*outcome)
        if isinstance(expression, Name):
            if constant := constant_of(value):
                value = value_of(as_type(constant, self.types.get(expression, OBJECT)))
            self.variables[expression.id] = value
        else:
            self.types[expression] = outcome.method.result
        return value

    def outcome(self, expression: Expression) -> Value | _Later:
        if isinstance(expression, Name):
            known = self.variables.get(expression.id)
            return self.variables.setdefault(expression.id, Thing()) if known is None else known
        if isinstance(expression, Call) and not isinstance(expression.receiver, Type):
            return self.call(expression)
        if constant := fold(expression):
            return value_of(constant)
        match expression:
            case Cast(type, inner):
                value = self.value(inner)
                if type.is_primitive and (constant := constant_of(value)):
                    return value_of(as_type(constant, type))
                return value
            case New():
                return self.new(expression)
            case Call(Type() as owner, name, arguments):
                if owner.simple_name in self.variables:  # A variable with a capital letter.
                    return self.call(Call(Name(owner.simple_name), name, arguments), expression)
                return self.static_call(owner, expression)
            case Group():
                return self.group(expression)
            case Operation():
                return self.operate(*expression)
            case Field():
                return self.field(expression)
            case Placeholder(number):
                return self.placeholders.setdefault(number, Thing(None, Equals.ITSELF))
        raise TypeError(f"{expression!r} is not an expression")

    def group(self, node: Group) -> Thing:
        keys = None if node.keys is None else tuple(map(self.value, node.keys))
        values = tuple(map(self.value, node.values))
        equals = Equals.ITSELF if node.type.dimensions else Equals.OTHER_THINGS
        thing = Thing(None, equals, Contents(Shape(), values, keys))
        _hold(thing, values)
        return thing

    def operate(self, operator: str, operands: tuple[Expression, ...]) -> Value:
        if operator in ("&&", "||"):
            self.value(operands[0])
            self.attempt((Evaluate(operands[1]),), fails=False)
            return Thing()
        match operator, [self.value(operand) for operand in operands]:
            case "[]", [Thing(contents=Contents(shape, cells)), int(index)] if (
                0 <= index < len(cells) and shape.order != "unknown"
            ):
                return cells[index]
            case "[]", [Thing() as array, _]:
                return Thing(owner=array)
            case _, values:
                constants = [constant for value in values if (constant := constant_of(value))]
        answer = calculate(operator, constants) if len(constants) == len(operands) else None
        return value_of(answer) if answer else Thing()

    def field(self, node: Field) -> Value:
        if isinstance(node.owner, Type):
            constant = Thing()
            constant.source = node if node.name.isupper() else None
            return constant
        owner = self.value(node.owner)
        if not isinstance(owner, Thing):
            return Thing()
        if node.name == "length" and owner.contents and not owner.model:
            return len(owner.contents.values)
        return Thing(owner=owner)

    # Making objects

    def new(self, node: New) -> Thing:
        values = tuple(map(self.value, node.arguments))
        if node.type.dimensions:
            return Thing(None, Equals.ITSELF, _blank_cells(node.type.component, values[0]))
        if node.type == OBJECT:
            return Thing(None, Equals.ITSELF)
        thing = Thing(node.type, Equals.OTHER_THINGS)
        if model := self.catalog.instantiable(node.type.name):
            method = model.resolve(CONSTRUCTOR, node.arguments, self.types, model.name)
            return self.create(thing, model, method, node, values)
        thing.source = None if node.type.arguments else _closed(node, values)
        self.steps.append(Step(self.position, thing, node, True, None, values))
        for value in values:
            self.touch(value, f"new {node.type.simple_name}()")
        return thing

    def create(
        self,
        thing: Thing,
        model: Model,
        method: Method | None,
        node: Call | New,
        values: tuple[Value, ...],
    ) -> Thing:
        thing.model, thing.contents, thing.equals = model, model.empty, Equals.OTHER_THINGS
        self.apply(thing, model, method, node, values, creates=True)
        return thing

    def adopt(self, thing: Thing, declared: Type, source: Call) -> None:
        """Take the result of a static method that no model describes for a new object."""
        if isinstance(source.receiver, Type) or source.receiver is None:
            model = self.catalog.instantiable(declared.name)
            if source.receiver and not model and declared.name.startswith("java."):
                declared = Type(source.receiver.name, declared.arguments)
            thing.type = declared
            if model:
                self.create(thing, model, None, source, ())
            else:
                self.steps.append(Step(self.position, thing, source, True, None))

    # Calls

    def static_call(self, owner: Type, node: Call) -> Value:
        values = tuple(map(self.value, node.arguments))
        for model in filter(None, (self.catalog.own, self.catalog.instantiable(owner.name))):
            if factory := model.resolve(node.name, node.arguments, self.types, owner.name):
                return self.create(Thing(Type(model.name)), model, factory, node, values)
        match library.meaning(owner.name, node.name, values):
            case library.Holds(contents):
                made = Thing(None, Equals.OTHER_THINGS, contents)
                _hold(made, contents.values)
                return made
            case library.AddsEach(container, elements):
                add = Call(node.arguments[0], "add", (Cast(OBJECT, Name("element")),))
                for element in elements:
                    self.call_on(container, add, (element,), add)
                return Thing()
            case library.Reorders(container):
                container.lose(f"{owner.simple_name}.{node.name}() reorders it")
                self.touch(container.owner, f"{owner.simple_name}.{node.name}() on a view")
                return Thing()
        things = [value for value in values if isinstance(value, Thing)]
        if owner.name.startswith("java.") and is_harmless(node.name):
            return Thing(owner=next(iter(things), None))
        for thing in things:
            self.touch(thing, f"a call of {owner.simple_name}.{node.name}()")
        made = Thing()
        made.source = _closed(node, values)
        return made

    def call(self, node: Call, written: Call | None = None) -> Value | _Later:
        receiver = node.receiver
        if receiver is None or isinstance(receiver, Type):
            for argument in node.arguments:
                self.touch(self.value(argument), f"a call of {node.name}()")
            self.touch_fields(f"a call of {node.name}()")
            return Thing()
        thing = self.value(receiver)
        values = tuple([self.value(argument) for argument in node.arguments])
        if isinstance(thing, Thing):
            return self.call_on(thing, node, values, written or node)
        return thing if node.name == "intValue" and isinstance(thing, int) else Thing()

    def call_on(
        self, thing: Thing, node: Call, values: tuple[Value, ...], written: Call
    ) -> Value | _Later:
        model = thing.model
        if model is None:
            if thing.type:
                self.steps.append(Step(self.position, thing, written, False, None, values))
            if not is_harmless(node.name):
                through = " on a view" if thing.owner else ""
                for value in (thing, *values):
                    self.touch(value, f"a call of {node.name}(){through}")
            return Thing(owner=thing)
        method = self.resolve(model, node)
        step = self.apply(thing, model, method, written, values, creates=False)
        if method is None:
            return unknown_result(thing, None)
        return _Later(thing, method, None if step.problem else step.before, step.arguments)

    def resolve(self, model: Model, node: Call) -> Method | None:
        """The overload depends on the declared type: `Collection` has no `remove(int)`."""
        overloads = model.overloads(node.name, len(node.arguments))
        if len(overloads) == 1:
            return overloads[0]
        receiver = node.receiver
        declared = receiver and not isinstance(receiver, Type) and static_type(receiver, self.types)
        seen_as = (declared and self.catalog.model(declared.name)) or model
        method = seen_as.resolve(node.name, node.arguments, self.types)
        return method and model.by_signature.get(method.signature)

    def apply(
        self,
        thing: Thing,
        model: Model,
        method: Method | None,
        node: Call | New,
        values: tuple[Value, ...],
        creates: bool,
    ) -> Step:
        before = after = thing.contents
        arguments: tuple[Value | Contents, ...] = values
        problem = None
        if method is None:
            problem = Problem(f"{self.describe(node)}: {UNDESCRIBED}", undescribed=True)
        else:
            if values:
                arguments, problem = _pass_all(model, method, values)
                _share(thing, method, values)
            if before is not None and problem is None:
                try:
                    after = method.apply(before, arguments)
                except (Throws, Unknowable) as error:
                    problem = _problem(method, error)
        if problem and not problem.throws and not (method and method.leaves_elements):
            thing.lose(problem.text)
        elif not self.guarded:
            thing.contents = after
        elif after != before and (not self.surely_throws or Contents in map(type, arguments)):
            thing.lose("a call in a try may or may not have changed it")
        step = Step(
            self.position, thing, node, creates, method, values, arguments, before,
            thing.contents, problem, self.guarded,
        )  # fmt: skip
        self.steps.append(step)
        if method is None or method.effect is Effect.UNKNOWN:
            for value in values:
                if isinstance(value, Thing) and value.model is not model:
                    self.touch(value, f"a call of {self.describe(node)}")
        return step

    def describe(self, node: Call | New) -> str:
        name = node.name if isinstance(node, Call) else f"new {node.type.simple_name}"
        types = [static_type(argument, self.types) or OBJECT for argument in node.arguments]
        return f"{name}({','.join(type.simple_name + '[]' * type.dimensions for type in types)})"

    # What cannot be followed

    def touch(self, value: Value | None, cause: str, calls: frozenset[str] = frozenset()) -> None:
        """Give up on all that can be reached from `value`."""
        pending, seen = [value], set()
        while pending:
            thing = pending.pop()
            if isinstance(thing, Thing) and thing not in seen:
                seen.add(thing)
                thing.lose(f"{cause} may touch it")
                if thing.type:
                    self.touches.append(Touch(self.position, thing, cause, calls))
                pending += [thing.owner, *thing.holds]
                thing.holds = []

    def touch_fields(self, cause: str) -> None:
        while self.fields:
            self.touch(self.fields.pop(), cause)


def _pass_all(
    model: Model, method: Method, values: tuple[Value, ...]
) -> tuple[tuple[Value | Contents, ...], Problem | None]:
    arguments: list[Value | Contents] = []
    problem = None
    for parameter, value in zip(method.parameters, values, strict=True):
        try:
            arguments.append(passed(model, parameter, value))
        except (Throws, Unknowable) as error:
            arguments.append(value)
            problem = _problem(method, error)
    return tuple(arguments), problem


def _share(thing: Thing, method: Method, values: tuple[Value, ...]) -> None:
    """Note what a call may have stored in `thing`, or written into an array that it was given."""
    for parameter, value in zip(method.parameters, values, strict=True):
        if not isinstance(value, Thing):
            continue
        if not method.leaves_elements:
            _hold(thing, value.holds[-100:] if parameter.role is Role.GROUP else [value])
        elif parameter.type.dimensions and value.contents:
            value.contents = Contents(Shape(), tuple([Thing() for _ in value.contents.values]))


def _blank_cells(type: Type, length: Value) -> Contents | None:
    if not (isinstance(length, int) and 0 <= length <= MAX_ELEMENTS):
        return None
    blank = value_of(as_type(Literal(0), type)) if type.is_primitive else NULL
    return Contents(Shape(), (blank,) * length)


def _hold(thing: Thing, values: Iterable[Value]) -> None:
    thing.holds += [value for value in values if isinstance(value, Thing)]


def _problem(method: Method, error: Exception) -> Problem:
    if isinstance(error, Throws):
        return Problem(f"{method.signature} would throw", throws=True)
    return Problem(f"{method.signature}: {error}", undescribed=str(error) == UNDESCRIBED)


def _closed(node: Call | New, values: tuple[Value, ...]) -> Expression | None:
    """`node` with its arguments as constants, if they all are."""
    constants = tuple([constant for value in values if (constant := constant_of(value))])
    if len(constants) < len(values) or any(c.type in ("null", "byte", "short") for c in constants):
        return None
    return node._replace(arguments=constants)
