"""Give a session the classes that only a project's sources have. The project is only read."""

import re
import shutil
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from threading import Lock

from grammars.errors import EsgError, plural
from grammars.reading.outline import declares_class
from normalizer.inputs.sources import SourceFile, SourcePath
from normalizer.resolving.memo import Memo
from normalizer.results.outcome import attempt
from runner.parent.compiler import CompileError, compile_class
from runner.parent.session import Session

_MOST_QUOTED = 3
_MISSING_PACKAGE = "compiler.err.doesnt.exist"
_MISSING_CLASS = re.compile(r"cannot find symbol; symbol: (?:class|variable) ([\w$]+)")


class Compilation:
    """The classpath wins over a source that was only found, and `--sourcepath` over the classpath.

    All sessions of a run share their folder of compiled classes, so any of them may ask.
    """

    def __init__(self, sources: SourcePath) -> None:
        self.sources = sources
        self._lock, self._compiled = Lock(), Memo[None]()
        self._home: SourceFile | None = None
        """The file of the last class that was asked for and compiled."""

    def provide(self, session: Session, name: str) -> str:
        """The full name of the class that `name` means, which is compiled if need be."""
        with self._lock:
            if self._is_on_classpath(session, name) or not (found := self.sources.find(name)):
                return name
            if not self._is_on_classpath(session, found.name):
                self._compile_once(session, found.file)
                self._home = found.file
            return found.name

    def provide_helpers(self, session: Session, names: Iterable[str]) -> None:
        """Those of `names` that are classes of the project, if the class itself was compiled.

        A test may pass it an object of a class that it does not need itself. If that does not
        compile, only the scenarios that use it are lost.
        """
        with self._lock:
            if self._home is None:
                return
            files = self._nearest(self._home)
            outer = (name.rsplit(".", n)[0] for name in names for n in range(name.count(".") + 1))
            for name in sorted(files.keys() & outer):
                if not self._is_on_classpath(session, name):
                    attempt(self._compile_once, session, files[name])

    def _is_on_classpath(self, session: Session, name: str) -> bool:
        """Whether the user's classpath has the class, and wins."""
        if self.sources.is_given or session.classpath == (str(session.compiled),):
            return False
        return bool(session.jvm.run("runner.child.bridge.loading:class_exists", name))

    def _compile_once(self, session: Session, file: SourceFile) -> None:
        if _class_of(file) not in _classes_in(session.compiled):
            self._compiled.get(file, lambda: self._compile(session, file))

    def _compile(self, session: Session, file: SourceFile) -> None:
        name, done = _class_of(file), _classes_in(session.compiled)
        files = {**self._nearest(file), name: file}
        while True:
            paths = {known: source.path for known, source in files.items() if known not in done}
            errors = compile_class(session, name, paths, not self.sources.is_given)
            if not errors:
                break
            if not (hosts := dict(_hosts(errors, files))):
                raise EsgError(_complaint(file, errors))
            files |= hosts
        new = _classes_in(session.compiled) - done
        _copy_resources([files[known] for known in new if known in files], session.compiled)

    def _nearest(self, home: SourceFile) -> dict[str, SourceFile]:
        """The file for each class. Of several, as among exercises, the nearest to `home`."""
        around = set(home.path.parents)

        def distance(file: SourceFile) -> int:
            return len(around.difference(file.path.parents))

        files: dict[str, SourceFile] = {}
        for file in sorted(self.sources.files(), key=distance):
            # That leaves out `package-info` and `module-info`, and stand-ins for the JDK.
            if file.path.stem.replace("$", "_").isidentifier():
                files.setdefault(_class_of(file), file)
        return {name: file for name, file in files.items() if not name.startswith("java.")}


def _class_of(file: SourceFile) -> str:
    return f"{file.package}.{file.path.stem}".removeprefix(".")


def _classes_in(folder: Path) -> set[str]:
    return {".".join(p.relative_to(folder).with_suffix("").parts) for p in folder.rglob("*.class")}


def _hosts(
    errors: Sequence[CompileError], files: Mapping[str, SourceFile]
) -> Iterator[tuple[str, SourceFile]]:
    """A class that is not public may be in the file of another, where javac does not look."""
    packages = {file.path: file.package for file in files.values()}
    missed = {
        (packages[error.file], found[1])
        for error in errors
        if error.file in packages and (found := _MISSING_CLASS.match(error.message))
    }
    for package, simple_name in sorted(missed):
        if (name := f"{package}.{simple_name}".removeprefix(".")) not in files:
            neighbours = (file for file in files.values() if file.package == package)
            if host := next((f for f in neighbours if declares_class(f.read(), simple_name)), None):
                yield name, host


def _complaint(file: SourceFile, errors: Sequence[CompileError]) -> str:
    """A missing package comes first, since most other errors then follow from it."""
    quotes: dict[str, str] = {}
    missing = [error for error in errors if error.code == _MISSING_PACKAGE]
    for error in missing or errors:
        where = f"{SourceFile(error.file, '').shown}:{error.line}: " if error.file else ""
        quotes.setdefault(error.message, f"{where}{error.message}")
    shown = list(quotes.values())[:_MOST_QUOTED]
    if more := len(errors) - len(shown):
        shown.append(f"and {plural(more, 'more error')}")
    advice = (
        "Give the jars that it needs with --classpath. If a build generates code for it"
        if missing
        else "If it needs a jar, give that with --classpath. If it needs a newer JDK, set "
        "JAVA_HOME. If a build generates code for it"
    )
    return (
        f"{file.shown} does not compile. javac says: {' | '.join(shown)}. {advice}, run the build "
        "and give its classes with --classpath."
    )


def _copy_resources(files: Sequence[SourceFile], target: Path) -> None:
    """A build would put them beside the classes, which may load their messages from there."""
    copies: dict[Path, Path] = {}
    for folder in {file.root.parent / "resources" for file in files if file.root}:
        copies |= {path: path.relative_to(folder) for path in folder.rglob("*")}
    for folder, package in {(file.path.parent, file.package) for file in files}:
        copies |= {p: Path(*package.split("."), p.name) for p in folder.glob("*.properties")}
    for path, place in sorted(copies.items()):
        # `META-INF` would announce services that have not been compiled.
        if place.parts[0] != "META-INF" and path.suffix not in (".class", ".java", ".jar"):
            with suppress(OSError):
                if path.is_file():
                    (target / place).parent.mkdir(parents=True, exist_ok=True)
                    shutil.copyfile(path, target / place)
