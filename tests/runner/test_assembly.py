"""Static targets, and receivers that plain calls cannot fill."""

import re
from dataclasses import dataclass

import pytest

from normalizer import find_all_equivalents, generate, generate_all, normalize, normalize_all
from passes import Group, Pass, rewrite
from tests.kit import compiled, junit, run_java, write

SIZES = {
    "Frozen.get(int)": 5,
    "Frozen.indexOf(Object)": 5,
    "Buffer.flush()": 5,
    "Slice.last()": 5,
    "Slice.Growing.last()": 5,
    "Ledger.put(int,int)": 5,
    "Sums.of(int[])": 5,
    "Sums.count(Collection,Object)": 5,
    "Sums.twice(long)": 0,
}
PUSHES = "for (int i = 0; i < 7; i++) p.push(i);"
SUITE = junit(
    'Frozen<String> f = Frozen.copyOf(Arrays.asList("a", "b", "c", "d", "e", "f")); f.get(4);',
    'Frozen<String> f = Frozen.<String>builder().add("a").add("b").build(); f.indexOf("b");',
    "Buffer b = new Buffer(new Tank()); for (int i = 0; i < 12; i++) b.add(i); b.flush();",
    'var l = new ArrayList<>(List.of("a", "b", "a", "c")); l.add("a"); Sums.count(l, "a");',
    "assertEquals(21, Sums.of(1, 2, 3, 4, 5, 6)); Sums.twice(4L);",
    "Sums.count(Samples.words(), 7);",
    f"Pile p = new Pile(); {PUSHES}",
    f"Pile.Seeded p = new Pile.Seeded(); {PUSHES}",
    header="package tests; import java.util.*; "
    + " ".join(f"import works.{name};" for name in ("Buffer", "Frozen", "Pile", "Sums", "Tank")),
)


@pytest.fixture(scope="module")
def works(tmp_path_factory):
    return compiled("works", tmp_path_factory.mktemp("works"))


def by_name(found):
    return {f"{one.class_name.removeprefix('works.')}.{one.method}": one for one in found.targets}


def first(target):
    assert target.scenarios, target.reason
    return " ".join(target.result.scenarios[0].statements)


def not_assembled(result):
    return next(stage.rejected for stage in result.stats.stages if stage.name == "assemble")


def last_values(targets, classpath):
    """What the target gives in the first scenario of each, compiled and run by itself."""
    sources = {}
    for at, target in enumerate(targets):
        text = target.result.limited(1).to_java(f"S{at}")
        sources[f"S{at}"] = re.sub(r"(\w+) = .*;(?=\n    \})", r"\g<0> Main.show(\1);", text)
    calls = " ".join(f"new {name}().scenario0();" for name in sources)
    sources["Main"] = f"""public class Main {{
        static void show(Object value) {{ System.out.println(value); }}
        public static void main(String[] a) throws Throwable {{ {calls} }} }}"""
    return run_java(sources, "Main", classpath)


@pytest.fixture(scope="module")
def generated(works):
    names = [*SIZES, "Journal.size()", "Pile.push(int)", "Pile.Seeded.push(int)"]
    names += ["Sums.days(LocalDate)", "Sums.first(Class,Unit)"]
    targets = [f"works.{name}" for name in names]
    return by_name(generate_all(targets=targets, classpath=works, limit=1, sbes=True, jobs=1))


@pytest.mark.parametrize("name", SIZES)
def test_generate_gives_each_kind_its_elements(generated, name):
    assert [s.elements for s in generated[name].result.scenarios] == [SIZES[name]]


def test_a_first_look_up_hits(generated, works):
    names = "Frozen.indexOf(Object)", "Sums.count(Collection,Object)"
    index, count = last_values([generated[name] for name in names], works)
    assert int(index) >= 0 and int(count) > 0


def test_no_collaborator_is_made_that_reaches_a_file(generated):
    assert "reach no file" in generated["Journal.size()"].reason


def test_sbes_gets_no_earlier_call_with_the_targets_name(generated):
    assert re.fullmatch(
        r"Pile pile0 = new Pile\(\); pile0.push\(\d+\);", first(generated["Pile.push(int)"])
    )
    assert "starts empty" in generated["Pile.push(int)"].result.warnings[0]
    seeded = generated["Pile.Seeded.push(int)"]
    assert first(seeded).count("push(") == 1 and seeded.result.scenarios[0].elements == 5


@pytest.fixture(scope="module")
def suite(tmp_path_factory):
    return write(tmp_path_factory.mktemp("suite"), SUITE)


def test_normalize_takes_static_targets_from_a_suite(suite, works):
    found = by_name(normalize_all(suite, "Sums", classpath=works))
    assert list(found) == ["Sums.count(Collection,Object)", "Sums.of(int[])", "Sums.twice(long)"]
    assert last_values(found.values(), works) == ["3", "21", "8"]
    rejected = not_assembled(found["Sums.count(Collection,Object)"].result)
    assert rejected == {"the contents of an argument are not known": 1}
    [explained] = found["Sums.of(int[])"].result.explain("test4")
    assert explained.scenarios == list(found["Sums.of(int[])"].result.scenarios)


def test_pad_and_trim_keep_the_way_that_the_test_makes_its_object(tmp_path, works):
    body = "Vault v = Vault.of(4711, new int[] {%s}); v.open(4711); v.first();"
    suite = junit(body % "1, 2", body % ("3, " * 12), header="import works.Vault;")
    options = {"class_name": "works.Vault", "classpath": works, "pad": True, "trim": True}
    result = normalize(write(tmp_path, suite), "first", **options)
    assert sorted(scenario.elements for scenario in result.scenarios) == [5, 8]
    assert all(".open(4711);" in " ".join(one.statements) for one in result.scenarios)


def test_a_replay_changes_no_file_and_goes_on_after_what_fails(tmp_path, works):
    kept = write(tmp_path, "", "kept.txt")
    body = f"""new File("{kept.as_posix()}").delete(); Integer.parseInt("x");
        Sums.of(1, 2, 3, 4, 5, LocalDate.of(2020, 1, 6).getDayOfYear());"""
    stale = "assertEquals(1, Sums.twice(1)); Sums.of(1, 2, 3, 4, 5);"
    suite = junit(body, stale, header="import java.io.*; import java.time.*; import works.*;")
    result = normalize(write(tmp_path, suite), "of", class_name="works.Sums", classpath=works)
    assert sorted(scenario.elements for scenario in result.scenarios) == [5, 6]
    assert kept.exists()


def test_an_object_that_is_made_from_very_many_others(tmp_path, works):
    body = """Frozen<Object> f = Frozen.copyOf(List.of(1));
        for (int i = 0; i < 400; i++) f = Frozen.builder().add(f).add(f).build();
        f.isEmpty();"""
    suite = write(tmp_path, junit(body, header="import java.util.*; import works.Frozen;"))
    result = normalize(suite, "isEmpty", class_name="works.Frozen", classpath=works)
    assert result.reason == "too few elements (under 5)"


def test_an_argument_whose_class_fixes_another_element_type(tmp_path, works):
    suite = junit(
        'Sums.Words w = new Sums.Words(); w.add("a"); Sums.length(w);',
        "Sums.length(Arrays.asList(1, 2, 3, 4, 5));",
        header="import java.util.*; import works.Sums;",
    )
    result = normalize(write(tmp_path, suite), "length", class_name="works.Sums", classpath=works)
    assert [scenario.elements for scenario in result.scenarios] == [5]
    rejected = not_assembled(result)
    assert rejected == {"it needs an object that no scenario can make": 1}


def test_elements_that_nothing_counts_are_not_said_to_be_none(tmp_path, works):
    body = "Sketch s = new Sketch(); for (int i = 0; i < 12; i++) s.offer(i); s.estimate();"
    suite = write(tmp_path, junit(body, header="import works.Sketch;"))
    result = normalize(suite, "estimate", class_name="works.Sketch", classpath=works)
    assert [scenario.elements for scenario in result.scenarios] == [None]
    assert "an unknown number of elements" in result.to_java()
    assert "no bound applies" in result.warnings[0]


def test_generate_takes_plain_values_of_the_jdk(generated):
    assert "LocalDate.of(" in first(generated["Sums.days(LocalDate)"])


def test_arguments_have_the_type_arguments_that_are_asked_for(generated):
    scenario = first(generated["Sums.first(Class,Unit)"])
    assert "Integer.class" in scenario and "Unit.whole()" in scenario


def test_without_a_jvm_a_static_target_has_a_true_reason(suite):
    assert "static method of works.Sums" in normalize(suite, "count").reason


@pytest.mark.slow
def test_normalize_pads_and_trims_what_is_made_whole(suite, works):
    names = ["works.Frozen.get", "works.Frozen.indexOf", "works.Buffer.flush"]
    found = by_name(normalize_all(suite, targets=names, classpath=works, pad=True, trim=True))
    get, index_of, flush = (one.result.scenarios[0] for one in found.values())
    assert (get.elements, get.padded, get.trimmed) == (6, False, False)
    assert (index_of.elements, index_of.padded) == (5, True)
    assert flush.trimmed and 5 <= flush.elements <= 8
    assert "Tank()" in first(found["Buffer.flush()"])
    assert last_values(list(found.values())[:2], works) == ["15", "1"]


def test_normalize_gives_sbes_no_earlier_call_with_the_targets_name(suite, works):
    empty = normalize(suite, "push", class_name="works.Pile", sbes=True)
    assert {(s.elements, len(s.statements)) for s in empty.scenarios} == {(0, 2)}
    assert any("starts empty" in warning for warning in empty.warnings)
    seeded = normalize(suite, "push", class_name="works.Pile.Seeded", sbes=True, classpath=works)
    assert {(s.elements, s.shares_name) for s in seeded.scenarios} == {(5, False), (6, False)}


def test_equivalents_serve_these_kinds(works):
    names = ["works.Buffer.clear", "works.Frozen.isEmpty", "works.Sums.twice(int)"]
    found = find_all_equivalents(targets=names, classpath=works, max_calls=1, jobs=1)
    clear, is_empty, twice = ([" ".join(e.body) for e in t.direct] for t in found.targets)
    assert clear == ["receiver.reset();"]
    assert "return receiver.size() == 0;" in is_empty
    assert twice == [] and found.targets[2].searched == 1


@dataclass(frozen=True)
class DropFirst(Pass):
    """Leave the first value out of each collection."""

    name = "drop-first"
    not_idempotent = "it drops another each time"

    def apply(self, candidate):
        def shorter(node):
            return node._replace(values=node.values[1:]) if isinstance(node, Group) else node

        return candidate.with_statements(rewrite(one, shorter) for one in candidate.statements)


def test_a_static_target_meets_an_outside_pass_and_is_counted_again():
    options = {"plugins": [DropFirst], "after": {"prune": "drop-first"}, "reduce": "slice"}
    result = generate("java.util.Collections", "frequency", limit=3, diversify=False, **options)
    listed = [
        re.search(r"asList\((.*?)\)", s.statements[0])[1].split(", ") for s in result.scenarios
    ]
    assert [s.elements for s in result.scenarios] == [len(values) for values in listed]
    assert any(len(set(values)) < len(values) for values in listed)
    [first] = result.explain("test0")
    changed = [one.pass_name for one in first.events[:-1] if one.before != one.after]
    assert changed == ["drop-first", "canonicalize"]
    assert first.events[-1].outcome == "too few elements (under 5)"


def test_diversify_renews_the_repeated_values_of_a_suite(suite, works):
    result = normalize(suite, "count", class_name="works.Sums", classpath=works, diversify=True)
    [scenario] = result.scenarios
    values = re.search(r"asList\((.*?)\)", scenario.statements[0])[1].split(", ")
    assert len(set(values)) == scenario.elements == 5
    assert scenario.statements[-1].endswith(f", {values[0]});")
