"""A class's public constructors, factories and methods, with their generic types."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any

from jpype import JClass, JException

from grammars.errors import EsgError
from grammars.models.model import CONSTRUCTOR
from grammars.syntax.constants import INTEGER_SUPERTYPES
from grammars.tree import OBJECT, Type
from runner.child import channel
from runner.protocol.heartbeat import INITIALIZING

_PUBLIC, _STATIC, _ABSTRACT = 0x1, 0x8, 0x400
_Class = JClass("java.lang.Class")
_Parameterized = JClass("java.lang.reflect.ParameterizedType")
_Wildcard = JClass("java.lang.reflect.WildcardType")
_GenericArray = JClass("java.lang.reflect.GenericArrayType")


@dataclass(frozen=True, eq=False)
class Member:
    """A constructor, factory or method. `types` use the class's own type parameters."""

    name: str
    signature: str
    types: tuple[Type, ...]
    result: Type
    creates: bool
    executable: Any
    classes: tuple[Any, ...]

    @property
    def is_of_object(self) -> bool:
        return bool(self.executable.getDeclaringClass().getName() == OBJECT.name)


@cache
def find_class(name: str) -> Any:
    """The class called `name`, where a nested one may be written with a dot; else `None`."""
    loader = JClass("java.lang.ClassLoader").getSystemClassLoader()
    for _ in range(name.count(".") + 1):
        try:
            return _Class.forName(name, False, loader)
        except JClass("java.lang.ClassNotFoundException"):
            name = "$".join(name.rsplit(".", 1))
    return None


def load_class(name: str) -> Any:
    """The class to examine, initialized. One of `java.util` needs no package."""
    channel.heartbeat.beat(INITIALIZING.encode())
    try:
        found = find_class(name)
        if found is None and (found := find_class(f"java.util.{name}")) is None:
            raise EsgError(
                f"There is no class {name}. Give its full name, and its place with --classpath."
            )
        java_class = _Class.forName(found.getName(), True, found.getClassLoader())
        java_class.getMethods()  # Fails here, with a clear message, if a type in them is missing.
        java_class.getConstructors()
        return java_class
    except JException as error:
        raise EsgError(
            f"The class {name} does not load: {(error.getCause() or error).toString()}. Check "
            "that --classpath has all that it needs, and that the JDK is new enough for it."
        ) from None
    finally:
        channel.heartbeat.beat()


def supertypes(java_class: Any) -> Iterator[Any]:
    for parent in (java_class.getSuperclass(), *java_class.getInterfaces()):
        if parent is not None:
            yield parent
            yield from supertypes(parent)


def is_public(java_class: Any) -> bool:
    return bool(java_class.getModifiers() & _PUBLIC)


def is_abstract(java_class: Any) -> bool:
    return bool(java_class.getModifiers() & _ABSTRACT)


class Reflection:
    def __init__(self, java_class: Any) -> None:
        self.java_class = java_class
        self.name = str(java_class.getCanonicalName())
        self.flaw = self._flaw()
        """Why no object of the class can be made and filled; empty if one may be."""
        self.bounds = {
            str(variable.getName()): _erasure(variable).simple_name
            for variable in java_class.getTypeParameters()
        }
        """The simple name of each type parameter's erasure."""
        self._bindings = {v: Type(str(v.getName())) for v in java_class.getTypeParameters()}
        self._bind_supertypes(java_class)

    def _flaw(self) -> str:
        if is_abstract(self.java_class):
            kind = "an interface" if self.java_class.isInterface() else "abstract"
            return f"{self.name} is {kind}, so it has no objects of its own. Name a concrete class."
        if not is_public(self.java_class):
            return (
                f"{self.name} is not public. Make it public, or normalize a suite in its package."
            )
        for variable in self.java_class.getTypeParameters():
            names = [_erasure(bound).simple_name for bound in variable.getBounds()]
            if not set(names) <= set(INTEGER_SUPERTYPES):
                return (
                    f"Scenarios hold Integer, but the type parameter {variable.getName()} of "
                    f"{self.name} must be a {' & '.join(names)}. "
                    "Use a subclass that fixes the type."
                )
        return ""

    def _bind_supertypes(self, java_class: Any) -> None:
        for parent in (java_class.getGenericSuperclass(), *java_class.getGenericInterfaces()):
            if isinstance(parent, _Parameterized):
                variables = parent.getRawType().getTypeParameters()
                for variable, given in zip(variables, parent.getActualTypeArguments(), strict=True):
                    self._bindings[variable] = self._type(given)
                self._bind_supertypes(parent.getRawType())
            elif parent is not None:
                self._bind_supertypes(parent)

    def members(self) -> list[Member]:
        """Each once, in the order of their signatures: reflection promises no order."""
        found: dict[tuple[bool, str], Member] = {}
        for member in self._all_members():
            found.setdefault((member.creates, member.signature), member)
        return [found[key] for key in sorted(found)]

    def static_signatures(self) -> list[str]:
        statics = (m for m in self.java_class.getMethods() if m.getModifiers() & _STATIC)
        return sorted(
            f"{m.getName()}({','.join(str(c.getSimpleName()) for c in m.getParameterTypes())})"
            for m in statics
        )

    def _all_members(self) -> Iterator[Member]:
        for constructor in self.java_class.getConstructors():
            if len(constructor.getGenericParameterTypes()) == constructor.getParameterCount():
                yield self._member(constructor, constructor, CONSTRUCTOR, Type(self.name), True)
        # A bridge counts only where it is all that makes an inherited method public.
        for method in sorted(self.java_class.getMethods(), key=lambda m: (m.isBridge(), str(m))):
            declared = _bridged(method) if method.isBridge() else method
            is_static = bool(method.getModifiers() & _STATIC)
            if declared is not None and (
                not is_static or method.getReturnType() == self.java_class
            ):
                result = self._type(declared.getGenericReturnType())
                yield self._member(method, declared, str(method.getName()), result, is_static)

    def _member(self, target: Any, declared: Any, name: str, result: Type, creates: bool) -> Member:
        target.trySetAccessible()
        if creates and name != CONSTRUCTOR:  # A factory's type variables stand for the class's.
            own = zip(declared.getTypeParameters(), self.bounds, strict=False)
            self._bindings.update((variable, Type(name)) for variable, name in own)
        types = tuple(map(self._type, declared.getGenericParameterTypes()))
        erased = [self.bounds.get(t.name, t.simple_name) + "[]" * t.dimensions for t in types]
        written = self.name.rpartition(".")[2] if name == CONSTRUCTOR else name
        classes = tuple(target.getParameterTypes())
        return Member(
            name, f"{written}({','.join(erased)})", types, result, creates, target, classes
        )

    def _type(self, reflected: Any) -> Type:
        if isinstance(reflected, _Class):
            if reflected.isArray():
                return _array_of(self._type(reflected.getComponentType()))
            if not is_public(reflected):
                return OBJECT
            wildcards = (Type("?"),) * len(reflected.getTypeParameters())  # Never a raw type.
            return Type(str(reflected.getCanonicalName()), wildcards)
        if isinstance(reflected, _Parameterized):
            raw = self._type(reflected.getRawType())
            arguments = tuple(map(self._type, reflected.getActualTypeArguments()))
            return raw if raw == OBJECT else Type(raw.name, arguments)
        if isinstance(reflected, _GenericArray):
            return _array_of(self._type(reflected.getGenericComponentType()))
        if isinstance(reflected, _Wildcard):
            if lower := list(reflected.getLowerBounds()):
                return Type("? super", (self._type(lower[0]),))
            upper = self._type(reflected.getUpperBounds()[0])
            return Type("?") if upper == OBJECT else Type("? extends", (upper,))
        if reflected in self._bindings:
            return self._bindings[reflected]
        erased = _erasure(reflected)  # A method's own variable, as in `<T> T[] toArray(T[])`.
        alike = (name for name, bound in self.bounds.items() if bound == erased.simple_name)
        return Type(next(alike, erased.name))


def _bridged(bridge: Any) -> Any:
    """The method of a superclass that is not public, which `bridge` makes callable."""
    parent = bridge.getDeclaringClass().getSuperclass()
    while parent is not None:
        for method in parent.getDeclaredMethods():
            same = method.getName() == bridge.getName() and not method.isBridge()
            if same and list(method.getParameterTypes()) == list(bridge.getParameterTypes()):
                return None if parent.getModifiers() & _PUBLIC else method
        parent = parent.getSuperclass()
    return None


def _erasure(reflected: Any) -> Type:
    if isinstance(reflected, _Parameterized):
        return _erasure(reflected.getRawType())
    if isinstance(reflected, _Class):
        return Type(str(reflected.getCanonicalName()))
    return _erasure(reflected.getBounds()[0])


def _array_of(component: Type) -> Type:
    return component._replace(dimensions=component.dimensions + 1)
