"""Evaluate an expression: what it changes, and the helpers that it calls, become statements."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from grammars.classes import CONSTRUCTOR
from grammars.control import Compound
from grammars.evaluator.frames import Binding, Frame, Overloads, is_test_object
from grammars.evaluator.output import Output
from grammars.evaluator.reach import in_output, reaches_state, summary_of
from grammars.evaluator.typing import Typing
from grammars.models.values import Equals, Instance
from grammars.static_types.conversions import SOME_CLASS
from grammars.static_types.expressions import static_type
from grammars.syntax.constants import fold
from grammars.tree import (
    BOOLEAN,
    FALSE,
    INFERRED,
    OBJECT,
    TRUE,
    Assign,
    Call,
    Cast,
    Expression,
    Field,
    Group,
    Literal,
    Name,
    New,
    Opaque,
    Operation,
    Type,
    has_call,
    is_assignment,
    variables,
    walk,
)

_STEPS = ("x++", "x--", "++x", "--x")
_CONDITIONAL = "a conditional expression"
_PASSES_ITSELF = "the test passes on its own object, whose fields may then change"
_RESULT = Name("#result")


@dataclass(eq=False)
class ExpressionEvaluator(ABC):
    """The first layer of the evaluator. Its settings serve those for calls and loops too."""

    output: Output
    unrolls: bool
    """Without it, whatever needs a condition computed is left to `unroll`."""
    budget: int
    """Past so many steps, it enters no helper."""
    rounds: int = 0
    """0 unless a test over its budget may leave each loop after so many."""
    leaves_early: bool = False
    """Whether it does. If not, it ends as soon as it is plain that it will have to."""
    run: int = 0
    """It chooses the arguments of a test with parameters, of which there are then `runs` sets."""
    runs: int = 1
    steps: int = 0
    level: int = 0

    @abstractmethod
    def call_helper(self, call: Call, overloads: Overloads, frame: Frame) -> Expression | None:
        """Write the helper's body, and give what stands for its result; `None` if none is meant."""

    @abstractmethod
    def leave_opaque(self, statement: Opaque, frame: Frame) -> None:
        """Write a statement that is not followed now."""

    @property
    def decides(self) -> bool:
        return self.unrolls and not self.output.is_guarded

    def type_of(self, node: Expression, frame: Frame) -> Type | None:
        return Typing(frame, self.output).type_of(node)

    def summed_up(self, opaque: Opaque, frame: Frame) -> Opaque:
        return in_output(opaque, frame, self.output.types)

    def expression(self, node: Expression, frame: Frame) -> Expression:
        """What is left of `node` to evaluate, over the output's variables."""
        match node:
            case Literal():
                return node
            case Name() | Field():
                return self._read(node, frame)
            case Call():
                return self._call(node, frame)
            case Operation():
                return self._operation(node, frame)
            case Cast(type, value):
                return Cast(type, self.expression(value, frame))
            case New(type, arguments):
                self._use_class(type, frame)
                return New(type, self.each(arguments, frame))
            case Group(type, values, keys):
                return Group(type, self.each(values, frame), keys)
        return node

    def each(self, nodes: Sequence[Expression], frame: Frame) -> tuple[Expression, ...]:
        """Operands in Java's order: one is saved before a later one writes a statement."""
        evaluated: list[Expression] = []
        for node in nodes:
            if evaluated and self._writes(node, frame):
                assigned = self._assigned_by(node, frame)
                evaluated = [self._saved(earlier, assigned) for earlier in evaluated]
            evaluated.append(self.expression(node, frame))
        return tuple(evaluated)

    def truth(self, condition: Expression, frame: Frame) -> bool | None:
        """Evaluate a condition; `None` if it cannot be computed."""
        evaluated = self.expression(condition, frame)
        if evaluated in (TRUE, FALSE):
            return evaluated == TRUE
        if has_call(evaluated):
            evaluated = self.output.temporary(evaluated, BOOLEAN, "condition")
        value = self.output.run.value(evaluated)
        return value == TRUE if value in (TRUE, FALSE) else None

    def assign(self, place: Expression, value: Expression, frame: Frame) -> None:
        target = self._place(place, value, frame)
        self.output.write(Assign(target, self.expression(value, frame)))

    def postpone(self, node: Expression, opaque: Opaque, frame: Frame) -> Expression:
        """Leave the evaluation of `node`, which `opaque` sums up, to an opaque statement."""
        result = self.output.temporary(None, writable(self.type_of(node, frame)), "result")
        form = Compound((Assign(_RESULT, node),))
        self.leave_with_result(opaque._replace(form=form), result.id, frame)
        return result

    def leave_with_result(self, opaque: Opaque, result: str, frame: Frame) -> None:
        """Like `leave_opaque`, for code that assigns the output's variable `result`, if any."""
        inner, own = frame.block(), {_RESULT.id} if result else set()
        inner.names |= dict.fromkeys(own, Binding(result))
        mentions, assigns = opaque.mentions | own, opaque.assigns | own
        self.leave_opaque(opaque._replace(mentions=mentions, assigns=assigns), inner)

    def _assigned_by(self, node: Expression, frame: Frame) -> frozenset[str]:
        return self.summed_up(summary_of(node, ""), frame).assigns

    def _writes(self, node: Expression, frame: Frame) -> bool:
        """Whether evaluating `node` may write a statement."""
        return not isinstance(node, (Literal, Name)) and any(
            (isinstance(inner, Call) and frame.overloads(inner))
            or (isinstance(inner, Operation) and (is_assignment(inner) or inner.operator == "?:"))
            or (self.decides and isinstance(inner, Operation) and inner.operator in ("&&", "||"))
            for inner in walk(node)
        )

    def _saved(self, evaluated: Expression, assigned: Iterable[str] = ()) -> Expression:
        is_plain = isinstance(evaluated, Name) or fold(evaluated)
        if is_plain and variables(evaluated).isdisjoint(assigned):
            return evaluated
        return self.output.temporary(evaluated)

    # Names

    def _read(self, node: Name | Field, frame: Frame) -> Expression:
        if binding := frame.variable(node):
            if binding.approximation:
                self.output.approximate(binding.approximation)
            return self.output.constants.get(binding.variable) or Name(binding.variable)
        if is_test_object(node):
            self.output.approximate(_PASSES_ITSELF)
            return self.output.outside("this")
        if isinstance(node, Name):
            return self.output.outside(node.id)
        if is_test_object(node.owner):
            return self.output.outside(node.name)
        owner = frame.owner(node.owner)
        if isinstance(owner, Type):
            self._use_class(owner, frame)
            return node
        return Field(self.expression(owner, frame), node.name)

    def _place(self, node: Expression, value: Expression, frame: Frame) -> Expression:
        """A variable, a field or a cell, which stays the same when `value` has been evaluated."""
        if binding := frame.variable(node):
            return Name(binding.variable)
        place = self.expression(node, frame)
        if isinstance(place, Name):
            self.output.approximate("the test assigns a field that the input files do not declare")
        elif isinstance(place, Operation):
            assigned = self._assigned_by(value, frame) if self._writes(value, frame) else ()
            return place._replace(operands=tuple(self._saved(o, assigned) for o in place.operands))
        return place

    def _use_class(self, type: Type, frame: Frame) -> None:
        """The code of other objects than the test's is not followed."""
        if frame.this is None or type.name.startswith("java."):
            return
        suite = frame.this.suite
        for used in suite.related:
            if used.name == type.name and reaches_state(used, suite):
                self.output.approximate(
                    f"the class {type.simple_name} may change the test's fields"
                )

    # Calls

    def _call(self, node: Call, frame: Frame) -> Expression:
        overloads = frame.overloads(node)
        if overloads and (result := self.call_helper(node, overloads, frame)):
            return result
        if node.name == CONSTRUCTOR:  # Of a superclass that is not among the input files.
            for argument in self.each(node.arguments, frame):
                self._saved(argument)
            return FALSE
        receiver = None if is_test_object(node.receiver) else node.receiver
        receiver = receiver and frame.owner(receiver)
        if isinstance(receiver, Type):
            self._use_class(receiver, frame)
        if receiver is None or isinstance(receiver, Type):
            return Call(receiver, node.name, self.each(node.arguments, frame))
        evaluated, *arguments = self.each((receiver, *node.arguments), frame)
        return Call(evaluated, node.name, tuple(arguments))

    # Operators

    def _operation(self, node: Operation, frame: Frame) -> Expression:
        if is_assignment(node):
            return self._assignment(node, frame)
        is_lazy = node.operator in ("&&", "||")
        if node.operator == "?:" or (
            is_lazy and (self.decides or self._writes(node.operands[1], frame))
        ):
            return self._choice(node, frame)
        evaluated = Operation(node.operator, self.each(node.operands, frame))
        return fold(evaluated) or evaluated

    def _choice(self, node: Operation, frame: Frame) -> Expression:
        holds = self.truth(node.operands[0], frame) if self.decides else None
        if holds is None:
            opaque = summary_of(node, _CONDITIONAL)._replace(is_control=True)
            return self.postpone(node, opaque, frame)
        if node.operator == "?:":
            chosen = self.expression(node.operands[1 if holds else 2], frame)
            return self._converted(chosen, self.type_of(node, frame))
        if holds == (node.operator == "||"):
            return TRUE if holds else FALSE
        return self._converted(self.expression(node.operands[1], frame), BOOLEAN)

    def _converted(self, chosen: Expression, type: Type | None) -> Expression:
        """An operand of `?:`, as the type of the whole. That may unbox it, or widen it."""
        if type:
            is_same = static_type(chosen, self.output.run.types) == type
            return chosen if is_same else Cast(writable(type), chosen)
        operand = self.output.temporary(chosen)
        value = self.output.run.value(operand)
        if isinstance(value, Instance) and (value.type or value.equals is not Equals.ANYTHING):
            return Cast(OBJECT, operand)  # It is no number, so it is not converted.
        result, mentions = self.output.fresh_name("value"), frozenset([operand.id])
        text = f"var {result} = {operand.id}; /* in a type that is not known */"
        self.output.write(Opaque(_CONDITIONAL, text, mentions, declares=(result,)))
        return Name(result)

    def _assignment(self, node: Operation, frame: Frame) -> Expression:
        symbol, operand = node.operator, (*node.operands, Literal(1))[1]
        place = self._place(node.operands[0], operand, frame)

        def read() -> Expression:
            constant = self.output.constants.get(place.id) if isinstance(place, Name) else None
            return constant or self.output.temporary(place)

        if symbol == "=":
            self.output.write(Assign(place, self.expression(operand, frame)))
            return read()
        old = read()
        operator = symbol[1] if symbol in _STEPS else symbol[:-1]
        changed = Operation(operator, (old, self.expression(operand, frame)))
        self.output.write(Assign(place, fold(changed) or changed))
        return old if symbol.startswith("x") else read()


def writable(type: Type | None) -> Type:
    """A type as a declaration can have it."""
    return INFERRED if type is None else type.substituted({SOME_CLASS.name: OBJECT})
