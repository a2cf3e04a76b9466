"""A class's type parameters, as far as a suite proves them."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from grammars.models.callbacks import JDK_INTERFACES, Interface
from grammars.models.usage import History
from grammars.models.words import ADDS, words
from grammars.syntax.scope import JDK_PACKAGES
from grammars.tree import BOXES, INTEGER, OBJECT, STRING, Type

_NOT_GENERIC = ("BitSet", "Properties", "Random", "StringBuffer", "StringBuilder")


class Generics(NamedTuple):
    arguments: tuple[Type, ...] = ()
    """For each parameter, a variable; or the one class that the suite shows to be allowed."""
    flaw: str = ""
    """Why no declaration is sure to compile."""
    interfaces: Mapping[str, Interface] = JDK_INTERFACES
    """The functional interfaces that are known."""

    @property
    def variables(self) -> tuple[str, ...]:
        return tuple(type.name for type in self.arguments if _is_variable(type))

    def declared(self, class_name: str) -> Type:
        return self.concrete(Type(class_name, self.arguments))

    def concrete(self, type: Type) -> Type:
        """`type` as a scenario writes it."""
        return type.substituted(dict.fromkeys(self.variables, INTEGER))

    def can_implement(self, type: Type) -> bool:
        """Whether a scenario can write a function of this type, over values that it can order."""
        interface = self.interfaces.get(type.name)
        if interface is None or type.dimensions or len(type.arguments) != len(interface.variables):
            return False
        bounds = (a.arguments[0] if a.name[0] == "?" and a.arguments else a for a in type.arguments)
        return all(bound.unboxed or bound == STRING for bound in map(self.concrete, bounds))

    def of(self, history: History) -> tuple[Type, ...]:
        """The type arguments of one object; none if it is raw."""
        arguments = history.declared.arguments
        return arguments if len(arguments) == len(self.arguments) else ()

    def generalized(self, type: Type, given: tuple[Type, ...]) -> Type:
        """`type` with a type parameter wherever it has the object's type argument."""
        plain = type._replace(dimensions=0)
        if plain in given:
            return self.arguments[given.index(plain)]._replace(dimensions=type.dimensions)
        return type._replace(arguments=tuple(self.generalized(a, given) for a in type.arguments))


def class_flaw(histories: Sequence[History]) -> str:
    """A factory's class is taken for that of its result, until a test shows which it is."""
    name = histories[0].class_name
    if any(h.is_constructed or h.declared.name == name for h in histories):
        return ""
    return f"the suite does not show that {name.rpartition('.')[2]} is the class of its objects"


def generics_of(histories: Sequence[History]) -> Generics:
    name = histories[0].class_name
    package, _, simple = name.rpartition(".")
    if flaw := class_flaw(histories):
        return Generics(flaw=flaw)
    shown = [h.declared.arguments for h in histories if h.declared.name == name]
    if any(shown):
        generics = _proved(simple, [arguments for arguments in shown if arguments])
        return Generics((STRING,)) if _is_in_doubt(histories) else generics
    if (
        JDK_PACKAGES.get(simple) == package
        and package != "java.lang"
        and simple not in _NOT_GENERIC
    ):
        return Generics(variables_for(2 if simple.endswith("Map") else 1))
    if not any(history.is_diamond for history in histories):
        return Generics()
    # `Map<String, V> m = new Index<>()` leaves open which of the two are Index's own.
    inherited = [history.declared.arguments for history in histories if history.declared.arguments]
    if inherited and (
        len(inherited[0]) == 1
        or all(OBJECT in c or len(set(c)) > 1 for c in zip(*inherited, strict=False))
    ):
        return _proved(simple, inherited)
    return Generics(flaw=f"the suite does not show which type arguments {simple} takes")


def _is_in_doubt(histories: Sequence[History]) -> bool:
    """`Trie<String>` with `put("a", "b")` leaves open which of the two is the type parameter."""
    puts = {
        (history.declared.arguments, usage.types)
        for history in histories
        for usage in history.calls
        if len(usage.types) == 2 and words(usage.name)[0] in ADDS
    }
    shown = {arguments for arguments, _ in puts} - {(), (OBJECT,)}
    return shown == {(STRING,)} and ((STRING,), (STRING, STRING)) in puts


def box(type: Type) -> Type:
    return Type(BOXES[type.name]) if type.is_primitive else type


def _proved(simple_name: str, shown: Sequence[tuple[Type, ...]]) -> Generics:
    """A parameter that is only ever given classes of the user's may be bounded by one."""
    columns = list(zip(*shown, strict=False))
    arguments = tuple(
        variable if any(map(_is_common, column)) else max(column, key=column.count)
        for variable, column in zip(variables_for(len(columns)), columns, strict=True)
    )
    for type in arguments:
        if type.is_of_a_test:
            flaw = (
                f"the suite gives {simple_name} only its own {type.simple_name} as a type argument"
            )
            return Generics(arguments, flaw)
    return Generics(arguments)


def _is_common(type: Type) -> bool:
    """Whether a class that admits `type` most likely admits Integer."""
    return type.name.startswith(("java.", "?")) or bool(type.dimensions)


def variables_for(count: int) -> tuple[Type, ...]:
    names = ("T",) if count == 1 else ("K", "V", *(f"T{n}" for n in range(2, count)))
    return tuple(map(Type, names[:count]))


def _is_variable(type: Type) -> bool:
    return type.name in ("T", "K", "V") or (type.name[0] == "T" and type.name[1:].isdigit())
