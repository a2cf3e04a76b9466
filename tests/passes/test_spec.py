from dataclasses import dataclass

import pytest

from normalizer import EsgError
from normalizer.pipeline.building import build_pipeline
from passes import Pass


@dataclass(frozen=True)
class Tunable(Pass):
    name = "tunable"
    label_text: str = ""
    loud: bool = False


def built(passes=None, **options):
    return build_pipeline({"passes": passes, **options})


def names(**options):
    return ",".join(item.name for item in built(**options).passes)


def test_a_pipeline_prints_as_a_string_that_parses_back():
    spec = 'categorize, tunable{label-text="a, {b}" loud=true},count{max=9}'
    pipeline = built(spec, plugins=[Tunable])
    assert pipeline.passes[1] == Tunable("a, {b}", True)
    assert str(pipeline).endswith("count{min=5 max=9}")
    assert built(str(pipeline), plugins=[Tunable]) == pipeline


def test_edits_need_no_whole_pipeline():
    edits = {"before": {"count": "pad"}, "after": {"dedup": "prune"}, "without": ["retype"]}
    assert names(reduce="slice", diversify=True, **edits) == (
        "inline,unroll,categorize,truncate,slice,prune,strip-casts,isolate-target,diversify,pad,"
        "count,canonicalize,prune,dedup"
    )


def test_pad_follows_the_bounds_of_count():
    assert str(built("count{min=2 max=3}", pad=True)) == "pad{min=2 max=3},count{min=2 max=3}"


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"passes": "categorize,trunkate"}, "Did you mean truncate?"),
        ({"passes": "count{mn=1}"}, "Did you mean min?"),
        ({"passes": "count{min=five}"}, "min must be a whole number"),
        ({"passes": "count{min}"}, "name=value"),
        ({"passes": "count{min=1"}, "cannot be read"),
        ({"passes": "count,"}, "cannot be read from character 7"),
        ({"passes": "count{min=9}"}, "min is 9 and max is 8"),
        ({"min_elements": 9}, "--max-elements"),
        ({"without": ["slice"]}, "not in the pipeline"),
        ({"after": {"prun": "pad"}}, "Did you mean prune?"),
    ],
)
def test_a_bad_pipeline_is_refused(options, message):
    with pytest.raises(EsgError) as error:
        built(**options)
    assert message in str(error.value)
