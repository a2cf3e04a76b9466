"""The JDK classes in which a scenario builds a collection argument."""

from collections.abc import Iterator

from grammars.models.files import shipped_model
from grammars.models.model import Model
from grammars.tree import Type

_HELPERS = (
    *("ArrayList", "LinkedList", "ArrayDeque", "LinkedHashSet", "TreeSet"),
    *("LinkedHashMap", "TreeMap"),
)
_SUPERTYPES = {  # Types that have no model of their own, and one that implies them.
    "java.lang.Iterable": "java.util.Collection",
    "java.util.SortedSet": "java.util.NavigableSet",
    "java.util.SortedMap": "java.util.NavigableMap",
}


def helpers_for(wanted: Type, subject: str = "") -> Iterator[Model]:
    """The classes, best first, that can be passed as `wanted` and are no kind of `subject`."""
    name = _SUPERTYPES.get(wanted.name, wanted.name)
    for simple in _HELPERS:
        helper = shipped_model(f"java.util.{simple}")
        if helper and name in helper.supertypes and subject not in helper.supertypes:
            yield helper
