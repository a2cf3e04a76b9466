"""The methods that the user has ruled out. None is ever called, the named target aside."""

import re
from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace
from itertools import product

from grammars.models.model import Method, Model
from grammars.models.operations import Effect
from normalizer.inputs.lines import Line, read_lines
from normalizer.options import PathLike
from runner.protocol.messages import ClassInfo

_OWNER = re.compile(r"([\w.$]+)[.#](?=[\w$]+(?:\(|$))")
_NOISE = re.compile(r"(?:\w+\.)+(?=\w)|<[^()]*>|(?<=[\w\]>]) +\w+(?= *[,)])| ")
"""In a list of parameters: packages, type arguments, names and spaces."""


@dataclass(frozen=True)
class Blacklist:
    lines: tuple[Line, ...] = ()

    def signatures(self, info: ClassInfo) -> frozenset[str]:
        statics = (signature for signature in info.statics if signature not in info.creators)
        return self._among([*info.methods, *statics], info.creators, info)

    def masked(self, model: Model, info: ClassInfo, named: Iterable[str] = ()) -> Model:
        """`model`, in which what is ruled out is unknown, so that no scenario is built with it."""
        made = (creator.signature for creator in model.creators)
        out = self._among((m.signature for m in model.methods), made, info).difference(named)

        def mask(method: Method) -> Method:
            if method.signature in out:
                return replace(method, effect=Effect.UNKNOWN, does=None, gives=None, same_as=())
            return replace(
                method, same_as=tuple(s for s in method.same_as if s.signature not in out)
            )

        creators, methods = tuple(map(mask, model.creators)), tuple(map(mask, model.methods))
        return replace(model, creators=creators, methods=methods) if out else model

    def warnings(self, classes: Collection[ClassInfo]) -> list[str]:
        return [
            f"{line.place}: '{line.text}' matches no method, so it rules nothing out."
            for line in self.lines
            if not any(map(Blacklist((line,)).signatures, classes))
        ]

    def _among(
        self, methods: Iterable[str], creators: Iterable[str], info: ClassInfo
    ) -> frozenset[str]:
        """A fragment of a name rules out methods. A creator must be named with its parameters."""
        owners, texts = (info.name, *info.supertypes), [line.text for line in self.lines]
        pairs = [*product(texts, methods), *product((t for t in texts if "(" in t), creators)]
        return frozenset(name for text, name in pairs if _matches(text, name, owners))


def read_blacklist(path: PathLike | None) -> Blacklist:
    return Blacklist(() if path is None else tuple(read_lines(path, "--blacklist")))


def _matches(text: str, signature: str, owners: Collection[str]) -> bool:
    if qualified := _OWNER.match(text):
        owner, text = qualified[1].replace("$", "."), text[qualified.end() :]
        if not any(f".{name}".endswith(f".{owner}") for name in owners):
            return False
    name, parenthesis, parameters = text.partition("(")
    if not parenthesis:
        return name in signature.partition("(")[0]
    return f"{name.strip()}({_NOISE.sub('', parameters.replace('...', '[]'))}" in signature
