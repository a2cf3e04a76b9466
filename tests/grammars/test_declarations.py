"""The classes in tests/subjects/yard, with their declarations read from the source."""

import re

import pytest

from normalizer import normalize, normalize_all
from tests.kit import ROOT, assert_hold, compiled, esg, javac, junit, lines, normalized, write

YARD = ROOT / "tests" / "subjects" / "yard"
HEADER = "import java.util.*; import yard.*;"
TRAY = 'Tray<String> t = new Tray<>(); t.add("a");'
WEB = 'Web<String> w = new Web<>(); w.addNode("a"); w.addNode("b");'
FIELDS = "Fields f = new Fields();"

# Each has the target, a pattern that the best scenario must match, and the tests.
CASES = {
    "an inherited result that no test uses": (
        "removeFirst",
        r"Integer obj0 = tray0.removeFirst\(\);$",
        TRAY + "t.removeFirst();",
    ),
    "a primitive result": ("size", r"int i0 = tray0.size", TRAY + "assertEquals(1, t.size());"),
    "a result that looks like an element": ("label", r"String \w+ = tray0", TRAY + "t.label();"),
    "a result of an inner class": ("first", r"Tray<Integer>.Slot \w+ = ", TRAY + "t.first();"),
    "a generic array": ("toArray", r"Object\[\] \w+ = ", TRAY + "Object[] all = t.toArray();"),
    "a class that is used raw": (
        "iterator",
        r"^Tray<Integer> tray0.*Iterator<Integer> \w+ = ",
        "Tray t = new Tray(); t.add(new Object()); t.iterator();",
    ),
    "a generic factory": (
        "size",
        r"Tray<Integer> tray0 = Tray.create\(\)",
        'Tray<String> t = Tray.create(); t.add("a"); t.size();',
    ),
    "a wildcard parameter": ("hasAll(Collection)", r"hasAll", TRAY + 't.hasAll(List.of("a"));'),
    "variable arguments": ("indexOfAny", r"int\[\].*\{ ?3, 4 ?\}", TRAY + "t.indexOfAny(3, 4);"),
    "a lambda for an interface of the project": (
        "startsWith",
        r"Check<Integer>\(\) \{.*boolean passes\(Integer \w+, int \w+\)",
        TRAY + "t.startsWith((item, index) -> item.isEmpty());",
    ),
    "a nested class binds its superclass": (
        "removeFirst",
        r'add\("a"\).*String \w+ = names0',
        'Tray.Names n = new Tray.Names(); n.add("a"); n.removeFirst();',
    ),
    "a superclass of the JDK, and a bound that admits Integer": (
        "get(Object)",
        r"^Ledger<Integer, Integer>.*Integer obj\d = ledger0.get",
        'Map<String, String> m = new Ledger<>(); m.put("a", "b"); String b = m.get("a");',
    ),
    "a bound that rules Integer out": (
        "removeFirst",
        r"^Sorted<String>.*String \w+ = ",
        'Sorted<String> s = new Sorted<>(); s.add("a"); s.removeFirst();',
    ),
    "a record's accessor": (
        "items",
        r"List<Integer> \w+ = pair0.items",
        'Pair<String> p = new Pair<>(); p.add("a"); p.items();',
    ),
    "the class of the elements, and a strategy": (
        "size",
        r"Integer.class.*Growth\(\)",
        'Typed<String> t = new Typed<>(String.class, new Typed.Growth()); t.add("a"); t.size();',
    ),
    "a query that was seen to need no link": (
        "degree",
        r"addNode\((\d+)\).*degree\(\1\)",
        WEB + 'w.degree("a"); w.link("a", "b"); w.degree("a");',
    ),
    "a list of the JDK's kind is no map": (
        "lastIndexOf",
        r"^(?!.*put)",
        'Row<String> r = new Row<>(); r.add("a"); r.put(1, "b"); r.lastIndexOf("a");',
    ),
    "a capacity is no first element": (
        "size",
        r"new Digits\(\d+\)",
        "Digits d = new Digits(3); d.add(1); d.size();",
    ),
    "a parameter that is named as a value is no index": (
        "remove",
        r"add\(1\).*remove\(1\)",
        "Digits d = new Digits(3); d.add(7); d.add(1); d.remove(1);",
    ),
    "an index of a heap is a key": (
        "size",
        r"^(?!.*insert\(0, .*insert\(0, )",
        'IndexHeap<String> h = new IndexHeap<>(4); h.insert(0, "a"); h.insert(1, "b"); h.size();',
    ),
    "text is filled by characters": (
        "append(String)",
        r"append\('a'\)",
        """Text t = new Text(); t.append('a'); t.append("bc"); t.append("de");""",
    ),
    "the last of the types that a key was given": (
        "getBoolean",
        r"getBoolean",
        FIELDS + 'f.put("a", 1); f.put("a", true); f.getBoolean("a"); f.put("a", 2);',
    ),
}

# Each has the target, a part of the reason, and the test.
REJECTED = {
    "a stale test": (
        "size",
        "it calls shake(), which Tray.java lacks",
        TRAY + "t.shake(); t.size();",
    ),
    "a link that may be needed": (
        "span",
        "without --verify: whether it needs link(Object,Object)",
        WEB + 'w.link("a", "b"); w.span();',
    ),
    "contents that are not known": (
        "degree",
        "without --verify",
        'Web<String> w = Samples.triangle(); w.addNode("z"); w.degree("a");',
    ),
    "an inner class's object": ("isAt", "inner class", TRAY + "t.isAt(t.new Slot(4));"),
    "a method that javac warns of": ("peekOld", "deprecated for removal", TRAY + "t.peekOld();"),
    "a method that may make an Integer": (
        "grow",
        "grow() may throw",
        "Typed<Date> t = new Typed<>(Date.class, new Typed.Growth()); t.add(null); t.grow();",
    ),
    "a value that is cast": (
        "getString",
        "getString(String) may throw",
        FIELDS + 'f.put("a", "b"); f.getString("a");',
    ),
}


def from_source(method, *bodies, header=HEADER):
    return normalized(*bodies, method=method, header=header, pad=True, sourcepath=YARD)


@pytest.fixture(scope="module")
def results():
    return {name: from_source(method, *bodies) for name, (method, _, *bodies) in CASES.items()}


@pytest.mark.parametrize("name", CASES)
def test_the_best_scenario(results, name):
    assert results[name].scenarios, results[name].reason
    assert re.search(CASES[name][1], " ".join(results[name].scenarios[0].statements))


def test_all_those_scenarios_hold_on_a_jvm(results, tmp_path):
    assert_hold(*results.values(), classpath=compiled("yard", tmp_path))


@pytest.mark.parametrize("name", REJECTED)
def test_a_rejection(name):
    method, reason, body = REJECTED[name]
    result = from_source(method, body)
    assert not result.scenarios
    assert reason in result.reason


def test_two_nodes_that_are_made_alike_stay_two(tmp_path):
    body = "Chain c = new Chain(); c.add(new Chain.Node(1)); c.add(new Chain.Node(1));"
    result = from_source("add", body)
    assert any(" ".join(s.statements).count("Node(1)") == 2 for s in result.scenarios)
    assert_hold(result, classpath=compiled("yard", tmp_path))


def test_an_element_of_the_class_itself_makes_no_overload(tmp_path):
    body = "Tray<Object> t = new Tray<>(); t.add(1); t.add(new Tray<Object>());"
    found = normalize_all(write(tmp_path, junit(body, header=HEADER)), "Tray", sourcepath=YARD)
    assert [target.method for target in found.targets] == ["add(Object)"]


def test_a_class_that_is_not_public_is_used_from_its_package():
    body = "Shelf s = new Shelf(); s.add(1L); s.getTotal();"
    result = from_source("getTotal", body, header="package yard;")
    assert re.match(r"long \w+ = shelf0", lines(result)[-1])
    assert "package yard;" in result.to_java()


@pytest.mark.parametrize(
    "source",
    [
        "class Bag<T> extends gone.Base<T> { void add(T item) {} }",
        "import lombok.Getter; @Getter class Bag<T> { int weight; void add(T item) {} }",
    ],
)
def test_the_suite_speaks_for_what_is_out_of_sight(tmp_path, source):
    write(tmp_path, source, "src/Bag.java")
    test = write(tmp_path, junit("Bag b = new Bag(); b.add(1); long n = b.getWeight();"))
    made, _, last = lines(normalize(test, "getWeight", min_elements=1))
    assert made.startswith("Bag<Integer> ")
    assert last.startswith("long ")


def test_a_map_of_strings_is_asked_for_a_string(tmp_path):
    source = """public class Index<V> extends java.util.TreeMap<String, V> {
        public V get(Object key) { return super.get((String) key); } }"""
    write(tmp_path, source, "src/Index.java")
    body = 'Index<Long> x = new Index<>(); x.put("a", 1L); x.get("a"); x.containsKey("a");'
    test = write(tmp_path, junit(body))
    for method in ("get(Object)", "containsKey(Object)"):
        *_, key, call = lines(normalize(test, method, min_elements=1))
        assert (key, call[-10:]) == ('String string0 = "a";', "(string0);")


def test_a_package_that_has_the_name_of_its_class(tmp_path):
    source = """package Bag; public class Bag { int n; public void add(int item) { n++; }
        public int size() { return n; } public Item[] all() { return null; }
        public Bag[] halves() { return null; } }"""
    files = [write(tmp_path, source, "src/Bag/Bag.java")]
    files.append(write(tmp_path, "package Bag; public class Item {}", "src/Bag/Item.java"))
    javac("-d", tmp_path / "built", *files)
    bodies = (f"Bag b = new Bag(); b.add(1); b.{name}();" for name in ("all", "halves"))
    test = write(tmp_path, junit(*bodies, header="import Bag.Bag;"))
    results = [normalize(test, method, pad=True) for method in ("all", "halves")]
    assert [lines(result)[-1].split()[0] for result in results] == ["Item[]", "Bag[]"]
    assert_hold(*results, classpath=str(tmp_path / "built"))


def test_the_summary_names_the_file_and_offers_verify(tmp_path):
    write(tmp_path, "class Bag<T> { void add(T item) {} T pop() {} }", "src/main/java/Bag.java")
    write(tmp_path, junit("Bag b = new Bag(); b.add(1); b.pop();"), "src/test/java/BagTest.java")
    said = esg("normalize", "src/test", "-m", "pop", "--pad", cwd=tmp_path).stderr
    assert "Read the declarations of Bag from src/main/java/Bag.java." in said
    assert "Give --verify" in said
