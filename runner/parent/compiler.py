"""Compile a class from its source, with those that it needs and no others."""

import os
import shutil
import subprocess
from collections.abc import Mapping
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from grammars.errors import EsgError
from runner.parent.jdk import jvm_options
from runner.parent.session import Session
from runner.parent.support import archive_options, support_classes


class CompileError(NamedTuple):
    code: str
    """javac's key for the message, such as `compiler.err.doesnt.exist`."""
    file: Path | None
    line: int
    message: str


def compile_class(
    session: Session, name: str, files: Mapping[str, Path], classpath_wins: bool
) -> list[CompileError]:
    """Add a class to `session.compiled`, unless there are errors.

    `files` has the source of each class that javac may use, by its full name.
    """
    uris = {known: files[known].as_uri() for known in (name, *files)}
    lines = [os.pathsep.join(session.classpath), *map("\t".join, uris.items())]
    support = support_classes(session.jdk, session.scratch)
    options = [*jvm_options("2g"), *archive_options(session.jdk), "-Xss16m", "-cp", str(support)]
    with TemporaryDirectory(dir=session.scratch, ignore_cleanup_errors=True) as draft:
        done = subprocess.run(
            [
                session.jdk.tool("java"),
                *options,
                "esg.compiling.Compiler",
                draft,
                str(classpath_wins),
                str(session.build.release or ""),
                session.build.encoding or "",
            ],
            input="\n".join(lines).encode(errors="replace"),
            capture_output=True,
            cwd=session.scratch,
            check=False,
        )
        if done.returncode:
            words = (done.stderr + done.stdout).decode(errors="replace").strip().splitlines()
            raise EsgError(
                f"javac gave up on {name}: {'; '.join(words[:2]) or 'it said nothing'}. "
                "Build the project, and give its classes with --classpath."
            )
        paths = {uri: files[known] for known, uri in uris.items()}
        rows = (line.split("\t") for line in done.stdout.decode(errors="replace").splitlines())
        errors = [
            CompileError(code, paths.get(uri), int(line), message)
            for code, uri, line, message in (row for row in rows if len(row) == 4)
        ]
        if not errors:
            shutil.copytree(draft, session.compiled, dirs_exist_ok=True)
    return errors
