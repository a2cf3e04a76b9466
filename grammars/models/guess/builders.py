"""Reuse the way in which a suite builds its objects, as in `new Cache.Builder<K, V>(3).build()`."""

from collections.abc import Iterable

from grammars.models.usage import Outcome, Usage
from grammars.models.words import words
from grammars.syntax.constants import fold
from grammars.tree import INT, Call, Expression, Literal, New, Type, walk

ROOM = 32
"""What a builder is given for a number that may be a capacity."""

_SIZES = frozenset(("capacity", "size", "max", "maximum", "limit"))


def plainest_builder(usages: Iterable[Usage], declared: Type) -> Expression | None:
    """The shortest chain that has only constants, with room and with the scenarios' types."""
    chains = (u.builder for u in usages if u.builder and u.outcome is Outcome.RETURNED)
    usable = filter(None, (_adapted(chain, declared) for chain in chains))
    return min(usable, key=lambda chain: (len(list(walk(chain))), repr(chain)), default=None)


def _adapted(link: Expression | Type | None, declared: Type) -> Expression | None:
    if not isinstance(link, Call | New):
        return None
    constants = [constant for argument in link.arguments if (constant := fold(argument))]
    if len(constants) < len(link.arguments):
        return None
    if isinstance(link, New) or not _SIZES.isdisjoint(words(link.name)):
        constants = [Literal(ROOM) if c.type == INT.name else c for c in constants]
    if isinstance(link, Call):
        earlier = _adapted(link.receiver, declared)
        return earlier and Call(earlier, link.name, tuple(constants))
    if len(link.type.arguments) != len(declared.arguments):
        return None
    return New(Type(link.type.name, declared.arguments), tuple(constants))
