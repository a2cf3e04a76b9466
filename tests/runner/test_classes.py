"""Containers that no formula explains, and values and arguments of every kind."""

import re

import pytest

from normalizer import EsgError, generate, generate_all, normalize
from tests.kit import ROOT, assert_hold, javac, junit, write

PILE = """package demo;
    public class Pile<T> {{
        {members}
        private final java.util.Stack<T> items = new java.util.Stack<T>();
        public void put(T item) {{ {on_put} items.push(item); }}
        public T take() {{ return items.pop(); }}
        public int size() {{ return items.size(); }}
    }}"""


@pytest.fixture(scope="module")
def found(shop):
    targets = ["Cache.get", "Chain.has", "Counts.get", "Flags.pop", "Prices.get", "Ranged.get"]
    targets += [
        f"Bytes.{name}" for name in ("get", "shuffle", "covers", "each", "equal(Run)", "create")
    ]
    names = [f"shop.{target}" for target in targets]
    results = generate_all(targets=names, classpath=shop, limit=8, jobs=1)
    return dict(zip(targets, results.targets, strict=True))


@pytest.mark.slow
def test_all_kinds_of_container_hold_what_is_claimed(found, shop):
    names = set(found) - {"Chain.has", "Bytes.create"}
    assert {len(found[name].result.scenarios) for name in names} == {8}
    assert_hold(*(found[name].result for name in sorted(names)), classpath=shop)


def test_the_object_graph_counts_where_no_method_does(found):
    scenarios = found["Chain.has"].result.scenarios
    attached = [sum(".attach(" in line for line in s.statements) for s in scenarios]
    assert [s.elements for s in scenarios] == attached
    assert set(attached) == {5, 6, 7, 8}


def test_values_vary_as_far_as_their_type_allows(found, shop):
    assert set(re.findall(r"push\((\w+)", found["Flags.pop"].result.to_java())) == {"true", "false"}
    assert_hold(found["Ranged.get"].result, size="variety()", classpath=shop)


def test_a_callback_is_one_line_and_a_sibling_is_filled(found):
    each, covers = (found[f"Bytes.{name}"].result.scenarios[0] for name in ("each", "covers"))
    assert re.search(r"= new shop.Bytes.Visitor\(\) \{.*visit\(byte.*\};$", each.statements[-2])
    assert covers.statements[-1].endswith("bytes0.covers(bytes1);")
    assert any(line.startswith("bytes1.add(") for line in covers.statements)


def test_a_static_target_needs_no_receiver(found):
    assert found["Bytes.create"].result.scenarios[0].statements == (
        "Bytes bytes0 = Bytes.create();",
    )


@pytest.mark.slow
def test_a_classpath_keeps_what_names_alone_give(tmp_path, shop):
    calls = " ".join(f"c.attach({n});" for n in range(1, 7))
    body = f"shop.Chain c = new shop.Chain(); {calls} c.has(3);"
    result = normalize(write(tmp_path, junit(body)), "has", classpath=shop)
    assert [scenario.elements for scenario in result.scenarios] == [6]


@pytest.mark.slow
def test_an_interface_that_a_factory_makes_becomes_its_class():
    tests = ROOT / "tests" / "subjects" / "FactoryTest.java"
    result = normalize(tests, "count", classpath="/usr/share/java/guava.jar")
    assert (result.class_name, len(result.scenarios)) == (
        "com.google.common.collect.HashMultiset",
        1,
    )


def pile(folder, members="", on_put=""):
    source = write(folder, PILE.format(members=members, on_put=on_put), "Pile.java")
    other = "package dep; public class Log { public static void note() {} }"
    files = [source, write(folder, other, "Log.java")]
    javac("-d", folder / "out", *files)
    (folder / "out" / "dep" / "Log.class").unlink()
    return folder / "out"


def test_a_missing_class_is_named(tmp_path):
    out = pile(tmp_path, on_put="dep.Log.note();")
    with pytest.raises(EsgError, match=r"cannot be filled: .*NoClassDefFoundError: dep/Log"):
        generate("demo.Pile", "take", classpath=str(out))


@pytest.mark.slow
def test_a_slow_initializer_and_a_source_beside_its_class_do_no_harm(tmp_path):
    slow = "static { try { Thread.sleep(1500); } catch (Exception e) { throw new Error(e); } }"
    out = pile(tmp_path, members=slow)
    write(out, "package demo; @gone.Mark public class Pile {}", "demo/Pile.java")
    assert len(generate("demo.Pile", "take", classpath=str(out), limit=2).scenarios) == 2


@pytest.mark.slow
def test_a_result_whose_text_never_ends_does_not_cost_the_method(tmp_path):
    members = """public static class Node { public String toString() { while (true) { } } }
        public Node top() { return new Node(); }"""
    result = generate("demo.Pile", "top", classpath=str(pile(tmp_path, members)), limit=1)
    assert len(result.scenarios) == 1
    assert "A result's toString() does not return" in result.warnings[-1]
