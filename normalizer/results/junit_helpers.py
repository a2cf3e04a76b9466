"""The methods that a class of written tests imports or declares for its tests to call."""

from grammars.tree import Type
from grammars.writing.printer import Printer

_OF_OBJECT = (
    "clone",
    "finalize",
    "getClass",
    "hashCode",
    "notify",
    "notifyAll",
    "toString",
    "wait",
)
_STATIC_IMPORTS = {
    "asList": "java.util.Arrays",
    "emptyList": "java.util.Collections",
    "singletonList": "java.util.Collections",
}
_HELPERS = {
    "assertDoesNotThrow": """\
private static void assertDoesNotThrow({ThrowingRunnable} call) {{
    try {{
        call.run();
    }} catch ({Throwable} thrown) {{
        throw new {AssertionError}(thrown);
    }}
}}""",
    "assertInAnyOrder": """\
private static void assertInAnyOrder({List}<?> expected, {Collection}<?> actual) {{
    {List}<?> items = new {ArrayList}<>(actual);
    assertEquals(expected.size(), items.size());
    for ({Object} item : expected) {{
        assertEquals({Collections}.frequency(expected, item), {Collections}.frequency(items, item));
    }}
}}""",
    "cellsOf": """\
private static {List}<{Object}> cellsOf({Object} array) {{
    {List}<{Object}> cells = new {ArrayList}<>();
    for (int i = 0; i < {Array}.getLength(array); i++) {{
        cells.add({Array}.get(array, i));
    }}
    return cells;
}}""",
    "entry": """\
private static <K, V> {Map}.Entry<K, V> entry(K key, V value) {{
    return new {AbstractMap}.SimpleEntry<>(key, value);
}}""",
    "listOf": """\
private static {List}<{Object}> listOf({Iterator}<?> iterator) {{
    {List}<{Object}> items = new {ArrayList}<>();
    while (iterator.hasNext()) {{
        items.add(iterator.next());
    }}
    return items;
}}""",
    "mapOf": """\
@{SafeVarargs}
private static <K, V> {Map}<K, V> mapOf({Map}.Entry<K, V>... entries) {{
    {Map}<K, V> map = new {LinkedHashMap}<>();
    for ({Map}.Entry<K, V> entry : entries) {{
        map.put(entry.getKey(), entry.getValue());
    }}
    return map;
}}""",
}
RESERVED_NAMES = frozenset([*_STATIC_IMPORTS, *_HELPERS, *_OF_OBJECT, "fail"])
"""A test of such a name would hide the method."""
_NOT_IN_UTIL = {
    **dict.fromkeys(("AssertionError", "Object", "SafeVarargs", "Throwable"), "java.lang"),
    "Array": "java.lang.reflect",
    "ThrowingRunnable": "org.junit.function",
}


def is_helper(name: str) -> bool:
    return name in (*_HELPERS, *_STATIC_IMPORTS, "fail") or name.startswith("assert")


def helpers(printer: Printer, junit: int) -> list[str]:
    """The source of each that the printer has called."""
    types, called = _Types(printer), printer.unqualified_calls
    return [_HELPERS[name].format_map(types) for name in _declared(junit) if name in called]


def static_imports(printer: Printer, assertions: str, junit: int) -> list[str]:
    """`assertions` is the class that JUnit has them in."""
    called = printer.unqualified_calls
    used = called | {"assertEquals"} if "assertInAnyOrder" in called else called
    imported = used - {*_declared(junit)}
    return sorted(f"{_STATIC_IMPORTS.get(name, assertions)}.{name}" for name in imported)


def _declared(junit: int) -> list[str]:
    return [name for name in _HELPERS if junit == 4 or name != "assertDoesNotThrow"]


class _Types(dict[str, str]):
    def __init__(self, printer: Printer) -> None:
        self._printer = printer

    def __missing__(self, name: str) -> str:
        return self._printer.type(Type(f"{_NOT_IN_UTIL.get(name, 'java.util')}.{name}"))
