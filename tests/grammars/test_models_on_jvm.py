"""Every shipped model, held against the real class on seeded random call sequences."""

import re
from random import Random

import pytest

from grammars.interpreter.arguments import result
from grammars.interpreter.run import interpret
from grammars.models.catalog import Catalog
from grammars.models.files import shipped_model, shipped_names
from grammars.models.model import is_map
from grammars.models.operations import Effect, Role
from grammars.models.values import Instance
from grammars.reading.reader import Reader
from grammars.syntax.literals import write
from grammars.tree import VOID, Literal
from grammars.writing.printer import print_type
from tests.kit import junit, mostly_slow, run_java

MODELS = [model for name in sorted(shipped_names()) if (model := shipped_model(name)).creators]


@pytest.fixture(scope="module")
def jdk_version():
    source = """class V { public static void main(String[] a) {
        System.out.print(Runtime.version().feature()); } }"""
    return int(run_java({"V": source}, "V")[0])


def argument(parameter, random):
    """Statements that prepare an argument and its text, or `None` if it is left to other tests."""
    type, name = parameter.type, f"g{random.randrange(10**9)}"
    numbers = [random.randrange(-2, 7) for _ in range(random.randrange(4))]
    if type.dimensions:
        return "", f"new Integer[{random.randrange(9)}]"
    if parameter.role is Role.GROUP:
        kind = {"Map": "TreeMap", "SortedMap": "TreeMap", "SortedSet": "TreeSet"}
        cells = "<Integer, Integer>" if is_map(type) else "<Integer>"
        made = kind.get(type.simple_name, "ArrayList") + cells
        call = "put({0}, {0} + 1)" if is_map(type) else "add({0})"
        filling = "".join(f"{name}.{call.format(n)};" for n in numbers)
        return f"{type.simple_name}{cells} {name} = new {made}(); {filling}", name
    if parameter.takes_anything:
        return "", f"(Integer) ({random.randrange(-2, 7)})"
    plain = {"int": str(random.randrange(-1, 7)), "boolean": "false", "float": "0.5f"}
    plain["java.util.Comparator"] = "(Comparator<Integer>) null"
    return ("", plain[type.name]) if type.name in plain else None


def invocation(method, random):
    arguments = [argument(parameter, random) for parameter in method.parameters]
    if None in arguments:
        return None
    return "".join(setup for setup, _ in arguments), ", ".join(text for _, text in arguments)


def sequence(model, methods, random):
    """A creation and thirty calls, each as its preparation, its declared type and its text."""
    type = print_type(model.type)
    setup, arguments = invocation(random.choice(model.creators), random)
    yield setup, type, f"new {type}({arguments})"
    growers = [method for method in methods if method.effect is Effect.GROWS]
    for _ in range(30):
        method = random.choice(growers if random.random() < 0.35 else methods)
        if call := invocation(method, random):
            yield call[0], print_type(model.concrete(method.result)), f"c.{method.name}({call[1]})"


def predicted(model, calls):
    (setup, type, creation), *rest = calls
    body = f"{setup} {type} c = {creation}; " + " ".join(f"{s} {c};" for s, _, c in rest)
    [test] = Reader().tests(junit(body).encode())
    steps = interpret(test.statements, Catalog()).steps
    receiver = steps[-1].instance
    return [step for step in steps if step.instance is receiver]


def program(model, sequences):
    shown = 'c.keySet() + "|" + c.values()' if model.empty.keys is not None else '"[]|" + c'
    lines = ["import java.util.*; class Main {"]
    for number, ((setup, type, creation), *rest) in enumerate(sequences):
        say = f'System.out.println("{number}|" + %s);'
        made, threw = say % f'"made|" + {shown}', say % f'"throws|" + {shown}'
        lines.append(f"static void s{number}() {{ {setup} {type} c; try {{ c = {creation}; }}")
        lines.append("catch (RuntimeException e) { " + say % '"throws"' + "return; }" + made)
        for setup, type, call in rest:
            run = f'{call}; Object r = "void";' if type == "void" else f"{type} r = {call};"
            gave = say % f'r + "|" + {shown}'
            lines.append(f"{setup} try {{ {run} {gave} }} catch (RuntimeException e) {{ {threw} }}")
        lines.append("}")
    calls = "".join(f"s{number}();" for number in range(len(sequences)))
    return "\n".join([*lines, f"public static void main(String[] a) {{ {calls} }} }}"])


def text(value):
    return write(value) if isinstance(value, Literal) else str(value)


def cells(printed):
    return [cell for cell in printed.strip("[]").split(", ") if cell]


@pytest.mark.parametrize("model", mostly_slow(MODELS))
def test_the_interpreter_foresees_what_the_class_does(model, jdk_version):
    random = Random(model.name)
    methods = [method for method in model.methods if (method.since or 0) <= jdk_version]
    sequences = [list(sequence(model, methods, random)) for _ in range(25)]
    printed = [line.split("|") for line in run_java({"Main": program(model, sequences)}, "Main")]
    compared = 0
    for number, calls in enumerate(sequences):
        real = [line[1:] for line in printed if line[0] == str(number)]
        for step, call, (outcome, *contents) in zip(
            predicted(model, calls), calls, real, strict=False
        ):
            if step.after is None or (step.problem and not step.problem.throws):
                break
            assert bool(step.problem) == (outcome == "throws"), call
            if not contents:
                break
            compared += 1
            keys, values = map(cells, contents)
            assert len(step.after.values) == len(values), call
            if not any(isinstance(value, Instance) for value in step.after.values):
                arranged = sorted if step.after.shape.order == "unknown" else list
                assert arranged(map(text, step.after.values)) == arranged(values), call
                assert arranged(map(text, step.after.keys or ())) == arranged(keys), call
            if not (step.creates or step.problem or step.method.result == VOID):
                answer = result(step)
                assert isinstance(answer, Instance) or text(answer) == outcome, call
    assert compared > 300


def test_a_model_has_every_public_method_of_its_class_and_no_other(jdk_version):
    names = ", ".join(f"{model.name}.class" for model in MODELS)
    source = f"""import java.lang.reflect.*; import java.util.*;
        class Main {{ public static void main(String[] a) {{
            for (Class<?> c : new Class<?>[] {{ {names} }}) for (Method m : c.getMethods()) {{
                StringJoiner types = new StringJoiner(",", "(", ")");
                for (Class<?> type : m.getParameterTypes()) types.add(type.getSimpleName());
                if (!Modifier.isStatic(m.getModifiers()))
                    System.out.println(c.getName() + "." + m.getName() + types);
        }} }} }}"""
    real = set(run_java({"Main": source}, "Main"))
    modelled = {
        f"{model.name}.{method.signature}"
        for model in MODELS
        for method in model.methods
        if (method.since or 0) <= jdk_version
    }
    assert modelled <= real
    always_throw = r"\.(wait|notify)|Tree(Set|Map)\.(add|put)(First|Last)"
    assert {name for name in real - modelled if not re.search(always_throw, name)} == set()


@pytest.mark.parametrize(
    "model", [m for m in MODELS if any(x.same_as for x in m.methods)], ids=lambda model: model.name
)
def test_each_other_spelling_has_the_same_effect(model):
    contents = model.empty._replace(values=(3, 1, 3, 2))
    for method in model.methods:
        for spelling in method.same_as:
            given = [3 if p.role is Role.ELEMENT else 1 for p in method.parameters]
            moved = [
                given[a] if isinstance(a, int) else a.evaluate(contents, given)
                for a in spelling.arguments
            ]
            other = model.by_signature[spelling.signature]
            assert other.apply(contents, moved) == method.apply(contents, given), spelling
