"""What all commands share: one recipe that runs and prints, and the Java packages under it."""

import re

import pytest

from grammars.writing.names import Site
from grammars.writing.printer import Printer
from runner.parent.remote_class import RemoteClass
from runner.parent.session import Session
from runner.parent.translation.scenarios import ScenarioTranslator
from tests.kit import ROOT, run_java

PACKAGES = [
    *("boundary", "types", "execution", "observation", "coverage", "rewriting", "values"),
    *("states", "search", "trials", "testing", "confirming", "compiling"),
]


@pytest.fixture(scope="module")
def session():
    with Session() as session:
        yield session


@pytest.mark.slow
def test_a_printed_hard_state_builds_what_its_recipe_builds(session):
    printer, methods, expected = Printer(Site()), [], []
    for name in ("java.util.TreeMap", "java.lang.StringBuilder"):
        states = session.jvm.run("tests.runner.printing_job:hard_states", name, 150)
        assert len(states) > 75
        for sequence, text_hash in states:
            translator = ScenarioTranslator(sequence)
            receiver = translator.build(sequence.receiver, "container").id
            body = " ".join(map(printer.statement, translator.statements))
            methods.append(f"static Object s{len(methods)}() {{ {body} return {receiver}; }}")
            expected.append(str(text_hash))
    calls = (f"System.out.println(s{n}().toString().hashCode());" for n in range(len(methods)))
    main = f"public static void main(String[] a) {{ {' '.join(calls)} }}"
    imports = " ".join(f"import {name};" for name in printer.names.imports)
    source = "\n".join([imports, "public class Main {", *methods, main, "}"])
    assert all(part in source for part in ("helper.put(", "other", "new char[]", "compareTo"))
    assert run_java({"Main": source}, "Main") == expected


def test_a_class_of_the_jdk_is_given_siblings_and_may_give_itself(session):
    model, _ = RemoteClass.load(session, "java.util.StringJoiner").probe()
    merge = model.by_signature["merge(StringJoiner)"]
    assert (merge.effect, merge.gives.text) == ("grows", "self")


def test_a_java_package_uses_only_those_before_it():
    top = ROOT / "runner" / "java" / "esg"
    assert sorted(path.name for path in top.iterdir()) == sorted(PACKAGES)
    for path in top.rglob("*.java"):
        used = set(re.findall(r"\besg\.(\w+)\.[A-Z]", path.read_text(encoding="utf-8")))
        assert used <= set(PACKAGES[: PACKAGES.index(path.parent.name) + 1]), path
