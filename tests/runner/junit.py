"""Compile written tests with their class, and run them under the real JUnit."""

import os
import subprocess
from pathlib import Path

import pytest

from tests.kit import QUICK_START, javac, jdk_tool, write

JARS = {
    4: ["junit4", "hamcrest"],
    5: ["junit-platform-console", "junit-jupiter-engine", "junit-jupiter-api", "apiguardian-api"],
}
RUNNERS = {
    4: ["org.junit.runner.JUnitCore"],
    5: ["org.junit.platform.console.ConsoleLauncher", "--details=summary", "--select-class"],
}


def run_junit(folder, sources, written, junit):
    """The runner's outcome. `sources` has each file by its name. A warning of javac is an error."""
    jars = [Path("/usr/share/java", f"{name}.jar") for name in JARS[junit]]
    if not all(jar.exists() for jar in jars):
        pytest.skip(f"Debian's junit{junit} is not installed")
    path = os.pathsep.join(map(str, [folder, *jars]))
    sources = sources | {written.path.name: written.to_java()}
    files = [write(folder, text, name) for name, text in sources.items()]
    javac("-Xlint:all,-path,-classfile", "-Werror", "-cp", path, "-d", folder, *files)
    name = ".".join(written.path.with_suffix("").parts)
    command = [jdk_tool("java"), *QUICK_START, "-cp", path, *RUNNERS[junit], name]
    return subprocess.run(command, capture_output=True, text=True, timeout=60)
