"""What a suite shows of a class: the evidence that a model is guessed from."""

from collections.abc import Hashable
from enum import Enum
from typing import NamedTuple

from grammars.models.declared import Declared
from grammars.tree import Expression, Type


class Outcome(Enum):
    RETURNED = "returned"
    THREW = "threw"
    IN_DOUBT = "in doubt"


class Usage(NamedTuple):
    """One call. `owner` is set for a constructor or factory."""

    owner: str | None
    name: str
    types: tuple[Type | None, ...]
    values: tuple[Hashable, ...]
    """Each a constant, a `Group`, the `New` that made it, a number for an object, or `None`."""
    groups: tuple[bool, ...]
    """Which arguments are arrays, collections or objects of the same class."""
    outcome: Outcome
    result: Type | None = None
    """`void` where the result is discarded; `None` where it is used, but its type not written."""
    answer: Hashable = None
    """The result, where the test asserts it."""
    follows_gap: bool = False
    """Whether code that is not followed may have changed the object since the call before."""
    builder: Expression | None = None
    """What `build()` is called on, where that makes the object."""
    declared: tuple[Declared, ...] | None = None
    """What it may mean by the class's source; `None` where the source does not say."""

    @property
    def method(self) -> Declared | None:
        """The one declaration that it means. `types` are then those of the parameters."""
        return self.declared[0] if self.declared and len(self.declared) == 1 else None


class History(NamedTuple):
    """The calls on one object, from its making on."""

    class_name: str
    declared: Type
    """Its class with type arguments if the test writes them; else what the test declares it as."""
    is_constructed: bool
    is_diamond: bool
    calls: tuple[Usage, ...]
    package: str
    """That of the test."""
    wildcards: tuple[str, ...]
    """The imports that the class may come from, if its package is not proved."""
    is_generated: bool
    has_type_variables: bool = False
    """Whether the test's file has any, so that `Object` among its types may stand for one."""
    supertypes: tuple[Type, ...] = ()
    """The JDK types of the variables that held it."""
    used_results: tuple[tuple[str, int], ...] = ()
    """By name and number of arguments, the calls in opaque code whose results are used."""
