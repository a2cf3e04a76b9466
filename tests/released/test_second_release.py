"""A program written against the second release, with what that added. It must pass as it is."""

import inspect
import json
from pathlib import Path

import pytest

import normalizer
from normalizer import (
    EquivalentsSet,
    ResultSet,
    TargetResult,
    find_all_equivalents,
    generate_all,
    golden_cases,
    normalize,
    normalize_all,
)
from tests.kit import SAMPLE, esg, write
from tests.released.test_program import PIPELINE, holds

STORED = Path(__file__).parent / "stored" / "second"
STACK = "java.util.Stack"


def stored_text(name):
    return (STORED / name).read_text()


def test_normalize_all_and_its_results(tmp_path):
    results = normalize_all(
        paths=[SAMPLE],
        class_name="Stack",
        targets=None,
        reduce="merge",
        trim=True,
        limit=1,
        strict=False,
        model=None,
        classpath=None,
        verify=False,
        jobs=None,
        blacklist=None,
        sbes=True,
        progress=lambda done, total: None,
        **{**PIPELINE, "after": {}},
    )
    assert isinstance(results, ResultSet)
    assert results.warnings == ()
    pop = next(target for target in results.targets if target.method == "pop()")
    assert isinstance(pop, TargetResult)
    assert (pop.class_name, pop.scenarios, pop.reason) == (STACK, 1, "")
    [scenario] = pop.result.scenarios
    assert (scenario.trimmed, scenario.package, scenario.acts) == (False, "", True)
    results.save(folder=tmp_path, format="json")
    saved = json.loads((tmp_path / STACK / "PopScenarios.json").read_text())
    assert saved["scenarios"][0]["id"] == scenario.id


def test_a_stored_targets_file_gives_the_stored_index(tmp_path):
    options = {"pad": True, "trim": True, "limit": 2}
    normalize_all(SAMPLE, STACK, STORED / "targets.txt", **options).save(tmp_path)
    index = json.loads((tmp_path / "index.json").read_text())
    assert holds(index, json.loads(stored_text("index.json")))
    assert all((tmp_path / one["file"]).is_file() for one in index["targets"] if one["file"])

    lines = ["pop", "java.util.Stack.push[Object]"]
    normalize_all(SAMPLE, STACK, lines, sbes=True, **options).save(tmp_path, "sbes")
    listed = "target_methods.txt"
    assert (tmp_path / listed).read_text() == stored_text(listed)
    assert (tmp_path / f"{STACK}.pop()/initial_scenario/InitialScenario.java").is_file()
    again = normalize_all(SAMPLE, targets=str(STORED / listed), **options)
    assert [target.method for target in again.targets] == ["pop()", "push(Object)"]


def test_generate_all(tmp_path):
    results = generate_all(
        class_name=STACK,
        targets=["popp"],
        classpath=None,
        model=None,
        blacklist=None,
        engine="builtin",
        randoop_jar=None,
        seed=1,
        time_limit=100,
        limit=2,
        verify=False,
        keep_tests=None,
        sbes=False,
        reduce="merge",
        trim=True,
        progress=lambda done, total: None,
        **PIPELINE,
    )
    [slip] = results.targets
    assert (slip.class_name, slip.method, slip.result, slip.scenarios) == (STACK, "popp", None, 0)
    assert "Did you mean pop?" in slip.reason


def test_find_all_equivalents_gives_the_stored_json(tmp_path):
    found = find_all_equivalents(
        class_name=STACK,
        targets=["empty", "popp"],
        classpath=None,
        model=None,
        blacklist=write(tmp_path, "trimToSize\n", "blacklist.txt"),
        max_calls=1,
        seed=0,
        time_limit=100,
        limit=None,
        min_elements=5,
        max_elements=8,
        diversify=True,
        progress=lambda done, total: None,
    )
    assert isinstance(found, EquivalentsSet)
    assert found.warnings == ()
    empty, slip = found.targets
    assert (empty.reason, slip.direct) == ("", ())
    assert (empty.direct[0].roundabout, empty.direct[0].when_target_throws) == (False, "never")
    assert "static class StackEmpty {" in found.to_java(name="Twins", roundabout=True)
    assert "public class Twins {" in empty.to_java("Twins", True)
    assert holds(without_counts(found.to_json()), without_counts(stored_text("equivalents.json")))


def without_counts(text):
    """How many states and candidates a search tries is not promised, but that it says so is."""

    def blank(fields):
        counts = ("states", "candidates", "refuted")
        return {key: type(value) if key in counts else value for key, value in fields.items()}

    return json.loads(text, object_hook=blank)


def test_a_stored_golden_case_with_one_element_passes():
    golden_cases(STORED / "one-element")[0].check()


SHARED = "classpath=None model=None blacklist=None limit=None min_elements=None max_elements=None"
EDITS = "pad=False passes=None before=None after=None without=() plugins=() sbes=False"
SEARCH = f"{SHARED} max_calls=3 seed=0 time_limit=30 diversify=True progress=None"
SIGNATURES = {
    "normalize": (
        "paths method",
        f"""{SHARED} {EDITS} class_name=None reduce=None trim=False diversify=False strict=False
        verify=False jobs=1 progress=None""",
    ),
    "generate": (
        "class_name method",
        f"""{SHARED} {EDITS} engine=None randoop_jar=None seed=0 time_limit=22 diversify=True
        verify=True keep_tests=None progress=None""",
    ),
    "normalize_all": ("paths class_name=None targets=None", ""),
    "generate_all": ("class_name=None targets=None", ""),
    "find_methods": ("class_name method=None", "classpath=None blacklist=None progress=None"),
    "find_equivalents": ("class_name method", f"{SEARCH} scenarios=None"),
    "find_all_equivalents": ("class_name=None targets=None", SEARCH),
}


@pytest.mark.parametrize("name", SIGNATURES)
def test_a_function_keeps_its_signature(name):
    positional, keywords = (text.split() for text in SIGNATURES[name])
    shown = [
        p.name if p.default is p.empty else f"{p.name}={p.default!r}"
        for p in inspect.signature(getattr(normalizer, name)).parameters.values()
    ]
    assert shown[: len(positional)] == positional
    assert set(keywords) <= set(shown)


def test_an_unknown_keyword_is_a_type_error():
    with pytest.raises(TypeError, match="padd"):
        normalize(SAMPLE, "pop", padd=True)


FLAGS = {
    "normalize": "--all --targets --trim --blacklist {java,json,sbes}",
    "generate": "--all --targets {java,json,sbes}",
    "equivalents": "--all --targets --blacklist --roundabout",
}


@pytest.mark.parametrize("command", FLAGS)
def test_a_command_keeps_its_flags(command):
    assert set(FLAGS[command].split()) <= set(esg(command, "--help").stdout.split())
