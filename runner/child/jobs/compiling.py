"""Compile a project's classes from their sources, with those that they need and no others."""

from runner.child.bridge.javac import jdk_release, run_javac
from runner.protocol.compiling import MISSING_PACKAGE, CompileRequest, Diagnostic

_OLDER_RELEASES = (17, 8)
"""What a later JDK adds, such as `List.reversed` or `Record`, can clash with older code."""


def compile_classes(request: CompileRequest, release: int | None) -> list[Diagnostic]:
    """Gives the errors. `release` is the build's."""

    def errors(*options: str) -> list[Diagnostic]:
        return [one for one in run_javac(request, ("-nowarn", *options)) if one.kind == "ERROR"]

    def compiles_for(older: int) -> bool:
        return 8 <= older < jdk_release() and not errors("--release", str(older))

    # A build that sets only -source lets its code use the whole JDK, so this is a first try.
    if release and compiles_for(release):
        return []
    found = errors()
    may_clash = found and all(error.code != MISSING_PACKAGE for error in found)
    return [] if may_clash and any(map(compiles_for, _OLDER_RELEASES)) else found
