"""The JDK's classes that the child uses.

Java's `null` is `None`, a number is a subclass of Python's, and a string needs `str`. To mypy, a
class of the JDK that the bridge does not import is `object`, so some are imported only for that.
"""

from collections.abc import Callable
from typing import TypeVar, cast

from java.lang import Class as JavaClass
from java.lang import ClassLoader, Enum, Module
from java.lang import Object as JavaObject
from java.lang import String as JavaString
from java.lang.reflect import Array, Constructor, Executable, Method, Type, TypeVariable
from java.lang.reflect import Field as JavaField
from java.util import ArrayList as JavaList
from java.util import Collections, IdentityHashMap
from java.util import HashMap as JavaMap
from java.util import Random as JavaRandom
from java.util.function import IntSupplier
from java.util.stream import BaseStream
from jpype import JClass, JException

_T = TypeVar("_T")
_K = TypeVar("_K")

JavaError: type[Exception] = JException
"""Whatever Java throws."""

PUBLIC, STATIC, FINAL, ABSTRACT = 0x1, 0x8, 0x10, 0x400


def has_modifiers(member: JavaClass | Executable | JavaField, modifiers: int) -> bool:
    return member.getModifiers() & modifiers == modifiers


def class_named(name: str) -> JavaClass:
    """One of the JDK's."""
    return cast(JavaClass, JClass(name).class_)


def class_of(value: object) -> JavaClass:
    return cast(JavaObject, value).getClass()


def is_a(java_class: JavaClass, name: str) -> bool:
    """Whether it is a subtype of that class of the JDK."""
    return class_named(name).isAssignableFrom(java_class)


def int_supplier(supply: Callable[[], int]) -> IntSupplier:
    return cast(IntSupplier, JClass("java.util.function.IntSupplier") @ supply)


def function(apply: Callable[[_K], _T]) -> Callable[[_K], _T]:
    """The same, as a `java.util.function.Function`."""
    return cast(Callable[[_K], _T], JClass("java.util.function.Function") @ apply)
