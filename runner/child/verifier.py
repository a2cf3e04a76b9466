"""Compile scenarios with javac, run them, and count their elements."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from tempfile import mkdtemp
from typing import Any

from jpype import JClass

from grammars.errors import EsgError
from runner.child import channel
from runner.child.harness import harness_for
from runner.child.subject import MethodCall, Subject, Threw, guarded, subject_named
from runner.protocol.messages import Check

Counter = Callable[[Any], int | None]

_OPTIONS = ("-proc:none", "-implicit:none", "-g:none", "-encoding", "UTF-8", "-Xmaxerrs", "100000")
_LINT = ("-Xlint:-options,unchecked,rawtypes,cast", "-Xmaxwarns", "100000")
_CLASS = "EsgScenarios"
_WARM_UP = Check(
    ("java.util.Stack",),
    ("Stack<Integer> s = new Stack<Integer>();", "s.add(0, 1);", "Integer o = s.push(2);"),
    "s",
    1,
)


def warm_up() -> None:
    """Load javac on a thread of the JVM's own: its first run takes most of a second."""
    task, _, _ = _task(_source(dict.fromkeys(range(20), _WARM_UP)))
    thread = JClass("java.lang.Thread")(JClass("java.util.concurrent.FutureTask")(task))
    thread.setDaemon(True)
    thread.start()


def verify(
    name: str, counter: str | None, checks: dict[int, Check], banned: dict[str, str]
) -> None:
    """Tell the parent each scenario's number, and what is wrong with it or `None`."""
    subject = subject_named(name, frozenset(banned))
    if counter in subject.methods:  # Then the class need not be one that a `Harness` can fill.
        count: Counter = partial(_ask_count, subject, MethodCall(subject.methods[counter]))
    else:
        harness = harness_for(name, frozenset(banned))
        count = partial(harness.read, harness.measure)
    compiled, faults = _compile(checks)
    while faults:
        for number, fault in faults.items():
            channel.tell((number, fault))
        checks = {number: check for number, check in checks.items() if number not in faults}
        compiled, faults = _compile(checks)
    for number, check in checks.items():
        method = compiled.getMethod(f"s{number}", JClass("java.lang.Boolean").TYPE)
        channel.tell((number, _run(count, method, f"#{number}", check)))


def _ask_count(subject: Subject, move: MethodCall, receiver: Any) -> int | None:
    return int(subject.call(receiver, move))


def _run(counter: Counter, method: Any, label: str, check: Check) -> str | None:
    boolean = JClass("java.lang.Boolean")
    try:
        count = counter(guarded(label, method.invoke, None, [boolean.TRUE]))
        guarded(label, method.invoke, None, [boolean.FALSE])
    except Threw as error:
        return f"it throws {error}"
    if count is None:
        return "its elements cannot be counted"
    if check.elements is None or check.elements == count:
        return None
    return f"it has {'more' if count > check.elements else 'fewer'} elements than were counted"


def _compile(checks: dict[int, Check]) -> tuple[Any, dict[int, str]]:
    """The compiled class, or else the compiler's complaint about each scenario that it blames."""
    channel.heartbeat.beat()
    lines = _source(checks)
    task, collector, path = _task(lines)
    task.call()
    complaints, folder = _complaints(collector), path.parent
    faults: dict[int, str] = {}
    for line, message in complaints:
        for number in lines[line - 1][0] if line > 0 else ():
            faults.setdefault(number, f"it does not compile cleanly: {message}")
    if faults:
        return None, faults
    if not path.with_suffix(".class").exists():
        cause = complaints[0][1] if complaints else "no class was written"
        raise EsgError(f"javac failed: {cause}. Check --classpath and the JDK's version.")
    url = JClass("java.io.File")(str(folder)).toURI().toURL()
    return JClass("java.net.URLClassLoader")([url]).loadClass(_CLASS), {}


def _source(checks: dict[int, Check]) -> list[tuple[Sequence[int], str]]:
    """The lines of a class with a method for each scenario, each with the scenarios it serves."""
    users: dict[str, list[int]] = {}
    for number, check in checks.items():
        for name in check.imports:
            users.setdefault(name, []).append(number)
    lines: list[tuple[Sequence[int], str]] = [(ns, f"import {name};") for name, ns in users.items()]
    lines.append(((), f"public class {_CLASS} {{"))
    for number, (_, (*building, call), receiver, _) in checks.items():
        heading = f"public static Object s{number}(boolean stop$) throws Throwable {{"
        body = [*building, f"if (stop$) return {receiver};", call, "return null; }"]
        lines.append(((number,), " ".join([heading, *body])))
    return [*lines, ((), "}")]


def _task(lines: list[tuple[Sequence[int], str]]) -> tuple[Any, Any, Path]:
    path = Path(mkdtemp(dir=channel.scratch), f"{_CLASS}.java")
    path.write_text("\n".join(text for _, text in lines), encoding="utf-8")
    compiler = JClass("javax.tools.ToolProvider").getSystemJavaCompiler()
    if compiler is None:
        raise EsgError("This Java has no compiler. Set JAVA_HOME to a JDK, not a JRE.")
    collector = JClass("javax.tools.DiagnosticCollector")()
    files = compiler.getStandardFileManager(
        None, None, JClass("java.nio.charset.StandardCharsets").UTF_8
    )
    options = JClass("java.util.Arrays").asList(*_OPTIONS, *_LINT, "-d", str(path.parent))
    sources = files.getJavaFileObjects(str(path))
    return compiler.getTask(None, files, collector, options, None, sources), collector, path


def _complaints(collector: Any) -> list[tuple[int, str]]:
    english = JClass("java.util.Locale").ROOT
    return [
        (int(found.getLineNumber()), str(found.getMessage(english)).partition("\n")[0])
        for found in collector.getDiagnostics()
        if str(found.getKind()) != "NOTE" and "deprecated" not in str(found.getCode())
    ]
