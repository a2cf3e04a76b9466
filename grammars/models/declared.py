"""What a model keeps of its class's source."""

from typing import NamedTuple

from grammars.models.words import words
from grammars.static_types.conversions import Ancestry
from grammars.static_types.overloads import Signature
from grammars.tree import Type


class Declared(NamedTuple):
    """A method, constructor or factory as its source has it, in the types of a scenario."""

    owner: str | None
    name: str
    parameters: tuple[Type, ...]
    names: tuple[str, ...]
    """Those of its parameters."""
    result: Type
    erasure: Signature
    flaw: str = ""
    """Why no scenario can call it."""
    since: int | None = None
    is_standard: bool = False
    """Whether a type of the JDK declares it too."""
    capacities: frozenset[int] = frozenset()
    """The positions of a creator's parameters that are shown to be capacities."""

    def noun(self, position: int) -> str:
        """The last word in the name of a parameter: `index` for `fromIndex`."""
        return words(self.names[position])[-1]


class ClassSource(NamedTuple):
    path: str
    is_complete: bool
    """Whether all the class's methods are in sight."""
    ancestry: Ancestry
    """That of the class, and of the arguments that tests give it."""
    has_static_state: bool = False
