"""The scan for members and the shortcut must agree with a parse of the whole file."""

from unittest.mock import patch

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grammars.reading import bodies
from grammars.reading.java_file import Wanted
from grammars.reading.reader import Reader
from grammars.reading.scanning import find_layout
from grammars.reading.shortcut import read_quickly
from grammars.syntax import cst
from grammars.syntax.scope import Scope
from tests.kit import REAL_INPUTS, junit

SOURCES = [path.read_bytes() for path in REAL_INPUTS]
TRAPS = [
    b"/*",
    b"*/",
    b"/* s.pop(); */",
    b'String t = """',
    b'""";',
    b'String t = "}";',
    b'String t = "',
    b"if (a)",
    b"try {",
    b"} catch (E e) {",
    b"else x;",
    b"else { s.pop(); }",
    b"finally { s.pop(); }",
    b"} {",
    b"{",
    b"}",
    b"  }",
    b"    }",
    b"s.push(0x1F);",
    b"s.push(010); s.pop();",
    b"s.push(",
    b"1);",
    b"int n = 1",
    b"+ 2;",
    b"do s.pop();",
    b"while (a);",
    b"  public void test99() throws Throwable {",
    b"    public void test99() throws Throwable {",
    b"@Test(expected = E.class)",
    b"@Before",
    b"class Inner {",
    b"// during test generation this statement threw an exception of type E in error",
]


def both_ways(source, name):
    quick = list(Reader().tests(source, Wanted(name)))
    with patch.object(bodies, "read_quickly", return_value=None):
        parsed = list(Reader().tests(source, Wanted(name)))
    return [[test[:4] for test in reading] for reading in (quick, parsed)]


def parsed_members(node):
    for member in cst.parts(node):
        yield member.start_byte, member.end_byte
        if member.type == "class_declaration":
            yield from parsed_members(cst.field(member, "body"))


@pytest.mark.parametrize("source", SOURCES, ids=[path.parent.name for path in REAL_INPUTS])
@pytest.mark.parametrize("name", ["", "pop", "get"])
def test_it_takes_real_suites_and_agrees(source, name):
    tests = [m for m in find_layout(source).members() if b"void test" in source[m.start : m.split]]
    assert tests
    for test in tests:
        assert read_quickly(source[test.split + 1 : test.end - 1], Scope(), len(source))
    quick, whole = both_ways(source, name)
    assert quick == whole


@settings(max_examples=120)
@given(
    st.sampled_from(SOURCES),
    st.lists(st.tuples(st.integers(0, 400), st.sampled_from(TRAPS)), max_size=3),
)
def test_it_agrees_whatever_lines_are_put_in(source, insertions):
    lines = source.split(b"\n")
    for place, trap in insertions:
        lines.insert(place % len(lines), trap)
    source = b"\n".join(lines)
    quick, whole = both_ways(source, "pop")
    root = cst.parse(source)
    if root.has_error:
        assert len(readable(quick)) < len(quick)
    elif len(readable(quick)) == len(quick):  # tree-sitter takes statements outside any method.
        assert [(m.start, m.end) for m in find_layout(source).members()] == list(
            parsed_members(root)
        )
    assert quick == whole


@settings(max_examples=300)
@given(st.lists(st.sampled_from([*TRAPS, b"int n = 1;", b"// */"]), max_size=4))
def test_an_unwanted_try_block_passes_only_if_it_parses(inner):
    text = b"\n".join([b"try {", *inner, b"} catch (E e) {", b"}"])
    if read_quickly(text, Scope(), 0) is not None:
        assert not cst.parse(b"{%b\n}" % text).has_error


def readable(tests):
    return {test[:2]: test[2] for test in tests if isinstance(test[2], tuple)}


def test_without_tails_it_stops_at_the_last_mention():
    source = junit("a.b();\nif (x)\n a.pop();\nc.d();\ntry {\n e();\n} finally { }").encode()
    source = source.replace(b"Suite {", b"Suite { public static boolean debug = false;")
    [short], [full] = (Reader().tests(source, Wanted("pop", tails)) for tails in (False, True))
    assert short.statements == full.statements[:2]
