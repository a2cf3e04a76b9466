"""The commands and their help. Most flags are made from the declarations in `options.py`."""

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
from normalizer.options import (
    EquivalentsOptions,
    GenerateOptions,
    MethodsOptions,
    NormalizeOptions,
    PathLike,
    TestsOptions,
    declared,
    flag_of,
)
from normalizer.version import __version__

_VALUES: dict[object, tuple[Callable[[str], object], str | None]] = {
    int: (int, "N"),
    int | None: (int, "N"),
    float: (float, "S"),
    str | None: (str, None),
    PathLike | None: (Path, "FILE"),
}
"""For the type of an option, how its value is parsed, and what the help calls it."""


class _Parser(ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise EsgError(f"{message}. See `{self.prog} --help`.")


def esg_parser() -> ArgumentParser:
    parser = _Parser("esg", description="Make execution scenarios and tests for Java containers.")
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
    """Turn JUnit suites into execution scenarios for a method, or for all.

    --classpath, --build and --verify need a JDK, and run the class's code with your rights.

    Examples:
    esg-normalize tests/ -m pop
    esg-normalize tests/ -m 'remove(Object)' -o RemoveScenarios.java
    esg-normalize tests/ -m get -c java.util.HashMap --pad --diversify --format json
    esg-normalize tests/ -m skip --model playlist.toml --explain test12
    esg-normalize tests/ --all --pad --trim -o scenarios

    Exit status: 0 with scenarios, 1 with none, 2 for a wrong call or unusable input.
    """
    add = parser.add_argument
    add("paths", nargs="+", type=Path, metavar="PATH", help="Java files, or folders of them")
    _target(parser, "the class; by default the one that receives the method most often")
    _many_targets(parser, "every method that the suite calls on the class")
    _scenario_output(parser)
    add("--explain", metavar="TEST", help="show what each pass does to one test")
    _flags(parser, NormalizeOptions)
    parser.set_defaults(jobs=None)
    _pipeline(parser)


def _generate(parser: ArgumentParser) -> None:
    """Generate scenarios from only a class and a method.

    This runs the class's code, with your rights, in a child process.

    Examples:
    esg generate -c java.util.Stack -m pop
    esg generate -c demo.Playlist -m skip --classpath build/classes -o SkipScenarios.java
    esg generate -c java.util.Stack -m 'get(int)' --randoop-jar randoop-all-4.3.4.jar
    esg generate -c java.util.TreeMap --all --format sbes -o scenarios
    """
    _target(parser)
    _many_targets(parser)
    _scenario_output(parser)
    explain = "show what each pass does to one generated test, such as test0"
    parser.add_argument("--explain", metavar="TEST", help=explain)
    _flags(parser, GenerateOptions)
    _pipeline(parser)


def _methods(parser: ArgumentParser) -> None:
    """List a class's methods with their effects, and which help to fill it.

    This runs the class's code, with your rights, in a child process.

    Examples:
    esg methods -c java.util.Stack -m pop
    esg methods -c demo.Playlist --classpath build/classes --save-model playlist.toml
    """
    _target(parser)
    _output(parser, "text")
    _flags(parser, MethodsOptions)
    parser.add_argument("--save-model", type=Path, metavar="FILE", help="write a file for --model")


def _equivalents(parser: ArgumentParser) -> None:
    """Find call sequences that do what a method does.

    This runs the class's code, with your rights, in a child process.

    Examples:
    esg equivalents -c java.util.Stack -m pop
    esg equivalents -c java.util.Stack -m peek --scenarios peek.json --format json
    esg equivalents -c java.util.Stack --all -o StackEquivalents.java
    """
    add = parser.add_argument
    _target(parser)
    _many_targets(parser)
    add("--scenarios", type=Path, metavar="FILE", help="a JSON result; else they are generated")
    _output(parser, "java")
    add("--roundabout", action="store_true", help="show the roundabout ones in Java too")
    _flags(parser, EquivalentsOptions)


def _tests(parser: ArgumentParser) -> None:
    """Write a JUnit class that records what a class does now, right or not.

    This runs the class's code, with your rights, in child processes.

    Examples:
    esg tests -c shop.Basket -o src/test/java
    esg tests -c src/main/java/shop/Basket.java --build -o src/test/java
    esg tests -c java.util.Stack -m pop --junit 4
    esg tests -c demo.Playlist --classpath build/classes -o src/test/java

    Exit status: 0 with tests, 1 with none, 2 for a wrong call or unusable input.
    """
    _target(parser)
    help = "the root of the test sources; else standard output"
    parser.add_argument("-o", "--output", type=Path, metavar="DIR", help=help)
    _flags(parser, TestsOptions)


def _passes(parser: ArgumentParser) -> None:
    """List the passes with their options, and the default pipeline."""
    _plugin(parser.add_argument)


def _new_pass(parser: ArgumentParser) -> None:
    """Write a working pass, and a golden case for it.

    Example:
    esg new-pass tidy-up
    """
    parser.add_argument("name", metavar="NAME", help="lower-case words with dashes, like tidy-up")


def _golden(parser: ArgumentParser) -> None:
    """Run golden cases, and show where their output has changed.

    Examples:
    esg golden
    esg golden golden --plugin tidy_up.py -k tidy-up --update

    Exit status: 0 if all pass, 1 if any fails, 2 for a wrong call.
    """
    add = parser.add_argument
    add(
        "folder",
        nargs="?",
        type=Path,
        default=Path("golden"),
        metavar="DIR",
        help="default: golden",
    )
    add("-k", "--filter", default="", metavar="TEXT", help="only the cases with TEXT in their name")
    add("--update", action="store_true", help="write the expected files anew")
    _plugin(add)


def _flags(parser: ArgumentParser, options: type) -> None:
    for name, kind, option in declared(options):
        if not option.help:
            continue
        add = partial(parser.add_argument, flag_of(name), default=option.default, help=option.help)
        if kind is bool:
            add(action=BooleanOptionalAction if option.default else "store_true")
        else:
            parse, metavar = _VALUES[kind]
            add(type=parse, metavar=option.metavar or metavar, choices=option.choices)


def _target(
    parser: ArgumentParser, class_help: str = "the class, like java.util.Stack, or its .java file"
) -> None:
    add = parser.add_argument
    add("-m", "--method", help="the target: pop, 'remove(Object)', ...")
    add("-c", "--class", dest="class_name", metavar="CLASS", help=class_help)


def _output(parser: ArgumentParser, plain: str) -> None:
    add = parser.add_argument
    add("-o", "--output", type=Path, metavar="FILE", help="write here, not to standard output")
    add("--format", choices=(plain, "json"), default=plain, help=f"default: {plain}")


def _many_targets(
    parser: ArgumentParser, all_help: str = "every public instance method but Object's own"
) -> None:
    add = parser.add_argument
    add("--all", action="store_true", help=f"in place of -m: {all_help}")
    add("--targets", type=Path, metavar="FILE", help="in place of -m: the methods in this file")


def _scenario_output(parser: ArgumentParser) -> None:
    add = parser.add_argument
    help = "write here, not to standard output; a folder for --all, --targets and --format sbes"
    add("-o", "--output", type=Path, metavar="FILE", help=help)
    add("--format", choices=("java", "json", "sbes"), default="java", help="default: java")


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
    add(
        "--plugin",
        dest="plugins",
        action="append",
        default=[],
        type=Path,
        metavar="FILE",
        help=help,
    )


def _pair(text: str) -> tuple[str, str]:
    anchor, equals, spec = text.partition("=")
    if not (anchor and equals and spec) or "{" in anchor:
        raise ArgumentTypeError(f"write PASS=NEW, like prune=tidy-up, not '{text}'")
    return anchor, spec


_COMMANDS = {
    "normalize": _normalize,
    "generate": _generate,
    "tests": _tests,
    "methods": _methods,
    "equivalents": _equivalents,
    "passes": _passes,
    "new-pass": _new_pass,
    "golden": _golden,
}
