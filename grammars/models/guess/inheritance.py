"""Take signatures from `Object`, and from the JDK types that a suite shows a class to have.

`Collection<E> c = new Bag<>()` proves that `Bag` has `boolean removeAll(Collection<?>)`, whatever
the tests pass to it. What such a method does is still for the suite to show.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from grammars.models.callbacks import JDK_INTERFACES
from grammars.models.files import shipped_model
from grammars.models.guess.generics import Generics
from grammars.models.model import Model, is_group
from grammars.models.usage import History, Usage
from grammars.tree import BOOLEAN, INT, OBJECT, STRING, VOID, Type

_WIDER = {"java.util.SortedSet": "java.util.Set", "java.util.SortedMap": "java.util.Map"}
_BY_INDEX_TOO = ("get", "remove")


class Signature(NamedTuple):
    """Where the class's elements are wanted, the parameter is `None`."""

    name: str
    parameters: tuple[Type | None, ...]
    result: Type


_OF_OBJECT = (
    Signature("equals", (OBJECT,), BOOLEAN),
    Signature("hashCode", (), INT),
    Signature("toString", (), STRING),
)


def with_inherited_signatures(histories: Sequence[History], generics: Generics) -> list[History]:
    """Randoop writes each type out, so only the histories of other tests change."""
    inherited: dict[tuple[str, int], list[Signature]] = defaultdict(list)
    for signature in dict.fromkeys([*_OF_OBJECT, *_signatures(histories, generics)]):
        inherited[signature.name, len(signature.parameters)].append(signature)

    def typed(usage: Usage) -> Usage:
        if usage.owner is None and usage.declared is None:
            for signature in inherited.get((usage.name, len(usage.types)), ()):
                if _is_meant(signature, usage, generics):
                    return _as_declared(usage, signature, generics)
        return usage

    return [
        h if h.is_generated else h._replace(calls=tuple(map(typed, h.calls))) for h in histories
    ]


def _signatures(histories: Sequence[History], generics: Generics) -> Iterator[Signature]:
    supertypes: dict[Model, tuple[Type, ...]] = {}
    for history in histories:
        own = generics.of(history)
        for type in history.supertypes:
            model = shipped_model(_WIDER.get(type.name, type.name))
            is_exact = not any(argument.name[0] == "?" for argument in type.arguments)
            # `Object` may stand for a type variable, and then for any type.
            is_exact = is_exact and type.arguments.count(OBJECT) <= own.count(OBJECT)
            if model and is_exact and len(type.arguments) == len(model.type_parameters):
                arguments = generics.generalized(type, own).arguments
                supertypes[model] = generics.arguments if type.arguments == own else arguments
    for model in sorted(supertypes, key=lambda model: model.name):
        bindings = dict(zip(model.type_parameters, supertypes[model], strict=True))
        bindings["?"] = supertypes[model][0]
        for method in model.methods:
            if not method.since:
                types = (parameter.type for parameter in method.parameters)
                parameters = (
                    None
                    if type.name in bindings and not type.dimensions
                    else type.substituted(bindings)
                    for type in types
                )
                yield Signature(method.name, tuple(parameters), method.result)


def _is_meant(signature: Signature, usage: Usage, generics: Generics) -> bool:
    """A primitive may have selected an overload of the class's own."""
    may_box = bool(generics.variables) and usage.name not in _BY_INDEX_TOO

    def fits(given: Type | None, is_collection: bool, wanted: Type | None) -> bool:
        if given is None or given.name == "null":
            return True
        if wanted is None or wanted == OBJECT:
            return may_box or not given.is_primitive
        if is_group(wanted):
            return is_collection and bool(given.dimensions) == bool(wanted.dimensions)
        return given.name == wanted.name

    return all(map(fits, usage.types, usage.groups, signature.parameters))


def _as_declared(usage: Usage, signature: Signature, generics: Generics) -> Usage:
    element = OBJECT if generics.variables else None
    types = tuple(
        _parameter(given, is_collection, wanted or element)
        for given, is_collection, wanted in zip(
            usage.types, usage.groups, signature.parameters, strict=True
        )
    )
    result: Type | None = signature.result
    if not (signature.result.is_primitive or signature.result in (VOID, STRING)):
        result = None if usage.result == VOID else usage.result
    groups = tuple(bool(wanted and is_group(wanted)) for wanted in signature.parameters)
    return usage._replace(types=types, groups=groups, result=result)


def _parameter(given: Type | None, is_collection: bool, wanted: Type | None) -> Type | None:
    if wanted and (wanted == INT or is_group(wanted) or wanted.name in JDK_INTERFACES):
        return wanted
    return wanted if is_collection or given is None or given.name == "null" else given
