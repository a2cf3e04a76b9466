"""A project as it is checked out: its class is compiled from the source, and nothing else is."""

import pytest

from normalizer import generate_all, normalize_all
from tests.kit import esg, javac, junit, write

MAIN, TESTS = "app/src/main/java", "app/src/test/java"
CRATE = """package demo;
    // Caf\xe9
    public class Crate {
        static final String WORD = java.util.ResourceBundle.getBundle("demo.words").getString("w");
        private final java.util.List<Item> items = util.Lists.make();
        private final Lid lid = new Lid();
        public void add(Item item) { items.add(item); }
        public Item last() { return items.get(size() - 1); }
        public int size() { return items.size(); }
    }"""
LISTS = """\ufeffpackage util; import java.util.*;
    public class Lists { public static <T> List<T> make() { return new ArrayList<>(); } }"""
LOGGED = """package demo;
    import dep.Log;
    public class Logged extends java.util.Stack<Integer> { Log log; }"""
APPLES = " ".join(f"c.add(new Apple({n}));" for n in range(6))
FILES = {
    "settings.gradle": "",
    f"{MAIN}/module-info.java": "module app { requires gone; }",
    f"{MAIN}/demo/package-info.java": "@gone.Mark package demo;",
    f"{MAIN}/demo/Crate.java": CRATE.encode("cp1252"),
    f"{MAIN}/demo/Item.java": "package demo; public class Item { public Item(int n) {} }",
    f"{MAIN}/demo/Apple.java": "package demo; class Apple extends Item { Apple(int n) {super(n);}}",
    f"{MAIN}/demo/Parts.java": "package demo; class Lid {}",
    f"{MAIN}/demo/Broken.java": "package demo; class Broken { void",
    f"{MAIN}/demo/Logged.java": LOGGED,
    "app/src/main/resources/demo/words.properties": "w = word",
    "a/Item.java": "package demo; class Item { an exercise",
    "core/flat/Lists.java": LISTS,
    f"{TESTS}/demo/Suite.java": junit(
        f"Crate c = new Crate(); {APPLES} c.last();", header="package demo;"
    ),
}


@pytest.fixture
def project(tmp_path, monkeypatch):
    root = tmp_path / "a project"
    for name, text in FILES.items():
        write(root, text, name)
    before = sorted(root.rglob("*"))
    monkeypatch.chdir(root)
    yield root
    assert sorted(root.rglob("*")) == before


def test_verify_compiles_what_the_class_and_its_scenarios_need(project):
    add, last = normalize_all(TESTS, verify=True).targets
    assert (add.method, last.method, last.result.warnings) == ("add(Item)", "last()", ())
    [scenario] = last.result.scenarios
    assert scenario.statements[-1].endswith(" = crate0.last();")
    assert "Apple(0)" in scenario.statements[1]


@pytest.mark.slow
def test_a_missing_dependency_gets_the_words_of_javac_and_costs_only_its_class(project):
    found = generate_all(targets=["Crate.last", "demo.Logged.pop"], limit=1, verify=False)
    crate, logged = found.targets
    assert (crate.class_name, crate.scenarios) == ("demo.Crate", 1)
    assert f"{MAIN}/demo/Logged.java:2: package dep does not exist" in logged.reason
    assert "Give the jars that it needs with --classpath" in logged.reason


def test_the_classpath_supplies_a_source_and_wins_over_one_that_was_only_found(project, tmp_path):
    """It also holds an annotation processor, which must not run."""
    built = {
        "Log.java": """package dep;
            public class Log extends javax.annotation.processing.AbstractProcessor {
                static { System.exit(1); }
                public boolean process(java.util.Set s, javax.annotation.processing.RoundEnvironment
                    e) { return true; } }""",
        "Logged.java": "package demo; public abstract class Logged {}",
    }
    sources = [write(tmp_path, text, name) for name, text in built.items()]
    javac("-d", tmp_path / "out", *sources)
    write(tmp_path, "dep.Log", "out/META-INF/services/javax.annotation.processing.Processor")
    command = ("methods", "-c", "Logged", "--classpath", tmp_path / "out")
    assert "demo.Logged is abstract" in esg(*command).stderr
    assert (
        "Did you mean pop?"
        in esg(
            "generate", *command[1:], "-m", "poop", "--sourcepath", project / MAIN, cwd=tmp_path
        ).stderr
    )
