"""Loops whose order, length or end is not known."""

import pytest

from tests.kit import FIVE, STACK, assert_hold, lines, normalized

SHUFFLED = """List<Integer> all = new ArrayList<>(Arrays.asList(1, 2, 3, 4, 5));
    Collections.shuffle(all);"""
HASHED = "Set<Integer> all = new HashSet<>(Arrays.asList(1, 2, 3, 4, 5));"
SORTED = "List<Integer> all = Arrays.asList(1, 2, 3, 4, 5); all.sort(Comparator.reverseOrder());"
LONG = f"{STACK} for (int i = 0; i < 100000; i++) s.push(i);"


@pytest.mark.parametrize("source", [SHUFFLED, HASHED, SORTED])
def test_merge_takes_any_order_and_a_slice_none(source):
    body = f"{source} {STACK} for (int n : all) s.push(n); s.pop();"
    assert [scenario.elements for scenario in normalized(body).scenarios] == [5]
    assert "an order that is not known" in normalized(body, reduce="slice").reason


def test_what_a_loop_in_such_an_order_assigns_is_not_known():
    body = f"{HASHED} {FIVE} int last = 0; for (int n : all) last = n; s.push(last); s.pop();"
    assert lines(normalized(body))[-2].endswith(".push(11);")
    assert normalized(body, reduce="slice").reason == "it holds an int whose value is not known"


def test_merge_need_not_know_how_often_a_loop_takes_elements():
    body = f"{FIVE} while (Math.random() < 0.1) s.%s; s.peek();"
    assert normalized(body % "pop()", method="peek").scenarios[0].elements == 5
    for result in (
        normalized(body % "pop()", method="peek", reduce="slice"),
        normalized(body % "push(1)", method="peek"),
    ):
        assert result.reason == "a loop may touch the receiver"


def test_only_trim_after_merge_leaves_a_loop_early():
    body = f"{LONG} s.pop();"
    for result in normalized(body), normalized(body, trim=True, reduce="slice"):
        assert "a loop of over 5000 steps" in result.reason
    assert_hold(
        normalized(body, trim=True), normalized(f"{LONG} s.get(7000);", method="get", trim=True)
    )


def test_an_argument_that_the_rest_of_a_loop_may_add_is_not_taken_for_absent():
    found = normalized(f"{LONG} s.search(50);", method="search", trim=True)
    assert any(line.endswith("(50);") for line in lines(found)[:-1])
    unsure = normalized(f"{LONG} s.search(7000);", method="search", trim=True)
    assert "the rest of a long loop" in unsure.reason


def test_a_loop_within_the_budget_runs_to_its_end():
    body = f"{STACK} for (int i = 0; i < 400; i++) s.push(i); s.search(399);"
    assert lines(normalized(body, method="search", trim=True))[-2].endswith("(399);")


@pytest.mark.parametrize("head", ["int i = 0; i < size; i++", "int i : Samples.numbers()"])
def test_with_trim_the_first_round_stands_for_an_unknown_number(head):
    body = f"int size = Samples.size(); {STACK} for ({head}) {{ s.push(i); s.peek(); }}"
    body += "s.search(77);"
    options = {"trim": True, "min_elements": 1}
    assert normalized(body, method="peek", **options).scenarios[0].elements == 1
    assert "rounds are not known" in normalized(body, method="search", **options).reason
    for other in ({"trim": False}, {"reduce": "slice"}):
        assert (
            "a loop, which is opaque" in normalized(body, method="peek", **options | other).reason
        )


def test_trim_keeps_a_collection_of_present_values_present():
    body = f"""{STACK} List<Integer> all = new ArrayList<>();
        for (int i = 0; i < 20; i++) {{ s.push(i); all.add(i); }} s.containsAll(all);"""
    made = lines(normalized(body, method="containsAll", trim=True))
    values = [
        [line.partition(".add")[2] for line in made if f"{name}0.add" in line]
        for name in ("stack", "List")
    ]
    assert values[0] == values[1]
    assert len(values[0]) == 8


def test_instanceof_leaves_the_rest_of_its_statement_to_be_followed():
    body = f"{FIVE} assertTrue(s.pop() instanceof Integer);"
    assert normalized(body).scenarios[0].elements == 5


def test_a_lambda_may_still_change_what_it_mentions():
    body = f"{FIVE} Runnable task = wrap(() -> s.push(6)); task.run(); s.pop();"
    assert normalized(body, reduce="slice").reason == "a lambda may touch the receiver"


def test_the_late_rounds_of_a_long_loop_give_no_more_candidates():
    body = f"{STACK} for (int i = 0; i < 5000; i++) {{ s.push(i); s.peek(); }} s.peek();"
    stages = normalized(body, method="peek", trim=True).stats.stages
    truncate = next(stage for stage in stages if stage.name == "truncate")
    assert truncate.left == 11
    assert truncate.rejected == {"a long loop repeats a call that its first rounds make": 90}


def test_late_rounds_count_until_a_call_has_had_enough_elements():
    body = f"{STACK} for (int i = 0; i < 60; i++) {{ if (i % 7 == 0) s.push(i); s.peek(); }}"
    found = normalized(body, method="peek", trim=True).scenarios
    assert sorted(scenario.elements for scenario in found) == [5, 6, 7, 8]
