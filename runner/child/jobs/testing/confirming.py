"""Compile a test class and run it, in a JVM that has not recorded it."""

from itertools import count
from pathlib import Path
from tempfile import mkdtemp

from runner.child import channel
from runner.child.bridge.java import Boundary, Deadline
from runner.child.bridge.javac import Compilation, support_path
from runner.child.bridge.loading import find_class, load_plainly, load_with_tests
from runner.child.bridge.trials import Branches, Confirmation, Releases
from runner.child.jobs.testing.stand_in import stand_in
from runner.protocol.junit import Faults

_MOST_CLASSES = 30
"""For one JVM, since it does not let go of all that it has loaded."""
_served = count(1)
_GRACE = 3.0
"""How long after the time is up the tests are still run. Those that are left are lost."""
_LINT = "-Xlint:deprecation,removal,unchecked,rawtypes,cast,static"
_SUPPRESSIBLE = {
    "compiler.warn.has.been.deprecated": "deprecation",
    "compiler.warn.has.been.deprecated.for.removal": "removal",
    "compiler.warn.prob.found.req": "unchecked",
    "compiler.warn.unchecked.meth.invocation.applied": "unchecked",
    "compiler.warn.raw.class.use": "rawtypes",
    "compiler.warn.unchecked.generic.array.creation": "unchecked",
}


def confirm(subject: str, name: str, source: str, junit: int, tests: dict[str, bool]) -> Faults:
    """`name` is that of the test class, in full. It runs only if it compiles without an error.

    `tests` says of each whether it is known to change no static field but a cache or a counter.
    """
    folder = Path(mkdtemp(dir=channel.scratch))
    faults = _compile(folder, name, source, junit)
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


def start_afresh() -> bool:
    """Forget the last class. `False` if it may have left a trace, so that a new JVM is needed."""
    load_plainly()
    Branches.counts.clear()
    return not Boundary.hasMetObstacle and next(_served) < _MOST_CLASSES


def branch_counts(subject: str) -> dict[str, int]:
    """For each method of the class and of those in it that has branches, how many."""
    java_class = find_class(subject)
    assert java_class is not None
    name = str(java_class.getName())
    counts = {str(method): int(n) for method, n in Branches.counts.items()}
    return {
        method: n for method, n in counts.items() if method.startswith((f"{name}#", f"{name}$"))
    }


def _compile(folder: Path, name: str, source: str, junit: int) -> Faults:
    options = _LINT, "--release", str(Releases.LANGUAGE)
    sources = {name: source, **stand_in(junit)}
    compiled = Compilation(folder, sources, [*channel.classpath, support_path()], options).run()
    faults = Faults({}, set(), {}, {}, {}, compiled.bound)
    for one in compiled.diagnostics:
        line = one.line if one.source == name else 0
        if line and one.code in _SUPPRESSIBLE:
            faults.warnings.add((line, _SUPPRESSIBLE[one.code]))
        elif line or one.kind == "ERROR":
            faults.errors[line] = f"it does not compile cleanly: {one.message}"
    return faults
