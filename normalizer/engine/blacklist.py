"""The methods that the user has ruled out. None is ever called, the named target aside."""

import re
from collections.abc import Collection, Iterable
from dataclasses import replace

from grammars.models.model import Method, Model
from grammars.models.operations import Effect
from normalizer.engine.lines import Line, read_lines
from normalizer.engine.sources import PathLike
from runner.protocol.messages import ClassInfo

_OWNER = re.compile(r"([\w.$]+)[.#](?=[\w$]+(?:\(|$))")
_NOISE = re.compile(r"(?:\w+\.)+(?=\w)|<[^()]*>|(?<=[\w\]>]) +\w+(?= *[,)])| ")
"""In a list of parameters: packages, type arguments, names and spaces."""


class Blacklist:
    def __init__(self, path: PathLike | None = None) -> None:
        self.lines = [] if path is None else read_lines(path, "--blacklist")
        self._matched: set[Line] = set()

    def signatures(self, info: ClassInfo) -> frozenset[str]:
        """A fragment of a name rules out methods. A creator must be named with its parameters."""
        owners = (info.name, *info.supertypes)
        creators = (c for c in info.creators if self._has(c, owners, is_creator=True))
        return frozenset([*creators, *(m for m in info.methods if self._has(m, owners))])

    def masked(self, model: Model, owners: Collection[str], named: Iterable[str] = ()) -> Model:
        """`model`, in which what is ruled out is unknown, so that no scenario is built with it."""
        out = {m.signature for m in model.methods if self._has(m.signature, owners)} - set(named)
        out |= {m.signature for m in model.creators if self._has(m.signature, owners, True)}

        def mask(method: Method) -> Method:
            if method.signature in out:
                return replace(method, effect=Effect.UNKNOWN, does=None, gives=None, same_as=())
            return replace(
                method, same_as=tuple(s for s in method.same_as if s.signature not in out)
            )

        creators, methods = tuple(map(mask, model.creators)), tuple(map(mask, model.methods))
        return replace(model, creators=creators, methods=methods) if out else model

    @property
    def warnings(self) -> list[str]:
        return [
            f"{line.place}: '{line.text}' matches no method, so it rules nothing out."
            for line in self.lines
            if line not in self._matched
        ]

    def _has(self, signature: str, owners: Collection[str], is_creator: bool = False) -> bool:
        lines = (line for line in self.lines if "(" in line.text or not is_creator)
        matching = [line for line in lines if _matches(line.text, signature, owners)]
        self._matched.update(matching)
        return bool(matching)


def _matches(text: str, signature: str, owners: Collection[str]) -> bool:
    if qualified := _OWNER.match(text):
        owner, text = qualified[1].replace("$", "."), text[qualified.end() :]
        if not any(f".{name}".endswith(f".{owner}") for name in owners):
            return False
    name, parenthesis, parameters = text.partition("(")
    if not parenthesis:
        return name in signature.partition("(")[0]
    return f"{name.strip()}({_NOISE.sub('', parameters.replace('...', '[]'))}" in signature
