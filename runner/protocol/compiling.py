"""What javac is asked to compile, and what it says."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from grammars.errors import EsgError

MISSING_PACKAGE = "compiler.err.doesnt.exist"


class CompileRequest(NamedTuple):
    wanted: Sequence[str]
    files: Mapping[str, Path]
    """The source of each class that javac may use, by its name."""
    classpath: Sequence[str]
    target: Path
    classpath_wins: bool = False
    """Whether a class on the classpath hides its source."""
    encoding: str = "UTF-8"


class Diagnostic(NamedTuple):
    kind: str
    code: str
    """javac's key for the message, such as `compiler.warn.has.been.deprecated`."""
    line: int
    """0 if it is about none of the sources."""
    message: str
    source: str
    """The name of the class whose source it is about; else empty."""


class JavacGaveUp(EsgError):
    """It has crashed, most likely for lack of memory."""
