"""Check the table of a model file, and build the model that it defines."""

import ast
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any, TypeVar

from grammars.errors import did_you_mean
from grammars.models.formulas import Formula, FormulaError
from grammars.models.headings import Declaration, parse_declaration
from grammars.models.model import (
    CONSTRUCTOR,
    Method,
    Model,
    Parameter,
    Placement,
    Spelling,
    cell_types,
    is_group,
)
from grammars.models.operations import Effect, Role
from grammars.models.values import Shape
from grammars.syntax.constants import INTEGER_SUPERTYPES
from grammars.syntax.scope import Scope
from grammars.tree import OBJECT, Type

FORMAT_VERSION = 1
KINDS = ("sequence", "set", "map", "multimap")
ORDERS = ("insertion", "sorted", "unknown")

_MODEL_KEYS = (
    *("format_version", "class", "type_parameters", "extends", "kind", "order", "allows_null"),
    *("repeats_known", "public", "supertypes", "capacity", "constructors", "factories", "methods"),
)
_CREATOR_KEYS = ("effect", "requires", "does", "since")
_ENTRY_KEYS = {
    "constructors": _CREATOR_KEYS,
    "factories": (*_CREATOR_KEYS, "owner"),
    "methods": (*_CREATOR_KEYS, "when", "gives", "same_as", "needs"),
}
_TYPE_WORDS = {str: "a string", int: "a whole number", bool: "true or false", dict: "a table"}

Table = Mapping[str, Any]
_T = TypeVar("_T")


class DefinitionError(Exception):
    """A model's table is wrong at `key`."""

    def __init__(self, key: str, message: str) -> None:
        super().__init__(message)
        self.key = key


def define(table: Table, shipped: Callable[[str], Model | None]) -> Model:
    """The model that `table` defines. `shipped` finds the models that it extends."""
    version = table.get("format_version")
    if version != FORMAT_VERSION or isinstance(version, bool):
        newer = isinstance(version, int) and version > FORMAT_VERSION
        advice = "upgrade ESG to read it" if newer else f"write format_version = {FORMAT_VERSION}"
        found = "is missing" if version is None else f"{version!r} is not supported"
        raise DefinitionError("format_version", f"format_version {found}; {advice}")
    _check_keys(table, _MODEL_KEYS)
    name = _get(table, "class", str) or ""
    if not all(part.replace("$", "_").isidentifier() for part in name.split(".")):
        raise DefinitionError("class", "'class' must be a full class name, like \"demo.Playlist\"")
    bounds = dict(map(_type_parameter, _strings(table, "type_parameters")))
    parents = [_parent(parent, len(bounds), shipped) for parent in _strings(table, "extends")]
    shape = _shape(table, parents[0].shape if parents else Shape())
    own_types = frozenset([name, *_strings(table, "supertypes")])
    reader = MethodReader(name, own_types, bounds, shape)
    inherited = [_inherit(m, parent, tuple(bounds)) for parent in parents for m in parent.methods]
    own = reader.section(table, "methods")
    methods = {method.signature: method for method in [*inherited, *own]}
    for method in own:
        methods[method.signature] = _link_spellings(method, methods)
    creators = [*reader.section(table, "constructors"), *reader.section(table, "factories")]
    supertypes = own_types.union(*(parent.supertypes for parent in parents))
    package = name.rpartition(".")[0] if _get(table, "public", bool) is False else ""
    return Model(
        name,
        tuple(bounds),
        shape,
        tuple(creators),
        tuple(methods.values()),
        supertypes,
        placement=Placement(package),
    )


def _shape(table: Table, inherited: Shape) -> Shape:
    allows_null = _get(table, "allows_null", bool)
    return Shape(
        _choice(table, "kind", KINDS) or inherited.kind,
        _choice(table, "order", ORDERS) or inherited.order,
        inherited.allows_null if allows_null is None else allows_null,
        _get(table, "capacity", int),
        _get(table, "repeats_known", bool) is not False,
    )


def _type_parameter(text: str) -> tuple[str, str]:
    name, _, bound = text.partition(" extends ")
    erased = bound.partition("<")[0].strip().rpartition(".")[2] or "Object"
    if not name.isidentifier():
        raise DefinitionError(text, f"'{text}' is not a type parameter; write a name, like \"T\"")
    if erased not in INTEGER_SUPERTYPES:
        raise DefinitionError(text, f"scenarios hold Integer, which '{text}' does not admit")
    return name, erased


def _parent(name: str, arity: int, shipped: Callable[[str], Model | None]) -> Model:
    parent = shipped(name)
    if parent is None:
        raise DefinitionError(name, f'no shipped model is named {name}; try "java.util.List"')
    if len(parent.type_parameters) != arity:
        needed = len(parent.type_parameters)
        raise DefinitionError(name, f"to extend {name}, list {needed} name(s) in type_parameters")
    return parent


def _inherit(method: Method, parent: Model, names: tuple[str, ...]) -> Method:
    if parent.type_parameters == names:
        return method
    renamed = dict(zip(parent.type_parameters, map(Type, names), strict=True))
    parameters = tuple(p._replace(type=p.type.substituted(renamed)) for p in method.parameters)
    return replace(method, parameters=parameters, result=method.result.substituted(renamed))


def _link_spellings(method: Method, methods: Mapping[str, Method]) -> Method:
    """Replace the bare name in each of a method's spellings by the signature that it means."""
    linked = []
    for spelling in method.same_as:
        erased = [
            method.parameters[argument].erased if isinstance(argument, int) else "int"
            for argument in spelling.arguments
        ]
        signature = f"{spelling.signature}({','.join(erased)})"
        if signature not in methods:
            hint = did_you_mean(signature, methods)
            raise DefinitionError(spelling.text, f"same_as: there is no method {signature}.{hint}")
        linked.append(spelling._replace(signature=signature))
    return replace(method, same_as=tuple(linked)) if linked else method


class MethodReader:
    """`bounds` has the simple name of each type parameter's erasure."""

    def __init__(
        self, name: str, own_types: frozenset[str], bounds: Mapping[str, str], shape: Shape
    ) -> None:
        self.name, self.own_types, self.bounds = name, own_types, bounds
        self.is_map = shape.is_keyed
        wildcards = ("java.util", "java.util.concurrent")
        self.scope = Scope(name.rpartition(".")[0], (*bounds, name), wildcards)

    def section(self, table: Table, section: str) -> list[Method]:
        methods: dict[tuple[str | None, str], Method] = {}
        for heading, entry in (_get(table, section, dict) or {}).items():
            try:
                method = self._method(section, heading, entry)
                if methods.setdefault((method.owner, method.signature), method) is not method:
                    raise DefinitionError(heading, f"{method.signature} is described twice")
            except (DefinitionError, FormulaError) as error:
                raise DefinitionError(heading, f'"{heading}": {error}') from None
        return list(methods.values())

    def _method(self, section: str, heading: str, entry: object) -> Method:
        if not isinstance(entry, dict):
            raise DefinitionError(heading, 'the value must be a table, like { does = "add(e)" }')
        _check_keys(entry, _ENTRY_KEYS[section])
        is_constructor = section == "constructors"
        declaration = parse_declaration("void " * is_constructor + heading, self.scope)
        if declaration is None:
            example = "Bag(int capacity)" if is_constructor else "boolean add(T element)"
            raise DefinitionError(heading, f'write a Java heading with names, like "{example}"')
        owner = None if section == "methods" else _get(entry, "owner", str) or self.name
        if is_constructor:
            declaration = declaration._replace(name=CONSTRUCTOR)
        return self.method(declaration, entry, owner)

    def method(self, declaration: Declaration, entry: Table, owner: str | None) -> Method:
        """Raises `DefinitionError` or `FormulaError`."""
        names = tuple(name for _, name in declaration.parameters)
        requires, when, gives = (
            None if (text := _get(entry, key, str)) is None else Formula(text, names)
            for key in ("requires", "when", "gives")
        )
        changes = tuple(Formula(text, names, change=True) for text in _strings(entry, "does"))
        formulas = [*changes, *filter(None, (requires, when, gives))]
        return Method(
            name=declaration.name,
            parameters=tuple(self._parameter(*pair, formulas) for pair in declaration.parameters),
            result=declaration.result,
            effect=_effect(entry, changes),
            requires=requires,
            when=when,
            does=changes if "does" in entry else None,
            gives=gives,
            same_as=tuple(_spelling(text, names) for text in _strings(entry, "same_as")),
            since=_get(entry, "since", int),
            owner=owner,
            needs=tuple(_strings(entry, "needs")),
        )

    def _parameter(self, type: Type, name: str, formulas: list[Formula]) -> Parameter:
        erased = self.bounds.get(type.name, type.simple_name) + "[]" * type.dimensions
        used = (f.roles[name] for f in formulas if f.roles.get(name, Role.OTHER) is not Role.OTHER)
        role = next(used, Role.OTHER)
        if type.name in self.own_types and not is_group(type):
            return Parameter(name, type, erased, Role.GROUP, takes_anything=True)
        if is_group(type):
            role = Role.GROUP
        elif role is Role.MEMBER:
            role = Role.KEY if self.is_map else Role.ELEMENT
        elif role is Role.OTHER and (type == OBJECT or type.name in self.bounds):
            is_key = self.is_map and type.name in list(self.bounds)[:-1]
            role = Role.KEY if is_key else Role.ELEMENT
        cells = cell_types(type) if role is Role.GROUP else (type,)
        is_free = all(cell == OBJECT or cell in map(Type, self.bounds) for cell in cells)
        return Parameter(name, type, erased, role, is_free)


def _effect(entry: Table, changes: tuple[Formula, ...]) -> Effect:
    order = list(Effect)
    implied = max((change.effect for change in changes), key=order.index, default=Effect.PURE)
    stated = _choice(entry, "effect", tuple(map(str, order)))
    if stated == "pure" and implied is not Effect.PURE:
        raise DefinitionError("effect", "'does' changes the elements, so the effect is not pure")
    return Effect(stated) if stated else implied


def _spelling(text: str, names: tuple[str, ...]) -> Spelling:
    try:
        node = ast.parse(text[:500], mode="eval").body
    except (SyntaxError, ValueError):
        node = None
    if not (isinstance(node, ast.Call) and isinstance(node.func, ast.Name)):
        raise FormulaError(f"same_as: '{text}' is not a call, like \"add(element)\"")
    texts = map(ast.unparse, node.args)
    arguments = tuple(names.index(t) if t in names else Formula(t, names) for t in texts)
    return Spelling(text, node.func.id, arguments)


def _check_keys(table: Table, allowed: tuple[str, ...]) -> None:
    for key in table:
        if key not in allowed:
            hint = did_you_mean(key, allowed) or f" The keys are {', '.join(allowed)}."
            raise DefinitionError(key, f"unknown key '{key}'.{hint}")


def _get(table: Table, key: str, kind: type[_T]) -> _T | None:
    value = table.get(key)
    if value is not None and type(value) is not kind:
        raise DefinitionError(key, f"'{key}' must be {_TYPE_WORDS[kind]}")
    return value


def _choice(table: Table, key: str, choices: tuple[str, ...]) -> str | None:
    value = _get(table, key, str)
    if value is not None and value not in choices:
        raise DefinitionError(key, f"'{key}' must be one of {', '.join(choices)}, not '{value}'")
    return value


def _strings(table: Table, key: str) -> list[str]:
    value = table.get(key, [])
    values = [value] if isinstance(value, str) else value
    if not isinstance(values, list) or not all(isinstance(item, str) for item in values):
        raise DefinitionError(key, f"'{key}' must be a string or a list of strings")
    return values
