"""What the names in a test or a helper mean: lexical scopes, and member look-up (JLS 6.5)."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from grammars.classes import Helper, Suite
from grammars.static_types.conversions import SOME_CLASS
from grammars.tree import OBJECT, Call, Expression, Field, Name, Statement, Type, declared_in

THIS, SUPER = Name("this"), Name("super")


class Binding(NamedTuple):
    """The variable of the output that stands for a local or a field."""

    variable: str
    type: Type | None = None
    """`None` if it is not written, and was not worked out."""
    approximation: str = ""
    """Why its value may not be what the test finds there."""


@dataclass(eq=False)
class TestObject:
    """The object that a test runs on, or one around it."""

    suite: Suite
    outer: TestObject | None
    statics: dict[tuple[str, str], Binding]
    """By the names of the declaring class and of the field. All objects of a test share them."""
    fields: dict[tuple[str, str], Binding] = field(default_factory=dict)

    def and_outer(self) -> Iterator[TestObject]:
        yield self
        if self.outer:
            yield from self.outer.and_outer()

    def field(self, declarer: Suite, name: str) -> Binding | None:
        return self.fields.get((declarer.name, name)) or self.statics.get((declarer.name, name))


class View(NamedTuple):
    """An object as one of its classes, whose members a name is looked up in."""

    suite: Suite
    this: TestObject

    def field(self, name: str) -> Binding | None:
        declarer = self.suite.declarer_of(name)
        return self.this.field(declarer, name) if declarer else None


class Overloads(NamedTuple):
    """The methods among which a call chooses."""

    helpers: list[Helper]
    this: TestObject
    is_virtual: bool


@dataclass(eq=False)
class Frame:
    """One scope of the running code."""

    names: dict[str, Binding]
    this: TestObject | None = None
    callers: tuple[Helper, ...] = ()
    """The methods that are running, this one last."""
    result: str = ""
    """The variable that `return` assigns."""
    reserved: dict[str, str] = field(default_factory=dict)
    """The variables that are set aside for locals which are yet to be declared."""

    def block(self, reserved: dict[str, str] | None = None) -> Frame:
        """A frame whose locals end with it."""
        return Frame(dict(self.names), self.this, self.callers, self.result, reserved or {})

    def trusted(self, type: Type) -> Type:
        """A type that is written here, without what may be a type variable."""
        return trusted(type, self.callers[-1]) if self.callers else type

    def variable(self, node: Expression) -> Binding | None:
        """The local or the field of a test class that `node` names."""
        match node:
            case Name(name):
                fields = (view.field(name) for view in self._enclosing())
                return self.names.get(name) or next(filter(None, fields), None)
            case Field(owner, name):
                view = self._view(owner)
                return view.field(name) if view else None
        return None

    def owner(self, node: Expression | Type) -> Expression | Type:
        """What stands before a dot. A variable with a capital letter was taken for a class."""
        if not isinstance(node, Type):
            return node
        qualifier, _, name = node.name.rpartition(".")
        is_nested = qualifier.rpartition(".")[2][:1].isupper() or self._view(Type(qualifier))
        meant = Field(Type(qualifier), name) if is_nested else Name(name)
        return meant if self.variable(meant) else node

    def overloads(self, call: Call) -> Overloads | None:
        """Those of the innermost class that has a method of the name; `None` if none has."""
        views = self._enclosing() if call.receiver is None else [self._view(call.receiver)]
        for view in filter(None, views):
            if helpers := view.suite.methods_named(call.name):
                return Overloads(helpers, view.this, not _is_super(call.receiver))
        return None

    def _enclosing(self) -> Iterator[View]:
        """The classes around the running code, innermost first, each with its object."""
        suite, this = self.callers[-1].owner if self.callers else None, self.this
        while suite and this:
            yield View(suite, this)
            suite = suite.outer
            outer = this.outer.and_outer() if this.outer and suite else ()
            this = next((one for one in outer if suite and one.suite.extends(suite)), this)

    def _view(self, owner: Expression | Type) -> View | None:
        """What stands before a dot, if it is a test class or its object."""
        own = next(self._enclosing(), None)
        if own is None:
            return None
        match owner:
            case Name("this"):
                return own
            case Name("super"):
                return View(own.suite.parent, own.this) if own.suite.parent else None
            case Field(Type(name), "this"):
                return next((v for v in self._enclosing() if v.suite.name == name), None)
            case Field(Type(name), "super"):
                named = (suite for suite in own.suite.interfaces if suite.name == name)
                return next((View(suite, own.this) for suite in named), None)
            case Type(name):
                named = (suite for suite in own.this.suite.visible if suite.name == name)
                return next((View(suite, own.this) for suite in named), None)
        return None


class Deferred(NamedTuple):
    """The form of a statement that `inline` leaves to `unroll`, and what its names meant."""

    form: Hashable
    frame: Frame


def is_test_object(node: Expression | Type | None) -> bool:
    return node in (THIS, SUPER) or (isinstance(node, Field) and node.name in ("this", "super"))


def trusted(type: Type, helper: Helper) -> Type:
    """A type variable reads as `Object`, so in generic code that says nothing."""
    is_generic = helper.heading.type_parameters or helper.owner.heading.type_parameters
    return type.substituted({OBJECT.name: SOME_CLASS}) if is_generic else type


def top_frame(statements: Sequence[Statement]) -> Frame:
    """The frame of a test, whose own variables keep their names."""
    names = (name for statement in statements for name in declared_in(statement))
    return Frame({}, reserved={name: name for name in names})


def _is_super(receiver: Expression | Type | None) -> bool:
    return receiver == SUPER or (isinstance(receiver, Field) and receiver.name == "super")
