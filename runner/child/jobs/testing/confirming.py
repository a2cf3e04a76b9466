"""Compile a test class and run it, in a JVM that has not recorded it.

JUnit need not be there. A stand-in has its annotation and its assertions, with the same overloads.
An assertion that fails notes its line and returns, so that one run finds them all.
"""

from pathlib import Path
from tempfile import mkdtemp

from grammars.tree import BOXES
from runner.child import channel
from runner.child.bridge.java import Deadline
from runner.child.bridge.javac import Compilation, support_path
from runner.child.bridge.loading import find_class, load_with_tests
from runner.child.bridge.trials import Branches, Confirmation, Releases
from runner.protocol.junit import Faults

_GRACE = 3.0
"""How long after the time is up the tests are still run. Those that are left are lost."""
_LINT = "-Xlint:deprecation,removal,unchecked,rawtypes,cast,static"
_SUPPRESSIBLE = {
    "compiler.warn.has.been.deprecated": "deprecation",
    "compiler.warn.has.been.deprecated.for.removal": "removal",
    "compiler.warn.prob.found.req": "unchecked",
    "compiler.warn.unchecked.generic.array.creation": "unchecked",
}

_STAND_IN = """package %(package)s;
public class %(name)s {
    public interface Call { void make() throws Throwable; }
    public static void assertTrue(boolean holds) { esg.confirming.Confirmation.check(holds); }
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


def confirm(subject: str, name: str, source: str, junit: int, tests: dict[str, bool]) -> Faults:
    """`name` is that of the test class, in full. It runs only if it compiles without an error.

    `tests` says of each whether it is known to change no static field but a cache or a counter.
    """
    folder = Path(mkdtemp(dir=channel.scratch))
    package, stand_in = (
        ("org.junit", "Assert") if junit == 4 else ("org.junit.jupiter.api", "Assertions")
    )
    parts = {"package": package, "name": stand_in, "overloads": _overloads(junit)}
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
    java_class = find_class(subject)
    assert java_class is not None
    loader = load_with_tests(java_class, folder)
    vetted = [test for test, is_vetted in tests.items() if is_vetted]
    deadline = Deadline(channel.seconds_left() + _GRACE)
    run = Confirmation(loader, name, java_class.getName(), vetted, deadline)
    run.run(list(tests))
    return faults._replace(
        failures={int(line): str(reason) for line, reason in run.failures.items()},
        lost={str(test): str(reason) for test, reason in run.lost.items()},
        branches={
            str(test): frozenset((str(one.getKey()), int(one.getValue())) for one in taken)
            for test, taken in run.branches.items()
        },
    )


def branch_counts(subject: str) -> dict[str, int]:
    """For each method of the class and of those in it that has branches, how many."""
    java_class = find_class(subject)
    assert java_class is not None
    name = str(java_class.getName())
    counts = {str(method): int(n) for method, n in Branches.counts.items()}
    return {
        method: n for method, n in counts.items() if method.startswith((f"{name}#", f"{name}$"))
    }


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
    options = _LINT, "--release", str(Releases.OLDEST)
    compilation = Compilation(folder, sources, [*channel.classpath, support_path()], options)
    faults = Faults({}, {}, {}, {}, {})
    for kind, code, line, message in compilation.run().diagnostics:
        if line and code in _SUPPRESSIBLE:
            faults.warnings[line] = _SUPPRESSIBLE[code]
        elif line or kind == "ERROR":
            faults.errors[line] = f"it does not compile cleanly: {message}"
    return faults
