"""Repeat loops."""

from collections.abc import Iterator, Sequence

from grammars.control import END_OF_LATE_ROUNDS, LATE_ROUNDS, ForEach, Loop, unwritten
from grammars.evaluator.calls import CallEvaluator
from grammars.evaluator.expressions import writable
from grammars.evaluator.frames import Frame
from grammars.evaluator.jumps import Jumped, LeftEarly, MustLeaveEarly, OverBudget, Undecided
from grammars.interpreter.trace import model_of
from grammars.models.files import shipped_model
from grammars.models.values import Contents, Instance, Value, constant_of
from grammars.static_types.conversions import SOME_CLASS, boxed
from grammars.static_types.expressions import static_type
from grammars.static_types.library import element_type
from grammars.tree import (
    INFERRED,
    Call,
    Declare,
    Expression,
    Literal,
    Name,
    Omitted,
    Opaque,
    Operation,
    Type,
    has_call,
    is_assignment,
    walk,
)

_UNORDERED = "a loop in an order that is not known"
_FEW_ROUNDS = 10
_ROUNDS_TO_FORESEE = 3
_BOUNDS = ("<", "<=", ">", ">=", "!=")
_MOST_TOUCHES = 50
"""Once objects have been given up on so often, further rounds of a loop tell nothing."""


class LoopEvaluator(CallEvaluator):
    def holds(self, condition: Expression, frame: Frame) -> bool:
        holds = self.truth(condition, frame)
        if holds is None:
            raise Undecided
        return holds

    def loop(self, loop: Loop, frame: Frame, summary: Opaque) -> None:
        """`summary` is over the output's variables."""
        self.body(loop.start, frame)
        goes_on = not loop.tests_first or self.truth(loop.condition, frame)
        if goes_on is None:
            if not _bounded(loop):
                raise Undecided
            self._first_round(loop, frame.block(), summary)
            return
        if goes_on:
            self._repeat(loop, self._rounds_of(loop, frame))

    def _rounds_of(self, loop: Loop, frame: Frame) -> Iterator[Frame]:
        first_step, gaps, goes_on = self.steps, list[int | None](), True
        while goes_on:
            yield frame.block()
            self.body(loop.update, frame)
            goes_on = self.holds(loop.condition, frame)
            if self.rounds and not self.leaves_early and len(gaps) < _ROUNDS_TO_FORESEE:
                gaps.append(self._gap(loop, frame))
                steps_a_round = (self.steps - first_step) // len(gaps)
                if self.steps + _rounds_left(gaps) * steps_a_round > self.budget:
                    raise MustLeaveEarly

    def for_each(self, loop: ForEach, frame: Frame, summary: Opaque) -> None:
        source = self.expression(loop.source, frame)
        # The loop keeps its array or collection, though the variable is assigned another.
        if not isinstance(source, Name) or source.id in summary.assigns:
            source = self.output.temporary(source)
        type, value = loop.variable.type, self.output.run.value(source)
        if type != INFERRED and isinstance(value, Instance) and value.contents is None:
            first = self._with_element(loop, type, Operation("[]", (source, Literal(0))), frame)
            self._first_round(loop, first, summary)
            return
        contents = self._contents(source)
        if contents.keys is not None and type == INFERRED:
            raise Undecided  # A map's `forEach` passes two arguments.
        element = self._element_type(loop.source, contents, frame) if type == INFERRED else type
        if self._is_ordered(source):
            self._repeat(loop, self._elements_of(loop, source, element, frame))
            return
        self.mark_calls(_UNORDERED, summary)
        if summary.jumps:
            self.output.approximate(f"{_UNORDERED} decides what runs next")
        self._repeat(loop, self._elements_of(loop, source, element, frame))
        self.mark_assignments(_UNORDERED, summary)

    def mark_calls(self, what: str, loop: Opaque, omitted: Omitted | None = None) -> None:
        """Tell the later passes that the calls written for `loop` are not just those of the test.

        That stops `slice`, but not `merge`. The evaluation goes on with the calls as written.
        """
        mark = unwritten(what)._replace(
            mentions=loop.mentions, calls=loop.calls, stands_for=omitted
        )
        self.output.statements.append(mark)

    def mark_assignments(self, what: str, loop: Opaque) -> None:
        if assigns := loop.assigns:
            text = f"/* {what} sets {', '.join(sorted(assigns))} */"
            self.output.write(Opaque(what, text, assigns=assigns))

    def _first_round(self, loop: Loop | ForEach, frame: Frame, summary: Opaque) -> None:
        """Where loops may be left early, one round stands for a number that is not known."""
        if not self.rounds or summary.jumps:
            raise Undecided
        others = summary._replace(
            construct=Omitted.UNCOUNTED_ROUNDS.value,
            text=f"/* {Omitted.UNCOUNTED_ROUNDS.value} */",
            stands_for=Omitted.UNCOUNTED_ROUNDS,
            is_control=False,
            declares=(),
            form=None,
        )
        # The round may not run at all, so it shows nothing of the state before it.
        self.output.write(others._replace(assigns=frozenset()))
        self._iterate(loop, 0, frame)
        self.output.write(others)

    def _elements_of(
        self, loop: ForEach, source: Name, element: Type | None, frame: Frame
    ) -> Iterator[Frame]:
        size = len(self._contents(source).members)
        for index in range(size):
            constant = element and constant_of(self._contents(source).members[index])
            cell = constant or Operation("[]", (source, Literal(index)))
            yield self._with_element(loop, element, cell, frame)
            if len(self._contents(source).members) != size:
                raise Undecided  # It is up to the class whether its iterator then throws.

    def _with_element(
        self, loop: ForEach, type: Type | None, cell: Expression, frame: Frame
    ) -> Frame:
        inner = frame.block()
        self.output.write(Declare(writable(type), self.bind(loop.variable.name, type, inner), cell))
        return inner

    def _repeat(self, loop: Loop | ForEach, rounds: Iterator[Frame]) -> None:
        """Run the body in the frame of each round, and mark the rounds after the first few."""
        statements, is_late = self.output.statements, False
        try:
            for number, frame in enumerate(rounds):
                if self.rounds and number == _FEW_ROUNDS:
                    is_late = True
                    statements.append(LATE_ROUNDS)
                if not self._iterate(loop, number, frame):
                    break
        finally:
            if is_late:
                statements.append(END_OF_LATE_ROUNDS)

    def _gap(self, loop: Loop, frame: Frame) -> int | None:
        """How far the counter of a loop is from its bound, if nothing else ends the loop."""
        operands = _bounded(loop)
        if not operands or any(isinstance(s, Opaque) and s.jumps for s in loop.body):
            return None
        left, right = map(self.output.run.value, self.each(operands, frame))
        return abs(right - left) if isinstance(left, int) and isinstance(right, int) else None

    def _iterate(self, loop: Loop | ForEach, number: int, frame: Frame) -> bool:
        """Run a loop's body once, and say whether the loop goes on."""
        self.steps += 1
        has_steps_to_spare = self.steps < self.budget // 2
        if self.leaves_early and number >= (self.rounds if has_steps_to_spare else _FEW_ROUNDS):
            raise LeftEarly
        if self.steps > self.budget:
            raise MustLeaveEarly if self.rounds and not self.leaves_early else OverBudget
        if len(self.output.run.touches) > _MOST_TOUCHES:
            raise Undecided
        try:
            self.body(loop.body, frame)
        except Jumped as jump:
            if jump.keyword not in ("break", "continue") or jump.label not in ("", loop.label):
                raise
            return jump.keyword == "continue"
        return True

    def _contents(self, source: Name) -> Contents:
        """Its `members` are what iterating gives. A map that allows it gives its keys."""
        value = self.output.run.value(source)
        if not isinstance(value, Instance) or value.contents is None:
            raise Undecided
        return value.contents

    def _is_ordered(self, source: Name) -> bool:
        """Only the shipped models know in what order a container gives its elements."""
        contents, model = self._contents(source), model_of(self.output.run.value(source))
        is_known = contents.shape.order != "unknown" and not (
            model and not shipped_model(model.name)
        )
        return is_known or len(contents.values) < 2

    def _element_type(self, source: Expression, contents: Contents, frame: Frame) -> Type | None:
        """That of a loop's `var`, or of the parameter of a lambda that `forEach` is given."""
        declared = self.type_of(source, frame)
        if declared is None or (element := element_type(declared)):
            return declared and element
        if not declared.name.startswith("java."):
            return None  # Its `forEach` may pass primitives.
        return _inferred(contents.values) if isinstance(source, Call) else SOME_CLASS


def _bounded(loop: Loop) -> tuple[Expression, ...]:
    """The counter and the bound, if the condition only compares those."""
    condition = loop.condition
    if not isinstance(condition, Operation) or condition.operator not in _BOUNDS:
        return ()
    assigns = any(isinstance(node, Operation) and is_assignment(node) for node in walk(condition))
    return () if assigns or has_call(condition) else condition.operands


def _rounds_left(gaps: Sequence[int | None]) -> int:
    """If the last gaps have shrunk evenly, the rounds until they are closed; else 0."""
    match gaps:
        case [int(first), int(second), int(third)] if first - second == second - third > 0:
            return third // (second - third)
    return 0


def _inferred(cells: Sequence[Value]) -> Type:
    """The type argument of a call such as `List.of(1, 2)`."""
    constants = map(constant_of, cells)
    types = {constant and static_type(constant, {}) for constant in constants}
    only = types.pop() if len(types) == 1 else None
    return boxed(only) if only and only.name != "null" else SOME_CLASS
