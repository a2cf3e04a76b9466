"""Find the JDK, and check a classpath."""

import os
import re
import shutil
import subprocess
from pathlib import Path
from typing import NamedTuple

from grammars.errors import EsgError

_LIBRARIES = ("lib/server/libjvm.so", "lib/server/libjvm.dylib", "bin/server/jvm.dll")
_ADVICE = "Install a JDK, version 17 or later, and set JAVA_HOME or put its bin folder on the PATH."


class Jdk(NamedTuple):
    home: Path
    library: Path


def find_jdk() -> Jdk:
    """The JDK at JAVA_HOME, or else the one whose tools are on the PATH."""
    if home := os.environ.get("JAVA_HOME"):
        if jdk := _jdk_at(Path(home).absolute()):
            return jdk
        raise EsgError(f"JAVA_HOME is {home}, but there is no JDK there. {_ADVICE}")
    tools = list(filter(None, map(shutil.which, ("java", "javac"))))
    for tool in tools:
        if jdk := _jdk_at(Path(tool).resolve().parent.parent):
            return jdk
    if tools and (jdk := _jdk_at(_reported_home(tools[0]))):
        return jdk
    raise EsgError(f"This needs a JDK, and none was found. {_ADVICE}")


def _jdk_at(home: Path | None) -> Jdk | None:
    if home is None or not shutil.which("javac", path=home / "bin"):
        return None
    return next((Jdk(home, home / name) for name in _LIBRARIES if (home / name).is_file()), None)


def _reported_home(java: str) -> Path | None:
    """For a launcher that is no link into its JDK, as on macOS or with a version manager."""
    try:
        command = [java, "-XshowSettings:properties", "-version"]
        settings = subprocess.run(command, capture_output=True, timeout=20, check=False).stderr
    except (OSError, subprocess.TimeoutExpired):
        return None
    match = re.search(r"java\.home = (.+)", os.fsdecode(settings))
    return Path(match[1].strip()) if match else None


def resolve_classpath(classpath: str | None) -> tuple[str, ...]:
    """The entries as absolute paths, with `folder/*` spelt out, since the JVM runs elsewhere."""
    entries: list[Path] = []
    for text in filter(None, (classpath or "").split(os.pathsep)):
        path = Path(text).absolute()
        if not (path.parent if path.name == "*" else path).exists():
            raise EsgError(f"{text}: not found. --classpath lists jars and folders of classes.")
        entries += sorted(path.parent.glob("*.jar")) if path.name == "*" else [path]
    return tuple(map(str, entries))
