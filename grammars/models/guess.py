"""Guess a class's model from the names and types that a suite's calls show."""

from collections.abc import Iterable
from dataclasses import replace

from grammars.models import words as vocabulary
from grammars.models.definition import FORMAT_VERSION, define
from grammars.models.files import shipped_model
from grammars.models.model import CONSTRUCTOR, Model, is_group, is_map
from grammars.models.usage import Usage
from grammars.models.values import Shape
from grammars.models.words import is_query, words
from grammars.syntax.printer import print_type
from grammars.tree import (
    BOXES,
    INT,
    OBJECT,
    STRING,
    UNBOXED,
    VOID,
    Type,
)

Entry = dict[str, str | list[str]]

_PLAIN = frozenset(("element", "elem", "item", "value", "entry", "at", "to", "top", "last", "back"))
_FRONT = frozenset(("first", "front", "head"))
_QUALIFIERS = frozenset(
    """absent all and both copies distinct double duplicate each if listener many missing multiple
    n new observer once or pair range repeated several thrice times triple twice two unique unless
    until when while""".split()  # noqa: SIM905
)
_MAKES = frozenset(("create", "new", "with", "empty", "make", "of", "from", "copy", "build"))


def guess_model(name: str, seen: Iterable[Usage]) -> Model:
    """A model of the class `name`, in which a method whose name says too little is unknown."""
    own = sorted((usage for usage in seen if usage.class_name == name), key=repr)
    arity = max((len(usage.type_arguments) for usage in own), default=0)
    variables = ("T",) if arity == 1 else ("K", "V", *(f"T{n}" for n in range(2, arity)))[:arity]
    calls: dict[tuple[str | None, str, tuple[str, ...]], list[Usage]] = {}
    for usage in own:
        kinds = tuple(_kind_of(type, usage) for type in usage.arguments)
        calls.setdefault((usage.owner, usage.name, kinds), []).append(usage)
    puts = any(words(key[1])[0] == "put" and len(key[2]) == 2 for key in calls)
    is_set = "set" in words(name.rpartition(".")[2])
    kind = "map" if puts else "set" if is_set else "sequence"
    if puts and any("multi" in word for word in words(name)):
        kind = "multimap"
    guesser = _Guesser(name, variables, kind, own)
    sections: dict[str, dict[str, Entry]] = {"constructors": {}, "factories": {}, "methods": {}}
    signatures = set()
    for (owner, method, _), alike in calls.items():
        types = guesser.parameters(alike)
        erased = [OBJECT if t.name in variables else t for t in types]
        signature = (owner, method, *((t.simple_name, t.dimensions) for t in erased))
        if signature not in signatures:
            signatures.add(signature)
            section, heading, entry = guesser.describe(alike, types)
            sections[section][heading] = entry
    table = {"format_version": FORMAT_VERSION, "class": name, "type_parameters": list(variables)}
    model = define({**table, "kind": kind, "order": "unknown", **sections}, shipped_model)
    return replace(model, assumed=True)


def _kind_of(type: Type | None, usage: Usage) -> str:
    """What tells one overload from another, as far as a call's arguments show it."""
    if type and type.is_primitive and Type(BOXES[type.name]) not in usage.type_arguments:
        return type.name
    if type and is_group(type) and type not in usage.type_arguments:
        return type.simple_name + "[]" * type.dimensions
    return "int" if type == INT else "object"


class _Guesser:
    def __init__(self, name: str, variables: tuple[str, ...], kind: str, own: list[Usage]) -> None:
        self.name, self.variables, self.kind = name, variables, kind
        self.is_keyed = Shape(kind).is_keyed
        stored = (
            u.arguments[-1] for u in own if u.arguments and words(u.name)[0] in vocabulary.ADDS
        )
        self.stores_ints = not variables and INT in stored

    def parameters(self, alike: list[Usage]) -> list[Type]:
        count = len(alike[0].arguments)
        return [self._parameter(alike, position, count) for position in range(count)]

    def _parameter(self, alike: list[Usage], position: int, count: int) -> Type:
        given = [(u.arguments[position], u.type_arguments) for u in alike]
        types = {type for type, _ in given if type and type.name != "null"}
        first, verb = min(types, default=OBJECT), words(alike[0].name)[0]
        if _kind_of(given[0][0], alike[0]) not in ("object", *BOXES):
            return self._generalize(first, next(a for t, a in given if t == first))
        if not self.variables:
            return first if len(types) == 1 else OBJECT
        stores = verb in vocabulary.ADDS and (count == 1 or self.is_keyed)
        if first.is_primitive and not stores and not self._is_boxed(alike, position, count):
            return first
        order = range(len(self.variables))
        for index in sorted(order, key=lambda i: i != position):
            if all(self._suits(type, arguments[index:]) for type, arguments in given):
                return Type(self.variables[index])
        if first == STRING and len(types) == 1 and not stores:
            return STRING
        return Type(self.variables[min(position, order[-1])]) if stores else OBJECT

    @staticmethod
    def _is_boxed(alike: list[Usage], position: int, count: int) -> bool:
        """Whether a primitive argument is an element, as in `bag.contains(3)` on `Bag<Integer>`."""
        verb = words(alike[0].name)[0]
        is_last = verb in vocabulary.ADDS and position == count - 1 > 0
        return is_last or verb in ("contains", "has", "search", "of")

    @staticmethod
    def _suits(type: Type | None, arguments: tuple[Type, ...]) -> bool:
        if type is None or type.name == "null" or not arguments:
            return True
        return arguments[0] in (type, Type(BOXES.get(type.name, "")))

    def _generalize(self, type: Type, arguments: tuple[Type, ...]) -> Type:
        """`type` with a type parameter wherever it has the object's type argument."""
        plain = type._replace(dimensions=0)
        if plain in arguments:
            return Type(self.variables[arguments.index(plain)], (), type.dimensions)
        inner = tuple(self._generalize(argument, arguments) for argument in type.arguments)
        return type._replace(arguments=inner)

    def _result(self, alike: list[Usage]) -> Type:
        name = alike[0].name
        seen = [(u.result, u.type_arguments) for u in alike if u.result not in (None, VOID)]
        verb = words(name)[0]
        gives_element = verb in vocabulary.TAKES | vocabulary.READS and len(words(name)) == 1
        if not seen:
            if gives_element or is_query(name) or any(u.result is None for u in alike):
                return OBJECT
            return VOID
        types = {self._generalize(type, arguments) for type, arguments in seen if type}
        if len(types) > 1:  # One instantiation happens to coincide with a fixed type.
            types = {type for type, _ in seen if type}
        type = min(types)
        if len(types) > 1 or type.name in (self.name, "var") or name == "getClass":
            return OBJECT
        written = {type for type, _ in seen if type}
        if written != types and not gives_element:
            # `String name()` looks just like `T name()` on a `Bag<String>`.
            plain = (OBJECT, STRING, *map(Type, UNBOXED))
            if len(written) == 1 and any(a in plain for _, arguments in seen for a in arguments):
                return STRING if name == "toString" else OBJECT
        is_raw = type.name.startswith("java.util.") and not type.arguments
        return OBJECT if is_raw else type

    def describe(self, alike: list[Usage], types: list[Type]) -> tuple[str, str, Entry]:
        owner, name = alike[0].owner, alike[0].name
        parameters = ", ".join(f"{print_type(type)} p{n}" for n, type in enumerate(types))
        if owner is None:
            result = self._result(alike)
            heading = f"{print_type(result)} {name}({parameters})"
            return "methods", heading, self._method(name, types, result)
        entry = self._creator(name, types)
        if name == CONSTRUCTOR:
            return "constructors", f"{self.name.rpartition('.')[2]}({parameters})", entry
        return "factories", f"{self.name} {name}({parameters})", {**entry, "owner": owner}

    def _creator(self, name: str, types: list[Type]) -> Entry:
        verb = words(name)[0]
        if name != CONSTRUCTOR and verb not in _MAKES and types:
            return {"effect": "unknown"}
        does: list[str] = []
        for n, type in enumerate(types):
            if is_group(type) and len(types) == 1:
                does.append(f"{'put' if is_map(type) else 'add'}_all(p{n})")
            elif verb == "of" and not self.is_keyed and not is_group(type):
                does.append(f"add(p{n})")
            elif type == INT and not does:
                does.append(f"bound(p{n})")  # It may be a hard limit, so it is never exceeded.
            elif not (type.is_primitive or type == STRING):
                return {"effect": "unknown"}
        return {"does": does}

    def _method(self, name: str, types: list[Type], result: Type) -> Entry:
        verb, *rest = words(name)
        shape = "".join(
            "g" if is_group(t) else "i" if t == INT and not self.stores_ints else "e" for t in types
        )
        if self.stores_ints and shape and verb in vocabulary.READS:
            shape = "i" + shape[1:]
        if is_query(name):
            if result == VOID:
                return {"effect": "unknown"}
            if verb in vocabulary.READS and self.kind == "sequence":
                return {"requires": "0 <= p0 < size"} if shape[:1] == "i" else {}
            return {}
        is_plain = _QUALIFIERS.isdisjoint(rest) and len(set(rest) - _PLAIN - _FRONT) <= 1
        if verb in vocabulary.ADDS:
            return self._adder(shape, rest, is_plain)
        if verb in vocabulary.CLEARS and not shape and rest in ([], ["all"]):
            return {"does": "clear()"}
        if verb == "set" and is_plain and shape == "ie" and self.kind == "sequence":
            return {"does": "replace(p0, p1)"}
        if verb in vocabulary.TAKES | vocabulary.REMOVES:
            if is_plain and ((shape == "i" and verb == "remove") or not shape):
                return {"does": f"delete({'p0' if shape else 0})"}
            if is_plain and shape == "e" and not self.stores_ints and verb != "retain":
                return {"does": "remove(p0)"}
            is_index = types[:1] == [INT] and self.kind == "sequence"
            return {"effect": "shrinks", **({"requires": "0 <= p0 < size"} if is_index else {})}
        return {"effect": "unknown"}

    def _adder(self, shape: str, rest: list[str], is_plain: bool) -> Entry:
        if self.is_keyed:
            if is_plain and len(shape) == 2 and "g" not in shape:
                return {"does": "put(p0, p1)"}
            if rest == ["all"] and shape == "g":
                return {"does": "put_all(p0)"}
        elif rest == ["all"] and shape == "g":
            return {"does": "add_all(p0)"}
        elif is_plain and shape in ("e", "i"):
            return {"does": "add(p0)"}
        elif is_plain and shape == "ie" and self.kind == "sequence":
            return {"does": "insert(p0, p1)"}
        return {"effect": "unknown"}
