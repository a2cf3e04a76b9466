"""Evaluate the expressions of a test on real objects, as far as they can be followed."""

from collections.abc import Sequence
from typing import NamedTuple

from grammars import tree
from grammars.models.model import CONSTRUCTOR
from grammars.static_types.expressions import static_type
from grammars.syntax.constants import calculate, convert, default_value, fold
from grammars.tree import BOOLEAN, CLASS, FALSE, INT, NULL, OBJECT, TRUE, Expression, Literal, Type
from runner.child.bridge.java import Constant, Group, Guard, Threw
from runner.child.bridge.jdk import (
    FINAL,
    STATIC,
    Array,
    BaseStream,
    JavaList,
    class_of,
    has_modifiers,
    is_a,
)
from runner.child.bridge.members import erased
from runner.child.bridge.values import Objects
from runner.child.replay.lookup import Callee, Lookup
from runner.child.replay.objects import Heap, Held, held_constant
from runner.child.replay.origins import Call, Given

_LONGEST_ARRAY = 5000
_OUT_OF_BOUNDS = "has an array that is null, too long or too short"
_LACKS_A_CLASS = ("java.lang.LinkageError", "java.lang.ClassNotFoundException")
_ARGUMENTS = "org.junit.jupiter.params.provider.Arguments"


class Value(NamedTuple):
    held: Held
    type: Type
    """The static one, which chooses among overloads."""
    call: Call | None = None
    """That of which it is the result."""


class Thrown(Exception):
    """A call has thrown, as it would in the test. The argument says which, and what."""


class Evaluator:
    """For one run of a test. What it cannot follow is a gap, and has the value `None`."""

    def __init__(self, heap: Heap, lookup: Lookup) -> None:
        self.heap, self.lookup = heap, lookup
        self.variables: dict[str, Value | None] = {}
        self.calls: list[Call] = []
        self.gap = ""
        """The first one, in words that follow "it"."""
        self.last_called = ""
        self.thrown: Value | None = None
        """What the last call has thrown."""

    def skip(self, reason: str) -> Value | None:
        self.gap = self.gap or reason
        return None

    def value(self, node: Expression) -> Value | None:
        match node:
            case tree.Name(name) if name in self.variables:
                return self.variables[name] or self.skip("uses a variable whose value is not known")
            case tree.Name(name):
                return self.imported(name)
            case tree.New(type, arguments) if not type.dimensions:
                return self._call([type], None, CONSTRUCTOR, arguments)
            case _ if literal := fold(node):
                return Value(held_constant(literal), static_type(node, {}) or OBJECT)
            case tree.Call(Type(owner), "of", row) if owner == _ARGUMENTS:
                return self.value(tree.Group(OBJECT._replace(dimensions=1), row))
            case tree.Call(None, "arguments", row):
                return self.value(tree.Group(OBJECT._replace(dimensions=1), row))
            case tree.Call(None, name, arguments):
                return self._call(list(self.lookup.importers(name)), None, name, arguments)
            case tree.Call(Type() as owner, name, arguments) if self.lookup.java_class(owner):
                return self._call([owner], None, name, arguments)
            case tree.Call(receiver, name, arguments) if receiver:
                on = self._owner(receiver)
                return self._call([on.type] if on else [], on, name, arguments)
            case tree.Cast(type, inner):
                return self.converted(self.value(inner), type, is_checked=True)
            case tree.New(type, (length, *others)):
                count = self._number(length)
                cell = tree.New(type.component, tuple(others))
                cells = [cell if others else default_value(type.component)] * (count or 0)
                return None if count is None else self._array(type, list(map(self.value, cells)))
            case tree.Group(type, values):
                return self._array(type, list(map(self.value, values)))
            case tree.Field(owner, name):
                return self._field(owner, name)
            case tree.Operation("[]", (array, index)):
                return self._cell(self.value(array), self._number(index))
            case tree.Operation(operator, operands):
                return self._operation(operator, operands)
        return self.skip("has a lambda or an anonymous class")

    def converted(self, value: Value | None, type: Type, is_checked: bool = False) -> Value | None:
        """As a cast, an assignment or a parameter converts it."""
        if value is None or type == tree.INFERRED:
            return value
        held = value.held
        if type.is_primitive or (type.unboxed and value.type.is_primitive):
            literal = isinstance(held.origin, Literal) and convert(held.origin, type.unboxed)
            if not literal:
                return self.skip("unboxes what is no number")
            held = held if literal is held.origin else held_constant(literal)
        elif is_checked and held.java is not None:
            raw = self.lookup.java_class(type)
            if raw is not None and not raw.isInstance(held.java):
                return self.skip("has a cast that fails")
        return Value(held, Type(type.name, (), type.dimensions), value.call)

    def assign_cell(self, array: Expression, index: Expression, node: Expression) -> None:
        whole, at = self.value(array), self._number(index)
        cell = whole and self.converted(self.value(node), whole.type.component)
        if whole and cell and at is not None:
            Array.set(whole.held.java, at, cell.held.java)

    # Calls

    def _call(
        self, owners: Sequence[Type], on: Value | None, name: str, nodes: Sequence[Expression]
    ) -> Value | None:
        values = list(map(self.value, nodes))
        given = tuple([value and value.type for value in values])
        choice = next(filter(None, (self.lookup.callee(one, name, given) for one in owners)), None)
        if choice is None or (choice[0].has_receiver and on is None):
            called = f"new {owners[0].simple_name}" if name == CONSTRUCTOR else name
            return self.skip(f"calls {called}(), which ESG does not find or may not use")
        callee, gathers = choice
        if callee.obstacle:
            return self.skip(callee.obstacle)
        if gathers:
            last = len(callee.parameters) - 1
            values[last:] = [self._array(callee.parameters[last], values[last:])]
        arguments = [
            value.held if value else self.heap.stand_in(callee, at)
            for at, value in enumerate(map(self.converted, values, callee.parameters))
        ]
        return self._run(callee, on.held if on and callee.has_receiver else None, arguments)

    def _run(self, callee: Callee, on: Held | None, arguments: list[Held]) -> Value | None:
        call = self.heap.describe(callee, on, arguments)
        self.last_called, self.thrown = callee.label, None
        try:
            result = self.heap.run(callee, on, arguments, call)
        except Threw as threw:
            if threw.obstacle is not None:
                return self.skip(str(threw.obstacle))
            if any(is_a(threw.type, one) for one in _LACKS_A_CLASS):
                return self.skip(f"calls {callee.label}(), which lacks a class")
            self._note(call)
            if threw.isTooCostly():
                return self.skip(f"calls {callee.label}(), which is too costly")
            self.thrown = self._typed(self.heap.hold(threw.thrown), None)
            raise Thrown(f"{callee.label}() throws {threw.type.getSimpleName()}") from None
        finally:
            Guard.rest()
        self._note(call)
        return self._typed(result, callee.result)._replace(call=call)

    def _note(self, call: Call | None) -> None:
        if call is not None:
            self.calls.append(call)

    def _typed(self, held: Held, type: Type | None) -> Value:
        """Where a type variable hides the static type, the object's class is close to it."""
        return Value(held, type or (OBJECT if held.java is None else erased(class_of(held.java))))

    # Fields, arrays and operators

    def _owner(self, node: Expression | Type) -> Value | None:
        """The reader takes `EUR` in `EUR.getCode()` for a class."""
        if not isinstance(node, Type):
            return self.value(node)
        around = Type(node.name.rpartition(".")[0])
        if self.lookup.field(around, node.simple_name):
            return self._field(around, node.simple_name)
        return self.imported(node.simple_name)

    def imported(self, name: str) -> Value | None:
        owners = (one for one in self.lookup.importers(name) if self.lookup.field(one, name))
        if owner := next(owners, None):
            return self._field(owner, name)
        return self.skip(f"uses {name}, which ESG does not find or may not use")

    def _field(self, owner: Expression | Type, name: str) -> Value | None:
        on = None
        if not isinstance(owner, Type) or not (raw := self.lookup.java_class(owner)):
            if (on := self._owner(owner)) is None or on.held.java is None:
                return self.skip("reads a field of null")
            if on.type.dimensions:
                return Value(held_constant(Literal(Array.getLength(on.held.java))), INT)
            owner = erased(class_of(on.held.java))
        elif name == "class":
            return Value(self.heap.hold(raw), CLASS)
        field = self.lookup.field(owner, name)
        if field is None or not (on or has_modifiers(field, STATIC | FINAL)):
            return self.skip(f"uses the field {name}, which is no constant")
        if on is not None:
            held = self.heap.hold(field.get(on.held.java))
        else:
            try:
                [java] = self.heap.instance.make(Objects([Constant(field)]))
            except Threw:
                return self.skip(f"uses {owner.simple_name}, which does not load")
            held = self.heap.hold(java, Given(Constant(field)))
        type = erased(field.getType())
        return self._typed(held, None if type == OBJECT else type)

    def _array(self, type: Type, values: list[Value | None]) -> Value | None:
        cells = [self.converted(value, type.component, is_checked=True) for value in values]
        raw = self.lookup.java_class(type)
        if raw is None or None in cells:
            return self.skip(f"uses {type.simple_name}, which ESG does not find or may not use")
        group = Group(raw, JavaList([cell.held.java for cell in cells if cell]))
        return self.converted(Value(self.heap.hold(group.make(self.heap.instance)), type), type)

    def _number(self, node: Expression) -> int | None:
        match self.converted(self.value(node), INT):
            case Value(Held(origin=Literal(int(number)))) if 0 <= number < _LONGEST_ARRAY:
                return number
        self.skip(_OUT_OF_BOUNDS)
        return None

    def _cell(self, whole: Value | None, at: int | None) -> Value | None:
        """A loop over a collection is written out with indexes too, and so is a table of rows."""
        if whole is None or whole.held.java is None or at is None:
            return self.skip(_OUT_OF_BOUNDS)
        if isinstance(whole.held.java, BaseStream) and (
            array := self._call([whole.type], whole, "toArray", ())
        ):
            whole.held.java = array.held.java
        group = Group.holding(whole.held.java)
        if group is None or group.isMap() or at >= len(group.cells()):
            return self.skip("has a loop or an index that ESG cannot follow")
        type = whole.type.component if whole.type.dimensions else None
        return self._typed(self.heap.hold(group.cells()[at]), type)

    def _operation(self, operator: str, nodes: Sequence[Expression]) -> Value | None:
        values = []
        for node in nodes:
            if (value := self.value(node)) is None:
                return None
            if (operator, value.held.origin) in (("&&", FALSE), ("||", TRUE)):
                return value
            values.append(value)
        literals = [one.held.origin for one in values if isinstance(one.held.origin, Literal)]
        if operator in ("==", "!=") and not any(value.type.is_primitive for value in values):
            if len(literals) < 2 or NULL in literals:  # Two equal boxes may or may not be one.
                is_same = values[0].held is values[1].held or literals == [NULL, NULL]
                return Value(
                    held_constant(TRUE if is_same == (operator == "==") else FALSE), BOOLEAN
                )
        elif len(literals) == len(values) and (result := calculate(operator, literals)):
            return self.value(result)
        return self.skip(f"applies {operator} to an object")
