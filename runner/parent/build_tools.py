"""Have Maven or Gradle compile a module, and name the classpath of its tests."""

import os
import re
import shutil
import subprocess
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from grammars.errors import EsgError

_DEPENDENCY_PLUGIN = "org.apache.maven.plugins:maven-dependency-plugin:3.6.1"
_SKIPPED = (
    *("rat", "checkstyle", "license", "spotless.check", "spotless.apply"),
    *("formatter", "fmt", "spring-javaformat", "impsort", "prettier"),
)
"""Plug-ins that would refuse a written test for its style, or rewrite the project's sources."""
_GRADLE_TASK = str(Path(__file__).with_name("classpath.gradle"))
_MOST_QUOTED = 4


class _Tool(NamedTuple):
    name: str
    command: str
    wrapper: str
    outputs: tuple[str, ...]
    """The folders that it makes in a module."""
    complaint: str
    """Matches the lines that say why a build failed."""
    without_tests: str


_MAVEN = _Tool("Maven", "mvn", "mvnw", ("target",), r"(?m)^\[ERROR\] +(\S.*)", "-Dmaven.test.skip")
_GRADLE = _Tool(
    "Gradle",
    "gradle",
    "gradlew",
    ("build", ".gradle", ".kotlin"),
    r"(?m)(^.*: error: .*|(?<=What went wrong:\n).*|^ *> (?!Task|Configure).*)",
    "--exclude-task=compileTestJava",
)


class Answer(NamedTuple):
    entries: tuple[str, ...]
    warnings: tuple[str, ...]


def ask_maven(top: Path, module: Path, folders: Sequence[Path], has_release: bool) -> Answer:
    """Its answer leaves out the module's own classes. `folders` are those of all modules."""
    with TemporaryDirectory(prefix="esg-") as scratch:
        answer = Path(scratch, "classpath")
        # Each module that is built writes the answer, and the one that was asked for is the last.
        arguments = [
            *("--batch-mode", "--quiet", "test-compile", f"{_DEPENDENCY_PLUGIN}:build-classpath"),
            *(f"-Dmdep.outputFile={answer}", "-Dmdep.regenerateFile", "-DoutputEncoding=UTF-8"),
            *(f"-D{plugin}.skip" for plugin in _SKIPPED),
        ]
        if module != top:
            arguments += ["--also-make", "--projects", os.path.relpath(module, top)]
        try:
            return _ask(_MAVEN, top, folders, arguments, answer, os.environ.copy())
        except EsgError as error:
            if has_release:
                raise
            # Maven before 3.9 then asks for Java 5, which javac refuses. Later ones ask for 8.
            arguments += ["-Dmaven.compiler.source=8", "-Dmaven.compiler.target=8"]
            try:
                entries, warnings = _ask(_MAVEN, top, folders, arguments, answer, os.environ.copy())
            except EsgError:
                raise error from None
        note = f"{module / 'pom.xml'} names no Java release, so Maven was given Java 8."
        return Answer(entries, (*warnings, note))


def ask_gradle(top: Path, module: Path, folders: Iterable[Path]) -> Answer:
    """`folders` are those of all modules."""
    with TemporaryDirectory(prefix="esg-") as scratch:
        answer = Path(scratch, "classpath")
        arguments = ["--quiet", "--no-daemon", "--init-script", _GRADLE_TASK, "esgTestClasspath"]
        environment = os.environ | {"ESG_MODULE": str(module), "ESG_ANSWER": str(answer)}
        folders = [*folders, top / "buildSrc", top / "build-logic"]
        return _ask(_GRADLE, top, folders, arguments, answer, environment)


def _ask(
    tool: _Tool,
    top: Path,
    folders: Iterable[Path],
    arguments: Sequence[str],
    answer: Path,
    environment: dict[str, str],
) -> Answer:
    warnings: list[str] = []
    outputs = [folder / name for folder in folders for name in tool.outputs]
    with _hidden_from_git([*outputs, top / ".mvn/wrapper/maven-wrapper.jar"]):
        wrapper = _wrapper(tool, top)
        failure = _run([*wrapper, *arguments], top, environment) if wrapper else None
        # A wrapper that cannot tell its version has not got as far as the project.
        if failure is not None and (why := _run([*wrapper, "--version"], top, environment)):
            warnings.append(f"{wrapper[-1]} cannot run: {_quoted(tool, why)}.")
        if warnings or not wrapper:
            if not (installed := shutil.which(tool.command)):
                raise EsgError(
                    f"{''.join(warnings) or f'{top} has no {tool.wrapper}.'} --build needs that, "
                    f"or `{tool.command}` on the PATH. Install {tool.name}, or give --classpath."
                )
            warnings = [f"{warning} {installed} took its place." for warning in warnings]
            failure = _run([installed, *arguments], top, environment)
    if failure and "EsgTest.java" in failure and tool.without_tests not in arguments:
        # That is a change for `esg tests` to report and to mend.
        return _ask(tool, top, folders, [*arguments, tool.without_tests], answer, environment)
    if failure is not None or not answer.exists():
        words = "It named no classpath" if failure is None else _quoted(tool, failure)
        raise EsgError(
            f"{tool.name} cannot build {top}. {words}. Mend the build, or give --classpath in "
            f"place of --build. {''.join(warnings)}".strip()
        )
    entries = answer.read_text("utf-8", errors="replace").strip().split(os.pathsep)
    return Answer(tuple(filter(None, entries)), tuple(warnings))


def _wrapper(tool: _Tool, top: Path) -> list[str]:
    """The command for it; empty if there is none. An archive may have lost its right to run."""
    if os.name == "nt":
        return [str(path) for end in (".cmd", ".bat") for path in top.glob(tool.wrapper + end)][:1]
    if not (script := top / tool.wrapper).is_file():
        return []
    return [str(script)] if os.access(script, os.X_OK) else ["sh", str(script)]


def _run(command: Sequence[str], folder: Path, environment: dict[str, str]) -> str | None:
    """`None` if it succeeds; else what it has printed."""
    try:
        done = subprocess.run(
            command,
            cwd=folder,
            env=environment,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            check=False,
        )
    except OSError as error:
        return str(error.strerror)
    output = re.sub(r"\x1b\[[\d;]*m|\r", "", done.stdout.decode(errors="replace")).strip()
    return output or f"It ended with status {done.returncode}" if done.returncode else None


def _quoted(tool: _Tool, output: str) -> str:
    lines = re.findall(tool.complaint, output) or output.splitlines()
    said = dict.fromkeys(line.strip(" .:>")[:400] for line in lines if line.strip())
    return " | ".join(list(said)[:_MOST_QUOTED])


@contextmanager
def _hidden_from_git(outputs: Iterable[Path]) -> Iterator[None]:
    """A folder that the build makes ignores itself, and a file that it fetches is removed."""
    new = [path for path in outputs if not path.exists()]
    try:
        yield
    finally:
        for path in new:
            with suppress(OSError):
                if path.is_dir():
                    (path / ".gitignore").write_text("*\n")
                else:
                    path.unlink()
