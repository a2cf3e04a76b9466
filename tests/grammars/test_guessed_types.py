"""The rarer rules for the types of a guessed class. None needs a JVM."""

import re

import pytest

from normalizer import normalize, normalize_all
from tests.kit import junit, write

HEADER = "import java.util.*; import java.util.function.*;"
BAG = 'Bag<String> b = new Bag<>(); b.add("a");'
LIST, SET = "new ArrayList<String>()", "new HashSet<String>()"

# Each has the source of Bag if any, the target, a pattern for the best scenario, and the tests.
CASES = {
    "a bag of objects takes any list": (
        "",
        "addAll",
        r"List<Integer>.*addAll",
        f'Bag<Object> b = new Bag<>(); b.add(1); List<String> l = {LIST}; l.add("a"); b.addAll(l);',
    ),
    "a box is unboxed for a primitive parameter": (
        "",
        "get",
        r"get\(0\)",
        BAG + "Integer at = 0; b.get(at); b.get(0);",
    ),
    "a key of no parameter's type": (
        "",
        "get",
        r'put\("a", .*get\(string0\)',
        'Bag<Long, Long> b = new Bag<>(); b.put("a", 1L); b.get("a");',
    ),
    "a key that may be the type parameter, whatever adds": (
        "",
        "get",
        r"^Bag<String>",
        'Bag<String> b = new Bag<>(); b.insert("a", "b"); b.get("a");',
    ),
    "a map to wrap and a default are no entry": (
        "",
        "size",
        r"new Bag<Integer, Integer>\(\w+, ",
        """Bag<String, String> b = new Bag<>(new HashMap<String, String>(), "z");
        b.put("a", "b"); b.size();""",
    ),
    "a generic array that a test holds as one": (
        "class Bag<T> { void add(T item) {} T[] toArray() {} }",
        "toArray",
        r"Integer\[\] \w+ = bag0.toArray",
        BAG + "String[] all = b.toArray();",
    ),
    "a method's variable that rules Integer out": (
        "class Bag<T> { void add(T item) {} <S extends String> int find(S text) {} }",
        "find",
        r'"x".*find',
        BAG + 'b.find("x");',
    ),
}


def result_of(folder, source, method, *bodies):
    write(folder, source, "src/Bag.java" if source else "src/Other.java")
    return normalize(write(folder, junit(*bodies, header=HEADER)), method, pad=True)


@pytest.mark.parametrize("name", CASES)
def test_the_best_scenario(tmp_path, name):
    source, method, pattern, *bodies = CASES[name]
    result = result_of(tmp_path, source, method, *bodies)
    assert result.scenarios, result.reason
    assert re.search(pattern, " ".join(result.scenarios[0].statements))


def test_a_function_has_the_type_that_suits_the_elements(tmp_path):
    wide = BAG + "Predicate<Object> p = o -> true; b.hasAny(p); b.hasAny(p); b.hasAny(s -> true);"
    own = BAG + "Predicate<String> p = String::isEmpty; b.hasAny(p);"
    result = result_of(tmp_path, "", "hasAny", wide, own)
    assert result.scenarios, result.reason
    assert all("new Predicate<Integer>" in "".join(s.statements) for s in result.scenarios)


def test_a_list_and_a_set_go_to_one_method(tmp_path):
    body = f"{BAG} b.covers({LIST}); b.covers({SET});"
    targets = normalize_all(write(tmp_path, junit(body)), "Bag").targets
    assert [target.method for target in targets] == ["add(Object)", "covers(Collection)"]


def test_static_state_shows_beside_a_superclass_of_the_jdk(tmp_path):
    source = """class Bag<T> extends java.util.AbstractCollection<T> { static int count;
        public boolean add(T item) { count++; return true; } public int size() {} }"""
    assert (
        "the state of Bag is static"
        in result_of(tmp_path, source, "size", BAG + "b.size();").reason
    )
