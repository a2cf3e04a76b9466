"""Compile sources with the JVM's own javac, against the classpath of the user's classes."""

import os
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from jpype import JClass

from grammars.errors import EsgError
from runner.child.bridge.java import Bindings, Guard

_OPTIONS = (
    *("-proc:none", "-implicit:none", "-encoding", "UTF-8"),
    *("-Xmaxerrs", "100000", "-Xmaxwarns", "100000"),
)


class Diagnostic(NamedTuple):
    kind: str
    code: str
    """javac's key for the message, such as `compiler.warn.has.been.deprecated`."""
    line: int
    """0 if it is about none of the sources."""
    message: str
    source: str


class Compiled(NamedTuple):
    diagnostics: list[Diagnostic]
    bound: dict[str, tuple[str, ...]]
    """By the name of each method, the descriptors of the members that its calls are bound to."""


class Compilation:
    """`sources` are by the names of their classes. All files go into `folder`."""

    def __init__(
        self,
        folder: Path,
        sources: Mapping[str, str],
        classpath: Sequence[str],
        options: Sequence[str],
    ) -> None:
        self.folder = folder
        self._paths = {folder / f"{name.replace('.', '/')}.java": name for name in sources}
        for path, text in zip(self._paths, sources.values(), strict=True):
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text, encoding="utf-8")
        # Without a source path, javac would prefer a source that lies beside its class.
        places = ("-d", str(folder), "-sourcepath", str(folder), "-cp", os.pathsep.join(classpath))
        self._options = JClass("java.util.Arrays").asList(*_OPTIONS, *places, *options)
        self._kind = tuple(options)
        self._collector = JClass("javax.tools.DiagnosticCollector")()

    def run(self) -> Compiled:
        Guard.rest()
        bound = Bindings.compile(self._task(_file_manager_for(self._kind)))
        return Compiled(
            [self._diagnostic(found) for found in self._collector.getDiagnostics()],
            {str(method): tuple(map(str, calls)) for method, calls in bound.items()},
        )

    def start(self) -> None:
        """Run it on a thread of the JVM's own, and forget it."""
        task = JClass("java.util.concurrent.FutureTask")(self._task(_file_manager()))
        thread = JClass("java.lang.Thread")(task)
        thread.setDaemon(True)
        thread.start()

    def _task(self, files: Any) -> object:
        sources = files.getJavaFileObjects(*map(str, self._paths))
        return _compiler().getTask(None, files, self._collector, self._options, None, sources)

    def _diagnostic(self, found: Any) -> Diagnostic:
        source = found.getSource()
        name = "" if source is None else self._paths.get(Path(str(source.getName())), "")
        message = str(found.getMessage(JClass("java.util.Locale").ROOT)).partition("\n")[0]
        line = int(found.getLineNumber()) if name else 0
        return Diagnostic(str(found.getKind()), str(found.getCode()), max(line, 0), message, name)


def support_path() -> str:
    """Where ESG's own classes are."""
    return str(JClass("java.lang.System").getProperty("jdk.module.path"))


@cache
def _compiler() -> Any:
    compiler = JClass("javax.tools.ToolProvider").getSystemJavaCompiler()
    if compiler is None:
        raise EsgError("This Java has no compiler. Set JAVA_HOME to a JDK, not a JRE.")
    return compiler


def _file_manager() -> object:
    """It keeps jars open, but may serve only one thread."""
    utf_8 = JClass("java.nio.charset.StandardCharsets").UTF_8
    return _compiler().getStandardFileManager(None, None, utf_8)


@cache
def _file_manager_for(options: tuple[str, ...]) -> object:
    """One that has served `--release` stays with that."""
    return _file_manager()
