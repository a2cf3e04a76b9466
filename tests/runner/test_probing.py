import json
import os

import pytest

from normalizer import find_methods, generate_all, normalize
from tests.kit import FIVE, assert_hold, esg, junit, normalized, write

SHELF = """Shelf<String> s = new Shelf<String>(); s.stock("a"); s.popularize("b", "c"); s.turn();
    s.addable(); s.popularize("d", "e"); s.get();"""


def effects(found):
    return {
        m.signature: m.effect
        for m in found.methods
        if not m.signature.startswith(("wait", "notify"))
    }


def test_the_selection_for_stack_and_a_blacklist(tmp_path):
    blacklist = write(
        tmp_path, "\ufeff# capacity\r\nensureCap\r\n\r\ntrimTo\r\npop\r\n", "blacklist.txt"
    )
    done = esg(
        "methods",
        "-c",
        "java.util.Stack",
        "-m",
        "pop",
        "--format",
        "json",
        "--blacklist",
        blacklist,
    )
    methods = json.loads(done.stdout)["methods"]
    selected = {method["signature"] for method in methods if method["selected"]}
    assert selected - {"addFirst(Object)", "addLast(Object)"} == {  # Those came with JDK 21.
        *("push(Object)", "pop()", "add(Object)", "add(int,Object)", "addElement(Object)"),
        *("addAll(Collection)", "addAll(int,Collection)", "insertElementAt(Object,int)"),
        *(
            "set(int,Object)",
            "setElementAt(Object,int)",
            "sort(Comparator)",
            "replaceAll(UnaryOperator)",
        ),
    }
    found = {method["signature"]: method["effect"] for method in methods}
    signatures = ("setSize(int)", "removeIf(Predicate)", "ensureCapacity(int)", "iterator()")
    assert [found[s] for s in signatures] == ["shrinks", "shrinks", "unknown", "pure"]


def test_effects_are_observed_and_the_saved_model_needs_no_jvm(shop, tmp_path):
    found = find_methods("shop.Shelf", classpath=shop)
    assert found.counted_by == "load()"
    assert {name: effect for name, effect in effects(found).items() if effect != "pure"} == {
        "stock(Object)": "grows",
        "popularize(Object,Object)": "grows",
        "absorb(Shelf)": "grows",
        "get()": "shrinks",
        "tidy()": "shrinks",
        "turn()": "changes",
        "visit()": "changes",
        "mirror()": "changes",
    }
    model = write(tmp_path, found.model, "shelf.toml")
    result = normalized(SHELF, method="get", header="import shop.Shelf;", model=model)
    assert_hold(result, size="load()", classpath=shop)


def test_the_count_is_neither_the_capacity_nor_the_number_of_calls(shop):
    found = find_methods("shop.Tray", classpath=shop)
    assert found.counted_by == "depth()"
    assert "bound(p0)" in found.model


def test_a_classpath_replaces_a_model(shop):
    result = normalized(SHELF, method="get", header="import shop.Shelf;", classpath=shop)
    assert (result.warnings, result.stats.stages[-1].name) == ((), "verify")
    assert_hold(result, size="load()", classpath=shop)


def test_a_method_that_may_repeat_a_value_is_not_passed_off_as_diverse(shop):
    body = SHELF.replace("s.turn()", "s.mirror()")
    options = {"header": "import shop.Shelf;", "classpath": shop, "diversify": True}
    assert "mirror() may repeat a value" in normalized(body, method="get", **options).reason


def test_verifying_rejects_what_a_wrong_model_lets_through(shop, tmp_path):
    model = """format_version = 1
        class = "shop.Unruly"
        type_parameters = ["T"]
        constructors = { "Unruly()" = {} }
        [methods]
        "void add(T e)" = { does = "add(e)" }
        "void litter()" = { does = "add(0)" }
        "void missing()" = { effect = "changes" }
        "void quit()" = { effect = "changes" }
        "void notify()" = { effect = "changes" }
        "T last()" = {}
        "int size()" = { gives = "size" }"""
    start = "shop.Unruly<Object> u = new shop.Unruly<Object>();" + "u.add(1);" * 5
    bodies = [
        f"{start} u.{name}(); u.last();" for name in ("size", "litter", "missing", "quit", "notify")
    ]
    result = normalized(
        *bodies, method="last", model=write(tmp_path, model, "m.toml"), classpath=shop
    )
    assert [scenario.source.test for scenario in result.scenarios] == ["test0"]
    assert set(result.stats.stages[-1].rejected) == {
        "it has fewer elements than were counted",
        "it does not compile cleanly: cannot find symbol",
        "it throws SecurityException, since it ends the JVM (System.exit)",
        "it throws java.lang.IllegalMonitorStateException",
    }


def test_verifying_runs_nothing_else_of_the_suite(tmp_path):
    mark = tmp_path / "ran"
    path = write(tmp_path, junit(f'new java.io.File("{mark}").createNewFile(); {FIVE} s.pop();'))
    assert normalize(path, "pop", verify=True).scenarios
    assert not mark.exists()


@pytest.mark.slow
def test_a_runaway_method_costs_only_itself_and_leaves_nothing_behind(shop, tmp_path):
    arguments = ["methods", "-c", "shop.Unruly", "--classpath", shop, "--format", "json"]
    done = esg(*arguments, cwd=tmp_path, env={"TMPDIR": str(tmp_path)})
    found = {m["signature"]: (m["effect"], m["note"]) for m in json.loads(done.stdout)["methods"]}
    assert [found[f"{name}()"] for name in ("spin", "block", "quit", "hoard", "last")] == [
        ("unknown", "it does not return within 2 s"),
        ("unknown", "it blocks"),
        ("unknown", "it ends the JVM (System.exit)"),
        ("unknown", "it exhausts memory"),
        ("pure", ""),
    ]
    assert found["add(Object)"][0] == "grows"
    assert "noise" not in done.stderr
    assert list(tmp_path.iterdir()) == []
    assert str(tmp_path) not in os.popen("ps -eww -o args").read()


@pytest.mark.parametrize(
    ("arguments", "env", "message"),
    [
        ("methods -c java.util.Stack", {"PATH": "", "JAVA_HOME": ""}, "This needs a JDK"),
        ("methods -c java.util.Stack", {"JAVA_HOME": "/nowhere"}, "there is no JDK there"),
        ("methods -c no.Such", {}, "There is no class no.Such"),
        ("methods -c java.util.Random", {}, "does not behave like a container"),
        ("generate -m pop", {}, "Name the class with -c"),
        ("generate -c java.util.Stack -m add", {}, "add(Object), add(int,Object)"),
        ("generate -c java.util.Stack -m pop --engine randoop", {}, "RANDOOP_JAR"),
        ("generate -c java.util.Stack -m pop", {"RANDOOP_JAR": "no.jar"}, "no.jar: No such file"),
        (
            "equivalents -c java.util.Stack -m pop --scenarios no.json",
            {},
            "no.json: cannot be read",
        ),
    ],
)
@pytest.mark.slow
def test_what_is_missing_gets_one_message(arguments, env, message):
    done = esg(*arguments.split(), env=env)
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1)
    assert message in done.stderr


def test_a_target_that_cannot_be_had_gets_its_reason():
    reasons = {
        "java.util.AbstractList.size": "is abstract",
        "java.util.List.size": "is an interface",
        "java.util.Stack.poop": "Did you mean pop?",
    }
    found = generate_all(targets=list(reasons), jobs=1, verify=False)
    for target, reason in zip(found.targets, reasons.values(), strict=True):
        assert reason in target.reason
