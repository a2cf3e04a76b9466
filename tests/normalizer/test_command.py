"""The installed `esg-normalize`, as a user meets it."""

import json
import os
import pty
import subprocess
from itertools import pairwise

import pytest

from tests.kit import BIN, FIVE, SAMPLE, STACK, esg, junit, run_java, write

GOOD = junit(FIVE + "s.pop();")


def run(*arguments, **options):
    return esg(*arguments, command="esg-normalize", **options)


def test_both_names_give_the_same_and_need_no_java():
    direct = run(SAMPLE, "-m", "pop", env={"PATH": "", "JAVA_HOME": ""})
    assert direct.returncode == 0
    assert direct.stdout.count("@Test") >= 5
    assert direct.stdout == esg("normalize", SAMPLE, "-m", "java.util.Stack.pop()").stdout


def test_json_has_an_account_that_adds_up():
    document = json.loads(run(SAMPLE, "-m", "pop", "--format", "json", "--limit", 2).stdout)
    assert [document[key] for key in ("format_version", "class", "method")] == [
        1,
        "java.util.Stack",
        "pop()",
    ]
    assert set(document["scenarios"][0]) >= {"id", "statements", "elements", "source"}
    stages = document["stats"]["passes"]
    assert (stages[0]["in"], stages[-1]["out"]) == (document["stats"]["tests"], 2)
    assert all(earlier["out"] == later["in"] for earlier, later in pairwise(stages))
    for stage in (stage for stage in stages if stage["name"] != "truncate"):
        assert stage["in"] == stage["out"] + sum(stage["rejected"].values())


def test_the_best_scenario_comes_first(tmp_path):
    repeated = STACK + "s.push(1);" * 5 + "s.pop();"
    path = write(tmp_path, junit(repeated, FIVE + "s.push(6); s.pop();", FIVE + "s.pop();"))
    scenarios = json.loads(run(path, "-m", "pop", "--format", "json").stdout)["scenarios"]
    assert [scenario["source"]["test"] for scenario in scenarios] == ["test2", "test1", "test0"]


def test_a_scenario_in_which_the_target_finds_its_argument_comes_before_a_miss(tmp_path):
    filled = "Map<Object, Object> m = new HashMap<>(); for (int i = 0; i < 5; i++) m.put(i, i);"
    path = write(tmp_path, junit(filled + "m.get(9);", filled + "m.put(5, 0); m.get(2);"))
    scenarios = json.loads(run(path, "-m", "get", "--format", "json").stdout)["scenarios"]
    assert [scenario["source"]["test"] for scenario in scenarios] == ["test1", "test0"]


def test_too_many_elements_get_a_hint_at_trim(tmp_path):
    path = write(tmp_path, junit(FIVE + "s.addAll(s); s.pop();"))
    assert "too large: 1. --trim" in run(path, "-m", "pop", "--reduce", "slice").stderr
    assert "(1 trimmed)" in run(path, "-m", "pop", "--reduce", "slice", "--trim").stderr


def test_a_method_of_a_later_jdk_gets_a_warning(tmp_path):
    path = write(tmp_path, junit(FIVE + "s.getFirst();"))
    assert "needs JDK 21" in run(path, "-m", "getFirst").stderr


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["missing", "-m", "pop"], "missing: No such file"),
        (["empty", "-m", "pop"], "No Java files in empty"),
        (["notes.txt", "-m", "pop"], "No usable JUnit test in notes.txt"),
        (["Suite.java"], "required: -m"),
        (["Suite.java", "-m", "pop("], "does not name a method"),
        (["Suite.java", "-m", "poop"], "Did you mean pop?"),
        (["Suite.java", "-m", "pop(int)"], "Its overloads are pop()"),
        (["Suite.java", "-m", "add"], "add(Object), add(int,Object)"),
        (["Suite.java", "-m", "pop", "--limit", "0"], "--limit must be at least 1"),
        (["Suite.java", "-m", "pop", "--jobs", "0"], "--jobs must be at least 1"),
        (["Suite.java", "-m", "pop", "--format", "xml"], "invalid choice"),
        (["Suite.java", "-m", "a.B.pop", "-c", "c.D"], "Name one class"),
        (["Suite.java", "-m", "pop", "--model", "no.toml"], "no.toml: cannot be read"),
        ([".", "-m", "pop", "-o", "link.txt"], "this is an input"),
        (["Suite.java", "-m", "pop", "-o", "no/Out.java"], "there is no folder"),
        (["Suite.java", "-m", "pop", "-o", "Stack.java"], "StackScenarios.java"),
        (["Suite.java", "-m", "pop", "--explain", "tset0"], "Did you mean test0?"),
        (["missing", "-m", "pop", "--passes", "cont"], "Did you mean count?"),
    ],
)
def test_a_wrong_call_gives_one_message_and_status_2(tmp_path, arguments, message):
    path = write(tmp_path, junit(FIVE + "s.add(6); s.add(0, 7); s.pop();"))
    write(tmp_path, "just some words", "notes.txt")
    (tmp_path / "empty").mkdir()
    (tmp_path / "link.txt").symlink_to(path)
    done = run(*arguments, cwd=tmp_path)
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1)
    assert message in done.stderr


def test_no_scenario_is_status_1_with_the_reason_and_leaves_the_output_alone(tmp_path):
    path, output = (
        write(tmp_path, junit(STACK + "s.push(1); s.pop();", STACK)),
        write(tmp_path, "old", "out.txt"),
    )
    done = run(path, "-m", "pop", "-o", output)
    assert (done.returncode, output.read_text()) == (1, "old")
    assert "too few elements" in done.stderr.splitlines()[-1]
    assert "too small: 1. --pad" in done.stderr
    assert ", padded\n" in run(path, "-m", "pop", "--pad").stdout


def test_the_class_is_named_after_the_output_file(tmp_path):
    assert run(write(tmp_path, GOOD), "-m", "pop", "-o", tmp_path / "Pops.java").stdout == ""
    assert "public class Pops {" in (tmp_path / "Pops.java").read_text()
    assert sorted(path.name for path in tmp_path.iterdir()) == ["Pops.java", "Suite.java"]


def test_the_most_frequent_class_is_taken_and_the_others_are_named(tmp_path):
    deque = "Deque<Object> d = new ArrayDeque<Object>(); d.push(1); d.pop();"
    path = write(tmp_path, junit(FIVE + "s.pop(); s.pop();", deque))
    assert "also called on java.util.ArrayDeque" in run(path, "-m", "pop").stderr
    assert "new ArrayDeque" in run(path, "-m", "pop", "-c", "ArrayDeque", "--pad").stdout


def test_bad_files_are_reported_and_the_rest_gives_its_results(tmp_path):
    write(tmp_path, junit("s.push(;", FIVE + "s.pop();"))
    write(tmp_path, bytes(5000), "Binary.java")
    (tmp_path / "loop").symlink_to(tmp_path)
    (tmp_path / "Self.java").symlink_to("Self.java")
    os.mkfifo(tmp_path / "Pipe.java")
    with (tmp_path / "Huge.java").open("wb") as file:
        file.truncate(65 << 20)
    done = run(".", "-m", "pop", cwd=tmp_path)
    assert (done.returncode, done.stdout.count("@Test")) == (0, 1)
    for warning in ("Suite.java:5: syntax", "Binary.java:1", "Self.java: cannot", "limit of 64 MB"):
        assert warning in done.stderr


def test_odd_names_stay_text(tmp_path):
    name = os.fsdecode(b"[red]\\u000a*\n\x1b\xff.java")
    write(tmp_path, junit(FIVE + "s.pop();", "not Java at all"), name)
    done = run(tmp_path, "-m", "pop", env={"FORCE_COLOR": "1"})
    assert "[red]\\u000a*\\n\\x1b" in done.stderr
    main = "class Main { public static void main(String[] a) { System.out.print(1); } }"
    assert run_java({"Scenarios": done.stdout, "Main": main}, "Main") == ["1"]
    [scenario] = json.loads(run(tmp_path, "-m", "pop", "--format", "json").stdout)["scenarios"]
    assert scenario["source"]["file"].endswith(name)


def test_explain_shows_each_pass_and_each_ending(tmp_path):
    path = write(
        tmp_path, junit(FIVE + "s.size(); s.pop(); s.pop();", STACK + "s.push(1); s.pop();")
    )
    done = run(path, "-m", "pop", "--explain", "Suite.test0")
    assert done.returncode == 0
    for part in (
        "candidate 1: prune\n",
        "-receiver.size();",
        "1: scenario",
        "2: rejected by dedup",
    ):
        assert part in done.stdout
    done = run(path, "-m", "pop", "--explain", "test1")
    assert (done.returncode, done.stdout.splitlines()[-1]) == (
        1,
        "==> rejected by count: too few elements (under 5)",
    )


def test_a_closed_pipe_ends_quietly():
    reading, writing = os.pipe()
    os.close(reading)
    command = [BIN / "esg-normalize", SAMPLE, "-m", "pop"]
    done = subprocess.run(command, stdout=writing, stderr=subprocess.PIPE, check=False)
    os.close(writing)
    assert (done.returncode, done.stderr) == (141, b"")


@pytest.mark.parametrize("no_color", ["", "1"])
def test_a_terminal_gets_a_progress_bar_and_colour_unless_refused(no_color):
    ours, theirs = pty.openpty()
    environment = {**os.environ, "TERM": "xterm", "NO_COLOR": no_color}
    command = [BIN / "esg-normalize", SAMPLE, "-m", "pop"]
    shown = b""
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=theirs, env=environment):
        while b"scenarios for" not in shown:
            shown += os.read(ours, 4096)
    os.close(ours)
    os.close(theirs)
    assert b"Normalizing" in shown
    assert (b"\x1b[36m" in shown) == (not no_color)
    assert "\x1b" not in run(SAMPLE, "-m", "pop").stderr
