"""A file that is too large to parse whole is read in parts. The limits are lowered to get one."""

import random
import signal

import pytest

from grammars.syntax import cst
from normalizer import EsgError, normalize
from normalizer.engine import sources
from tests.kit import FIVE, junit, write

BODIES = [f"{FIVE}\n    s.push({n});\n    s.pop();" for n in range(100, 300)]
CLEAN = junit(*BODIES)
BREAKS = {
    "semicolon": ("s.push(200);", "s.push(200)"),
    "quote": ("s.push(200);", 's.push("200);'),
    "opening brace": ("s.push(200);", "{ s.push(200);"),
    "closing brace": ("s.push(200);\n    s.pop();\n  }", "s.push(200);\n    s.pop();"),
    "early brace": ("s.push(200);", "s.push(200);\n  }"),
    "comment": ("s.push(200);", "/* s.push(200);"),
}


@pytest.fixture(autouse=True)
def low_limits(monkeypatch):
    monkeypatch.setattr(cst, "MAX_BYTES", 5000)
    monkeypatch.setattr(sources, "_PART_BYTES", 2000)


def line_of(text, word):
    return text.count("\n", 0, text.index(word)) + 1


def test_the_parts_give_what_the_whole_does_and_move_the_bar(tmp_path, monkeypatch):
    path, steps = write(tmp_path, CLEAN), []
    shared = normalize(path, "pop", jobs=2, progress=lambda *step: steps.append(step))
    alone = normalize(path, "pop", jobs=1)
    assert shared.explain("test199")[0].scenarios
    monkeypatch.undo()
    assert shared == alone == normalize(path, "pop")
    assert len(shared.scenarios) == 200
    assert len(steps) > 10
    assert steps == sorted(steps)
    assert steps[-1][0] == steps[-1][1]


@pytest.mark.parametrize(("old", "new"), BREAKS.values(), ids=BREAKS)
def test_a_broken_test_is_reported_once_and_costs_only_itself(tmp_path, old, new):
    text = CLEAN.replace(old, new)
    result = normalize(write(tmp_path, text), "pop")
    [warning] = result.warnings
    assert warning.endswith("test100 is left out.")
    assert line_of(text, "test100") - 1 <= int(warning.split(":")[1]) < line_of(text, "test101")
    assert (len(result.scenarios), result.stats.tests) == (199, 200)
    for _, test, line in (scenario.source for scenario in result.scenarios):
        assert line == line_of(text, f"{test}(")


def test_a_file_that_is_cut_off_keeps_its_whole_tests(tmp_path):
    result = normalize(write(tmp_path, CLEAN[: CLEAN.index("s.push(200)")]), "pop")
    [warning] = result.warnings
    assert warning.endswith("test100 is left out.")
    assert len(result.scenarios) == 100


@pytest.mark.parametrize("form", ["/*\n%s\n*/", "//%s"])
def test_tests_in_a_comment_stay_there(tmp_path, form):
    start, end = (CLEAN.index(f"  @Test\n  public void test{n}(") for n in (50, 60))
    hidden = CLEAN[start:end] if "*" in form else CLEAN[start:end].replace("\n", "\n//")
    result = normalize(write(tmp_path, f"{CLEAN[:start]}{form % hidden}\n{CLEAN[end:]}"), "pop")
    assert (result.stats.tests, result.warnings) == (190, ())


def test_an_unusual_layout_is_refused_once_with_the_limit(tmp_path):
    write(tmp_path, CLEAN.replace("\n", " "), "Odd.java")
    write(tmp_path, junit(BODIES[0]))
    [warning] = normalize(tmp_path, "pop").warnings
    assert "Odd.java:1: larger than the limit" in warning


@pytest.mark.parametrize("start", ["", junit("a.b();") * 100])
@pytest.mark.parametrize("size", [1000, 100_000])
def test_random_bytes_give_no_tests(tmp_path, start, size):
    junk = start.replace("void test", "int helper").encode() + random.Random(1).randbytes(size * 9)
    with pytest.raises(EsgError, match="not a text file"):
        normalize(write(tmp_path, junk), "pop")


def test_ctrl_c_ends_a_long_parse():
    offsets = []

    class Source(bytes):
        def __getitem__(self, chunk):
            offsets.append(chunk.start)
            signal.raise_signal(signal.SIGINT)
            return super().__getitem__(chunk)

    with pytest.raises(KeyboardInterrupt):
        cst.parse(Source(CLEAN.encode() * 10))
    assert offsets == [0]
    assert not cst.parse(CLEAN.encode() * 10).has_error
