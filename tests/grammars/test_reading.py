import codecs
import re

import pytest

from grammars.reading.java_file import Unparsed
from grammars.reading.reader import Reader
from grammars.reading.scanning import find_layout
from grammars.syntax import cst, decoding
from grammars.syntax.scope import Scope
from grammars.writing.printer import print_lines
from normalizer import normalize
from tests.kit import FIVE, REAL_INPUTS, junit, write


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
        *(CLEAN.replace(" ", space).encode() for space in "\u00a0\u2003\u202f\u3000\f"),
        CLEAN.replace(" ", "\u00a0").encode("cp1252"),
        CLEAN.replace(" ", "\\u0009").encode(),
        CLEAN.replace("pop", "p\u200bo\ufeffp").encode(),
    ],
    ids=range(20),
)
@pytest.mark.parametrize("chunk", [7, 1 << 20])
def test_however_a_file_was_saved_it_reads_the_same(saved, chunk, monkeypatch):
    monkeypatch.setattr(decoding, "_CHUNK", chunk)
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


def test_odd_spaces_stay_in_literals():
    body = 'a("\u00a0", \'\u200b\',\u00a0"""\n  \u00a0b\u00a0\n  """);'
    assert bodies(junit(body)) == [("test0", (r"""a("\u00a0", '\u200b', "\u00a0b\u00a0\n");""",))]


@pytest.mark.parametrize(
    ("legal", "plain"),
    [
        ("a(0_7, 0_10, 1__0, 0x1__FL, 0b1__0);", "a(7, 8, 10, 31L, 2);"),
        ("a(01f, 01e1, 0x1p01, 1__0.5);", "a(1f, 10.0, 2.0, 10.5);"),
        ("(x) = 1; (a[0]) = 2;", "x = 1; a[0] = 2;"),
        ("Object o = (A & B) (C) x;", "Object o = (A) (C) x;"),
        ("int \\uD835\\uDC00 = 1;", "int \U0001d400 = 1;"),
    ],
)
def test_legal_java_that_the_grammar_lacks_is_read_exactly(legal, plain):
    assert bodies(junit(legal)) == bodies(junit(plain))


@pytest.mark.parametrize(
    "statement",
    [
        "switch (o) { case final Integer i -> s.pop(); default -> { } }",
        "switch (o) { case @A Integer i when i > 0: s.pop(); }",
        "switch (o) { case Map<A, B> _, Dot(_, var _), Origin() when a -> s.pop(); }",
        "switch (o) { case Shapes.Box<A>(Shapes.Dot(final int x)) -> s.pop(); }",
        "if (o instanceof Shapes.Dot(int x)) s.pop();",
        "if (o instanceof @A final String x) s.pop();",
        "class A extends B { A() { s.pop(); super(1); } A(int b) { c(); this(); } }",
        "class A { void b(String @C ... d) { s.pop(); } }",
        "record: for (module.a.B b : c) { s.pop(); break record; }",
        "while (€a < £b) s.pop();",
    ],
)
def test_legal_java_that_the_grammar_lacks_keeps_its_text_and_its_calls(statement):
    assert cst.parse(f"{{ {statement} }}".encode()).has_error
    [test] = read(junit(f"a.b(); {statement} c.d();"))
    assert print_lines(test.statements) == ("a.b();", statement, "c.d();")
    assert "s" in test.statements[1].mentions
    assert "pop" in test.statements[1].calls


@pytest.mark.parametrize(
    "source",
    [
        junit(FIVE + "s.pop();", header="import module java.base;"),
        f"int unused; @Test void pops() {{ {FIVE} s.pop(); }} void main() {{ }}",
        """import java.util.*;
        class Suite {
            Stack<Object> s = new Stack<>();
            Suite() { int last = 2 + 2; this(last); s.push(9); }
            Suite(int last) { for (int n = 1; n <= last; n++) s.push(n); }
            @Test void pops() { s.pop(); }
        }""",
    ],
    ids=["module import", "compact source file", "statements before this()"],
)
def test_the_declarations_of_java_25_give_scenarios(tmp_path, source):
    result = normalize(write(tmp_path, source), "pop", reduce="slice")
    assert (result.class_name, result.warnings) == ("java.util.Stack", ())
    assert [scenario.elements for scenario in result.scenarios] == [5]


def test_every_class_and_member_is_listed_with_its_heading():
    layout = find_layout(
        b"""interface A { int B = 1; @C({1, 2}) default void d(int e) { f("}"); } }
        enum G { H { void i() { } }, J; { } G() { } record K(int l) { K { } } }
        @interface M { int[] n() default {1}; }"""
    )
    listed = {c.name: [m.heading().node.type for m in c.members()] for c in layout.classes[1:]}
    assert listed == {
        "A": ["constant_declaration", "method_declaration"],
        "G": ["enum_body", "block", "constructor_declaration", "record_declaration"],
        "G.K": ["compact_constructor_declaration"],
        "M": ["annotation_type_element_declaration"],
    }
    _, method = layout.classes[1].members()
    assert cst.text(*method.heading()) == "@C({1, 2}) default void d(int e) {}"
    assert cst.text(*method.whole()) == '@C({1, 2}) default void d(int e) { f("}"); }'
