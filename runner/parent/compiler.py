"""Compile classes from their sources, with those that they need and no others."""

import os
import subprocess
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from grammars.errors import EsgError
from runner.parent.jdk import jvm_options, tool_environment
from runner.parent.session import Session
from runner.parent.support import archive_options, support_classes


class CompileError(NamedTuple):
    code: str
    """javac's key for the message, such as `compiler.err.doesnt.exist`."""
    file: Path | None
    line: int
    message: str


def compile_classes(
    session: Session,
    names: Sequence[str],
    files: Mapping[str, Path],
    classpath_wins: bool,
    encoding: str | None,
    earlier: Path,
    target: Path,
) -> list[CompileError]:
    """Compile into `target`, against the classes in `earlier` and the session's classpath.

    `files` has the source of each class that javac may use, by its full name.
    """
    uris = {known: files[known].as_uri() for known in (*names, *files)}
    lines = [os.pathsep.join([str(earlier), *session.classpath]), *map("\t".join, uris.items())]
    support = support_classes(session.jdk, session.scratch)
    options = [*jvm_options("2g"), *archive_options(session.jdk), "-Xss16m", "-cp", str(support)]
    arguments = [target, classpath_wins, session.release or "", encoding or "", len(names)]
    done = subprocess.run(
        [session.jdk.tool("java"), *options, "esg.compiling.Compiler", *map(str, arguments)],
        input="\n".join(lines).encode(errors="replace"),
        capture_output=True,
        env=tool_environment(),
        cwd=session.scratch,
        check=False,
    )
    if done.returncode:
        words = (done.stderr + done.stdout).decode(errors="replace").strip().splitlines()
        raise EsgError(
            f"javac gave up on {names[0]}: {'; '.join(words[:2]) or 'it said nothing'}. "
            "Add --build, or give the project's built classes with --classpath."
        )
    paths = {uri: files[known] for known, uri in uris.items()}
    rows = (line.split("\t") for line in done.stdout.decode(errors="replace").splitlines())
    return [
        CompileError(code, paths.get(uri), int(line), message)
        for code, uri, line, message in (row for row in rows if len(row) == 4)
    ]
