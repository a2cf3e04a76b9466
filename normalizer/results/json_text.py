"""The JSON output format."""

import json
from collections.abc import Mapping
from pathlib import Path

from normalizer.results.scenario import Scenario
from normalizer.results.stats import Stats

FORMAT_VERSION = 1


def json_text(fields: Mapping[str, object]) -> str:
    """A JSON document of the current format version. It is ASCII, so any file name survives."""
    document = {"format_version": FORMAT_VERSION, **fields}
    return json.dumps(document, indent=2, default=_plain) + "\n"


def public_fields(result: object) -> dict[str, object]:
    return {name: value for name, value in vars(result).items() if not name.startswith("_")}


def _plain(value: object) -> object:
    return value.as_posix() if isinstance(value, Path) else public_fields(value)


def scenario_fields(scenario: Scenario) -> dict[str, object]:
    return {
        "id": scenario.id,
        "statements": scenario.statements,
        "imports": scenario.imports,
        "elements": scenario.elements,
        "padded": scenario.padded,
        "trimmed": scenario.trimmed,
        "package": scenario.package,
        "source": scenario.source._asdict(),
    }


def stats_fields(stats: Stats, scenarios: int) -> dict[str, object]:
    return {
        "tests": stats.tests,
        "candidates": stats.candidates,
        "scenarios": scenarios,
        "passes": [
            {"name": s.name, "in": s.entered, "out": s.left, "rejected": s.rejected}
            for s in stats.stages
        ],
    }
