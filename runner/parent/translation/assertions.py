"""Write the assertion that an expression shows what a snapshot has kept."""

from contextlib import suppress
from decimal import Decimal

from grammars import tree
from grammars.tree import (
    BOXES,
    FALSE,
    NULL,
    OBJECT,
    STRING,
    TRUE,
    Call,
    Cast,
    Expression,
    Field,
    Lambda,
    Literal,
    New,
    Type,
)
from runner.parent.translation.test_code import ARRAY_LIST, TestTranslator, diamond, helper, list_of
from runner.parent.translation.translator import COLLECTIONS, LIST, Frame
from runner.protocol.recordings import Listing, Snapshot, Text, Thrown, Unseen
from runner.protocol.sequence import RECEIVER

_EXACT_DIGITS = 12
_LINE_ENDS = (Literal("\r\n", "String"), Literal("\n", "String"))
_OPTIONAL = Type("java.util.Optional")


class _Inexpressible(Exception):
    """No expression equals an item, as with an object of a class that a test cannot make."""


class Assertions:
    """`frame` has the object under test, if there is one.

    A container's lists are compared as copies, so that a test rests on less of its code.
    """

    def __init__(
        self, code: TestTranslator, frame: Frame, junit: int, is_of_container: bool = True
    ) -> None:
        self._code, self._frame, self._junit = code, frame, junit
        self._is_of_container = is_of_container

    def about(self, actual: Expression, shown: Snapshot, is_hashed: bool = False) -> Call | None:
        """`None` if all that can be said is that there is an object."""
        match shown:
            case Thrown(type):
                call = Lambda((), (), tree.uncast(actual))
                return helper("assertThrows", Field(type, "class"), call)
            case Text(text, has_line_ends) if not is_hashed:
                written = actual if self._type(actual) == STRING else Call(actual, "toString")
                plain = Call(written, "replace", _LINE_ENDS) if has_line_ends else written
                return helper("assertEquals", text, plain)
            case Text() | Unseen():
                return None
            case Listing("OPTIONAL"):
                return self._about_optional(actual, shown)
            case Listing():
                return self._about_items(actual, shown, is_hashed)
            case value if value == RECEIVER:
                return helper("assertSame", self._frame[RECEIVER], tree.uncast(actual))
            case value:
                return self._equal(self._code.value(value, self._frame), actual)

    def agreement(self, expected: Expression, actual: Expression, shown: Snapshot) -> Call | None:
        """That two expressions show the same."""
        own = self._type(actual)
        match shown:
            case Text():
                return helper("assertEquals", Call(expected, "toString"), Call(actual, "toString"))
            case Listing():
                return self._agreement_of_items(expected, actual, shown)
            case _ if isinstance(shown, Thrown | Unseen) or shown == RECEIVER:
                return None
        # JUnit 4 has no overload for a primitive and its box.
        if self._junit == 4 and own.is_primitive != self._type(expected).is_primitive:
            return helper("assertEquals", self._as_object(expected), self._as_object(actual))
        return helper("assertEquals", expected, actual, *self._delta(own))

    def _type(self, expression: Expression) -> Type:
        return self._code.type_of(expression) or OBJECT

    def _as_object(self, expression: Expression) -> Expression:
        return expression if self._type(expression) == OBJECT else Cast(OBJECT, expression)

    def _equal(self, expected: Expression, actual: Expression) -> Call:
        own, actual = self._type(actual), tree.uncast(actual)
        if expected == NULL:
            return helper("assertNull", actual)
        if expected in (TRUE, FALSE) and own.unboxed == "boolean":
            return helper("assertTrue" if expected == TRUE else "assertFalse", actual)
        if own.unboxed == "double" and (tolerance := _tolerance(expected)):
            return helper("assertEquals", expected, actual, tolerance)
        # JUnit 4 has no overload for a primitive and its box.
        needs_box = self._junit == 4 and not own.is_primitive and own != OBJECT
        if needs_box and isinstance(expected, Literal) and expected.type in BOXES:
            expected = Call(Type(BOXES[expected.type]), "valueOf", (expected,))
        return helper("assertEquals", expected, actual, *self._delta(own))

    def _delta(self, type: Type) -> list[Expression]:
        is_real = type.name in ("float", "double")
        return [Literal("0.0", type.name)] if self._junit == 4 and is_real else []

    def _agreement_of_items(
        self, expected: Expression, actual: Expression, shown: Listing
    ) -> Call | None:
        own = self._type(actual)
        if own.dimensions:
            return helper("assertArrayEquals", expected, actual, *self._delta(own))
        if shown.form in ("ENTRY", "OPTIONAL"):
            return helper("assertEquals", expected, actual)
        first, second = self._listing(expected), self._listing(actual)
        if first is None or second is None:
            return None
        try:
            self._items(shown)
        except _Inexpressible:  # They are not known to compare by value.
            if shown.text is None:
                return None
            first, second = Call(first, "toString"), Call(second, "toString")
        return helper("assertEquals", first, second)

    def _about_optional(self, actual: Expression, shown: Listing) -> Call | None:
        with suppress(_Inexpressible):
            return helper("assertEquals", self._expected(shown), actual)
        if self._type(actual).name != _OPTIONAL.name:
            return None
        about = self.about(self._code.typed(Call(actual, "get"), OBJECT), shown.items[0])
        return about or helper("assertTrue", Call(actual, "isPresent"))

    def _about_items(self, actual: Expression, shown: Listing, is_hashed: bool) -> Call | None:
        own, listed = self._type(actual), self._listing(actual)
        is_unordered = is_hashed and len(shown.items) > 1
        try:
            if shown.form == "ENTRY":
                return helper("assertEquals", self._expected(shown), actual)
            if own.dimensions > 1:
                return helper("assertArrayEquals", self._array(own, shown), actual)
            expected = self._items(shown)
        except _Inexpressible:
            if listed is None:
                return None
            if shown.text is None or is_unordered:
                has_size = isinstance(listed, New) and not self._is_of_container
                size = Call(actual if has_size else listed, "size")
                return helper("assertEquals", Literal(len(shown.items)), size)
            return helper("assertEquals", shown.text, Call(listed, "toString"))
        if own.dimensions and not is_unordered:
            array = own if own.component.is_primitive else OBJECT._replace(dimensions=1)
            cells = tree.Group(array, tuple(expected))
            return helper("assertArrayEquals", cells, actual, *self._delta(own))
        if listed is None:
            return None
        if is_unordered:
            actual = listed.arguments[0] if isinstance(listed, New) else listed
            return helper("assertInAnyOrder", list_of(sorted(expected, key=_order)), actual)
        return helper("assertEquals", list_of(expected), listed)

    def _array(self, type: Type, shown: Snapshot) -> Expression:
        if not (type.dimensions and isinstance(shown, Listing)):
            return self._expected(shown)
        if type.arguments:  # No array of a generic type can be made.
            raise _Inexpressible
        cell = type._replace(dimensions=type.dimensions - 1)
        return tree.Group(type, tuple(self._array(cell, item) for item in shown.items))

    def _items(self, shown: Listing) -> list[Expression]:
        return [self._expected(item) for item in shown.items]

    def _expected(self, shown: Snapshot) -> Expression:
        match shown:
            case Listing("ENTRY"):
                return helper("entry", *self._items(shown))
            case Listing("OPTIONAL"):
                return Call(_OPTIONAL, "of" if shown.items else "empty", tuple(self._items(shown)))
            case Listing("LIST"):
                return list_of(self._items(shown))
            case Listing("MAP"):
                return helper("mapOf", *sorted(self._items(shown), key=_order))
            case Listing("SET"):
                items = sorted(self._items(shown), key=_order)
                return diamond(Type("java.util.HashSet"), list_of(items))
            case Text(text, has_line_ends=True):
                return text
            case Listing() | Thrown() | Text() | Unseen():
                raise _Inexpressible
        return self._code.value(shown, self._frame)

    def _listing(self, actual: Expression) -> Expression | None:
        """A `List` of the items of an expression; `None` if its type does not offer them."""
        type = self._type(actual)

        def is_a(*names: str) -> bool:
            return any(self._code.is_a(type, name) for name in names)

        is_plain = type.name == LIST.name and not type.dimensions and not self._is_of_container
        if is_plain or actual in self._code.plain_lists:
            return actual
        if type.dimensions:
            return helper("cellsOf" if type.component.is_primitive else "asList", actual)
        if is_a("java.util.Map"):
            return diamond(ARRAY_LIST, Call(actual, "entrySet"))
        if is_a("java.util.Collection"):
            return diamond(ARRAY_LIST, actual)
        if is_a("java.lang.Iterable", "java.util.stream.BaseStream"):
            return helper("listOf", Call(actual, "iterator"))
        if is_a("java.util.Iterator"):
            return helper("listOf", actual)
        if is_a("java.util.Spliterator"):
            return helper("listOf", Call(Type("java.util.Spliterators"), "iterator", (actual,)))
        return Call(COLLECTIONS, "list", (actual,)) if is_a("java.util.Enumeration") else None


def expected_value(shown: Snapshot) -> Expression | None:
    """An expression that equals what was shown, if there is one."""
    try:
        return Assertions(TestTranslator({}), {}, 5)._expected(shown)
    except _Inexpressible:
        return None


def _tolerance(expected: Expression) -> Literal | None:
    """The last digits of a sine, a power or a logarithm differ from one processor to another."""
    if not isinstance(expected, Literal) or expected.type != "double":
        return None
    number = Decimal(repr(float(str(expected.value))))
    is_long = number.is_finite() and len(number.normalize().as_tuple().digits) > _EXACT_DIGITS
    exponent = number.adjusted() - _EXACT_DIGITS if is_long else 0
    return Literal(f"1e{exponent}", "double") if is_long and abs(exponent) < 100 else None


def _order(expression: Expression) -> tuple[int, str]:
    """Any that does not depend on hash codes; for numbers, theirs."""
    numbers = (one.value for one in tree.walk(expression) if isinstance(one, Literal))
    return next((one for one in numbers if isinstance(one, int)), 0), repr(expression)
