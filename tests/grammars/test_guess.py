"""Classes of which only the names of the methods are known."""

import pytest

from tests.kit import assert_hold, lines, normalized

BAG = 'a.Bag<String> b = new a.Bag<String>(); b.add("1"); b.add("2"); b.add("3"); b.add("4");'


@pytest.mark.parametrize("name", ["add", "pushItem", "addTrack", "offerLast", "enqueue"])
def test_a_name_that_adds(name):
    result = normalized(f'{BAG} b.{name}("5"); String top = b.pop();')
    assert lines(result)[0] == "Bag<Integer> bag0 = new Bag<Integer>();"
    assert lines(result)[-1] == "Integer obj0 = bag0.pop();"
    assert "assumed" in result.warnings[0]


@pytest.mark.parametrize("name", ["populate", "address", "addTwice", "addIfAbsent", "getAndAdd"])
def test_any_other_name_blocks_the_count_and_is_named(name):
    result = normalized(f'{BAG} b.add("5"); b.{name}("6"); String top = b.pop();')
    assert f"{name}(Object): the model does not say" in result.reason
    assert "--model" in result.hints[0]


def test_an_unknown_target_does_not_block_its_own_later_calls():
    result = normalized(f'{BAG} b.spin(); b.add("5"); b.spin();', method="spin")
    assert lines(result)[-2:] == ["bag0.add(15);", "bag0.spin();"]


def test_a_set_and_a_map_do_not_grow_on_a_repeat():
    adds = "".join(f"c.add({n});" for n in (1, 1, 2))
    puts = "".join(f'c.put("{k}", {v}L);' for k, v in ("a1", "a2", "b3"))
    for body in (
        f"a.IdSet c = new a.IdSet(); {adds}",
        f"a.Cache<String, Long> c = new a.Cache<String, Long>(); {puts}",
    ):
        result = normalized(f"{body} int n = c.size();", method="size", min_elements=0)
        assert result.scenarios[0].elements == 2


def test_a_string_result_is_not_taken_for_an_element():
    result = normalized(f'{BAG} b.add("5"); String name = b.getName();', method="getName")
    assert lines(result)[-1] == "Object obj0 = bag0.getName();"


def test_a_collection_method_spares_the_targets_name():
    body = f'{BAG} b.addAll(Arrays.asList("5")); b.add("6");'
    assert lines(normalized(body, method="add"))[-2] == "bag0.addAll(linkedList1);"


def test_a_short_is_declared_rather_than_cast():
    body = "a.Bag b = new a.Bag(); b.push((short) -3); short top = b.pop();"
    assert lines(normalized(body, min_elements=1))[1:3] == [
        "short short0 = -3;",
        "bag0.push(short0);",
    ]


def test_a_users_own_stack_is_not_the_jdks():
    body = "Stack s = new Stack(); s.push(1); int top = s.pop();"
    result = normalized(body, header="package mine;", min_elements=1)
    assert result.class_name == "mine.Stack"
    assert lines(result) == [
        "Stack stack0 = new Stack();",
        "stack0.push(1);",
        "int i0 = stack0.pop();",
    ]


def test_a_number_for_a_factory_may_be_a_limit_so_there_is_always_room(shop):
    small = "Tray t = Tray.withCapacity(1); t.push((int) 'a'); int top = t.pop();"
    again = small + "t.push(1); top = t.pop();" * 5
    options = {"header": "import shop.Tray;", "pad": True, "diversify": True}
    results = [normalized(small, again, **options), normalized(again, method="push", **options)]
    assert_hold(*results, size="depth()", classpath=shop)
    assert sum("earlier calls share" in warning for warning in results[1].warnings) == 1


def test_a_class_that_is_not_generic_keeps_its_types(shop):
    body = 'Labels l = new Labels(); l.add("a"); l.add("a"); boolean b = l.contains("a");'
    result = normalized(body, method="contains", header="import shop.*;", pad=True, classpath=shop)
    assert lines(result)[-2:] == [
        'String string0 = "a";',
        "boolean b0 = labels0.contains(string0);",
    ]
