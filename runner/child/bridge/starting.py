"""Start the JVM. The rest of the bridge can be imported only after that."""

import sys
from collections.abc import Sequence
from importlib.machinery import ModuleSpec
from pathlib import Path
from types import ModuleType

import jpype


def start_jvm(library: str, options: Sequence[str], classpath: list[str], heartbeat: Path) -> None:
    """The user's classes on `classpath` get a loader of their own."""
    jpype.startJVM(library, *options, classpath=[], interrupt=False)
    sys.meta_path.insert(0, _JavaPackages())
    jpype.JClass("esg.rewriting.ProjectLoader").install(str(Path.cwd()), classpath)
    jpype.JClass("esg.execution.Guard").start(str(heartbeat))


def rest() -> None:
    """Say that no code of the user's runs now."""
    jpype.JClass("esg.execution.Guard").rest()


class _JavaPackages:
    """Lets the bridge import Java's classes. `jpype.imports` would yield to a folder `java`."""

    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        is_java = name.partition(".")[0] in ("esg", "java", "javax")
        return ModuleSpec(name, self, is_package=True) if is_java else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> ModuleType:
        return _JavaPackage(spec.name)

    def exec_module(self, module: ModuleType) -> None:
        pass


class _JavaPackage(ModuleType):
    def __getattr__(self, name: str) -> object:
        if not name[0].isupper():
            raise AttributeError(name)
        return jpype.JClass(f"{self.__name__}.{name}")
