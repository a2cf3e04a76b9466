"""What a guess must not take for granted about a user's class."""

import re

import pytest

from normalizer import normalize_all
from tests.kit import assert_hold, javac, junit, lines, normalized, write

ADDS = "c.add(1); c.add(2); c.add(3); c.add(4); c.add(5);"
STORE = """private final List<Object> all = new ArrayList<>();
    public void add(Object item) { all.add(item); } public int size() { return all.size(); }"""


@pytest.fixture
def given(tmp_path):
    """Gives the options for a class `q.C` that has the members."""

    def options(members):
        source = f"package q; import java.util.*; public class C {{ {members} }}"
        write(tmp_path, source, "src/q/C.java")
        return {"header": "import java.util.*; import q.C;", "sourcepath": tmp_path / "src"}

    return options


def test_a_start_index_stays(given, tmp_path):
    options = given(
        f"{STORE} public C(List<Object> items, int start) {{ items.listIterator(start); }}"
    )
    body = f"C c = new C(new ArrayList<Object>(), 0); {ADDS} c.size();"
    result = normalized(body, method="size", **options)
    assert lines(result)[1] == "C c0 = new C(arrayList0, 0);"
    javac("-d", tmp_path, tmp_path / "src/q/C.java")
    assert_hold(result, classpath=str(tmp_path))


@pytest.mark.parametrize(
    ("constructor", "is_raised"),
    [
        ("C(int initialCapacity) {}", True),
        ("C(int n) { Object[] cells = new Object[n + 1]; }", True),
        ("C(int bits) { Object[] cells = new Object[1 << bits]; }", False),
        ("C(int seed) {}", False),
    ],
)
def test_a_number_is_raised_only_if_the_source_shows_a_capacity(given, constructor, is_raised):
    options = given(f"{STORE} public {constructor}")
    result = normalized("C c = new C(2); c.add(1); c.size();", method="size", pad=True, **options)
    if is_raised:
        assert int(re.search(r"C\((\d+)\)", lines(result)[0])[1]) >= result.scenarios[0].elements
    else:
        assert result.reason.endswith("whether a number that it is made with is a capacity")


def test_without_the_source_no_number_is_raised():
    bodies = (f"q.C c = new q.C({n}); c.add(1); c.size();" for n in (2, 20))
    assert lines(normalized(*bodies, method="size", pad=True))[0] == "C c0 = new C(20);"


def test_values_stay_with_the_numbers_that_they_suit():
    low = "q.C d = new q.C(0L, 9L); d.add(7L);"
    high = "q.C c = new q.C(100L, 200L); c.add(150L); c.size();"
    made = lines(normalized(low + high, method="size", min_elements=1))
    assert made[0].endswith("new C(100L, 200L);") and "7L" not in "".join(made)
    assert "which values fit" in normalized(high, method="size", pad=True).reason


@pytest.mark.parametrize("method", ["remove", "indexOf", "add"])
def test_the_target_selects_no_overload_for_int_that_is_out_of_sight(given, method):
    body = f"q.C c = new q.C(); {ADDS.replace('(', '((Object) ')} c.{method}(new Object());"
    assert lines(normalized(body, method=method))[-1].endswith(f"{method}((Integer) 11);")
    options = given(f"{STORE} public void remove(Object o) {{}} public void indexOf(Object o) {{}}")
    assert lines(normalized(body, method=method, **options))[-1].endswith(f"{method}(11);")


@pytest.mark.parametrize("modifier", ["static", ""])
@pytest.mark.parametrize("verify", [False, True])
def test_static_state_is_the_reason(given, tmp_path, modifier, verify):
    options = given(f"""static int[] cells = new int[99]; static int n; String name;
        public {modifier} void add(int item) {{ cells[n++] = item; }}
        public {modifier} int size() {{ return n; }}""")
    path = write(tmp_path, junit(f"C c = new C(); {ADDS} c.size();", header=options.pop("header")))
    found = normalize_all(path, "q.C", verify=verify, **options)
    assert [target.method for target in found.targets] == ["add(int)", "size()"]
    if verify and modifier:  # Then they are static targets, which need no receiver.
        assert lines(found.targets[1].result) == ["int i0 = C.size();"]
    else:
        assert all("the state of C is static" in target.reason for target in found.targets)
    assert not found.warnings


def test_a_method_that_always_throws_is_no_target(given):
    options = given(f"{STORE} public void trim() {{ throw new UnsupportedOperationException(); }}")
    result = normalized(f"C c = new C(); {ADDS} c.trim();", method="trim", **options)
    assert result.reason.endswith("trim(): it always throws")


def test_a_name_with_a_noun_adds_only_if_no_other_is_seen_to():
    seen = "q.C c = new q.C(); c.set(3); assertEquals(1, c.size());"
    words = "q.C c = new q.C(); c.addWord(7); c.size();"
    assert "addWord" in "".join(lines(normalized(words, method="size", pad=True)))
    for scenario in normalized(seen, words, method="size", pad=True).scenarios:
        assert "addWord" not in "".join(scenario.statements)


def test_a_cardinality_may_be_an_estimate_until_a_test_asserts_it():
    body = f"q.C c = new q.C(); {ADDS} c.cardinality();"
    assert not normalized(body, method="cardinality").scenarios
    assert normalized(f"{body} assertEquals(5, c.cardinality());", method="cardinality").scenarios


def test_an_index_after_the_element_stays_in_range(given):
    options = given(f"{STORE} public void insert(Object item, int index) {{}}")
    body = "C c = new C(); for (int i = 0; i < 20; i++) c.add(i); c.insert(7, 15);"
    *_, call = lines(result := normalized(body, method="insert", trim=True, **options))
    assert int(re.search(r"(\d+)\);", call)[1]) <= result.scenarios[0].elements


def test_the_source_shows_that_a_constant_is_of_an_enum(given):
    options = given(f"{STORE} public enum Way {{ UP }} public C(Way way) {{}} public C(int n) {{}}")
    made = lines(normalized(f"C c = new C(C.Way.UP); {ADDS} c.size();", method="size", **options))
    assert made[0].endswith("Way.UP;") and re.search(r"new C\(way0\)", made[1])


def test_a_builder_keeps_a_setter_that_every_filled_object_has_one_of():
    chains = (f"q.C c = new q.C.Builder().{name}(x -> x).build();" for name in ("byKey", "byName"))
    assert not normalized(*(f"{c} {ADDS} c.size();" for c in chains), method="size").scenarios


def test_a_size_that_rose_by_chance_makes_no_adder():
    body = "q.C c = new q.C(); c.growIfBelow(0); assertEquals(1, c.size());"
    assert not normalized(body, method="size", pad=True).scenarios


def test_a_push_that_gives_back_false_is_not_refused():
    one = "q.C<Object> c = new q.C<Object>(); c.push(true); assertEquals(1, c.size());"
    result = normalized(f"{one} assertEquals(false, c.push(false));", method="size", pad=True)
    assert result.scenarios
