"""What a test class declares besides its tests: fields, set-up methods and helpers."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from grammars.control import Body
from grammars.tree import Declare, Opaque, Type

INITIALIZER, STATIC_INITIALIZER = "<init>", "<clinit>"
RANDOOPS_MEMBERS = frozenset(("debug", "assertBooleanArrayEquals"))
"""What Randoop declares besides its tests. No container depends on them."""


class Variable(NamedTuple):
    """A field. Its initializer is part of the class's constructors or static initializer."""

    type: Type
    is_static: bool
    is_set_elsewhere: bool
    """Whether a framework injects it, or it is static and another test may have assigned it."""


@dataclass(frozen=True, eq=False)
class Helper:
    """A method or constructor of a test class."""

    name: str
    parameters: tuple[Declare, ...]
    result: Type
    body: Body
    summary: Opaque
    """All that the body mentions, calls and assigns."""
    is_variadic: bool = False
    runs_before: str = ""
    """For a set-up method, `each` or `all` of the tests."""


@dataclass(eq=False)
class Suite:
    """A test class."""

    name: str
    is_inner: bool = False
    """Whether each object of it has one of `outer`, as with `@Nested`."""
    outer: Suite | None = None
    parent: Suite | None = None
    """The superclass, if it is among the input files."""
    fields: dict[str, Variable] = field(default_factory=dict)
    helpers: list[Helper] = field(default_factory=list)

    @cached_property
    def names(self) -> frozenset[bytes]:
        """The fields and helpers that its tests can use, as a file spells them."""
        fields = (name for suite in self.visible() for name in suite.fields)
        helpers = (helper.name for suite in self.visible() for helper in suite.helpers)
        return frozenset(name.encode() for name in {*fields, *helpers} - RANDOOPS_MEMBERS)

    @cached_property
    def called(self) -> bytes:
        """The names of the methods that its helpers call, with spaces between them."""
        summaries = (helper.summary for suite in self.visible() for helper in suite.helpers)
        return " ".join({name for summary in summaries for name in summary.calls}).encode()

    @cached_property
    def helpers_by_name(self) -> dict[str, list[Helper]]:
        found: dict[str, list[Helper]] = {}
        for helper in self.helpers:
            found.setdefault(helper.name, []).append(helper)
        return found

    def lineage(self) -> Iterator[Suite]:
        """This class and its superclasses, nearest first."""
        seen: list[Suite] = []
        current: Suite | None = self
        while current and current not in seen:
            seen.append(current)
            yield current
            current = current.parent

    def visible(self) -> Iterator[Suite]:
        """The classes whose members its code can name."""
        yield from self.lineage()
        if self.outer:
            yield from self.outer.visible()


class Setting(NamedTuple):
    """Where a test stands: the class that it runs in, and the one that declares it."""

    suite: Suite
    owner: Suite
