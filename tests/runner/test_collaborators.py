"""`esg tests` on a service: stubs of a wide interface, and fields that are there to be set."""

import re
import shutil

import pytest

from normalizer import write_tests
from tests.kit import ROOT
from tests.runner.junit import run_junit

BANK = ROOT / "tests" / "subjects" / "bank"
SOURCES = {path.name: path.read_text() for path in BANK.glob("*.java")}
FAULTS = {
    "a command that has a result": ("accounts.save(to);", ""),
    "a catch": ('"busy"', '"closed"'),
    "a function that is returned": ("cents > limit", "cents >= limit"),
    "a long text": ("<= 140", "< 140"),
    "the wrong key": ("findById(order.to)", "findById(order.from)"),
    "a sum": ("to.getCents() + order.cents", "to.getCents() - order.cents"),
}


def write(sources, output):
    return write_tests("bank.Teller", sourcepath=sources, output=output, junit=4, max_calls=0)


@pytest.fixture(scope="module")
def teller(tmp_path_factory):
    return write(BANK, tmp_path_factory.mktemp("teller"))


def test_the_tests_pass_and_notice_faults(teller, tmp_path):
    assert teller.branches == (16, 16)
    assert "OK (" in run_junit(tmp_path, SOURCES, teller, 4).stdout
    for number, (fault, (right, wrong)) in enumerate(FAULTS.items()):
        assert right in SOURCES["Teller.java"]
        faulty = SOURCES | {"Teller.java": SOURCES["Teller.java"].replace(right, wrong)}
        assert "FAILURES!!!" in run_junit(tmp_path / str(number), faulty, teller, 4).stdout, fault


def test_a_wide_interface_is_written_out_once(teller):
    text = teller.to_java()
    assert text.count("public long count()") == text.count("class AccountsStub") == 1
    assert "public <S extends Account> S save(S a) {" in text
    assert text.count("@SuppressWarnings") == 1  # For the deprecated method.


def test_variable_arguments_are_listed(teller):
    assert re.search(r'Teller.joined\("\w", "\w"\)', teller.to_java())


def test_only_fields_that_are_meant_for_it_are_set(teller):
    text = teller.to_java()
    assert {"accounts", "cents"} <= set(re.findall(r"\.(\w+) = ", text))
    assert ".served = " not in text
    assert "new Account()" not in text


@pytest.mark.slow
def test_a_second_run_keeps_a_stub_until_its_interface_changes(teller, tmp_path):
    sources, root = shutil.copytree(BANK, tmp_path / "main"), tmp_path / "test"
    file = teller.save(root)
    (sources / "Teller.java").write_text(SOURCES["Teller.java"].replace('"closed"', '"shut"'))
    second = write(sources, root)
    assert {change.now for change in second.changes} == {'"shut"'}
    assert (
        file.read_text().split("\n")[1:]
        == (teller.to_java().replace('"closed"', '"shut"').split("\n")[1:])
    )
    wider = SOURCES["Accounts.java"].replace("boolean is", "int rank(); boolean is")
    (sources / "Accounts.java").write_text(wider)
    third = write(sources, root)
    assert third.branches == (16, 16)
    assert "public int rank() { return 0; }" in third.to_java()


def test_an_abstract_class_is_stubbed_if_no_subclass_can_be_made(tmp_path):
    sources = {
        "Rate": "public abstract class Rate { public abstract int of(int amount); }",
        "Stored": """public class Stored extends Rate {
            public Stored() { throw new IllegalStateException("no database"); }
            public int of(int amount) { return 0; }
        }""",
        "Bill": """public class Bill {
            public static int total(Rate rate, int net) { return net + rate.of(net); }
            static Rate usual() { return new Stored(); }
        }""",
    }
    for name, text in sources.items():
        (tmp_path / f"{name}.java").write_text(text)
    written = write_tests("Bill", "total", sourcepath=tmp_path, max_calls=0)
    assert "new Rate() {" in written.to_java()


def test_a_builder_gets_all_that_it_requires_and_random_ids_may_be_keys(tmp_path):
    setters = "".join(
        f"public Builder {name}(String text) {{ given.add({at}); return this; }}"
        for at, name in enumerate("abcdef")
    )
    sources = {
        "Voter": f"""import java.util.*;
        public class Voter {{
            final String id = UUID.randomUUID().toString();
            private Voter() {{}}
            public static class Builder {{
                private final Set<Integer> given = new TreeSet<>();
                {setters}
                public Voter build() {{
                    if (given.size() < 6) throw new IllegalStateException();
                    return new Voter();
                }}
            }}
        }}""",
        "Poll": """import java.util.*;
        public class Poll {
            private final Set<String> ids = new HashSet<>();
            public boolean vote(Voter one) { return !ids.contains(one.id) && ids.add(one.id); }
        }""",
    }
    for name, text in sources.items():
        (tmp_path / f"{name}.java").write_text(text)
    text = write_tests("Poll", "vote", sourcepath=tmp_path, max_calls=0).to_java()
    assert "assertTrue(poll.vote(voter));" in text
    assert "assertFalse(poll.vote(voter));" in text
