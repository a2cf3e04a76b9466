"""`esg tests` on classes that are no containers: what it reaches, and what it then asserts."""

import re
from concurrent.futures import ThreadPoolExecutor

import pytest

from normalizer import write_tests
from tests.kit import ROOT
from tests.runner.junit import run_junit

HIRE = ROOT / "tests" / "subjects" / "hire"
SOURCES = {path.name: path.read_text() for path in HIRE.glob("*.java")}
FAULTS = {
    "a boundary": ("cents > 7300", "cents >= 7300"),
    "a sum": ("cents - 500", "cents + 500"),
    "swapped results": ("new Quote(days, cents >", "new Quote(cents, cents >"),
    "a call of the collaborator": ("depot.reserve(model, days);", ""),
    "a scale": ('"1.20"', '"1.2"'),
    "a changed argument": ("meter.miles += miles", "meter.miles -= miles"),
    "a product": ("other.factor() * extra.cents", "other.factor() / extra.cents"),
}


@pytest.fixture(scope="module")
def rental():
    return write_tests("hire.Rental", sourcepath=HIRE, junit=4, max_calls=0)


def test_every_branch_is_taken(rental):
    assert {one.method: one.branches for one in rental.targets if one.branches[1]} == {
        "book(String,int)": (4, 4),
        "mayDrive(Licence,LocalDate)": (2, 2),
        "quote(Size,int)": (4, 4),
    }


def test_the_tests_pass_and_notice_faults(rental, tmp_path):
    assert "OK (" in run_junit(tmp_path, SOURCES, rental, 4).stdout
    for number, (fault, (right, wrong)) in enumerate(FAULTS.items()):
        assert right in SOURCES["Rental.java"]
        faulty = SOURCES | {"Rental.java": SOURCES["Rental.java"].replace(right, wrong)}
        assert "FAILURES!!!" in run_junit(tmp_path / str(number), faulty, rental, 4).stdout, fault


def test_what_has_no_test_has_a_true_reason(rental):
    assert {one.method: one.reason for one in rental.targets if not one.tests} == {
        "Rental(Depot)": "only the tests of other methods call it",
        "seasonal()": "it fails on a null in the field season",
        "hashCode()": "its value is no promise",
    }


def test_names_say_the_case(rental):
    names = [name for target in rental.targets for name in target.tests]
    assert not [name for name in names if re.search(r"\d$", name)]
    assert any(re.search("(Small|Large)Size", name) for name in names)
    assert "assertNotNull" not in rental.to_java()


@pytest.mark.slow
def test_an_abstract_class_is_tested_through_a_subclass():
    text = write_tests("hire.Season", "price", sourcepath=HIRE, max_calls=0).to_java()
    assert "new Summer()" in text and "assertEquals(30, season.price(10));" in text


@pytest.fixture(scope="module")
def contract():
    return write_tests("hire.Contract", sourcepath=HIRE, junit=4, max_calls=0)


def test_an_abstract_class_without_a_subclass_gets_an_anonymous_one(contract, tmp_path):
    assert re.search(r"Contract contract = new Contract\(\d+L\) \{", contract.to_java())
    assert {one.method: one.reason for one in contract.targets if not one.tests} == {
        "bonus(int)": "it is abstract",
        "sign(String)": "it is abstract",
    }
    assert "OK (" in run_junit(tmp_path, SOURCES, contract, 4).stdout
    faulty = SOURCES | {"Contract.java": SOURCES["Contract.java"].replace("check(name);", "")}
    assert "FAILURES!!!" in run_junit(tmp_path / "faulty", faulty, contract, 4).stdout


def test_a_class_a_bounded_variable_and_properties_are_arguments(contract):
    assert re.search(r"Optional.of\(.*, Contract.clause\(properties, \w+.class", contract.to_java())
    assert "assertEquals('a', Contract.initial(\"a\"));" in contract.to_java()


def test_a_message_is_asserted_where_only_it_tells_two_checks_apart(contract):
    assert 'assertEquals("too long", thrown.getMessage());' in contract.to_java()


def test_only_the_branches_of_the_source_count(contract):
    [target] = [one for one in contract.targets if one.method == "interest(String,int)"]
    assert target.branches == (4, 5)  # No test fails the `assert`.


def test_the_last_digits_of_a_double_are_not_asserted(contract):
    assert re.search(r'Contract.interest\("compound", \d+\), 1e-1\d\);', contract.to_java())


@pytest.mark.slow
def test_a_service_with_a_bounded_type_and_collaborators(tmp_path):
    written = write_tests("hire.Fleet", sourcepath=HIRE, junit=4, max_calls=0)
    text = written.to_java()
    assert all(taken == count for taken, count in (one.branches for one in written.targets))
    assert "Fleet<Fleet.Van> fleet" in text and ".retire();" in text
    assert re.search(r'singletonList\("accept\(\w+, false\)"\), told', text)
    assert "assertEquals(1, Fleet.colours(van));" in text and "getColours().add" not in text
    assert "assertArrayEquals(new int[][] {new int[] {" in text
    assert re.search(r"Fleet.next\(DayOfWeek\.", text)
    assert "OK (" in run_junit(tmp_path, SOURCES, written, 4).stdout


def test_suspects():
    written = write_tests("hire.Plate", sourcepath=HIRE, max_calls=0)
    assert set(re.findall("// Suspect: (.*)", written.to_java())) == {
        "equal objects have different hash codes",
        "equals throws where it must give false",
        "compareTo does not give the opposite the other way round",
        "Plate.region goes out of bounds, though it was given no index",
        "Plate.fee fails on a null, though it was given none",
        "renew refuses its argument, but has changed the object",
    }


@pytest.mark.slow
def test_a_factory_with_a_cache_and_a_method_that_gives_a_stream():
    written = write_tests("hire.Zone", sourcepath=HIRE, max_calls=0)
    assert {one.method: one.branches for one in written.targets} == {
        "of(String)": (2, 2),
        "admits(Van)": (4, 4),
        "names()": (0, 0),
    }
    assert 'singletonList("a"), listOf(zone.names().iterator())' in written.to_java()


@pytest.mark.slow
def test_a_result_that_needs_no_call_gets_no_cross_check():
    [target] = write_tests("hire.Summer", "isFree", sourcepath=HIRE, max_calls=1).targets
    assert target.tests and not target.cross_checks


@pytest.mark.slow
def test_an_enum_has_tests_of_its_own_methods_only():
    written = write_tests("hire.Gear", sourcepath=HIRE, max_calls=0)
    assert [target.method for target in written.targets] == ["of(String)"]
    assert 'Gear.PARK, Gear.of("P")' in written.to_java()
    assert 'Gear.DRIVE, Gear.of("D")' in written.to_java()


def test_line_ends_of_the_platform_and_identical_strings_are_as_in_a_build(tmp_path):
    source = """public class Slip {
        public static String of(String name) {
            return String.format(name == "gold" ? "Dear %s,%n" : "%s%n", name);
        }
    }"""
    (tmp_path / "Slip.java").write_text(source)
    written = write_tests("Slip", sourcepath=tmp_path, junit=4, max_calls=0)
    assert r'"Dear gold,\n", Slip.of("gold").replace("\r\n", "\n")' in written.to_java()
    assert "OK (" in run_junit(tmp_path / "run", {"Slip.java": source}, written, 4).stdout


def test_a_change_inside_a_buffer_of_the_jdk_serves_as_a_set_up(tmp_path):
    source = """public class Packet {
        private final java.nio.ByteBuffer buffer = java.nio.ByteBuffer.allocate(8);
        public void put(int value) { buffer.putShort((short) value); }
        public int length() { return buffer.position(); }
        public boolean isFull() { return buffer.remaining() == 0; }
    }"""
    (tmp_path / "Packet.java").write_text(source)
    written = write_tests("Packet", sourcepath=tmp_path, max_calls=0)
    assert "assertTrue(packet.isFull());" in written.to_java()


@pytest.mark.slow
def test_a_size_that_exhausts_the_memory_gives_the_same_tests_on_a_busy_machine(tmp_path):
    source = """public class Tape {
        private int size = 3;
        public Tape sized(int size) { this.size = size; return this; }
        public int cut(int at) { return new long[size].length > at * 7 ? at % 5 : -at; }
    }"""
    (tmp_path / "Tape.java").write_text(source)

    def written(_):
        return write_tests("Tape", sourcepath=tmp_path, max_calls=0).to_java()

    with ThreadPoolExecutor(4) as runs:
        assert len(set(runs.map(written, range(8)))) == 1
