"""Name a test for its case: what sets it apart from the other tests of its method."""

import re
import unicodedata
from collections.abc import Iterator
from itertools import groupby

from grammars.tree import Literal
from runner.protocol.recordings import Listing, Recording, Snapshot, Text, Thrown
from runner.protocol.sequence import (
    RECEIVER,
    Built,
    Call,
    Constant,
    Element,
    Function,
    Items,
    Match,
    Member,
    Order,
    Sequence,
    Stub,
    StubMethod,
    Throwing,
    Value,
)

_SMALL = """Zero One Two Three Four Five Six Seven Eight Nine Ten Eleven Twelve Thirteen Fourteen
Fifteen Sixteen Seventeen Eighteen Nineteen""".split()  # noqa: SIM905
_TENS = ("Twenty", "Thirty", "Forty", "Fifty", "Sixty", "Seventy", "Eighty", "Ninety")
_SIGNS = {".": "Dot", "-": "Dash", "_": "Underscore", "/": "Slash", "\n": "Newline", "\t": "Tab"}
_BLAND = re.compile(rf"[A-E]|(Ten|{'|'.join(_TENS)})|\w+(Hundred|Thousand)\w*|Builder")
"""Words for the values that a test has where any would do."""
_LEADS = ("For", "On", "After", "With", "Gives")
_MOST_WORDS, _MOST_FACTS, _LONGEST_CHAIN = 5, 4, 3

_Fact = tuple[str, str, str]
"""A word that leads up to it, its place in the test, and its own words."""


class Namer:
    """The plainest test of each method must come first."""

    def __init__(self) -> None:
        self._first: dict[str, list[_Fact]] = {}

    def names(self, recording: Recording, size: int) -> tuple[str, ...]:
        """The shortest first. `size` is that of the receiver; -1 if it is no container."""
        target, *later = recording.sequence.calls
        facts = list(_facts(recording))
        is_first = recording.target not in self._first
        usual = self._first.setdefault(recording.target, facts)
        telling = sorted(facts, key=lambda fact: (fact in usual, _is_bland(fact)))
        always = list(_facts_of_container(recording, size)) if size >= 0 else []
        fewest = 0 if is_first or always or later else 1
        chosen = [telling[:count] for count in range(fewest, _MOST_FACTS + 1)]
        chosen += [[*telling[:1], fact] for fact in telling[_MOST_FACTS:]]
        ending = _outcome(recording.outcomes[-1].result)
        stem, overload = _stem(target.member), _overload(target.member)
        cases = [f"{_chain(later)}{_phrase([*always, *one])}{ending}" for one in chosen]
        plain, full = (
            [start + case for case in cases] for start in (stem, f"{stem}Taking{overload}")
        )
        # The first test of an overload is told from the others' by its parameters.
        return (plain[0], full[0], *plain, *full) if is_first and overload else (*plain, *full)


def names_of_cross_check(example: Recording, equivalent: Sequence) -> tuple[str, ...]:
    """The shortest first. Calls on the receiver are joined by `And`."""
    target = example.sequence.calls[0].member

    def calls(with_overloads: bool) -> str:
        return "".join(
            f"{'And' if at and call.on == RECEIVER else ''}{_camel(call.member.name)}"
            f"{_overload(call.member) if with_overloads else ''}"
            for at, call in enumerate(equivalent.calls)
        )

    return (
        f"{_stem(target)}AgreesWith{calls(False) or 'Nothing'}",
        f"{_stem(target)}{_overload(target)}AgreesWith{calls(False) or 'Nothing'}",
        f"{_stem(target)}{_overload(target)}AgreesWith{calls(True) or 'Nothing'}",
    )


def _is_bland(fact: _Fact) -> bool:
    """A null in the set-up most often stands for a collaborator that is not needed."""
    lead, _, word = fact
    return bool(_BLAND.fullmatch(word)) or (lead, word) == ("With", "Null")


def _stem(member: Member) -> str:
    return "constructor" if member.is_constructor else member.name


def _overload(member: Member) -> str:
    return _camel(member.signature.partition("(")[2].replace("[]", "Array"))


def _chain(later: list[Call]) -> str:
    """The calls after the first; of many, the last few."""
    words = []
    for name, alike in groupby(call.member.name for call in later):
        words.append(_camel(name) + ("", "Twice", "Repeatedly")[min(len(list(alike)), 3) - 1])
    return f"Then{''.join(words[-_LONGEST_CHAIN:])}" if words else ""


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
        words = (one for one in _words(receiver.creation) if one != receiver.type.simple_name)
        yield from (("With", str(n), word) for n, word in enumerate(words))
    results = [outcome.result for outcome in recording.outcomes]
    for shown in (*results, *(one.shown for one in recording.observations)):
        yield from (("Gives", "", word) for word in _shown(shown))


def _facts_of_container(recording: Recording, size: int) -> Iterator[_Fact]:
    """How the last call's arguments stand to the contents, and how many those are."""
    receiver, call = recording.sequence.receiver, recording.sequence.calls[-1]
    held = [one for put in receiver.calls for one in put.arguments] if receiver else []
    has_asked = not held
    for argument, type in zip(call.arguments, call.member.parameters, strict=True):
        match argument:
            case Literal(int(number), "int") if type.is_primitive and number <= size:
                word = "Negative" if number < 0 else "Size" if 0 < number == size else ""
                yield "For", "", word or _spelt(number)
            case Literal(None) | Items(cells=()) | Function(answer=Order()):
                yield from (("For", "", word) for word in _words(argument))
            case Literal() | Element() if not has_asked:
                has_asked = True
                yield "For", "", "Present" if argument in held else "Absent"
            case _ if argument == RECEIVER:
                yield "For", "", "Itself"
    yield "On", "", f"{_spelt(size)}Element{'s' * (size > 1)}" if size else "Empty"


def _phrase(facts: list[_Fact]) -> str:
    groups: dict[str, list[str]] = {lead: [] for lead in _LEADS}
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
        case Call(member) if member.result.name.startswith(("java.time.", "java.util.Date")):
            yield _camel(member.result.simple_name)
        case Call(member, arguments, on):
            yield from _words(on)
            yield from _words_of(arguments)
            if member.is_constructor:
                yield _camel(member.result.simple_name)
            elif not (member.is_static and arguments) and member.name not in ("build", "builder"):
                yield _camel(member.name)
        case Function(answer=Order() as order):
            yield f"{_camel(order.name.lower())}Order"
        case Function(_, method, answer) | StubMethod(method, answer):
            yield from (_camel(method.name) + word for word in _words(answer))
        case Throwing():
            yield "Failing"
        case Match(_, hit, _):
            yield from _words(hit)
        case Stub(_, methods):
            yield from (word for method in methods for word in _words(method))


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
    if re.fullmatch(r"-?[0-9]{1,6}(\.[0-9]+)?", text):
        return _literal(Literal(text, "double"))
    words, parts = [], re.findall(r"(?s)[A-Za-z]+|[0-9]+|^ | $|[^ ]", text)
    if len(prose := re.findall(r"[A-Za-z]{3,}", text)) > 1:  # Its signs would say little.
        parts = prose
    for part in parts[:_MOST_WORDS]:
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
