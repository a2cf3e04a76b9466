"""Without the source, the type of a parameter that takes a function, a collection or an array.

Each function has the type of the argument in each call, if known, and gives that of the parameter.
"""

from collections.abc import Sequence

from grammars.models.callbacks import JDK_INTERFACES
from grammars.models.guess.generics import Generics
from grammars.models.guess.states import Sighting
from grammars.models.model import is_group, is_map
from grammars.models.words import words
from grammars.tree import BOXES, COMPARATOR, OBJECT, Type

_ITERABLE = "java.lang.Iterable"


def function_types(
    given: Sequence[Type | None], sightings: Sequence[Sighting], generics: Generics
) -> list[Type | None]:
    """A bare lambda is taken to be of the functional interface that another call shows."""

    def general(type: Type, sighting: Sighting) -> Type:
        if type == COMPARATOR:
            return type._replace(arguments=generics.arguments[:1])
        return generics.generalized(type, generics.of(sighting.history))

    types = [type and general(type, s) for type, s in zip(given, sightings, strict=True)]
    functions = [type for type in types if type and type.name in JDK_INTERFACES]
    # One that is written in the class's type parameters suits the scenarios' types too.
    functions.sort(key=lambda f: (not generics.can_implement(f), generics.concrete(f) == f))
    best = {function.name: function for function in reversed(functions)}
    return [best.get(type.name, type) if type else functions[0] for type in types]


def group_types(
    given: Sequence[Type | None],
    sightings: Sequence[Sighting],
    generics: Generics,
    is_generated: bool,
) -> list[Type | None]:
    def general(type: Type, sighting: Sighting) -> Type:
        own, usage = generics.of(sighting.history), sighting.usage
        takes_elements = usage.owner or words(usage.name)[-1] in ("all", "array")
        if takes_elements and generics.variables and OBJECT in own and not is_generated:
            return _of_elements(generics.generalized(type, own), generics)
        return generics.generalized(type, own)

    types = [type and general(type, s) for type, s in zip(given, sightings, strict=True)]
    if not is_generated:
        types = _widened(types)
    arrays = {type for type in types if type and type.dimensions and type.name not in BOXES}
    if len(arrays) > 1:  # `Object[]`, or a method's own type parameter as in `toArray(T[])`.
        common = Type(generics.variables[-1] if generics.variables else OBJECT.name, (), 1)
        return [common if type in arrays else type for type in types]
    if generics.variables or is_generated:
        return types
    # `new ArrayList<>()` does not show what a class that is not generic wants in it.
    return [None if t and is_group(t) and not (t.arguments or t.dimensions) else t for t in types]


def _of_elements(type: Type, generics: Generics) -> Type:
    """The `addAll` of a `Bag<Object>` takes a `List<String>` as it would any list."""
    key, element = generics.arguments[0], generics.arguments[-1]
    if type.dimensions:
        return type if type.name in BOXES else element._replace(dimensions=type.dimensions)
    cells = (key, element) if is_map(type) else (element,)
    return type._replace(arguments=cells) if is_group(type) else type


def _widened(types: list[Type | None]) -> list[Type | None]:
    """People pass one method a `HashSet` here and a `List` there. It takes what they share."""
    collections = [type for type in types if type and is_group(type) and not type.dimensions]
    wider: dict[Type | None, Type] = {}
    for are_maps, kinds in ((True, ("Map",)), (False, ("List", "Set", "Collection"))):
        alike = [type for type in collections if is_map(type) == are_maps]
        names = {type.name for type in alike}
        if len(names) > 1:
            shared = (kind for kind in kinds if all(name.endswith(kind) for name in names))
            name = _ITERABLE if _ITERABLE in names else f"java.util.{next(shared, kinds[-1])}"
            arguments = next((type.arguments for type in alike if type.arguments), ())
            wider |= dict.fromkeys(alike, Type(name, arguments))
    return [wider.get(type, type) for type in types]
