"""Compile a test class and run it, in a JVM that has not recorded it.

JUnit need not be there. A stand-in has its annotation and its assertions, with the same overloads.
An assertion that fails notes its line and returns, so that one run finds them all.
"""

from pathlib import Path
from tempfile import mkdtemp
from typing import Any

from jpype import JClass

from grammars.tree import BOXES
from runner.child import channel
from runner.child.bridge.java import Guard, JavaType, Operation
from runner.child.bridge.values import Objects
from runner.protocol.junit import Faults

_ROUNDS = 12
_PLACES = (("tr-TR", "Pacific/Kiritimati"), ("de-DE", "Pacific/Pago_Pago"), ("en-US", "UTC"))
"""A test must pass on other machines. The first two zones never have the same date."""
_OPTIONS = ("-proc:none", "-implicit:none", "-encoding", "UTF-8", "-Xmaxerrs", "100000")
_LINT = ("-Xlint:deprecation,removal,unchecked,rawtypes,cast,static", "-Xmaxwarns", "100000")
_SUPPRESSIBLE = {
    "compiler.warn.has.been.deprecated": "deprecation",
    "compiler.warn.has.been.deprecated.for.removal": "removal",
    "compiler.warn.prob.found.req": "unchecked",
    "compiler.warn.unchecked.generic.array.creation": "unchecked",
}
_Locale, _TimeZone = JClass("java.util.Locale"), JClass("java.util.TimeZone")

_STAND_IN = """package %(package)s;
public class %(name)s {
    public static final java.util.Set<Integer> failures = new java.util.HashSet<>();
    public static final java.util.Map<Integer, String> errors = new java.util.HashMap<>();
    public interface Call { void make() throws Throwable; }
    static int line(Throwable error) {
        int line = 0;
        for (StackTraceElement frame : error.getStackTrace())
            if (frame.getClassName().equals("%(tests)s")) line = frame.getLineNumber();
        return line;
    }
    public static void run(Object tests, java.lang.reflect.Method test) throws Exception {
        try { test.invoke(tests); } catch (java.lang.reflect.InvocationTargetException wrapped) {
            Throwable error = wrapped.getCause();
            errors.put(line(error), "its test throws " + error.getClass().getName());
        }
    }
    public static void assertTrue(boolean holds) { if (!holds) failures.add(line(new Error())); }
    public static void assertFalse(boolean holds) { assertTrue(!holds); }
    public static void assertNull(Object a) { assertTrue(a == null); }
    public static void assertNotNull(Object a) { assertTrue(a != null); }
    public static void assertSame(Object a, Object b) { assertTrue(a == b); }
    public static void assertThrows(Class<? extends Throwable> type, Call call) {
        try { call.make(); assertTrue(false); }
        catch (Throwable e) { assertTrue(type.isInstance(e)); }
    }
    %(overloads)s
}"""


def confirm(name: str, source: str, junit: int) -> Faults:
    """`name` is that of the test class, in full. It runs only if it compiles without an error."""
    folder = Path(mkdtemp(dir=channel.scratch))
    package, stand_in = (
        ("org.junit", "Assert") if junit == 4 else ("org.junit.jupiter.api", "Assertions")
    )
    parts = {"package": package, "name": stand_in, "tests": name, "overloads": _overloads(junit)}
    faults = _compile(
        folder,
        {
            name.rpartition(".")[2]: source,
            stand_in: _STAND_IN % parts,
            "Test": f"package {package}; public @interface Test {{}}",
        },
    )
    if faults.errors:
        return faults
    loader = JClass("esg.coverage.LaterLoader")(JClass("java.io.File")(str(folder)).toURI().toURL())
    assertions = loader.loadClass(f"{package}.{stand_in}")
    _run(loader.loadClass(name), assertions)
    errors = assertions.getField("errors").get(None)
    failures = assertions.getField("failures").get(None)
    errors = {int(line): str(error) for line, error in errors.items()}
    return Faults(errors, faults.warnings, frozenset(map(int, failures)))


def _overloads(junit: int) -> str:
    """Those of `assertEquals` and `assertArrayEquals`."""
    if junit == 4:
        lists = [f"{p} a, {p} b, {p} delta" for p in ("float", "double")] + ["long a, long b"]
    else:
        lists = [
            f"{a} a, {b} b"
            for pair in BOXES.items()
            if "boolean" not in pair
            for a in pair
            for b in pair
        ]
    arrays = [
        f"{cell}[] a, {cell}[] b"
        + (f", {cell} delta" if junit == 4 and cell in ("float", "double") else "")
        for cell in (*BOXES, "Object")
    ]
    method = "public static void %s(%s) { assertTrue(java.util.Objects.%s(a, b)); }"
    equal = [method % ("assertEquals", one, "equals") for one in (*lists, "Object a, Object b")]
    return "\n".join(
        [*equal, *(method % ("assertArrayEquals", one, "deepEquals") for one in arrays)]
    )


def _compile(folder: Path, sources: dict[str, str]) -> Faults:
    """The faults are those of the first source."""
    Guard.rest()
    paths = [folder / f"{name}.java" for name in sources]
    for path, text in zip(paths, sources.values(), strict=True):
        path.write_text(text, encoding="utf-8")
    compiler = JClass("javax.tools.ToolProvider").getSystemJavaCompiler()
    files, collector = (
        compiler.getStandardFileManager(None, None, None),
        JClass("javax.tools.DiagnosticCollector")(),
    )
    options = JClass("java.util.Arrays").asList(
        *_OPTIONS, *_LINT, "-d", str(folder), "-sourcepath", str(folder)
    )
    compiler.getTask(
        None, files, collector, options, None, files.getJavaFileObjects(*map(str, paths))
    ).call()
    faults = Faults({}, {})
    for found in collector.getDiagnostics():
        is_own = found.getSource() is not None and str(found.getSource().getName()) == str(paths[0])
        line, message = (
            int(found.getLineNumber()) if is_own else 0,
            str(found.getMessage(_Locale.ROOT)),
        )
        if is_own and (kind := _SUPPRESSIBLE.get(str(found.getCode()))):
            faults.warnings[line] = kind
        elif is_own or str(found.getKind()) == "ERROR":
            faults.errors[line] = f"it does not compile cleanly: {message.splitlines()[0]}"
    return faults


def _run(tests: Any, assertions: Any) -> None:
    """Several times, forwards and backwards, since a test may leave something in a static field."""
    constructor = tests.getDeclaredConstructor()
    constructor.setAccessible(True)
    methods = [one for one in tests.getDeclaredMethods() if not one.getModifiers() & 8]
    methods.sort(key=lambda method: str(method.getName()))
    runner = next(one for one in assertions.getMethods() if one.getName() == "run")
    calls = []
    for method in methods:
        method.setAccessible(True)
        operation = Operation(JavaType.of(assertions), runner, runner, f"{method.getName()}: ")
        calls.append((operation, Objects([constructor.newInstance(), method])))
    for round in range(_ROUNDS):
        language, zone = _PLACES[round % len(_PLACES)]
        _Locale.setDefault(_Locale.forLanguageTag(language))
        _TimeZone.setDefault(_TimeZone.getTimeZone(zone))
        for operation, arguments in calls[:: -1 if round % 2 else 1]:
            Guard.call(operation, None, arguments)
