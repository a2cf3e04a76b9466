"""Seeded random tests in a person's style. A slice must hold what the test held on a JVM."""

import re
from random import Random

from normalizer import normalize
from tests.kit import run_java, write

CLASSES, TESTS = 25, 6
SHOW = "System.out.println(arrayList0);"


class Author:
    """Writes code that ends, and throws nothing, over the fields `s`, `other` and `count`."""

    def __init__(self, seed):
        self.random, self.names, self.helpers = Random(seed), 0, []

    def number(self, variables, depth=0):
        plain = [str(self.random.randrange(-2, 7)), "LIMIT", "count", "s.size()", *variables * 2]
        if depth > 1 or self.random.random() < 0.5:
            return self.random.choice(plain)
        a, b = (self.number(variables, depth + 1) for _ in range(2))
        forms = [f"({a} + {b})", f"({a} * {b} % 7)", f"({a} / 2 - {b})", f"({a} >> 1 ^ {b})"]
        forms += [f"Math.max({a}, {b})", "count++", "--count", f"(count += {a} % 3)"]
        forms += [f"({self.condition(variables, depth + 1)} ? {a} : {b})", "DATA[count & 1]"]
        return self.random.choice(forms + [f"{name}({a})" for name in self.helpers])

    def condition(self, variables, depth=0):
        a, b = (self.number(variables, depth + 1) for _ in range(2))
        forms = [f"{a} < {b}", f"{a} % 2 == 0", "s.isEmpty()", f"!s.contains({a})"]
        return self.random.choice([*forms, f"({a} > 2 && other.add({b}))", f"({a} > 2 || {b} > 1)"])

    def block(self, variables, depth, jumps=()):
        count = self.random.randint(1, 3)
        return " ".join(self.statement(variables, depth, jumps) for _ in range(count))

    def statement(self, variables, depth, jumps):
        self.names += 1
        value, v = self.number(variables), f"v{self.names}"
        if depth > 1 or self.random.random() < 0.5:
            forms = [f"s.add({value});", f"this.s.add(0, {value});", f"other.add({value});"] * 2
            forms += [f"s.remove((Integer) ({value}));", "if (!s.isEmpty()) s.remove(0);"]
            forms += [f"count = {value};", "{ List<Integer> t = s; s = other; other = t; }"]
            forms += [f"if ({self.condition(variables)}) {jump};" for jump in jumps]
            return self.random.choice(forms)
        body = self.block([*variables, v], depth + 1, (*jumps, "break", "continue"))
        then, otherwise = (self.block(variables, depth + 1, jumps) for _ in range(2))
        return self.random.choice(
            [
                f"for (int {v} = 0; {v} < LIMIT; {v}++) {{ {body} }}",
                f"for (int {v} : DATA) {{ {body} }}",
                f"for (int {v} : Arrays.asList({value}, 1)) {{ {body} }}",
                f"{{ int {v} = 2; while ({v}-- > 0) {{ {body} }} }}",
                f"{{ int {v} = 0; do {{ {body} }} while (++{v} < 2); }}",
                f"if ({self.condition(variables)}) {{ {then} }} else {{ {otherwise} }}",
            ]
        )

    def helper(self, name):
        body = f"{self.block(['n'], 1, ['return n'])} return {self.number(['n'])};"
        self.helpers.append(name)
        return f"int {name}(int n) {{ {body} }}"

    def classes(self, name):
        base = f"""abstract class {name}Base {{
            static final int LIMIT = {self.random.randint(1, 3)};
            static final int[] DATA = {{ 5, 2 }};
            List<Integer> s = new ArrayList<>(), other = new ArrayList<>(); int count;
            {self.helper("inherited")} protected void setUp() {{ {self.block([], 1)} }} }}"""
        own = (
            f"{self.helper('own')} protected void setUp() {{ super.setUp(); {self.block([], 1)} }}"
        )
        tests = [
            f"public void test{n}() {{ {self.block([], 0)} System.out.println(s.toString()); }}"
            for n in range(TESTS)
        ]
        return base, f"class {name} extends {name}Base {{ {own} {' '.join(tests)} }}"


def test_a_slice_holds_what_the_test_held(tmp_path):
    sources, runs = {}, []
    for seed in range(CLASSES):
        name = f"T{seed}"
        sources[f"{name}Base"], sources[name] = Author(seed).classes(name)
        runs += [(name, f"test{n}") for n in range(TESTS)]
    sources = {name: f"import java.util.*; {text}" for name, text in sources.items()}
    for name, text in sources.items():
        write(tmp_path, text, f"{name}.java")
    options = {"reduce": "slice", "min_elements": 0, "max_elements": 999, "without": ["dedup"]}
    result = normalize(tmp_path, "toString", strict=True, **options)
    sliced = {
        (re.search(r"(\w+)\.java", s.source.file)[1], s.source.test): s for s in result.scenarios
    }
    assert set(sliced) == set(runs), result.stats

    real = "".join(f"{{ {c} t = new {c}(); t.setUp(); t.{test}(); }}" for c, test in runs)
    methods = [
        f"static void s{n}() {{ {' '.join(sliced[run].statements)} {SHOW} }}"
        for n, run in enumerate(runs)
    ]
    calls = "".join(f"s{n}();" for n in range(len(runs)))
    main = f"public static void main(String[] a) {{ {real} {calls} }}"
    sources["Main"] = f"import java.util.*; class Main {{ {' '.join(methods)} {main} }}"
    printed = run_java(sources, "Main")
    assert dict(zip(runs, printed[len(runs) :], strict=True)) == dict(
        zip(runs, printed, strict=False)
    )
    assert len(set(printed)) > len(runs) / 2
