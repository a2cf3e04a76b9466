"""Run Randoop from the child process, so that it ends whenever that does."""

import os
import subprocess
from collections.abc import Sequence
from pathlib import Path

from runner import child
from runner.inside.subject import subject_named


def method_list(name: str, signatures: Sequence[str], banned: dict[str, str]) -> list[str]:
    """The creators and methods as `--methodlist` wants them: erased, under the declaring class."""
    subject, lines = subject_named(name, frozenset(banned)), []
    for member in subject.members:
        if member.signature in signatures and member.signature not in banned:
            owner = member.executable.getDeclaringClass().getName()
            parameters = ",".join(str(java_class.getTypeName()) for java_class in member.classes)
            method = "" if member.name == "<init>" else f".{member.name}"
            lines.append(f"{owner}{method}({parameters})")
    return lines


def run(command: Sequence[str], folder: Path) -> int:
    """Randoop starts `java` from the PATH itself, so that must be the JDK of `command`."""
    child.pulse.beat()
    path = os.pathsep.join([str(Path(command[0]).parent), os.environ.get("PATH", "")])
    with (folder / "randoop.log").open("wb") as log:
        environment = {**os.environ, "PATH": path}
        return subprocess.call(command, cwd=folder, env=environment, stdout=log, stderr=log)
