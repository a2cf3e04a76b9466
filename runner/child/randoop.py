"""Run Randoop from the child process, so that it ends whenever that does."""

import os
import subprocess
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from grammars.models.model import CONSTRUCTOR
from grammars.tree import New
from runner.child import channel
from runner.child.reflection import is_public
from runner.child.subject import subject_named
from runner.protocol.messages import RANDOOP_LOG


def method_list(name: str, signatures: Sequence[str], banned: dict[str, str]) -> list[str]:
    """The creators and methods as `--methodlist` wants them, and makers of their elements."""
    subject, lines = subject_named(name, frozenset(banned)), []
    for member in subject.members:
        if member.signature in signatures and member.signature not in banned:
            lines.append(_line(member.executable, subject.reflection.java_class, member.name))
            for type, java_class in zip(member.types, member.classes, strict=True):
                if isinstance(subject.value(type, 1), New):
                    lines += [
                        _line(c, java_class, CONSTRUCTOR) for c in java_class.getConstructors()
                    ]
    return list(dict.fromkeys(lines))


def _line(executable: Any, java_class: Any, name: str) -> str:
    """Randoop ignores a method that is listed under a class which is not public."""
    declaring = executable.getDeclaringClass()
    owner = str((declaring if is_public(declaring) else java_class).getName())
    parameters = ",".join(str(type.getTypeName()) for type in executable.getParameterTypes())
    # Without a package, it takes `Plain()` for a method that lacks its class.
    is_plain_constructor = name == CONSTRUCTOR and "." in owner
    return f"{owner}({parameters})" if is_plain_constructor else f"{owner}.{name}({parameters})"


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
