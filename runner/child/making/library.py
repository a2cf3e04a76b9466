"""The classes that may collaborate with the one under examination."""

import re
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from functools import cache, partial
from itertools import takewhile
from operator import eq
from pathlib import Path
from urllib.request import url2pathname

from runner.child.bridge.java import Guard, JavaType
from runner.child.bridge.jdk import (
    FINAL,
    STATIC,
    JavaClass,
    JavaError,
    class_named,
    has_modifiers,
    is_a,
)
from runner.child.bridge.loading import find_class, is_of_the_jdk

_MOST_LOADED = 2500
"""A large library is searched only so far from the type that is wanted."""

_JDK_IMPLEMENTATIONS = (
    *("java.util.ArrayDeque", "java.util.AbstractMap$SimpleEntry", "java.lang.StringBuilder"),
    *("java.util.concurrent.ConcurrentHashMap", "java.util.concurrent.ConcurrentSkipListMap"),
    "java.util.concurrent.LinkedBlockingDeque",
)
_JDK_SOURCES = ("java.util.ArrayList", "java.util.Vector")
"""They give the JDK's iterators."""
_JDK_KINDS = (
    *("java.util.Collection", "java.util.Map", "java.util.Map$Entry", "java.util.Iterator"),
    *("java.util.Enumeration", "java.util.BitSet", "java.util.Optional", "java.lang.Number"),
    "java.lang.CharSequence",
)
_UNNAMED = re.compile(r"\$\d|-")


class Library:
    """Those in its jar or folder, and the JDK's values and collections. None is initialized.

    One that `is_wide` has every class of the classpath, but looks for few subtypes elsewhere.
    """

    def __init__(self, java_class: JavaClass, is_wide: bool, is_local: bool) -> None:
        self._is_wide = is_wide
        self._class, self._place = java_class, place_of(java_class)
        self._names_in = cache(_names_in)
        self.subtypes, self.neighbours = cache(self._subtypes), cache(self._neighbours)
        self._visible = cache(partial(_visible, java_class if is_local else None))

    def __contains__(self, java_class: JavaClass) -> bool:
        if java_class == self._class:
            return True
        if is_of_the_jdk(java_class):
            is_collection = any(is_a(java_class, kind) for kind in _JDK_KINDS)
            return is_collection and str(java_class.getName()).startswith(
                ("java.util.", "java.math.", "java.lang.")
            )
        return self._is_wide or (self._place is not None and place_of(java_class) == self._place)

    def _subtypes(self, wanted: JavaClass) -> list[JavaClass]:
        """`wanted` itself, and then the nearest first."""
        if is_of_the_jdk(wanted):
            others = map(find_class, _JDK_IMPLEMENTATIONS)
        elif has_modifiers(wanted, FINAL):
            return [wanted]
        else:
            nearest = sorted(
                {*self._names_in(self._place), *self._beside(wanted)},
                key=lambda name: self._distance(name, wanted),
            )
            others = map(self._visible, nearest[:_MOST_LOADED])
        return [wanted, *(c for c in others if c and c != wanted and wanted.isAssignableFrom(c))]

    def _beside(self, wanted: JavaClass) -> list[str]:
        """The classes of its package, for a type of another jar such as Spring's `Page`."""
        names = self._names_in(place_of(wanted)) if self._is_wide else []
        return [name for name in names if name.rpartition(".")[0] == wanted.getPackageName()]

    def _neighbours(self, java_class: JavaClass) -> list[JavaClass]:
        """The others of its package."""
        package = str(java_class.getPackageName())
        names = (name for name in self._names_in(self._place) if name.rpartition(".")[0] == package)
        return [found for found in map(self._visible, names) if found and found != java_class]

    def sources(self, wanted: JavaClass) -> Iterator[JavaClass]:
        """The classes whose objects may give one: its builders, and what its constructors take."""
        if is_of_the_jdk(wanted):
            yield from map(class_named, _JDK_SOURCES)
            return
        name = str(wanted.getName())
        related = [one for one in self.neighbours(wanted) if str(one.getName()).startswith(name)]
        with suppress(JavaError):  # One of their types may be missing.
            statics = (m for m in wanted.getDeclaredMethods() if has_modifiers(m, STATIC))
            related += sorted((method.getReturnType() for method in statics), key=str)
            # An edge is made from nodes, and a node from the graph that gives both.
            taken = [type for type in _taken_by(wanted) if not is_of_the_jdk(type)]
            related += [*(other for type in taken for other in _taken_by(type)), *taken]
        for found in dict.fromkeys(related):
            if found != wanted and not is_of_the_jdk(found) and found in self:
                yield from filter(None, [self._visible(str(found.getName()))])

    def _distance(self, name: str, wanted: JavaClass) -> tuple[int, int, str]:
        packages = (str(one.getPackageName()).split(".") for one in (wanted, self._class))
        shared = max(len(list(takewhile(bool, map(eq, name.split("."), p)))) for p in packages)
        return -shared, len(name), name


def _names_in(place: Path | None) -> list[str]:
    if place is None:
        return []
    if place.is_dir():
        files = [path.relative_to(place).as_posix() for path in place.rglob("*.class")]
    else:
        with zipfile.ZipFile(place) as jar:
            files = [name for name in jar.namelist() if name.endswith(".class")]
    names = (file.removesuffix(".class").replace("/", ".") for file in files)
    return sorted(name for name in names if not _UNNAMED.search(name))


def place_of(java_class: JavaClass) -> Path | None:
    """Its jar, or the folder in which its package starts."""
    file = f"/{str(java_class.getName()).replace('.', '/')}.class"
    if is_of_the_jdk(java_class) or (url := java_class.getResource(file)) is None:
        return None
    path = url2pathname(str(url).removeprefix("jar:").removeprefix("file:"))
    return Path(path.partition("!/")[0].removesuffix(file))


def _taken_by(java_class: JavaClass) -> list[JavaClass]:
    constructors = sorted(java_class.getDeclaredConstructors(), key=str)
    return [type for constructor in constructors for type in constructor.getParameterTypes()]


def _visible(host: JavaClass | None, name: str) -> JavaClass | None:
    """The class, if code beside `host` can name it and give it Integer for each type parameter."""
    Guard.rest()
    with suppress(JavaError):  # It may need a class that is missing.
        found = find_class(name)
        if found is None:
            return None
        type = JavaType.of(found)
        if (type.seenBeside(host) if host else type).isVisible():
            return found if all(map(JavaType.admitsInteger, found.getTypeParameters())) else None
    return None
