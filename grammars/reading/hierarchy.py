"""A test class with the classes above and around it, and whether a test needs any of that."""

import re
from functools import cached_property
from typing import Self

from grammars.classes import RANDOOPS_MEMBERS
from grammars.lifecycle import Discovery, looks_like_test
from grammars.reading.declared_class import DeclaredClass
from grammars.reading.layout import JavaClass, Member
from grammars.syntax import lexing
from grammars.syntax.scope import Scope

ASSUMING = (b"assume", b"abort(")
"""Text that may be an assumption."""

_WORD = re.compile(lexing.WORD)
_FEW_NAMES = 16
"""Up to so many, a search for each name is quicker than a look at every word."""


class Hierarchy(DeclaredClass):
    def __init__(self, java_class: JavaClass, scope: Scope, outer: Self | None, path: str) -> None:
        super().__init__(java_class, scope, outer, path)
        self.height = 0
        """How many classes are above it, on the longest way up."""
        self.discovery = Discovery(self.suite)
        self.above: list[Hierarchy] = []
        self._mentions: dict[bytes, bool] = {}

    def add_above(self, above: "Hierarchy", is_superclass: bool) -> None:
        self.above.append(above)
        self.height = max(self.height, above.height + 1)
        if is_superclass:
            self.suite.parent = above.suite
        else:
            self.suite.interfaces.append(above.suite)

    @property
    def visible(self) -> "list[Hierarchy]":
        found: list[Hierarchy] = [self]
        for one in found:
            found += [c for c in (*one.above, one.outer) if c and c not in found]
        return found

    def is_needed_by(self, test: Member, word: bytes) -> bool:
        """Whether a test may call a method of the name `word`, and cannot be run without this."""
        if not (self._names or self._assumes):
            return False
        is_in_test = lexing.last_word(word, test.source, test.split, test.end) >= 0
        if not (is_in_test or self._helpers_mention(word)):
            return False
        return self._assumes or _mentions_any(test, self._names)

    @cached_property
    def _assumes(self) -> bool:
        return any(map(self._helpers_mention, ASSUMING))

    def _helpers_mention(self, word: bytes) -> bool:
        if word not in self._mentions:
            helpers = (member for one in self.visible for member in one._other_than_tests)
            self._mentions[word] = any(m.source.find(word, m.split, m.end) >= 0 for m in helpers)
        return self._mentions[word]

    @cached_property
    def _other_than_tests(self) -> list[Member]:
        tests = {at for at, h in self.methods.items() if looks_like_test(h.name, h.heading)}
        return [m for m in self.java_class.members() if not (m.start in tests or m.is_class)]

    @cached_property
    def _names(self) -> frozenset[bytes]:
        """The fields and methods that its tests can use. Randoop's do not call each other."""
        names = {name for suite in self.suite.visible for name in suite.fields}
        for method in (helper for suite in self.suite.visible for helper in suite.all_helpers()):
            is_test = self.file_scope.is_generated and looks_like_test(method.name, method.heading)
            if not (is_test or method.name.startswith("<")):
                names.add(method.name)
        return frozenset(name.encode() for name in names - RANDOOPS_MEMBERS)


def _mentions_any(method: Member, names: frozenset[bytes]) -> bool:
    """In its body, or as the source of its arguments."""
    if method.source.find(b"MethodSource", method.start, method.split) >= 0:
        return True
    span = method.source, method.split, method.end
    if len(names) > _FEW_NAMES:
        return not names.isdisjoint(map(re.Match.group, _WORD.finditer(*span)))
    return any(lexing.whole_word(name).search(*span) for name in names)
