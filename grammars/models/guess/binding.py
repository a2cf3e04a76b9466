"""Say which declaration each call of a suite means. The suite speaks only for the other calls."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from grammars.models.callbacks import JDK_INTERFACES
from grammars.models.declared import Declared
from grammars.models.guess.declarations import Declarations
from grammars.models.guess.generics import Generics, generics_of
from grammars.models.model import CONSTRUCTOR, is_group
from grammars.models.source.members import jdk_methods
from grammars.models.usage import History, Usage
from grammars.models.values import constant_of
from grammars.reading.layout import ENUM
from grammars.static_types.overloads import applicable_by_erasure
from grammars.tree import NULL, OBJECT, Field, Group, Type

_BY_INDEX_TOO = ("get", "remove")


class Binding:
    """Without the class's source, only what it is seen to inherit from the JDK is declared."""

    def __init__(self, histories: Sequence[History], declarations: Declarations | None) -> None:
        self.declarations, self.name = declarations, histories[0].class_name
        self.source = declarations.source if declarations else None
        self.generics = declarations.generics if declarations else generics_of(histories)
        usages = list(dict.fromkeys(usage for history in histories for usage in history.calls))
        self.overloads: dict[tuple[str | None, str], list[Declared]] = defaultdict(list)
        for method in (
            declarations.methods() if declarations else _inherited(histories, self.generics)
        ):
            self.overloads[method.owner, method.name].append(method)
        for owner, name in dict.fromkeys((usage.owner, usage.name) for usage in usages):
            if declarations and owner and name != CONSTRUCTOR:
                self.overloads[owner, name] = declarations.factories(owner, name)
        chosen = {usage: self._chosen(usage) for usage in usages}
        passed = {
            (parameter.name, given)
            for usage, (meant, _) in chosen.items()
            if meant and len(meant) == 1
            for parameter, given in zip(meant[0].parameters, usage.types, strict=False)
        }
        if declarations:  # A lambda has no type of its own.
            own = {name: declarations.interface(name) for name, given in passed if given is None}
            interfaces = {name: found for name, found in own.items() if found}
            self.generics = self.generics._replace(interfaces=JDK_INTERFACES | interfaces)
        # A supertype may as well be that of the elements, as in a tree of JSON values.
        supertypes = {*declarations.supertypes} if declarations else set()
        of_elements = {
            name for name, given in passed if given and given.name not in ("null", *supertypes)
        }
        self.own_types = frozenset([self.name, *(supertypes - of_elements)])
        bound = {usage: self._bound(usage, *choice) for usage, choice in chosen.items()}
        self.histories = [
            h._replace(calls=tuple(map(bound.__getitem__, h.calls))) for h in histories
        ]

    def _types(self, usage: Usage) -> Iterator[Type | None]:
        """Those of its arguments. Only the source shows that a constant is one of an enum."""
        for type, value in zip(usage.types, usage.values, strict=True):
            owner = value.owner if isinstance(value, Field) else None
            if type is None and self.declarations and isinstance(owner, Type):
                declared = self.declarations.index.find(owner.name)
                type = owner if declared and declared.java_class.kind == ENUM else None
            yield type

    def _chosen(self, usage: Usage) -> tuple[tuple[Declared, ...] | None, bool]:
        """The value for `Usage.declared`, and whether the last arguments go into an array."""
        source, overloads = self.source, self.overloads.get((usage.owner, usage.name), [])
        erasures, types = [overload.erasure for overload in overloads], list(self._types(usage))
        choices = applicable_by_erasure(erasures, types, source.ancestry if source else {})
        meant = tuple(overloads[at] for at, _ in choices)
        if source is None:
            return meant if len(meant) == 1 and self._is_sure(usage, *meant) else None, False
        if choices:
            return meant, choices[0].gathers
        if not source.is_complete or (usage.owner and usage.name != CONSTRUCTOR):
            return None, False
        return tuple(one for one in overloads if len(one.parameters) == len(usage.types)), False

    def _is_sure(self, usage: Usage, inherited: Declared) -> bool:
        """A primitive may have selected an overload of the class's own."""
        pairs = zip(usage.types, inherited.parameters, strict=True)
        boxes = any(given and given.is_primitive and given != wanted for given, wanted in pairs)
        return not boxes or (bool(self.generics.variables) and usage.name not in _BY_INDEX_TOO)

    def _bound(self, usage: Usage, meant: tuple[Declared, ...] | None, gathers: bool) -> Usage:
        if meant is None or len(meant) != 1:
            return usage._replace(declared=meant)
        types, values = meant[0].parameters, usage.values
        if gathers:
            cells = tuple(constant_of(value) or NULL for value in values[len(types) - 1 :])
            values = (*values[: len(types) - 1], Group(OBJECT, cells))
        return usage._replace(
            types=types,
            values=values,
            groups=tuple(is_group(type) or type.name in self.own_types for type in types),
            result=usage.result or meant[0].result,
            declared=meant,
        )


def _inherited(histories: Sequence[History], generics: Generics) -> list[Declared]:
    """`Collection<E> c = new Bag<>()` proves that `Bag` has `boolean removeAll(Collection<?>)`."""
    if any(history.is_generated for history in histories):
        return []  # Randoop writes each type out.
    supertypes = {OBJECT}
    for history in histories:
        own = generics.of(history)
        for type in history.supertypes:
            # `Object` may stand for a type variable of the test, and then for any type.
            is_exact = type.arguments.count(OBJECT) <= own.count(OBJECT)
            if is_exact and type.arguments and all(a.name[0] != "?" for a in type.arguments):
                general = generics.generalized(type, own)
                supertypes.add(
                    Type(type.name, generics.arguments) if type.arguments == own else general
                )
    methods = (method for type in sorted(supertypes) for method in jdk_methods(type))
    return list({(method.name, method.erasure): method for method in methods}.values())
