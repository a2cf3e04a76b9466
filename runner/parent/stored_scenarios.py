"""Read the scenarios of a JSON result, as tests that the child can replay."""

import json
from pathlib import Path
from typing import Any, NamedTuple

from grammars.errors import EsgError
from grammars.reading.java_file import Test
from grammars.reading.reader import Reader
from grammars.syntax.decoding import decode_text
from grammars.syntax.scope import Scope
from runner.protocol.suites import SuiteTest

_AGAIN = "Give a result of `esg normalize` or `esg generate` with --format json."


class Stored(NamedTuple):
    class_name: str
    method: str
    scenarios: list[SuiteTest]


def read_result(path: Path) -> Stored:
    try:
        document = json.loads(decode_text(path.read_bytes()))
        if (version := document["format_version"]) != 1:
            raise EsgError(f"{path}: format_version {version!r} is not known. Upgrade ESG.")
        scenarios = [_as_test(one, str(document["class"])) for one in document["scenarios"]]
        stored = Stored(str(document["class"]), str(document["method"]), scenarios)
    except OSError as error:
        raise EsgError(f"{path}: cannot be read: {error.strerror}. {_AGAIN}") from None
    except (ValueError, RecursionError) as error:
        raise EsgError(f"{path}: not valid JSON: {error}. {_AGAIN}") from None
    except (AttributeError, KeyError, TypeError):
        raise EsgError(f"{path}: this JSON is no result with scenarios. {_AGAIN}") from None
    if not scenarios:
        raise EsgError(f"{path}: it holds no scenario. Leave out --scenarios to generate some.")
    return stored


def _as_test(scenario: dict[str, Any], class_name: str) -> SuiteTest:
    """Its text is never compiled. It has no statements if it does not parse."""
    names = dict.fromkeys(["java.util.*", class_name, *scenario.get("imports", ())])
    imports = " ".join(f"import {name};" for name in names if "." in name)
    body = "\n".join(map(str, scenario["statements"]))
    text = f"{imports} class Stored {{ void test() {{\n{body}\n}} }}"
    test = next(Reader().tests(text.encode(errors="replace")), None)
    if not isinstance(test, Test):
        return SuiteTest("", ((),), Scope())
    return SuiteTest("", (test.statements,), test.scope)
