"""Compile sources with the JVM's own javac."""

import os
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple, cast

from esg.compiling import JavacThread, Sources
from esg.rewriting import Callees
from java.io import Writer
from java.lang import Runtime, System
from java.util import Locale
from javax.tools import DiagnosticCollector, StandardJavaFileManager, ToolProvider

from runner.child.bridge.java import Guard
from runner.protocol.compiling import CompileRequest, Diagnostic, JavacGaveUp

_OPTIONS = ("-proc:none", "-Xprefer:source", "-Xmaxerrs", "100000", "-Xmaxwarns", "100000")
_COMPILER: Any = ToolProvider.getSystemJavaCompiler()


class Compiled(NamedTuple):
    diagnostics: list[Diagnostic]
    bound: dict[str, tuple[str, ...]]
    """By the name of each method, the descriptors of the members that its calls are bound to."""


class Compilation:
    """Of code that ESG has written. `sources` are by the names of their classes."""

    def __init__(
        self,
        folder: Path,
        sources: Mapping[str, str],
        classpath: Sequence[str],
        options: Sequence[str],
    ) -> None:
        self.folder, self._options = folder, tuple(options)
        files = {name: folder / f"{name.replace('.', '/')}.java" for name in sources}
        self._request = CompileRequest(list(files), files, classpath, folder)
        for name, path in files.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(sources[name], encoding="utf-8")

    def run(self) -> Compiled:
        found = run_javac(self._request, self._options)
        brief = [one._replace(message=one.message.partition("\n")[0]) for one in found]
        return Compiled(brief, _calls_in(self.folder))

    def start(self) -> None:
        """Run it on a thread of the JVM's own, and forget it."""
        _start(self._request, self._options, _file_manager())


def run_javac(request: CompileRequest, options: tuple[str, ...]) -> list[Diagnostic]:
    Guard.rest()
    thread, collector = _start(request, options, _file_manager_for(options))
    names = {path.as_uri(): name for name, path in request.files.items()}
    thread.join()
    found = [_diagnostic(one, names) for one in collector.getDiagnostics()]
    if not thread.hasSucceeded and all(one.kind != "ERROR" for one in found):
        raise JavacGaveUp(
            f"javac gave up on {request.wanted[0]}, without an error. Add --build, or give the "
            "project's built classes with --classpath."
        )
    return found


def jdk_release() -> int:
    return int(Runtime.version().feature())


def support_path() -> str:
    """Where ESG's own classes are."""
    return str(System.getProperty("jdk.module.path"))


def _start(
    request: CompileRequest, options: tuple[str, ...], standard: StandardJavaFileManager
) -> tuple[JavacThread, DiagnosticCollector]:
    sources = Sources(standard, request.classpath_wins, request.encoding)
    added = {name: sources.add(name, path.as_uri()) for name, path in request.files.items()}
    wanted, collector = [added[name] for name in request.wanted], DiagnosticCollector()
    places = "-d", str(request.target), "-cp", os.pathsep.join(request.classpath)
    arguments = [*_OPTIONS, *places, *options]
    thread = JavacThread(
        _COMPILER.getTask(Writer.nullWriter(), sources, collector, arguments, [], wanted)
    )
    thread.start()
    return thread, collector


def _diagnostic(found: Any, names: Mapping[str, str]) -> Diagnostic:
    source = found.getSource()
    name = "" if source is None else names.get(str(source.toUri()), "")
    line = max(int(found.getLineNumber()), 0) if name else 0
    message = str(found.getMessage(Locale.ROOT))
    return Diagnostic(str(found.getKind()), str(found.getCode()), line, message, name)


def _calls_in(folder: Path) -> dict[str, tuple[str, ...]]:
    calls: dict[str, tuple[str, ...]] = {}
    for file in sorted(folder.rglob("*.class")):
        for method, listed in Callees.written(file.read_bytes()).items():
            calls[str(method)] = (*calls.get(str(method), ()), *str(listed).split())
    return calls


def _file_manager() -> StandardJavaFileManager:
    """It keeps jars open, but may serve only one thread at a time."""
    return cast(StandardJavaFileManager, _COMPILER.getStandardFileManager(None, None, None))


@cache
def _file_manager_for(options: tuple[str, ...]) -> StandardJavaFileManager:
    """One that has served `--release` stays with that."""
    return _file_manager()
