"""What the parent asks of the child, and what the child reports."""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

from grammars.errors import EsgError
from grammars.models.callbacks import Interface
from grammars.models.measures import Measures
from grammars.models.model import Model
from grammars.models.operations import Effect
from grammars.tree import Expression, Type
from runner.protocol.sequence import Sequence

OUT_OF_MEMORY = 73
"""The child's exit status after an OutOfMemoryError, which may have left the JVM unsound."""

BLACKLISTED = "is blacklisted"
"""Among the banned methods, the cause for one that the user has ruled out."""

NO_OBJECT = (
    "no public constructor, factory, builder or constant makes an object of its class from values "
    "and from objects of its library that reach no file, address, window, thread or process"
)

RANDOOP_LOG = "randoop.log"


class NotFillable(EsgError):
    """No calls with plain arguments make an object of the class and fill it."""


class ClassInfo(NamedTuple):
    """What reflection shows of a class. Its members are given by their signatures."""

    name: str
    supertypes: tuple[str, ...]
    creators: tuple[str, ...]
    methods: tuple[str, ...]
    from_object: frozenset[str]
    """The methods that are `Object`'s own."""
    statics: tuple[str, ...]
    descriptors: Mapping[str, str]
    """For each signature, the parameters as the member declares them: `add(Object)`."""
    flaw: str
    """Why no object of the class can be made and filled; empty if one may be."""
    package: str
    """The package that code must stand in to use the class; empty if there is none."""
    test_package: str
    """Its own, unless that is one of the JDK's, which are closed."""
    nested_names: tuple[str, ...]
    """The simple names of the classes around it, and its own."""

    @property
    def own_methods(self) -> tuple[str, ...]:
        """The instance methods, inherited ones too, without `Object`'s."""
        return tuple(signature for signature in self.methods if signature not in self.from_object)

    @property
    def is_utility(self) -> bool:
        """Whether its static methods are all that it offers."""
        return bool(self.statics) and not self.own_methods


class Arguments(NamedTuple):
    """How to make the arguments of a class's methods that are not constants."""

    classes: Mapping[str, Mapping[str, Any]]
    """For other containers, the table of a model that makes and fills them."""
    interfaces: Mapping[str, Interface]
    samples: Mapping[Type, Expression]


class Finding(NamedTuple):
    """What one public method was seen to do, and why it is unknown if it is."""

    signature: str
    effect: Effect
    note: str = ""


class Probe(NamedTuple):
    table: Mapping[str, Any]
    """The class's model, as the table of a model file."""
    findings: tuple[Finding, ...]
    counted_by: str


class Check(NamedTuple):
    """A scenario to verify."""

    imports: tuple[str, ...]
    statements: tuple[str, ...]
    counted: str
    """The variable whose elements are to be counted; empty for none."""
    package: str = ""


class Counting(NamedTuple):
    """How a model counts the elements: by the method `counter`, if it has one."""

    counter: str | None
    is_guess: bool


class Verdict(NamedTuple):
    fault: str | None
    elements: int | None = None
    """The count before the target call; `None` if nothing can count them."""
    bound: tuple[str, ...] = ()
    """The descriptors of the members that javac has bound its calls to, the target's last."""


class AssemblyRequest(NamedTuple):
    """What the built-in engine is asked for."""

    target: str
    sizes: tuple[int, int]
    for_sbes: bool = False
    distinct: bool = True
    model: Model | None = None
    """With one, the receiver is filled by `builders`, and passes that rest on it do the rest."""
    builders: tuple[str, ...] = ()
    """The plainest first."""
    seconds: float = math.inf


class Draft(NamedTuple):
    """A scenario as the child has run it. The passes and the verifier are still to come."""

    sequence: Sequence
    measures: Measures
    package: str
    """Where it must stand."""
    emptied: bool = False
    padded: bool = False
    trimmed: bool = False


class CarvingRequest(NamedTuple):
    """For the targets without a model that a suite calls."""

    targets: tuple[str, ...]
    sizes: tuple[int, int]
    for_sbes: bool
    pads: bool
    trims: bool


class Carved(NamedTuple):
    """What comes of one test."""

    calls: list[tuple[str, Draft | str]]
    """For each call of a target, the signature, and a draft or else the reason."""
    called: set[str]
    """The names of all the calls that could be made again."""
    gap: str
    """What could not be followed, in words that follow "it"."""


class Drafts(NamedTuple):
    """If there are none, `obstacle` says why."""

    drafts: list[Draft]
    obstacle: str = ""
