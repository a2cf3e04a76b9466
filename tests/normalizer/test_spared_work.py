"""A forecast of the count, and a trace that tests share, must change no result."""

from random import Random

import pytest

from grammars.models.files import shipped_model, shipped_names
from grammars.models.model import is_group
from grammars.models.operations import Effect
from normalizer import normalize_all
from normalizer.pipeline import flow, scan
from tests.kit import junit, mostly_slow, write

MODELS = [model for model in map(shipped_model, sorted(shipped_names())) if model.creators]
NUMBERS = ["0", "0", "1", "2", "(short) 1", "-1"]
VALUES = [*NUMBERS, "3", "4", "1L", "'a'", '"a"', "0.0", "null", "new Object()", "new Point(1)"]
VALUES += ["a", "b", "Clock.now()"]


def call(random, method):
    def argument(type):
        if type.dimensions:
            return "new Object[] {1, null}"
        if is_group(type):
            return random.choice("ab")
        return (
            random.choice(NUMBERS) if type.is_primitive else f"(Object) ({random.choice(VALUES)})"
        )

    return f"{method.name}({', '.join(argument(p.type) for p in method.parameters)})"


def random_suite(model, seed):
    """As in Randoop's, the tests go on from where an earlier one was."""
    random, tests = Random(seed), []
    adders = [method for method in model.methods if method.effect is Effect.GROWS]
    for _ in range(150):
        made = (call(random, random.choice([model.creators[0], *model.creators])) for _ in "ab")
        start = [
            f"{model.name} {name} = new {one.replace('<init>', model.name)};"
            for name, one in zip("ab", made, strict=True)
        ]
        lines = random.choice([start, *tests[-2:]])[:14]
        for _ in range(random.randrange(5)):
            method = random.choice(random.choice([adders, model.methods]))
            lines.append(f"{random.choice('ab')}.{call(random, method)};")
        tests.append(lines)
    text = junit(*map("\n".join, tests))
    return text.replace("Suite {", "Suite { public static boolean debug = false;")


@pytest.mark.parametrize("model", mostly_slow(MODELS))
def test_the_plain_way_gives_the_same(model, tmp_path, monkeypatch):
    path = write(tmp_path, random_suite(model, 0))

    def results():
        found = normalize_all(path, model.name, min_elements=2, max_elements=3)
        return [target.result and target.result.to_json() for target in found.targets]

    sizes, merged_size = [], flow.merged_size
    monkeypatch.setattr(flow, "merged_size", lambda c: sizes.append(merged_size(c)) or sizes[-1])
    quick = results()
    assert any(sizes) or model.shape.order == "sorted"
    monkeypatch.setattr(flow, "merged_size", lambda _: None)
    monkeypatch.setattr(scan, "_MOST_KEPT", 0)
    assert quick == results()
