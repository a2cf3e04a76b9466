"""What a project's build says about how its code is compiled and tested."""

from typing import NamedTuple


class Build(NamedTuple):
    """Each field is `None` where the build does not say."""

    release: int | None = None
    """The version of Java: 8 for `1.8`. It may be older or newer than the JDK supports."""
    encoding: str | None = None
    """Of the sources, by Java's name for it."""
    junit: int | None = None
    """4 or 5."""
