"""Write the assertion that an expression shows what a snapshot has kept."""

from typing import Any

from jpype import JClass

from grammars import tree
from grammars.tree import (
    BOXES,
    FALSE,
    NULL,
    OBJECT,
    TRUE,
    Call,
    Cast,
    Expression,
    Field,
    Literal,
    Name,
    Type,
)
from runner.child.bridge.java import JavaType
from runner.child.bridge.loading import is_public
from runner.child.bridge.members import tree_type
from runner.child.jobs.testing.code import (
    ARRAY_LIST,
    COLLECTIONS,
    TestPrinter,
    diamond,
    helper,
    list_of,
)
from runner.protocol.junit import Lambda

_EXACTLY = Literal("0.0", "double")


class _Inexpressible(Exception):
    """No expression equals an item, as with an object of a class that a test cannot make."""


class Assertions:
    """`receiver` is the object under test."""

    def __init__(self, printer: TestPrinter, receiver: Name, junit: int) -> None:
        self._printer, self._receiver, self._junit = printer, receiver, junit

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

    def agreement(
        self,
        expected: Expression,
        actual: Expression,
        type: JavaType,
        shown: Any,
        given: JavaType | None = None,
    ) -> Call | None:
        """That two expressions show the same. `given` is the first one's type, if it differs."""
        kind, own = str(shown.kind()), tree_type(type)
        if kind == "VALUE":
            other = tree_type(given or type)
            # JUnit 4 has no overload for a primitive and its box.
            if self._junit == 4 and own.is_primitive != other.is_primitive:
                return helper("assertEquals", Cast(OBJECT, expected), Cast(OBJECT, actual))
            return helper("assertEquals", expected, actual, *self._delta(own))
        if kind == "TEXT":
            return helper("assertEquals", Call(expected, "toString"), Call(actual, "toString"))
        if kind != "ITEMS":
            return None
        if own.dimensions:
            return helper("assertArrayEquals", expected, actual, *self._delta(own))
        if str(shown.value()) == "ENTRY":
            return helper("assertEquals", expected, actual)
        lists = self._listing(expected, given or type), self._listing(actual, type)
        if None in lists:
            return None
        if not self._are_expressible(shown):
            if _texts(list(shown.items())) is None:
                return None
            lists = tuple(Call(one, "toString") for one in lists)  # type: ignore[assignment]
        return helper("assertEquals", *lists)

    def _are_expressible(self, shown: Any) -> bool:
        """Whether its items are known to compare by value."""
        try:
            for item in shown.items():
                self._expected(item)
        except _Inexpressible:
            return False
        return True

    def _value(self, value: Any) -> Expression:
        return self._printer.value(value, self._receiver)

    def _listing(self, actual: Expression, type: JavaType) -> Expression | None:
        is_plain = isinstance(actual, Name) and actual in self._printer.plain_lists
        return actual if is_plain else listing(actual, type)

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
        listed = self._listing(actual, type)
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
        texts = _texts(items)
        if texts is None or (is_hashed and len(items) > 1):
            return helper("assertEquals", Literal(len(items)), Call(listed, "size"))
        text = Literal(f"[{', '.join(texts)}]", "String")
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


def _texts(items: list[Any]) -> list[str] | None:
    texts = [text for item in items if (text := _text(item)) is not None]
    return texts if len(texts) == len(items) else None


def _text(shown: Any) -> str | None:
    """As `toString()` would most likely give it."""
    kind = str(shown.kind())
    if kind in ("VALUE", "TEXT"):
        return str(JClass("java.util.Objects").toString(shown.value()))
    texts = _texts(list(shown.items()))
    if kind != "ITEMS" or texts is None or str(shown.value()) not in ("ENTRY", "LIST", "ITERABLE"):
        return None
    return "=".join(texts) if str(shown.value()) == "ENTRY" else f"[{', '.join(texts)}]"


def _order(expression: Any) -> tuple[int, str]:
    """Any that does not depend on hash codes; for numbers, theirs."""
    numbers = (one.value for one in tree.walk(expression) if isinstance(one, Literal))
    return next((one for one in numbers if isinstance(one, int)), 0), repr(expression)


def _public_type(java_class: Any) -> Type:
    while not is_public(java_class) or java_class.getCanonicalName() is None:
        java_class = java_class.getSuperclass()
    return Type(str(java_class.getCanonicalName()))
