import shutil

import pytest

from normalizer import golden_cases
from tests.kit import ROOT, STACK, esg, junit, write

TWICE = """
from dataclasses import dataclass
from passes import Pass

@dataclass(frozen=True)
class Twice(Pass):
    name = "twice"
    %s
    def apply(self, candidate):
        *earlier, last = candidate.statements
        return candidate.with_statements([*earlier, earlier[-1], last])
"""


@pytest.fixture
def case(tmp_path):
    return shutil.copytree(ROOT / "golden" / "pad" / "leaves-enough", tmp_path / "golden" / "one")


def golden(case, *arguments):
    done = esg("golden", *arguments, cwd=case.parents[1])
    return done.returncode, done.stdout + done.stderr


def test_a_change_fails_with_a_diff_until_it_is_approved(case):
    source = case / "Input.java"
    source.write_text(source.read_text().replace("push(5)", "push(6)"))
    status, shown = golden(case)
    assert status == 1
    assert "-        receiver.push(5);\n+        receiver.push(6);" in shown
    with pytest.raises(AssertionError, match=r"push\(6\)"):
        golden_cases(case.parent)[0].check()
    assert [golden(case, "--update")[0], golden(case)[0]] == [0, 0]


def test_update_does_not_approve_the_loss_of_all_scenarios_unless_the_case_says_so(case):
    write(case, junit(STACK), "Input.java")
    before = (case / "expected.java").read_text()
    status, shown = golden(case, "--update")
    assert (status, (case / "expected.java").read_text()) == (1, before)
    assert "no_scenarios = true" in shown
    write(case, 'method = "pop"\nno_scenarios = true', "case.toml")
    assert golden(case, "--update")[0] == 0


@pytest.mark.parametrize(
    ("removed", "word"),
    [
        ("Input.java", "orphaned"),
        ("case.toml", "orphaned"),
        ("*", "empty"),
        ("expected*", "missing"),
    ],
)
def test_an_incomplete_case_fails(case, removed, word):
    for path in case.glob(removed):
        path.unlink()
    status, shown = golden(case)
    assert status == 1
    assert word in shown


def test_expected_files_may_have_windows_line_ends(case):
    for path in case.iterdir():
        path.write_bytes(path.read_bytes().replace(b"\n", b"\r\n"))
    assert golden(case)[0] == 0


def test_a_filter_chooses_cases_and_must_match_one(case):
    (case.parent / "broken").mkdir()
    assert [golden(case, *k)[0] for k in ([], ["-k", "one"], ["-k", "zzz"], ["nowhere"])] == [
        1,
        0,
        2,
        2,
    ]


@pytest.mark.parametrize(
    ("excuse", "status"), [("", 1), ('not_idempotent = "it repeats a call"', 0)]
)
def test_a_pass_must_be_idempotent_or_say_why_not(case, excuse, status):
    write(case, 'method = "pop"\nafter = { prune = "twice" }', "case.toml")
    plugin = write(case.parents[1], TWICE % excuse, "twice.py")
    found, shown = golden(case, "--update", "--plugin", plugin)
    assert (found, "not idempotent" in shown) == (status, bool(status))
