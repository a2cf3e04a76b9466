"""A grammar of the statements and expressions that the evaluator accepts, and of some near them.

All of the code compiles, ends, and throws nothing that it does not catch.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import count
from random import Random

_NUMBER_TYPES = ("int", "int", "long", "short", "byte", "char", "double", "Integer")


@dataclass(frozen=True)
class Place:
    """What the code at some place may use."""

    stacks: tuple[str, ...]
    """Expressions of type `Stack<Integer>`. The first is the one that the test ends on."""
    constants: tuple[str, ...] = ()
    """Ints that can be read, in a lambda too."""
    fields: tuple[str, ...] = ()
    """Ints that can be assigned, in a lambda too."""
    locals: tuple[str, ...] = ()
    """Numbers of any type that can be assigned."""
    names: tuple[str, ...] = ()
    """Of all locals in scope."""
    arrays: tuple[str, ...] = ()
    """Each an `int[]` of two cells."""
    functions: tuple[str, ...] = ()
    """Helpers that take a stack and an int, and give an int."""
    overloaded: tuple[str, ...] = ()
    """Helpers that take a stack and anything."""
    jumps: tuple[str, ...] = ()
    depth: int = 0

    def with_constant(self, name: str) -> "Place":
        return replace(self, constants=(*self.constants, name), names=(*self.names, name))

    def inside(self, *jumps: str) -> "Place":
        return replace(self, jumps=(*self.jumps, *jumps), depth=self.depth + 1)

    def in_lambda(self) -> "Place":
        hidden = set(self.locals)
        fields = tuple(name for name in self.fields if name not in hidden)
        return replace(self, fields=fields, locals=(), jumps=(), depth=self.depth + 1)


class Writer:
    """With `is_wild`, it also writes what ESG is expected to reject."""

    def __init__(self, random: Random, framework: str, is_wild: bool) -> None:
        self.random, self.framework, self.is_wild = random, framework, is_wild
        self._numbers = count()

    def fresh(self, prefix: str = "v") -> str:
        return f"{prefix}{next(self._numbers)}"

    def one_of(self, *forms: Callable[[], str]) -> str:
        return self.random.choice(forms)()

    # Expressions

    def number(self, at: Place, depth: int = 0) -> str:
        """An expression of type `int`."""
        pick = self.random.choice
        if depth > 1 or self.random.random() < 0.5:
            plain = [str(self.random.randrange(-2, 8)), f"{pick(at.stacks)}.size()"]
            plain += [f"((int) {name} + 0)" if name in at.locals else name for name in at.fields]
            plain += [*at.constants, *(f"((int) ({name} + 0))" for name in at.locals)]
            return pick(plain)

        def a() -> str:
            return self.number(at, depth + 1)

        stack = pick(at.stacks)
        forms = [
            lambda: f"({a()} {pick('+-*^&|')} {a()})",
            lambda: f"({a()} {pick(['/ 2', '% 3', '>> 1', '<< 2', '>>> 30'])})",
            lambda: f"Math.{pick(['min', 'max'])}({a()}, {a()})",
            lambda: f"((int) ({pick(['byte', 'char', 'long'])}) ({a()} * 100) % 50)",
            lambda: f"({self.condition(at, depth + 1)} ? {a()} : {a()})",
            lambda: f"((int) (({self.condition(at, depth + 1)} ? 7 : 2.0) / 2 * 2))",
            lambda: f"({stack}.isEmpty() ? 0 : {stack}.{pick(['pop', 'peek'])}())",
        ]
        if variables := (*at.fields, *at.locals):
            name = pick(variables)
            forms += [lambda: f"((int) (0 + {pick([f'{name}++', f'--{name}'])}))"]
            forms += [lambda: f"((int) (0 + ({name} += {a()} % 3)))"]
        if at.arrays:
            forms += [lambda: f"{pick(at.arrays)}[{a()} & 1]"]
        if at.functions:
            forms += [lambda: f"{pick(at.functions)}({stack}, {a()})"] * 2
        return self.one_of(*forms)

    def condition(self, at: Place, depth: int = 0) -> str:
        def a() -> str:
            return self.number(at, depth + 1)

        stack = self.random.choice(at.stacks)
        forms = [
            lambda: f"{a()} < {a()}",
            lambda: f"{a()} % 2 == 0",
            lambda: f"{stack}.isEmpty()",
            lambda: f"!{stack}.contains({a()})",
            lambda: f"({a()} > 2 && {stack}.add({a()}))",
            lambda: f"({a()} > 2 || {a()} > 1)",
        ]
        if self.is_wild:
            forms += [lambda: f'System.getProperty("absent") {self.random.choice("!=")}= null']
        return self.one_of(*forms)

    def argument(self, at: Place) -> str:
        """An expression of some type, for an overloaded helper."""
        number = self.number(at, 1)
        return self.random.choice(
            [
                number,
                *(f"({type}) ({number})" for type in _NUMBER_TYPES),
                *(f"({type}) Integer.valueOf({number})" for type in ("Number", "Object")),
                f"{number} + 1L",
                f'"" + {number}',
                f"{at.stacks[0]}.isEmpty() ? 1 : Integer.valueOf(2)",
                f"{at.stacks[0]}.isEmpty() ? 'a' : 0",
                f"{at.stacks[0]}.size() > 0",
                f"(List<Integer>) {at.stacks[0]}",
                *at.stacks,
                *at.locals,
                *at.arrays,
            ]
        )

    # Statements

    def block(self, at: Place, most: int = 3) -> str:
        """Statements, whose locals are in scope for those after them."""
        statements = []
        for _ in range(self.random.randint(1, most)):
            if self.random.random() < 0.2:
                declaration, at = self.declaration(at)
                statements.append(declaration)
            statements.append(self.statement(at))
        return "\n".join(statements)

    def declaration(self, at: Place) -> tuple[str, Place]:
        if self.random.random() < 0.25:
            name = self.fresh("a")
            text = f"int[] {name} = {{ {self.number(at)}, {self.number(at)} }};"
            return text, replace(at, arrays=(*at.arrays, name))
        hiding = [name for name in at.fields if name.isidentifier() and name not in at.names]
        name = self.random.choice([*hiding, self.fresh()])
        type = self.random.choice(_NUMBER_TYPES)
        fields, constants = (
            tuple(n for n in own if n != name) for own in (at.fields, at.constants)
        )
        others = replace(at, fields=fields, constants=constants)
        text = f"{self.random.choice([type, 'var'])} {name} = ({type}) ({self.number(others)});"
        return text, replace(others, locals=(*at.locals, name), names=(*at.names, name))

    def statement(self, at: Place) -> str:
        if at.depth > 1 or self.random.random() < 0.55:
            return self.simple(at)
        kinds = [self.loop, self.loop, self.branch, self.attempt, self.assertion, self.library]
        kinds += [self.wild] * self.is_wild
        return self.random.choice(kinds)(at)

    def simple(self, at: Place) -> str:
        pick, stack = self.random.choice, self.random.choice([at.stacks[0], *at.stacks])
        pure = f"{stack}.size() % 2 == 0"
        forms = [lambda: f"{stack}.push({self.number(at)});"] * 5 + [
            lambda: f"{stack}.add(0, {self.number(at)});",
            lambda: f"{stack}.remove((Integer) ({self.number(at)}));",
            lambda: f"((Collection<Integer>) {stack}).remove({self.number(at)});",
            lambda: f"if ({stack}.size() > 1) {stack}.remove({pure} ? 1 : Integer.valueOf(0));",
        ]
        if at.fields:
            forms += [lambda: f"{pick(at.fields)} = {self.number(at)};"]
        if at.locals:
            forms += [lambda: f"{pick(at.locals)} {pick('+-*')}= {self.number(at)} * 40;"]
        if at.arrays:
            forms += [lambda: f"{pick(at.arrays)}[{self.number(at)} & 1] {pick(['=', '+='])} 5;"]
        if at.functions:
            forms += [lambda: f"{pick(at.functions)}({stack}, {self.number(at)});"] * 2
        if at.overloaded:
            forms += [lambda: f"{pick(at.overloaded)}({stack}, {self.argument(at)});"] * 2
        if at.jumps:
            forms += [lambda: f"if ({self.condition(at)}) {pick(at.jumps)};"] * 2
        return self.one_of(*forms)

    def loop(self, at: Place) -> str:
        v, label, array = self.fresh(), self.fresh("l"), self.fresh("a")
        inner = at.inside("break", "continue", f"break {label}", f"continue {label}")
        counted = self.block(inner)
        body = self.block(inner.with_constant(v))
        first, second = self.number(at), self.number(at)
        return self.random.choice(
            [
                f"{label}: for (int {v}i = 0; {v}i < 3; {v}i++) {{ int {v} = {v}i; {body} }}",
                f"{label}: for (int {v} : new int[] {{ {first}, {second} }}) {{ {body} }}",
                f"{label}: for (var {v} : Arrays.asList({first}, 1)) {{ {counted} }}",
                f"{{ int {v} = 2; {label}: while ({v}-- > 0) {{ {counted} }} }}",
                f"{{ int {v} = 0; {label}: do {{ {counted} }} while (++{v} < 2); }}",
                f"{{ int[] {array} = {{ 1, 2 }}; {label}: for (int {v} : {array}) "
                f"{{ {array} = new int[] {{ 7, 8, 9 }}; {body} }} }}",
            ]
        )

    def branch(self, at: Place) -> str:
        then, otherwise = self.block(at.inside()), self.block(at.inside())
        return self.random.choice(
            [f"if ({self.condition(at)}) {{ {then} }} else {{ {otherwise} }}", f"{{ {then} }}"]
        )

    def attempt(self, at: Place) -> str:
        body, e, stack = self.block(at.inside()), self.fresh("e"), self.random.choice(at.stacks)
        cleanup = self.block(at.inside())
        return self.random.choice(
            [
                f"try {{ {body} }} finally {{ {cleanup} }}",
                f"try {{ {body} }} finally {{ {cleanup} }}",
                f'try {{ {body} }} catch (IllegalStateException {e}) {{ fail("no"); }}',
                f'try {{ {stack}.add(-1, 0); fail("no"); }} catch (RuntimeException {e}) {{ }}',
            ]
        )

    def assertion(self, at: Place) -> str:
        stack = self.random.choice(at.stacks)
        forms = [
            lambda: f"assertNotNull({stack}.push({self.number(at)}));",
            lambda: f"assertTrue({self.number(at)} * 0 == 0);",
            lambda: f'assert {stack}.size() >= 0 : "left " + {stack}.pop();',
        ]
        if self.framework in ("JUnit 4", "JUnit 5"):
            forms += [lambda: f"assertThrows(RuntimeException.class, () -> {stack}.remove(-1));"]
            forms += [lambda: f"assumeTrue({self.condition(at)} || {stack}.size() > 0);"]
        if self.framework == "JUnit 5":
            forms += [lambda: f"assertAll(() -> {{ {self.block(at.in_lambda())} }});"]
        return self.one_of(*forms)

    def library(self, at: Place) -> str:
        v, stack = self.fresh(), self.random.choice(at.stacks)
        first, second = self.number(at), self.number(at)
        body = self.block(at.in_lambda().with_constant(v))
        return self.random.choice(
            [
                f"IntStream.range(0, 2).forEach({v} -> {{ {body} }});",
                f"if ({stack}.size() > 3) IntStream.range(0, 2).forEach({stack}::remove);",
                f"if ({stack}.size() > 3) IntStream.of(1, 0).forEach({v} -> {stack}.remove({v}));",
                f"IntStream.range(0, 3).boxed().forEach({stack}::remove);",
                f"List.of({first}, {second}).forEach({v} -> {stack}.remove({v}));",
                f"Arrays.stream(new int[] {{ {first}, {second} }}).forEach({stack}::push);",
                f"Collections.addAll({stack}, {first}, {second});",
                f"{stack}.addAll(Arrays.asList(new Integer[] {{ {first}, {second} }}));",
                f"{stack}.push(Arrays.asList(new int[] {{ {first}, {second} }}).size());",
                f"{{ int {v} = 0; int[] {v}a = {{ 4, 5 }}; {v}a[{v}] = {v}++; "
                f"{stack}.push({v}a[0]); }}",
                f"{{ int[][] {v} = new int[2][2]; {v}[1][0] = {first}; {stack}.push({v}[1][0]); }}",
            ]
        )

    def wild(self, at: Place) -> str:
        v, stack, number = self.fresh(), self.random.choice(at.stacks), self.number(at)
        body, later = self.block(at.inside()), self.block(at.in_lambda())
        return self.random.choice(
            [
                f"switch ({number} & 1) {{ case 0: {{ {body} }} default: {stack}.push(1); }}",
                f"try {{ {body} {stack}.get(2); {stack}.push(4); }} "
                f"catch (RuntimeException {v}) {{ }}",
                f"try {{ {stack}.get(1); }} catch (RuntimeException {v}) {{ {body} }}",
                f'try {{ {stack}.push(3); fail("no"); }} catch (AssertionError {v}) {{ }}',
                f"{{ Runnable {v} = () -> {{ {later} }}; {body} {v}.run(); }}",
                f"{{ Integer[] {v} = {{ 1, 2 }}; List<Integer> {v}l = Arrays.asList({v}); "
                f"{v}[0] = {number}; {stack}.addAll({v}l); }}",
                f"{{ Integer[] {v} = {{ 1, 2 }}; Arrays.asList({v}).set(0, 6); "
                f"{stack}.push({v}[0]); }}",
                f"{{ Integer[] {v} = {{ 1, 2 }}; List.of(8, 9).toArray({v}); "
                f"{stack}.push({v}[0]); }}",
                f"{{ Integer {v} = 1000, {v}b = 1000; if ({v} == {v}b) {stack}.push(1); }}",
                f"if (new Integer(1) == new Integer(1)) {stack}.push(1);",
                f"for (int {v} : new HashSet<>(List.of(33, 2, 17))) {stack}.push({v});",
                f"{stack}.addAll(new HashSet<>(List.of(33, 2, 17)));",
                f"Arrays.stream(new int[] {{ 4, 5, 6 }}, 1, 2).forEach({stack}::push);",
                f'{stack}.push(Integer.parseInt("4"));',
                f"synchronized ({stack}) {{ {body} }}",
            ]
        )
