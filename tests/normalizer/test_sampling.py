"""A large generated suite is only sampled for a guess. Here, a small one counts as large."""

import pytest

from normalizer import normalize
from normalizer.resolving import usage
from tests.kit import write

FILLED = ["p.push(1);", "p.push(2);", "p.push(3);", "p.push(4);", "p.push(5);"]
ORDINARY = [*FILLED, "int i = p.take(7L);"]


@pytest.fixture(autouse=True)
def small_samples(monkeypatch):
    monkeypatch.setattr(usage, "_ENOUGH_BYTES", 100)


def suite(folder, rare):
    """Two files of ordinary tests, with a rare one near the end of each."""
    for name in ("RegressionTest0", "RegressionTest1"):
        tests = [
            f"@Test\npublic void test{number}() throws Throwable {{\n"
            + "\n".join(["if (debug) System.out.println();", "q.Pile p = new q.Pile();", *body])
            + "\n}\n"
            for number, body in enumerate([*[ORDINARY] * 20, rare, ORDINARY])
        ]
        text = f"public class {name} {{\npublic static boolean debug = false;\n{''.join(tests)}}}"
        write(folder, text, f"{name}.java")
    return folder


def test_a_rare_call_that_is_no_target_is_not_read(tmp_path, monkeypatch):
    folder = suite(tmp_path, ["p.addItem(6);", *ORDINARY])
    sampled = [normalize(folder, "take", jobs=jobs) for jobs in (1, 2)]
    assert sampled[0].to_json() == sampled[1].to_json()
    assert [scenario.elements for scenario in sampled[0].scenarios] == [5]
    monkeypatch.undo()
    assert sorted(scenario.elements for scenario in normalize(folder, "take").scenarios) == [5, 6]


@pytest.mark.parametrize("start", [50, 200, 700])
def test_the_first_look_at_a_file_may_end_anywhere(tmp_path, monkeypatch, start):
    folder = suite(tmp_path, ["q.Heap h = new q.Heap();", "int i = h.take(7L);"])
    whole = normalize(folder, "take").to_json()
    monkeypatch.setattr(usage, "_START_BYTES", start)
    assert normalize(folder, "take").to_json() == whole


def test_a_rare_overload_of_the_target_is_read(tmp_path):
    folder = suite(tmp_path, [*FILLED, 'int i = p.take("a");'])
    [scenario] = normalize(folder, "take(String)").scenarios
    assert scenario.source.test == "test20"


def test_a_rare_refusal_is_read(tmp_path):
    refused = ["try {", "p.push(6);", "fail();", "} catch (Exception e) {", "}"]
    result = normalize(suite(tmp_path, [*FILLED, *refused]), "take", pad=True, min_elements=6)
    assert result.reason == "the suite shows it full at 5 elements"


def test_another_class_is_still_counted(tmp_path):
    folder = suite(tmp_path, ["q.Heap h = new q.Heap();", "int i = h.take(7L);"])
    assert "also called on q.Heap (2 calls)" in normalize(folder, "take").warnings[0]
