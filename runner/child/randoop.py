"""Run Randoop from the child process, so that it ends whenever that does."""

import os
import subprocess
from collections.abc import Mapping, Sequence
from pathlib import Path

from grammars.models.model import CONSTRUCTOR
from runner.child import channel
from runner.child.subject import subject_named
from runner.protocol.messages import RANDOOP_LOG


def method_list(name: str, signatures: Sequence[str], banned: dict[str, str]) -> list[str]:
    """The creators and methods as `--methodlist` wants them: erased, under the declaring class."""
    subject, lines = subject_named(name, frozenset(banned)), []
    for member in subject.members:
        if member.signature in signatures and member.signature not in banned:
            owner = member.executable.getDeclaringClass().getName()
            parameters = ",".join(str(java_class.getTypeName()) for java_class in member.classes)
            method = "" if member.name == CONSTRUCTOR else f".{member.name}"
            lines.append(f"{owner}{method}({parameters})")
    return lines


def run(commands: Mapping[Path, Sequence[str]], java_folder: Path) -> list[int]:
    """Run each command in its folder, all at once, and give their exit statuses."""
    channel.heartbeat.beat()
    # Randoop starts `java` from the PATH itself, which must be the JDK that runs it.
    environment = {**os.environ, "PATH": f"{java_folder}{os.pathsep}{os.environ.get('PATH', '')}"}
    started = []
    for folder, command in commands.items():
        with (folder / RANDOOP_LOG).open("wb") as log:
            started.append(
                subprocess.Popen(command, cwd=folder, env=environment, stdout=log, stderr=log)
            )
    return [process.wait() for process in started]
