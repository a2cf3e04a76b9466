"""`esg tests`, held against the real JUnit, and against classes with a fault."""

import re
import shutil

import pytest

from normalizer import EsgError, write_tests
from tests.kit import ROOT, esg, write
from tests.runner.junit import run_junit

DESK = ROOT / "tests" / "subjects" / "desk"
NOTES = (DESK / "Notes.java").read_text()
FAULTS = {
    "a limit that is off by one": ("lines.size() >= limit", "lines.size() > limit"),
    "a bound of the constructor": ("limit < 1", "limit < 0"),
    "null is let in": ("Objects.requireNonNull(line);", ""),
    "a removal that only looks": ("lines.remove(index)", "lines.get(index)"),
    "an iterator that loses its place": ("lines.remove(--next)", "lines.remove(next - 1)"),
    "a static method": ("? -1 :", "? 0 :"),
}


def run_notes(folder, source, written, junit):
    return run_junit(folder, {"Notes.java": source}, written, junit)


@pytest.fixture(scope="module")
def notes():
    return write_tests("desk.Notes", sourcepath=DESK, junit=4)


def test_it_passes_under_junit_4(notes, tmp_path):
    count = sum(len(one.tests) + len(one.cross_checks) for one in notes.targets)
    assert f"OK ({count} tests)" in run_notes(tmp_path, NOTES, notes, 4).stdout


def test_it_notices_faults(notes, tmp_path):
    for number, (fault, (right, wrong)) in enumerate(FAULTS.items()):
        assert right in NOTES
        done = run_notes(tmp_path / str(number), NOTES.replace(right, wrong), notes, 4)
        assert "FAILURES!!!" in done.stdout, fault


def test_it_does_not_mind_the_order_of_a_hash_set(notes, tmp_path):
    other = "new TreeSet<>(lines).descendingSet()"
    done = run_notes(tmp_path, NOTES.replace("new HashSet<>(lines)", other), notes, 4)
    assert "assertInAnyOrder(" in notes.to_java()
    assert done.returncode == 0, done.stdout


def test_a_method_without_a_test_has_a_reason(notes):
    assert {one.method: one.reason for one in notes.targets if not one.tests} == {
        "save(File)": "no argument of the type File can be built",
        "handle()": "it gives another result each time",
        "shuffled()": "it draws at random (Collections.shuffle)",
        "stamp()": "it reads the clock (System.nanoTime)",
        "day()": "it reads the clock (System.currentTimeMillis)",
        "year()": "it reads the clock (Year.now)",
    }


def test_tests_are_plain_and_named_for_what_they_show(notes):
    text = " ".join(notes.to_java().split())
    assert 'assertTrue(notes.add("d")); assertEquals(asList("a", "b", "c", "d"), ' in text
    assert r'assertEquals("\"a\\\nb\\\nc\u00e9\"", notes.quoted());' in text
    assert "void removeOnEmptyThrowsIndexOutOfBounds()" in text
    assert re.search(r"void isEmptyAgreesWithSize\(\) .*?twin.size\(\) == 0, notes.isEmpty", text)


@pytest.mark.slow
def test_in_a_project_that_is_not_built(tmp_path):
    write(tmp_path, NOTES, "src/main/java/desk/Notes.java")
    done = esg("tests", "-c", "Notes", "-o", "src/test/java", cwd=tmp_path)
    assert done.returncode == 0
    assert re.search(r"save\(File\) +0 +0 +no argument", done.stderr)
    again = write_tests("Notes", sourcepath=tmp_path / "src" / "main" / "java")
    assert (tmp_path / "src/test/java/desk/NotesEsgTest.java").read_text() == again.to_java()
    assert "right or not" in again.to_java()
    done = run_notes(tmp_path / "built", NOTES, again, 5)
    assert done.returncode == 0
    assert re.search(r"\b[1-9]\d+ tests successful", done.stdout)


def test_it_replaces_only_its_own_file(notes, tmp_path):
    path = notes.save(tmp_path)
    assert notes.save(tmp_path) == path
    path.write_text(kept := notes.to_java().partition("\n")[2])
    with pytest.raises(EsgError, match="ESG did not write this file"):
        notes.save(tmp_path)
    assert path.read_text() == kept


@pytest.mark.slow
def test_a_method_is_not_given_up_for_one_state_in_which_it_is_endless(tmp_path):
    shutil.copy(DESK / "Loop.java", tmp_path)
    written = write_tests("desk.Loop", "sum", sourcepath=tmp_path)
    assert not written.warnings
    assert re.search(r"assertEquals\([1-9]\d+, loop.sum", written.to_java())


def test_a_mistyped_method():
    done = esg("tests", "-c", "java.util.Stack", "-m", "popp")
    assert done.returncode == 2
    assert "has no public method popp. Did you mean" in done.stderr


def test_a_container_that_is_costly_after_a_large_count_gets_its_tests(tmp_path):
    source = """import java.util.*;
    public class Bag implements Iterable<String> {
        private final Map<String, Integer> counts = new TreeMap<>();
        public void add(String item) { add(item, 1); }
        public void add(String item, int copies) {
            if (copies > 0) counts.merge(item, copies, Math::addExact);
        }
        public int size() { return counts.values().stream().mapToInt(n -> n).sum(); }
        public Iterator<String> iterator() {
            List<String> items = new ArrayList<>();
            counts.forEach((item, count) -> items.addAll(Collections.nCopies(count, item)));
            return items.iterator();
        }
    }"""
    write(tmp_path, source, "Bag.java")
    written = write_tests("Bag", "size", sourcepath=tmp_path)
    assert re.search(r"assertEquals\([1-9]\d*, bag.size\(\)", written.to_java())


def test_a_container_whose_states_do_not_repeat_is_tested_as_an_ordinary_class(tmp_path):
    source = """import java.util.*;
    public class Lossy implements Iterable<String> {
        private final List<String> items = new ArrayList<>();
        public void add(String item) {
            if (new Object().hashCode() % 40 == 0) throw new IllegalStateException();
            items.add(item);
        }
        public int size() { return items.size(); }
        public Iterator<String> iterator() { return items.iterator(); }
    }"""
    write(tmp_path, source, "Lossy.java")
    written = write_tests("Lossy", sourcepath=tmp_path)
    assert "assertEquals(emptyList(), listOf(" in written.to_java()
