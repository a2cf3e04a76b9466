"""What the interpreter records of a run."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from grammars.models.model import Method, Model
from grammars.models.operations import Effect, Role
from grammars.models.values import Contents, Equals, Instance, Value
from grammars.static_types.expressions import Types
from grammars.tree import Call, Invocation, New, Opaque, Type


class Container(Instance):
    """An object of a class that has a model."""

    __slots__ = ("model",)

    def __init__(self, type: Type, model: Model, contents: Contents | None) -> None:
        super().__init__(type, Equals.OTHER_INSTANCES, contents)
        self.model = model


def model_of(value: Value | None) -> Model | None:
    return value.model if isinstance(value, Container) else None


class Problem(NamedTuple):
    """Why a call's outcome is not the usual one: it `throws`, or else is not known."""

    text: str
    throws: bool = False
    undescribed: bool = False
    """Whether a fuller model would mend it."""
    is_argument: bool = False
    """Whether it is an argument that no scenario can make, whatever the container holds."""
    is_stale: bool = False
    """Whether the class's source has no such method, so that the test cannot compile."""


@dataclass(slots=True, eq=False)
class Step:
    """The making of an object, or a call on one. A named tuple takes twice as long to make."""

    position: int
    """The index of the statement."""
    instance: Instance
    node: Call | New
    creates: bool
    model: Model | None = None
    method: Method | None = None
    arguments: tuple[Value | Contents, ...] = ()
    """The values as the method takes them: converted, and with collections as their contents."""
    given: tuple[Value, ...] = ()
    """The values as the test passed them."""
    reads: Model | None = None
    """The class of a container that is passed, itself or as a view, other than as an element."""
    before: Contents | None = None
    after: Contents | None = None
    problem: Problem | None = None
    guarded: bool = False
    """Whether it stands in a `try` or behind a condition, and so may not have completed."""

    @property
    def effect(self) -> Effect:
        return self.method.effect if self.method else Effect.UNKNOWN

    @property
    def throws(self) -> bool:
        return self.problem is not None and self.problem.throws

    @property
    def groups(self) -> list[Contents]:
        """The arguments that are arrays or collections."""
        return [argument for argument in self.arguments if isinstance(argument, Contents)]

    def arguments_as(self, *roles: Role) -> list[Value | Contents]:
        """The arguments that have one of `roles`."""
        pairs = zip(self.arguments, self.method.parameters if self.method else (), strict=False)
        return [argument for argument, parameter in pairs if parameter.role in roles]


ONE_CALL = Opaque("", "")
"""Stands for the code of a touch that is one call or assignment, and hides no others."""


class Touch(NamedTuple):
    """Code that the interpreter cannot follow, and that may change `instance`."""

    position: int
    instance: Instance
    model: Model | None
    cause: str
    code: Opaque = ONE_CALL
    """The statement that is not followed."""


class UnresolvedCall(NamedTuple):
    """A call on a value that is no known object, or code whose calls are not followed."""

    position: int
    node: Call | Opaque
    receiver: Instance | None = None


class Trace(NamedTuple):
    steps: list[Step]
    touches: list[Touch]
    types: Types
    unresolved: Sequence[UnresolvedCall] = ()
    skipped: Sequence[tuple[Instance, Invocation]] = ()
    """The calls on known objects in code that is not followed."""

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
