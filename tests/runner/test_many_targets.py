"""`--all`, `--targets` and `--format sbes`."""

import json
import re

import pytest

from tests.kit import FIVE, STACK, esg, junit, run_java, write


def index(folder):
    return {t["method"]: t for t in json.loads((folder / "index.json").read_text())["targets"]}


@pytest.mark.slow
def test_all_gives_a_file_for_each_method_and_touches_nothing_else(tmp_path, shop):
    mine = write(tmp_path, "mine", "notes.txt")
    options = ["-c", "shop.Flags", "--classpath", shop, "--limit", 3]
    done = esg("generate", *options, "--all", "-o", tmp_path)
    found = index(tmp_path)
    assert done.returncode == 0
    assert {m: t["scenarios"] for m, t in found.items()} == dict.fromkeys(
        ["pop()", "push(boolean)", "size()"], 3
    )
    assert mine.read_text() == "mine"
    alone = esg("generate", *options, "-m", "pop", "--no-verify").stdout
    together = (tmp_path / found["pop()"]["file"]).read_text()
    assert together.partition("{")[2] == alone.partition("{")[2]


def test_one_target_that_fails_spares_the_others_and_sbes_gets_its_layout(tmp_path):
    lines = "java.util.TreeMap.get[Object]\nno.Such.pop()\njava.util.TreeMap.gett  # A slip.\n"
    targets, out = write(tmp_path, lines, "targets.txt"), tmp_path / "out"
    options = ["--limit", 5, "--jobs", 1, "--format", "sbes", "-o", out]
    done = esg("generate", "--targets", targets, *options)
    found = index(out)
    assert "no.Such" in found["pop()"]["reason"] and "get" in found["gett"]["reason"]
    assert "5 scenarios for 1 of 3 targets" in done.stderr
    assert (out / "target_methods.txt").read_text() == "java.util.TreeMap.get[Object]\n"
    text = (out / found["get(Object)"]["file"]).read_text()
    assert set(re.findall(r"TreeMap<[^>]*>", text)) == {"TreeMap<Integer, String>"}
    assert not re.search(r"putIfAbsent|\.merge|\.replace", text)
    main = """public class Main { public static void main(String[] a) throws Throwable {
        new InitialScenario().scenario4(); System.out.println("ran"); } }"""
    assert run_java({"InitialScenario": text, "Main": main}, "Main") == ["ran"]


def test_normalize_all_covers_what_the_suite_calls(tmp_path):
    suite = write(tmp_path, junit(f"{FIVE} s.peek(); s.pop();", f"{STACK} s.empty();"))
    assert esg("normalize", suite, "--all", "-o", tmp_path / "out").returncode == 0
    found = index(tmp_path / "out")
    assert [found[m]["scenarios"] for m in ("peek()", "pop()", "empty()")] == [1, 1, 0]
    assert "too few elements" in found["empty()"]["reason"]
    assert "search(Object)" not in found


def test_a_bad_line_is_named_before_anything_runs(tmp_path):
    targets = write(tmp_path, "java.util.Stack.pop\npeek\n", "targets.txt")
    done = esg("generate", "--targets", targets, "-o", tmp_path / "out")
    assert done.returncode == 2
    assert "targets.txt:2" in done.stderr and "names no class" in done.stderr


def test_sbes_gets_no_brackets_of_an_array(tmp_path):
    calls = (
        "s.copyInto(new Object[9]); q.Bag b = new q.Bag(); b.add(1); b.has(1); b.has(new int[1]);"
    )
    suite, out = write(tmp_path, junit(f"{FIVE} {calls}")), tmp_path / "out"
    listed = out / "target_methods.txt"
    options = ("--pad", "--format", "sbes", "-o", out)
    esg("normalize", suite, "-m", "copyInto", *options)
    assert listed.read_text() == "java.util.Stack.copyInto[Object]\n"
    assert (out / "java.util.Stack.copyInto(Object)" / "initial_scenario").is_dir()
    again = write(tmp_path, listed.read_text(), "targets.txt")
    assert esg("normalize", suite, "--targets", again, *options).returncode == 0
    esg("normalize", suite, "-c", "q.Bag", "--all", *options)
    assert listed.read_text().count("has") == 1
    assert index(out)["has(int)"]["file"].startswith("q.Bag.has(int)/")
    assert index(out)["has(int[])"]["file"].startswith("q.Bag.has(int[])/")
