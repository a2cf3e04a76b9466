"""Written Java means what was run: the same members, and the same classes behind each name."""

import re
from dataclasses import dataclass
from random import Random

import pytest

from grammars.writing.layout import lines_of
from grammars.writing.names import Site
from grammars.writing.printer import Printer
from normalizer import find_all_equivalents, generate, normalize, write_tests
from normalizer.results.junit_helpers import helpers, static_imports
from passes import Cast, Pass, call_of, rewrite
from runner.parent.session import Session
from runner.parent.translation.scenarios import scenario_of
from runner.parent.translation.test_code import TestTranslator as InTests
from runner.protocol.sequence import RECEIVER
from tests.kit import ROOT, compiled, javac, junit, run_java, write

PARAMETERS = [
    *("int", "long", "short", "char", "double", "Long", "Character", "Number", "String"),
    *("CharSequence", "int[]", "Object...", "String...", "Node", "Node.Leaf", "Colour"),
    *("List<Integer>", "Collection<? extends T>", "Set<String>", "Map<String, T>"),
    *("Predicate<? super T>", "IntUnaryOperator", "Comparator<? super T>"),
]
OF_ONE_ERASURE = [("T",), ("Object", "Integer"), ("U", "Integer")]
"""Beside `T`, which stands for `Integer`, Java has no way to choose the others."""
NESTED = """
    public enum Colour { RED, GREEN }
    public static class Node {
        public Node(int value) {}
        public Node(Integer value) {}
        public static class Leaf extends Node { public Leaf(String text) { super(0); } }
    }"""


def overloaded_class(random):
    """Each of its members notes that it was called."""
    members = ["public Rivals() {}"]
    for name in ("Rivals", *(f"m{number}" for number in range(10))):
        special, arity = random.choice(OF_ONE_ERASURE), random.choice((1, 1, 2))
        types = [*random.sample(PARAMETERS, 3), *special, "int"]
        lists = {tuple(random.choices(types, k=arity)) for _ in range(6)}
        for *others, last in sorted(lists):
            declared = [*(type.replace("...", "[]") for type in others), last]
            parameters = ", ".join(f"{type} p{at}" for at, type in enumerate(declared))
            heading = ("<U> " if "U" in declared else "") + ("" if name == "Rivals" else "void ")
            members.append(f'public {heading}{name}({parameters}) {{ log += " {len(members)}"; }}')
    return f"""package q; import java.util.*; import java.util.function.*;
        public class Rivals<T> {{ {NESTED} private String log = "";
        public String toString() {{ return log; }} {" ".join(members)} }}"""


def as_scenario(sequence):
    statements, _ = scenario_of(sequence)
    return statements, call_of(statements[-1]).receiver


def as_test(sequence):
    code = InTests(sequence.ancestry)
    receiver = code.build(sequence.receiver, "rivals")
    code.add(code.call(sequence.calls[0], {RECEIVER: receiver}))
    return code.statements, receiver


@pytest.mark.parametrize("seed", [1])
def test_random_sequences_bind_the_members_that_ran(tmp_path, seed):
    javac("-d", tmp_path, write(tmp_path, overloaded_class(Random(seed)), "Rivals.java"))
    with Session(str(tmp_path)) as session:
        drawn = session.jvm.run("tests.runner.random_sequences:draw", "q.Rivals", 200, seed)
    printer, methods = Printer(Site("q.Rivals", imports="all")), []
    for sequence, _ in drawn:
        for statements, receiver in (as_scenario(sequence), as_test(sequence)):
            body = "\n".join(line for one in statements for line in lines_of(one, printer, ""))
            methods.append(f"static Object s{len(methods)}() {{\n{body} return {receiver.id}; }}")
    calls = " ".join(f"System.out.println(s{n}());" for n in range(len(methods)))
    members = [*methods, *helpers(printer, 5), f"public static void main(String[] a) {{ {calls} }}"]
    imports = [
        *(f"static {name}" for name in static_imports(printer, "", 5)),
        *printer.names.imports,
    ]
    source = "\n".join([*(f"import {i};" for i in imports), "public class Main {", *members, "}"])
    assert all(part in source for part in ("(Object) ", ".valueOf(", ") null", "->", "Node.Leaf"))
    expected = [log for _, log in drawn for _ in range(2)]
    assert run_java({"Main": source}, "Main", str(tmp_path)) == expected


HIDING = ROOT / "tests" / "subjects" / "hiding"


@pytest.fixture(scope="module")
def hiding(tmp_path_factory):
    return compiled("hiding", tmp_path_factory.mktemp("hiding"))


def test_tests_call_each_overload_and_write_hidden_names_in_full(hiding, tmp_path):
    """The package's classes are only source, since `Marks` does not need them."""
    written = write_tests("hiding.Marks", sourcepath=HIDING, max_calls=0, junit=4)
    text = written.to_java()
    assert [one.method for one in written.targets if not one.tests] == ["Marks()"]
    assert re.search(r'"object", Marks.of\(\(Object\) \d+\)', text)
    assert "assertThrows(java.lang.NumberFormatException.class" in text
    assert "throws java.lang.Exception" in text
    assert "java.lang.Character.valueOf(" in text
    assert '"key", ((Object) marks.key()).toString()' in text
    classpath = f"{hiding}:/usr/share/java/junit4.jar"
    javac("-cp", classpath, "-d", tmp_path, write(tmp_path, text, written.path.name))


def test_a_scenario_casts_to_reach_its_overload(hiding):
    result = generate("hiding.Marks", "of(Object)", classpath=hiding, limit=1)
    assert re.search(r"= Marks.of\(\(Object\) \d+\);", result.scenarios[0].statements[-1])


@dataclass(frozen=True)
class Uncast(Pass):
    """Drop every cast."""

    name = "uncast"

    def apply(self, candidate):
        def bare(node):
            return node.value if isinstance(node, Cast) else node

        return candidate.with_statements(rewrite(one, bare) for one in candidate.statements)


def test_a_call_of_another_overload_is_not_verified(hiding, tmp_path):
    options = {"classpath": hiding, "plugins": [Uncast], "after": {"canonicalize": "uncast"}}
    suite = write(tmp_path, junit("hiding.Marks.of((Object) 3);"))
    result = normalize(suite, "of(Object)", class_name="hiding.Marks", **options)
    assert result.reason == "javac takes its call of of(Object) for one of of(Integer)"


def test_equivalents_compile_where_int_and_its_box_compete(hiding):
    found = find_all_equivalents(targets=["hiding.Pairs.first"], classpath=hiding, max_calls=1)
    assert any("(Integer) 0" in " ".join(one.body) for one in found.targets[0].equivalents)
    main = "public class Main { public static void main(String[] a) {} }"
    assert run_java({"Equivalents": found.to_java(), "Main": main}, "Main", hiding) == []
