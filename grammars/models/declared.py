"""What a model keeps of its class's source, and the choice among overloads that this allows."""

from collections.abc import Sequence
from typing import NamedTuple

from grammars.static_types.conversions import SOME_CLASS, Ancestry
from grammars.static_types.overloads import Choice, Signature, applicable
from grammars.tree import OBJECT, Type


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


class ClassSource(NamedTuple):
    path: str
    is_complete: bool
    """Whether all the class's methods are in sight."""
    ancestry: Ancestry
    """That of the class, and of the arguments that tests give it."""

    def choices(self, overloads: Sequence[Declared], given: Sequence[Type | None]) -> list[Choice]:
        """The overloads that arguments of these types may select. There is one if that is sure."""
        erasures = [overload.erasure for overload in overloads]
        # A type variable of a test reads as `Object`, and so does a lambda.
        open_types = [SOME_CLASS if type == OBJECT else type for type in given]
        return applicable(erasures, given, self.ancestry) or applicable(
            erasures, open_types, self.ancestry
        )
