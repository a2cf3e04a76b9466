"""Find and load a class, and say why no object of it can be had."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import cast

from esg.rewriting import ProjectLoader, Watch
from esg.types import Access
from java.lang import ClassNotFoundException, Thread
from jpype import JException

from grammars.errors import EsgError
from runner.child.bridge.java import Guard, JavaType
from runner.child.bridge.jdk import ABSTRACT, PUBLIC, STATIC, Executable, JavaClass, has_modifiers
from runner.protocol.heartbeat import INITIALIZING


def _present_loader() -> ProjectLoader:
    """That of the user's classes. A job may replace it with one that sees more of them."""
    return cast(ProjectLoader, Thread.currentThread().getContextClassLoader())


def class_exists(name: str) -> bool:
    """Whether there is a file for it. It is not loaded."""
    loader = _present_loader()
    return any(loader.getResource(f"{one.replace('.', '/')}.class") for one in _spellings(name))


def find_class(name: str) -> JavaClass | None:
    """The class called `name`; else `None`."""
    for spelling in _spellings(name):
        with suppress(ClassNotFoundException):
            return JavaClass.forName(spelling, False, _present_loader())
    return None


def _spellings(name: str) -> list[str]:
    """The binary names that it may have, since a nested class may be written with a dot."""
    return ["$".join(name.rsplit(".", nested)) for nested in range(name.count(".") + 1)]


def load_class(name: str) -> JavaClass:
    """The class to examine, initialized. One of `java.util` needs no package."""
    Guard.enter(INITIALIZING.encode())
    try:
        found = find_class(name)
        if found is None and (found := find_class(f"java.util.{name}")) is None:
            raise EsgError(
                f"There is no class {name}. Give its full name, and its place with --classpath, "
                "or that of its source with --sourcepath."
            )
        java_class = JavaClass.forName(found.getName(), True, found.getClassLoader())
        java_class.getMethods()  # Fails here, with a clear message, if a type in them is missing.
        java_class.getConstructors()
        return java_class
    except JException as error:
        raise EsgError(
            f"The class {name} does not load: {(error.getCause() or error).toString()}. Check "
            "that --classpath has all that it needs, and that the JDK is new enough for it."
        ) from None
    finally:
        Guard.rest()


def load_with_probes(name: str, is_recording: bool = False, others: Sequence[str] = ()) -> None:
    """From now on this JVM knows only the class with probes, which also end an endless call.

    If it `is_recording`, each trial starts in the same world, and fails on what no test may do.
    The branches of `others` do not count, since they get tests of their own.
    """
    java_class = find_class(name)
    assert java_class is not None
    Access.isInPackage = is_recording and is_open_package(java_class)
    ProjectLoader.enter(Watch.of(java_class, is_recording, *others))
    Guard.isRecording = is_recording


def load_with_tests(subject: JavaClass, folder: Path) -> ProjectLoader:
    """Give the loader that has the classes anew from now on, with those in `folder`."""
    return ProjectLoader.enter(Watch.of(subject, True), str(folder))


def load_plainly() -> None:
    """Have the classes anew from now on, without probes."""
    ProjectLoader.enter(Watch.NOTHING)


def define_class(code: bytes) -> JavaClass:
    """It may use what is private to its package."""
    return _present_loader().define(code)


def unprobed_methods() -> list[str]:
    """Those that are too long for probes, so that their branches are not seen."""
    return [str(name) for name in ProjectLoader.unprobed]


def supertypes(java_class: JavaClass) -> Iterator[JavaClass]:
    for parent in (java_class.getSuperclass(), *java_class.getInterfaces()):
        if parent is not None:
            yield parent
            yield from supertypes(parent)


def is_public(member: JavaClass | Executable) -> bool:
    return has_modifiers(member, PUBLIC)


def is_of_the_jdk(java_class: JavaClass) -> bool:
    return java_class.getModule().isNamed()


def is_open_package(java_class: JavaClass) -> bool:
    """Whether a test may stand in its package: not in the JDK's, or a signed or sealed jar's."""
    return not is_of_the_jdk(java_class) and not ProjectLoader.isInClosedJar(java_class)


def flaw_of(type: JavaType) -> str:
    """Why no object of the class can be made and filled; empty if one may be."""
    java_class = type.raw()
    name = java_class.getCanonicalName()
    if has_modifiers(java_class, ABSTRACT) and not _has_factory(java_class):
        kind = "an interface" if java_class.isInterface() else "abstract"
        return f"{name} is {kind}, so it has no objects of its own. Name a concrete class."
    if not type.isVisible():
        return f"{name} is private, so no scenario can name it. Name the class that uses it."
    for variable in java_class.getTypeParameters():
        if not JavaType.admitsInteger(variable):
            bounds = (str(JavaType.erasure(b).getSimpleName()) for b in variable.getBounds())
            return (
                f"Scenarios hold Integer, but the type parameter {variable.getName()} of "
                f"{name} must be a {' & '.join(bounds)}. Use a subclass that fixes the type."
            )
    return ""


def _has_factory(java_class: JavaClass) -> bool:
    """Whoever names `List` means one of its classes, not what `List.of` gives."""
    statics = (m for m in java_class.getDeclaredMethods() if has_modifiers(m, STATIC))
    makers = {java_class, *java_class.getDeclaredClasses()}
    gives_one = any(is_public(m) and m.getReturnType() in makers for m in statics)
    return gives_one and not is_of_the_jdk(java_class)
