"""Have a session's JVM compile a project's classes."""

import math

from runner.parent.session import Session
from runner.parent.time_limit import TimeLimit
from runner.protocol.compiling import CompileRequest, Diagnostic, JavacGaveUp

_JOB = "runner.child.jobs.compiling:compile_classes"


def compile_classes(session: Session, request: CompileRequest) -> list[Diagnostic]:
    """Gives the errors. A large project needs more memory than a JVM that runs a class has."""
    try:
        return _compile(session, request, session.release)
    except JavacGaveUp:
        with Session(heap="2g") as larger:
            return _compile(larger, request, session.release)


def _compile(session: Session, request: CompileRequest, release: int | None) -> list[Diagnostic]:
    """It is never cut short."""
    with session.jvm.within(TimeLimit.of(math.inf)):
        errors: list[Diagnostic] = session.jvm.run(_JOB, request, release)
    return errors
