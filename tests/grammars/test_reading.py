import codecs
import re

import pytest

from grammars.syntax.java_file import Unparsed
from grammars.syntax.printer import print_lines
from grammars.syntax.reader import Reader
from grammars.syntax.scope import Scope
from tests.kit import FIVE, REAL_INPUTS, junit


def read(text):
    return list(Reader().tests(text if isinstance(text, bytes) else text.encode()))


def bodies(text):
    return [(test.name, print_lines(test.statements)) for test in read(text)]


CLEAN = junit(FIVE + ' String größe = "é"; s.push(größe); s.pop();')


@pytest.mark.parametrize(
    "saved",
    [
        CLEAN.replace("\n", "\r\n").encode(),
        CLEAN.replace("\n", "\r").encode(),
        codecs.BOM_UTF8 + CLEAN.encode(),
        *(CLEAN.encode(name) for name in ("utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")),
        CLEAN.encode() + b"\x1a",
        CLEAN.replace("pop", "\\u0070op").replace("é", "\\u00e9").encode(),
        CLEAN.replace("\n", " ").encode(),
        CLEAN.replace("s.p", "s\n  . /* s.clear(); */ p").replace("(", "(\n\t").encode(),
    ],
    ids=range(12),
)
def test_however_a_file_was_saved_it_reads_the_same(saved):
    assert bodies(saved) == bodies(CLEAN)


@pytest.mark.parametrize("path", REAL_INPUTS, ids=lambda path: path.parent.name)
def test_reformatted_real_input_reads_the_same(path):
    text = re.sub(r"//.*", "", path.read_text())
    assert bodies(text.replace(";\n", "; ").replace(" = ", "\n=\n")) == bodies(path.read_text())


def test_only_test_methods_are_tests():
    source = """class A extends TestCase {
        @Before public void testSetUp() { }
        public void helper() { }
        public void testWith(int parameter) { }
        public void testOld() { }
        @org.junit.Test(timeout = 4000) public void anyName() { }
        // public void testGone() { }
        static class Inner { @Test void nested() { } }
    }"""
    assert [(t.name, t.line) for t in read(source)] == [
        ("testOld", 5),
        ("anyName", 6),
        ("nested", 8),
    ]


@pytest.mark.parametrize(
    "broken", ["s.push(;", "this is not Java", "{ s.pop();", "s.pop(); } s.pop();", 's.push("a);']
)
def test_a_broken_test_costs_only_itself(broken):
    first, failure, last = read(junit("a.b();", broken, "c.d();"))
    assert (first.name, last.name, last.line) == ("test0", "test2", 12)
    assert print_lines(last.statements) == ("c.d();",)
    assert isinstance(failure, Unparsed)
    assert failure.test == "test1"
    assert 7 <= failure.line <= 10


def test_a_test_in_a_comment_stays_there_when_the_file_is_broken():
    source = junit("not Java at all").replace("  @Test", "/* @Test void testOld() { } */ @Test")
    assert [test[0] for test in read(source)] == ["test0"]


@pytest.mark.parametrize(
    "nested", ["x = " + "(" * 5000 + "1" + ")" * 5000 + ";", "{" * 5000 + "}" * 5000]
)
def test_deep_nesting_is_refused(nested):
    failure, after = read(junit(nested, "a.b();"))
    assert "nests deeper than the limit of 100" in failure.cause
    assert after.statements


@pytest.mark.parametrize(
    ("scope", "expected"),
    [
        (Scope(wildcards=("java.util",)), "java.util.Stack"),
        (Scope("mine"), "mine.Stack"),
        (Scope(imports=("mine.Stack",), wildcards=("java.util",)), "mine.Stack"),
        (Scope("mine", wildcards=("java.util",), known=("mine.Stack",)), "mine.Stack"),
        (Scope(wildcards=("junit.framework", "mine")), "mine.Stack"),
        (Scope(wildcards=("junit.framework",)), "Stack"),
    ],
)
def test_which_class_a_simple_name_means(scope, expected):
    assert scope.qualify("Stack") == expected
