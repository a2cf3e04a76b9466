"""Start the JVM. The rest of the bridge can be imported only after that."""

from collections.abc import Sequence
from pathlib import Path

import jpype


def start_jvm(library: str, options: Sequence[str], classpath: list[str], heartbeat: Path) -> None:
    """The user's classes on `classpath` get a loader of their own."""
    jpype.startJVM(library, *options, classpath=[], interrupt=False)
    jpype.JClass("esg.rewriting.ProjectLoader").install(str(Path.cwd()), classpath)
    jpype.JClass("esg.execution.Guard").start(str(heartbeat))


def rest() -> None:
    """Say that no code of the user's runs now."""
    jpype.JClass("esg.execution.Guard").rest()
