"""ESG's Python API: turn JUnit suites into execution scenarios."""

from importlib import import_module
from typing import TYPE_CHECKING

from grammars.errors import EsgError
from normalizer.api import normalize
from normalizer.engine.flow import PassError
from normalizer.plugins import available_passes
from normalizer.results import Result, Scenario, Source, Stage, Stats
from normalizer.version import __version__

if TYPE_CHECKING:
    from normalizer.equivalence import Equivalent, Equivalents, find_equivalents
    from normalizer.generating import generate
    from normalizer.golden import GoldenCase, Verdict, golden_cases
    from normalizer.probing import MethodInfo, Methods, find_methods
    from normalizer.scaffolding import new_pass

__all__ = [
    "Equivalent",
    "Equivalents",
    "EsgError",
    "GoldenCase",
    "MethodInfo",
    "Methods",
    "PassError",
    "Result",
    "Scenario",
    "Source",
    "Stage",
    "Stats",
    "Verdict",
    "__version__",
    "available_passes",
    "find_equivalents",
    "find_methods",
    "generate",
    "golden_cases",
    "new_pass",
    "normalize",
]

# These start a JVM or serve a command of their own. A plain run does not wait for their imports.
_LAZY = {
    "normalizer.scaffolding": ("new_pass",),
    "normalizer.equivalence": ("Equivalent", "Equivalents", "find_equivalents"),
    "normalizer.golden": ("GoldenCase", "Verdict", "golden_cases"),
    "normalizer.generating": ("generate",),
    "normalizer.probing": ("MethodInfo", "Methods", "find_methods"),
}


def __getattr__(name: str) -> object:
    for module, names in _LAZY.items():
        if name in names:
            return getattr(import_module(module), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
