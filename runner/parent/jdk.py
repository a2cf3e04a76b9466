"""Find the JDK, and read a classpath as `java` does."""

import os
import re
import shutil
import subprocess
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from grammars.errors import EsgError

_OLDEST = 17
_LIBRARIES = (
    *("lib/server/libjvm.so", "lib/server/libjvm.dylib", "bin/server/jvm.dll"),
    *("lib/client/libjvm.so", "lib/zero/libjvm.so"),
)
_ADVICE = "Install a JDK, version 17 or later, and set JAVA_HOME or put its bin folder on the PATH."


class Jdk(NamedTuple):
    home: Path
    library: Path

    def tool(self, name: str) -> str:
        return str(self.home / "bin" / name)

    def does_not_start(self, output: str) -> str:
        """The message for a JVM that has printed `output` instead of starting."""
        words = "; ".join(line.strip(" .") for line in output.splitlines()[:8] if line.strip())
        return (
            f"The JVM of {self.home} does not start. It says: {words[:600] or 'nothing'}. Check "
            "JAVA_TOOL_OPTIONS and _JAVA_OPTIONS, and that this is a JDK, version 17 or later."
        )


class Classpath(NamedTuple):
    entries: tuple[str, ...]
    """Absolute, with `folder/*` spelt out, since the JVM runs in another folder."""
    missing: tuple[str, ...]


def find_jdk() -> Jdk:
    """The JDK at JAVA_HOME, or else the one whose tools are on the PATH."""
    home = os.environ.get("JAVA_HOME")
    path = Path(home, "bin") if home else None
    tools = [tool for name in ("javac", "java") if (tool := shutil.which(name, path=path))]
    # The tools may be links into the JDK, as in /usr and Homebrew.
    homes = [Path(tool).resolve().parent.parent for tool in tools]
    for place in homes:
        if jdk := _jdk_at(place):
            return jdk
    if tools and (reported := _reported_home(tools[-1])) and (jdk := _jdk_at(reported)):
        return jdk
    if home:
        raise EsgError(f"JAVA_HOME is {home}, but there is no JDK there. {_ADVICE}")
    raise EsgError(f"This needs a JDK, and none was found. {_ADVICE}")


def _jdk_at(home: Path) -> Jdk | None:
    with suppress(OSError):
        found = re.search(
            r'^JAVA_VERSION="((?:1\.)?(\d+)[^"]*)',
            (home / "release").read_text(errors="replace"),
            re.M,
        )
        if found and int(found[2]) < _OLDEST:
            raise EsgError(f"The Java at {home} is version {found[1]}, which is too old. {_ADVICE}")
    if not shutil.which("javac", path=home / "bin"):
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


def read_classpath(classpath: str | None) -> Classpath:
    entries: list[Path] = []
    missing = []
    for text in classpath.split(os.pathsep) if classpath else ():
        path = Path(text).absolute()  # An empty entry is the current folder.
        if not (path.parent if path.name == "*" else path).exists():
            missing.append(text)
        elif path.name == "*":
            entries += sorted([*path.parent.glob("*.jar"), *path.parent.glob("*.JAR")])
        else:
            entries.append(path)
    return Classpath(tuple(map(str, dict.fromkeys(entries))), tuple(missing))


def chosen_options() -> str:
    """Those that the user's environment gives to a JVM. JDK_JAVA_OPTIONS is the launcher's."""
    names = ("JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS")
    return " ".join(os.environ.get(name, "") for name in names)


def jvm_options(heap: str) -> list[str]:
    """Those that suit short runs, but for what the user's environment has chosen itself."""
    chosen = chosen_options()
    options = ["-XX:TieredStopAtLevel=1", "-XX:-UsePerfData", "-Djava.awt.headless=true"]
    if not re.search(r"-XX:\+Use\w+GC\b", chosen):
        options.append("-XX:+UseSerialGC")
    if not re.search(r"-Xm[xsn]|-XX:\w*(HeapSize|RAM)", chosen):
        options.append(f"-Xmx{heap}")
    return options
