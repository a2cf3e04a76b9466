"""What a call does to its container, as far as its name and arguments suggest."""

from enum import Enum, auto
from typing import NamedTuple

from grammars.models.usage import Usage
from grammars.models.words import ADDS, CLEARS, READS, REMOVES, TAKES, is_query, words

_PLAIN = frozenset(
    "element elem item value entry at to top last back first front head".split()  # noqa: SIM905
)
_QUALIFIERS = frozenset(
    """absent all and both copies distinct double duplicate each if listener many missing multiple
    n new observer once or pair range repeated several thrice times triple twice two unique unless
    until when while""".split()  # noqa: SIM905
)
_TOTAL = frozenset(
    """clone contains empty entry equals for has hash index is iterator key keys spliterator stream
    to values""".split()  # noqa: SIM905
)
"""The first words of methods that have an answer for any object and any argument."""
_COUNTS = ("size", "length", "count", "cardinality")
_COUNTED = frozenset(
    ("get", "current", "num", "number", "of", "element", "elements", "item", "items")
)


Entry = dict[str, str | list[str]]
"""What a model file says of one method."""

UNKNOWN: Entry = {"effect": "unknown"}


class Action(Enum):
    ADD = auto()
    """Stores its one argument."""
    ADD_PAIR = auto()
    """Stores its second argument at an index, or under a key. In a table, its third."""
    ADD_ALL = auto()
    TAKE = auto()
    """Removes one element, without an argument."""
    REMOVE = auto()
    """Removes one element, by value or by index."""
    SHRINK = auto()
    CLEAR = auto()
    REPLACE = auto()
    COUNT = auto()
    ASK = auto()
    UNKNOWN = auto()


ADDING = (Action.ADD, Action.ADD_PAIR)
LOOKING = (Action.COUNT, Action.ASK)


class Form(NamedTuple):
    """The calls that are taken to do the same: one name, with collections in the same places."""

    owner: str | None
    name: str
    groups: tuple[bool, ...]


def form_of(usage: Usage) -> Form:
    return Form(usage.owner, usage.name, usage.groups)


def named_action(form: Form, is_variadic: bool = False) -> Action:
    verb, *rest = words(form.name)
    arity = len(form.groups)
    if form.owner is not None:
        return Action.UNKNOWN
    if not arity and _is_count(words(form.name)):
        return Action.COUNT
    if form.name == "get" and not arity:  # On a buffer, it takes the element out.
        return Action.UNKNOWN
    if is_query(form.name):
        return Action.ASK
    takes_many = rest == ["all"] or (is_variadic and not rest)
    if verb in ADDS and takes_many and form.groups == (True,):
        return Action.ADD_ALL
    is_plain = not is_qualified(form) and len(set(rest) - _PLAIN) <= 1 and not any(form.groups)
    if verb in ADDS and is_plain and arity in (1, 2):
        return Action.ADD if arity == 1 else Action.ADD_PAIR
    if verb in CLEARS and not arity and rest in ([], ["all"]):
        return Action.CLEAR
    if verb == "set" and is_plain and arity == 2:
        return Action.REPLACE
    if verb in TAKES | REMOVES:
        if is_plain and verb != "retain" and arity < 2:
            return Action.REMOVE if arity else Action.TAKE
        return Action.SHRINK
    return Action.UNKNOWN


def is_qualified(form: Form) -> bool:
    """Whether its name says that it acts only sometimes, or many times, as `addIfAbsent` does."""
    return not _QUALIFIERS.isdisjoint(words(form.name)[1:])


def has_own_noun(form: Form) -> bool:
    """Whether its name says what it takes, as `addTrack` does, which need not be one element."""
    return not _PLAIN.issuperset(words(form.name)[1:])


def needs_only_elements(form: Form, action: Action) -> bool:
    """Whether a method is so common that it is known to need no other call to have been made."""
    if action not in (Action.ASK, Action.UNKNOWN, Action.SHRINK):
        return True
    name = words(form.name)
    return (
        name[0] in _TOTAL or name[-1] == "all" or (not form.groups and name[0] in READS - {"get"})
    )


def _is_count(name: tuple[str, ...]) -> bool:
    rest = [word for word in name if word not in _COUNTED]
    return rest[0] in _COUNTS if len(rest) == 1 else not rest and name[0] in ("num", "number")
