"""Say which declaration each call of a suite means. The suite speaks only for the other calls."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from grammars.models.callbacks import Interface
from grammars.models.declared import ClassSource, Declared
from grammars.models.guess.declarations import Declarations
from grammars.models.model import CONSTRUCTOR, is_group
from grammars.models.source import jdk
from grammars.models.usage import History, Usage
from grammars.models.values import constant_of
from grammars.static_types.overloads import applicable_by_erasure
from grammars.tree import NULL, OBJECT, Field, Group, Type


class Binding:
    def __init__(self, declarations: Declarations, histories: Sequence[History]) -> None:
        self.declarations = declarations
        usages = list(dict.fromkeys(usage for history in histories for usage in history.calls))
        self.overloads: dict[tuple[str | None, str], list[Declared]] = defaultdict(list)
        for method in declarations.methods:
            self.overloads[method.owner, method.name].append(method)
        for owner, name in dict.fromkeys((usage.owner, usage.name) for usage in usages):
            if owner and name != CONSTRUCTOR:
                self.overloads[owner, name] = declarations.factories(owner, name)
        classes = {type.name for usage in usages for type in usage.types if type}
        self.source = ClassSource(
            declarations.index.paths[declarations.name],
            declarations.is_complete,
            dict(self._ancestry(sorted({declarations.name, *classes}))),
            declarations.has_static_state,
        )
        chosen = {usage: self._chosen(usage) for usage in usages}
        self._passed: dict[str, set[Type | None]] = defaultdict(set)
        """For the name of a parameter's type, the types of the arguments that it is given."""
        for usage, (meant, _) in chosen.items():
            parameters = meant[0].parameters if meant and len(meant) == 1 else ()
            for parameter, given in zip(parameters, usage.types, strict=False):
                self._passed[parameter.name].add(given)
        self.own_types = frozenset(filter(self._takes_own_objects, declarations.supertypes))
        bound = {usage: self._bound(usage, *choice) for usage, choice in chosen.items()}
        self.histories = [
            h._replace(calls=tuple(map(bound.__getitem__, h.calls))) for h in histories
        ]

    def interfaces(self) -> dict[str, Interface]:
        """The project's functional interfaces for which some test passes a lambda."""
        names = (name for name, given in self._passed.items() if None in given)
        return {name: found for name in names if (found := self.declarations.interface(name))}

    def _takes_own_objects(self, supertype: str) -> bool:
        """A supertype may as well be that of the elements, as in a tree of JSON values."""
        own = ("null", *self.declarations.supertypes)
        given = filter(None, self._passed.get(supertype, ()))
        return supertype == self.declarations.name or all(type.name in own for type in given)

    def _ancestry(self, classes: Sequence[str]) -> Iterator[tuple[str, frozenset[str]]]:
        index = self.declarations.index
        for name in {type.name for own in classes for type in index.ancestors(Type(own))}:
            if index.find(name):
                above = {type.name for type in index.ancestors(Type(name))}
                yield name, frozenset(map(jdk.interface_of, above))

    def _types(self, usage: Usage) -> list[Type | None]:
        """Those of its arguments. Only the source shows that a constant is one of an enum."""
        types = list(usage.types)
        for at, value in enumerate(usage.values):
            if isinstance(value, Field) and isinstance(value.owner, Type):
                declared = self.declarations.index.find(value.owner.name)
                if declared and declared.is_enum and types[at] is None:
                    types[at] = value.owner
        return types

    def _chosen(self, usage: Usage) -> tuple[tuple[Declared, ...] | None, bool]:
        """The value for `Usage.declared`, and whether the last arguments go into an array."""
        overloads = self.overloads.get((usage.owner, usage.name), [])
        erasures = [overload.erasure for overload in overloads]
        choices = applicable_by_erasure(erasures, self._types(usage), self.source.ancestry)
        if choices:
            return tuple(overloads[at] for at, _ in choices), choices[0].gathers
        if not self.source.is_complete or (usage.owner and usage.name != CONSTRUCTOR):
            return None, False
        return tuple(one for one in overloads if len(one.parameters) == len(usage.types)), False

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
