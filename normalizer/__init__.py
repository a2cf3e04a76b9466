"""ESG's Python API: turn JUnit suites into execution scenarios."""

from grammars.errors import EsgError
from normalizer.api import normalize
from normalizer.engine.flow import PassError
from normalizer.results import Result, Scenario, Source, Stage, Stats
from normalizer.version import __version__

__all__ = [
    "EsgError",
    "PassError",
    "Result",
    "Scenario",
    "Source",
    "Stage",
    "Stats",
    "__version__",
    "normalize",
]
