"""The forms that real suites contain, each with the count that it must come to."""

import pytest

from tests.kit import FIVE, STACK, assert_hold, lines, normalized

COUNTED = {
    "interface": ("List<Object> l = s; l.add(6);", 6),
    "overload by declared type": ("Collection<Object> c = s; c.remove(9);", 5),
    "cast receiver": ("Object o = s; ((Stack<Object>) o).push(6);", 6),
    "reassigned": ("Stack<Object> t = s; t = new Stack<Object>(); t.push(6);", 5),
    "itself as a collection": ("s.remove(0); s.addAll(s);", 8),
    "itself as an element": ("s.push(s);", 6),
    "result as a size": ("int n = s.size(); s.setSize(n + 2);", 7),
    "result as an index": ("s.push(6); s.remove(s.indexOf(3));", 5),
    "result as an element": ("s.push(s.peek()); s.push(6); s.removeElement(s.peek());", 6),
    "removeAll": ("s.push(1); s.push(6); s.removeAll(Arrays.asList(1));", 5),
    "retainAll": ("s.push(6); s.retainAll(Arrays.<Object>asList(1, 2, 3, 4, 5));", 5),
    "unequal boxes": ("s.remove((Object) 1L); s.remove((Object) (short) 1);", 5),
    "equal boxes": ("s.push(6); s.remove(new Integer(1));", 5),
    "array": ('Object[] a = { "", null }; a[0] = 1; Collections.addAll(s, a);', 7),
    "clone": ("Stack<Object> c = (Stack<Object>) s.clone(); c.clear();", 5),
    "null": ("Object o = null; s.push(o); s.push(null); s.remove(o);", 6),
    "null from setSize": ("s.setSize(7); s.remove(null);", 6),
    "in an assertion": ("assertEquals(6, s.push(6)); assertTrue(s.size() > 0 && !s.empty());", 6),
    "thrown": ("try { s.add(9, 1); fail(); } catch (RuntimeException e) { } s.push(6);", 6),
    "flaky": (
        "// flaky: s.push(6);\n int n = 0; // flaky: s.size();\n { // flaky\n s.add(n, 6); }",
        6,
    ),
    "empty try": ("try {\n // flaky: s.clear();\n } catch (Exception e) { }", 5),
    "text": ('String t = "s.clear();"; /* s.clear(); */', 5),
    "debug": ('if (debug)\n System.out.format("%s", "s.pop()");', 5),
    "unrelated loop": ("int sum = 0; for (int i = 0; i < 3; i++) sum += i;", 5),
    "view that is only read": (
        "Iterator<Object> i = s.iterator(); i.next(); s.subList(0, 1).size();",
        5,
    ),
    "printed": ("System.out.println(s); String t = String.valueOf(s);", 5),
    "char as an index": ("s.add((int) (char) 1, 'a'); s.ensureCapacity('a');", 6),
    "for": ("for (int i = 0, j = 4; i < j; i++, j--) s.push(i);", 7),
    "for-each": ('for (char c : "ab".toCharArray()) s.push(c);', 7),
    "for-each over the receiver": ("int n = 0; for (Object o : s) n++; s.setSize(n + 1);", 6),
    "while": ("while (s.size() < 8) s.push(0);", 8),
    "do": ("do s.push(0); while (false);", 6),
    "labels": (
        "a: for (int i = 0; i < 9; i++) for (;;) { if (i == 2) break a; s.push(i); continue a; }",
        7,
    ),
    "if": ("if (s.empty() || !s.contains(1)) s.clear(); else s.push(6);", 6),
    "conditional": ("int n = 1; s.setSize(n++ > 0 && n > 1 ? 7 : 0);", 7),
    "forEach": ("Arrays.asList(6, 7).forEach(s::push);", 7),
    "range": ("java.util.stream.IntStream.range(0, 2).forEach(i -> s.push(i));", 7),
    "loop that only looks": ("while (unknown) System.out.println(s.peek());", 5),
    "try that must complete": ("try { s.push(6); } catch (Exception e) { fail(); }", 6),
    "finally": ("try { s.push(6); } finally { s.push(7); }", 7),
    "AssertJ and Truth": ("assertThat(s.push(6)).isEqualTo(6); assertThat(s).hasSize(6);", 6),
    "Hamcrest": ("assertThat(s, not(hasItem(s.push(6))));", 6),
    "assertThrows": ("Exception e = assertThrows(Exception.class, () -> s.add(9, 1));", 5),
    "assertThatThrownBy": ("assertThatThrownBy(() -> s.add(9, 1)).isInstanceOf(E.class);", 5),
    "assertAll": ("assertAll(() -> assertTrue(s.add(6)), () -> { s.push(7); });", 7),
    "a cell of a long array": (
        "long[] a = { 1 }; s.push(1L); s.push(6); s.remove((Object) a[0]);",
        6,
    ),
    "var": ("var t = s; var n = 0; t.push(6); t.remove(n);", 5),
}
UNKNOWN = {
    "for (int i = 0; i < Math.random(); i++) s.push(i);": "a loop may touch the receiver",
    "for (int i = 0; ; i++) s.set(0, i);": "a loop of over 5000 steps may touch the receiver",
    "for (int i = 0; i < 2; i++) { if (unknown) break; s.push(i); }": "a loop may touch",
    "Object t = null; if (unknown) t = s; ((List<?>) t).clear();": "clear() may touch",
    "Runnable r = () -> s.clear(); r.run();": "a lambda may touch the receiver",
    "if (unknown) s.push(1);": "an if statement may touch the receiver",
    "s.subList(0, 2).clear();": "clear() on a view may touch",
    "Iterator<Object> i = s.iterator(); i.next(); i.remove();": "remove() on a view may touch",
    "fill(s);": "a call of fill() may touch",
    "s.elementCount = 0;": "an assignment to a field may touch",
    "Object[] a = { s }; for (Object o : a) ((List<?>) o).clear();": "pop() would throw",
    "try { s.push(6); s.get(99); } catch (Exception e) { }": "may or may not have changed it",
    "try { s.get(99); } catch (Exception e) { s.clear(); }": "a catch block may touch",
    "Collections.<Object>sort(s, null);": "Collections.sort() reorders it",
    "s.setSize(unknown);": "cannot be known: setSize(int)",
    "s.setSize(Integer.MAX_VALUE);": "more than 1000 elements",
    "s.add(6, 0);": "add(int,Object) would throw",
    's.add("index", 0);': "does not suit its int parameter",
}


def sliced(form):
    return normalized(f"{FIVE} {form} s.pop();", reduce="slice")


@pytest.mark.parametrize(("form", "count"), COUNTED.values(), ids=COUNTED)
def test_the_count(form, count):
    assert [scenario.elements for scenario in sliced(form).scenarios] == [count]


def test_all_those_scenarios_hold_on_a_jvm():
    bodies = [f"{FIVE} {form} s.pop();" for form, _ in COUNTED.values()]
    options = [{"reduce": reduce, "diversify": True} for reduce in ("slice", "merge")]
    assert_hold(*(normalized(*bodies, **one) for one in options), distinct=True)


@pytest.mark.parametrize(("form", "reason"), UNKNOWN.items())
def test_what_cannot_be_followed_is_rejected_with_its_reason(form, reason):
    assert reason in sliced(form).reason


def test_a_slice_of_a_copy_starts_with_what_was_copied():
    form = "Stack<Object> c = (Stack<Object>) s.clone(); s.clear(); c.push(6); c.pop();"
    assert normalized(FIVE + form, reduce="slice").scenarios[0].elements == 6


def test_a_call_that_a_library_makes_is_no_candidate():
    filled = STACK + "Collections.addAll(s, 1, 2, 3); new ArrayList<Object>().add(0);"
    assert "only by a library method" in normalized(filled, method="add").reason
    assert normalized(filled + "s.add(4);", method="add").stats.candidates == 1


def test_a_target_call_as_an_argument_is_found_in_every_test_that_repeats_it():
    body = FIVE + "System.out.println(s.peek());"
    assert normalized(body, f"{body} {body[-29:]}", method="peek").stats.candidates == 3


def test_an_evosuite_test():
    body = """LinkedList<Integer> list0 = new LinkedList<Integer>();
        Integer integer0 = new Integer((-1));
        list0.add(integer0);
        assertEquals(1, list0.size());
        integer0 = Integer.valueOf(7);
        list0.offer(integer0);
        list0.remove((Object) integer0);"""
    assert lines(normalized(body, method="remove", min_elements=2)) == [
        "LinkedList<Integer> linkedList0 = new LinkedList<Integer>();",
        "boolean b0 = linkedList0.add(-1);",
        "boolean b1 = linkedList0.offer(7);",
        "boolean b2 = linkedList0.remove((Integer) 7);",
    ]


def test_a_null_receiver_and_a_field_are_no_objects_of_the_test():
    result = normalized("Stack<Object> s = null; s.pop();", "field.push(1); field.pop();", STACK)
    assert "pop is called on a variable that the input files do not set" in result.reason


def test_after_retyping_a_sorted_set_is_counted_by_its_new_order():
    adds = "".join(f's.add("{word}");' for word in ("9", "10", "b", "a", "c", "d"))
    body = (
        f'TreeSet<String> s = new TreeSet<String>(); {adds} s.pollFirst(); s.add("10"); s.last();'
    )
    result = normalized(body, method="last", reduce="slice")
    assert result.scenarios[0].elements == 6
    assert_hold(result)


def test_a_long_test_gives_a_bounded_number_of_candidates_and_counts_the_rest():
    result = normalized(STACK + "s.push(1); s.pop();\n" * 300, limit=1)
    truncate = next(stage for stage in result.stats.stages if stage.name == "truncate")
    assert (truncate.left, list(truncate.rejected.values())) == (223, [77])
