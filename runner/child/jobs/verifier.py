"""Compile scenarios with javac, run them, count their elements, and say what javac bound."""

import itertools
import os
from collections.abc import Sequence
from contextlib import suppress
from functools import cache, partial
from pathlib import Path
from tempfile import mkdtemp
from typing import Any

from jpype import JClass

from grammars.errors import EsgError
from grammars.reading.java_file import Test
from grammars.reading.reader import Reader
from grammars.syntax.constants import fold
from grammars.tree import FALSE, NULL, TRUE, Call, Declare, Expression, Group, New, children, walk
from runner.child import channel
from runner.child.bridge.java import Bindings, Guard, JavaType, Measure, Operation, Threw, Way
from runner.child.bridge.loading import present_loader
from runner.child.bridge.subject import Subject, subject_named
from runner.child.bridge.values import Objects, boxed
from runner.child.making.assembly.planner import planner_for
from runner.child.making.assembly.plans import Count, count_by, size_of
from runner.child.making.assembly.receivers import counter_of
from runner.child.making.states.harness import harness_for
from runner.protocol.messages import Check, Counting, Verdict

_OPTIONS = ("-proc:none", "-implicit:none", "-g:none", "-encoding", "UTF-8", "-Xmaxerrs", "100000")
_LINT = ("-Xlint:-options,unchecked,rawtypes,cast", "-Xmaxwarns", "100000")
_CLASS = "EsgScenarios"
_NUMBERS = itertools.count()
_WARM_UP = Check(
    ("java.util.Stack",),
    ("Stack<Integer> s = new Stack<Integer>();", "s.add(0, 1);", "Integer o = s.push(2);"),
    "s",
)


def warm_up() -> None:
    """Load javac on a thread of the JVM's own: its first run takes most of a second."""
    task, _, _ = _task(_source(dict.fromkeys(range(20), _WARM_UP), _CLASS, ""), _CLASS)
    thread = JClass("java.lang.Thread")(JClass("java.util.concurrent.FutureTask")(task))
    thread.setDaemon(True)
    thread.start()


def verify(
    name: str, counting: Counting | None, checks: dict[int, Check], banned: dict[str, str]
) -> None:
    """Tell the parent each scenario's number and its `Verdict`."""
    subject = subject_named(name, frozenset(banned))
    measure = counting and _measure(subject, *counting)
    compiled, bound, faults = _compile(checks)
    while faults:
        for number, fault in faults.items():
            channel.tell((number, Verdict(fault)))
        checks = {number: check for number, check in checks.items() if number not in faults}
        compiled, bound, faults = _compile(checks)
    for number, check in checks.items():
        method = compiled.getMethod(f"s{number}", JClass("java.lang.Boolean").TYPE)
        scenario = Operation(JavaType.declaredBy(compiled), method, method, f"#{number} ")
        count = _counter(subject, measure, check) if measure or not counting else None
        channel.tell((number, _run(scenario, count)._replace(bound=bound[number])))


def _measure(subject: Subject, counter: str | None, is_guess: bool) -> Measure | None:
    """`None` if nothing can count, as for a class that a `Harness` cannot make."""
    query = subject.methods.get(counter or "")
    if query is None or is_guess:
        with suppress(EsgError):
            return harness_for(subject.name, subject.banned).measure
    return query and Measure(Way.NUMBER, query.operation)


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
    """Without a `measure`, it counts as the planner does."""
    if measure is not None:
        given = _given(check) if measure.way() == Way.GRAPH else []
        return partial(count_by, measure, given=given)
    if not check.counted:
        return None

    def count(holder: Any) -> int | None:
        is_own = subject.java_class.isInstance(holder)
        own = counter_of(planner_for(subject), subject.java.type) if is_own else None
        return own(holder) if own else size_of(holder, JavaType.of(holder.getClass()))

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


def _compile(checks: dict[int, Check]) -> tuple[Any, dict[int, tuple[str, ...]], dict[int, str]]:
    """The compiled class and what each scenario binds; or else a complaint for each that fails."""
    Guard.rest()
    name, package = f"{_CLASS}{next(_NUMBERS)}", next((c.package for c in checks.values()), "")
    lines = _source(checks, name, package)
    task, collector, path = _task(lines, name)
    by_method = Bindings.compile(task)
    bound = {number: tuple(map(str, by_method.get(f"s{number}") or ())) for number in checks}
    complaints = _complaints(collector, path)
    faults: dict[int, str] = {}
    for line, message in complaints:
        for number in lines[line - 1][0] if line > 0 else ():
            faults.setdefault(number, f"it does not compile cleanly: {message}")
    if faults:
        return None, {}, faults
    written = sorted(path.parent.rglob("*.class"), key=lambda file: len(file.name))
    if not written:
        cause = complaints[0][1] if complaints else "no class was written"
        raise EsgError(f"javac failed: {cause}. Check --classpath and the JDK's version.")
    outer, *_ = (present_loader().define(file.read_bytes()) for file in written)
    return outer, bound, {}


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


def _task(lines: list[tuple[Sequence[int], str]], name: str) -> tuple[Any, Any, Path]:
    path = Path(mkdtemp(dir=channel.scratch), f"{name}.java")
    path.write_text("\n".join(text for _, text in lines), encoding="utf-8")
    compiler, files = _javac(is_warm_up=name == _CLASS)
    collector = JClass("javax.tools.DiagnosticCollector")()
    # Without a source path, javac would prefer a source that lies beside its class.
    classpath = os.pathsep.join(channel.classpath)
    folders = ("-d", str(path.parent), "-sourcepath", str(path.parent), "-cp", classpath)
    options = JClass("java.util.Arrays").asList(*_OPTIONS, *_LINT, *folders)
    sources = files.getJavaFileObjects(str(path))
    return compiler.getTask(None, files, collector, options, None, sources), collector, path


@cache
def _javac(is_warm_up: bool) -> tuple[Any, Any]:
    """The compiler and its file manager, which keeps jars open but may serve only one thread."""
    compiler = JClass("javax.tools.ToolProvider").getSystemJavaCompiler()
    if compiler is None:
        raise EsgError("This Java has no compiler. Set JAVA_HOME to a JDK, not a JRE.")
    utf_8 = JClass("java.nio.charset.StandardCharsets").UTF_8
    return compiler, compiler.getStandardFileManager(None, None, utf_8)


def _complaints(collector: Any, path: Path) -> list[tuple[int, str]]:
    english = JClass("java.util.Locale").ROOT
    return [
        (_line(found, path), str(found.getMessage(english)).partition("\n")[0])
        for found in collector.getDiagnostics()
        if str(found.getKind()) != "NOTE" and "deprecated" not in str(found.getCode())
    ]


def _line(diagnostic: Any, path: Path) -> int:
    """-1 for what is not about the scenarios' own file."""
    source = diagnostic.getSource()
    is_own = source is not None and str(source.getName()).endswith(path.name)
    return int(diagnostic.getLineNumber()) if is_own else -1
