"""Name a test of an ordinary class for what sets it apart from the method's first test."""

import re
import unicodedata
from collections.abc import Iterator

from grammars.tree import Literal
from runner.protocol.recordings import Listing, Recording, Snapshot, Text, Thrown
from runner.protocol.sequence import Built, Call, Constant, Element, Function, Items, Stub, Value

_SMALL = """Zero One Two Three Four Five Six Seven Eight Nine Ten Eleven Twelve Thirteen Fourteen
Fifteen Sixteen Seventeen Eighteen Nineteen""".split()  # noqa: SIM905
_TENS = ("Twenty", "Thirty", "Forty", "Fifty", "Sixty", "Seventy", "Eighty", "Ninety")
_SIGNS = {".": "Dot", "-": "Dash", "_": "Underscore", "/": "Slash", "\n": "Newline", "\t": "Tab"}
_MOST_WORDS, _MOST_FACTS = 5, 4

_Fact = tuple[str, str, str]
"""A word that leads up to it, its place in the test, and its own words."""


class CaseNamer:
    """The plainest test of each method must come first."""

    def __init__(self) -> None:
        self._first: dict[str, list[_Fact]] = {}

    def names(self, recording: Recording) -> tuple[str, ...]:
        """The shortest first."""
        [target, *later], last = recording.sequence.calls, recording.outcomes[-1].result
        stem = "constructor" if target.member.is_constructor else target.member.name
        facts = list(_facts(recording))
        is_first = recording.target not in self._first
        usual = self._first.setdefault(recording.target, facts)
        telling = [fact for fact in facts if fact not in usual] + [f for f in facts if f in usual]
        ending = "".join(f"Then{_camel(call.member.name)}" for call in later[-2:]) + _outcome(last)
        chosen = [telling[:count] for count in range(0 if is_first else 1, _MOST_FACTS + 1)]
        chosen += [[*telling[:1], fact] for fact in telling[_MOST_FACTS:]]
        names = [f"{stem}{_phrase(one)}{ending}" for one in chosen]
        overload = "".join(_camel(type.simple_name) for type in target.member.parameters)
        return (*names, *(f"{stem}Of{overload}{_phrase(one)}{ending}" for one in chosen))


def _facts(recording: Recording) -> Iterator[_Fact]:
    """The most telling first: the arguments, the set-up, and what comes of them."""
    calls, receiver = recording.sequence.calls, recording.sequence.receiver
    for at, call in enumerate(calls):
        yield from (("For", f"{at} {n}", word) for n, word in enumerate(_words_of(call.arguments)))
    if receiver:
        for call in reversed(receiver.calls):
            yield "After", "", _camel(call.member.name)
        for call in reversed(receiver.calls):
            yield from (("With", call.member.name, word) for word in _words_of(call.arguments))
        yield from (("With", str(n), word) for n, word in enumerate(_words(receiver.creation)))
    results = [outcome.result for outcome in recording.outcomes]
    for shown in (*results, *(one.shown for one in recording.observations)):
        yield from (("Gives", "", word) for word in _shown(shown))


def _phrase(facts: list[_Fact]) -> str:
    groups: dict[str, list[str]] = {lead: [] for lead in ("For", "After", "With", "Gives")}
    for lead, _, word in facts:
        groups[lead] += [] if word in groups[lead] else [word]
    return "".join(lead + "And".join(words) for lead, words in groups.items() if words)


def _outcome(result: Snapshot | None) -> str:
    match result:
        case Thrown(type):
            return f"Throws{type.simple_name.removesuffix('Exception')}"
        case Literal(value, type) if value is None or type == "boolean":
            return f"Returns{_literal(result)}"
    return ""


def _shown(shown: Snapshot | None) -> Iterator[str]:
    match shown:
        case Text(text):
            yield _literal(text)
        case Listing(_, items):
            yield "OneItem" if len(items) == 1 else f"{_spelt(len(items))}Items"
        case Literal(value, type) if value is not None and type != "boolean":
            yield _literal(shown)


def _words_of(values: tuple[Value, ...]) -> Iterator[str]:
    for value in values:
        yield from _words(value)


def _words(value: object) -> Iterator[str]:
    match value:
        case Literal():
            yield _literal(value)
        case Constant(type, _, name):
            kind = re.findall(r"[A-Z][a-z]*", type.simple_name)[-1:]
            yield _camel(name.lower()) + "".join(kind)
        case Items(type, cells):
            yield from (
                _words_of(cells) if cells else ["Empty" + ("Array" if type.dimensions else "Items")]
            )
        case Element(_, creation):
            yield from _words(creation)
        case Built(_, creation, calls):
            yield from (_camel(call.member.name.removeprefix("set")) for call in calls)
            yield from _words(creation)
            yield from (word for call in calls for word in _words_of(call.arguments))
        case Call(member, arguments, on):
            yield from _words(on)
            yield from _words_of(arguments)
            yield _camel(member.result.simple_name if member.is_constructor else member.name)
        case Function(_, method, answer):
            yield from (_camel(method.name) + word for word in _words(answer))
        case Stub(_, functions):
            yield from _words_of(functions)


def _literal(literal: Literal) -> str:
    value = literal.value
    if value is None or literal.type == "boolean":
        return "Null" if value is None else "True" if value else "False"
    if literal.type == "char" and isinstance(value, int):
        return _text(chr(value))
    if literal.type == "String":
        return _text(str(value))
    number = float(value)
    if not abs(number) < 1e6:
        return "NaN" if number != number else "HugeNumber" if number > 0 else "HugeNegative"
    sign = "Minus" if number < 0 else ""
    return sign + (_spelt(int(abs(number))) if number.is_integer() else "Fraction")


def _text(text: str) -> str:
    words = []
    for part in re.findall(r"(?s)[A-Za-z]+|[0-9]+|.", text)[:_MOST_WORDS]:
        if part.isascii() and part.isdigit():
            words.append(_spelt(int(part)) if len(part) < 3 else "Digits")
        elif part.isascii() and part.isalpha():
            words.append(_camel(part.lower() if part.isupper() else part))
        else:
            name = unicodedata.name(part, "sign").lower().removesuffix(" sign").split()[-1]
            words.append(_SIGNS.get(part) or _camel(name))
    return "".join(words) or "EmptyString"


def _spelt(number: int) -> str:
    for size, word in ((1000, "Thousand"), (100, "Hundred")):
        if number >= size:
            rest = _spelt(number % size) if number % size else ""
            return _spelt(number // size) + word + rest
    if number < len(_SMALL):
        return _SMALL[number]
    return _TENS[number // 10 - 2] + (_SMALL[number % 10] if number % 10 else "")


def _camel(name: str) -> str:
    return "".join(word[:1].upper() + word[1:] for word in re.findall(r"[A-Za-z0-9]+", name))
