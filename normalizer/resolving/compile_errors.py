"""Say why a class cannot be had from its source alone."""

import re
from collections.abc import Iterable, Mapping, Sequence

from grammars.errors import EsgError, plural
from normalizer.inputs.sources import SourceFile
from runner.protocol.compiling import MISSING_PACKAGE, Diagnostic

ADD_BUILD = "Add --build, to have Maven or Gradle compile the project"

_MOST_QUOTED = 3
_NOT_CODE = re.compile(rb'(?s)"(?:[^"\\\n]|\\.)*"|//[^\n]*|/\*.*?\*/')
_PROCESSED = re.compile(
    rb"(?:\bimport\s+(?:static\s+)?|@)"
    rb"(lombok(?!\.Generated\b)|org\.mapstruct|com\.google\.auto\.service)\."
)
"""Code with these annotations compiles without their processors, but does something else."""


def processor_of(file: SourceFile) -> str | None:
    """The package of an annotation processor without which the file's class is another."""
    text = file.read()
    found = _PROCESSED.search(text) and _PROCESSED.search(_NOT_CODE.sub(b" ", text))
    return found[1].decode() if found else None


def refuse_processed(files: Iterable[SourceFile]) -> None:
    for file in files:
        if processor := processor_of(file):
            raise EsgError(
                f"{file.shown} needs the annotation processor of {processor}, which ESG does not "
                f"run. {ADD_BUILD}, or give the built classes with --classpath."
            )


def does_not_compile(
    file: SourceFile, errors: Sequence[Diagnostic], files: Mapping[str, SourceFile]
) -> EsgError:
    """A missing package comes first, since most other errors then follow from it."""
    quotes: dict[str, str] = {}
    missing = [error for error in errors if error.code == MISSING_PACKAGE]
    for error in missing or errors:
        where = f"{files[error.source].shown}:{error.line}: " if error.source else ""
        message = "; ".join(" ".join(line.split()) for line in error.message.splitlines())
        quotes.setdefault(message, f"{where}{message}")
    shown = list(quotes.values())[:_MOST_QUOTED]
    if more := len(errors) - len(shown):
        shown.append(f"and {plural(more, 'more error')}")
    advice = (
        "Give the jars that it needs with --classpath, or add --build to ask Maven or Gradle."
        if missing
        else "If it needs a jar or generated code, add --build to ask Maven or Gradle, or give "
        "that with --classpath. If it needs a newer JDK, set JAVA_HOME."
    )
    return EsgError(f"{file.shown} does not compile. javac says: {' | '.join(shown)}. {advice}")
