"""What `esg tests` asks of the child, what it gets, and the tests that it writes from that."""

from typing import NamedTuple

from grammars.tree import Call, Declare, Evaluate, Opaque, Type
from grammars.writing.blocks import Block, NestedClass
from runner.protocol.recordings import CrossCheck, Recording, Snapshot
from runner.protocol.suites import Suite, SuiteReport

Branch = tuple[str, int]
"""A method, as `shop.Cart#add(Item,int)`, and a number below that of its branches."""

CALLED_BY_OTHERS = "only the tests of other methods call it"
"""The one reason for a target without a test by which nothing is missing."""


def is_assertion(statement: Block) -> bool:
    match statement:
        case Evaluate(Call(None, name, _)) | Declare(_, _, Call(None, name, _)):
            return name.startswith("assert")
        case Opaque():
            return any(name.startswith("assert") for name in statement.calls)
    return False


class StoredClass(NamedTuple):
    """A nested class, as a file of an earlier run has it."""

    name: str
    text: str


class TestCase(NamedTuple):
    target: str
    names: tuple[str, ...]
    """The shortest first. A longer one tells it from another test."""
    statements: tuple[Block, ...]
    observations: int
    """How many of the last statements assert the state. The test can do without each."""
    throws: Type | None = None
    """What its method must declare."""
    is_cross_check: bool = False
    suppresses: frozenset[str] = frozenset()
    branches: frozenset[Branch] = frozenset()
    """Those that it takes, once it has been confirmed."""
    suspicion: str = ""
    """Why what it records is probably a fault; empty if there is no cause to think so."""
    calls: tuple[str, ...] = ()
    """The descriptors of the members that it calls, once it has been confirmed."""
    classes: tuple[NestedClass | StoredClass, ...] = ()
    """Those that the test class must declare for it."""


class TestSettings(NamedTuple):
    targets: tuple[str, ...]
    junit: int
    seed: int
    max_calls: int
    seconds: float
    is_one_of_many: bool = False
    """Whether other classes are waiting, so that the search gives up sooner."""
    others: tuple[str, ...] = ()
    """Those of them that are in its package."""
    suite: Suite | None = None

    @property
    def is_brief(self) -> bool:
        """Whether a suite is only to be reduced, to as few lines as will do."""
        return self.suite is not None and not self.suite.explores


class Written(NamedTuple):
    """What a job has recorded, and for each target without a test, why."""

    tests: tuple[Recording | CrossCheck, ...] = ()
    reasons: tuple[tuple[str, str], ...] = ()
    is_cut_short: bool = False
    warnings: tuple[str, ...] = ()
    suite_use: SuiteReport | None = None
    is_container: bool = False

    def plus(self, other: "Written") -> "Written":
        is_cut_short = self.is_cut_short or other.is_cut_short
        return Written(self.tests + other.tests, self.reasons + other.reasons, is_cut_short)


class Faults(NamedTuple):
    """What is wrong with a test class. Most faults are at a line of its source."""

    errors: dict[int, str]
    """It does not compile."""
    warnings: set[tuple[int, str]]
    """Each with the name by which it is suppressed."""
    failures: dict[int, str]
    """An assertion does not always hold, each with the reason."""
    lost: dict[str, str]
    """By its name, a test that does what no test may do, or that throws."""
    branches: dict[str, frozenset[Branch]]
    """By its name, those that a test takes."""
    calls: dict[str, tuple[str, ...]]
    """By its name, the descriptors of the members that a test calls."""


class Failed(NamedTuple):
    """An assertion of a stored test that does not hold, or what has ended the test."""

    line: int
    """0 if it is not known."""
    actual: Snapshot | None
    """`None` for a call that gives nothing, and was to throw."""
