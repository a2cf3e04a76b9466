"""Choose some of a generated file's tests, without parsing any, so that no rare kind is missed."""

import re
from collections import Counter
from collections.abc import Iterable

from grammars.reading.layout import Member
from grammars.syntax.lexing import TO_SHAPE

_THROWING_CALL = re.compile(rb"try \{[^;]*?\.(\w+)\(")


class Sample:
    """Takes the first test of each kind, and then one in `stride`.

    Tests differ in kind by how they call `word`, and by the method that they expect to throw, if
    that starts with `word` or with one of `verbs`.
    """

    def __init__(self, word: str, verbs: Iterable[str], stride: int) -> None:
        self._call = re.compile(rb"\.%b\((.{0,2})([^\n]*)" % re.escape(word.encode()))
        self._starts = tuple(start.encode() for start in (word, *verbs))
        self._stride, self._seen = stride, Counter[object]()

    def takes(self, test: Member) -> bool:
        span = test.source, test.split, test.end
        throwing = _THROWING_CALL.search(*span)
        kinds: set[object] = {
            throwing[1] if throwing and throwing[1].startswith(self._starts) else None
        }
        for start, rest in self._call.findall(*span):
            kinds.add((start.translate(TO_SHAPE), rest.count(b",")))
        is_due = any(self._seen[kind] % self._stride == 0 for kind in kinds)
        self._seen.update(kinds)
        return is_due
