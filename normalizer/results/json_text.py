"""The JSON output format."""

import json
from collections.abc import Mapping

from normalizer.results.scenario import Scenario
from normalizer.results.stats import Stats

FORMAT_VERSION = 1


def json_text(fields: Mapping[str, object]) -> str:
    """A JSON document of the current format version. It is ASCII, so any file name survives."""
    return json.dumps({"format_version": FORMAT_VERSION, **fields}, indent=2) + "\n"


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
