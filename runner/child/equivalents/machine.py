"""The class as a state machine whose transitions are found by running it, each only once."""

from collections.abc import Hashable, Mapping
from typing import Any, NamedTuple

from grammars.models.model import Model
from grammars.models.operations import STORED_ROLES, Effect
from grammars.models.values import Contents
from grammars.tree import INT, STRING, VOID, Expression, Group, Literal, Name, Operation
from runner.child.harness import Harness
from runner.child.marshalling import Fixed, render, to_java
from runner.child.measures import drain
from runner.child.subject import MethodCall, Recipe, Threw, guarded
from runner.protocol.sequences import CallSequence

CHANGES_ARGUMENT = "it writes to its argument"
_NEVER_STORED = 987_654


class State:
    """All the objects that the public interface cannot tell apart."""

    __slots__ = ("recipe", "size", "specimen", "transitions")

    def __init__(self, recipe: Recipe, size: int | None) -> None:
        self.recipe, self.size = recipe, size or 0
        self.specimen: Any = None
        """An object that only pure methods are called on."""
        self.transitions: dict[tuple[str, tuple[Any, ...]], tuple[Hashable, State] | None] = {}


class Case(NamedTuple):
    """A state and arguments on which the target returns normally, and what it does then."""

    state: State
    arguments: tuple[Any, ...]
    result: Hashable
    goal: State


class Machine:
    def __init__(self, harness: Harness, model: Model) -> None:
        self.harness, self.subject, self.model = harness, harness.subject, model
        self.methods = [
            method
            for method in model.methods
            if method.signature in self.subject.methods
            and method.effect is not Effect.UNKNOWN
            and not self.subject.methods[method.signature].is_of_object
        ]
        self._states: dict[Hashable, State] = {}
        members = {method: self.subject.methods[method.signature] for method in self.methods}
        asking = [method for method in self.methods if method.result != VOID]
        plain = [m for m in asking if m.result.is_primitive or self.subject.is_element(m.result)]
        self._pure = {m.signature for m in self.methods if m.effect is Effect.PURE}
        self._lookups = [
            members[m] for m in plain if m.signature in self._pure and len(m.parameters) == 1
        ]
        self._takers = [
            members[m] for m in plain if m.effect is Effect.SHRINKS and not m.parameters
        ]
        texts = [m for m in asking if m.result == STRING]
        observers = [
            members[m] for m in plain + texts if m.signature in self._pure and not m.parameters
        ]
        self._observers = self._telling(list(map(MethodCall, observers)))

    def state(self, recipe: Recipe, receiver: Any = None) -> State:
        """The state that `recipe` leads to. `receiver`, if given, is in it, and is used up."""
        receiver = self.subject.build(recipe) if receiver is None else receiver
        seen: list[Hashable] = [self._answer(receiver, move) for move in self._observers]
        if (contents := self.harness.contents(receiver)) is not None:
            seen.append(contents)
        else:
            seen.append(self._ask_about_values(recipe, receiver))
            seen += [
                tuple(map(render, drain(self.harness.subject, taker, receiver)))
                for taker in self._takers[:1]
            ]
        key = recipe[0], *seen  # A limit that the creator was given may show only much later.
        if key not in self._states:
            size = self.harness.count(recipe) if contents is None else len(contents)
            self._states[key] = State(recipe, size)
        return self._states[key]

    def step(
        self, state: State, signature: str, arguments: tuple[Any, ...]
    ) -> tuple[Hashable, State] | None:
        """The result of a call and the state after it; `None` if it throws."""
        key = signature, arguments
        if key not in state.transitions:
            try:
                state.transitions[key] = self._run(
                    state, MethodCall(self.subject.methods[signature], arguments)
                )
            except Threw:
                state.transitions[key] = None
        return state.transitions[key]

    def _run(self, state: State, move: MethodCall) -> tuple[Hashable, State]:
        is_pure = move.member.signature in self._pure
        if not is_pure and self._is_extravagant(state, move):
            raise Threw
        if is_pure and state.specimen is None:
            state.specimen = self.subject.build(state.recipe)
        receiver = state.specimen if is_pure else self.subject.build(state.recipe)
        result = self.subject.ask(receiver, move)
        if Contents in map(type, move.arguments) and self._writes_to_argument(state, move):
            result = CHANGES_ARGUMENT
        return result, state if is_pure else self.state((*state.recipe, move), receiver)

    def _is_extravagant(self, state: State, move: MethodCall) -> bool:
        """`setSize(hashCode())` would only exhaust the memory."""
        pairs = zip(
            self.model.by_signature[move.member.signature].parameters, move.arguments, strict=True
        )
        counts = (n for p, n in pairs if isinstance(n, int) and p.role not in STORED_ROLES)
        return any(n > 2 * state.size + 30 for n in counts) and INT not in self.harness.stored_types

    def _writes_to_argument(self, state: State, move: MethodCall) -> bool:
        member = move.member
        objects = list(map(to_java, move.arguments, member.classes))
        before = list(map(render, objects))
        guarded(
            member.signature, member.executable.invoke, self.subject.build(state.recipe), objects
        )
        return list(map(render, objects)) != before

    def case(self, recipe: Recipe) -> Case | None:
        """The case for a recipe that ends in the target call; `None` if anything in it throws."""
        *building, (target, arguments) = recipe
        try:
            state = self.state(tuple(building))
        except Threw:
            return None
        outcome = self.step(state, target.signature, arguments)
        return outcome and Case(state, arguments, *outcome)

    def passes(self, sequence: CallSequence, case: Case) -> bool:
        """Whether `sequence` gives the target's result and final state."""
        state, values = case.state, {f"p{at}": value for at, value in enumerate(case.arguments)}
        try:
            for name, signature, terms in sequence.calls:
                arguments = tuple([evaluate(term, values) for term in terms])
                if (outcome := self.step(state, signature, arguments)) is None:
                    return False
                values[name], state = outcome
                if values[name] is CHANGES_ARGUMENT:
                    return False
            return state is case.goal and (
                sequence.returns is None or evaluate(sequence.returns, values) == case.result
            )
        except TypeError:  # A result that is no plain value here, though it was on the scenarios.
            return False

    def _telling(self, observers: list[MethodCall]) -> list[MethodCall]:
        """The observers worth asking: not those on which twins disagree, as on an identity hash."""
        recipe = self.harness.filled([47, 23])
        first, second = self.subject.build(recipe), self.subject.build(recipe)
        return [
            move for move in observers if self._answer(first, move) == self._answer(second, move)
        ]

    def _ask_about_values(self, recipe: Recipe, receiver: Any) -> Hashable:
        """For a class that cannot list its elements: what it says of each that it was given."""
        given = {a for move in recipe[1:] for a in move.arguments if isinstance(a, (int, Literal))}
        answers = set()
        for member in self._lookups:
            stranger = self.subject.value(member.types[0], _NEVER_STORED)
            if stranger is None:
                continue
            usual = self._answer(receiver, MethodCall(member, (stranger,)))
            for value in given | (set(range(2 * len(recipe))) if member.types == (INT,) else set()):
                if (answer := self._answer(receiver, MethodCall(member, (value,)))) != usual:
                    answers.add((member.signature, value, answer))
        return frozenset(answers)

    def _answer(self, receiver: Any, move: MethodCall) -> Hashable:
        try:
            return self.subject.ask(receiver, move)
        except Threw:
            return None


def evaluate(term: Expression, values: Mapping[str, Any]) -> Any:
    match term:
        case Name(id):
            return values[id]
        case Literal(value, "int"):
            return value
        case Operation(symbol, (operand, _)):
            return shifted(evaluate(operand, values), 1 if symbol == "+" else -1)
        case Group(_, cells):
            return Fixed(tuple([evaluate(cell, values) for cell in cells]))
    return term


def shifted(number: int, offset: int) -> int:
    """`number + offset` as an `int` has it."""
    return (number + offset + 2**31) % 2**32 - 2**31
