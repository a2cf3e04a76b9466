"""Phase 1: the sequences, shortest first, that do what the target does on some cases."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from itertools import combinations, product
from typing import Any, NamedTuple

from grammars.models.model import Method, cell_types
from grammars.models.operations import Effect
from grammars.tree import (
    INT,
    OBJECT,
    VOID,
    Expression,
    Group,
    Literal,
    Name,
    Operation,
    Type,
    variables,
)
from runner.child.equivalents.machine import Case, Machine, State, shifted
from runner.child.marshalling import Fixed
from runner.protocol.sequences import CallSequence, Invocation

_BOOLEAN = Type("boolean")
_TAKE_A_LIST = ("java.lang.Iterable", "java.util.Collection", "java.util.List")


class Term(NamedTuple):
    """An expression, with its value in each case."""

    expression: Expression
    type: Type
    values: tuple[Any, ...]
    uses: frozenset[str] = frozenset()


class Prefix(NamedTuple):
    calls: tuple[Invocation, ...]
    states: tuple[State, ...]
    terms: tuple[Term, ...]
    owed: frozenset[str]
    """The results of calls that changed nothing. Unless they get used, those calls are padding."""


class Enumeration:
    """Arguments follow the generic types, so an element is never an index, nor a constant one."""

    def __init__(
        self, machine: Machine, target: Method, cases: Sequence[Case], tick: Callable[[], None]
    ) -> None:
        self.machine, self.target, self.cases, self.tick = machine, target, cases, tick
        others = (method for method in machine.methods if method is not target)
        # Of prefixes that behave alike the first is kept, so the plainest calls come first.
        self.methods = sorted(
            others, key=lambda m: (m.effect is not Effect.PURE, len(m.parameters))
        )
        self.goals = tuple(case.goal for case in cases)
        self.results = tuple(case.result for case in cases)
        terms: tuple[Term, ...] = tuple(
            [Term(Literal(n), INT, (n,) * len(cases)) for n in (0, 1, -1)]
            + [
                Term(b, _BOOLEAN, (b,) * len(cases))
                for b in (Literal(n, "boolean") for n in (0, 1))
            ]
        )
        for at, parameter in enumerate(target.parameters):
            values = tuple(case.arguments[at] for case in cases)
            terms += tuple(_with_neighbours(Term(Name(f"p{at}"), parameter.type, values)))
        self.root = Prefix((), tuple(case.state for case in cases), terms, frozenset())

    def of_length(self, length: int) -> Iterator[CallSequence]:
        """The minimal sequences of `length` calls that pass every case."""
        if length == 0:
            yield from self._ending(self.root)
            return
        level, seen = [self.root], {_behaviour(self.root)}
        for _ in range(length - 1):
            longer = [after for prefix in level for after in self._extensions(prefix, False)]
            level = []
            for prefix in longer:
                # One that has arrived needs no more calls. Of those that behave alike, one will do.
                if (behaviour := _behaviour(prefix)) not in seen and not any(self._ending(prefix)):
                    seen.add(behaviour)
                    level.append(prefix)
        for prefix in level:
            for whole in self._extensions(prefix, True):
                yield from filter(self._is_minimal, self._ending(whole))

    def _ending(self, prefix: Prefix) -> Iterator[CallSequence]:
        """The prefix as a whole sequence, if it has the target's state and result."""
        if prefix.states != self.goals:
            return
        if self.target.result == VOID:
            if not prefix.owed:
                yield CallSequence(prefix.calls, None)
            return
        last = {call.result for call in prefix.calls[-1:]}
        for term in sorted(prefix.terms, key=lambda term: not term.uses & last):
            is_fresh = _is_plain(term) or term.uses <= last  # A view may have changed since.
            is_right = term.values == self.results and self._suits(term, self.target.result)
            if is_right and is_fresh and prefix.owed <= term.uses:
                yield CallSequence(prefix.calls, term.expression)
                return

    def _extensions(self, prefix: Prefix, is_last: bool) -> Iterator[Prefix]:
        self.tick()
        options: dict[Type, list[Term]] = {}
        may_return = self.target.result != VOID
        for method in self._last_methods(prefix) if is_last else self.methods:
            for parameter in method.parameters:
                if parameter.type not in options:
                    options[parameter.type] = self._options(prefix, parameter.type)
            for terms in product(*[options[parameter.type] for parameter in method.parameters]):
                owed = prefix.owed.difference(*[term.uses for term in terms])
                if is_last and len(owed) > may_return:
                    continue
                if outcomes := self._run(prefix, method, terms, is_last):
                    yield from self._extended(prefix, method, terms, owed, outcomes, is_last)

    def _last_methods(self, prefix: Prefix) -> list[Method]:
        """Only a query can follow the right state, and only a shrinking call a larger one."""
        if prefix.states == self.goals:
            return [method for method in self.methods if method.effect is Effect.PURE]
        gaps = [
            state.size - goal.size for state, goal in zip(prefix.states, self.goals, strict=True)
        ]
        effects = {Effect.SHRINKS}
        if max(gaps) <= 0:
            effects |= {Effect.GROWS} if any(gaps) else {Effect.GROWS, Effect.CHANGES}
        return [method for method in self.methods if method.effect in effects]

    def _run(
        self, prefix: Prefix, method: Method, terms: tuple[Term, ...], is_last: bool
    ) -> list[tuple[Hashable, State]] | None:
        outcomes = []
        for at, state in enumerate(prefix.states):
            arguments = tuple([term.values[at] for term in terms])
            outcome = self.machine.step(state, method.signature, arguments)
            if outcome is None or (is_last and outcome[1] is not self.goals[at]):
                return None
            if is_last and method.effect is Effect.PURE and not _near(outcome[0], self.results[at]):
                return None
            outcomes.append(outcome)
        return outcomes

    def _extended(
        self,
        prefix: Prefix,
        method: Method,
        arguments: tuple[Term, ...],
        owed: frozenset[str],
        outcomes: list[tuple[Hashable, State]],
        is_last: bool,
    ) -> Iterator[Prefix]:
        name = f"r{len(prefix.calls)}"
        values, states = zip(*outcomes, strict=True)
        result = Term(Name(name), method.result, values, frozenset([name]))
        is_news = method.result != VOID and not any(
            (term.type, term.values) == (result.type, values) for term in prefix.terms
        )
        if states == prefix.states:
            if not (method.effect is Effect.PURE and is_news and (is_last or _is_plain(result))):
                return
            owed |= result.uses
        call = Invocation(name, method.signature, tuple(term.expression for term in arguments))
        is_kept = is_news or (is_last and method.result != VOID)
        terms = (*prefix.terms, *_with_neighbours(result)) if is_kept else prefix.terms
        yield Prefix((*prefix.calls, call), states, terms, owed)

    def _options(self, prefix: Prefix, wanted: Type) -> list[Term]:
        passable = [term for term in prefix.terms if _is_plain(term) or not term.uses]
        options = [term for term in passable if self._suits(term, wanted)]
        if wanted.name in _TAKE_A_LIST and not wanted.dimensions:
            type, cell = self.machine.model.stored(wanted), cell_types(wanted)[1]
            options.append(Term(Group(type, ()), wanted, (Fixed(()),) * len(self.cases)))
            for term in passable:
                if _is_plain(term) and self._suits(term, cell):
                    values = tuple(Fixed((value,)) for value in term.values)
                    options.append(Term(Group(type, (term.expression,)), wanted, values, term.uses))
        return list({term.values: term for term in reversed(options)}.values())[::-1]

    def _suits(self, term: Term, wanted: Type) -> bool:
        model = self.machine.model
        if term.type == wanted or (wanted == OBJECT and model.takes_anything(term.type)):
            return True
        if wanted.name in _TAKE_A_LIST and term.type.name == wanted.name:
            return cell_types(wanted)[1] in (OBJECT, cell_types(term.type)[1])
        return False

    def _is_minimal(self, sequence: CallSequence) -> bool:
        """Whether no part of the calls would do, with whatever it can return."""
        for size in range(len(sequence.calls)):
            for calls in combinations(sequence.calls, size):
                known = {f"p{at}" for at in range(len(self.target.parameters))}
                known |= {call.result for call in calls}
                if all(variables(term) <= known for call in calls for term in call.arguments):
                    for returns in self._returnable(calls):
                        part = CallSequence(calls, returns)
                        if all(self.machine.passes(part, case) for case in self.cases):
                            return False
        return True

    def _returnable(self, calls: Sequence[Invocation]) -> list[Expression | None]:
        if self.target.result == VOID:
            return [None]
        terms = list(self.root.terms)
        for call in calls:
            type = self.machine.model.by_signature[call.signature].result
            terms += _with_neighbours(Term(Name(call.result), type, ()))
        return [term.expression for term in terms if self._suits(term, self.target.result)]


def _with_neighbours(term: Term) -> Iterator[Term]:
    yield term
    for symbol, offset in (("-", -1), ("+", 1)) if term.type == INT else ():
        values = tuple(shifted(value, offset) for value in term.values)
        yield Term(Operation(symbol, (term.expression, Literal(1))), INT, values, term.uses)


def _is_plain(term: Term) -> bool:
    return all(isinstance(value, (int, Literal)) for value in term.values)


def _near(value: Hashable, wanted: Hashable) -> bool:
    if isinstance(value, int) and isinstance(wanted, int):
        return abs(value - wanted) <= 1
    return value == wanted


def _behaviour(prefix: Prefix) -> Hashable:
    return prefix.states, frozenset((term.type, term.values) for term in prefix.terms)
