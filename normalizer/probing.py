"""`find_methods`: what each method of a class does, seen by running it."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from grammars.errors import EsgError, did_you_mean
from grammars.models.files import model_text
from grammars.models.model import Method, Model
from grammars.models.signature import MethodName, parse_method
from grammars.semantics.operations import Effect
from grammars.syntax.decoding import decode_text
from normalizer.checking import subject
from normalizer.engine.workers import Progress
from normalizer.formats import json_text
from normalizer.sources import PathLike
from runner.session import Session


class MethodInfo(NamedTuple):
    signature: str
    effect: str
    """`pure`, `grows`, `shrinks`, `changes` or `unknown`."""
    selected: bool
    """Whether a generator should call it."""
    note: str


@dataclass(frozen=True)
class Methods:
    """Every public method of a class."""

    class_name: str
    methods: tuple[MethodInfo, ...]
    counted_by: str
    """The method whose answer is the element count."""
    model: str
    """What was learnt, as the text of a model file."""

    def to_json(self) -> str:
        methods = [method._asdict() for method in self.methods]
        return json_text(
            {"class": self.class_name, "counted_by": self.counted_by, "methods": methods}
        )


def find_methods(
    class_name: str | None,
    method: str | None = None,
    *,
    classpath: str | None = None,
    blacklist: PathLike | None = None,
    progress: Progress | None = None,
) -> Methods:
    """Run every public method of a class, and select those that help to fill it.

    The keywords are the options of `esg methods`. This runs the class's code.
    """
    name = None if method is None else parse_method(method)
    fragments = read_blacklist(blacklist)
    class_name = required_class(subject(name, class_name, None)[0])
    with Session(classpath) as session:
        model, probe = session.probe(class_name, progress)
    target = name and find_target(model, name)
    methods = []
    for signature, effect, note in probe.findings:
        own = model.by_signature[signature]
        is_listed = helps(own, []) and not helps(own, fragments)
        note = "the target" if own is target else "blacklisted" if is_listed else note
        methods.append(
            MethodInfo(signature, str(effect), own is target or helps(own, fragments), note)
        )
    return Methods(model.name, tuple(methods), probe.counted_by, model_text(probe.table))


def helps(method: Method, blacklist: Iterable[str]) -> bool:
    """Whether a method helps to fill its container: it is not pure, and cannot shrink it."""
    is_listed = any(
        fragment in method.signature.partition("(")[0]
        or ("(" in fragment and fragment in method.signature)
        for fragment in blacklist
    )
    return method.effect in (Effect.GROWS, Effect.CHANGES) and not is_listed


def read_blacklist(path: PathLike | None) -> list[str]:
    """One fragment of a name a line. Empty lines and those that start with `#` say nothing."""
    if path is None:
        return []
    try:
        lines = map(str.strip, decode_text(Path(path).read_bytes()).splitlines())
    except OSError as error:
        raise EsgError(f"{path}: cannot be read: {error.strerror}. Check --blacklist.") from None
    return [line for line in lines if line and not line.startswith("#")]


def required_class(name: str | None) -> str:
    if name is None:
        raise EsgError("Name the class with -c, like -c java.util.Stack.")
    return name


def find_target(model: Model, name: MethodName) -> Method:
    """The one method of the class that `name` means."""
    meant = name.meant(model)
    if len(meant) == 1:
        return meant[0]
    if overloads := sorted(m.signature for m in meant or model.methods if m.name == name.name):
        raise EsgError(
            f"{model.name} has {', '.join(overloads)}. Name one, like -m '{overloads[0]}'."
        )
    hint = did_you_mean(name.name, {method.name for method in model.methods})
    raise EsgError(
        f"{model.name} has no public method {name}.{hint or ' `esg methods` lists them.'}"
    )
