"""Choose among overloads as the compiler does (JLS 15.12.2), and cast to make it choose one."""

from collections.abc import Callable, Iterable, Sequence
from itertools import chain, repeat
from typing import NamedTuple

from grammars.static_types.conversions import (
    FUNCTION,
    NO_ANCESTRY,
    NULL_TYPE,
    SOME_CLASS,
    Ancestry,
    boxed,
    is_assignable,
    is_subtype,
)
from grammars.tree import OBJECT, Type


class Signature(NamedTuple):
    parameters: tuple[Type, ...]
    is_variadic: bool = False

    def spread(self, count: int) -> tuple[Type, ...]:
        """The parameters of a variadic method, with the last repeated for `count` arguments."""
        *fixed, last = self.parameters
        return (*fixed, *[last.component] * (count - len(fixed)))


class Choice(NamedTuple):
    position: int
    """Which of the overloads it is."""
    gathers: bool
    """Whether the last arguments go into an array."""


class _Option(NamedTuple):
    choice: Choice
    parameters: tuple[Type, ...]
    applies: bool | None


def applicable(
    overloads: Sequence[Signature], given: Sequence[Type | None], ancestry: Ancestry = NO_ANCESTRY
) -> list[Choice]:
    """The overloads that a call which compiles may select. There is one if that is sure."""
    possible: list[Choice] = []
    for options in _phases(overloads, given, ancestry):
        sure = [option for option in options if option.applies]
        possible += [
            option.choice
            for option in options
            if option.applies is not False
            and not any(_beats(s, option, given, ancestry) for s in sure)
        ]
        if sure:
            break
    return list(dict.fromkeys(possible))


def applicable_by_erasure(
    erasures: Sequence[Signature], given: Sequence[Type | None], ancestry: Ancestry
) -> list[Choice]:
    """`applicable`, where `Object` may also stand for a test's type variable or for a lambda."""
    open_types = [SOME_CLASS if type == OBJECT else type for type in given]
    return applicable(erasures, given, ancestry) or applicable(erasures, open_types, ancestry)


def casts_to_select(
    meant: Signature,
    rivals: Sequence[Signature],
    wanted: Sequence[Type],
    given: Sequence[Type | None],
    ancestry: Ancestry,
) -> list[Type | None]:
    """For each argument, the type to cast it to, if any, so that a call is sure to select `meant`.

    The signatures are erased. `wanted` has the parameters in full, as a cast would name them. Each
    argument gets the least that will do: no cast, its own box, what is wanted, or the erasure.
    """
    rivals = [r for r in rivals if len(r.parameters) == len(given) and r != meant]
    types: list[Type | None] = list(meant.parameters)
    for at, own in enumerate(given):
        is_boxed = own is not None and own.is_primitive and not wanted[at].is_primitive
        options = [own, boxed(own) if own and is_boxed else own, wanted[at]]
        trials = ([*types[:at], option, *types[at + 1 :]] for option in options)
        types = next((one for one in trials if _selects(meant, rivals, one, ancestry)), types)
    return [None if type == own else type for type, own in zip(types, given, strict=True)]


def _selects(
    meant: Signature, rivals: Sequence[Signature], given: Sequence[Type | None], ancestry: Ancestry
) -> bool:
    """Whether `meant` takes the arguments, and wins against each rival that may."""
    if _all(map(is_assignable, given, meant.parameters, repeat(ancestry))) is False:
        return False
    if meant.is_variadic and given[-1] == NULL_TYPE:
        return False  # It might also be meant as the one element.
    needs_boxing = any(
        own is None or own.is_primitive != parameter.is_primitive
        for own, parameter in zip(given, meant.parameters, strict=True)
    )
    for rival in rivals:
        strictly, loosely = (
            _all(map(fits, given, rival.parameters, repeat(ancestry))) is not False
            for fits in (is_subtype, is_assignable)
        )
        if needs_boxing and strictly:
            return False
        # For null and for a lambda, type arguments may decide, which an erasure lacks.
        is_more_specific = all(
            own == its
            or (_is_exactly(type, own) and own.is_primitive == its.is_primitive)
            or (type not in (NULL_TYPE, FUNCTION) and is_subtype(own, its, ancestry))
            for own, its, type in zip(meant.parameters, rival.parameters, given, strict=True)
        )
        if (loosely if needs_boxing else strictly) and not is_more_specific:
            return False
    return True


def _phases(
    overloads: Sequence[Signature], given: Sequence[Type | None], ancestry: Ancestry
) -> list[list[_Option]]:
    """Without boxing; with it; and with variable arguments."""
    count = len(given)
    fixed = [
        (Choice(at, False), overload.parameters)
        for at, overload in enumerate(overloads)
        if len(overload.parameters) == count
    ]
    variadic = [
        (Choice(at, True), overload.spread(max(count, len(overload.parameters))))
        for at, overload in enumerate(overloads)
        if overload.is_variadic and count >= len(overload.parameters) - 1
    ]

    def phase(
        candidates: list[tuple[Choice, tuple[Type, ...]]],
        fits: Callable[[Type | None, Type, Ancestry], bool | None],
    ) -> list[_Option]:
        return [
            _Option(c, wanted, _all(map(fits, given, wanted, repeat(ancestry))))
            for c, wanted in candidates
        ]

    return [phase(fixed, is_subtype), phase(fixed, is_assignable), phase(variadic, is_assignable)]


def _beats(one: _Option, other: _Option, given: Sequence[Type | None], ancestry: Ancestry) -> bool:
    """Whether `other` cannot be the most specific, given that `one` applies."""
    if one.parameters == other.parameters:
        return False
    places = list(zip(one.parameters, other.parameters, chain(given, repeat(None)), strict=False))
    return any(is_subtype(its, own, ancestry) is False for own, its, _ in places) or all(
        _is_exactly(argument, own) or is_subtype(own, its, ancestry)
        for own, its, argument in places
    )


def _is_exactly(argument: Type | None, parameter: Type) -> bool:
    if argument is None or argument == SOME_CLASS:
        return False
    return (argument.name, argument.dimensions) == (parameter.name, parameter.dimensions)


def _all(answers: Iterable[bool | None]) -> bool | None:
    given = set(answers)
    return False if False in given else None if None in given else True
