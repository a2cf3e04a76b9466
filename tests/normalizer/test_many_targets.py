"""One reading of a suite must give each target what a run for it alone gives."""

import pytest

from grammars.errors import EsgError
from grammars.models.catalog import Catalog
from grammars.models.signature import MethodName, parse_method
from normalizer.engine.pipeline import PipelineOptions, build_pipeline
from normalizer.engine.project import Project
from normalizer.engine.run import Run
from normalizer.engine.sources import find_files
from normalizer.engine.tasks import Task
from normalizer.engine.workers import Workers
from tests.kit import FIVE, REAL_INPUTS, junit, write


def run_over(path, method="any", class_name=None, progress=None):
    files, _ = find_files([path])
    pipeline = build_pipeline(PipelineOptions(pad=True))
    task = Task(parse_method(method), class_name, Catalog(), pipeline, project=Project(files))
    return Run(task, files, Workers(progress=progress))


@pytest.mark.parametrize("path", REAL_INPUTS, ids=lambda path: path.parent.name)
def test_every_called_overload_has_the_result_of_its_own_run(path):
    run = run_over(path)
    results = run.results(None)
    assert [r.method for r in results] == sorted({r.method for r in results})
    assert run.task.catalog.instantiable(results[0].class_name)
    assert any(result.scenarios for result in results)
    for result in (r for r in results if "?" not in r.method):
        alone = run_over(path, result.method, result.class_name).result()
        assert (result.scenarios, result.stats) == (alone.scenarios, alone.stats)


def test_named_targets_come_in_order_and_a_wrong_one_spares_the_others(tmp_path):
    path = write(tmp_path, junit(FIVE + " s.pop(); s.remove(0); s.remove(null); s.peek();"))
    names = ["peek", "popp", "remove", "pop(int)", "pop", "peek"]
    peek, slip, ambiguous, overload, pop, again = run_over(path).results(
        [parse_method(name) for name in names]
    )
    assert peek == again == run_over(path, "peek").result()
    assert pop.scenarios == run_over(path, "pop").result().scenarios != ()
    assert "Did you mean pop?" in slip.reason
    assert "several overloads" in ambiguous.reason
    assert "Its overloads are pop()" in overload.reason


@pytest.mark.parametrize("methods", [None, [MethodName("pop"), MethodName("peek")]])
def test_the_suite_is_read_once(tmp_path, methods):
    path, readings = write(tmp_path, junit(FIVE + " s.pop(); s.peek();")), []
    run_over(path, progress=lambda done, total: readings.append(done == total)).results(methods)
    assert sum(readings) == 1


@pytest.mark.parametrize("methods", [None, [MethodName("pop")]])
def test_unusable_input_is_still_an_error(tmp_path, methods):
    with pytest.raises(EsgError, match="No usable JUnit test"):
        run_over(write(tmp_path, "class Empty { }")).results(methods)


@pytest.mark.parametrize("methods", [None, [MethodName("add"), MethodName("size")]])
def test_a_named_class_without_a_model_takes_one_survey_and_one_reading(tmp_path, methods):
    adds = " ".join(f"b.add({n});" for n in range(6))
    path = write(tmp_path, junit(f"Bag b = new Bag(); {adds} int n = b.size();"))
    readings = []
    run = run_over(path, class_name="Bag", progress=lambda done, all: readings.append(done == all))
    results = run.results(methods)
    assert sum(readings) == 2
    assert results[-1].scenarios == run_over(path, "size").result().scenarios != ()
