"""The keywords of the API, and the wording of counts."""

import inspect
import pickle
import re

import pytest

import normalizer
from normalizer import normalize
from tests.kit import SAMPLE, STACK, esg, junit, write

CALLS = {
    "normalize": (SAMPLE, "pop"),
    "normalize_all": (SAMPLE,),
    "generate": ("java.util.Stack", "pop"),
    "generate_all": ("java.util.Stack",),
    "find_methods": ("java.util.Stack",),
    "find_equivalents": ("java.util.Stack", "pop"),
    "find_all_equivalents": ("java.util.Stack",),
}


@pytest.mark.parametrize("name", CALLS)
def test_a_slip_names_the_function_and_the_nearest_keyword(name):
    with pytest.raises(TypeError) as raised:
        getattr(normalizer, name)(*CALLS[name], class_path="lib")
    assert str(raised.value) == (
        f"{name}() got an unexpected keyword argument 'class_path'. Did you mean classpath?"
    )


@pytest.mark.parametrize("name", CALLS)
def test_every_keyword_is_spelt_out_with_its_type(name):
    function = getattr(normalizer, name)
    parameters = inspect.signature(function).parameters
    assert parameters["classpath"].annotation == str | None
    assert not any(p.kind is p.VAR_KEYWORD or p.annotation is p.empty for p in parameters.values())
    assert pickle.loads(pickle.dumps(function)) is function


@pytest.mark.parametrize("command", ["normalize tests", "generate", "equivalents"])
def test_jobs_is_at_least_one(command):
    done = esg(*command.split(), "-m", "java.util.Stack.pop", "--jobs", 0)
    assert (done.returncode, done.stderr) == (2, "error: --jobs must be at least 1, not 0.\n")


@pytest.mark.parametrize("jobs", [1, 3])
def test_jobs_is_the_number_of_jvms(tmp_path, monkeypatch, jobs):
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    scratch_folders = set()
    normalizer.generate_all(
        targets=["no.Such.a", "no.Such.b", "no.Such.c", "no.Such.d"],
        jobs=jobs,
        progress=lambda done, total: scratch_folders.update(tmp_path.glob("esg-*")),
    )
    assert len(scratch_folders) == jobs


def test_a_count_of_one_has_its_noun_in_the_singular(tmp_path):
    other = "ArrayDeque<Object> d = new ArrayDeque<Object>(); d.push(1); d.pop();"
    path = write(tmp_path, junit(f"{STACK} s.push(1); s.pop(); {other}"))
    options = ["normalize", path, "-m", "pop", "--min-elements", 1]
    runs = [esg(*options), esg(*options, "--explain", "test0")]
    printed = "".join(done.stdout + done.stderr for done in runs)
    assert printed.count("1 element") == 3
    assert printed.count("(1 call)") == 2
    assert not re.search(r"\b1 [a-z]+s\b", printed)


def test_a_result_can_be_pickled_and_still_explains():
    result = pickle.loads(pickle.dumps(normalize(SAMPLE, "pop")))
    best = result.scenarios[0]
    assert best in result.explain(best.source.test)[0].scenarios
