"""The options of every command, and their help."""

from argparse import ArgumentParser, ArgumentTypeError, RawDescriptionHelpFormatter
from collections.abc import Callable
from pathlib import Path
from typing import NoReturn

from grammars.errors import EsgError
from normalizer.version import __version__


class _Parser(ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise EsgError(f"{message}. See `{self.prog} --help`.")


def esg_parser() -> ArgumentParser:
    parser = _Parser("esg", description="Make execution scenarios for Java containers.")
    _version(parser)
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for name, define in _COMMANDS.items():
        _define(commands.add_parser(name, help=_summary(define)), name, define)
    return parser


def normalize_parser() -> ArgumentParser:
    parser = _Parser("esg-normalize")
    _define(parser, "normalize", _normalize)
    return parser


def _summary(define: Callable[[ArgumentParser], None]) -> str:
    return (define.__doc__ or "").partition("\n")[0]


def _define(parser: ArgumentParser, name: str, define: Callable[[ArgumentParser], None]) -> None:
    """`define`'s docstring is the help: its first line before the options, the rest after."""
    parser.description = _summary(define)
    parser.epilog = "\n".join(line.strip() for line in (define.__doc__ or "").splitlines()[2:])
    parser.formatter_class = RawDescriptionHelpFormatter
    parser.allow_abbrev = False  # An abbreviation would break when a later option shares it.
    parser.set_defaults(module=name.replace("-", "_"))
    _version(parser)
    define(parser)


def _version(parser: ArgumentParser) -> None:
    parser.add_argument("--version", action="version", version=f"esg-normalize {__version__}")


def _normalize(parser: ArgumentParser) -> None:
    """Turn JUnit suites into execution scenarios for one method.

    Examples:
    esg-normalize tests/ -m pop
    esg-normalize tests/ -m 'remove(Object)' -o RemoveScenarios.java
    esg-normalize tests/ -m get -c java.util.HashMap --pad --diversify --format json
    esg-normalize tests/ -m skip --model playlist.toml --explain test12

    Exit status: 0 with scenarios, 1 with none, 2 for a wrong call or unusable input.
    """
    add = parser.add_argument
    add("paths", nargs="+", type=Path, metavar="PATH", help="Java files, or folders of them")
    _target(parser, "the class; by default the one that receives the method most often")
    _output(parser, "java")
    _selection(parser, "keep only the best N scenarios")
    add("--reduce", choices=("merge", "slice"), help="join all objects (default), or keep one")
    add("--pad", action="store_true", help="add elements to candidates that have too few")
    add("--diversify", action="store_true", help="make all stored values differ")
    add("--model", type=Path, metavar="FILE", help="a model of the class, in TOML")
    add("--explain", metavar="TEST", help="show what each pass does to one test")
    add("--jobs", type=int, metavar="N", help="processes to use; by default, one a core")
    _pipeline(parser)


def _target(parser: ArgumentParser, class_help: str) -> None:
    add = parser.add_argument
    add("-m", "--method", required=True, help="the target: pop, 'remove(Object)', ...")
    add("-c", "--class", dest="class_name", metavar="CLASS", help=class_help)


def _output(parser: ArgumentParser, plain: str) -> None:
    add = parser.add_argument
    add("-o", "--output", type=Path, metavar="FILE", help="write here, not to standard output")
    add("--format", choices=(plain, "json"), default=plain, help=f"default: {plain}")


def _selection(parser: ArgumentParser, limit_help: str) -> None:
    add = parser.add_argument
    add("--min-elements", type=int, metavar="N", help="fewest elements before the call (default 5)")
    add("--max-elements", type=int, metavar="N", help="most elements before the call (default 8)")
    add("--limit", type=int, metavar="N", help=limit_help)


def _pipeline(parser: ArgumentParser) -> None:
    add = parser.add_argument_group("pipeline (see `esg passes`)").add_argument
    add("--passes", metavar="SPEC", help="the whole pipeline, like 'categorize,truncate,...'")
    for flag in ("before", "after"):
        help = f"run the pass NEW {flag} PASS"
        add(f"--{flag}", action="append", default=[], type=_pair, metavar="PASS=NEW", help=help)
    add("--without", action="append", default=[], metavar="PASS", help="leave a pass out")
    _plugin(add)


def _plugin(add: Callable[..., object]) -> None:
    help = "a Python file that defines passes"
    add("--plugin", action="append", default=[], type=Path, metavar="FILE", help=help)


def _pair(text: str) -> tuple[str, str]:
    anchor, equals, spec = text.partition("=")
    if not (anchor and equals and spec) or "{" in anchor:
        raise ArgumentTypeError(f"write PASS=NEW, like prune=tidy-up, not '{text}'")
    return anchor, spec


_COMMANDS = {"normalize": _normalize}
