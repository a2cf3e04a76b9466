"""What the words of a method's name suggest about it."""

import re
from functools import lru_cache

_WORD = re.compile(r"[A-Z]+(?![a-z])|[A-Z]?[^A-Z_$\d]+|\d+")


def _set(text: str) -> frozenset[str]:
    return frozenset(text.split())


ADDS = _set("add append enqueue insert offer prepend push put queue")
TAKES = _set("dequeue extract poll pop take")
REMOVES = _set("delete discard drop erase evict remove retain")
OPENS = _set("allocate begin connect ensure init initialize open prepare reserve setup start")
CLEARS = _set("clear reset")
READS = _set(
    "at back bottom element first front get head last max maximum min minimum peek tail top"
)
ASKS = READS | _set(
    """as can capacity ceiling clone compare contains copy count descending elements empty entry
    equals find floor for frequency has hash higher index is iterator key keys length list lower
    parallel remaining search size spliterator stream sub to values"""
)
INDEXES = _set("idx index location pos position")
NO_INDEXES = _set("count data elem element item key len length priority times val value")
SIZES = _set("capacity limit max maximum size")
CAPACITIES = _set("cap capacity elements entries items limit size")
_OTHER_VERBS = _set("and create set swap sort then update")
_ALSO_HARMLESS = _set(
    """deep format next previous print println printf synchronized unmodifiable value
    boolean byte char double float int long short"""
)
_READS_ARGUMENTS = _set(
    "compare contains equals format has index is last print println printf search"
)


@lru_cache(4096)
def words(name: str) -> tuple[str, ...]:
    """The camel-case words of `name`, in lower case: `isEmpty` is `is`, `empty`."""
    found = [word.lower() for word in _WORD.findall(name)] or [""]
    if "".join(found[:2]) in ("enqueue", "dequeue"):
        found[:2] = ["".join(found[:2])]
    return tuple(found)


def is_query(name: str) -> bool:
    """Whether a container's method of this name only looks at it."""
    first, *rest = words(name)
    verbs = ADDS | TAKES | REMOVES | CLEARS | _OTHER_VERBS
    return first in ASKS and (first in ("is", "has", "can", "to") or verbs.isdisjoint(rest))


@lru_cache(4096)
def is_harmless(name: str) -> bool:
    """Whether a method of a view, an iterator or the JDK leaves every container as it is."""
    if name in ("copy", "copyInto", "parallelPrefix"):
        return False
    return is_query(name) or words(name)[0] in _ALSO_HARMLESS


def only_reads_arguments(name: str) -> bool:
    """Whether a harmless method also leaves alone what it is given, as `toArray(a)` does not."""
    return words(name)[0] in _READS_ARGUMENTS
