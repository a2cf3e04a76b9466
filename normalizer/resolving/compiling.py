"""Give a session the classes that only a project's sources have. The project is only read."""

import re
import shutil
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Lock

from grammars.errors import EsgError
from grammars.reading.outline import declares_class
from normalizer.inputs.sources import ClassFiles, SourceFile
from normalizer.resolving.compile_errors import (
    ADD_BUILD,
    does_not_compile,
    processor_of,
    refuse_processed,
)
from normalizer.resolving.memo import Memo
from normalizer.resolving.resources import (
    Resource,
    copy_resources,
    resource_folders,
    resources_in,
    services_in,
)
from normalizer.resolving.setup import Setup
from normalizer.results.outcome import Failure, attempt
from runner.parent.compiler import compile_classes
from runner.parent.session import Session
from runner.protocol.compiling import CompileRequest, Diagnostic

_MISSING_CLASS = re.compile(r"cannot find symbol\s+symbol:\s+(?:class|variable) ([\w$]+)")
_LOADS_BY_NAME = re.compile(rb"(?s)java/lang/Class\b.*\x07forName|\x09loadClass")
"""In a class file, a name follows its length."""
_ABSTRACT_CLASS = re.compile(rb"\babstract\s+(?:\w+\s+)*?class\s+(\w+)")
_MOST_SUBCLASSES = 6
_SERVICE_LOADER = b"java/util/ServiceLoader"


class Compilation:
    """The classpath wins over a source that was only found, and `--sourcepath` over the classpath.

    All sessions of a run share their folder of compiled classes, so any of them may ask.
    """

    def __init__(self, setup: Setup) -> None:
        self._setup, self._sources = setup, setup.sources
        self._lock, self._provided = Lock(), Memo[None]()
        self._files: ClassFiles | None = None
        """As the last class that was asked for and compiled sees them."""
        self.warnings: list[str] = []

    def provide(self, session: Session, name: str) -> str:
        """The full name of the class that `name` means, which is compiled if need be."""
        with self._lock:
            try:
                found = self._sources.find(name)
            except EsgError:
                if _classpath_wins(self._setup, session, name):
                    return name
                raise
            if found is None or (
                found.name != name and _classpath_wins(self._setup, session, name)
            ):
                return name
            is_built = _classpath_wins(self._setup, session, found.name)
            if is_built and self._setup.has_run_build:
                return found.name
            files = self._sources.seen_from(found.file)
            self._provided.get(
                found.file, lambda: self._add(session, files, [found.file], is_built)
            )
            if not is_built:
                self._files = files
            return found.name

    def provide_all(self, session: Session, files: Sequence[SourceFile]) -> bool:
        """Compile these of one module in one run of javac, and say whether that worked."""
        files = [f for f in files if not _classpath_wins(self._setup, session, f.class_name)]
        if not files or self._setup.has_run_build:
            return True
        self._files = self._sources.seen_from(files[0])
        return not isinstance(attempt(self._add, session, self._files, files), Failure)

    def provide_helpers(self, session: Session, names: Iterable[str]) -> None:
        """Those of `names` that are classes of the project, if the class itself was compiled.

        A test may pass it an object of a class that it does not need itself. If that does not
        compile, only the scenarios that use it are lost.
        """
        with self._lock:
            if (files := self._files) is None:
                return
            outer = (name.rsplit(".", n)[0] for name in names for n in range(name.count(".") + 1))
            for name in sorted((files.chosen.keys() & outer) - _classes_in(session.compiled)):
                if not _classpath_wins(self._setup, session, name):
                    file = files.chosen[name]
                    attempt(self._provided.get, file, partial(self._add, session, files, [file]))

    def provide_subclasses(self, session: Session) -> None:
        """Those of the compiled abstract classes, of which a test could else have no object."""
        if (files := self._files) is None:
            return
        compiled = (
            files.chosen[name] for name in _classes_in(session.compiled) & files.chosen.keys()
        )
        names = b"|".join(n for file in compiled for n in _ABSTRACT_CLASS.findall(file.read()))
        extending = re.compile(rb"\bextends\s+(?:%b)\b" % names)
        found = [
            file.class_name for file in files.in_build if names and extending.search(file.read())
        ]
        self.provide_helpers(session, sorted(found)[:_MOST_SUBCLASSES])

    def _add(
        self,
        session: Session,
        files: ClassFiles,
        wanted: Sequence[SourceFile],
        is_built: bool = False,
    ) -> None:
        """Either all that the class needs gets into the session, or nothing."""
        with TemporaryDirectory(dir=session.scratch, ignore_cleanup_errors=True) as folder:
            draft = _Draft(self._setup, session, files, Path(folder))
            if is_built:
                draft.add_test_resources()
            else:
                draft.add_classes(wanted)
            self.warnings += [new for new in draft.warnings if new not in self.warnings]


class _Draft:
    """A class with all that it meets in the build: other classes, resources and services."""

    def __init__(self, setup: Setup, session: Session, files: ClassFiles, folder: Path) -> None:
        self._setup, self._session, self._files, self._folder = setup, session, files, folder
        self._compiled: dict[str, SourceFile] = {}
        self.warnings: list[str] = []

    def add_classes(self, wanted: Sequence[SourceFile]) -> None:
        if {file.class_name for file in wanted} <= _classes_in(self._session.compiled):
            return
        if self._files.is_outside_build:
            self.warnings.append(f"{wanted[0].shown} is in no source root of the project's build.")
        self._compile(wanted)
        while needed := self._needed():
            self._compile(needed)
        resources, code = self._resources(), self._code()
        for resource in resources:
            if resource.is_named_in(code) and resource.needs_build():
                shown = SourceFile(resource.path, "").shown
                raise EsgError(f"{shown} has placeholders that the build fills in. {ADD_BUILD}.")
        self._commit(resources)

    def add_test_resources(self) -> None:
        """For a class on the classpath, which has its other resources with it."""
        module = self._setup.sources.modules.owner(self._files.subject.path.parent)
        resources = resources_in(module.test_resources if module else ())
        self._commit([resource for resource in resources if not resource.needs_build()])

    def _needed(self) -> list[SourceFile]:
        """What the compiled code will load, though javac did not ask for it."""
        overriding = self._files.overriding.items()
        if replaced := [
            file for name, file in overriding if self._compiled.get(name, file) != file
        ]:
            return replaced
        code, resources = self._code(), self._resources()
        names: set[str] = set()
        if _SERVICE_LOADER in code:
            for service, providers in services_in(resources).items():
                names.update(providers if _is_used(service, code) else ())
            declaring = (file for file in self._files.in_build if b"AutoService" in file.read())
            refuse_processed(filter(processor_of, declaring))
        if _LOADS_BY_NAME.search(code) or b"getBundle" in code:
            names |= _words(code, *(one.read() for one in resources if one.is_named_in(code)))
        return self._missing(names)

    def _commit(self, resources: Sequence[Resource]) -> None:
        """First try those classes too that only a library or a computed name may ask for."""
        services, code = services_in(resources), self._code()
        names = {provider for providers in services.values() for provider in providers}
        if _LOADS_BY_NAME.search(code):
            names.update(file.class_name for file in self._files.in_build)
        if (possible := self._missing(names)) and isinstance(
            failure := attempt(self._compile, possible), Failure
        ):
            self.warnings.append(
                f"Classes that may be loaded by their names are missing: {failure.error}"
            )
        present = {name: list(filter(self._exists, all)) for name, all in services.items()}
        for service, providers in services.items():
            missing = [provider for provider in providers if provider not in present[service]]
            if missing and _SERVICE_LOADER in code and _is_used(service, code):
                raise EsgError(
                    f"{missing[0]}, a provider of {service}, has no source. {ADD_BUILD}."
                )
        shutil.copytree(self._folder, self._session.compiled, dirs_exist_ok=True)
        copy_resources(resources, present, self._session.compiled)

    def _compile(self, wanted: Sequence[SourceFile]) -> None:
        own = {file.class_name: file for file in wanted}
        done = _classes_in(self._session.compiled) | self._compiled.keys()
        files = {name: file for name, file in self._files.chosen.items() if name not in done} | own
        classpath = str(self._folder), *self._session.classpath
        settings = not self._setup.sources.is_given, self._setup.build.encoding or "UTF-8"
        with TemporaryDirectory(dir=self._session.scratch, ignore_cleanup_errors=True) as folder:
            while True:
                paths = {name: file.path for name, file in files.items()}
                request = CompileRequest(list(own), paths, classpath, Path(folder), *settings)
                errors = compile_classes(self._session, request)
                if not (hosts := dict(_hosts(errors, files))):
                    break
                files |= hosts
            faulty = {paths.get(error.source) for error in errors}
            made = _classes_in(Path(folder)) | own.keys()
            used = {name: f for name, f in files.items() if name in made or f.path in faulty}
            self._files.refuse_ambiguous(used)
            refuse_processed(used.values())
            if errors:
                raise does_not_compile(wanted[0], errors, files)
            shutil.copytree(folder, self._folder, dirs_exist_ok=True)
        self._compiled |= used

    def _missing(self, binary_names: Collection[str]) -> list[SourceFile]:
        """The files of those that are classes of the project, and are not there yet."""
        names = {name.partition("$")[0] for name in binary_names} & self._files.chosen.keys()
        names -= _classes_in(self._session.compiled) | self._compiled.keys()
        return [
            self._files.chosen[name]
            for name in sorted(names)
            if not _classpath_wins(self._setup, self._session, name)
        ]

    def _exists(self, binary_name: str) -> bool:
        return binary_name in _classes_in(self._folder) or _exists(self._session, binary_name)

    def _resources(self) -> list[Resource]:
        if self._setup.has_run_build:
            return []
        modules, subject = self._setup.sources.modules, self._files.subject
        return list(resources_in(resource_folders(modules, subject, self._compiled.values())))

    def _code(self) -> bytes:
        return b"\0".join(path.read_bytes() for path in self._folder.rglob("*.class"))


def _classpath_wins(setup: Setup, session: Session, name: str) -> bool:
    """Whether the user's classpath has the class, and it is not to be compiled."""
    return not setup.sources.is_given and bool(setup.classpath) and _exists(session, name)


def _exists(session: Session, name: str) -> bool:
    return bool(session.jvm.run("runner.child.bridge.loading:class_exists", name))


def _classes_in(folder: Path) -> set[str]:
    return {".".join(p.relative_to(folder).with_suffix("").parts) for p in folder.rglob("*.class")}


def _is_used(service: str, code: bytes) -> bool:
    return service.replace(".", "/").encode(errors="replace") in code


def _words(*texts: bytes) -> set[str]:
    """Possible names of classes. In a class file, a string's length may look like a letter."""
    words = {word.decode() for text in texts for word in re.findall(rb"[\w$.]+", text)}
    return words | {word[1:] for word in words}


def _hosts(
    errors: Sequence[Diagnostic], files: Mapping[str, SourceFile]
) -> Iterator[tuple[str, SourceFile]]:
    """A class that is not public may be in the file of another, where javac does not look."""
    missed = {
        (files[error.source].package, found[1])
        for error in errors
        if error.source and (found := _MISSING_CLASS.match(error.message))
    }
    for package, simple_name in sorted(missed):
        if (name := f"{package}.{simple_name}".removeprefix(".")) not in files:
            neighbours = (file for file in files.values() if file.package == package)
            if host := next((f for f in neighbours if declares_class(f.read(), simple_name)), None):
                yield name, host
