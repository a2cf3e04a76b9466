"""One reading of a suite must give each target what a run for it alone gives."""

import pytest

from normalizer import EsgError, normalize, normalize_all
from tests.kit import FIVE, REAL_INPUTS, junit, write


@pytest.mark.parametrize("path", REAL_INPUTS, ids=lambda path: path.parent.name)
def test_every_called_overload_has_the_result_of_its_own_run(path):
    results = [target.result for target in normalize_all(path, pad=True).targets]
    assert [r.method for r in results] == sorted({r.method for r in results})
    assert any(result.scenarios for result in results)
    for result in (r for r in results if "?" not in r.method):
        alone = normalize(path, result.method, class_name=result.class_name, pad=True)
        assert (result.scenarios, result.stats) == (alone.scenarios, alone.stats)


def test_named_targets_come_in_order_and_a_wrong_one_spares_the_others(tmp_path):
    path = write(tmp_path, junit(FIVE + " s.pop(); s.remove(0); s.remove(null); s.peek();"))
    names = ["peek", "popp", "TreeMap.get", "remove", "pop(int)", "pop", "peek()"]
    peek, slip, other, ambiguous, overload, pop = normalize_all(path, "Stack", names).targets
    assert peek.result == normalize(path, "peek")
    assert pop.result.scenarios == normalize(path, "pop").scenarios != ()
    assert other.reason == "no test calls get on TreeMap"
    assert "Did you mean pop?" in slip.reason
    assert "several overloads" in ambiguous.reason
    assert "Its overloads are pop()" in overload.reason


@pytest.mark.parametrize("method", ["popp", "remove"])
@pytest.mark.parametrize("body", [FIVE, "Bag s = new Bag(); s.push(1); s.remove(0, 1);"])
def test_what_is_an_error_for_one_target_is_a_reason_among_many(tmp_path, method, body):
    path = write(tmp_path, junit(body + " s.pop(); s.remove(0); s.remove(null);"))
    class_name = body.partition(" ")[0].removesuffix("<Object>")
    with pytest.raises(EsgError) as raised:
        normalize(path, method, class_name=class_name)
    [target] = normalize_all(path, class_name, [method]).targets
    assert target.reason == target.result.reason == str(raised.value).removesuffix(".")


def readings(path, class_name, targets):
    ends = []
    normalize_all(path, class_name, targets, progress=lambda done, all: ends.append(done == all))
    return sum(ends)


@pytest.mark.parametrize("targets", [None, ["pop", "peek"]])
def test_the_suite_is_read_once(tmp_path, targets):
    assert readings(write(tmp_path, junit(FIVE + " s.pop(); s.peek();")), "Stack", targets) == 1


@pytest.mark.parametrize("targets", [None, ["add", "size"]])
def test_a_named_class_without_a_model_takes_one_survey_and_one_reading(tmp_path, targets):
    adds = " ".join(f"b.add({n});" for n in range(6))
    path = write(tmp_path, junit(f"Bag b = new Bag(); {adds} int n = b.size();"))
    assert readings(path, "Bag", targets) == 2
    size = normalize_all(path, "Bag", targets).targets[-1]
    assert size.result.scenarios == normalize(path, "size").scenarios != ()


def test_unusable_input_is_an_error_or_the_reason_of_each_named_target(tmp_path):
    path = write(tmp_path, "class Empty { }")
    with pytest.raises(EsgError, match="No usable JUnit test"):
        normalize_all(path)
    for target in normalize_all(path, "Stack", ["pop", "peek"]).targets:
        assert target.result is None
        assert target.reason.startswith("No usable JUnit test")
    assert readings(path, "Stack", ["pop", "peek"]) == 1


def test_guessed_overloads_of_one_arity_give_the_commonest_and_a_warning(tmp_path):
    adds = " ".join(f"b.add({n});" for n in range(6))
    asks = ["b.find(true);", "b.find(1L);", "b.find(2L);"]
    path = write(tmp_path, junit(*(f"Bag b = new Bag(); {adds} {ask}" for ask in asks)))
    alone = normalize(path, "find")
    assert (alone.method, len(alone.scenarios)) == ("find(long)", 2)
    assert alone.warnings[0].startswith("Took find(long). The tests may also call find(boolean);")
    assert normalize_all(path, "Bag", ["add", "find"]).targets[1].result == alone
