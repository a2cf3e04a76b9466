"""Each hint is followed here, by running what it names."""

import re
import shlex

import pytest

from tests.kit import FIVE, ROOT, STACK, esg, javac, junit, normalized, write

SHELF = """package q; import java.util.*; public class Shelf {
    private final List<Integer> all = new ArrayList<>();
    public void stock(int item) { all.add(item); }
    public int size() { return all.size(); } }"""
STOCKED = "q.Shelf s = new q.Shelf();" + "".join(f"s.stock({n});" for n in range(6)) + "s.size();"


def run(folder, *options):
    return esg("normalize", "test", *options, cwd=folder)


def named(pattern, done):
    return shlex.split(re.search(pattern, done.stdout + done.stderr)[1])


@pytest.mark.parametrize("body", [f"{STACK} s.push(1);", FIVE + "s.push(6);" * 9])
@pytest.mark.parametrize("targets", [("-m", "pop"), ("--all", "-o", "out")])
def test_pad_and_trim(tmp_path, body, targets):
    write(tmp_path, junit(f"{body} s.pop();"), "test/Suite.java")
    option = named(r"hint: .*(--pad|--trim)", run(tmp_path, *targets))
    assert run(tmp_path, "-m", "pop").returncode == 1
    assert run(tmp_path, "-m", "pop", *option).returncode == 0


@pytest.mark.parametrize(
    "body",
    [
        "q.Bag b = new q.Bag(); b.size();",  # Nothing is known to add.
        "q.Bag b = new q.Bag(3); b.add(1); b.size();",  # It may be full at three.
        "q.Bag b = new q.Bag(); b.add(q.Item.ONE); b.size();",  # No other value can be made.
    ],
)
def test_pad_is_not_named_where_it_cannot_help(body):
    for pad in (False, True):
        result = normalized(body, method="size", pad=pad)
        assert not result.scenarios
        assert "--pad" not in " ".join([*result.hints, *result.remedies])


def test_verify_where_the_source_is_in_sight(tmp_path):
    write(tmp_path, junit(STOCKED), "test/Suite.java")
    write(tmp_path, SHELF, "src/q/Shelf.java")
    option = named(r"hint: .*Or give (--verify)", run(tmp_path, "-m", "size"))
    assert run(tmp_path, "-m", "size", *option).returncode == 0


def test_a_classpath_or_a_model_where_it_is_not(tmp_path_factory):
    folder, library = tmp_path_factory.mktemp("project"), tmp_path_factory.mktemp("library")
    write(folder, junit(STOCKED), "test/Suite.java")
    javac("-d", library, write(library, SHELF, "Shelf.java"))
    done = run(folder, "-m", "size")
    option = named(r"hint: .*Or give the class with (--classpath)", done)
    assert run(folder, "-m", "size", *option, library).returncode == 0
    example = re.search(r'as in (".*\}),', done.stderr)[1].replace("store(T", "stock(int")
    model = f"""format_version = 1\nclass = "q.Shelf"\n[constructors]\n"Shelf()" = {{}}
        [methods]\n{example}\n"int size()" = {{}}"""
    assert run(folder, "-m", "size", "--model", write(folder, model, "m.toml")).returncode == 0


@pytest.mark.parametrize(
    "made", ["= new Stack<>();", "; @Test public void a() { s = new Stack<>(); }"]
)
@pytest.mark.slow
def test_generate_for_tests_that_share_their_state(tmp_path, made):
    suite = f"""import java.util.*; public class Suite {{ static Stack<Integer> s {made}
        @Test public void b() {{ s.push(1); }} @Test public void c() {{ s.pop(); }} }}"""
    write(tmp_path, suite, "test/Suite.java")
    command = named(
        r"hint: .*: esg (generate .*)", run(tmp_path, "-m", "pop", "-c", "java.util.Stack")
    )
    assert esg(*command, "--limit", 1, "--no-verify").returncode == 0


def test_a_plugin_that_is_only_loaded(tmp_path):
    write(tmp_path, junit(f"{FIVE} s.push(-7); s.pop();"), "test/Suite.java")
    options = ("-m", "pop", "--plugin", ROOT / "examples" / "non_negative.py")
    idle = run(tmp_path, *options)
    used = run(tmp_path, *options, *named(r"Add (--after \S+)\.", idle))
    assert ("-7" in idle.stdout, "-7" in used.stdout) == (True, False)
    assert (used.returncode, "did not run" in used.stderr) == (0, False)


def test_a_golden_case_that_needs_a_plugin(tmp_path):
    esg("new-pass", "tidy-up", cwd=tmp_path)
    option = named(r"(--plugin \S+)\.", esg("golden", cwd=tmp_path))
    assert esg("golden", *option, cwd=tmp_path).returncode == 0


def test_a_larger_budget(tmp_path):
    write(
        tmp_path, junit(f"{STACK} s.push(0); s.pop(); {FIVE[len(STACK) :]} s.pop();"), "test/S.java"
    )
    passes = "categorize,truncate{budget=%d},merge,prune,count"
    done = run(tmp_path, "-m", "pop", "--passes", passes % 1)
    assert (done.returncode, "raise truncate{budget=N} in --passes" in done.stderr) == (1, True)
    assert run(tmp_path, "-m", "pop", "--passes", passes % 99).returncode == 0
