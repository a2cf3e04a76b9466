"""Fields, set-up methods, helpers and parameters, as people write them."""

import pytest

from normalizer import normalize
from tests.kit import write

HEADER = "import java.util.*; import java.util.stream.*;"
FIELD = "Stack<Integer> s = new Stack<>();"
COUNTED = {
    "JUnit 3": (
        "Stack<Integer> s; protected void setUp() { s = new Stack<>(); s.push(1); }",
        "",
        1,
    ),
    "constructor": ("Stack<Integer> s; Input() { s = new Stack<>(); s.push(1); }", "", 1),
    "initializer block": (FIELD + "{ s.push(1); s.push(2); }", "", 2),
    "set-up with a loop": (
        FIELD + "static final int N = 3; @BeforeEach void up() { while (s.size() < N) s.push(1); }",
        "",
        3,
    ),
    "static field that each test makes anew": (
        "static Stack<Integer> s; @Before public void up() { s = new Stack<>(); }",
        "s.push(1);",
        1,
    ),
    "constants": (
        FIELD
        + "static final int[] VALUES = { 4, 5 }; static final List<Integer> MORE = List.of(6);",
        "for (int v : VALUES) s.push(v); s.push(MORE.get(0)); s.push(VALUES.length);",
        4,
    ),
    "a local hides a field": (
        FIELD + "void f() { Stack<Integer> s = new Stack<>(); s.push(1); this.s.push(2); }",
        "f(); f();",
        2,
    ),
    "overloads and varargs": (
        FIELD
        + "void f(int... all) { for (int n : all) s.push(n); } void f(String t) { s.clear(); }",
        'f(1); f("x"); f(1, 2); f(new int[] { 3 }); f();',
        3,
    ),
    "early return": (
        FIELD + "int f(int n) { if (n > 1) return 0; s.push(n); return n; }",
        "s.push(f(1) + f(2));",
        2,
    ),
    "recursion": (FIELD + "void f(int n) { if (n > 0) { s.push(n); f(n - 1); } }", "f(4);", 4),
    "an assertion of its own": (
        FIELD + "void assertAdds(int n) { s.push(n); }",
        "assertAdds(1);",
        1,
    ),
    "order of evaluation": (
        FIELD + "int f() { s.push(0); return 0; }",
        "s.push(9); s.setSize(s.size() + f());",
        1,
    ),
    "fields that are named like classes": (
        FIELD + "static final int[] ALL = { 1, 2 }; static final List<Integer> Few = List.of(3);",
        "s.setSize(ALL.length + Input.ALL.length + Few.size() + Input.Few.size());",
        6,
    ),
    "library calls": (
        FIELD,
        "s.addAll(Collections.nCopies(String.valueOf(-1).length(), 0)); Integer[] a = { 1, 2, 3 };"
        "s.addAll(Arrays.asList(a).subList(0, Math.abs(-2))); Collections.addAll(s, a);"
        "s.addAll(Collections.EMPTY_LIST); s.setSize(s.size() + new HashMap<>("
        "Collections.singletonMap(1, 2)).size() + new HashMap<>(Collections.emptyMap()).size());",
        8,
    ),
    "short circuit": (FIELD + "boolean f() { return s.add(0); }", "boolean b = f() || f();", 1),
}
REJECTED = {
    "another test, through the static field s, may touch the receiver": ("static " + FIELD, ""),
    "a recursion without end may touch the receiver": (
        FIELD + "void f() { s.push(1); f(); }",
        "f();",
    ),
    "a loop may touch the receiver": (
        FIELD + "static int n = 2; @Test void other() { n++; }",
        "for (int i = 0; i < n; i++) s.push(i);",
    ),
    "is called on what a framework gives": ("@Mock Stack<Integer> s;", ""),
}


def sizes(path, method="hashCode", **options):
    options = {"reduce": "slice", "min_elements": 0, "strict": True, **options}
    result = normalize(path, method, **options)
    return sorted(scenario.elements for scenario in result.scenarios) or result.reason


def one_test(folder, members, body):
    test = f"@Test void test() {{ {body} s.hashCode(); }}"
    return write(folder, f"{HEADER} class Input {{ {members} {test} }}", "Input.java")


@pytest.mark.parametrize(("members", "body", "size"), COUNTED.values(), ids=COUNTED)
def test_the_count(tmp_path, members, body, size):
    assert sizes(one_test(tmp_path, members, body)) == [size]


@pytest.mark.parametrize("reduce", ["merge", "slice"])
@pytest.mark.parametrize("reason", REJECTED)
def test_what_cannot_be_known_is_rejected(tmp_path, reason, reduce):
    assert reason in sizes(one_test(tmp_path, *REJECTED[reason]), reduce=reduce)


def test_a_target_that_only_a_helper_calls(tmp_path):
    path = one_test(tmp_path, FIELD + "void drain() { s.pop(); }", "s.push(1); drain();")
    assert sizes(path, "pop") == [1]


def test_nested_classes_run_the_outer_set_up_first(tmp_path):
    inner = "@BeforeEach void more() { s.setSize(2 * s.size()); } @Test void t() { s.hashCode(); }"
    members = FIELD + f"@BeforeEach void up() {{ s.push(1); }} @Nested class Inner {{ {inner} }}"
    assert sizes(one_test(tmp_path, members, "")) == [1, 2]


def test_a_superclass_in_another_file_and_the_tests_that_it_passes_on(tmp_path):
    base = """abstract class Base { List<Integer> s; abstract List<Integer> make();
        @Before public void up() { s = make(); fill(); } void fill() { s.add(1); }
        @Test public void inherited() { s.hashCode(); } }"""
    child = """class Child extends Base { List<Integer> make() { return new LinkedList<>(); }
        void fill() { super.fill(); s.add(2); }
        @Test public void own() { fill(); s.hashCode(); } }"""
    write(tmp_path, f"package p; {HEADER} {base}", "Base.java")
    path = write(tmp_path, f"package p; {HEADER} {child}", "Child.java")
    found = normalize(tmp_path, "hashCode", min_elements=0, strict=True).scenarios
    assert {(s.source.file[-9:], s.source.test, s.elements) for s in found} == {
        ("Base.java", "inherited", 2),
        ("hild.java", "own", 4),
    }
    assert "the input files do not set" in sizes(path)


@pytest.mark.parametrize(
    ("source", "parameters", "expected"),
    [
        ("@ValueSource(ints = { 1, 3 })", "int n", [1, 3]),
        ('@CsvSource({ "2, \'a, b\'", "4, c" })', "int n, String text", [2, 4]),
        ('@MethodSource("rows")', "int n, String text", [5, 6]),
        ("@MethodSource", "int n", [0, 1, 2]),
        ("@ArgumentsSource(Own.class)", "int n", "a loop may touch the receiver"),
    ],
)
def test_a_parameterized_test(tmp_path, source, parameters, expected):
    text = f"""{HEADER} import org.junit.jupiter.params.provider.*; class Input {{
        static Stream<Arguments> rows() {{
            return Stream.of(arguments(5, ""), Arguments.of(6, "")); }}
        static IntStream fills() {{ return IntStream.range(0, 3); }}
        @ParameterizedTest {source} void fills({parameters}) {{
            {FIELD} for (int i = 0; i < n; i++) s.push(i); s.hashCode(); }} }}"""
    assert sizes(write(tmp_path, text)) == expected


def test_explain_shows_both_passes(tmp_path):
    path = one_test(tmp_path, FIELD, "for (int i = 0; i < 5; i++) s.push(i);")
    inline, unroll, *_ = normalize(path, "hashCode").explain("test")[0].events
    assert "s = new Stack();" in set(inline.after) - set(inline.before)
    assert "s.push(4);" in set(unroll.after) - set(unroll.before)
