"""What the interpreter records of a run."""

from typing import NamedTuple

from grammars.models.model import Method, Model
from grammars.semantics.constants import Types
from grammars.semantics.values import Contents, Thing, Value
from grammars.tree import Call, New


class Problem(NamedTuple):
    """Why a call's outcome is not the usual one: it `throws`, or else is not known."""

    text: str
    throws: bool = False
    undescribed: bool = False
    """Whether a fuller model would mend it."""


class Step(NamedTuple):
    """The making of an object, or a call on one."""

    position: int
    """The index of the statement."""
    thing: Thing
    node: Call | New
    creates: bool
    method: Method | None = None
    arguments: tuple[Value | Contents, ...] = ()
    """The values as the method takes them: converted, and with collections as their contents."""
    reads: Model | None = None
    """The class of a container that is passed, itself or as a view, other than as an element."""
    before: Contents | None = None
    after: Contents | None = None
    problem: Problem | None = None
    guarded: bool = False
    """Whether it stands in a `try` or behind a condition, and so may not have completed."""


class Touch(NamedTuple):
    """Code that the interpreter cannot follow, and that may change `thing`."""

    position: int
    thing: Thing
    cause: str
    calls: frozenset[str] = frozenset()


class Trace(NamedTuple):
    steps: list[Step]
    touches: list[Touch]
    types: Types

    def named(self, name: str) -> list[int]:
        """The indexes of the steps that call a method called `name` on an object."""
        return [
            index
            for index, step in enumerate(self.steps)
            if not step.creates and isinstance(step.node, Call) and step.node.name == name
        ]

    def until(self, index: int) -> "Trace":
        """The trace up to the step at `index`, which ends its statement."""
        position = self.steps[index].position
        touches = [touch for touch in self.touches if touch.position <= position]
        return Trace(self.steps[: index + 1], touches, self.types)
