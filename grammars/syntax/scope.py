"""Resolve the type names that a file uses to fully qualified ones."""

from typing import NamedTuple

from grammars.tree import BOXES, OBJECT, UNBOXED, NameInTest, Type

_JDK_NAMES = {
    "java.lang": """Appendable AutoCloseable CharSequence Class Cloneable Comparable Enum Error
        Exception Iterable Math Number Object Runnable RuntimeException String StringBuffer
        StringBuilder System Thread Throwable Void""",
    "java.util": """AbstractList AbstractMap AbstractSet ArrayDeque ArrayList Arrays BitSet
        Collection Collections Comparator Deque EnumMap EnumSet Enumeration HashMap HashSet
        Hashtable IdentityHashMap Iterator LinkedHashMap LinkedHashSet LinkedList List
        ListIterator Map NavigableMap NavigableSet Objects Optional PriorityQueue Properties Queue
        Random Set SortedMap SortedSet Spliterator Stack TreeMap TreeSet Vector WeakHashMap""",
    "java.util.concurrent": """ArrayBlockingQueue BlockingDeque BlockingQueue ConcurrentHashMap
        ConcurrentLinkedDeque ConcurrentLinkedQueue ConcurrentMap ConcurrentSkipListMap
        ConcurrentSkipListSet CopyOnWriteArrayList CopyOnWriteArraySet LinkedBlockingDeque
        LinkedBlockingQueue LinkedTransferQueue PriorityBlockingQueue TimeUnit""",
    "java.util.function": """BiConsumer BiFunction BinaryOperator BiPredicate Consumer Function
        IntBinaryOperator IntConsumer IntFunction IntPredicate IntUnaryOperator ObjIntConsumer
        Predicate Supplier ToIntFunction UnaryOperator""",
    "java.util.stream": "IntStream Stream",
    "org.junit.jupiter.params.provider": "Arguments",
}
JDK_PACKAGES = {name: package for package, names in _JDK_NAMES.items() for name in names.split()}
JDK_PACKAGES |= {box.rpartition(".")[2]: "java.lang" for box in UNBOXED}

_HOLD_NO_USER_CLASS = (
    "java.",
    "javax.",
    "junit.",
    "org.junit",
    "org.evosuite",
    "org.hamcrest",
    "org.assertj",
    "org.mockito",
    "org.testng",
    "com.google.common.truth",
)


def packages_of(module: str) -> list[str]:
    """What `import module` brings in. A module is usually named after its main package."""
    if module in ("java.base", "java.se"):
        return [package for package in _JDK_NAMES if package.startswith("java.util")]
    return [module]


class Scope(NamedTuple):
    """A file's package and imports.

    One file cannot show which classes a package holds. `known` lists the classes that are known
    to exist, and they settle what a wildcard import or the file's own package would leave open.
    """

    package: str = ""
    imports: tuple[str, ...] = ()
    wildcards: tuple[str, ...] = ()
    known: tuple[str, ...] = ()
    type_variables: frozenset[str] = frozenset()
    is_generated: bool = False
    """Whether Randoop wrote the file: all types are in full, and all results assigned."""
    is_detailed: bool = False
    """Whether to keep what only a guess or a replay needs: diamonds, and what is asserted."""
    bindings: tuple[tuple[str, Type], ...] = ()
    """The type variables that a subclass gives a type. Any other reads as `Object`."""
    members: frozenset[str] = frozenset()
    """The names of the fields and the classes that the code of one test class can see."""
    own_methods: frozenset[str] = frozenset()
    """Its methods with a name that would else be taken for an assertion or for debug output."""
    static_wildcards: tuple[str, ...] = ()
    """The classes of which it imports all static members."""
    nested: tuple[str, ...] = ()
    """In a file of tests, the classes that are nested in others."""
    test_classes: tuple[str, ...] = ()
    """The test classes, of any file, whose members it names."""

    @property
    def foreign(self) -> tuple[str, ...]:
        """The wildcard imports that may hold a class of the user's."""
        return tuple(w for w in self.wildcards if not w.startswith(_HOLD_NO_USER_CLASS))

    def is_sure_of(self, qualified: str) -> bool:
        """Whether the file proves the package that `qualify` has given a class."""
        named = (*self.imports, *self.known)
        if not self.foreign or any(f"{qualified}.".startswith(f"{name}.") for name in named):
            return True
        return qualified.rpartition(".")[0] not in (self.package, *self.foreign)

    def qualify(self, name: str) -> str:
        """The full name of the type that the file calls `name`."""
        first, dot, rest = name.partition(".")
        if name in BOXES or name in ("void", "var"):
            return name
        if name in self.type_variables:
            return OBJECT.name
        if not (dot and self._is_package(first)):
            name = self._qualify_simple(first) + dot + rest
        is_in_other = any(name.startswith(f"{outer}.") for outer in self.test_classes)
        return NameInTest(name) if is_in_other or name in self.nested else name

    def _is_package(self, first: str) -> bool:
        """Whether a dotted name starts with a package. Some have a capital letter."""
        if first[:1].islower() or self.is_generated:
            return True
        names = (*self.imports, *self.known)
        if any(name.rpartition(".")[2] == first for name in names):
            return False
        packages = (self.package, *(name for name in self.known if "." in name))
        return any(package.partition(".")[0] == first for package in packages)

    def _qualify_simple(self, name: str) -> str:
        for imported in self.imports:
            if imported.rpartition(".")[2] == name:
                return imported
        own = f"{self.package}.{name}" if self.package else name
        for candidate in (own, *(f"{package}.{name}" for package in self.wildcards)):
            if candidate in self.known:
                return candidate
        package = JDK_PACKAGES.get(name)
        if package == "java.lang" or package in self.wildcards:
            return f"{package}.{name}"
        if len(self.foreign) == 1 and not self.package:
            return f"{self.foreign[0]}.{name}"
        return own
