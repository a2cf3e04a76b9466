"""How a user names a method: `pop`, `remove(Object)`, `java.util.Stack.pop()`."""

import re
from functools import partial
from typing import NamedTuple

from grammars.errors import EsgError
from grammars.models.model import Method, Model, Parameter
from grammars.models.operations import STORED_ROLES, Role

_NAME = r"(?:[^\W\d]|\$)[\w$]*"
_METHOD = re.compile(rf"(?:((?:{_NAME}\.)*{_NAME})[.#])?({_NAME})\s*(?:\((.*)\))?")
_PARAMETER = re.compile(rf"(?:{_NAME}\.)*({_NAME})((?:\[\])*)(?:\s+{_NAME})?")


class MethodName(NamedTuple):
    """A method's name, and its class and parameter types where the user gave them."""

    name: str
    parameters: tuple[str, ...] | None = None
    owner: str | None = None

    def __str__(self) -> str:
        return self.name if self.parameters is None else f"{self.name}({','.join(self.parameters)})"

    def fits(self, name: str, arity: int) -> bool:
        return name == self.name and (self.parameters is None or len(self.parameters) == arity)

    def meant(self, model: Model) -> list[Method]:
        """The overloads that this names. A type parameter may be written as itself, or erased."""
        named = [m for m in model.methods if self.fits(m.name, len(m.parameters))]
        if self.parameters is None:
            return named
        exact = [m for m in named if all(map(_is_exactly, self.parameters, m.parameters))]
        may_be = partial(_may_be, model)
        return exact or [m for m in named if all(map(may_be, self.parameters, m.parameters))]


def unresolved(name: str, arity: int) -> MethodName:
    """The name for a call whose overload is not known, such as `get(?)`."""
    return MethodName(name, ("?",) * arity)


def _is_exactly(given: str, parameter: Parameter) -> bool:
    return given in (parameter.erased, parameter.type.name + "[]" * parameter.type.dimensions)


def _may_be(model: Model, given: str, parameter: Parameter) -> bool:
    """An element's type may be inherited from a type parameter, and a guessed one too narrow."""
    if _is_exactly(given, parameter):
        return True
    if not model.assumed:
        return given == parameter.erased.replace("[]", "") or (
            given == "Object" and parameter.role in STORED_ROLES and not parameter.type.is_primitive
        )
    if parameter.role is Role.GROUP and not parameter.type.dimensions:
        return given in ("Iterable", "Collection", "List", "Set", "Map")
    return given[0].isupper() and not parameter.type.is_primitive


def parse_method(text: str) -> MethodName:
    if match := _METHOD.fullmatch(text.strip()):
        owner, name, listed = match.groups()
        if listed is None:
            return MethodName(name, None, owner)
        while (shorter := re.sub(r"<[^<>]*>", "", listed)) != listed:
            listed = shorter
        written = listed.replace("...", "[]").split(",") if listed.strip() else []
        types = [found for type in written if (found := _PARAMETER.fullmatch(type.strip()))]
        if len(types) == len(written):
            return MethodName(name, tuple(type[1] + type[2] for type in types), owner)
    raise EsgError(
        f"'{text}' does not name a method. Write it like pop, 'remove(Object)' or "
        "'java.util.Stack.pop()'."
    )
