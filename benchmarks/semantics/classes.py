"""A grammar of test classes: inheritance, nesting, helpers, set-up, and sources of arguments."""

from dataclasses import replace
from random import Random

from benchmarks.semantics.code import Place, Writer

TARGET = "trimToSize"

_IMPORTS = {
    "JUnit 3": "import junit.framework.TestCase; import static junit.framework.Assert.*;",
    "JUnit 4": """import org.junit.*;
import static org.junit.Assert.*; import static org.junit.Assume.*;""",
    "JUnit 5": """import org.junit.jupiter.api.*;
import org.junit.jupiter.params.*; import org.junit.jupiter.params.provider.*;
import static org.junit.jupiter.api.Assertions.*;
import static org.junit.jupiter.api.Assumptions.*;""",
    "TestNG": "import org.testng.annotations.*; import static org.testng.Assert.*;",
}
_BEFORE_EACH = {
    "JUnit 3": "",
    "JUnit 4": "@Before",
    "JUnit 5": "@BeforeEach",
    "TestNG": "@BeforeMethod",
}
_BEFORE_ALL = {"JUnit 4": "@BeforeClass", "JUnit 5": "@BeforeAll", "TestNG": "@BeforeClass"}
_DISABLED = {
    "JUnit 4": "@Ignore @Test",
    "JUnit 5": "@Disabled @Test",
    "TestNG": "@Test(enabled = false)",
}
_HELPER_NAMES = ("fill", "testFill", "assertThatTopIs", "assertFilled", "getTop", "print", "setUp")
_PARAMETER_TYPES = ("int", "long", "double", "char", "Integer", "Number", "String", "int[]")
_COLLECTION_TYPES = ("Collection<Integer>", "List<Integer>", "Stack<Integer>")
_SOURCES = (
    "@ValueSource(ints = { 1, 4 })",
    '@CsvSource({ "2", " -3 " })',
    '@MethodSource("numbers")',
    '@MethodSource("rows")',
    '@ValueSource(ints = 5) @CsvSource("6")',
)
_WILD_SOURCES = ('@CsvSource("010")', '@ValueSource(strings = "7")', '@CsvSource("0x11")')
_FACTORIES = """static IntStream numbers() { return IntStream.range(2, 4); }
static Stream<Arguments> rows() { return Stream.of(Arguments.of(8), Arguments.of(9)); }"""


class Generated:
    """One file, with a class `name` whose tests each end in a call of `TARGET`."""

    def __init__(self, seed: int) -> None:
        self.name, self.random = f"T{seed}", Random(seed)
        self.framework = self.random.choice([*_IMPORTS, "JUnit 5", "JUnit 5"])
        self.writer = Writer(self.random, self.framework, is_wild=self.chance(0.25))
        self.tests: list[str] = []
        self._helpers: dict[str, str] = {}
        """The modifiers of those in the superclass, by name, in the order of their calls."""
        self.text = "\n".join(
            [
                "import java.util.*; import java.util.stream.*;",
                _IMPORTS[self.framework],
                self._interface(),
                self._superclass(),
                self._class(),
            ]
        )

    def chance(self, share: float) -> bool:
        return self.random.random() < share

    def _interface(self) -> str:
        set_up = ""
        if self.framework == "JUnit 5" and self.chance(0.2):
            set_up = "@BeforeEach default void fromInterface() { stack().push(6); }"
        return f"""interface {self.name}Face {{ int STEP = 3; Stack<Integer> stack(); {set_up}
            default int twice(Stack<Integer> t, int x) {{ t.push(x); return 2 * x; }} }}"""

    def _superclass(self) -> str:
        at = Place(("s", "other"), ("LIMIT",), ("n", "count", "this.n"), arrays=("data",))
        members = [
            f"static final int LIMIT = {self.random.randint(1, 3)}; static int level = 1;",
            "Stack<Integer> s = new Stack<>(), other = new Stack<>();",
            "int[] data = { 5, 2 }; int n = 1, count;",
            "public Stack<Integer> stack() { return s; }",
        ]
        for name in self.random.sample(_HELPER_NAMES, 2):
            self._helpers[name] = self.random.choice(["", "protected", "private", "static"])
            members.append(self._helper(name, self._helpers[name], at))
            at = replace(at, functions=(*at.functions, name))
        members += [self._overloads(), f"{{ {self._code(at)} }}"]
        if self.chance(0.6):
            members.append(self._set_up("setUp" if self.chance(0.7) else "prepare", at))
        if self.framework in _BEFORE_ALL and self.chance(0.3):
            members.append(
                f"{_BEFORE_ALL[self.framework]} public static void all() {{ level = 4; }}"
            )
        extends = "extends TestCase" if self.framework == "JUnit 3" else ""
        return f"abstract class {self.name}Base {extends} {{\n{self._lines(members)}\n}}"

    def _class(self) -> str:
        fields = ("n", "count", "super.n", "this.n")
        at = Place(("s", "other"), ("LIMIT", "STEP", "level"), fields, arrays=("data",))
        members = ["int n = 2;"] if self.chance(0.5) else []
        for name, modifier in self._helpers.items():
            is_redeclared = modifier == "private" or self.chance(0.5)
            if is_redeclared:
                members.append(self._helper(name, modifier, at, has_super=modifier != "private"))
            at = replace(at, functions=(*at.functions, name))
        at = replace(at, functions=(*at.functions, "twice"), overloaded=("put",))
        if self.chance(0.3):
            members.append(f"public {self.name}() {{ {self._code(at)} }}")
        if self.chance(0.5):
            members.append(self._set_up("setUp", at, is_annotated=self.chance(0.6)))
        if self.writer.is_wild and self.chance(0.2):
            members.append(self._set_up("more", at))
        marks = ""
        if self.framework == "JUnit 5":
            members.append(_FACTORIES)
            if self.chance(0.15):
                marks = "@TestInstance(TestInstance.Lifecycle.PER_CLASS)"
                members.append(f"@BeforeAll void once() {{ {self._code(at)} }}")
        if self.writer.is_wild and self.chance(0.2):
            at = replace(at, fields=(*at.fields, "level"))
        is_shared = self.framework == "TestNG" or bool(marks)
        if self.framework == "JUnit 5" and not marks and self.chance(0.2):
            members.append(self._nested(at))
        else:
            several = self.writer.is_wild or not is_shared
            members += [self._test(at) for _ in range(self.random.randint(1, 1 + several))]
        heading = f"public class {self.name} extends {self.name}Base implements {self.name}Face"
        return f"{marks} {heading} {{\n{self._lines(members)}\n}}"

    def _nested(self, outer: Place) -> str:
        at = replace(outer, fields=("n", "count", "this.n", f"{self.name}.this.n"))
        members = ["int n = 3;", self._set_up("inner", at), self._test(at, has_factories=False)]
        return f"@Nested class Inner {{\n{self._lines(members)}\n}}"

    def _helper(self, name: str, modifier: str, at: Place, has_super: bool = False) -> str:
        if modifier == "static":
            at = Place(("t",), ("LIMIT",))
        inner = replace(at.with_constant("x"), stacks=("t", *at.stacks))
        first = f"super.{name}(t, x);" if has_super and modifier != "static" else ""
        body = self.writer.block(replace(inner, depth=1, jumps=("return x + 1",)), 2)
        result = self.writer.number(inner, 1)
        heading = f"{modifier} int {name}(Stack<Integer> t, int x)"
        return f"{heading} {{ {first} {{ {body} }} return {result}; }}"

    def _overloads(self) -> str:
        types = [
            *self.random.sample(_PARAMETER_TYPES, 3),
            *self.random.sample(_COLLECTION_TYPES, 2),
        ]
        types.append(self.random.choice(["Object", "Object..."]))
        return self._lines(
            [
                f"void put(Stack<Integer> t, {t} x) {{ t.push({n}); }}"
                for n, t in enumerate(types, 20)
            ]
        )

    def _set_up(self, name: str, at: Place, is_annotated: bool = True) -> str:
        mark = _BEFORE_EACH[self.framework] if is_annotated else ""
        return f"{mark} public void {name}() {{ {self._code(replace(at, jumps=('return',)))} }}"

    def _code(self, at: Place) -> str:
        return self.writer.block(replace(at, depth=1), 2)

    def _test(self, at: Place, has_factories: bool = True) -> str:
        name = f"test{len(self.tests)}"
        mark, parameters, first = "" if self.framework == "JUnit 3" else "@Test", "", ""
        if self.framework in _DISABLED and self.chance(0.04):
            mark = _DISABLED[self.framework]
        elif self.framework == "JUnit 5" and self.chance(0.15):
            mark, parameters = "@RepeatedTest(2)", "TestInfo about, RepetitionInfo info"
            first = "int p = info.getCurrentRepetition();"
        elif self.framework == "JUnit 5" and self.chance(0.3):
            sources = [s for s in _SOURCES if has_factories or "Method" not in s]
            source = self.random.choice([*sources, *_WILD_SOURCES * self.writer.is_wild])
            mark, parameters = f"@ParameterizedTest {source}", "int p"
        if parameters:
            at, first = at.with_constant("p"), f"{first} s.push(p);"
        elif self.tests and self.chance(0.2):
            first = f"{self.tests[-1]}(); other = s; s = new Stack<>(); s.addAll(other);"
        elif self.chance(0.2):
            first = "Stack<Integer> s = new Stack<>();"
        self.tests.append(name if not parameters else "stack")
        body = self.writer.block(replace(at, jumps=("return",) * self.chance(0.15)), 4)
        return f"{mark} public void {name}({parameters}) {{ {first}\n{body}\ns.{TARGET}(); }}"

    @staticmethod
    def _lines(members: list[str]) -> str:
        return "\n".join(members)
