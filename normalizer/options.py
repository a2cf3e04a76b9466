"""Every option of a run, declared once: the API's keyword, and the command's flag of that name."""

import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import wraps
from inspect import Parameter, signature
from typing import Annotated, Any, NamedTuple, ParamSpec, TypedDict, TypeVar, get_args

from grammars.errors import EsgError, did_you_mean
from passes.core.contract import Pass

PathLike = str | os.PathLike[str]
Plugin = PathLike | type[Pass]
Targets = PathLike | Iterable[str]
"""A file, or its lines."""
Progress = Callable[[int, int], None]
"""Called with the work done so far and the work in all."""


class Fallback(int):
    """A default that holds only where the project's build says nothing."""


class Option(NamedTuple):
    help: str = ""
    """Without it, the command line has no flag, or one that it parses in a way of its own."""
    default: Any = None
    metavar: str | None = None
    choices: tuple[str, ...] | tuple[int, ...] | None = None
    lowest: float | None = None


class Bounds(TypedDict, total=False):
    min_elements: Annotated[int | None, Option("fewest elements before the call (default 5)")]
    max_elements: Annotated[int | None, Option("most elements before the call (default 8)")]


class _PipelineEdits(Bounds, total=False):
    reduce: Annotated[
        str | None, Option("join all objects (default), or keep one", choices=("merge", "slice"))
    ]
    pad: Annotated[bool, Option("add elements to candidates that have too few", False)]
    trim: Annotated[bool, Option("take elements from candidates that have too many", False)]
    sbes: Annotated[bool, Option(default=False)]
    passes: Annotated[str | None, Option()]
    before: Annotated[Mapping[str, str] | None, Option()]
    after: Annotated[Mapping[str, str] | None, Option()]
    without: Annotated[Iterable[str], Option(default=())]
    plugins: Annotated[Sequence[Plugin], Option(default=())]


class PipelineOptions(_PipelineEdits, total=False):
    diversify: Annotated[bool, Option("make all stored values differ", False)]


class MethodsOptions(TypedDict, total=False):
    classpath: Annotated[str | None, Option("the jars and folders of the class", metavar="CP")]
    sourcepath: Annotated[
        PathLike | None, Option("the folders of its source; by default, those near", metavar="DIRS")
    ]
    build: Annotated[bool, Option("have Maven or Gradle compile, and name the classpath", False)]
    blacklist: Annotated[PathLike | None, Option("never call the methods that this file names")]
    progress: Annotated[Progress | None, Option()]


class _ClassOptions(MethodsOptions, total=False):
    model: Annotated[PathLike | None, Option("a model of the class, in TOML")]


class NormalizeOptions(PipelineOptions, _ClassOptions, total=False):
    limit: Annotated[int | None, Option("keep only the best N scenarios", lowest=1)]
    verify: Annotated[bool, Option("compile and run each scenario, as --classpath does", False)]
    # In a script, more than one would need a `__main__` guard. The command's default is `None`.
    jobs: Annotated[int | None, Option("processes to use; by default, one a core", 1, lowest=1)]
    strict: Annotated[bool, Option(default=False)]


_SEED = Option("the random seed (default %(default)s)", 0)


class SessionOptions(_ClassOptions, total=False):
    """Those of every function that builds objects on JVMs."""

    seed: Annotated[int, _SEED]
    diversify: Annotated[bool, Option("make all stored values differ", True)]
    jobs: Annotated[int | None, Option("JVMs to run at once; by default, one a core", lowest=1)]


_TIME_LIMIT = "stop after so many seconds, with what was found (default %(default)s)"
_TIME_LIMIT_OF_A_CLASS = _TIME_LIMIT.replace("stop", "stop on a class")


class GenerateOptions(_PipelineEdits, SessionOptions, total=False):
    limit: Annotated[int | None, Option("how many scenarios to aim for (default 100)", lowest=1)]
    time_limit: Annotated[float, Option(_TIME_LIMIT, 22, lowest=1)]
    verify: Annotated[bool, Option("compile and run each scenario", True)]
    engine: Annotated[
        str | None, Option("default: randoop if there is a jar", choices=("builtin", "randoop"))
    ]
    randoop_jar: Annotated[
        PathLike | None, Option("Randoop 4.3 or later; also RANDOOP_JAR", metavar="JAR")
    ]
    keep_tests: Annotated[PathLike | None, Option("keep the engine's tests here", metavar="DIR")]


class EquivalentsOptions(Bounds, SessionOptions, total=False):
    limit: Annotated[int | None, Option("report only the N shortest, direct ones first", lowest=1)]
    time_limit: Annotated[float, Option(_TIME_LIMIT, 30, lowest=0.1)]
    max_calls: Annotated[int, Option("the longest sequence (default %(default)s)", 3, lowest=1)]


class CheckOptions(MethodsOptions, total=False):
    output: Annotated[PathLike | None, Option()]


class TestsOptions(CheckOptions, total=False):
    junit: Annotated[
        int,
        Option("the version of JUnit; by default the build's, or 5", Fallback(5), "4|5", (4, 5)),
    ]
    seed: Annotated[int, _SEED]
    max_calls: Annotated[
        int, Option("the longest equivalent to cross-check; 0 for none (default 2)", 2, lowest=0)
    ]
    time_limit: Annotated[float, Option(_TIME_LIMIT_OF_A_CLASS, 120, lowest=0.1)]
    suite: Annotated[PathLike | Iterable[PathLike] | None, Option()]
    explore: Annotated[bool, Option("search on from the suite; if not, only reduce it", True)]
    only_new: Annotated[bool, Option("write only tests that show what the suite does not", False)]


class AllTestsOptions(TestsOptions, total=False):
    jobs: Annotated[int | None, Option("classes at once; by default one a core, up to 8", lowest=1)]
    on_class: Annotated[Callable[[str], None] | None, Option()]


_Parameters = ParamSpec("_Parameters")
_Value = TypeVar("_Value")


def declared(options: type) -> list[tuple[str, Any, Option]]:
    """The name, type and declaration of each of the options."""
    hints = options.__annotations__.items()
    return [(name, get_args(hint)[0], get_args(hint)[1]) for name, hint in hints]


def with_options(function: Callable[_Parameters, _Value]) -> Callable[_Parameters, _Value]:
    """Make `**options: Unpack[Options]` act as if each of its keywords had been spelt out.

    The function gets every option, a slip is a `TypeError`, and `help` shows the keywords.
    """
    written = signature(function)
    *own, rest = written.parameters.values()
    options = declared(*get_args(rest.annotation))
    defaults = {name: option.default for name, _, option in options}
    keywords = [
        Parameter(name, Parameter.KEYWORD_ONLY, default=option.default, annotation=kind)
        for name, kind, option in options
    ]
    spelt_out = written.replace(parameters=[*own, *keywords])

    @wraps(function)
    def checked(*arguments: Any, **given: Any) -> _Value:
        for name in given:
            if name not in spelt_out.parameters:
                raise TypeError(
                    f"{function.__name__}() got an unexpected keyword argument '{name}'."
                    + did_you_mean(name, spelt_out.parameters)
                )
        for name, _, option in options:
            _check(name, option, given.get(name))
        return function(*arguments, **(defaults | given))

    vars(checked)["__signature__"] = spelt_out
    checked.__annotations__ = {name: p.annotation for name, p in spelt_out.parameters.items()}
    checked.__annotations__["return"] = written.return_annotation
    return checked


def flag_of(name: str) -> str:
    return f"--{name.replace('_', '-')}"


def _check(name: str, option: Option, value: Any) -> None:
    if value is None:
        return
    if option.lowest is not None and not option.lowest <= value < 2**63:
        raise EsgError(f"{flag_of(name)} must be at least {option.lowest}, not {value}.")
    if option.choices and value not in option.choices:
        choices = [str(choice) for choice in option.choices]
        hint = did_you_mean(str(value), choices)
        raise EsgError(f"{flag_of(name)} is {' or '.join(choices)}, not '{value}'.{hint}")
