"""Compile scenarios with javac, run them, count their elements, and say what javac bound."""

import itertools
from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path
from tempfile import mkdtemp
from typing import NamedTuple

from grammars.errors import EsgError
from grammars.reading.java_file import Test
from grammars.reading.reader import Reader
from grammars.syntax.constants import fold
from grammars.tree import FALSE, NULL, TRUE, Call, Declare, Expression, Group, New, children, walk
from runner.child import channel
from runner.child.bridge.java import Guard, JavaType, Measure, Operation, Threw, Way
from runner.child.bridge.javac import Compilation
from runner.child.bridge.jdk import JavaClass, class_of
from runner.child.bridge.loading import define_class
from runner.child.bridge.subject import Subject, subject_named
from runner.child.bridge.values import Objects, boxed
from runner.child.making.counting import Count, count_by, size_of
from runner.child.making.filling import fillings_for
from runner.child.making.harness import harness_for
from runner.protocol.messages import Check, Counting, Verdict

_OPTIONS = ("-g:none", "-Xlint:-options,unchecked,rawtypes,cast")
_CLASS = "EsgScenarios"
_NUMBERS = itertools.count()
_WARM_UP = Check(
    ("java.util.Stack",),
    ("Stack<Integer> s = new Stack<Integer>();", "s.add(0, 1);", "Integer o = s.push(2);"),
    "s",
)


def warm_up() -> None:
    """Load javac on a thread of the JVM's own: its first run takes most of a second."""
    _compilation(_source(dict.fromkeys(range(20), _WARM_UP), _CLASS, ""), _CLASS).start()


def verify(
    name: str, counting: Counting | None, checks: dict[int, Check], banned: dict[str, str]
) -> None:
    """Tell the parent each scenario's number and its `Verdict`."""
    subject = subject_named(name, frozenset(banned))
    measure = counting and _measure(subject, *counting)
    while isinstance(compiled := _compile(checks), dict):
        for number, fault in compiled.items():
            channel.tell((number, Verdict(fault)))
        checks = {number: check for number, check in checks.items() if number not in compiled}
    methods = {str(method.getName()): method for method in compiled.java_class.getMethods()}
    for number, check in checks.items():
        method, bound = methods[f"s{number}"], compiled.bound[f"s{number}"]
        scenario = Operation(JavaType.of(compiled.java_class), method, method, f"#{number} ")
        count = _counter(subject, measure, check) if measure or not counting else None
        channel.tell((number, _run(scenario, count)._replace(bound=bound)))


def _measure(subject: Subject, counter: str | None, is_guess: bool) -> Measure | None:
    """`None` if nothing can count, as for a class that a `Harness` cannot make."""
    query = subject.methods.get(counter or "")
    if query is None or is_guess:
        with suppress(EsgError):
            return harness_for(subject.name, subject.banned).measure
    return None if query is None else Measure(Way.NUMBER, query.operation)


def _given(check: Check) -> list[object]:
    """The constants that a scenario passes while it builds."""
    text = f"class S {{ void test() {{ {' '.join(check.statements[1:-1])} }} }}"
    test = next(Reader().tests(text.encode()))
    nodes = (node for s in (test.statements if isinstance(test, Test) else ()) for node in walk(s))
    constants = []
    for node in nodes:
        if isinstance(node, Call | New | Declare | Group):
            constants += [
                c
                for child in children(node)
                if isinstance(child, Expression) and (c := fold(child))
            ]
    return [boxed(constant) for constant in constants if constant != NULL]


def _counter(subject: Subject, measure: Measure | None, check: Check) -> Count | None:
    """Without a `measure`, it counts as when the scenario was made."""
    if measure is not None:
        given = _given(check) if measure.way() == Way.GRAPH else []
        return partial(count_by, measure, given=given)
    if not check.counted:
        return None

    def count(holder: object) -> int | None:
        is_own = subject.java_class.isInstance(holder)
        own = fillings_for(subject).counter(subject.java.type) if is_own else None
        return own(holder) if own else size_of(holder, JavaType.of(class_of(holder)))

    return count


def _run(scenario: Operation, count: Count | None) -> Verdict:
    try:
        holder = Guard.call(scenario, None, Objects([boxed(TRUE)]))
        elements = None if count is None or holder is None else count(holder)
        Guard.call(scenario, None, Objects([boxed(FALSE)]))
    except Threw as error:
        return Verdict(f"it throws {error.getMessage()}")
    return Verdict(
        "its elements cannot be counted" if count and elements is None else None, elements
    )


class _Scenarios(NamedTuple):
    """A class with a method for each."""

    java_class: JavaClass
    bound: dict[str, tuple[str, ...]]


def _compile(checks: dict[int, Check]) -> _Scenarios | dict[int, str]:
    """Or else the compiler's complaint about each scenario that it blames."""
    name, package = f"{_CLASS}{next(_NUMBERS)}", next((c.package for c in checks.values()), "")
    lines = _source(checks, name, package)
    compilation = _compilation(lines, name)
    diagnostics, bound = compilation.run()
    complaints = [one for one in diagnostics if one.kind != "NOTE" and "deprecated" not in one.code]
    faults: dict[int, str] = {}
    for complaint in complaints:
        for number in lines[complaint.line - 1][0] if complaint.line else ():
            faults.setdefault(number, f"it does not compile cleanly: {complaint.message}")
    if faults:
        return faults
    written = sorted(compilation.folder.rglob("*.class"), key=lambda file: len(file.name))
    if not written:
        cause = complaints[0].message if complaints else "no class was written"
        raise EsgError(f"javac failed: {cause}. Check --classpath and the JDK's version.")
    outer, *_ = (define_class(file.read_bytes()) for file in written)
    return _Scenarios(outer, bound)


def _source(checks: dict[int, Check], name: str, package: str) -> list[tuple[Sequence[int], str]]:
    """The lines of a class with a method for each scenario, each with the scenarios it serves."""
    users: dict[str, list[int]] = {}
    for number, check in checks.items():
        for imported in check.imports:
            users.setdefault(imported, []).append(number)
    lines: list[tuple[Sequence[int], str]] = [((), f"package {package};" if package else "")]
    lines += [(numbers, f"import {imported};") for imported, numbers in users.items()]
    lines.append(((), f"public class {name} {{"))
    for number, check in checks.items():
        *building, call = check.statements
        heading = (
            f"public static java.lang.Object s{number}(boolean stop$) throws java.lang.Throwable {{"
        )
        body = [*building, f"if (stop$) return {check.counted or 'null'};", call, "return null; }"]
        lines.append(((number,), " ".join([heading, *body])))
    return [*lines, ((), "}")]


def _compilation(lines: list[tuple[Sequence[int], str]], name: str) -> Compilation:
    folder, text = Path(mkdtemp(dir=channel.scratch)), "\n".join(text for _, text in lines)
    return Compilation(folder, {name: text}, channel.classpath, _OPTIONS)
