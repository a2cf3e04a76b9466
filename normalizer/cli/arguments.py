"""Make the parsers, from `commands.toml` and the declarations in `options.py`."""

import tomllib
from argparse import (
    ArgumentParser,
    ArgumentTypeError,
    BooleanOptionalAction,
    RawDescriptionHelpFormatter,
)
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NoReturn

from grammars.errors import EsgError
from normalizer import options
from normalizer.version import __version__

_DECLARED = tomllib.loads(Path(__file__).with_name("commands.toml").read_text(encoding="utf-8"))
_VALUES: dict[object, tuple[Callable[[str], object], str | None]] = {
    int: (int, "N"),
    int | None: (int, "N"),
    float: (float, "S"),
    str | None: (str, None),
    options.PathLike | None: (Path, "FILE"),
}
"""For the type of an option, how its value is parsed, and what the help calls it."""


class _Parser(ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise EsgError(f"{message}. See `{self.prog} --help`.")


def esg_parser() -> ArgumentParser:
    parser = _Parser("esg", description="Make execution scenarios and tests for Java containers.")
    _version(parser)
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for name, command in _DECLARED["commands"].items():
        _define(commands.add_parser(name, help=command["summary"]), name)
    return parser


def normalize_parser() -> ArgumentParser:
    return _define(_Parser("esg-normalize"), "normalize")


def _define(parser: ArgumentParser, name: str) -> ArgumentParser:
    command, add = _DECLARED["commands"][name], parser.add_argument
    parser.description, parser.epilog = command["summary"], command.get("epilog")
    parser.formatter_class = RawDescriptionHelpFormatter
    parser.allow_abbrev = False  # An abbreviation would break when a later option shares it.
    parser.register("type", "path", Path)
    parser.register("type", "pair", _pair)
    _version(parser)
    for key in command["arguments"]:
        if key not in _DECLARED["arguments"]:
            _flags(parser, getattr(options, key))
            continue
        keywords = dict(_DECLARED["arguments"][key])
        if heading := keywords.pop("group", None):
            add = parser.add_argument_group(heading).add_argument
        add(*keywords.pop("names"), **keywords)
    # Unlike the API, a command uses all cores by default.
    parser.set_defaults(module=command.get("module", name), jobs=None)
    return parser


def _version(parser: ArgumentParser) -> None:
    parser.add_argument("--version", action="version", version=f"esg-normalize {__version__}")


def _flags(parser: ArgumentParser, declaration: type) -> None:
    for name, kind, option in options.declared(declaration):
        if not option.help:
            continue
        flag = options.flag_of(name)
        add = partial(parser.add_argument, flag, default=option.default, help=option.help)
        if kind is bool:
            add(action=BooleanOptionalAction if option.default else "store_true")
        else:
            parse, metavar = _VALUES[kind]
            add(type=parse, metavar=option.metavar or metavar, choices=option.choices)


def _pair(text: str) -> tuple[str, str]:
    anchor, equals, spec = text.partition("=")
    if not (anchor and equals and spec) or "{" in anchor:
        raise ArgumentTypeError(f"write PASS=NEW, like prune=tidy-up, not '{text}'")
    return anchor, spec
