import json
from dataclasses import replace
from pathlib import Path

import pytest

from benchmarks.differential import judge
from normalizer import Equivalent, find_all_equivalents, find_equivalents
from tests.kit import FIVE, compiled, esg, javac, normalized, run_java, write

GUAVA = Path("/usr/share/java/guava.jar")
DIRECT = {
    "java.util.Stack.pop()": ["return remove(size() - 1);"],
    "java.util.Stack.peek()": ["return lastElement();", "return get(size() - 1);"],
    "java.util.Stack.isEmpty()": ["return size() == 0;", "return !iterator().hasNext();"],
    "java.util.Stack.contains(Object)": ["return indexOf(p0) >= 0;"],
    "java.util.Stack.push(Object)": ["add(p0); return p0;", "add(size(), p0); return p0;"],
    "java.util.ArrayDeque.poll()": ["return pollFirst();"],
    "java.util.HashMap.get(Object)": ["return getOrDefault(p0, null);"],
    "java.util.HashMap.containsKey(Object)": ["return keySet().contains(p0);"],
    "java.util.HashMap.putIfAbsent(Object,Object)": [],
    "java.util.TreeMap.firstKey()": ["return firstEntry().getKey();"],
    "java.util.TreeMap.containsKey(Object)": ["return keySet().contains(p0);"],
    "java.util.BitSet.set(int)": ["set(p0, true);"],
    "java.lang.StringBuilder.deleteCharAt(int)": ["return delete(p0, p0 + 1);"],
}
DIRECT_IN_GUAVA = {
    "com.google.common.collect.HashMultiset.count(Object)": ["return remove(p0, 0);"],
    "com.google.common.collect.ArrayListMultimap.clear()": ["keySet().clear();"],
    "com.google.common.collect.ArrayListMultimap.containsKey(Object)": [
        "return keySet().contains(p0);",
        "return !get((Integer) p0).isEmpty();",
    ],
}
TWINS = {  # Each class also has a method that differs only where it is hard to see.
    "twins.Lru.get(Object)": ["return fetch(p0);"],
    "twins.Cache.get(Object)": ["return fetch(p0);"],
    "twins.Undo.rewind()": ["restart();"],
    "twins.Undo.add(Object)": ["append(p0);"],
    "twins.Words.contains(String)": ["return has(p0);"],
    "twins.Words.has(Object)": [],
    "twins.Words.add(String)": ["return insert(p0);"],
    "twins.Samples.add(double)": ["record(p0);"],
    "twins.Shorts.add(int)": ["record(p0);"],
    "twins.Shorts.sort()": ["order();"],
    "twins.Shorts.shuffle()": [],
    "twins.Ring.newest()": ["return latest();"],
    "twins.Chunks.last()": ["return get(size() - 1);"],
    "twins.Chunks.indexOf(Object)": [],
    "twins.Chars.length()": ["return size();"],
    "twins.Ratio.isPositive()": ["return exceedsZero();"],
    "twins.Ratio.lacksLast()": [],
    "twins.Ratio.Slots.none()": [],
    "twins.Tape.write(int)": ["punch(p0);"],
    "twins.Tape.length()": [],
    "twins.Tape.cut(BigDecimal)": [],
    "twins.Bounded.push(int)": ["shove(p0);", "tryPush(p0);"],
}


def plain(equivalent):
    return " ".join(equivalent.body).replace("receiver.", "")


def by_name(found):
    return {f"{target.class_name}.{target.method}": target for target in found.targets}


def assert_direct(found, expected):
    for name, bodies in expected.items():
        assert set(bodies) <= set(map(plain, found[name].direct)), name
        assert (found[name].searched, found[name].warnings) == (2, ()), name


@pytest.fixture(scope="module")
def twins(tmp_path_factory):
    return compiled("twins", tmp_path_factory.mktemp("twins"))


@pytest.fixture(scope="module")
def of_the_jdk():
    return by_name(find_all_equivalents(targets=DIRECT, jobs=1, max_calls=2, time_limit=100))


@pytest.mark.slow
def test_the_known_ones_are_found(of_the_jdk):
    assert_direct(of_the_jdk, DIRECT)
    assert of_the_jdk["java.util.HashMap.putIfAbsent(Object,Object)"].equivalents == ()
    # An empty map with a comparator takes null in `containsKey`, but not in `tailMap`.
    assert "tailMap" not in of_the_jdk["java.util.TreeMap.containsKey(Object)"].to_json()
    # It overflows at the largest index.
    assert "set(p0, p0 + 1);" not in map(plain, of_the_jdk["java.util.BitSet.set(int)"].equivalents)


@pytest.mark.slow
def test_a_second_judge_finds_no_false_body_and_no_wrong_mark(of_the_jdk):
    known = [t for t in of_the_jdk.values() if not t.class_name.endswith(("BitSet", "Builder"))]
    # These two show that the judge can fail.
    pop = of_the_jdk["java.util.Stack.pop()"]
    planted = (
        Equivalent(("return receiver.remove(0);",), 1, 0, False, "differs"),
        pop.equivalents[0]._replace(when_target_throws="same"),
    )
    *verdicts, false, mismarked = (
        one.verdict for one in judge([*known, replace(pop, equivalents=planted)], rounds=500)
    )
    assert set(verdicts) == {"ok"}
    assert false.startswith("false")
    assert mismarked.startswith("wrong mark")


@pytest.mark.skipif(not GUAVA.exists(), reason="needs libguava-java")
@pytest.mark.slow
def test_a_multiset_and_a_multimap():
    found = find_all_equivalents(
        targets=DIRECT_IN_GUAVA, classpath=str(GUAVA), jobs=1, max_calls=2, time_limit=100
    )
    assert_direct(by_name(found), DIRECT_IN_GUAVA)
    assert {one.verdict for one in judge(found.targets, 500, str(GUAVA))} == {"ok"}


@pytest.mark.skipif(not GUAVA.exists(), reason="Debian's libguava-java is not installed")
@pytest.mark.slow
def test_a_constant_that_keeps_its_views_does_not_act_at_random():
    name = "com.google.common.collect.ImmutableListMultimap"
    # Only one of the JVMs probes the class, which fills the caches.
    found = find_all_equivalents(name, classpath=str(GUAVA), max_calls=1, jobs=2)
    assert not [one.method for one in found.targets if "random" in one.reason]


def test_a_class_s_own_method_hides_a_default_that_clashes_with_it(tmp_path):
    """The class was compiled before its interface got the default, as many `Map`s were."""
    own = """public class Old implements Late {
        public Object take(Object key) { return key; }
    }"""
    late = write(tmp_path, "public interface Late {}", "Late.java")
    javac("-d", tmp_path / "classes", late, write(tmp_path, own, "Old.java"))
    late.write_text("public interface Late { default boolean take(Object key) { return false; } }")
    javac("-d", tmp_path / "classes", late)
    found = find_equivalents("Old", "take", classpath=str(tmp_path / "classes"), max_calls=1)
    assert found.heading == "Object %s(Old receiver, Object p0)"


@pytest.mark.slow
def test_twins_are_found_and_near_misses_are_not(twins):
    options = {"classpath": twins, "max_calls": 2, "seed": 3, "jobs": 1}
    found = by_name(find_all_equivalents(targets=TWINS, **options))
    short = {name: [plain(e) for e in t.direct if e.calls < 2] for name, t in found.items()}
    short["twins.Chunks.last()"] = list(map(plain, found["twins.Chunks.last()"].equivalents))
    assert short == TWINS
    marks = {plain(e): e.when_target_throws for e in found["twins.Bounded.push(int)"].equivalents}
    assert (marks["shove(p0);"], marks["tryPush(p0);"]) == ("same", "differs")
    assert found["twins.Undo.rewind()"].equivalents[0].when_target_throws == "never"
    assert found["twins.Shorts.shuffle()"].reason == "it acts at random"
    assert not any("shuffle" in plain(e) for target in found.values() for e in target.equivalents)


def test_setters_count_and_corrupt_states_do_not(twins):
    targets = ["isEmpty", "hasAny", "indexOf"]
    found = find_all_equivalents("twins.Table", targets, classpath=twins, max_calls=1, jobs=1)
    is_empty, has_any, index_of = (
        [(plain(one), one.restates) for one in target.direct] for target in found.targets
    )
    # The two differ only after `size(-1)`.
    assert ("return !isEmpty();", False) in has_any
    assert is_empty[-1] == ("return !isFilled();", True)
    assert not any(restates for _, restates in is_empty[:-1])
    assert index_of == []


def test_states_that_cannot_be_built_are_no_evidence(twins):
    targets = ["twins.Wires.size", "twins.Wires.Plug.isConnected", "twins.Wires.Plug.getVolts"]
    found = find_all_equivalents(targets=targets, classpath=twins, max_calls=1, jobs=1)
    size, is_connected, volts = found.targets
    assert size.reason == "its objects could not be filled, since add(Socket) could not be tried"
    assert is_connected.reason.endswith("that was built, and connect(Socket) could not be tried")
    assert list(map(plain, volts.direct)) == ["return tension();"]


@pytest.mark.slow
def test_a_body_that_runs_the_target_s_code_restates_it(of_the_jdk):
    def restating(name):
        return {plain(one) for one in of_the_jdk[f"java.util.{name}"].direct if one.restates}

    assert restating("ArrayDeque.poll()") == {"return pollFirst();"}
    assert "return keySet().contains(p0);" in restating("HashMap.containsKey(Object)")
    assert restating("HashMap.get(Object)") == set()


@pytest.mark.slow
def test_detours_and_synonyms_are_roundabout():
    found = find_equivalents("java.util.Stack", "peek", time_limit=100)
    roundabout = {plain(one) for one in found.equivalents if one.roundabout}
    assert {"return push(pop());", "return elementAt(size() - 1);"} <= roundabout
    assert 2 <= len(found.direct) <= 5
    assert f"Roundabout ones left out: {len(roundabout)}." in found.to_java()
    assert "pop()" not in found.to_java()
    assert found.to_java(roundabout=True).count("when_target_throws: ") == len(found.equivalents)
    assert len(json.loads(found.to_json())["equivalents"]) == len(found.equivalents)


@pytest.mark.slow
def test_an_inner_call_is_listed_with_each_of_its_synonyms():
    found = set(map(plain, find_equivalents("java.util.Stack", "pop", time_limit=100).equivalents))
    assert {f"return remove(lastIndexOf({top}()));" for top in ("peek", "lastElement")} <= found


@pytest.mark.slow
def test_all_methods_but_the_blacklisted_one(twins, tmp_path):
    log, output = tmp_path / "wiped", tmp_path / "Twins.java"
    done = esg(
        *("equivalents", "-c", "twins.Bounded", "--all", "--classpath", twins, "-o", output),
        *("--blacklist", write(tmp_path, "wipe\n", "blacklist.txt"), "--max-calls", 1),
        env={"WIPE_LOG": str(log)},
    )
    assert (done.returncode, log.exists()) == (0, False)
    assert "it is blacklisted" in done.stderr
    assert "equivalents for 2 of 7 targets" in done.stderr
    main = """public class Main {
        public static void main(String[] a) throws Throwable {
            twins.Bounded stack = new twins.Bounded(2);
            Twins.BoundedPushInt.equivalent0(stack, 7);
            System.out.println(stack.pop());
        }
    }"""
    assert run_java({"Main": main, "Twins": output.read_text()}, "Main", twins) == ["7"]


def test_one_target_s_failure_spares_the_others(shop):
    targets = ["shop.Shelf.popularize", "shop.Shelf.nothing", "shop.Missing.pop"]
    found = find_all_equivalents(targets=targets, classpath=shop, jobs=1, max_calls=2)
    unlisted, unknown, missing = json.loads(found.to_json())["targets"]
    assert unlisted["equivalents"][0]["body"] == ["receiver.stock(p0);", "receiver.stock(p1);"]
    assert (unlisted["reason"], unknown["equivalents"]) == ("", [])
    assert "no public method nothing" in unknown["reason"]
    assert "no class shop.Missing" in missing["reason"]


def test_near_misses_that_the_scenarios_allow_are_refuted(tmp_path):
    single = normalized(
        "Stack<Object> s = new Stack<Object>(); s.push(1); s.pop();", min_elements=1
    )
    path = write(tmp_path, single.to_json(), "pop.json")
    done = esg(
        *("equivalents", "-c", "java.util.Stack", "-m", "pop", "--scenarios", path),
        *("--format", "json", "--max-calls", 2),
    )
    document = json.loads(done.stdout)
    bodies = [" ".join(equivalent["body"]) for equivalent in document["equivalents"]]
    assert "return receiver.remove(receiver.size() - 1);" in bodies
    assert not any("receiver.remove(0)" in body or "removeElement(r0)" in body for body in bodies)
    assert document["stats"]["refuted"] >= 2
    assert "evidence, not proof" in done.stderr


@pytest.mark.slow
def test_the_time_limit_returns_what_was_found_so_far():
    found = find_equivalents("java.util.Stack", "peek", max_calls=9, time_limit=0.5)
    assert found.searched < 9
    assert "--time-limit" in found.warnings[0]
    assert found.searched < 1 or "return lastElement();" in map(plain, found.equivalents)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda text: text[:40], "not valid JSON"),
        (lambda text: text.replace('"pop()"', '"peek()"'), "are for java.util.Stack.peek()"),
        (lambda text: text.replace("stack0.pop()", "System.exit(1)"), "scenario 1 does not build"),
    ],
)
def test_unusable_scenarios_are_refused(tmp_path, change, message):
    path = write(tmp_path, change(normalized(FIVE + "s.pop();").to_json()), "pop.json")
    done = esg("equivalents", "-c", "java.util.Stack", "-m", "pop", "--scenarios", path)
    assert done.returncode == 2
    assert message in done.stderr


def test_a_method_that_doubles_its_array_does_not_exhaust_the_memory(tmp_path):
    source = """public class Buffer {
        private int[] cells = new int[4];
        private int size;
        public void grow() { cells = java.util.Arrays.copyOf(cells, 2 * cells.length); }
        public void add(int value) { if (size == cells.length) grow(); cells[size++] = value; }
        public int size() { return size; }
        public int count() { return size; }
    }"""
    write(tmp_path, source, "Buffer.java")
    done = esg("equivalents", "-c", "Buffer", "-m", "size", "--sourcepath", tmp_path)
    assert "count()" in done.stdout
