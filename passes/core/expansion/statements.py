"""Expand statements: enter helpers, repeat loops and choose branches."""

from collections.abc import Hashable, Iterator, Sequence
from itertools import count

from grammars.control import Body, Branch, Compound, ForEach, Jump, Loop, Parameters, Submitted
from grammars.interpreter.trace import model_of
from grammars.models.files import shipped_model
from grammars.models.model import is_group
from grammars.models.values import Contents, Instance, Value, constant_of
from grammars.syntax.constants import static_type
from grammars.syntax.summary import ANY_CALL
from grammars.tree import (
    BOXES,
    FALSE,
    INFERRED,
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
    Opaque,
    Operation,
    Statement,
    Try,
    Type,
)
from passes.core.expansion.expressions import ExpressionExpansion, summary_of
from passes.core.expansion.frames import Callee, Deferred, Frame, best_overload
from passes.core.expansion.output import Output

REST_OF_LOOP = "the rest of a long loop"
_FEW_ROUNDS = 10
_UNORDERED = "a loop in an order that is not known"
_MOST_LEVELS = 80
"""Of helpers, loops and branches in each other."""
_MOST_TOUCHES = 50
"""Once objects have been given up on so often, further rounds of a loop tell nothing."""


class _Lost(Exception):
    """It cannot be computed how the statement that is being followed goes on."""


class _OverBudget(_Lost):
    pass


class _LeftEarly(Exception):
    """The loop that is being followed has had its rounds."""


class _Jumped(Exception):
    def __init__(self, jump: Jump) -> None:
        self.keyword, self.label = jump.keyword, jump.label


class Expansion(ExpressionExpansion):
    """`row` chooses the arguments of a parameterized test. `rows` is then how many there are.

    With `rounds`, a loop is left after so many.
    """

    def __init__(
        self, output: Output, unrolls: bool, budget: int, row: int = 0, rounds: int = 0
    ) -> None:
        super().__init__(output, unrolls)
        self.budget, self.row, self.rows = budget, row, 1
        self.rounds, self.is_over_budget = rounds, False
        self.steps = self.level = 0

    def test(self, statements: Body, frame: Frame) -> None:
        for statement in statements:
            try:
                self.statement(statement, frame)
            except _Lost:
                continue  # It may have returned early. The rest is taken as the usual way.
            except _Jumped:
                return

    def body(self, statements: Body, frame: Frame) -> None:
        self.level += 1
        try:
            for statement in statements:
                self.statement(statement, frame)
        finally:
            self.level -= 1

    def statement(self, node: Statement, frame: Frame) -> None:
        self.steps += 1
        write = self.output.write
        match node:
            case Declare(type, name, value):
                expanded = value and self.expression(value, frame)
                write(Declare(type, self._declare(name, frame), expanded))
            case Assign(place, value):
                write(Assign(self.place(place, frame), self.expression(value, frame)))
            case Evaluate(value):
                if not isinstance(expanded := self.expression(value, frame), (Name, Literal)):
                    write(Evaluate(expanded))
            case Assert(name, operands):
                write(Assert(name, self.each(operands, frame)))
            case Try(body, fails):
                with self.output.guarded(fails):
                    self.test(body, frame)
            case Opaque():
                self._opaque(node, frame)

    def _declare(self, name: str, frame: Frame) -> str:
        frame.names[name] = frame.reserved.get(name) or self.output.fresh_name(name)
        return frame.names[name]

    # What is opaque to the other passes

    def _opaque(self, node: Opaque, frame: Frame) -> None:
        form, inner = node.form, frame
        if isinstance(form, Deferred):
            names = dict(form.names)
            own = {name: variable for name, variable in names.items() if variable in node.declares}
            inner = Frame(names, form.this, form.owner, own)
            form = form.form
            frame.names.update(zip(node.declares, node.declares, strict=True))
        if isinstance(form, Submitted):
            self.body(form.body, inner.block())
            for name in node.declares:
                self.output.write(Declare(INFERRED, self._declare(name, frame), None))
        elif form is not None and self.decides:
            try:
                self._follow(form, node, inner)
            except _LeftEarly:
                self._mark_calls(REST_OF_LOOP, node, frame)
                self._mark_assignments(REST_OF_LOOP, node, frame)
            except _Lost as lost:
                if isinstance(lost, _OverBudget):
                    self.is_over_budget = True
                    node = node._replace(construct=f"{node.construct} of over {self.budget} steps")
                self.leave_opaque(node, frame)
        else:
            self.leave_opaque(node, frame)

    def leave_opaque(self, statement: Opaque, frame: Frame) -> None:
        opaque = frame.summed_up(statement)
        declares = tuple(self._declare(name, frame) for name in statement.declares)
        form = None
        if statement.form is not None and not (self.unrolls or self.output.is_guarded):
            form = Deferred(statement.form, tuple(frame.names.items()), frame.this, frame.owner)
        self.output.write(opaque._replace(declares=declares, form=form))
        if statement.jumps and self.unrolls:
            raise _Lost

    def _mark_calls(self, what: str, loop: Opaque, frame: Frame) -> None:
        """Tell the later passes that the calls written for `loop` are not just those of the test.

        That stops `slice`, but not `merge`. The expansion goes on with the calls as written.
        """
        summary = frame.summed_up(loop)
        self.output.statements.append(
            Opaque(what, f"/* {what} */", summary.mentions, summary.calls)
        )

    def _mark_assignments(self, what: str, loop: Opaque, frame: Frame) -> None:
        if assigns := frame.summed_up(loop).assigns:
            text = f"/* {what} sets {', '.join(sorted(assigns))} */"
            self.output.write(Opaque(what, text, frozenset(), frozenset(), assigns=assigns))

    def _follow(self, form: Hashable, node: Opaque, frame: Frame) -> None:
        match form:
            case Compound(body):
                self.body(body, frame)
            case Branch(condition, then, otherwise):
                self.body(then if self._holds(condition, frame) else otherwise, frame.block())
            case Loop():
                self._loop(form, frame.block())
            case ForEach():
                self._for_each(form, node, frame)
            case Jump():
                self._return_value(form, frame)
                raise _Jumped(form)
            case Parameters():
                self._parameters(form, frame)

    def _holds(self, condition: Expression, frame: Frame) -> bool:
        holds = self.truth(condition, frame)
        if holds is None:
            raise _Lost
        return holds

    # Loops

    def _loop(self, loop: Loop, frame: Frame) -> None:
        self.body(loop.start, frame)
        goes_on = not loop.tests_first or self._holds(loop.condition, frame)
        rounds = count()
        while goes_on and self._iterate(loop, next(rounds), frame.block()):
            self.body(loop.update, frame)
            goes_on = self._holds(loop.condition, frame)

    def _for_each(self, loop: ForEach, summary: Opaque, frame: Frame) -> None:
        source = self._named(self.expression(loop.source, frame))
        if self._contents(source).keys is not None and loop.variable.type == INFERRED:
            raise _Lost  # A map's `forEach` passes two arguments.
        if self._is_ordered(source):
            self._visit(loop, source, frame)
            return
        self._mark_calls(_UNORDERED, summary, frame)
        self._visit(loop, source, frame)
        self._mark_assignments(_UNORDERED, summary, frame)

    def _visit(self, loop: ForEach, source: Name, frame: Frame) -> None:
        for index in count():
            if index >= len(self._cells(source)):
                return
            inner = frame.block()
            self._bind(loop.variable, source, index, inner)
            if not self._iterate(loop, index, inner):
                return

    def _iterate(self, loop: Loop | ForEach, number: int, frame: Frame) -> bool:
        """Run a loop's body once, and say whether the loop goes on."""
        self.steps += 1
        has_steps_to_spare = self.steps < self.budget // 2
        if self.rounds and number >= (self.rounds if has_steps_to_spare else _FEW_ROUNDS):
            raise _LeftEarly
        if self.steps > self.budget:
            raise _OverBudget
        if len(self.output.run.touches) > _MOST_TOUCHES:
            raise _Lost
        try:
            self.body(loop.body, frame)
        except _Jumped as jump:
            if jump.keyword not in ("break", "continue") or jump.label not in ("", loop.label):
                raise
            return jump.keyword == "continue"
        return True

    def _named(self, expanded: Expression) -> Name:
        return expanded if isinstance(expanded, Name) else self.output.temporary(expanded)

    def _contents(self, source: Expression) -> Contents:
        value = self.output.run.value(source)
        if not isinstance(value, Instance) or value.contents is None:
            raise _Lost
        return value.contents

    def _cells(self, source: Expression) -> Sequence[Value]:
        """What iterating over `source` gives. A map that allows it gives its keys."""
        return self._contents(source).members

    def _is_ordered(self, source: Name) -> bool:
        """Only the shipped models know in what order a container gives its elements."""
        contents, model = self._contents(source), model_of(self.output.run.value(source))
        is_known = contents.shape.order != "unknown" and not (
            model and not shipped_model(model.name)
        )
        return is_known or len(contents.values) < 2

    def _bind(self, variable: Declare, source: Expression, index: int, frame: Frame) -> None:
        cell: Expression = Operation("[]", (source, Literal(index)))
        type, constant = variable.type, constant_of(self._cells(source)[index])
        if type == INFERRED and constant and constant.type in BOXES:
            type = static_type(cell, self.output.run.types) or Type(BOXES[constant.type])
        self.output.write(Declare(type, self._declare(variable.name, frame), constant or cell))

    def _parameters(self, form: Parameters, frame: Frame) -> None:
        source = self._named(self.expression(form.source, frame))
        self.rows = len(self._cells(source))
        if self.row >= self.rows:
            raise _Lost
        if not _is_row(self._cells(source)[self.row], form.variables):
            self._bind(form.variables[0], source, self.row, frame)
            return
        row = Operation("[]", (source, Literal(self.row)))
        if len(self._cells(row)) < len(form.variables):
            raise _Lost
        for index, variable in enumerate(form.variables):
            self._bind(variable, row, index, frame)

    # Helpers

    def call_helper(self, call: Call, callees: list[Callee], frame: Frame) -> Expression:
        types = [self._type_of(argument, frame) for argument in call.arguments]
        callee = best_overload(callees, types)
        opaque = summary_of(call, f"a call of {call.name}()")
        if callee is None:
            return self.postpone(call, INFERRED, opaque, frame)
        helper = callee.helper
        is_recursive = helper in frame.callers
        if self.level > _MOST_LEVELS or self.steps > self.budget:
            opaque = opaque._replace(construct=f"{opaque.construct} past the budget")
            if is_recursive:
                calls = opaque.calls | {ANY_CALL}
                opaque = opaque._replace(construct="a recursion without end", calls=calls)
        elif self.decides or not (is_recursive or _returns_early(helper.body)):
            return self._enter(callee, self.each(call.arguments, frame), opaque, frame)
        return self.postpone(call, helper.result, opaque._replace(is_control=True), frame)

    def _type_of(self, argument: Expression, frame: Frame) -> Type | None:
        names = {name: frame.variable(name) or "" for name in summary_of(argument, "").mentions}
        known = self.output.types
        return static_type(argument, {n: known[v] for n, v in names.items() if v in known})

    def _enter(
        self, callee: Callee, arguments: tuple[Expression, ...], opaque: Opaque, frame: Frame
    ) -> Expression:
        helper, this, owner = callee
        inner = Frame({}, this, owner, callers=(*frame.callers, helper))
        if helper.is_variadic:
            arguments = self._gathered(arguments, helper.parameters)
        for parameter, argument in zip(helper.parameters, arguments, strict=True):
            self.output.write(
                Declare(parameter.type, self._declare(parameter.name, inner), argument)
            )
        if helper.result != VOID:
            inner.result = self.output.temporary(None, helper.result, "result").id
        *earlier, last = helper.body or (None,)
        try:
            match last:
                case Opaque(form=Jump("return") as jump):
                    self.body(tuple(filter(None, earlier)), inner)
                    self._return_value(jump, inner)
                case _:
                    self.body(helper.body, inner)
        except _Jumped as jumped:
            if jumped.keyword == "throw":
                raise
        except _Lost:
            rest = helper.summary._replace(construct=opaque.construct, text=opaque.text)
            self.leave_opaque(rest._replace(jumps=frozenset(), is_control=True), inner)
        if not inner.result:
            return FALSE
        return self.output.constants.get(inner.result) or Name(inner.result)

    def _gathered(
        self, arguments: tuple[Expression, ...], parameters: tuple[Declare, ...]
    ) -> tuple[Expression, ...]:
        """The arguments of a variadic helper, with the last ones in an array."""
        fixed, wanted = len(parameters) - 1, parameters[-1].type
        rest = arguments[fixed:]
        given = static_type(rest[0], self.output.run.types) if len(rest) == 1 else None
        if given and given.dimensions == wanted.dimensions:
            return arguments
        return (*arguments[:fixed], Group(wanted, rest))

    def _return_value(self, jump: Jump, frame: Frame) -> None:
        if jump.value is not None:
            value = self.expression(jump.value, frame)
            self.output.write(
                Assign(Name(frame.result), value) if frame.result else Evaluate(value)
            )


def _returns_early(body: Body) -> bool:
    def jumping(statements: Body) -> Iterator[Opaque]:
        for statement in statements:
            if isinstance(statement, Try):
                yield from jumping(statement.body)
            elif isinstance(statement, Opaque) and statement.jumps:
                yield statement

    return any(s is not body[-1] or not isinstance(s.form, Jump) for s in jumping(body))


def _is_row(cell: Value, variables: tuple[Declare, ...]) -> bool:
    """Whether one value of a parameterized test's source has all arguments, or is the only one."""
    if len(variables) > 1:
        return True
    if not isinstance(cell, Instance) or cell.type or cell.contents is None:
        return False
    values = cell.contents.values
    return len(values) == 1 and (isinstance(values[0], Instance) or not is_group(variables[0].type))
