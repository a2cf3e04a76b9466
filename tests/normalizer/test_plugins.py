"""Writing a pass: the scaffold, loading, and what happens when a pass is wrong."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from dataclasses import dataclass

import pytest

from normalizer import PassError, normalize
from passes import Call, Evaluate, Literal, Name, Pass
from passes.prune import Prune
from tests.kit import BIN, FIVE, ROOT, SAMPLE, esg, junit, write


def test_a_new_pass_works_at_once_and_is_never_overwritten(tmp_path):
    assert esg("new-pass", "tidy-up", cwd=tmp_path).returncode == 0
    plugin = ["--plugin", "tidy_up.py"]
    assert re.search(
        r"tidy-up +Reject .*\n +longest=50 ", esg("passes", *plugin, cwd=tmp_path).stdout
    )
    assert esg("golden", "golden", *plugin, cwd=tmp_path).stdout.endswith("1 passed, 0 failed\n")
    joined = ["normalize", SAMPLE, "-m", "pop", *plugin, "--before", "count=tidy-up{longest=7}"]
    assert "more than 7 statements" in esg(*joined, cwd=tmp_path).stderr
    (tmp_path / "tidy_up.py").write_text("mine")
    for name in ("tidy-up", "prune", "Bad Name", "class"):
        assert esg("new-pass", name, cwd=tmp_path).returncode == 2
    assert (tmp_path / "tidy_up.py").read_text() == "mine"


@pytest.mark.mypy
def test_in_the_checkout_a_new_pass_is_registered_and_the_checks_still_pass(tmp_path):
    for package in ("grammars", "passes", "normalizer", "runner", "tools"):
        shutil.copytree(ROOT / package, tmp_path / package)
    shutil.copy(ROOT / "pyproject.toml", tmp_path)
    for name in ("a-first", "tidy-last"):
        assert esg("new-pass", name, cwd=tmp_path / "passes").returncode == 0
    # Checking `grammars` takes mypy 20 s, so this shares the cache with its run on the checkout.
    environment = {**os.environ, "MYPY_CACHE_DIR": str(ROOT / ".mypy_cache")}
    for check in (
        "ruff check passes",
        "ruff format --check passes",
        "mypy passes",
        "normalizer golden",
    ):
        command = [sys.executable, "-m", *check.split()]
        done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True)
        assert done.returncode == 0, done.stdout
    assert done.stdout.endswith(b"2 passed, 0 failed\n")


def test_the_tutorial_works_as_written(tmp_path):
    page = (ROOT / "docs" / "writing-a-pass.md").read_text()
    shutil.copytree(SAMPLE, tmp_path / "tests")
    for language, file, text in re.findall(r"```(\w+)(?: title=(\S+))?\n(.*?)```", page, re.S):
        if file:
            write(tmp_path, text, file)
        for line in text.splitlines() if language == "sh" else ():
            program, *arguments = shlex.split(line)
            done = subprocess.run([BIN / program, *arguments], cwd=tmp_path, capture_output=True)
            assert done.returncode == 0, (line, done.stdout, done.stderr)
    example = (ROOT / "examples" / "non_negative.py").read_text()
    assert (tmp_path / "non_negative.py").read_text() == example
    assert "(-" not in (tmp_path / "golden" / "non-negative" / "expected.java").read_text()
    assert "(-" in (tmp_path / "golden" / "non-negative" / "Input.java").read_text()


def test_the_printed_default_pipeline_is_the_default():
    spec = esg("passes").stdout.splitlines()[-1]
    assert normalize(SAMPLE, "pop", passes=spec) == normalize(SAMPLE, "pop")


def test_an_installed_pass_is_found_and_a_clash_is_an_error(tmp_path):
    example = shutil.copy(ROOT / "examples" / "non_negative.py", tmp_path)
    write(tmp_path, "Name: mine\nVersion: 1\n", "mine-1.dist-info/METADATA")
    entry = "[esg.passes]\nnon-negative = non_negative:NonNegative\n"
    write(tmp_path, entry, "mine-1.dist-info/entry_points.txt")
    env = {"PYTHONPATH": str(tmp_path)}
    used = esg("normalize", SAMPLE, "-m", "pop", "--after", "strip-casts=non-negative", env=env)
    assert "\nnon-negative " in used.stderr
    clash = esg("passes", "--plugin", example, env=env)
    assert clash.returncode == 2
    assert "'non-negative' is already taken" in clash.stderr


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("def broken(:", "SyntaxError"),
        ("\nimport nowhere", "bad.py:2"),
        ("x = 1", "defines no subclass of Pass"),
        ("from passes import Pass\nclass A(Pass): pass", "give A a name"),
        ("from passes import Pass\nclass A(Pass): name = 'a'", "decorate A with @dataclass"),
    ],
)
def test_a_bad_plug_in_is_refused(tmp_path, text, message):
    done = esg("passes", "--plugin", write(tmp_path, text, "bad.py"))
    assert done.returncode == 2
    assert message in done.stderr


def inserting(statement):
    return lambda c: c.with_statements([*c.statements[:-1], statement, c.statements[-1]])


def push(*arguments, on="receiver"):
    return Evaluate(Call(Name(on), "push", *arguments))


def run_with(tmp_path, change, after="prune"):
    @dataclass(frozen=True)
    class Mine(Pass):
        name = "mine"

        def apply(self, candidate):
            return change(candidate)

    path = write(tmp_path, junit(FIVE + "s.pop();"))
    return normalize(path, "pop", plugins=[Mine], after={after: "mine"}, max_elements=5)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda candidate: 1 / 0, "it raised ZeroDivisionError"),
        (lambda candidate: sys.exit(0), "it raised SystemExit"),
        (lambda candidate: None, "it returned None"),
        (lambda candidate: [], "it returned nothing"),
        (lambda c: c.with_statements(c.statements[1:]), "undeclared variable receiver"),
        (lambda c: c.with_statements(c.statements[:-1]), "no longer end in the target call"),
        (lambda c: c.with_statements(c.statements * 2), "a second declaration of receiver"),
        (inserting("receiver.clear();"), "a malformed statement"),
        (inserting(push([Literal(1)])), "use tuples"),
        (inserting(push((Literal("1"),))), "the malformed literal"),
    ],
)
def test_a_faulty_pass_is_named_with_the_test(tmp_path, change, message):
    with pytest.raises(PassError, match="The pass 'mine' failed on test0") as error:
        run_with(tmp_path, change)
    assert message in str(error.value)


def test_a_faulty_built_in_pass_is_blamed_too(monkeypatch):
    broken = inserting(push((Literal(1),), on="ghost"))
    monkeypatch.setattr(Prune, "apply", lambda self, candidate: broken(candidate))
    with pytest.raises(PassError, match=r"'prune' failed on test.*undeclared variable ghost"):
        normalize(SAMPLE, "pop")


def test_a_pass_after_count_cannot_slip_a_wrong_count_through(tmp_path):
    result = run_with(tmp_path, inserting(push((Literal(6),))), after="count")
    assert result.reason == "too many elements (over 5)"


def test_a_plug_in_keeps_a_name_that_a_later_built_in_pass_has_too(tmp_path):
    assert esg("new-pass", "trim", cwd=tmp_path).returncode == 0
    options = {"plugins": [tmp_path / "trim.py"], "after": {"prune": "trim{longest=1}"}}
    assert normalize(SAMPLE, "pop", **options).reason == "more than 1 statements"
