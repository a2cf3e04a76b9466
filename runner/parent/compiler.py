"""Have a session's JVM compile a project's classes."""

from runner.parent.session import Session
from runner.protocol.compiling import CompileRequest, Diagnostic, JavacGaveUp

_JOB = "runner.child.jobs.compiling:compile_classes"


def compile_classes(session: Session, request: CompileRequest) -> list[Diagnostic]:
    """Gives the errors. A large project needs more memory than a JVM that runs a class has."""
    try:
        with session.jvm.within(None):
            errors: list[Diagnostic] = session.jvm.run(_JOB, request, session.release)
    except JavacGaveUp:
        with Session(heap="2g") as larger:
            errors = larger.jvm.run(_JOB, request, session.release)
    return errors
