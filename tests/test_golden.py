import pytest

from normalizer import golden_cases
from passes.dedup import Dedup
from passes.registry import BUILT_IN
from tests.kit import ROOT

CASES = golden_cases(ROOT / "golden")


@pytest.mark.parametrize("case", CASES, ids=str)
def test_case(case):
    case.check()


@pytest.mark.parametrize("kind", BUILT_IN, ids=lambda kind: kind.name)
def test_a_disabled_pass_fails_the_cases_where_it_acts_and_only_those(kind, monkeypatch):
    monkeypatch.setattr(kind, "apply", lambda self, candidate: candidate)
    if kind is Dedup:
        monkeypatch.setattr(kind, "judge", lambda self, id, earlier: None)
    own = [case for case in CASES if case.name.split("/")[0] == kind.name]
    failing = [case for case in own if case.run().problem]
    assert failing
    assert failing == [case for case in own if "/leaves-" not in case.name]
