"""Whether a call may reach a file, an address, a window, a thread or a process.

javap says what each method calls. A call is followed into the class that it names, and into every
class of which an object is made on the way. Reflection is not followed.
"""

import re
from collections.abc import Iterable, Iterator
from functools import cache, cached_property
from typing import Any

from jpype import JClass

from runner.child.bridge.java import Guard, Operation
from runner.child.bridge.loading import find_class, is_of_the_jdk, supertypes

_OUTSIDE = re.compile(
    r"""java\.io\.(File\w*|RandomAccessFile|Console|\w+(Stream|Reader|Writer)\ <init>)\b
    | java\.nio\.(file|channels)\. | javax?\.(net|rmi|sql|naming|swing|sound|print)\.
    | java\.awt\.(?!geom\.|Color\b|Point\b) | javafx\.
    | java\.lang\.(Process\w*|Thread\ (<init>|start|of)|(Runtime|System)\ (exec|load))
    | java\.util\.(Timer|prefs|zip\.ZipFile|jar\.JarFile|logging\.\w+Handler)\b
    | java\.util\.concurrent\.(Executors|\w*PoolExecutor|ForkJoinPool|CompletableFuture)\b""",
    re.VERBOSE,
)
_LOGGING = ("org.slf4j.", "org.apache.commons.logging.", "org.apache.log4j.", "org.apache.logging.")
"""They read their own settings, whatever a collaborator is given."""

_METHOD = re.compile(r"^  (\S.*);\n    descriptor: (\(.*)\n((?:    .*\n)*)", re.MULTILINE)
_REFERENCE = re.compile(r'// (?:(?:Interface)?Method|Field) (?:([\w/$]+)\.)?"?([\w$<>]+)"?:(\S+)')
_INITIALIZER = "<clinit>()V"

_Method = tuple[str, str]
"""The binary name of a class, and a method's name with its descriptor."""


class Reach:
    """`user` is the class that will be given the objects, and may call any method that it names."""

    def __init__(self, user: Any) -> None:
        self._user = user
        self.goes_outside = cache(self._goes_outside)

    def _goes_outside(self, operation: Operation) -> bool:
        owner = str(operation.owner.raw().getName())
        if is_of_the_jdk(operation.owner.raw()):
            return _is_outside((owner, str(operation.name())))
        called = set() if operation.owner.raw() == self._user else self._called_by_user
        made = set() if operation.isStatic() else {owner}
        return _leads_outside((owner, _key(operation.executable)), made, called)

    def initializer_goes_outside(self, java_class: Any) -> bool:
        start = str(java_class.getName()), _INITIALIZER
        return _leads_outside(start, set(), self._called_by_user)

    @cached_property
    def _called_by_user(self) -> set[str]:
        codes = map(_code, _lineage(str(self._user.getName())))
        bodies = (body for code in codes for body in code.values())
        return {key for body in bodies for _, key in body if not key.startswith("<")}


def _leads_outside(start: _Method, made: set[str], called: set[str]) -> bool:
    """Any of the methods that are `called` may be called on an object of a class that is `made`."""
    Guard.rest()
    pending, seen = {start}, set[_Method]()
    while pending:
        seen |= pending
        references = {one for method in pending for one in _references(*method)}
        if any(map(_is_outside, references)):
            return True
        made = made | {name for name, key in references if key.startswith("<init>")}
        called = called | {key for _, key in references if not key.startswith("<")}
        dispatched = {(name, key) for name in made for key in _keys(name) & called}
        initializers = {(name, _INITIALIZER) for name, _ in references | pending}
        pending = (references | initializers | dispatched) - seen
    return False


@cache
def _is_outside(method: _Method) -> bool:
    return bool(_OUTSIDE.match(" ".join(method)))


@cache
def _keys(name: str) -> set[str]:
    """Of the methods that the class has or inherits from outside the JDK."""
    return {key for owner in _lineage(name) for key in _code(owner)}


def _key(executable: Any) -> str:
    is_method = isinstance(executable, JClass("java.lang.reflect.Method"))
    result = executable.getReturnType() if is_method else JClass("java.lang.Void").TYPE
    parameters = "".join(str(one.descriptorString()) for one in executable.getParameterTypes())
    name = executable.getName() if is_method else "<init>"
    return f"{name}({parameters}){result.descriptorString()}"


@cache
def _references(name: str, key: str) -> Iterable[_Method]:
    """Those of the method that a call means, which the class may inherit, and of its lambdas."""
    for owner in _lineage(name):
        if key in (code := _code(owner)):
            stem = {"<init>": "new", "<clinit>": "static"}.get(plain := key.split("(")[0], plain)
            lambdas = (body for other, body in code.items() if other.startswith(f"lambda${stem}$"))
            return code[key].union(*lambdas)
    return ()


@cache
def _lineage(name: str) -> list[str]:
    found = find_class(name)
    return [] if found is None else [str(one.getName()) for one in (found, *supertypes(found))]


@cache
def _code(name: str) -> dict[str, frozenset[_Method]]:
    """For each method of a class, the methods and fields that it names. None for the JDK's."""
    found = find_class(name)
    if found is None or is_of_the_jdk(found) or name.startswith(_LOGGING):
        return {}
    return dict(_methods(name, _listing(found.getResource(f"/{name.replace('.', '/')}.class"))))


def _methods(name: str, listing: str) -> Iterator[tuple[str, frozenset[_Method]]]:
    for heading, descriptor, body in _METHOD.findall(listing):
        own = heading.partition("(")[0].rpartition(" ")[2]
        references = frozenset(
            (owner.replace("/", ".") or name, member + type)
            for owner, member, type in _REFERENCE.findall(body)
        )
        yield {name: "<init>", "{}": "<clinit>"}.get(own, own) + descriptor, references


def _listing(class_file: Any) -> str:
    text = JClass("java.io.StringWriter")()
    writer = JClass("java.io.PrintWriter")(text)
    javap = JClass("java.util.spi.ToolProvider").findFirst("javap").get()
    javap.run(writer, writer, "-c", "-p", "-s", str(class_file))
    writer.flush()
    return str(text).replace("\r\n", "\n")
