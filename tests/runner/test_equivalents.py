import json
import re

import pytest

from normalizer import find_equivalents
from tests.kit import FIVE, esg, normalized, run_java, write

EXPECTED = {
    ("Stack", "pop"): ["return remove(size() - 1);"],
    ("Stack", "peek"): [
        "return lastElement();",
        "return get(size() - 1);",
        "return elementAt(size() - 1);",
    ],
    ("Stack", "clear"): ["removeAllElements();", "setSize(0);"],
    ("Stack", "push"): ["add(p0); return p0;", "insertElementAt(p0, size()); return p0;"],
    ("Stack", "remove(Object)"): ["return removeElement(p0);"],
    ("LinkedList", "pollFirst"): ["return poll();"],
    ("TreeSet", "first"): ["Integer r0 = pollFirst(); add(r0); return r0;"],
}
DIFFERENTIAL = """import java.util.*;
public class Main {
    static %(heading)s { %(original)s }
    public static void main(String[] a) throws Throwable {
        Random random = new Random(1);
        int compared = 0;
        for (int round = 0; round < 2000; round++) {
            List<Integer> values = new ArrayList<>();
            for (int n = random.nextInt(12); n > 0; n--) values.add(random.nextInt(round %% 9 + 1));
            Integer p0 = random.nextInt(5);
            %(type)s wanted = new %(type)s(), got = new %(type)s();
            wanted.addAll(values);
            Object result;
            try { result = %(wanted)s; } catch (RuntimeException e) { continue; }
            compared++;
            %(checks)s
        }
        System.out.println(compared > 1000);
    }
    static Object done(Runnable action) { action.run(); return null; }
}"""


def plain(equivalent):
    return " ".join(equivalent.body).replace("receiver.", "")


def assert_equivalent_on_random_states(found):
    name, _, parameters = found.method.partition("(")
    more, is_void = ("" if parameters == ")" else ", p0"), found.heading.startswith("void")

    def calling(method, receiver):
        call = f"{method}({receiver}{more})"
        return f"done(() -> {call})" if is_void else call

    checks = [
        f"""got.clear(); got.addAll(values);
        if (!Objects.equals(result, {calling(f"Equivalents.equivalent{n}", "got")})
            || !got.toString().equals(wanted.toString())) System.out.println("wrong: {n}");"""
        for n in range(len(found.equivalents))
    ]
    source = DIFFERENTIAL % {
        "heading": found.heading % "original",
        "original": f"{'return' * (not is_void)} receiver.{name}({more[2:]});",
        "type": f"{found.class_name}<Integer>",
        "wanted": calling("original", "wanted"),
        "checks": "\n".join(checks),
    }
    bodies = found.to_java().replace(" throws Throwable", "")
    assert run_java({"Main": source, "Equivalents": bodies}, "Main") == ["true"]


@pytest.mark.parametrize(("name", "method"), EXPECTED)
def test_the_known_ones_are_found_and_none_is_wrong(name, method):
    found = find_equivalents(f"java.util.{name}", method, time_limit=100)
    bodies = list(map(plain, found.equivalents))
    assert set(EXPECTED[name, method]) <= set(bodies)
    assert (found.searched, found.warnings) == (3, ())
    assert not any(re.search(r"(^|; )(size|peek|isEmpty|trimToSize)\(\);", body) for body in bodies)
    assert_equivalent_on_random_states(found)


def test_near_misses_that_the_scenarios_allow_are_refuted(tmp_path):
    single = normalized(
        "Stack<Object> s = new Stack<Object>(); s.push(1); s.pop();", min_elements=1
    )
    path = write(tmp_path, single.to_json(), "pop.json")
    done = esg(
        "equivalents", "-c", "java.util.Stack", "-m", "pop", "--scenarios", path, "--format", "json"
    )
    document = json.loads(done.stdout)
    bodies = [" ".join(equivalent["body"]) for equivalent in document["equivalents"]]
    assert "return receiver.remove(receiver.size() - 1);" in bodies
    assert not any("remove(0)" in body or "removeElement(r0)" in body for body in bodies)
    assert document["stats"]["refuted"] >= 2
    assert "evidence, not proof" in done.stderr


def test_a_class_that_cannot_list_its_elements(shop):
    found = find_equivalents("shop.Shelf", "popularize", classpath=shop)
    assert plain(found.equivalents[0]) == "stock(p0); stock(p1);"


def test_the_time_limit_returns_what_was_found_so_far():
    found = find_equivalents("java.util.Stack", "peek", max_calls=9, time_limit=8)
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
