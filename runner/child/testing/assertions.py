"""Write the assertion that an expression shows what a snapshot has kept."""

from collections.abc import Callable
from typing import Any

from jpype import JClass

from grammars import tree
from grammars.tree import BOXES, FALSE, NULL, OBJECT, TRUE, Call, Expression, Field, Literal, Type
from runner.child.bridge.java import JavaType
from runner.child.bridge.loading import is_public
from runner.child.bridge.members import tree_type
from runner.child.testing.code import ARRAY_LIST, COLLECTIONS, diamond, helper, list_of
from runner.protocol.junit import Lambda

_EXACTLY = Literal("0.0", "double")


class _Inexpressible(Exception):
    """No expression equals an item, as with an object of a class that a test cannot make."""


class Assertions:
    """`value` writes a constant or an element, and `receiver` is the object under test."""

    def __init__(self, value: Callable[[Any], Expression], receiver: Expression, junit: int):
        self._value, self._receiver, self._junit = value, receiver, junit

    def about(
        self, actual: Expression, type: JavaType, shown: Any, is_hashed: bool = False
    ) -> Call | None:
        """`None` if all that can be said is that there is an object."""
        match str(shown.kind()):
            case "THROWN":
                thrown = Field(_public_type(shown.value()), "class")
                return helper("assertThrows", thrown, Lambda((), (), actual))
            case "RECEIVER":
                return helper("assertSame", self._receiver, actual)
            case "VALUE":
                return self.equal(self._value(shown.value()), actual, type)
            case "TEXT" if not is_hashed:
                text = self._value(shown.value())
                return helper("assertEquals", text, Call(actual, "toString"))
            case "ITEMS":
                return self._about_items(actual, type, shown, is_hashed)
        return None

    def equal(self, expected: Expression, actual: Expression, type: JavaType) -> Call:
        own = tree_type(type)
        if expected == NULL:
            return helper("assertNull", actual)
        if expected in (TRUE, FALSE) and own.unboxed == "boolean":
            return helper("assertTrue" if expected == TRUE else "assertFalse", actual)
        # JUnit 4 has no overload for a primitive and its box.
        needs_box = self._junit == 4 and not own.is_primitive and own != OBJECT
        if needs_box and isinstance(expected, Literal) and expected.type in BOXES:
            expected = Call(Type(BOXES[expected.type]), "valueOf", (expected,))
        return helper("assertEquals", expected, actual, *self._delta(own))

    def _delta(self, type: Type) -> list[Expression]:
        return (
            [_EXACTLY._replace(type=type.name)]
            if self._junit == 4 and type.name in ("float", "double")
            else []
        )

    def _about_items(
        self, actual: Expression, type: JavaType, shown: Any, is_hashed: bool
    ) -> Call | None:
        items, own = list(shown.items()), tree_type(type)
        listed = listing(actual, type)
        try:
            if str(shown.value()) == "ENTRY":
                return helper("assertEquals", self._expected(shown), actual)
            expected = [self._expected(item) for item in items]
        except _Inexpressible:
            return self._about_text(listed, items, is_hashed)
        is_unordered = is_hashed and len(items) > 1
        if own.dimensions and not is_unordered:
            array = own if own.component.is_primitive else OBJECT._replace(dimensions=1)
            cells = tree.Group(array, tuple(expected))
            return helper("assertArrayEquals", cells, actual, *self._delta(own))
        if listed is None:
            return None
        if is_unordered:
            is_copy = isinstance(listed, tree.New)
            actual = listed.arguments[0] if is_copy else listed  # type: ignore[union-attr]
            return helper("assertInAnyOrder", list_of(sorted(expected, key=_order)), actual)
        return helper("assertEquals", list_of(expected), listed)

    def _about_text(
        self, listed: Expression | None, items: list[Any], is_hashed: bool
    ) -> Call | None:
        if listed is None:
            return None
        texts = [_text(item) for item in items]
        if None in texts or (is_hashed and len(items) > 1):
            return helper("assertEquals", Literal(len(items)), Call(listed, "size"))
        text = Literal(f"[{', '.join(map(str, texts))}]", "String")
        return helper("assertEquals", text, Call(listed, "toString"))

    def _expected(self, shown: Any) -> Expression:
        kind = str(shown.kind())
        if kind == "VALUE":
            return self._value(shown.value())
        if kind == "RECEIVER":
            return self._receiver
        form = str(shown.value()) if kind == "ITEMS" else ""
        if form not in ("ENTRY", "LIST", "SET", "MAP"):
            raise _Inexpressible
        items = [self._expected(item) for item in shown.items()]
        if form == "ENTRY":
            return helper("entry", *items)
        if form == "LIST":
            return list_of(items)
        items.sort(key=_order)
        return (
            helper("mapOf", *items)
            if form == "MAP"
            else diamond(Type("java.util.HashSet"), list_of(items))
        )


def listing(actual: Expression, type: JavaType) -> Expression | None:
    """A `List` of the items of an expression; `None` if its type does not offer them."""

    def is_a(name: str) -> bool:
        return bool(JClass(name).class_.isAssignableFrom(type.raw()))

    if is_a("java.util.Map"):
        return diamond(ARRAY_LIST, Call(actual, "entrySet"))
    if is_a("java.util.Collection"):
        return diamond(ARRAY_LIST, actual)
    if type.raw().isArray():
        is_primitive = type.raw().getComponentType().isPrimitive()
        return helper("cellsOf" if is_primitive else "asList", actual)
    if is_a("java.lang.Iterable") or is_a("java.util.stream.BaseStream"):
        return helper("listOf", Call(actual, "iterator"))
    if is_a("java.util.Iterator"):
        return helper("listOf", actual)
    if is_a("java.util.Spliterator"):
        return helper("listOf", Call(Type("java.util.Spliterators"), "iterator", (actual,)))
    return Call(COLLECTIONS, "list", (actual,)) if is_a("java.util.Enumeration") else None


def _text(shown: Any) -> str | None:
    """As `toString()` would most likely give it."""
    kind = str(shown.kind())
    if kind in ("VALUE", "TEXT"):
        return str(JClass("java.util.Objects").toString(shown.value()))
    texts = [_text(item) for item in shown.items()]
    if kind != "ITEMS" or None in texts or str(shown.value()) not in ("ENTRY", "LIST", "ITERABLE"):
        return None
    known = map(str, texts)
    return "=".join(known) if str(shown.value()) == "ENTRY" else f"[{', '.join(known)}]"


def _order(expression: Any) -> tuple[int, str]:
    """Any that does not depend on hash codes; for numbers, theirs."""
    numbers = (one.value for one in tree.walk(expression) if isinstance(one, Literal))
    return next((one for one in numbers if isinstance(one, int)), 0), repr(expression)


def _public_type(java_class: Any) -> Type:
    while not is_public(java_class) or java_class.getCanonicalName() is None:
        java_class = java_class.getSuperclass()
    return Type(str(java_class.getCanonicalName()))
