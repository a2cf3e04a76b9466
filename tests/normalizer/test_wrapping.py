import pytest

from normalizer.cli.wrapping import wrapped


@pytest.mark.parametrize(
    ("text", "lines"),
    [
        ("short  enough", ["short  enough"]),
        ("warning: one two three four", ["warning: one two", "  three four"]),
        ("count  12  too few of them", ["count  12  too few", "           of them"]),
        ("in /a/rather/long/path/A.java:5: x", ["in", "/a/rather/long/path/A.java:5:", "  x"]),
        ("see it in /my own/A.java", ["see it in", "  /my own/A.java"]),
        ("inline,unroll,merge,prune", ["inline,unroll,merge,", "  prune"]),
    ],
)
def test_lines_break_only_between_words(text, lines):
    assert wrapped(text, 20) == lines
