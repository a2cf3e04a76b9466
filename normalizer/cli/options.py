"""Check parsed options, and call a function of the API with them."""

from argparse import Namespace
from collections.abc import Callable
from inspect import signature
from pathlib import Path
from typing import TypeVar

from grammars.errors import EsgError
from normalizer.cli.terminal import progress_bar
from normalizer.inputs.files import find_files

_Value = TypeVar("_Value")


def call(function: Callable[..., _Value], options: Namespace, activity: str) -> _Value:
    """Give each of the function's parameters the option of its name, and show the progress."""
    given = vars(options) | {"sbes": vars(options).get("format") == "sbes"}
    if "passes" in given:
        given["before"], given["after"] = _by_anchor(options.before), _by_anchor(options.after)
        given["without"] = [name for names in options.without for name in names.split(",")]
    keywords = {name: given[name] for name in signature(function).parameters if name in given}
    with progress_bar(activity) as progress:
        return function(**keywords, progress=progress)


def _by_anchor(pairs: list[tuple[str, str]]) -> dict[str, str]:
    return {anchor: ",".join(new for a, new in pairs if a == anchor) for anchor, _ in pairs}


def has_many_targets(options: Namespace) -> bool:
    """Whether it is `--all` or `--targets`, rather than `-m`. Exactly one must be given."""
    given = {"-m": options.method is not None, "--all": options.all, "--targets": options.targets}
    chosen = [flag for flag, value in given.items() if value]
    if not chosen:
        raise EsgError("one of these arguments is required: -m/--method, --all, --targets.")
    if len(chosen) > 1:
        raise EsgError(f"{' and '.join(chosen)} each name the targets. Give only one of them.")
    return options.method is None


def input_files(options: Namespace) -> list[Path]:
    """Those that the run reads, and so must not overwrite."""
    given = vars(options)
    names = ("model", "blacklist", "targets", "scenarios", "randoop_jar")
    files = [*filter(None, map(given.get, names)), *given.get("plugins", ())]
    if "paths" in given and options.output and options.output.exists():
        files += [file.path for file in find_files(options.paths)[0]]
    return files
