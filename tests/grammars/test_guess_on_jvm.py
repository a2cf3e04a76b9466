"""Hand-written tests of the classes in tests/subjects/depot, by names, held against a JVM."""

import re

import pytest

from normalizer import normalize, normalize_all
from tests.kit import ROOT, assert_hold, compiled, junit, normalized, write

HEADER = "import java.util.*; import java.util.function.*; import depot.*;"
MEMO = """List<String> gone = new ArrayList<>();
    Memo<String, String> m = new Memo.Builder<String, String>(2).lifetime(900)
        .listener(key -> gone.add(key)).build();"""
GUARDED = """Guarded<String> made = Guarded.guarded(new HashSet<>()); Collection<String> c = made;
    c.add("a");"""
NUMBERS = "Numbers n = new Numbers(Numbers.Mode.PLAIN); Random r = new Random();"

# Each has the target, a pattern that the best scenario must match, and the tests.
CASES = {
    "an int beside a box may be ambiguous": (
        "get",
        r"put\(1, \(Integer\) 11\)",
        'Slots<String> s = new Slots<>(); s.put(1, "a"); s.get(1);',
    ),
    "a number for no value stays": (
        "get",
        r"new Tally\(-1\)",
        "Tally t = new Tally(-1); t.put(1, 2); assertEquals(1, t.size()); t.get(1);",
        "Tally t = new Tally(-1); t.put(2, 2);",
        "Tally t = new Tally(7); t.put(3, -1); t.get(3);",
    ),
    "raised numbers keep their order and kind": (
        "poll",
        r"new Ring<Integer>\((16|32), 8\)",
        'Ring<String> r = new Ring<>(8, 8); r.add("a"); r.poll();',
        'Ring<String> r = new Ring<>(1, 8); r.add("b"); r.poll();',
    ),
    "the usual builder, without its lambda": (
        "get",
        r"\(32\).lifetime\(900\).build\(\)",
        MEMO + 'm.put("a", "b"); m.get("a");',
        MEMO + 'm.put("a", "b"); m.put("c", "d"); m.put("e", "f"); assertEquals(2, m.size());',
        'Memo<String, String> m = new Memo.Builder<String, String>(1).build(); m.put("a", "b");',
    ),
    "a decorator's factory": ("add", r"Guarded.guarded\(linkedHashSet0\)", GUARDED),
    "one inherited method for all kinds of collection": (
        "removeAll(Collection)",
        r"boolean b\d+ = guarded0.removeAll\(arrayList0\)",
        GUARDED + 'c.removeAll(Arrays.asList("a")); c.removeAll(Collections.EMPTY_SET);',
    ),
    "an inherited method with a lambda": (
        "removeIf",
        r"new Predicate<Integer>\(\) \{",
        GUARDED + 'String a = "a"; c.removeIf(word -> word.equals(a));',
    ),
    "forEach is a target too": (
        "forEach",
        r"; guarded0.forEach\(consumer0\)",
        GUARDED + "List<String> seen = new ArrayList<>(); c.forEach(seen::add);",
    ),
    "equals takes any object": (
        "equals(Object)",
        r"guarded0.equals\(\(Integer\) \d+\)",
        GUARDED + "assertFalse(c.equals(new ArrayList<>(c)));",
    ),
    "two keys": (
        "get",
        r"put\(1, 2, ",
        'Grid<String> g = new Grid<>(); g.put(1, 2, "a"); g.put(1, 3, "b"); g.get(1, 2);',
    ),
    "a value has one key": (
        "get",
        r"put\(1, 11\); biMap0.put\(12, ",
        'BiMap<Integer, String> b = new BiMap<>(); b.put(1, "a"); b.put(2, "a"); b.get(1);',
    ),
    "a key that is no type parameter": (
        "containsKey",
        r'put\("a", 1\)',
        'Lexicon<Integer> x = new Lexicon<>(); x.put("a", 1); x.containsKey("a");',
    ),
    "a key that may be the type parameter": (
        "containsKey",
        r"Lexicon<String>",
        'Lexicon<String> x = new Lexicon<>(); x.put("a", "b"); x.containsKey("a");',
        'Lexicon<String> x = new Lexicon<>(); x.put("a", null);',
    ),
    "a comparator": (
        "poll",
        r"new Heap<Integer>\(comparator0\)",
        'Heap<String> h = new Heap<>((a, b) -> b.compareTo(a)); h.insert("a"); h.poll();',
    ),
    "random values": (
        "contains",
        r"add\((\d+)\).*contains\(\1\)",
        NUMBERS + "for (int i = 0; i < 6; i++) n.add(r.nextInt()); n.contains(r.nextInt());",
    ),
    "a random collection": (
        "containsAll",
        r"numbers0.add\(4\).*add\(4\); boolean b\d = numbers0.containsAll",
        NUMBERS + "n.add(4); Collection<Integer> all = sample(); assertTrue(n.containsAll(all));",
    ),
    "an index into what was not followed": (
        "removeAt",
        r"removeAt\(0\)",
        NUMBERS + "n.add(4); Samples.fill(n); n.removeAt(40);",
    ),
    "a range does not turn around": (
        "removeRange",
        r"removeRange\(0, 1\)",
        NUMBERS + "n.add(4); n.add(5); n.removeRange(0, 1);",
        NUMBERS + "n.add(4); n.add(5); n.removeRange(1, 1 + r.nextInt(1));",
    ),
    "an index is no repeated value": (
        "size",
        r"^(?!.*add\(1\).*add\(1\))",
        NUMBERS + "n.add(1); n.add(1, 5); assertEquals(2, n.size());",
        NUMBERS + "n.add(1); n.add(1); n.size();",
    ),
    "a result that only opaque code uses": (
        "add(int)",
        r"Object obj\d = numbers0.add\(4\)",
        NUMBERS + "n.add(4); while (r.nextBoolean()) assertTrue(n.add(r.nextInt()));",
    ),
}

WITH_SOURCE = ("raised numbers keep their order and kind", "the usual builder, without its lambda")
"""Only the source shows that a number is a capacity."""


@pytest.fixture(scope="module")
def results():
    sources = dict.fromkeys(WITH_SOURCE, ROOT / "tests" / "subjects" / "depot")
    return {
        name: normalized(
            *bodies, method=method, header=HEADER, pad=True, sourcepath=sources.get(name)
        )
        for name, (method, _, *bodies) in CASES.items()
    }


@pytest.mark.parametrize("name", CASES)
def test_the_best_scenario(results, name):
    assert results[name].scenarios, results[name].reason
    assert re.search(CASES[name][1], " ".join(results[name].scenarios[0].statements))


def test_all_those_scenarios_hold_on_a_jvm(results, tmp_path):
    assert_hold(*results.values(), classpath=compiled("depot", tmp_path))


def test_a_superclass_reads_with_the_types_that_its_subclass_gives_it(tmp_path):
    base = """abstract class Base<K, V> {
        abstract Map<K, V> make();
        @Test void finds() { Map<K, V> m = make(); m.put((K) "a", (V) "b"); m.get((K) "a"); }
    }"""
    own = """class Own extends Base<String, Long> {
        Lexicon<Long> make() { return new Lexicon<>(); }
    }"""
    header = "import java.util.*; import depot.Lexicon;"
    write(tmp_path, header + base, "Base.java")
    write(tmp_path, header + own, "Own.java")
    [scenario] = normalize(tmp_path, "get", min_elements=1).scenarios
    assert scenario.statements[1] == 'Integer obj0 = lexicon0.put("a", 11);'


def test_all_lists_what_only_opaque_code_calls(tmp_path):
    body = NUMBERS + "n.add(1); while (r.nextBoolean()) n.contains(1);"
    targets = normalize_all(write(tmp_path, junit(body, header=HEADER)), "Numbers").targets
    reasons = {target.method: target.reason for target in targets}
    assert reasons["contains(?)"] == "contains is called in a loop, which is opaque"


def test_a_class_inside_the_test_is_no_argument(tmp_path):
    text = junit(NUMBERS + "n.add(1); n.sort(new Backwards());", header=HEADER)
    text = text.replace("Suite {", "Suite { static class Backwards {}")
    result = normalize(write(tmp_path, text), "sort", pad=True)
    assert result.reason.endswith("its Backwards argument is of a class inside the test")


@pytest.mark.parametrize("given", ["", "Suite.java"])
@pytest.mark.parametrize("member", ["", "@Test void sorts() {}"])
def test_nor_is_a_class_inside_another_test(tmp_path, given, member):
    write(tmp_path, f"class Orders {{ static class Back {{}} {member} }}", "Orders.java")
    body = NUMBERS + "n.add(1); n.sort(new Orders.Back());"
    write(tmp_path, junit(body, header="import java.util.*; import depot.Numbers;"))
    result = normalize(tmp_path / given, "sort", pad=True)
    if member:
        assert result.reason.endswith("its Back argument is of a class inside the test")
    else:
        assert "new Orders.Back()" in "".join(result.scenarios[0].statements)
