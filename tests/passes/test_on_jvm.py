"""Seeded random tests go through the pipeline, and a JVM is the referee."""

from random import Random

import pytest

from grammars.models.model import is_map
from grammars.models.operations import Role
from normalizer import normalize
from tests.grammars.test_models_on_jvm import MODELS
from tests.kit import ROOT, assert_hold, junit, mostly_slow, normalized, run_java

VALUES = ["1", "1", "-1", "1L", "(short) 1", "'a'", '"a"', "null", "0.0", "-0.0", "true", "o"]
CALLS = [
    *["{s}.push({v})", "{s}.add({v})", "{s}.addElement({v})"] * 2,
    "{s}.add({s}.size() / 2, {v})",
    "{s}.addAll({t})",
    "{s}.addAll(0, {t})",
    "{s}.removeElement({v})",
    "{s}.remove((Object) 1)",
    "{s}.removeAll({t})",
    "{s}.setSize({s}.size() + 1)",
    "{s}.setSize({t}.indexOf({v}) + 1)",
    "{s}.push({v}); o = {s}.pop()",
    "{s}.push({v}); o = {s}.set(0, {s}.peek())",
    "alias = {t}",
]


def random_body(random):
    body = "Stack<Object> a = new Stack<Object>(), b = new Stack<Object>(), alias = a;"
    body += "Object o = new Object();"
    for _ in range(random.randrange(4, 14)):
        s, t = random.choices(["a", "a", "b", "alias"], k=2)
        body += random.choice(CALLS).format(s=s, t=t, v=random.choice(VALUES)) + ";\n"
    return body


def test_a_slice_has_the_count_that_the_original_test_really_has():
    bodies = [random_body(Random(seed)) for seed in range(200)]
    methods = "".join(
        f"static void t{n}() {{ {b} System.out.println(a.size()); }}" for n, b in enumerate(bodies)
    )
    calls = "".join(f"t{n}();" for n in range(len(bodies)))
    main = f"public static void main(String[] _a) {{ {calls} }}"
    real = run_java({"Main": f"import java.util.*; class Main {{ {methods} {main} }}"}, "Main")
    tests = [body + "a.hashCode();" for body in bodies]
    options = {"reduce": "slice", "min_elements": 0, "max_elements": 999, "without": ["dedup"]}
    result = normalized(*tests, method="hashCode", **options)
    counts = {scenario.source.test: str(scenario.elements) for scenario in result.scenarios}
    assert counts == {f"test{n}": size for n, size in enumerate(real)}
    assert_hold(result)


@pytest.mark.slow
def test_every_kind_of_target_holds_with_every_option():
    bodies = [random_body(Random(seed)) for seed in range(25)]
    targets = ["pop", "push", "add(Object)", "add(int,Object)", "addAll(Collection)", "set"]
    targets += ["remove(Object)", "removeAll", "setSize", "indexOf", "size"]
    results = [
        normalized(*bodies, method=target, reduce=reduce, pad=True, diversify=True)
        for target in targets
        for reduce in ("merge", "slice")
    ]
    assert not any(scenario.shares_name for result in results for scenario in result.scenarios)
    assert_hold(*results, distinct=True)


def argument(parameter):
    if parameter.type.dimensions:
        return "new String[9]"
    if parameter.role is Role.GROUP:
        return "map" if is_map(parameter.type) else "list"
    return (
        '"a"'
        if parameter.takes_anything
        else {"int": "0", "boolean": "true"}.get(parameter.type.name)
    )


@pytest.mark.parametrize("model", mostly_slow(MODELS))
def test_every_method_of_a_shipped_class_can_be_the_target(model, tmp_path):
    is_keyed = model.empty.keys is not None
    type = f"{model.name}<{'String, String' if is_keyed else 'String'}>"
    start = f'List<String> list = Arrays.asList("a", "z"); {type} c = new {type}();'
    start += 'Map<String, String> map = new LinkedHashMap<>(); map.put("a", "b");'
    filling = 'c.put("a", "v"); c.put("b", "v");' if is_keyed else 'c.add("a"); c.add("b");'
    results = []
    for method in model.methods:
        arguments = [argument(parameter) for parameter in method.parameters]
        if None not in arguments and not method.since:
            call = f"c.{method.name}({', '.join(arguments)});"
            path = tmp_path / "Suite.java"
            path.write_text(junit(start + filling + call + filling + call))
            options = {"class_name": model.name, "pad": True, "diversify": True, "strict": True}
            results.append(normalize(path, method.signature, **options))
    assert not any(scenario.shares_name for result in results for scenario in result.scenarios)
    assert_hold(*results, distinct=True)


def test_the_scenarios_of_real_suites_hold():
    folders = [ROOT / "golden" / "pipeline" / f"randoop{version}" for version in (1, 3, 4)]
    inputs = [next(folder.glob("R*.java")) for folder in folders]
    assert_hold(*(normalize(path, "pop", pad=True) for path in inputs))


def test_trimmed_scenarios_hold_and_keep_what_the_target_finds():
    start = "List<Integer> l = new ArrayList<>(); for (int i = 0; i < 30; i++) l.add(100 + i);"
    calls = ["get(29)", "add(30, 1)", "remove(20)", "set(9, 1)", "subList(12, 30)", "indexOf(125)"]
    results = [
        normalized(f"{start} l.{call};", method=method, trim=True, diversify=True)
        for call in calls
        for method in ["add(int,Object)" if call[:3] == "add" else call.partition("(")[0]]
    ]
    assert all(s.trimmed for result in results for s in result.scenarios)
    assert "add(125)" in results[-1].to_java()
    assert_hold(*results, distinct=True)
