"""Check parsed options, and turn them into the API's keywords."""

from argparse import Namespace
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from grammars.errors import EsgError
from normalizer.options import defaults
from normalizer.results.output import check_destination, check_folder


def keywords(options: Namespace, declared: type) -> dict[str, Any]:
    """The parsed options that are among the `declared` keywords of a function."""
    given = vars(options) | {"sbes": options.format == "sbes"}
    if "passes" in given:
        given |= {
            "before": _by_anchor(options.before),
            "after": _by_anchor(options.after),
            "without": [name for names in options.without for name in names.split(",")],
        }
    return {name: given[name] for name in defaults(declared) if name in given}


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


def check_output(options: Namespace, inputs: Iterable[Path | None]) -> None:
    """Refuse an `-o` that does not suit, before any work is done."""
    if options.method is not None and options.format != "sbes":
        check_destination(options.output, inputs)
    elif options.output is None:
        raise EsgError("--all, --targets and --format sbes write several files. Give -o DIR.")
    else:
        check_folder(options.output)
