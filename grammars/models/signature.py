"""How a user names a method: `pop`, `remove(Object)`, `java.util.Stack.pop()`."""

import re
from typing import NamedTuple

from grammars.errors import EsgError
from grammars.models.model import Method, Model, Parameter
from grammars.semantics.operations import Role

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

    def names(self, method: Method, model: Model) -> bool:
        """Whether `method` is meant. A type parameter may be written as itself, or erased."""
        if not self.fits(method.name, len(method.parameters)):
            return False
        return self.parameters is None or all(
            given in (p.erased, p.type.name + "[]" * p.type.dimensions)
            or (model.assumed and _may_be(given, p, model))
            for given, p in zip(self.parameters, method.parameters, strict=True)
        )


def _may_be(given: str, guessed: Parameter, model: Model) -> bool:
    """Calls show neither a type parameter's bound, nor how general a collection parameter is."""
    if guessed.role is Role.GROUP and not guessed.type.dimensions:
        return given in ("Iterable", "Collection", "List", "Set", "Map")
    return guessed.type.name in model.type_parameters and given[0].isupper()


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
