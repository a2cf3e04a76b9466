"""The keywords of the API, each with its type and default. The command line takes both from here.

`Annotated[int, 3]` is an `int` whose default is 3.
"""

import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import wraps
from inspect import Parameter, signature
from typing import Annotated, Any, ParamSpec, TypedDict, TypeVar, get_args

from grammars.errors import EsgError, did_you_mean
from passes.core.contract import Pass

PathLike = str | os.PathLike[str]
Plugin = PathLike | type[Pass]
Targets = PathLike | Iterable[str]
"""A file, or its lines."""
Progress = Callable[[int, int], None]
"""Called with the work done so far and the work in all."""


class Bounds(TypedDict, total=False):
    min_elements: Annotated[int | None, None]
    max_elements: Annotated[int | None, None]


class _PipelineEdits(Bounds, total=False):
    passes: Annotated[str | None, None]
    reduce: Annotated[str | None, None]
    pad: Annotated[bool, False]
    trim: Annotated[bool, False]
    sbes: Annotated[bool, False]
    before: Annotated[Mapping[str, str] | None, None]
    after: Annotated[Mapping[str, str] | None, None]
    without: Annotated[Iterable[str], ()]
    plugins: Annotated[Sequence[Plugin], ()]


class PipelineOptions(_PipelineEdits, total=False):
    diversify: Annotated[bool, False]


class MethodsOptions(TypedDict, total=False):
    classpath: Annotated[str | None, None]
    blacklist: Annotated[PathLike | None, None]
    progress: Annotated[Progress | None, None]


class _TargetOptions(MethodsOptions, total=False):
    model: Annotated[PathLike | None, None]
    limit: Annotated[int | None, None]


class NormalizeOptions(_TargetOptions, PipelineOptions, total=False):
    strict: Annotated[bool, False]
    verify: Annotated[bool, False]
    jobs: Annotated[int | None, 1]  # Worker processes would need a `__main__` guard in a script.


class SessionOptions(_TargetOptions, total=False):
    """Those of every function that builds objects on JVMs."""

    seed: Annotated[int, 0]
    diversify: Annotated[bool, True]
    jobs: Annotated[int | None, None]


class GenerateOptions(SessionOptions, _PipelineEdits, total=False):
    engine: Annotated[str | None, None]
    randoop_jar: Annotated[PathLike | None, None]
    time_limit: Annotated[float, 22]
    verify: Annotated[bool, True]
    keep_tests: Annotated[PathLike | None, None]


class EquivalentsOptions(SessionOptions, Bounds, total=False):
    max_calls: Annotated[int, 3]
    time_limit: Annotated[float, 30]


_LOWEST = {"limit": 1, "jobs": 1, "max_calls": 1}

_Parameters = ParamSpec("_Parameters")
_Value = TypeVar("_Value")


def defaults(options: type) -> dict[str, Any]:
    return {name: get_args(kind)[1] for name, kind in options.__annotations__.items()}


def with_options(function: Callable[_Parameters, _Value]) -> Callable[_Parameters, _Value]:
    """Make `**options: Unpack[Options]` act as if each of its keywords had been spelt out.

    The function gets every option, a slip is a `TypeError`, and `help` shows the keywords.
    """
    written = signature(function)
    *own, rest = written.parameters.values()
    [options] = get_args(rest.annotation)
    unset = defaults(options)
    keywords = [
        Parameter(name, Parameter.KEYWORD_ONLY, default=unset[name], annotation=get_args(kind)[0])
        for name, kind in options.__annotations__.items()
    ]
    spelt_out = written.replace(parameters=[*own, *keywords])

    @wraps(function)
    def checked(*arguments: Any, **given: Any) -> _Value:
        for name, value in given.items():
            if name not in spelt_out.parameters:
                raise TypeError(
                    f"{function.__name__}() got an unexpected keyword argument '{name}'."
                    + did_you_mean(name, spelt_out.parameters)
                )
            if name in _LOWEST:
                check_at_least(_LOWEST[name], name, value)
        return function(*arguments, **(unset | given))

    vars(checked)["__signature__"] = spelt_out
    checked.__annotations__ = {name: p.annotation for name, p in spelt_out.parameters.items()}
    checked.__annotations__["return"] = written.return_annotation
    return checked


def check_at_least(lowest: float, name: str, value: float | None) -> None:
    if value is not None and not lowest <= value < 2**63:
        raise EsgError(f"--{name.replace('_', '-')} must be at least {lowest}, not {value}.")
