"""What the user has asked for, with `-c`, `-m`, `--all`, `--targets` and `--model`."""

import os
from pathlib import Path
from typing import NamedTuple

from grammars.errors import EsgError
from grammars.models.catalog import Catalog
from grammars.models.files import load_model
from grammars.models.model import Model
from grammars.models.signature import MethodName, parse_method
from normalizer.inputs.sources import source_file
from normalizer.inputs.target_list import TargetName, read_targets
from normalizer.options import PathLike, Targets


class Query(NamedTuple):
    """What to look for in a suite: some methods of one class, read with these models."""

    class_name: str | None
    """A full or simple name. With `None`, the suite decides."""
    catalog: Catalog
    methods: tuple[MethodName, ...] | None
    """With `None`, every overload that a test calls."""

    def is_wanted(self, name: str) -> bool:
        """Whether the class with this full name can be the one that was asked for."""
        if self.class_name is None:
            return not name.startswith("java.lang.")
        return _can_mean(self.class_name, name)

    def with_model(self, model: Model) -> "Query":
        return Query(model.name, Catalog(model), self.methods)


class Request(NamedTuple):
    class_name: str | None
    catalog: Catalog
    targets: tuple[TargetName, ...] | None
    """With `None`, all methods of the class. One target is a list of one."""
    source: Path | None = None
    """The class's file, if `-c` has named that."""

    def queries(self) -> list[Query]:
        """One for each class."""
        if self.targets is None:
            return [Query(self.class_name, self.catalog, None)]
        methods: dict[str | None, list[MethodName]] = {}
        for target in self.targets:
            methods.setdefault(target.class_name, []).append(target.method)
        return [Query(name, self.catalog, tuple(own)) for name, own in methods.items()]


def request_one(class_name: str | None, method: str, model: PathLike | None = None) -> Request:
    name, own = parse_method(method), _load(model)
    class_name, source = _class_and_file(class_name)
    class_name = _agreed(class_name, name.owner, own.name if own else None)
    return Request(class_name, Catalog(own), (TargetName(class_name, name),), source)


def request_many(
    class_name: str | None, targets: Targets | None = None, model: PathLike | None = None
) -> Request:
    """A list may hold targets of any class, so with a list the model need not be that of `-c`."""
    class_name, source = _class_and_file(class_name)
    own, class_name = _load(model), _agreed(class_name)
    if own and (targets is None or class_name is None or _can_mean(class_name, own.name)):
        class_name = _agreed(class_name, own.name)
    listed = None if targets is None else tuple(read_targets(targets, class_name))
    return Request(class_name, Catalog(own), listed, source)


def _class_and_file(given: str | None) -> tuple[str | None, Path | None]:
    """`-c` takes the name of a class, or the path of its source."""
    if given is None or not given.endswith(".java"):
        return given, None
    if not os.path.isfile(given):  # noqa: PTH113  It raises for no path, however odd.
        raise EsgError(f"{given}: no such file. Give -c the source of a class, or its name.")
    return source_file(Path(given)).class_name, Path(given)


def _load(model: PathLike | None) -> Model | None:
    return None if model is None else load_model(Path(model))


def _agreed(*given: str | None) -> str | None:
    """The fullest of several names for one class."""
    named = [name.replace("$", ".") for name in given if name is not None]
    fullest = max(named, key=len, default=None)
    for name in named:
        if not all(part.isidentifier() for part in name.split(".")):
            raise EsgError(f"'{name}' is not a class name. Write it like java.util.Stack.")
        if not _can_mean(name, str(fullest)):
            raise EsgError(f"-c, -m and --model name both {name} and {fullest}. Name one class.")
    return fullest


def _can_mean(name: str, full_name: str) -> bool:
    return name == full_name or full_name.endswith(f".{name}")
