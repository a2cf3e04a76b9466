"""A large file is read in parts. The limits are lowered to get one."""

import random
import signal
import weakref

import pytest

from grammars.reading import bodies
from grammars.reading.reader import Reader
from grammars.syntax import cst
from normalizer import EsgError, normalize
from normalizer.inputs import files
from tests.kit import FIVE, junit, write

BODIES = [f"{FIVE}\n    s.push({n});\n    s.pop();" for n in range(100, 300)]
CLEAN = junit(*BODIES)
BREAKS = {
    "semicolon": ("s.push(200);", "s.push(200)"),
    "quote": ("s.push(200);", 's.push("200);'),
    "opening brace": ("s.push(200);", "{ s.push(200);"),
    "closing brace": ("s.push(200);\n    s.pop();\n  }", "s.push(200);\n    s.pop();"),
    "early brace": ("s.push(200);", "s.push(200);\n  }"),
    "comment": ("s.push(200);", "/* s.push(200);"),
}


@pytest.fixture(autouse=True)
def low_limits(monkeypatch):
    monkeypatch.setattr(cst, "MAX_BYTES", 5000)
    monkeypatch.setattr(cst, "MAX_TOKENS", 3000)
    monkeypatch.setattr(bodies, "_RUN_BYTES", 1000)
    monkeypatch.setattr(bodies, "_REPETITIVE_BYTES", 5000)
    monkeypatch.setattr(files, "_PART_BYTES", 2000)


def line_of(text, word):
    return text.count("\n", 0, text.index(word)) + 1


def test_the_parts_give_what_the_whole_does_and_move_the_bar(tmp_path, monkeypatch):
    path, steps = write(tmp_path, CLEAN), []
    shared = normalize(path, "pop", jobs=2, progress=lambda *step: steps.append(step))
    alone = normalize(path, "pop", jobs=1)
    assert shared.explain("test199")[0].scenarios
    monkeypatch.undo()
    assert shared == alone == normalize(path, "pop")
    assert len(shared.scenarios) == 200
    assert len(steps) > 10
    assert steps == sorted(steps)
    assert steps[-1][0] == steps[-1][1]


@pytest.mark.parametrize(("old", "new"), BREAKS.values(), ids=BREAKS)
def test_a_broken_test_is_reported_once_and_costs_only_itself(tmp_path, old, new):
    text = CLEAN.replace(old, new)
    result = normalize(write(tmp_path, text), "pop")
    [warning] = result.warnings
    assert warning.endswith("test100 is left out.")
    assert line_of(text, "test100") - 1 <= int(warning.split(":")[1]) < line_of(text, "test101")
    assert (len(result.scenarios), result.stats.tests) == (199, 200)
    for _, test, line in (scenario.source for scenario in result.scenarios):
        assert line == line_of(text, f"{test}(")


def test_a_file_that_is_cut_off_keeps_its_whole_tests(tmp_path):
    result = normalize(write(tmp_path, CLEAN[: CLEAN.index("s.push(200)")]), "pop")
    [warning] = result.warnings
    assert warning.endswith("test100 is left out.")
    assert len(result.scenarios) == 100


@pytest.mark.parametrize("form", ["/*\n%s\n*/", "//%s"])
def test_tests_in_a_comment_stay_there(tmp_path, form):
    start, end = (CLEAN.index(f"  @Test\n  public void test{n}(") for n in (50, 60))
    hidden = CLEAN[start:end] if "*" in form else CLEAN[start:end].replace("\n", "\n//")
    result = normalize(write(tmp_path, f"{CLEAN[:start]}{form % hidden}\n{CLEAN[end:]}"), "pop")
    assert (result.stats.tests, result.warnings) == (190, ())


def with_members(members, text=CLEAN):
    return text.replace("Suite {", f"Suite {{\n  {members}")


def statements(path):
    result = normalize(path, "pop", reduce="slice")
    return [scenario.statements for scenario in result.scenarios], result.warnings


HUGE = ", ".join(["1"] * 3000)
VARIANTS = {
    "field": with_members("private int unused = 1, other;"),
    "rule": with_members("@Rule public Timeout timeout = Timeout.seconds(9);"),
    "nested class": with_members("static class A { enum B { C { void d() { } } } int e; }"),
    "inner class": with_members('void a() { b.new C(() -> { }, "(") { public void d() { } }; }'),
    "qualified new": with_members("void a() { b.new C() { public void d() { } }; }"),
    "own lines": CLEAN.replace(" {", "\n  {"),
    "one line": CLEAN.replace("\n", " "),
    "CRLF and tabs": CLEAN.replace("\n", "\r\n").replace("  ", "\t"),
    "JUnit 5": CLEAN.replace("\n  public void test", ' @DisplayName("}") void pops'),
    "JUnit 3": CLEAN.replace("@Test", ""),
    "used field": with_members(
        "Stack<Object> s = new Stack<Object>();", CLEAN.replace(FIVE, FIVE.partition(";")[2])
    ),
    "used helper": with_members(
        "void take(Stack<Object> s) { s.pop(); }", CLEAN.replace("s.pop();", "take(s);")
    ),
    "huge members": with_members(f"int[] a = {{{HUGE}}}; void b() {{ c({HUGE}); }}"),
}


@pytest.mark.parametrize("text", VARIANTS.values(), ids=VARIANTS)
@pytest.mark.slow
def test_members_and_layout_change_no_scenario(tmp_path, text):
    assert statements(write(tmp_path, text)) == statements(write(tmp_path, CLEAN))


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("class Suite {", "clas Suite {"),
        ("class Suite {", "class Suite extends {"),
        ("class Suite {", "class Suite"),
        ("util.*;", "util.*"),
        ("Suite {", "Suite {\n  this is not Java"),
        ("Suite {", "Suite {\n  int a = 1"),
        ("Suite {", "Suite {\n  int[] a = new int[] {1, 2;"),
        ("Suite {", "Suite {\n  Runnable a = new Runnable() {\n    public void run() {\n  };"),
        ("Suite {", "Suite {\n  int a( { }"),
        ("Suite {", "Suite {\n  }"),
    ],
)
def test_an_error_before_the_first_test_is_reported_and_costs_no_test(tmp_path, old, new):
    scenarios, warnings = statements(write(tmp_path, CLEAN.replace(old, new)))
    assert len(scenarios) == 200
    assert "syntax error" in warnings[0]


def test_a_large_superclass_gives_its_helpers_and_tests(tmp_path):
    base = with_members(f"Stack<Object> five() {{ {FIVE} return s; }}")
    write(tmp_path, base.replace("class Suite", "abstract class Base"), "Base.java")
    own = junit("Stack<Object> s = five(); s.push(7); s.pop();").replace("test0", "own")
    write(tmp_path, own.replace("Suite", "Suite extends Base"))
    result = normalize(tmp_path, "pop")
    assert (result.stats.tests, len(result.scenarios), result.warnings) == (401, 201, ())


@pytest.mark.parametrize(
    ("values", "reason"),
    [(HUGE, "more than 3,000 tokens"), ("1,,", "does not parse")],
    ids=range(2),
)
def test_a_helper_that_cannot_be_parsed_may_have_done_anything(tmp_path, values, reason):
    helper = f"void fill(Stack<Object> t) {{ t.addAll(List.of({values})); }}"
    path = write(tmp_path, with_members(helper, junit(FIVE + "fill(s); s.pop();")))
    assert reason in normalize(path, "pop", reduce="slice").reason


@pytest.mark.parametrize("filler", ["s.size();\n", "s.size(); ", "if (a) { b(); } else { c(); } "])
def test_a_test_too_large_to_parse_at_once_is_read_in_runs(tmp_path, filler):
    text = junit(f"{FIVE} {filler * 1000} s.push(100); s.pop();")
    assert statements(write(tmp_path, text)) == statements(write(tmp_path, junit(BODIES[0])))


@pytest.mark.parametrize(
    ("body", "limit"), [("s.pop();" * 1000, "900 statements"), (f"a({HUGE});", "3,000 tokens")]
)
def test_a_test_that_would_not_fit_in_memory_is_left_out(tmp_path, monkeypatch, body, limit):
    monkeypatch.setattr(bodies, "MAX_STATEMENTS", 900)
    scenarios, [warning] = statements(write(tmp_path, junit(body, BODIES[0])))
    assert len(scenarios) == 1
    assert warning.endswith(f"{limit}. test0 is left out.")


@pytest.mark.parametrize("start", ["", junit("a.b();") * 100])
@pytest.mark.parametrize("size", [1000, 100_000])
def test_random_bytes_give_no_tests(tmp_path, start, size):
    junk = start.replace("@Test\n  public void test", "int helper").encode()
    junk += random.Random(1).randbytes(size * 9)
    with pytest.raises(EsgError, match="not a text file"):
        normalize(write(tmp_path, junk), "pop")


def test_a_file_is_let_go_without_the_garbage_collector():
    """Workers collect garbage rarely, so a cycle would keep every file in memory."""
    file = Reader().open(VARIANTS["nested class"].encode())
    assert len(list(file.tests())) == 200
    outermost = weakref.ref(file.layout.top)
    del file
    assert outermost() is None


def test_ctrl_c_ends_a_long_parse():
    offsets = []

    class Source(bytes):
        def __getitem__(self, chunk):
            offsets.append(chunk.start)
            signal.raise_signal(signal.SIGINT)
            return super().__getitem__(chunk)

    with pytest.raises(KeyboardInterrupt):
        cst.parse(Source(CLEAN.encode() * 10))
    assert offsets == [0]
    assert not cst.parse(CLEAN.encode() * 10).has_error
