"""`esg tests --from`: what it takes from a suite, and what it says of that."""

import json
import re
import shutil

import pytest

from normalizer import EsgError, write_tests
from tests.kit import ROOT, esg
from tests.runner.junit import run_junit

KIOSK = ROOT / "tests" / "subjects" / "kiosk"
SOURCES = {path.name: path.read_text() for path in KIOSK.glob("main/*.java")}
CODE = '"QX-7741-ZETA/09"'


@pytest.fixture(scope="module")
def suite(tmp_path_factory):
    """Its tests would write files beside themselves. Their superclass is not named."""
    folder = tmp_path_factory.mktemp("suite") / "kiosk"
    file = shutil.copytree(KIOSK / "test", folder) / "VoucherTest.java"
    file.write_text(file.read_text().replace("FOLDER", folder.as_posix()))
    return file


def from_suite(suite, **options):
    return write_tests("kiosk.Voucher", sourcepath=KIOSK / "main", suite=suite, junit=4, **options)


@pytest.fixture(scope="module")
def reduced(suite):
    return from_suite(suite, explore=False)


def test_a_reduced_suite_passes_and_notices_what_the_suite_does(reduced, tmp_path):
    assert "OK (" in run_junit(tmp_path, SOURCES, reduced, 4).stdout
    faulty = SOURCES | {"Voucher.java": SOURCES["Voucher.java"].replace("-= paid", "+= paid")}
    assert "FAILURES!!!" in run_junit(tmp_path / "faulty", faulty, reduced, 4).stdout
    assert CODE in reduced.to_java()
    assert "gold" not in reduced.to_java()


def test_each_test_is_accounted_for(reduced):
    assert (reduced.suite.read, reduced.suite.used) == (13, 9)
    assert json.loads(reduced.to_json())["suite"]["left_out"] == reduced.suite.left_out
    assert reduced.suite.left_out == {
        "it no longer holds": 3,
        "it is not run: a disabled test": 1,
    }
    assert reduced.suite.in_part == {
        "it changes a file (Files.writeString)": 1,
        "it ends early with an exception": 1,
    }


def test_only_the_stale_tests_are_named(reduced):
    stale = {re.sub(r".*/", "", test): why for test, why in reduced.suite.stale.items()}
    assert stale == {
        "VoucherTest.java:48: staleValue": "it expects 50 to equal 0",
        "VoucherTest.java:53: staleException": "it expects pay() to throw",
        "VoucherTest.java:58: staleCode": "of() throws IllegalArgumentException",
    }


def test_neither_the_suite_nor_the_class_writes_a_file(reduced, suite):
    assert sorted(path.name for path in suite.parent.iterdir()) == ["KioskCase.java", suite.name]
    assert "year()" not in reduced.to_java()


@pytest.mark.slow
def test_only_new_fills_the_gaps(suite):
    text = from_suite(suite, only_new=True).to_java()
    assert '"gold QX-7741-ZETA/09"' in text
    assert "assertThrows(IllegalArgumentException" not in text


@pytest.mark.slow
def test_a_generated_suite_of_strings_shrinks_to_tests_of_numbers(tmp_path):
    body = """
        @Test public void test%d() throws Throwable {
            java.util.TreeSet<java.lang.String> set0 = new java.util.TreeSet<java.lang.String>();
            java.lang.String[] array3 = new java.lang.String[] { "hi!", "", "%d" };
            boolean boolean4 = java.util.Collections.addAll(set0, array3);
            java.lang.String str6 = set0.higher("");
            org.junit.Assert.assertEquals("'" + str6 + "' != '" + "%d" + "'", str6, "%d");
        }"""
    tests = "".join(body % (n, n, n, n) for n in range(50))
    (tmp_path / "RegressionTest0.java").write_text(f"public class RegressionTest0 {{{tests}}}")
    done = esg(
        "tests", "-c", "java.util.TreeSet", "-m", "higher", "--from", tmp_path, "--no-explore"
    )
    assert "50 tests read, 50 used, 0 left out" in done.stderr
    assert done.stdout.count("@Test") == 1
    assert "new TreeSet<>(asList(" in done.stdout
    assert re.search(r"assertEquals\(\d+, set\.higher\(\d+\)\)", done.stdout)


def reduce_tests(tmp_path, source, name, *bodies):
    tests = "".join(f"@Test public void t{at}() {{{body}}}" for at, body in enumerate(bodies))
    suite = tmp_path / "SomeTest.java"
    suite.write_text(f"import static org.junit.Assert.*; public class SomeTest {{{tests}}}")
    (tmp_path / "main").mkdir()
    (tmp_path / "main" / f"{name}.java").write_text(source)
    return write_tests(name, sourcepath=tmp_path / "main", suite=suite, explore=False)


def test_a_costly_call_is_repeated_with_shorter_texts(tmp_path):
    source = """public class Pairs {
        public int count(String text) {
            int count = 0;
            for (char one : text.toCharArray())
                for (char other : text.toCharArray()) if (one < other) count++;
            return count;
        }
    }"""
    body = f'assertEquals(250000, new Pairs().count("{"ab" * 500}"));'
    text = reduce_tests(tmp_path, source, "Pairs", body).to_java()
    assert re.search(r'assertEquals\([1-9]\d*, new Pairs\(\)\.count\("\w{2,30}"\)\);', text)


def test_a_reduced_suite_notices_a_negated_loop(tmp_path):
    """Only the last test would fail if the loop's condition were negated."""
    source = """public class Search {
        public static boolean lacks(int[] numbers, int wanted) {
            for (int at = 0; at != numbers.length; at++) if (numbers[at] == wanted) return false;
            return true;
        }
    }"""
    calls = ("{1}, 2", "{3, 4}, 5", "{}, 2")
    bodies = [f"assertTrue(Search.lacks(new int[] {call}));" for call in calls]
    assert "new int[] {}" in reduce_tests(tmp_path, source, "Search", *bodies).to_java()


@pytest.mark.parametrize("options", [{"only_new": True}, {"explore": False}])
def test_the_options_need_a_suite(options):
    with pytest.raises(EsgError, match="needs a suite"):
        write_tests("java.util.Stack", **options)


@pytest.mark.slow
def test_a_search_that_reaches_nothing_names_the_option():
    options = "--sourcepath", KIOSK / "main", "--max-calls", "0", "--time-limit", "1"
    done = esg("tests", "-c", "kiosk.Voucher", "-m", "pay", *options)
    assert done.returncode == 1
    assert "--from src/test/java" in done.stderr
