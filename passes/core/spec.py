"""The text form of a pipeline: `categorize,truncate,count{min=5 max=8}`."""

import json
import re
from collections.abc import Iterable, Mapping
from dataclasses import MISSING, fields
from typing import Any, NamedTuple, get_type_hints

from grammars.errors import EsgError, did_you_mean
from passes.core.contract import Pass

PASS_NAME = re.compile(r"[a-z][a-z0-9]*(?:-[a-z0-9]+)*")
_STRING = r'"(?:[^"\\]|\\.)*"'
_ITEM = re.compile(rf'\s*([^\s,{{}}]+)\s*(?:\{{((?:{_STRING}|[^{{}}"])*)\}})?\s*(,|$)')
_SETTING = re.compile(rf'[\s,]*([\w-]+)\s*=\s*({_STRING}|[^\s,"]+)[\s,]*')
_KINDS = {int: "a whole number", float: "a number", bool: "true or false", str: "text"}


class Item(NamedTuple):
    """A pass, and those of its options that were set."""

    kind: type[Pass]
    settings: Mapping[str, Any]

    def build(self) -> Pass:
        try:
            return self.kind(**self.settings)
        except (ValueError, TypeError) as error:
            raise EsgError(f"pass {self.kind.name}: {error}. Correct its options.") from None


class Option(NamedTuple):
    name: str
    default: object
    help: str


def options_of(kind: type[Pass]) -> list[Option]:
    return [
        Option(
            field.name.replace("_", "-"),
            None if field.default is MISSING else field.default,
            field.metadata.get("help", ""),
        )
        for field in fields(kind)
    ]


def summary_of(kind: type[Pass]) -> str:
    return (kind.__doc__ or "").strip().partition("\n")[0]


def find_pass(name: str, available: Mapping[str, type[Pass]]) -> type[Pass]:
    if name not in available:
        hint = did_you_mean(name, available)
        raise EsgError(
            f"There is no pass '{name}'.{hint} `esg passes` lists them all. If it is a plug-in, "
            f"name its file, as in --plugin {name.replace('-', '_')}.py."
        )
    return available[name]


def parse_spec(spec: str, available: Mapping[str, type[Pass]]) -> list[Item]:
    items, position, more = [], 0, True
    while more:
        match = _ITEM.match(spec, position)
        if match is None:
            raise EsgError(
                f"The pipeline '{spec}' cannot be read from character {position + 1} on. "
                "Write it like categorize,truncate,count{min=5 max=8}."
            )
        kind = find_pass(match[1], available)
        items.append(Item(kind, _settings(kind, (match[2] or "").strip())))
        position, more = match.end(), bool(match[3])
    return items


def _settings(kind: type[Pass], text: str) -> dict[str, Any]:
    names = [option.name for option in options_of(kind)]
    settings, position = {}, 0
    while position < len(text):
        match = _SETTING.match(text, position)
        if match is None:
            raise EsgError(f"pass {kind.name}: write its options as name=value, not '{text}'.")
        name, position = match[1].replace("_", "-"), match.end()
        if name not in names:
            hint = did_you_mean(name, names) or f" Its options: {', '.join(names) or 'none'}."
            raise EsgError(f"pass {kind.name} has no option '{name}'.{hint}")
        field = name.replace("-", "_")
        settings[field] = _value(kind, name, match[2], get_type_hints(kind)[field])
    return settings


def _value(kind: type[Pass], name: str, text: str, wanted: type) -> object:
    if wanted is str and not text.startswith('"'):
        return text
    try:
        value = json.loads(text)
    except (ValueError, RecursionError):
        value = None
    if wanted in _KINDS and type(value) is not wanted and (wanted, type(value)) != (float, int):
        raise EsgError(f"pass {kind.name}: {name} must be {_KINDS[wanted]}, not '{text}'.")
    return value


def print_spec(passes: Iterable[Pass]) -> str:
    """The text that parses back to `passes`."""
    items = []
    for item in passes:
        values = ((f.name.replace("_", "-"), getattr(item, f.name)) for f in fields(item))
        settings = " ".join(f"{name}={json.dumps(value, default=str)}" for name, value in values)
        items.append(item.name + (settings and f"{{{settings}}}"))
    return ",".join(items)
