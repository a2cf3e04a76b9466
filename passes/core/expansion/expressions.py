"""Expand an expression: what it changes, and the helpers that it calls, become statements."""

from abc import ABC, abstractmethod
from collections.abc import Sequence

from grammars.classes import INITIALIZER
from grammars.control import Compound
from grammars.syntax.constants import fold
from grammars.syntax.printer import print_statement
from grammars.syntax.summary import STORE
from grammars.tree import (
    BOOLEAN,
    FALSE,
    INFERRED,
    TRUE,
    VOID,
    Assign,
    Call,
    Cast,
    Evaluate,
    Expression,
    Field,
    Group,
    Literal,
    Name,
    New,
    Opaque,
    Operation,
    Type,
    variables,
    walk,
)
from passes.core.expansion.frames import Callee, Frame, overloads
from passes.core.expansion.output import Output

_STEPS = ("x++", "x--", "++x", "--x")
_COMPARISONS = ("==", "!=", "<=", ">=")


class ExpressionExpansion(ABC):
    """Without `unrolls`, whatever needs a condition computed is left to `unroll`."""

    def __init__(self, output: Output, unrolls: bool) -> None:
        self.output, self.unrolls = output, unrolls

    @abstractmethod
    def call_helper(self, call: Call, callees: list[Callee], frame: Frame) -> Expression:
        """Write the helper's body, and give what stands for its result."""

    @abstractmethod
    def leave_opaque(self, statement: Opaque, frame: Frame) -> None:
        """Write a statement that is not followed now."""

    @property
    def decides(self) -> bool:
        return self.unrolls and not self.output.is_guarded

    def expression(self, node: Expression, frame: Frame) -> Expression:
        """What is left of `node` to evaluate, over the output's variables."""
        match node:
            case Name() | Field() if variable := self._variable(node, frame):
                return self.output.constants.get(variable) or Name(variable)
            case Name():
                return self._unknown(node.id, frame)
            case Field(owner, name):
                return Field(self._owner(owner, frame), name)
            case Call():
                return self._call(node, frame)
            case Cast(type, value):
                return Cast(type, self.expression(value, frame))
            case New(type, arguments):
                return New(type, self.each(arguments, frame))
            case Group(type, values, keys):
                return Group(type, self.each(values, frame), keys)
            case Operation():
                return self._operation(node, frame)
        return node

    def each(self, nodes: Sequence[Expression], frame: Frame) -> tuple[Expression, ...]:
        """Operands in Java's order: one is saved before a later one writes a statement."""
        expanded: list[Expression] = []
        for node in nodes:
            if expanded and self.writes(node, frame):
                assigned = frame.summed_up(summary_of(node, "")).assigns
                expanded = [self._saved(earlier, assigned) for earlier in expanded]
            expanded.append(self.expression(node, frame))
        return tuple(expanded)

    def writes(self, node: Expression, frame: Frame) -> bool:
        """Whether expanding `node` may write a statement."""
        return any(
            (isinstance(inner, Call) and self._callees(inner, frame))
            or (isinstance(inner, Operation) and (_assigns(inner) or inner.operator == "?:"))
            or (self.decides and isinstance(inner, Operation) and inner.operator in ("&&", "||"))
            for inner in walk(node)
        )

    def truth(self, condition: Expression, frame: Frame) -> bool | None:
        """Evaluate a condition; `None` if it cannot be computed."""
        expanded = self.expression(condition, frame)
        if _calls(expanded):
            expanded = self.output.temporary(expanded, BOOLEAN, "condition")
        value = self.output.run.value(expanded)
        return value == TRUE if value in (TRUE, FALSE) else None

    def place(self, node: Expression, frame: Frame) -> Expression:
        """A variable, a field or a cell that is to be assigned, and can be evaluated twice."""
        if variable := self._variable(node, frame):
            return Name(variable)
        if isinstance(node, Operation):
            return node._replace(operands=tuple(map(self._saved, self.each(node.operands, frame))))
        return self.expression(node, frame)

    def postpone(self, node: Expression, type: Type, opaque: Opaque, frame: Frame) -> Expression:
        """Leave the evaluation of `node`, which `opaque` sums up, to an opaque statement."""
        if type == VOID:
            self.leave_opaque(opaque._replace(form=Compound((Evaluate(node),))), frame)
            return FALSE
        result = self.output.temporary(None, type, "result")
        inner = frame.block()
        inner.names["#result"] = result.id
        form = Compound((Assign(Name("#result"), node),))
        mentions, assigns = opaque.mentions | {"#result"}, opaque.assigns | {"#result"}
        self.leave_opaque(opaque._replace(form=form, mentions=mentions, assigns=assigns), inner)
        return result

    # Names

    def _variable(self, node: Expression | Type, frame: Frame) -> str | None:
        match node:
            case Name(id):
                return frame.variable(id)
            case Field(Name("this" | "super") | Field(_, "this"), name):
                return frame.field(name)
            case Field(Type(owner), name) if any(frame.objects_of(owner)):
                return frame.field(name)
            case Type():  # Before a dot, a name with a capital letter was taken for a class.
                return frame.variable(node.simple_name)
        return None

    def _unknown(self, name: str, frame: Frame) -> Name:
        """A name from outside the input files, such as a constant that is imported."""
        is_keyword = name in ("this", "super")
        unknown = self.output.temporary(None, INFERRED, f"{name}Test" if is_keyword else name)
        frame.names[name] = unknown.id
        return unknown

    def _owner(self, owner: Expression | Type, frame: Frame) -> Expression | Type:
        if not isinstance(owner, Type):
            return self.expression(owner, frame)
        variable = self._variable(owner, frame)
        return Name(variable) if variable else owner

    def _saved(self, expanded: Expression, assigned: frozenset[str] = frozenset()) -> Expression:
        is_plain = isinstance(expanded, Name) or fold(expanded)
        if is_plain and assigned.isdisjoint(variables(expanded)):
            return expanded
        return self.output.temporary(expanded)

    # Calls

    def _call(self, node: Call, frame: Frame) -> Expression:
        if callees := self._callees(node, frame):
            return self.call_helper(node, callees, frame)
        receiver = node.receiver
        if node.name == INITIALIZER:  # Of a superclass that is not among the input files.
            self.each(node.arguments, frame)
            return FALSE
        if receiver in (Name("this"), Name("super")):
            receiver = None
        elif isinstance(receiver, Type) and self._variable(receiver, frame):
            receiver = Name(receiver.simple_name)
        if receiver is None or isinstance(receiver, Type):
            return Call(receiver, node.name, self.each(node.arguments, frame))
        expanded, *arguments = self.each((receiver, *node.arguments), frame)
        return Call(expanded, node.name, tuple(arguments))

    def _callees(self, call: Call, frame: Frame) -> list[Callee]:
        if frame.this is None:
            return []
        name, arity = call.name, len(call.arguments)
        match call.receiver:
            case Name("super"):
                return overloads(name, arity, frame.this, frame.owner and frame.owner.parent)
            case Name("this") if name == INITIALIZER:
                return overloads(name, arity, frame.this, frame.owner)
            case None | Name("this"):
                objects = frame.this.and_outer()
            case Type(owner) | Field(Type(owner), "this"):
                objects = frame.objects_of(owner)
            case _:
                return []
        return next(filter(None, (overloads(name, arity, o, o.suite) for o in objects)), [])

    # Operators

    def _operation(self, node: Operation, frame: Frame) -> Expression:
        if _assigns(node):
            return self._assignment(node, frame)
        if node.operator == "?:":
            return self._choice(node, INFERRED, node.operands[1], node.operands[2], frame)
        if node.operator in ("&&", "||") and (self.decides or self.writes(node.operands[1], frame)):
            second = node.operands[1]
            then, otherwise = (second, FALSE) if node.operator == "&&" else (TRUE, second)
            return self._choice(node, BOOLEAN, then, otherwise, frame)
        expanded = Operation(node.operator, self.each(node.operands, frame))
        return fold(expanded) or expanded

    def _choice(
        self, node: Operation, type: Type, then: Expression, otherwise: Expression, frame: Frame
    ) -> Expression:
        holds = self.truth(node.operands[0], frame) if self.decides else None
        if holds is None:
            opaque = summary_of(node, "a conditional expression")._replace(is_control=True)
            return self.postpone(node, type, opaque, frame)
        return self.expression(then if holds else otherwise, frame)

    def _assignment(self, node: Operation, frame: Frame) -> Expression:
        place, symbol = self.place(node.operands[0], frame), node.operator

        def read() -> Expression:
            constant = self.output.constants.get(place.id) if isinstance(place, Name) else None
            return constant or self.output.temporary(place)

        if symbol == "=":
            self.output.write(Assign(place, self.expression(node.operands[1], frame)))
            return read()
        old = read()
        if symbol in _STEPS:
            changed = Operation(symbol[1], (old, Literal(1)))
        else:
            changed = Operation(symbol[:-1], (old, self.expression(node.operands[1], frame)))
        self.output.write(Assign(place, fold(changed) or changed))
        return old if symbol.startswith("x") else read()


def summary_of(node: Expression, construct: str) -> Opaque:
    mentions, calls, assigns = set(variables(node)), set(), set()
    for inner in walk(node):
        match inner:
            case Call(receiver, name):
                calls.add(name)
                mentions |= {receiver.simple_name} if isinstance(receiver, Type) else set()
            case New():
                calls.add("new")
            case Field(_, name):
                mentions.add(name)
            case Operation(_, (Name(name) | Field(Name("this"), name), *_)) if _assigns(inner):
                assigns.add(name)
            case Operation() if _assigns(inner):
                calls.add(STORE)
    text = print_statement(Evaluate(node))[0]
    return Opaque(construct, text, frozenset(mentions), frozenset(calls), (), frozenset(assigns))


def _assigns(node: Operation) -> bool:
    symbol = node.operator
    return symbol in _STEPS or (symbol.endswith("=") and symbol not in _COMPARISONS)


def _calls(node: Expression) -> bool:
    return any(isinstance(inner, (Call, New)) for inner in walk(node))
