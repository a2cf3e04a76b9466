"""Classes of which only the names of the methods are known."""

import re
import tempfile

import pytest

from normalizer import find_methods, normalize
from tests.kit import assert_hold, esg, junit, lines, normalized, write

BAG = 'a.Bag<String> b = new a.Bag<String>(); b.add("1"); b.add("2"); b.add("3"); b.add("4");'


@pytest.mark.parametrize("name", ["add", "pushItem", "addTrack", "offerLast", "enqueue"])
def test_a_name_that_adds(name):
    result = normalized(f'{BAG} b.{name}("5"); String top = b.pop();')
    assert lines(result)[0] == "Bag<Integer> bag0 = new Bag<Integer>();"
    assert lines(result)[-1] == "Integer obj0 = bag0.pop();"
    assert "assumed" in result.warnings[0]


@pytest.mark.parametrize("name", ["populate", "address", "addTwice", "addIfAbsent", "getAndAdd"])
def test_a_call_of_any_other_name_is_dropped_by_merge_and_blocks_a_slice(name):
    body = f'{BAG} b.add("5"); b.{name}("6"); String top = b.pop();'
    assert name not in "".join(lines(normalized(body)))
    for result in normalized(body, reduce="slice"), normalized(body, min_elements=6):
        assert f"{name}(Object)" in result.reason
        assert "--model" in result.hints[-1]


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


def pile(*calls, made="new a.Pile()"):
    return f"a.Pile p = {made};" + "".join(f"p.{c};" if "assert" not in c else c for c in calls)


def counts(*bodies, method="pop", **options):
    result = normalized(*bodies, method=method, min_elements=0, **options)
    return sorted(scenario.elements for scenario in result.scenarios)


@pytest.mark.parametrize(
    ("evidence", "count", "pushes"),
    [
        ("", 2, 2),
        ("assertEquals(2, p.size());", 3, 3),
        ("int n = p.size(); assertTrue(n == 2);", 3, 3),
        ("assertThat(p.size()).isEqualTo(1);", 2, 3),
        ("assertThat(p.size(), is(1));", 2, 3),
    ],
)
def test_a_repeated_value_counts_only_as_the_suite_shows(evidence, count, pushes):
    shown = pile("push(9)", "push(9)") + evidence
    result = normalized(pile("push(1)", "push(2)", "push(1)", "pop()"), shown, min_elements=0)
    [scenario] = result.scenarios
    assert (scenario.elements, "".join(scenario.statements).count("push")) == (count, pushes)


def test_a_method_of_any_name_adds_if_the_count_shows_it():
    body = pile("stow(4)", "stow(5)", "assertEquals(2, p.size());", "pop()")
    assert counts(body) == [2]
    assert counts(body.replace("(2,", "(0,"), method="size") == [0]


def test_a_name_that_adds_is_not_believed_against_the_count():
    assert counts(pile("add(4)", "assertEquals(0, p.size());", "pop()"), method="size") == [0]


def test_a_call_that_every_test_makes_first_is_kept_once():
    first = pile("open()", "push(1)", "audit()", "pop()")
    second = "a.Pile q = new a.Pile(); q.open(); q.push(2);" + first
    for scenario in normalized(first, second, pad=True).scenarios:
        assert scenario.statements[1] == "pile0.open();"
        assert not any("open" in line or "audit" in line for line in scenario.statements[2:])
    assert "open" not in "".join(lines(normalized(first, pile("push(1)"), pad=True)))


def test_a_first_call_that_may_store_its_argument_blocks_the_count():
    result = normalized(pile("setRoot(5)", "insert(1)", "pop()"), pad=True)
    assert "setRoot(int): the model does not say" in result.reason


def test_a_target_that_threw_without_an_unknown_call_is_not_made_without_it():
    refused = pile("push(1)") + "try { p.rewind(); fail(); } catch (Exception e) { }"
    result = normalized(refused, pile("push(1)", "mark()", "rewind()"), method="rewind", pad=True)
    assert "mark(): the model does not say" in result.reason


def test_a_fixed_capacity_that_the_suite_shows_is_not_exceeded():
    full = pile("push(1)", "push(2)", "push(3)") + "try { p.push(4); fail(); } catch (E e) { }"
    assert "full at 3 elements" in normalized(full + "p.pop();", pad=True).reason


def test_a_class_that_can_be_full_is_made_with_room(tmp_path):
    bodies = pile("push(1)", "pop()"), pile("isFull()", made="new a.Pile(2)")
    source = """package a; public class Pile { public Pile() {} public Pile(int capacity) {}
        public void push(int x) {} public int pop() {} public boolean isFull() {} }"""
    write(tmp_path, source, "a/Pile.java")
    assert lines(normalized(*bodies, pad=True, sourcepath=tmp_path))[0].endswith("new Pile(16);")
    assert not normalized(*bodies, pad=True).scenarios


def test_a_constructors_argument_may_be_a_first_element():
    bodies = pile("push(1)", "pop()", made="new a.Pile(50)"), pile()
    assert lines(normalized(*bodies, pad=True))[0] == "Pile pile0 = new Pile();"


def test_a_result_that_is_never_used_is_void_once_that_is_no_chance():
    def last(times):
        return normalized(pile("push(1)", *["pop()"] * times), pad=True).scenarios[0].statements[-1]

    assert (last(1), last(3)) == ("Object obj0 = pile0.pop();", "pile0.pop();")


def test_fresh_values_resemble_those_of_the_suite():
    words = lines(normalized(pile('add("tea")', "pop()"), pad=True))
    assert re.fullmatch(r'pile0.add\("[a-z]+"\);', words[-2])
    jobs = 'a.Heap<a.Job> h = new a.Heap<>(); h.add(new a.Job("x", 1)); h.pop();'
    made = lines(normalized(jobs, pad=True))
    assert made[0] == "Heap<a.Job> heap0 = new Heap<a.Job>();"
    assert len({line.partition("=")[2] for line in made if "new a.Job" in line}) >= 5


def test_a_builder_is_used_as_the_suite_uses_it():
    made = "a.Cache<String, Long> c = new a.Cache.Builder<String, Long>(20).ttl(5).build();"
    result = normalized(f'{made} c.put("k", 1L); c.get("k");', method="get", pad=True)
    assert lines(result)[0] == (
        "Cache<Integer, Integer> cache0 = new a.Cache.Builder<Integer, Integer>(20).ttl(5).build();"
    )


def test_the_target_may_take_another_object_of_the_class(shop):
    body = "Shelf<String> a = new Shelf<>(), b = new Shelf<>(); %s a.absorb(b);"
    filling = 'a.stock("a"); b.stock("b"); assertEquals(1, a.load());'
    model = find_methods("shop.Shelf", classpath=shop).model
    with tempfile.TemporaryDirectory() as folder:
        options = {"header": "import shop.Shelf;", "model": write(folder, model, "m.toml")}
        result = normalized(body % filling, method="absorb", pad=True, **options)
    assert lines(result)[-3:] == [
        "Shelf<Integer> shelf1 = new Shelf<Integer>();",
        "shelf1.stock(12);",
        "shelf0.absorb(shelf1);",
    ]
    assert_hold(result, size="load()", classpath=shop)


def test_a_package_that_is_not_proved_is_imported_as_the_test_does(shop, tmp_path):
    body = "Tray t = Tray.withCapacity(9); t.push(1); int top = t.pop();"
    path = write(
        tmp_path, junit(body, header="package mine; import shop.*;"), "src/test/java/mine/T.java"
    )
    unsure = normalize(path, "pop", pad=True).scenarios[0]
    assert (unsure.package, unsure.imports) == ("mine", ("shop.*",))
    write(tmp_path, "", "src/main/java/shop/Tray.java")
    sure = normalize(path, "pop", pad=True)
    assert (sure.class_name, sure.scenarios[0].package) == ("shop.Tray", "")


def test_the_warning_names_the_build_folder_that_holds_the_class(tmp_path):
    write(tmp_path, junit(pile("push(1)", "pop()")), "src/test/java/T.java")
    write(tmp_path, "not run", "target/classes/a/Pile.class")
    done = esg("normalize", "src/test", "-m", "pop", "--pad", cwd=tmp_path)
    assert (done.returncode, "--classpath target/classes, " in done.stderr) == (0, True)


def test_a_list_argument_keeps_its_overload_beside_one_for_a_collection():
    start = f'{BAG} b.add("5");'
    as_list = f"{start} List<Long> l = new ArrayList<Long>(); boolean x = b.covers(l);"
    as_collection = (
        f"{start} Collection<String> c = new HashSet<String>(); boolean x = b.covers(c);"
    )
    [scenario] = normalized(as_list, as_collection, method="covers(List)").scenarios
    assert (scenario.receiver, scenario.elements) == ("bag0", 5)
