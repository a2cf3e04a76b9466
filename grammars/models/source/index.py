"""The classes whose source is in sight, and what a type's name means in each (JLS 6.5.5)."""

from collections.abc import Callable, Container, Iterator
from typing import NamedTuple

from grammars.models.source import jdk
from grammars.reading.declared_class import DeclaredClass
from grammars.reading.layout import ENUM, JavaClass
from grammars.reading.outline import directives_of, full_name
from grammars.reading.scanning import find_layout
from grammars.syntax.decoding import decode, starts_as_text
from grammars.syntax.scope import Scope
from grammars.syntax.type_conversion import MAX_NESTING
from grammars.tree import BOXES, ENCLOSING, OBJECT, VOID, Type


class Located(NamedTuple):
    path: str
    read: Callable[[], bytes]


class _AsWritten(Scope):
    def qualify(self, name: str) -> str:
        return name


class ClassIndex:
    """`locate` gives the file that may declare the class of a full name."""

    def __init__(self, locate: Callable[[str], Located | None]) -> None:
        self._locate = locate
        self._classes: dict[str, DeclaredClass | None] = {}
        self._supertypes: dict[DeclaredClass, tuple[Type, ...]] = {}
        self._paths: set[str] = set()
        self.guessed: set[str] = set()
        """The names whose package neither an import nor a source proves."""

    def find(self, name: str) -> DeclaredClass | None:
        if name not in self._classes:
            self._classes[name] = None
            source = self._locate(name)
            if source and source.path not in self._paths:
                self._paths.add(source.path)
                for declared in _classes_in(source):
                    self._classes[declared.name] = self._classes.get(declared.name) or declared
        return self._classes[name]

    def ancestors(self, type: Type) -> list[Type]:
        """The type and all above it, with its type arguments; those that override others first."""
        found: dict[str, Type] = {}
        self._add_ancestors(type, found, 0)
        # What a class declares wins over what an interface does, even one that is nearer.
        return sorted(found.values(), key=self._precedence)

    def bindings(self, type: Type) -> dict[str, Type]:
        """What the type parameters of its class stand for. In a raw type, that is their erasure."""
        declared = self.find(type.name)
        if declared is None:
            return {}
        outer, own = type.enclosing, type.own_arguments
        bindings = self.bindings(outer) if outer else {}
        for at, parameter in enumerate(declared.suite.heading.type_parameters):
            if at < len(own):
                bindings[parameter.name] = own[at]
            else:
                bound = (*parameter.bounds, OBJECT)[0].name
                bindings[parameter.name] = bindings.get(bound) or Type(
                    self._full_name(bound, declared)
                )
        return bindings

    def resolved(self, type: Type, place: DeclaredClass, variables: Container[str] = ()) -> Type:
        """A type that is written in `place`, with full names. `variables` are a method's own."""
        arguments = tuple(self.resolved(argument, place, variables) for argument in type.arguments)
        name = type.name
        if name[0] == "?" or name in BOXES or name == VOID.name or name in variables:
            return type._replace(arguments=arguments)
        if any(name == p.name for c in _around(place) for p in c.suite.heading.type_parameters):
            return type
        name = self._full_name(name, place)
        return Type(name, (*self._enclosing(name, place), *arguments), type.dimensions)

    def is_visible(self, name: str, package: str) -> bool:
        """Whether code in `package` can name the class. One out of sight is taken to be public."""
        declared = self.find(name)
        return name not in self.guessed and all(
            is_accessible(around.suite.heading.modifiers, around.suite.package, package)
            for around in _around(declared)
        )

    def arity(self, name: str) -> int:
        declared = self.find(name)
        return len(declared.suite.heading.type_parameters) if declared else jdk.arity(name)

    def _precedence(self, type: Type) -> tuple[bool, bool]:
        declared = self.find(type.name)
        return declared is None, declared is not None and declared.suite.is_interface

    def _add_ancestors(self, type: Type, found: dict[str, Type], depth: int) -> None:
        if type.name in found or depth > MAX_NESTING:
            return
        found[type.name] = type
        if declared := self.find(type.name):
            bindings = self.bindings(type)
            for above in self._direct_supertypes(declared):
                self._add_ancestors(above.substituted(bindings), found, depth + 1)

    def _direct_supertypes(self, declared: DeclaredClass) -> tuple[Type, ...]:
        if declared not in self._supertypes:
            self._supertypes[declared] = ()  # Their names are sought among no inherited ones.
            written = [type for type, _ in declared.supertypes]
            if declared.java_class.kind == ENUM:
                written.append(Type("java.lang.Enum"))
            self._supertypes[declared] = tuple(self.resolved(type, declared) for type in written)
        return self._supertypes[declared]

    def _full_name(self, written: str, place: DeclaredClass) -> str:
        first, *rest = written.split(".")
        name = self._named(first, place)
        if name is None and rest and (first[:1].islower() or self.find(written)):
            return written
        is_guess = name is None
        name = name or full_name(place.file_scope.package, first)
        for part in rest:
            name = self._nested(name, part) or f"{name}.{part}"
        if is_guess:
            self.guessed.add(name)
        return name

    def _named(self, simple: str, place: DeclaredClass) -> str | None:
        scope = place.file_scope
        for around in _around(place):
            if nested := self._nested(around.name, simple):
                return nested
        for imported in scope.imports:
            if imported.rpartition(".")[2] == simple:
                return imported
        for package in (scope.package, *scope.foreign):
            if self.find(full_name(package, simple)):
                return full_name(package, simple)
        package = jdk.PACKAGES.get(simple, "")
        return f"{package}.{simple}" if package in ("java.lang", *scope.wildcards) else None

    def _nested(self, outer: str, simple: str) -> str | None:
        """A member class, which may be inherited."""
        ancestors = [outer]
        for ancestor in ancestors:
            if declared := self.find(ancestor):
                if self._classes.get(f"{ancestor}.{simple}"):
                    return f"{ancestor}.{simple}"
                above = (type.name for type in self._direct_supertypes(declared))
                ancestors += [name for name in above if name not in ancestors]
            elif simple == "Entry" and jdk.arity(ancestor) == 2:
                return "java.util.Map.Entry"
        return None

    def _enclosing(self, name: str, place: DeclaredClass) -> Iterator[Type]:
        """An inner class that is named simply has the type arguments of the class around it."""
        inner = self.find(name)
        if not (inner and inner.suite.is_inner and inner.outer):
            return
        for around in _around(place):
            for ancestor in self.ancestors(own_type(around)):
                if ancestor.name == inner.outer.name:
                    if ancestor.arguments:
                        yield Type(ENCLOSING, (ancestor,))
                    return


def own_type(declared: DeclaredClass) -> Type:
    """The class with its type parameters as its arguments."""
    outer = own_type(declared.outer) if declared.outer and declared.suite.is_inner else None
    enclosing = [Type(ENCLOSING, (outer,))] if outer and outer.arguments else []
    return Type(
        declared.name, (*enclosing, *(Type(p.name) for p in declared.suite.heading.type_parameters))
    )


def is_accessible(modifiers: Container[str], own_package: str, package: str) -> bool:
    """To a class in `package` that extends nothing."""
    return "public" in modifiers or ("private" not in modifiers and own_package == package)


def _classes_in(source: Located) -> Iterator[DeclaredClass]:
    """With the names of types as they are written. One with a broken heading is left out."""
    data = source.read()
    layout = find_layout(decode(data) if starts_as_text(data) else b"")
    # Caches go by the value of a scope, so it must differ from that of any test.
    scope = _AsWritten(*directives_of(layout)._replace(known=("(as written)",)))
    found: dict[JavaClass | None, DeclaredClass | None] = {layout.top: None}
    for java_class in layout.classes:
        outer = java_class.outer
        if outer and outer in found and not outer.member(java_class.place).is_broken:
            found[java_class] = DeclaredClass(java_class, scope, found[outer], source.path)
    return filter(None, found.values())


def _around(declared: DeclaredClass | None) -> Iterator[DeclaredClass]:
    while declared:
        yield declared
        declared = declared.outer
