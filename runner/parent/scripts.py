"""Read scenarios, from a JSON result or from a run, as scripts that the child can play."""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from grammars.errors import EsgError
from grammars.interpreter.run import interpret
from grammars.models.catalog import Catalog
from grammars.models.model import Method, Model
from grammars.models.values import Contents, Instance
from grammars.reading.java_file import Test
from grammars.reading.reader import Reader
from grammars.syntax.decoding import decode_text
from grammars.tree import Field, New
from runner.protocol.equivalents import Script

_AGAIN = "Give a result of `esg normalize` or `esg generate` with --format json."


class Stored(NamedTuple):
    class_name: str
    method: str
    scenarios: list[list[str]]


def read_result(path: Path) -> Stored:
    try:
        document = json.loads(decode_text(path.read_bytes()))
        if (version := document["format_version"]) != 1:
            raise EsgError(f"{path}: format_version {version!r} is not known. Upgrade ESG.")
        scenarios = [list(map(str, scenario["statements"])) for scenario in document["scenarios"]]
        stored = Stored(str(document["class"]), str(document["method"]), scenarios)
    except OSError as error:
        raise EsgError(f"{path}: cannot be read: {error.strerror}. {_AGAIN}") from None
    except (ValueError, RecursionError) as error:
        raise EsgError(f"{path}: not valid JSON: {error}. {_AGAIN}") from None
    except (KeyError, TypeError):
        raise EsgError(f"{path}: this JSON is no result with scenarios. {_AGAIN}") from None
    if not scenarios:
        raise EsgError(f"{path}: it holds no scenario. Leave out --scenarios to generate some.")
    return stored


def script_of(statements: Sequence[str], model: Model, target: Method) -> Script | None:
    """The calls on the receiver; `None` unless the statements are a scenario for `target`.

    It is empty if they need an argument that only their text could make, such as a callback.
    The text is never compiled, so a file of scenarios can run nothing but the class's methods.
    """
    imported = f"import {model.name};" if "." in model.name else ""
    body = "\n".join(statements)
    text = f"import java.util.*; {imported} class Stored {{ void test() {{\n{body}\n}} }}"
    test = next(Reader().tests(text.encode(errors="replace")), None)
    trace = interpret(test.statements if isinstance(test, Test) else (), Catalog(model))
    if not trace.steps or trace.steps[-1].method is not target or trace.touches:
        return None
    steps = [step for step in trace.steps if step.instance is trace.steps[-1].instance]
    if not steps[0].creates or any(step.method is None for step in steps):
        return None
    try:
        return tuple(
            (s.method.signature, tuple(map(_plain, s.arguments))) for s in steps if s.method
        )
    except ValueError:
        return ()


def _plain(value: Any) -> Any:
    if isinstance(value, Contents):
        keys = None if value.keys is None else tuple(map(_plain, value.keys))
        return value._replace(values=tuple(map(_plain, value.values)), keys=keys)
    if isinstance(value, Instance) and not isinstance(value.source, (New, Field)):
        raise ValueError("a value that cannot be made again")
    return value.source if isinstance(value, Instance) else value
