"""One rule of Java or of a framework in each class, with what its stack holds at the target."""

import re

import pytest

from benchmarks.semantics.comparison import compare, has_frameworks
from normalizer import normalize
from tests.kit import write

JUPITER = """import org.junit.jupiter.api.*; import org.junit.jupiter.params.*;
    import org.junit.jupiter.params.provider.*; import static org.junit.jupiter.api.Assertions.*;
    import static org.junit.jupiter.api.Assumptions.*;"""
VINTAGE = "import org.junit.*; import static org.junit.Assert.*;"
TESTNG = "import org.testng.annotations.*;"
S = "Stack<Integer> s = new Stack<>();"


def case(body="", members="", *, base="", head="", test="@Test", takes="", imports=JUPITER):
    """`$` stands for the class's name."""
    extends = "extends $Base" if "class $Base" in base else ""
    implements = "implements $Face" if "interface $Face" in base else ""
    field = "" if re.search(r"Stack<Integer> s[ ;]", base + members + body) else S
    method = f"{test} public void t({takes}) throws Exception {{ {body} s.trimToSize(); }}"
    return f"""import java.util.*; import java.util.function.*; import java.util.stream.*; {imports}
        {base} {head} public class $ {extends} {implements} {{
        {field} {members} {test and method} }}"""


def rows(source, takes, body, members=""):
    return case(body, members, test=f"@ParameterizedTest {source}", takes=takes)


PER_CLASS = "@TestInstance(TestInstance.Lifecycle.PER_CLASS)"
FOLLOWED = {
    # Which methods are tests, helpers and set-up
    "HelperNamedTest": (case("testFill();", "void testFill() { s.push(1); }"), [1]),
    "SetUpWithoutAnnotation": (case("setUp();", "void setUp() { s.push(1); }"), [1]),
    "OwnAssertThat": (
        case("s.push(1); s.push(2); assertThat(s);", "void assertThat(Stack<?> t) { t.pop(); }"),
        [1],
    ),
    "OwnAssertEquals": (
        case("assertEquals(1, 2);", "void assertEquals(int a, int b) { s.push(a + b); }"),
        [3],
    ),
    "OwnPrint": (case("print();", "void print() { s.push(1); }"), [1]),
    "TestCallsTest": (case("fill(); s.push(2);", "@Test void fill() { s.push(1); }"), [1, 2]),
    "SetUpOfAnotherFramework": (
        case("s.push(2);", "@org.junit.Before public void up() { s.push(1); }"),
        [2],
    ),
    **{
        f"OverrideWithoutAnnotationIn{name}": (
            case(
                "s.push(3);",
                "@Override public void up() { s.push(2); }",
                base=f"class $Base {{ {S} {mark} public void up() {{ s.push(1); }} }}",
                imports=imports,
            ),
            contents,
        )
        for name, mark, imports, contents in [
            ("4", "@Before", VINTAGE, [2, 3]),
            ("5", "@BeforeEach", JUPITER, [3]),
            ("Ng", "@BeforeMethod", TESTNG, [3]),
        ]
    },
    "AnnotationsInATestCase": (
        case(
            members="""@Before public void up() { s.push(1); }
                protected void setUp() { s.push(2); } public void testIt() { s.trimToSize(); }""",
            base="abstract class $Base extends junit.framework.TestCase { }",
            imports=VINTAGE,
        ),
        [2],
    ),
    "SetUpInAnInterface": (
        case(
            "s.push(2);",
            "public Stack<Integer> s() { return s; }",
            base="interface $Face { Stack<Integer> s(); @BeforeEach default void up() "
            "{ s().push(1); } }",
        ),
        [1, 2],
    ),
    "PerClass": (case("s.push(2);", "@BeforeAll void up() { s.push(1); }", head=PER_CLASS), [1, 2]),
    "AbstractClassRunsOnlyAsASubclass": (
        case(
            members="int n() { return 2; }",
            base=f"abstract class $Base {{ {S} int n() {{ return 1; }} "
            "@Test void t() { s.push(n()); s.trimToSize(); } }",
            test="",
        ),
        [2],
    ),
    "WithTestInfo": (case("s.push(7);", takes="TestInfo info"), [7]),
    "Repetitions": (
        case(
            "s.push(r.getCurrentRepetition()); s.push(r.getTotalRepetitions());",
            test="@RepeatedTest(2)",
            takes="RepetitionInfo r",
        ),
        [1, 2],
        [2, 2],
    ),
    "AssumptionThatHolds": (case("s.push(1); assumeFalse(s.isEmpty());"), [1]),
    # Arguments
    "EmptyStringAndNull": (
        rows(
            """@CsvSource({ "'', 1", "' a ', 2", ", 3" })""",
            "String a, int b",
            "s.push(b); s.push(a == null ? -1 : a.length());",
        ),
        [1, 0],
        [2, 3],
        [3, -1],
    ),
    "CommentInATable": (
        rows('@CsvSource(textBlock = """\n# 1\n2\n""")', "int n", "s.push(n);"),
        [2],
    ),
    "TwoSources": (rows('@ValueSource(ints = 1) @CsvSource("2")', "int n", "s.push(n);"), [1], [2]),
    "ListAsTheOnlyArgument": (
        rows(
            "@MethodSource",
            "List<Integer> all, TestInfo info",
            "s.addAll(all);",
            "static Stream<List<Integer>> t() { return Stream.of(List.of(1, 2), List.of(3)); }",
        ),
        [1, 2],
        [3],
    ),
    # Scopes and members
    "BlockEndsAScope": (case("{ int n = 7; s.push(n); } s.push(n);", "int n = 2;"), [7, 2]),
    "TryEndsAScope": (
        case("try { int n = 7; s.push(n); } finally { s.push(n); } s.push(n);", "int n = 2;"),
        [7, 2, 2],
    ),
    "ParameterOfAConstructor": (
        case(
            "s.push(b);",
            "int a = 1, b = a; public $() { this(5); } private $(int a) { }",
            imports=VINTAGE,
        ),
        [1],
    ),
    "PrivateIsNotVirtual": (
        case(
            members="private void fill() { s.push(2); }",
            base=f"class $Base {{ {S} @BeforeEach void up() {{ fill(); }} "
            "private void fill() { s.push(1); } }",
        ),
        [1],
    ),
    "StaticIsNotVirtual": (
        case(
            "s.push(viaBase()); s.push(n()); s.push($Base.n());",
            "static int n() { return 2; }",
            base="class $Base { static int n() { return 1; } int viaBase() { return n(); } }",
        ),
        [1, 2, 1],
    ),
    "HiddenField": (
        case("s.push(n); s.push(super.n);", "int n = 2;", base="class $Base { int n = 1; }"),
        [2, 1],
    ),
    "OuterThis": (
        case(
            members="int n = 1; @Nested class In { int n = 2; "
            "@Test void t() { s.push($.this.n); s.push(n); s.trimToSize(); } }",
            test="",
        ),
        [1, 2],
    ),
    "GenericOverride": (
        case(
            "put(1);",
            "@Override void one(Integer x) { s.push(x); }",
            base="class $Base<T> { void put(T x) { one(x); } void one(T x) { } }",
        ).replace("extends $Base", "extends $Base<Integer>"),
        [1],
    ),
    # Control flow
    "FinallyAfterContinue": (
        case("for (int i = 0; i < 2; i++) try { if (i == 0) continue; } finally { s.push(i); }"),
        [0, 1],
    ),
    "FinallyAfterReturn": (
        case("s.push(f());", "int f() { int n = 1; try { return n; } finally { s.push(++n); } }"),
        [2, 1],
    ),
    "ForEachKeepsItsArray": (
        case("int[] a = { 1, 2 }; for (int x : a) { s.push(x); a = new int[] { 7, 8, 9 }; }"),
        [1, 2],
    ),
    "MessageOfAnAssert": (case('s.push(1); assert s.size() == 1 : "" + s.pop();'), [1]),
    "AssignmentInAnAssertion": (case("int n = 0; assertEquals(3, n += 3); s.push(n);"), [3]),
    "IndexBeforeValue": (
        case("int i = 0; int[] a = { 5, 6 }; a[i] = i++; s.push(a[0]); s.push(a[1]);"),
        [0, 6],
    ),
    # Static types
    "IntStreamGivesInts": (
        case("s.addAll(List.of(2, 1, 0)); IntStream.range(0, 1).forEach(s::remove);"),
        [1, 0],
    ),
    "StreamGivesBoxes": (
        case("s.addAll(List.of(2, 1, 0)); Stream.of(0).forEach(i -> s.remove(i));"),
        [2, 1],
    ),
    "ConditionalUnboxes": (
        case("s.addAll(List.of(5, 0)); Integer v = 0; s.remove(s.isEmpty() ? -1 : v);"),
        [0],
    ),
    "CollectionHasNoIndexes": (
        case("s.addAll(List.of(5, 0)); ((Collection<Integer>) s).remove((int) 0L);"),
        [5],
    ),
    "ElementInArithmetic": (case("s.addAll(List.of(5, 1, 0)); s.remove(s.peek() + 0);"), [1, 0]),
    "MostSpecificOverload": (
        case(
            "Integer v = 1; f(v); f(1); f('c'); f();",
            """void f(Number x) { s.push(1); } void f(Object x) { s.push(2); }
            void f(long x) { s.push(3); } void f(int... x) { s.push(4); }""",
        ),
        [1, 3, 3, 4],
    ),
    "ArrayOfIntsIsOneElement": (case("s.push(Arrays.asList(new int[] { 4, 5 }).size());"), [1]),
}
REJECTED = {
    "DisabledTest": (case(test="@Disabled @Test"), "is called in a disabled test"),
    "DisabledClass": (case(head="@Ignore", imports=VINTAGE), "is called in a disabled test"),
    "SwitchedOff": (case(test="@Test(enabled = false)", imports=TESTNG), "in a disabled test"),
    "Aborted": (case("assumeTrue(s.size() > 0);"), "a test that an assumption aborts"),
    "AbortedInSetUp": (
        case(S, "@BeforeEach void up() { assumeTrue(false); }"),
        "a test that an assumption aborts",
    ),
    "AbortedAfterTheCall": (
        case(members=f"@Test void t() {{ {S} s.trimToSize(); assumeTrue(false); }}", test=""),
        "a test that an assumption aborts",
    ),
    "MayBeAborted": (case('assumeTrue(Boolean.getBoolean("x"));'), "an assumption aborts"),
    "MayReturn": (case('if (!Boolean.getBoolean("x")) return;'), "returns before the call"),
    "Conditional": (
        case(
            members="static boolean yes() { return true; }",
            test='@org.junit.jupiter.api.condition.DisabledIf("yes") @Test',
        ),
        "only under a condition",
    ),
    "InnerClassWithoutNested": (
        case(members="class In { @Test void t() { s.trimToSize(); } }", test=""),
        "an inner class without @Nested",
    ),
    "TwoSetUps": (
        case(members="@BeforeEach void b() { s.push(1); } @BeforeEach void a() { s.push(2); }"),
        "the order of its set-up methods is not defined",
    ),
    "OneObjectForAllTests": (
        case(members="@Test public void a() { s.push(1); }", imports=TESTNG),
        "another test, through the shared field s,",
    ),
    "SharedArray": (
        case("s.push(A[0]);", "static final int[] A = { 1 }; @Test void a() { A[0] = 2; }"),
        "may have changed the cells of the static field A",
    ),
    "SharedArrayOfBoxes": (
        case("s.push(A[0]);", "static Integer[] A = { 1 }; @Test void a() { A[0] = 2; }"),
        "may have changed the cells of the static field A",
    ),
    "SharedArgument": (
        rows(
            "@MethodSource",
            "Stack<Integer> s",
            "s.push(1);",
            f"static Stream<Object> t() {{ {S} return Stream.of(s, s); }}",
        ),
        "an earlier run of the test may touch",
    ),
    "Octal": (rows('@CsvSource("010")', "int n", "s.push(n);"), "whose value is not known"),
    "ListIsAView": (
        case("Integer[] a = { 1 }; List<Integer> l = Arrays.asList(a); a[0] = 5; s.addAll(l);"),
        "are not known",
    ),
    "OrderOfAHashSet": (
        case("s.addAll(new HashSet<>(List.of(33, 2, 17)));"),
        "a collection whose order is not known",
    ),
    "BoxesAreCompared": (case("Integer a = 1000, b = 1000; if (a == b) s.push(1);"), "an if"),
    "BoundedTypeVariable": (
        case(
            "s.addAll(List.of(5, 0)); f(s);",
            "<C extends Collection<Integer>> void f(C c) { c.remove(0); }",
        ),
        "cannot be known: remove(int)",
    ),
    "LambdaRunsLater": (
        case("r.run();", "Stack<Integer> s; Runnable r = () -> s.push(1); { s = new Stack<>(); }"),
        "a lambda may use the test's fields at any time",
    ),
    "LambdaUsesThis": (case("Runnable r = () -> this.s.push(1); r.run();"), "a lambda may touch"),
    "InnerClassUsesFields": (
        case("new Filler().run();", "class Filler { void run() { s.push(1); } }"),
        "the class Filler may change the test's fields",
    ),
    "ObjectIsPassedOn": (case("$ me = this; me.s.push(1);"), "passes on its own object"),
    "QueryOfAnotherClass": (
        case(
            f"{S} s.push(1); new $Other().getTop(s);",
            base="class $Other { int getTop(Stack<Integer> t) { return t.pop(); } }",
        ),
        "a call of getTop() may touch",
    ),
    "AssertionOfAnotherClass": (
        case(
            f"{S} s.push(1); if (Math.random() < 2) $Other.assertTop(s);",
            base="class $Other { static boolean assertTop(List<?> t) { return t.add(null); } }",
        ),
        "may touch",
    ),
    "FailureIsCaught": (
        case("try { s.push(1); fail(); } catch (AssertionError e) { }"),
        "may or may not have changed it",
    ),
    "LaterCallThrows": (
        case('s.push(1); assertThrows(Exception.class, () -> "".charAt(s.pop()));'),
        "may or may not have changed it",
    ),
    "JumpOutOfATry": (
        case(
            "for (int i = 0; i < 1; i++) { try { if (i == 0) continue; } catch (Error e) { }"
            "s.push(i); }"
        ),
        "a loop may touch",
    ),
    "ChangedWhileIterated": (
        case("s.addAll(List.of(1, 2)); for (Integer x : s) { s.remove(x); }"),
        "a loop may touch",
    ),
}


def sliced(folder, name, text):
    path = write(folder, text.replace("$", name), f"{name}.java")
    options = {"reduce": "slice", "min_elements": 0, "strict": True}
    return normalize(path, "trimToSize", class_name="java.util.Stack", **options)


@pytest.fixture(scope="module")
def compared():
    if not has_frameworks():
        pytest.skip("needs Debian's junit4, junit5 and testng")
    return compare(
        {name: text.replace("$", name) for name, (text, *_) in (FOLLOWED | REJECTED).items()}
    )


def test_the_frameworks_and_the_slices_give_these_contents(compared):
    expected = {name: set(map(str, runs)) for name, (_, *runs) in FOLLOWED.items()}
    assert {name: compared[name].real for name in FOLLOWED} == expected
    assert {name: compared[name].sliced for name in FOLLOWED} == expected
    assert [name for name, one in compared.items() if one.differs or not one.is_valid] == []


@pytest.mark.parametrize("name", REJECTED)
def test_what_is_not_modelled_is_rejected_with_its_reason(tmp_path, name):
    text, reason = REJECTED[name]
    result = sliced(tmp_path, name, text)
    assert reason in " ".join(
        [result.reason or "", *(r for s in result.stats.stages for r in s.rejected)]
    )


def test_a_call_is_filed_under_the_overload_that_java_selects(tmp_path):
    text = FOLLOWED["IntStreamGivesInts"][0].replace("$", "T")
    path = write(tmp_path, text, "T.java")
    assert normalize(path, "remove", min_elements=0).method == "remove(int)"


def test_merge_goes_on_where_a_test_may_have_returned(tmp_path):
    path = write(tmp_path, REJECTED["MayReturn"][0].replace("$", "T"), "T.java")
    assert normalize(path, "trimToSize", min_elements=0).scenarios
