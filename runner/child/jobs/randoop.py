"""Run Randoop from the child process, so that it ends whenever that does."""

import os
import re
import subprocess
from collections.abc import Mapping, Sequence
from pathlib import Path

from grammars.models.model import CONSTRUCTOR
from runner.child.bridge.java import Constructed, Guard
from runner.child.bridge.jdk import Executable
from runner.child.bridge.loading import is_public
from runner.child.bridge.subject import subject_named
from runner.protocol.messages import RANDOOP_LOG


def method_list(
    name: str, signatures: Sequence[str], banned: dict[str, str]
) -> tuple[list[str], list[str]]:
    """The lines for `--methodlist`, with makers of the elements; and further options."""
    subject, wanted = subject_named(name, frozenset(banned)), []
    own = subject.java_class
    for member in subject.members:
        if member.signature in signatures and member.signature not in banned:
            wanted.append((member.operation.executable, member.name))
            for type in member.parameters:
                if isinstance(subject.makers.value(type, 1), Constructed):
                    wanted += [(made, CONSTRUCTOR) for made in type.raw().getConstructors()]
    lines = [_line(*pair) for pair in wanted if is_public(pair[0].getDeclaringClass())]
    options = []
    if len(lines) < len(wanted):
        # A list cannot name what is inherited from a class that is not public. So Randoop gets the
        # whole class, less all that is not wanted.
        tails = "|".join(re.escape(_tail(*pair)) for pair in wanted)
        options = [f"--testclass={own.getName()}", rf"--omit-methods=^(?!(.*\.)?({tails})$)"]
    return list(dict.fromkeys(lines)), options


def _line(executable: Executable, name: str) -> str:
    owner = str(executable.getDeclaringClass().getName())
    # Without a package, it takes `Plain()` for a method that lacks its class.
    is_plain_constructor = name == CONSTRUCTOR and "." in owner
    return f"{owner if is_plain_constructor else f'{owner}.{name}'}({_parameters(executable)})"


def _tail(executable: Executable, name: str) -> str:
    simple = str(executable.getName()).rpartition(".")[2] if name == CONSTRUCTOR else name
    return f"{simple}({_parameters(executable)})"


def _parameters(executable: Executable) -> str:
    return ",".join(str(type.getTypeName()) for type in executable.getParameterTypes())


def run(commands: Mapping[Path, Sequence[str]], java_folder: Path, jar: Path) -> list[int]:
    """Run each command in its folder, all at once, and give their exit statuses."""
    Guard.rest()
    # Randoop starts `java` from the PATH itself, which must be the JDK that runs it.
    environment = {**os.environ, "PATH": f"{java_folder}{os.pathsep}{os.environ.get('PATH', '')}"}
    environment.pop("JDK_JAVA_OPTIONS", None)
    # So the boundary also holds in the JVMs that Randoop starts.
    loader = f'-Djava.system.class.loader=esg.rewriting.ToolLoader "-Desg.tool={jar}"'
    environment["JAVA_TOOL_OPTIONS"] = f"{os.environ.get('JAVA_TOOL_OPTIONS', '')} {loader}"
    started = []
    for folder, command in commands.items():
        with (folder / RANDOOP_LOG).open("wb") as log:
            started.append(
                subprocess.Popen(command, cwd=folder, env=environment, stdout=log, stderr=log)
            )
    return [process.wait() for process in started]
