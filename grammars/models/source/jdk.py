"""What is known of the JDK's types without their source: packages, type parameters, methods."""

from grammars.models.callbacks import JDK_INTERFACES
from grammars.models.files import shipped_model
from grammars.models.model import Model
from grammars.syntax.scope import JDK_PACKAGES

_MORE_NAMES = {
    "java.io": """Closeable DataInput DataOutput Externalizable File InputStream OutputStream
        PrintStream PrintWriter Reader Serializable Writer""",
    "java.math": "BigDecimal BigInteger",
    "java.util": """AbstractCollection AbstractQueue AbstractSequentialList Date Dictionary Locale
        OptionalDouble OptionalInt OptionalLong PrimitiveIterator RandomAccess UUID""",
    "java.util.stream": "DoubleStream LongStream",
}
PACKAGES = JDK_PACKAGES | {n: package for package, ns in _MORE_NAMES.items() for n in ns.split()}
"""Which wildcard import brings a name in."""

WITHOUT_METHODS = frozenset(
    ("java.lang.Object", "java.lang.Cloneable", "java.io.Serializable", "java.util.RandomAccess")
)

_SAME_METHODS = {
    "AbstractCollection": "Collection",
    "AbstractList": "List",
    "AbstractSequentialList": "List",
    "AbstractSet": "Set",
    "AbstractQueue": "Queue",
    "AbstractMap": "Map",
    "concurrent.ConcurrentMap": "Map",
}
_MORE_METHODS = {
    "SortedSet": "Set",
    "SortedMap": "Map",
    "concurrent.BlockingQueue": "Queue",
    "concurrent.BlockingDeque": "Deque",
    "concurrent.ConcurrentNavigableMap": "NavigableMap",
}
_PAIRS = ("Map", "Entry", "Hashtable", "Dictionary")
_SINGLES = (
    *("Class", "Comparable", "Iterable", "Enum", "Collection", "List", "Set", "Queue", "Deque"),
    *("Stack", "Vector", "Iterator", "Enumeration", "Spliterator", ".Optional", "stream.Stream"),
)

HEADINGS = {
    "java.lang.Object": (
        *("boolean equals(Object other)", "int hashCode()", "String toString()"),
        *("Class<?> getClass()", "void notify()", "void notifyAll()", "void wait()"),
        *("void wait(long millis)", "void wait(long millis, int nanos)"),
    ),
    "java.lang.Iterable": (
        *("java.util.Iterator<T> iterator()", "java.util.Spliterator<T> spliterator()"),
        "void forEach(java.util.function.Consumer<? super T> action)",
    ),
    "java.lang.Comparable": ("int compareTo(T other)",),
    "java.lang.AutoCloseable": ("void close()",),
    "java.io.Closeable": ("void close()",),
}
"""The methods of common supertypes that have no model. A type parameter is called `T`."""


def model_with_methods_of(name: str) -> tuple[Model | None, bool]:
    """The shipped model of a type or of one above it, and whether it has all the type's methods."""
    if not name.startswith("java.util."):
        return None, False
    short = name.removeprefix("java.util.")
    model = shipped_model(f"java.util.{(_SAME_METHODS | _MORE_METHODS).get(short, short)}")
    return model, model is not None and short not in _MORE_METHODS


def interface_of(name: str) -> str:
    """The type by which a class counts among overloads: `AbstractList` is a `List`."""
    model, _ = model_with_methods_of(name)
    if model:
        return name if name.startswith("java.util.Sorted") else model.name
    return "java.lang.Object" if name in WITHOUT_METHODS - {"java.io.Serializable"} else name


def arity(name: str) -> int:
    """How many type parameters a type of the JDK has, as far as its name tells."""
    if name in JDK_INTERFACES:
        return len(JDK_INTERFACES[name].variables)
    if not name.startswith(("java.util.", "java.lang.")) or name.endswith("BitSet"):
        return 0
    return 2 if name.endswith(_PAIRS) else 1 if name.endswith(_SINGLES) else 0
