"""Write type stubs for ESG's Java classes, and for those of the JDK that `bridge/` imports.

They are read off the compiled classes, so a member is declared only in Java. One that may be
`null` says so there with `@Nullable`; of an array, that means its cells.
"""

import ast
import keyword
import shutil
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import jpype

from runner.parent.jdk import find_jdk, jvm_options
from runner.parent.support import support_classes

_ROOT = Path(__file__).parents[1]
_PUBLIC, _STATIC = 0x1, 0x8

_NUMBERS = {
    **dict.fromkeys(("byte", "short", "int", "long", "java.lang.Integer", "java.lang.Long"), "int"),
    **dict.fromkeys(("float", "double", "java.lang.Double"), "float"),
    **dict.fromkeys(("boolean", "java.lang.Boolean"), "bool"),
}
_CONTAINERS = {
    "java.lang.Iterable": "typing.Iterable",
    "java.util.Collection": "typing.Collection",
    "java.util.Set": "java.util.Set",
    "java.util.List": "java.util.ArrayList",
    "java.util.Map": "java.util.HashMap",
    "java.util.Map$Entry": "java.util.Entry",
}
_NULLABLE_IN_THE_JDK = {"getCanonicalName", "getSuperclass", "getEnclosingClass", "getResource"}
_AS_JPYPE_HAS_THEM = {
    "java.lang": """
class String:
    def __eq__(self, other: object) -> bool: ...
    def __hash__(self) -> int: ...
    def __len__(self) -> int: ...
""",
    "java.util": """
K = typing.TypeVar("K")
V = typing.TypeVar("V")
class ArrayList(list[V]):
    def add(self, item: V) -> bool: ...
    def addAll(self, items: typing.Collection[V]) -> bool: ...
    def isEmpty(self) -> bool: ...
    def toArray(self) -> typing.Sequence[V]: ...
class Set(typing.AbstractSet[V]):
    def add(self, item: V) -> bool: ...
class HashMap(dict[K, V]):
    def get(self, key: object) -> V | None: ...
    def put(self, key: K, value: V) -> V | None: ...
    def containsKey(self, key: object) -> bool: ...
class Entry(typing.Generic[K, V]):
    def getKey(self) -> K: ...
    def getValue(self) -> V: ...
""",
}
"""JPype makes Python's strings and containers of these, which reflection does not show."""
_GIVEN = {"java.lang.String", "java.util.ArrayList", "java.util.HashMap"}


def _imported() -> list[str]:
    """The JDK's classes that the bridge imports."""
    trees = (ast.parse(path.read_bytes()) for path in _ROOT.glob("runner/child/bridge/*.py"))
    imports = (node for tree in trees for node in tree.body if isinstance(node, ast.ImportFrom))
    of_jdk = (node for node in imports if str(node.module).startswith(("java.", "javax.")))
    return sorted({f"{node.module}.{alias.name}" for node in of_jdk for alias in node.names})


class _Writer:
    """Classes other than those in `known`, and those nested in them, are `object`."""

    def __init__(self, known: list[Any]) -> None:
        self._known = set(known)

    def declaration(self, owner: Any) -> Iterator[str]:
        parents = [one for one in _supertypes(owner) if one in self._known]
        bases = [str(one.getCanonicalName()) for one in dict.fromkeys(parents)]
        bases += [
            "Exception" for one in _supertypes(owner) if one.getName() == "java.lang.Throwable"
        ]
        yield f"class {owner.getSimpleName()}({', '.join(bases)}):"
        yield from (f"    {line}" for line in self._members(owner))

    def _members(self, owner: Any) -> Iterator[str]:
        yield "class_: typing.ClassVar[java.lang.Class]"
        for nested in filter(_is_public, owner.getDeclaredClasses()):
            yield from self.declaration(nested)
        for field in owner.getFields():
            yield f"{_name(field)}: {self._type(field.getGenericType(), _or_none(field))}"
        overloads = defaultdict(list)
        for constructor in owner.getConstructors():
            overloads["__init__"].append(constructor)
        for method in owner.getMethods():
            if not method.isBridge() and method.getName() not in ("wait", "notify", "notifyAll"):
                overloads[_name(method)].append(method)
        for name, members in sorted(overloads.items()):
            for member in sorted(members, key=lambda one: str(one.toString())):
                if len(members) > 1:
                    yield "@typing.overload"
                if member.getModifiers() & _STATIC:
                    yield "@staticmethod"
                result = "None"
                if name != "__init__":
                    result = self._type(member.getGenericReturnType(), _or_none(member))
                yield f"def {name}({', '.join(self._parameters(member))}) -> {result}: ..."

    def _parameters(self, member: Any) -> Iterator[str]:
        if not member.getModifiers() & _STATIC:
            yield "self"
        for at, parameter in enumerate(member.getParameters()):
            type = parameter.getParameterizedType()
            if parameter.isVarArgs():
                cell = _cell(type)
                yield f"*rest: {self._accepted(cell)} | typing.Sequence[{self._accepted(cell)}]"
            else:
                yield f"__{at}: {self._accepted(type)}{_or_none(parameter)}"

    def _accepted(self, type: Any) -> str:
        """With the Python values that JPype converts to it."""
        if cell := _cell(type):
            return f"typing.Sequence[{self._accepted(cell)}]"
        name = str(type.getTypeName()).partition("<")[0]
        if name in ("java.lang.String", "java.lang.CharSequence"):
            return "str | java.lang.String"
        if name in ("java.util.Collection", "java.lang.Iterable") and _arguments(type):
            return f"typing.Collection[{self._accepted(_arguments(type)[0])}]"
        return self._type(type)

    def _type(self, type: Any, or_none: str = "") -> str:
        if cell := _cell(type):
            return f"typing.MutableSequence[{self._type(cell, or_none)}]"
        return self._single(type) + or_none

    def _single(self, type: Any) -> str:
        if hasattr(type, "getBounds") or type.getTypeName() == "?":
            return "typing.Any"
        if hasattr(type, "getUpperBounds"):
            return self._type([*type.getLowerBounds(), *type.getUpperBounds()][0])
        raw = type.getRawType() if hasattr(type, "getRawType") else type
        name = str(raw.getName())
        if name in _CONTAINERS or name in _GIVEN:
            arguments = ", ".join(map(self._type, _arguments(type)))
            return _CONTAINERS.get(name, name) + (f"[{arguments}]" if arguments else "")
        if name != "java.lang.Object" and self._is_known(raw):
            return str(raw.getCanonicalName())
        return "None" if name == "void" else _NUMBERS.get(name, "object")

    def _is_known(self, raw: Any) -> bool:
        outer = raw.getDeclaringClass()
        return raw in self._known or (bool(outer) and _is_public(raw) and self._is_known(outer))


def _is_public(java_class: Any) -> bool:
    return bool(java_class.getModifiers() & _PUBLIC)


def _supertypes(java_class: Any) -> Iterator[Any]:
    for parent in filter(None, (java_class.getSuperclass(), *java_class.getInterfaces())):
        if parent.getName() != "java.lang.Object":
            yield parent
            yield from _supertypes(parent)


def _cell(type: Any) -> Any:
    """The type of an array's cells; `None` for any other type."""
    if hasattr(type, "getGenericComponentType"):
        return type.getGenericComponentType()
    return type.getComponentType() if hasattr(type, "getComponentType") else None


def _arguments(type: Any) -> list[Any]:
    return list(type.getActualTypeArguments()) if hasattr(type, "getRawType") else []


def _name(member: Any) -> str:
    name = str(member.getName())
    return f"{name}_" if keyword.iskeyword(name) else name


def _or_none(element: Any) -> str:
    is_marked = element.isAnnotationPresent(jpype.JClass("esg.types.Nullable"))
    return " | None" if is_marked or str(element.getName()) in _NULLABLE_IN_THE_JDK else ""


def _write_stubs(stubs: Path) -> None:
    jdk = find_jdk()
    with TemporaryDirectory() as scratch:
        folder = support_classes(jdk, Path(scratch))
        jpype.startJVM(str(jdk.library), *jvm_options("256m"), classpath=[str(folder)])
        files = (path.relative_to(folder).with_suffix("") for path in folder.glob("esg/*/*.class"))
        own = sorted(".".join(file.parts) for file in files if "$" not in file.name)
        loader = jpype.JClass("java.lang.ClassLoader").getSystemClassLoader()
        names = [name for name in (*own, *_imported()) if name not in _GIVEN]
        classes = list(filter(_is_public, map(loader.loadClass, names)))
        writer, packages = _Writer(classes), defaultdict(str, _AS_JPYPE_HAS_THEM)
        for one in classes:
            packages[str(one.getPackageName())] += "\n".join([*writer.declaration(one), ""])
    shutil.rmtree(stubs, ignore_errors=True)
    heading = f"# mypy: ignore-errors\nimport typing, {', '.join(packages)}\n"
    for package, text in packages.items():
        folder = stubs.joinpath(*package.split("."))
        folder.mkdir(parents=True, exist_ok=True)
        (folder / "__init__.pyi").write_text(heading + text)


if __name__ == "__main__":
    _write_stubs(Path(sys.argv[1]))
