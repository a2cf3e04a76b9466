"""The shortcut must agree with the full parse, or say that it is unsure."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grammars.syntax import cst
from grammars.syntax.layout import find_layout
from grammars.syntax.outline import scope_of
from grammars.syntax.reader import Reader
from grammars.syntax.shortcut import read_quickly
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
    word = re.compile(re.escape(name.encode()) + rb"(?![\w$])" if name else b"")
    readings = Reader().tests(source, name), Reader().parse_whole(source, word)
    return [[test[:4] for test in reading] for reading in readings]  # Each has its own classes.


@pytest.mark.parametrize("source", SOURCES, ids=[path.parent.name for path in REAL_INPUTS])
@pytest.mark.parametrize("name", ["", "pop", "get"])
def test_it_takes_real_suites_and_agrees(source, name):
    scope, bodies = find_layout(source, scope_of)
    assert all(read_quickly(source, body, scope, re.compile(b"")) for body in bodies)
    quick, whole = both_ways(source, name)
    assert quick == whole


@settings(max_examples=300)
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
    if cst.parse(source).has_error:  # Then each way may lose other tests, but must say so.
        assert len(readable(quick)) < len(quick)
        for name in readable(quick).keys() & readable(whole).keys():
            assert readable(quick)[name] == readable(whole)[name]
    else:
        assert quick == whole


def readable(tests):
    return {test[:2]: test[2] for test in tests if isinstance(test[2], tuple)}


def test_without_tails_it_stops_at_the_last_mention():
    source = junit("a.b();\nif (x)\n a.pop();\nc.d();\ntry {\n e();\n} finally { }").encode()
    [short], [full] = Reader().tests(source, "pop", tails=False), Reader().tests(source, "pop")
    assert short.statements == full.statements[:2]
