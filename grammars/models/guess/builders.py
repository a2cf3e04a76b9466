"""Reuse the way in which a suite builds its objects, as in `new Cache.Builder<K, V>(3).build()`."""

from collections import Counter
from collections.abc import Callable, Container, Iterable, Iterator

from grammars.models.usage import Usage
from grammars.models.words import SIZES, words
from grammars.syntax.constants import fold
from grammars.tree import INT, Call, Expression, Literal, New, Type, walk

ROOM = 32
"""What a builder is given for a number that is a capacity."""

Capacities = Callable[[New], Container[int]]
"""Gives the positions of a constructor's arguments that its source shows to be capacities."""


def usual_builder(
    filled: Iterable[Usage], declared: Type, capacities: Capacities
) -> Expression | None:
    """The commonest chain of those whose objects were `filled`, adapted to the scenarios.

    An odd chain is there to test an odd setting, such as entries that expire at once.
    """
    chains = [creation.builder for creation in filled if creation.builder]
    sufficient = [set(_setters(chain)) for chain in chains]
    adapted = filter(None, (_adapted(chain, declared, capacities) for chain in chains))
    # A setter may be left out only if some object was filled without it, or any in its place.
    usable = Counter(c for c in adapted if any(own <= set(_setters(c)) for own in sufficient))
    return min(usable, key=lambda c: (-usable[c], len(list(walk(c))), repr(c)), default=None)


def sizes_in(link: Expression | Type | None) -> Iterator[int]:
    """The numbers in a chain that may be capacities."""
    while isinstance(link, Call | New):
        if isinstance(link, New) or _sets_size(link):
            constants = filter(None, map(fold, link.arguments))
            yield from (c.value for c in constants if isinstance(c.value, int))
        link = link.receiver if isinstance(link, Call) else None


def _setters(link: Expression | Type | None) -> Iterator[str]:
    while isinstance(link, Call):
        yield link.name
        link = link.receiver


def _adapted(
    link: Expression | Type | None, declared: Type, capacities: Capacities
) -> Expression | None:
    """With room, and without the setters that take an object."""
    if not isinstance(link, Call | New):
        return None
    constants = [constant for argument in link.arguments if (constant := fold(argument))]
    if len(constants) < len(link.arguments):
        if isinstance(link, New) or _sets_size(link):
            return None
        return _adapted(link.receiver, declared, capacities)
    for at, constant in enumerate(constants):
        is_capacity = at in capacities(link) if isinstance(link, New) else _sets_size(link)
        if is_capacity and constant.type == INT.name:
            constants[at] = Literal(ROOM)
    if isinstance(link, Call):
        earlier = _adapted(link.receiver, declared, capacities)
        return earlier and Call(earlier, link.name, tuple(constants))
    if len(link.type.arguments) != len(declared.arguments):
        return None
    return New(Type(link.type.name, declared.arguments), tuple(constants))


def _sets_size(setter: Call) -> bool:
    return not SIZES.isdisjoint(words(setter.name))
