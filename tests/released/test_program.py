"""A program written against the first release, with every public name, keyword and flag.

Add to this folder with each release. What is here must keep passing as it is.
"""

import json
import shutil
from pathlib import Path

import pytest

import passes
from normalizer import (
    Equivalent,
    Equivalents,
    EsgError,
    GoldenCase,
    MethodInfo,
    Methods,
    PassError,
    Result,
    Scenario,
    Source,
    Stage,
    Stats,
    Verdict,
    __version__,
    available_passes,
    find_equivalents,
    find_methods,
    generate,
    golden_cases,
    new_pass,
    normalize,
)
from tests.kit import FIVE, SAMPLE, esg, junit, write

HERE = Path(__file__).parent
PLUGIN, STORED = HERE / "plugin.py", HERE / "stored"
PASSES = (
    "categorize,truncate,merge,prune,retype,strip-casts,isolate-target,count,canonicalize,dedup"
)
PIPELINE = {
    "passes": PASSES,
    "before": {"canonicalize": "count{min=6 max=7}"},
    "after": {"strip-casts": 'shift{by=50 scale=2.0 enabled=true label="a b"}'},
    "without": ["prune"],
    "plugins": [PLUGIN],
    "min_elements": 6,
    "max_elements": 7,
    "pad": True,
    "diversify": True,
}


def test_normalize_and_its_result(tmp_path):
    path, reports = write(tmp_path, junit(FIVE + "s.pop();", "s.size();")), []
    result = normalize(
        paths=[path],
        method="pop",
        class_name="Stack",
        reduce="slice",
        limit=1,
        strict=True,
        model=None,
        classpath=None,
        verify=True,
        jobs=None,
        progress=lambda done, total: reports.append(done / total),
        **PIPELINE,
    )
    [scenario] = result.scenarios
    assert isinstance(result, Result)
    assert (result.class_name, result.method, result.reason) == ("java.util.Stack", "pop()", None)
    assert (result.warnings, result.hints, reports[-1]) == ((), (), 1)
    assert result.histogram == {scenario.elements: 1}
    assert scenario.statements[1] == "Integer obj0 = stack0.push(101);"
    assert (scenario.imports, scenario.receiver) == (("java.util.Stack",), "stack0")
    assert (scenario.distinct, scenario.padded, scenario.shares_name) == (1, True, False)
    assert isinstance(scenario, Scenario)
    assert scenario.source == Source(file=path.as_posix(), test="test0", line=4)
    assert isinstance(result.stats, Stats)
    assert (result.stats.tests, result.stats.candidates) == (2, 1)
    assert Stage("categorize", entered=2, left=1, rejected={"no target call": 1}) in (
        result.stats.stages
    )
    assert "public class Pops {" in result.to_java(name="Pops")
    assert json.loads(result.to_json())["scenarios"][0]["id"] == scenario.id

    [explanation] = result.explain(test="test0")
    assert (explanation.source, explanation.scenarios) == (scenario.source, [scenario])
    assert explanation.statements[-1] == "s.pop();"
    shift = next(event for event in explanation.events if event.pass_name == "shift")
    assert (shift.before[1], shift.after[1]) == ("receiver.push(1);", "receiver.push(101);")
    assert explanation.events[-1].outcome == scenario


def test_the_errors():
    with pytest.raises(EsgError, match="by must not be negative"):
        normalize(SAMPLE, "pop", plugins=[PLUGIN], after={"prune": "shift{by=-1}"})
    with pytest.raises(PassError, match="describe"):
        normalize(SAMPLE, "pop", plugins=[PLUGIN], after={"prune": "describe"})
    assert issubclass(PassError, EsgError)
    assert __version__[0].isdigit()


def test_what_a_plug_in_sees(tmp_path):
    body = """Stack<Object> s = new Stack<Object>(); int[] a = { 1 }; a[0] = a.length;
        s.push((Object) 7); s.push(new Object()); assertTrue(s.add(8)); s.search(7);
        try { s.get(9); fail(); } catch (Exception e) { } while (System.nanoTime() < 0) { }
        s.search(8);"""
    path = write(tmp_path, junit(body))

    def seen(anchor, name):
        result = normalize(path, "search", plugins=[PLUGIN], after={anchor: name})
        return set(next(stage for stage in result.stats.stages if stage.name == name).rejected)

    statements = {"Declare", "Evaluate", "Assign", "Assert", "Try", "Opaque"}
    expressions = {"Literal", "Name", "Cast", "Call", "New", "Field", "Operation", "Group"}
    assert seen("truncate", "census") == statements | expressions
    assert "Placeholder" in seen("merge", "census")
    assert (
        "java.util.Stack java.lang.Integer 0 search search(Object) int PURE java.lang.Object "
        "ELEMENT receiver receiver receiver.search(8); (7, 11, 8) None merge False"
    ) in seen("isolate-target", "describe")
    assert {"PURE", "GROWS", "SHRINKS", "CHANGES", "UNKNOWN"} <= set(passes.Effect.__members__)
    assert {"ELEMENT", "KEY", "GROUP", "NUMBER", "CAPACITY", "OTHER"} <= set(
        passes.Role.__members__
    )


def test_generate(tmp_path):
    result = generate(
        class_name="java.util.Stack",
        method="pop",
        classpath="",
        model=None,
        blacklist=write(tmp_path, "# no bulk\naddAll\n", "blacklist.txt"),
        engine="builtin",
        randoop_jar=None,
        seed=1,
        time_limit=100,
        limit=5,
        verify=False,
        keep_tests=tmp_path / "kept",
        progress=lambda done, total: None,
        **{**PIPELINE, "after": {"dedup": "shift{by=0}"}},
    )
    assert len(result.scenarios) == 5
    assert set(result.histogram) <= {6, 7}
    assert "addAll" not in result.to_java()
    assert list((tmp_path / "kept" / "seed1").glob("*.java"))


def test_find_methods(shop):
    found = find_methods(
        class_name="shop.Tray", method="pop", classpath=shop, blacklist=None, progress=None
    )
    assert isinstance(found, Methods)
    assert (found.class_name, found.counted_by) == ("shop.Tray", "depth()")
    assert MethodInfo(signature="pop()", effect="shrinks", selected=True, note="the target") in (
        found.methods
    )
    assert found.model.startswith("format_version = ")
    assert json.loads(found.to_json())["counted_by"] == "depth()"


def test_find_equivalents_from_a_stored_result():
    found = find_equivalents(
        class_name="java.util.Stack",
        method="pop",
        scenarios=STORED / "pop.json",
        classpath=None,
        model=None,
        max_calls=2,
        seed=1,
        time_limit=100,
        limit=5,
        min_elements=5,
        max_elements=8,
        diversify=True,
        progress=lambda done, total: None,
    )
    assert isinstance(found, Equivalents)
    assert (found.class_name, found.method, found.searched) == ("java.util.Stack", "pop()", 2)
    body = ("return receiver.remove(receiver.size() - 1);",)
    [equivalent] = [one for one in found.equivalents if one.body == body]
    assert isinstance(equivalent, Equivalent)
    assert (equivalent.calls, found.warnings) == (2, ())
    assert equivalent.states > 100
    assert found.candidates - found.refuted >= len(found.equivalents)
    assert "public class Twins {" in found.to_java(name="Twins")
    assert list(body) in [one["body"] for one in json.loads(found.to_json())["equivalents"]]


def test_authoring(tmp_path):
    scaffold = new_pass(name="tidy-up", folder=tmp_path)
    assert scaffold.plugin in scaffold.written
    available = available_passes(plugins=[scaffold.plugin])
    assert {*PASSES.split(","), "slice", "pad", "diversify", "tidy-up"} <= set(available)
    [case] = golden_cases(folder=tmp_path / "golden", containing="tidy")
    assert isinstance(case, GoldenCase)
    assert (case.name, case.folder) == ("tidy-up", tmp_path / "golden" / "tidy-up")
    case.check(plugins=[available["tidy-up"]])
    verdict = case.run(plugins=[scaffold.plugin], update=True)
    assert verdict == Verdict(problem="", diff=(), updated=False)


def test_a_stored_model_opens_whole(tmp_path):
    body = 'Shelf<String> s = new Shelf<String>(); s.popularize("a", "b"); s.turn(); s.get();'
    path = write(tmp_path, junit(body, header="import shop.Shelf;"))
    result = normalize(path, "get", model=STORED / "shelf.toml", min_elements=2)
    assert (result.scenarios[0].elements, result.warnings) == (2, ())


@pytest.mark.parametrize("name", ["every-key", "nothing"])
def test_a_stored_golden_case_passes(name):
    golden_cases(STORED / "golden", name)[0].check([PLUGIN])


def test_a_result_still_has_all_that_a_stored_one_has(tmp_path):
    shutil.copytree(SAMPLE, tmp_path / "tests")
    done = esg("normalize", "tests", "-m", "pop", "--format", "json", cwd=tmp_path)
    assert holds(json.loads(done.stdout), json.loads((STORED / "pop.json").read_text()))


def holds(new, old):
    """Whether `new` has all of `old`. It may have more keys, and more entries in a list."""
    if isinstance(old, dict):
        return all(key in new and holds(new[key], value) for key, value in old.items())
    if isinstance(old, list):
        return all(any(holds(entry, wanted) for entry in new) for wanted in old)
    return new == old


TARGET = "-m --method -c --class -o --output --format --classpath"
BOUNDS = "--min-elements --max-elements --limit --model --diversify"
EDITS = "--passes --before --after --without --plugin --pad --verify"
FLAGS = {
    "normalize": f"{TARGET} {BOUNDS} {EDITS} --reduce --explain --jobs",
    "generate": f"""{TARGET} {BOUNDS} {EDITS} --blacklist --engine --randoop-jar --seed
        --time-limit --keep-tests --no-diversify --no-verify""",
    "methods": f"{TARGET} --blacklist --save-model",
    "equivalents": f"{TARGET} {BOUNDS} --scenarios --no-diversify --max-calls --seed --time-limit",
    "passes": "--plugin",
    "new-pass": "--version",
    "golden": "-k --filter --update --plugin",
}


@pytest.mark.parametrize("command", FLAGS)
def test_a_command_keeps_its_flags(command):
    shown = esg(command, "--help").stdout.replace(",", " ").split()
    assert set(FLAGS[command].split()) <= set(shown)
