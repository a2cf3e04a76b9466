"""A scenario, and where it came from."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from grammars.errors import plural

_OLDEST_JDK = 17


class Source(NamedTuple):
    """The test that a scenario came from. It has no `file` if the JVM assembled the scenario."""

    file: str
    test: str
    line: int


class Scenario(NamedTuple):
    """A few lines of Java that fill one container and end in the target call."""

    id: str
    statements: tuple[str, ...]
    imports: tuple[str, ...]
    receiver: str
    """The name of the variable that the target is called on; empty if the target is static."""
    elements: int | None
    """The count just before the target call. It is `None` if nothing has counted them."""
    distinct: float
    """The share of the elements that differ from each other."""
    padded: bool
    shares_name: bool
    """Whether an earlier call has the target's name, because nothing else can add an element."""
    source: Source
    trimmed: bool = False
    acts: bool = False
    """Whether the target finds its argument, or changes the contents."""
    package: str = ""
    """The package that the scenario must stand in to see its class."""
    jdk: int = 0
    """The first JDK that has all its methods, where a model says so."""
    emptied: bool = False
    """Whether its receiver starts empty for SBES, since only the target's name can fill it."""
    members: tuple[str, ...] = ()
    """What its calls are meant to bind, as far as that is known. Verifying holds javac to it."""
    counted: str = ""
    """The variable whose elements count, where that is not the receiver."""
    throwable: str = "Throwable"
    """How its method must spell that class."""

    @property
    def size_text(self) -> str:
        if self.elements is None:
            return "an unknown number of elements"
        return plural(self.elements, "element")


class JdkWarning(str):
    """A warning that some scenarios need a later JDK."""


def jdk_warnings(scenarios: Iterable[Scenario]) -> tuple[str, ...]:
    """One for each JDK after the oldest that some of the scenarios need."""
    needs = Counter(scenario.jdk for scenario in scenarios if scenario.jdk > _OLDEST_JDK)
    return tuple(
        JdkWarning(
            f"{number} of the scenarios {'calls' if number == 1 else 'call'} a method that needs "
            f"JDK {jdk} or later."
        )
        for jdk, number in sorted(needs.items())
    )
