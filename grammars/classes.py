"""What a test class declares, and which of it a name means (JLS chapter 8)."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple, Protocol

from grammars.control import Body
from grammars.tree import VOID, Declare, Opaque, Type

CONSTRUCTOR, INITIALIZER, STATIC_INITIALIZER = "<init>", "<fields>", "<clinit>"
"""The initializers of a class's fields and its initializer blocks count as two private methods."""
RANDOOPS_MEMBERS = frozenset(("debug", "assertBooleanArrayEquals"))
"""What Randoop declares besides its tests. No container depends on them."""


class Annotation(NamedTuple):
    name: str
    package: str
    """Empty if the imports do not show it."""
    options: str
    """What stands between its parentheses, without spaces."""


class TypeParameter(NamedTuple):
    name: str
    bounds: tuple[Type, ...] = ()


class Heading(NamedTuple):
    """A declaration without its name and its body. A field's type is its `result`."""

    modifiers: frozenset[str] = frozenset()
    annotations: tuple[Annotation, ...] = ()
    result: Type = VOID
    parameters: tuple[Declare, ...] = ()
    is_variadic: bool = False
    type_parameters: tuple[TypeParameter, ...] = ()
    """In a test class they read as `Object`, and may mean something narrower."""

    @property
    def is_static(self) -> bool:
        return "static" in self.modifiers

    @property
    def erasure(self) -> tuple[tuple[str, int], ...]:
        return tuple((p.type.name, p.type.dimensions) for p in self.parameters)

    def annotation(self, *names: str) -> Annotation | None:
        for mark in self.annotations:
            if mark.name in names:
                return mark
        return None


class Code(Protocol):
    """A method's body, which is read only when it is needed."""

    def body(self) -> Body: ...

    def summary(self) -> Opaque:
        """All that it mentions, calls and assigns."""

    def mentions(self, word: str) -> bool: ...

    def may_assign(self, name: str) -> bool:
        """A quick look at the text. The summary knows better."""


@dataclass(frozen=True, eq=False, slots=True)
class Helper:
    """A method or constructor of a test class. A test is one too, since another may call it."""

    owner: Suite
    name: str
    heading: Heading
    code: Code


@dataclass(eq=False)
class Suite:
    """A test class, or a class or interface that one extends, contains or is nested in."""

    name: str
    package: str
    heading: Heading
    is_interface: bool = False
    outer: Suite | None = None
    nested: list[Suite] = field(default_factory=list)
    parent: Suite | None = None
    interfaces: list[Suite] = field(default_factory=list)
    unseen: list[str] = field(default_factory=list)
    """Its direct supertypes that are not among the input files."""
    fields: dict[str, Heading] = field(default_factory=dict)
    helpers: dict[str, tuple[Helper, ...]] = field(default_factory=dict)

    @property
    def is_inner(self) -> bool:
        """Whether each object of it has one of `outer`, as with `@Nested`."""
        return self.outer is not None and not self.heading.is_static

    def all_helpers(self) -> Iterator[Helper]:
        return (helper for overloads in self.helpers.values() for helper in overloads)

    @cached_property
    def lineage(self) -> list[Suite]:
        """This class and its supertypes, each before its own."""
        found: dict[str, Suite] = {}

        def visit(suite: Suite, below: frozenset[str]) -> None:
            if suite.name not in found and suite.name not in below:
                for above in filter(None, [suite.parent, *suite.interfaces]):
                    visit(above, below | {suite.name})
                found[suite.name] = suite

        visit(self, frozenset())
        return list(found.values())[::-1]

    @cached_property
    def visible(self) -> list[Suite]:
        """The classes whose code one of its tests may run without making an object."""
        found: dict[str, Suite] = {}
        pending = [self]
        for start in pending:
            for suite in start.lineage:
                if suite.name not in found:
                    found[suite.name] = suite
                    pending += filter(None, [suite.outer])
        return list(found.values())

    @cached_property
    def related(self) -> list[Suite]:
        """The visible classes, and all that are nested in them."""
        found = list(self.visible)
        names = {suite.name for suite in found}
        for suite in found:
            found += [inner for inner in suite.nested if inner.name not in names]
        return found

    def extends(self, other: Suite) -> bool:
        return any(suite.name == other.name for suite in self.lineage)

    def inherits(self, owner: Suite, member: Heading) -> bool:
        """Whether a member that `owner` declares is a member of this class too."""
        if owner.name == self.name or member.modifiers & {"public", "protected"}:
            return True
        return "private" not in member.modifiers and owner.package == self.package

    def declarer_of(self, name: str) -> Suite | None:
        """The class that declares the field which `name` means in this one."""
        for suite in self.lineage:
            if name in suite.fields:
                return suite if self.inherits(suite, suite.fields[name]) else None
        return None

    def methods_named(self, name: str) -> list[Helper]:
        """Its own and inherited methods of that name, without those that they override."""
        found: dict[object, Helper] = {}
        for suite in [self] if name.startswith("<") else self._classes_first:
            for helper in suite.helpers.get(name, ()):
                is_lost = suite.is_interface and helper.heading.is_static and suite is not self
                if self.inherits(suite, helper.heading) and not is_lost:
                    found.setdefault(helper.heading.erasure, helper)
        return list(found.values())

    def namesakes(self, method: Helper) -> list[Helper]:
        """The methods with the signature of `method`, in the order in which a call looks."""
        return [
            helper
            for suite in self._classes_first
            for helper in suite.helpers.get(method.name, ())
            if helper.heading.erasure == method.heading.erasure
        ]

    def implementation(self, method: Helper) -> Helper:
        """What runs when `method` is called on an object of this class."""
        if method.name == CONSTRUCTOR or method.heading.modifiers & {"static", "private"}:
            return method
        overriding = (
            helper
            for helper in self.namesakes(method)
            if helper.owner.inherits(method.owner, method.heading)
            and not helper.heading.modifiers & {"static", "private"}
        )
        return next(overriding, method)

    @cached_property
    def _classes_first(self) -> list[Suite]:
        return sorted(self.lineage, key=lambda suite: suite.is_interface)
