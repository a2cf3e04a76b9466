"""Evaluate statements: choose branches, take jumps, and leave opaque what cannot be decided."""

from collections.abc import Hashable
from contextlib import suppress

from grammars.control import (
    Assumption,
    Block,
    Body,
    Branch,
    Compound,
    FailingCatch,
    Finally,
    ForEach,
    Function,
    Jump,
    Loop,
    Parameters,
)
from grammars.errors import plural
from grammars.evaluator.calls import Entered
from grammars.evaluator.frames import Deferred, Frame
from grammars.evaluator.jumps import Aborted, Jumped, LeftEarly, OverBudget, Undecided
from grammars.evaluator.loops import LoopEvaluator
from grammars.evaluator.parameters import pass_arguments
from grammars.evaluator.reach import fields_reached
from grammars.tree import (
    INFERRED,
    Assert,
    Assign,
    Declare,
    Evaluate,
    Expression,
    Omitted,
    Opaque,
    Statement,
    Try,
    has_call,
)

_MAY_RETURN = "it is not known whether the test returns before the call"


class Evaluator(LoopEvaluator):
    def test(self, statements: Body, frame: Frame) -> None:
        with suppress(Jumped):
            self._go_on_regardless(statements, frame)

    def body(self, statements: Body, frame: Frame) -> None:
        self.level += 1
        try:
            for statement in statements:
                self.statement(statement, frame)
        finally:
            self.level -= 1

    def statement(self, node: Statement, frame: Frame) -> None:
        self.steps += 1
        match node:
            case Declare(type, name, value):
                static = self.type_of(value, frame) if type == INFERRED and value else type
                evaluated = value and self.expression(value, frame)
                self.output.write(Declare(type, self.bind(name, static, frame), evaluated))
            case Assign(place, value):
                self.assign(place, value, frame)
            case Evaluate(value):
                if has_call(evaluated := self.expression(value, frame)):
                    self.output.write(Evaluate(evaluated))
            case Assert(name, operands):
                self.output.write(Assert(name, self.each(operands, frame)))
            case Try():
                self._attempt(node, frame)
            case Opaque():
                self._opaque(node, frame)

    def leave_opaque(self, statement: Opaque, frame: Frame) -> None:
        if statement.is_approximation:
            self.output.approximate(statement.construct)
            return
        opaque = self.summed_up(statement, frame)
        declares = tuple(self.bind(name, None, frame) for name in statement.declares)
        opaque = opaque._replace(declares=declares, form=None)
        if statement.form is not None and not (self.unrolls or self.output.is_guarded):
            opaque = opaque._replace(form=Deferred(statement.form, frame.block()))
        elif "this" in opaque.mentions:
            self.output.approximate(f"{statement.construct} may change the test's fields")
        self.output.write(opaque)
        if statement.jumps and self.unrolls:
            raise Undecided

    def _go_on_regardless(self, statements: Body, frame: Frame) -> bool:
        """Take a jump that cannot be decided for one that is not made. Say if there was any."""
        is_undecided = False
        for statement in statements:
            try:
                self.statement(statement, frame)
            except Undecided:
                is_undecided = True
                if not self.output.is_guarded:
                    self.output.approximate(_MAY_RETURN)
        return is_undecided

    def _attempt(self, node: Try, frame: Frame) -> None:
        """Any statement in it may be the last, so nothing in it is decided."""
        with self.output.guarded(node.fails):
            may_jump = self._go_on_regardless(node.body, frame.block(frame.reserved))
        if may_jump:
            raise Undecided

    # What is opaque to the other passes

    def _opaque(self, node: Opaque, frame: Frame) -> None:
        form, inner = node.form, frame
        if isinstance(form, Deferred):
            variables = {name: binding.variable for name, binding in form.frame.names.items()}
            inner = form.frame.block({n: v for n, v in variables.items() if v in node.declares})
            form = form.form
            for name in node.declares:
                self.bind(name, None, frame)
        match form:
            case Function():
                self._function(node, frame)
            case FailingCatch():
                if self.output.is_guarded:
                    self.leave_opaque(node, frame)
            case Assumption(condition) if self.unrolls or self.output.is_guarded:
                self._assume(condition, node, inner, frame)
            case _ if isinstance(form, Block) or (form is not None and self.decides):
                self._try_to_follow(form, node, inner, frame)
            case _:
                self.leave_opaque(node, frame)

    def _try_to_follow(self, form: Hashable, node: Opaque, inner: Frame, frame: Frame) -> None:
        """The names in `form` are those of `inner`, and the names in `node` those of `frame`."""
        try:
            self._follow(form, node, inner, frame)
        except LeftEarly:
            summary = self.summed_up(node, frame)
            self.mark_calls(Omitted.LATER_ROUNDS.value, summary, Omitted.LATER_ROUNDS)
            self.mark_assignments(Omitted.LATER_ROUNDS.value, summary)
        except Undecided as undecided:
            if isinstance(undecided, OverBudget):
                steps = plural(self.budget, "step")
                node = node._replace(construct=f"{node.construct} of over {steps}")
            self.leave_opaque(node, frame)

    def _follow(self, form: Hashable, node: Opaque, inner: Frame, frame: Frame) -> None:
        match form:
            case Compound(body):
                self.body(body, inner)
            case Block(body):
                self.body(body, inner.block())
                for name in node.declares:
                    self.declare(Declare(INFERRED, name, None), None, frame)
            case Branch(condition, then, otherwise):
                self.body(then if self.holds(condition, inner) else otherwise, inner.block())
            case Loop():
                self.loop(form, inner.block(), self.summed_up(node, frame))
            case ForEach():
                self.for_each(form, inner, self.summed_up(node, frame))
            case Jump():
                self.return_value(form, inner)
                raise Jumped(form)
            case Finally(body, cleanup):
                self._finally(body, cleanup, inner)
            case Entered(helper):
                self.helper_body(helper, inner)
            case Parameters():
                self.runs = pass_arguments(self, form, self.run, inner)

    def _finally(self, body: Body, cleanup: Body, frame: Frame) -> None:
        try:
            self.body(body, frame.block())
        except Jumped:
            self.body(cleanup, frame.block())
            raise
        self.body(cleanup, frame.block())

    def _assume(
        self, condition: Expression | None, node: Opaque, inner: Frame, frame: Frame
    ) -> None:
        holds = self.truth(condition, inner) if condition and self.decides else None
        if holds is False:
            raise Aborted
        if holds is None:
            self.leave_opaque(node._replace(form=None), frame)
            self.output.approximate("it is not known whether an assumption aborts the test")

    def _function(self, node: Opaque, frame: Frame) -> None:
        """It gives up on the objects that it reaches now. A field may hold another later."""
        reached = fields_reached([node], frame.this.suite) if frame.this else set()
        if any(not field.is_final for field in reached):
            self.output.approximate(f"{node.construct} may use the test's fields at any time")
        self.leave_opaque(node._replace(form=None), frame)
