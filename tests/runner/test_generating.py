import os
import re
from pathlib import Path
from zipfile import ZipFile

import pytest

from normalizer import EsgError, generate, generate_all, normalize
from tests.kit import SAMPLE, assert_hold, esg, javac, write

RANDOOP_JAR = os.environ.get("RANDOOP_JAR")
GUAVA = "/usr/share/java/guava.jar"
IN_GUAVA = [
    f"com.google.common.collect.{name}" for name in ("HashMultiset.count", "ArrayListMultimap.put")
]
SIZES = {
    "java.util.TreeMap.put": "size()",
    "java.util.concurrent.ArrayBlockingQueue.take": "size()",
    "shop.Shelf.stock": "load()",
    "shop.Tray.pop": "depth()",
}


def test_the_built_in_engine_gives_a_hundred_varied_scenarios():
    result = generate("java.util.Stack", "remove(Object)")
    assert (len(result.scenarios), list(result.histogram)) == (100, [5, 6, 7, 8])
    text = result.to_java()
    assert {"push", "add", "addAll", "addElement", "insertElementAt", "set"} <= set(
        re.findall(r"stack0\.(\w+)", text)
    )
    sought = [
        (re.findall(r"\d+", s.statements[-1])[-1], " ".join(s.statements[:-1]))
        for s in result.scenarios
    ]
    assert {bool(re.search(rf"\b{value}\b", building)) for value, building in sought} == {
        True,
        False,
    }
    assert_hold(result, distinct=True)


@pytest.mark.slow
def test_a_seed_decides_the_output_and_kept_tests_give_it_again(tmp_path):
    arguments = ["generate", "-c", "java.util.Stack", "-m", "get", "--limit", 5, "--no-verify"]
    again, other = (esg(*arguments, "--seed", seed).stdout for seed in (1, 2))
    result = generate("java.util.Stack", "get", limit=5, verify=False, seed=1, keep_tests=tmp_path)
    assert result.to_java().replace(f"{tmp_path}{os.sep}", "") == again != other
    assert result.explain(result.scenarios[0].source.test)[0].scenarios == [result.scenarios[0]]
    assert set(result.scenarios) == set(normalize(tmp_path, "get", diversify=True).scenarios)


@pytest.fixture(scope="module")
def found(shop):
    """The results for many targets, from one JVM."""
    targets = [*SIZES, *IN_GUAVA, "ArrayDeque.notify", "Stack.toArray(IntFunction)"]
    targets.append("Stack.copyInto")
    classpath = os.pathsep.join([shop, GUAVA])
    results = generate_all(targets=targets, classpath=classpath, limit=20, jobs=1)
    return {name: one.result for name, one in zip(targets, results.targets, strict=True)}


@pytest.mark.parametrize("target", SIZES)
@pytest.mark.slow
def test_any_container_with_no_model(found, shop, target):
    result = found[target]
    assert len(result.scenarios) == 20
    assert not any(scenario.shares_name for scenario in result.scenarios)
    assert_hold(result, size=SIZES[target], classpath=shop, distinct=True)


@pytest.mark.skipif(not Path(GUAVA).exists(), reason="Debian's libguava-java is not installed")
@pytest.mark.parametrize("target", IN_GUAVA)
@pytest.mark.slow
def test_guava(found, target):
    assert not any(scenario.shares_name for scenario in found[target].scenarios)
    assert_hold(found[target], classpath=GUAVA, distinct=True)


@pytest.mark.slow
def test_a_target_that_cannot_be_called_has_a_reason(found):
    assert "threw or blocked in every attempt" in found["ArrayDeque.notify"].reason


@pytest.mark.slow
def test_a_callback_answers_with_the_type_that_its_generics_ask_for(found):
    assert_hold(found["Stack.toArray(IntFunction)"])


@pytest.mark.slow
def test_an_array_is_long_enough_to_take_the_elements(found):
    assert len(found["Stack.copyInto"].scenarios) == 20
    assert_hold(found["Stack.copyInto"])


def stand_in(folder, body):
    """A jar that is started like Randoop's, and runs `body`."""
    source = f"""package randoop.main; import java.nio.file.*;
        public class Main {{ public static void main(String[] a) throws Exception {{ {body} }} }}"""
    javac("-d", folder, write(folder, source, "Main.java"))
    with ZipFile(folder / "stand-in.jar", "w") as jar:
        jar.write(folder / "randoop" / "main" / "Main.class", "randoop/main/Main.class")
    return folder / "stand-in.jar"


@pytest.mark.slow
def test_randoops_files_are_used_even_if_it_fails_after_writing_them(tmp_path):
    copy = f'Files.copy(Path.of("{SAMPLE}/RegressionTest0.java"), Path.of("RegressionTest0.java"));'
    jar = stand_in(tmp_path, copy + "System.exit(1);")
    result = generate("java.util.Stack", "pop", randoop_jar=jar, keep_tests=tmp_path / "kept")
    assert [s.id for s in result.scenarios] == [
        s.id for s in normalize(SAMPLE, "pop", diversify=True).scenarios
    ]
    assert "no new ones came" in result.warnings[-1]
    listed = (tmp_path / "kept" / "seed0" / "methods.txt").read_text().split()
    assert {"java.util.Stack()", "java.util.Vector.add(int,java.lang.Object)"} <= set(listed)
    assert not any(re.search(r"clear|peek|remove", line) for line in listed)


def test_a_failing_randoop_is_quoted(tmp_path):
    jar = stand_in(tmp_path, 'System.out.println("Error: no luck"); System.exit(1);')
    with pytest.raises(EsgError, match="Randoop failed with status 1: Error: no luck"):
        generate("java.util.Stack", "pop", randoop_jar=jar, verify=False)


def test_a_randoop_that_never_ends_is_killed(tmp_path):
    jar = stand_in(tmp_path, "Thread.sleep(600000);")
    options = {"randoop_jar": jar, "time_limit": 2, "verify": False}
    result = generate("java.util.Stack", "pop", engine="randoop", **options)
    assert result.reason == "Randoop wrote no test in time"
    assert str(jar) not in os.popen("ps -eww -o args").read()


@pytest.mark.skipif(
    not RANDOOP_JAR, reason="RANDOOP_JAR is not set, so the real Randoop is not run"
)
def test_the_real_randoop():
    assert_hold(
        generate("java.util.Stack", "pop", randoop_jar=RANDOOP_JAR, limit=10), distinct=True
    )


@pytest.mark.skipif(not RANDOOP_JAR, reason="RANDOOP_JAR is not set")
def test_the_real_randoop_reaches_a_method_of_a_hidden_superclass(shop):
    options = {"engine": "randoop", "randoop_jar": RANDOOP_JAR, "classpath": shop, "limit": 3}
    assert_hold(generate("shop.Rack", "take", **options), classpath=shop)


def test_the_built_in_engine_steps_in_if_randoop_was_only_the_default(tmp_path):
    env = {"RANDOOP_JAR": str(stand_in(tmp_path, "System.exit(1);"))}
    done = esg("generate", "-m", "java.util.Stack.pop", "--limit", 1, "--no-verify", env=env)
    assert "stack0.pop();" in done.stdout
    assert "so the built-in engine was used" in done.stderr
