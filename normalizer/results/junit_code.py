"""Print the statements of written tests, with the imports and the helpers that they need."""

from collections.abc import Iterator
from typing import Any

from grammars.syntax import literals
from grammars.syntax.printer import Printer
from grammars.tree import Call, Expression, Literal, New, Type
from runner.protocol.junit import CountedLoop, ForEach, Lambda

_WIDTH, INDENT = 100, "    "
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
@SafeVarargs
private static <K, V> {Map}<K, V> mapOf({Map}.Entry<K, V>... entries) {{
    {Map}<K, V> map = new {LinkedHashMap}<>();
    for ({Map}.Entry<K, V> entry : entries) {{
        map.put(entry.getKey(), entry.getValue());
    }}
    return map;
}}""",
}
RESERVED_NAMES = frozenset([*_STATIC_IMPORTS, *_HELPERS, *_OF_OBJECT])
"""A test of such a name would hide the method."""
_NOT_IN_UTIL = {"Object": "java.lang", "Array": "java.lang.reflect"}


class CodePrinter(Printer):
    """The first class with some simple name gets it, and the class under test comes first."""

    def __init__(self, subject: str, package: str, assertions: str) -> None:
        super().__init__(subject)
        self._package, self._assertions = package, assertions
        self._owners: dict[str, str] = {}
        self._called: set[str] = set()
        self.type(Type(subject))

    def lines(self, node: Any, margin: str) -> list[str]:
        match node:
            case ForEach(type, variable, values, body):
                cells = ", ".join(map(self.expression, values))
                written = self.type(type)
                head = f"for ({written} {variable} : new {written}[] {{{cells}}}) {{"
            case CountedLoop(variable, first, last, step, body):
                rise = f"{variable}++" if step == 1 else f"{variable} += {step}"
                head = f"for (int {variable} = {first}; {variable} <= {last}; {rise}) {{"
            case _:
                return list(_wrapped(self.statement(node), margin))
        inner = [line for statement in body for line in self.lines(statement, margin + INDENT)]
        return [*_wrapped(head, margin), *inner, f"{margin}}}"]

    def expression(self, node: Expression | Lambda) -> str:
        match node:
            case Lambda(parameters, statements, returns):
                head = parameters[0] if len(parameters) == 1 else f"({', '.join(parameters)})"
                if returns is not None and not statements:
                    return f"{head} -> {self.expression(returns)}"
                body = [*map(self.statement, statements)]
                body += [] if returns is None else [f"return {self.expression(returns)};"]
                return f"{head} -> {{{''.join(f' {line}' for line in body)}{' ' * bool(body)}}}"
            case Literal(_, "double"):
                return literals.write(node).removesuffix("d")
            case New(Type(name, (Type(""),)), arguments):
                return f"new {self.type(Type(name))}<>({self._list(arguments)})"
            case Call(None, name, _):
                self._called.add(name)
        return super().expression(node)

    def _group(self, node: Any) -> str:
        cells = ", ".join(self._initializer(value, node.type.component) for value in node.values)
        return f"new {self.type(node.type)} {{{cells}}}"

    def _shorten(self, name: str) -> str:
        """A nested class is written with the class around it, as `Map.Entry` is."""
        parts = name.split(".")
        top = next((at for at, part in enumerate(parts) if part[:1].isupper()), len(parts) - 1)
        package, outer = ".".join(parts[:top]), ".".join(parts[: top + 1])
        if self._owners.setdefault(parts[top], outer) != outer:
            return name
        if package not in ("", "java.lang", self._package):
            self.imports.add(outer)
        return ".".join(parts[top:])

    def helpers(self) -> list[str]:
        """The source of each that has been called so far."""
        if "assertInAnyOrder" in self._called:
            self._called.add("assertEquals")
        types = _Types(self)
        return [text.format_map(types) for name, text in _HELPERS.items() if name in self._called]

    def static_imports(self) -> list[str]:
        imported = self._called - _HELPERS.keys()
        return sorted(f"{_STATIC_IMPORTS.get(name, self._assertions)}.{name}" for name in imported)


class _Types(dict[str, str]):
    def __init__(self, printer: Printer) -> None:
        self._printer = printer

    def __missing__(self, name: str) -> str:
        return self._printer.type(Type(f"{_NOT_IN_UTIL.get(name, 'java.util')}.{name}"))


def _wrapped(text: str, margin: str) -> Iterator[str]:
    """A long line breaks in as few brackets as it can, and there as late as it can."""
    line, rest = margin + text, margin + 2 * INDENT
    while len(line) > _WIDTH:
        breaks = [(rank, -at) for at, rank in _breaks(line) if len(rest) + 8 < at <= _WIDTH]
        if not breaks:
            break
        at = -min(breaks)[1]
        yield line[:at].rstrip()
        line = rest + line[at:].lstrip()
    yield line


def _breaks(line: str) -> Iterator[tuple[int, float]]:
    """Each place where the line may break, with a rank. The lowest is the best."""
    depth, quote, is_escaped, is_in_type = 0, "", False, False
    for at, character in enumerate(line):
        if quote:
            quote = "" if character == quote and not is_escaped else quote
            is_escaped = character == "\\" and not is_escaped
        elif character in "\"'":
            quote = character
        elif character in "({":
            depth += 1
            if line[at + 1 : at + 2] not in ")}":
                yield at + 1, depth + 2.5
        elif character in ")}":
            depth -= 1
        elif character in "<>":
            is_in_type = character == "<" and line[at - 1] != " "
        elif (character == "," and not is_in_type) or line[at - 1 : at + 2] == " = ":
            yield at + 1, depth
