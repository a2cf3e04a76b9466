"""ESG's Python API: turn JUnit suites into execution scenarios."""

from importlib import import_module
from typing import TYPE_CHECKING

from grammars.errors import EsgError
from normalizer.commands.normalize import normalize, normalize_all
from normalizer.pipeline.plugins import available_passes
from normalizer.results.outcome import PassError
from normalizer.results.result import Result
from normalizer.results.result_set import ResultSet, TargetResult
from normalizer.results.scenario import Scenario, Source
from normalizer.results.stats import Stage, Stats
from normalizer.version import __version__

if TYPE_CHECKING:
    from normalizer.authoring.golden import GoldenCase, Verdict, golden_cases
    from normalizer.authoring.new_pass import new_pass
    from normalizer.commands.equivalents import find_all_equivalents, find_equivalents
    from normalizer.commands.generate import generate, generate_all
    from normalizer.commands.methods import find_methods
    from normalizer.commands.tests import check_tests, write_all_tests, write_tests
    from normalizer.results.changes import Change, CheckedTests
    from normalizer.results.equivalents import Equivalent, Equivalents, EquivalentsSet
    from normalizer.results.methods import MethodInfo, Methods
    from normalizer.results.project_tests import ProjectTests
    from normalizer.results.written_tests import Suspect, TargetTests, WrittenTests
    from runner.protocol.suites import SuiteReport

__all__ = [
    "Change",
    "CheckedTests",
    "Equivalent",
    "Equivalents",
    "EquivalentsSet",
    "EsgError",
    "GoldenCase",
    "MethodInfo",
    "Methods",
    "PassError",
    "ProjectTests",
    "Result",
    "ResultSet",
    "Scenario",
    "Source",
    "Stage",
    "Stats",
    "SuiteReport",
    "Suspect",
    "TargetResult",
    "TargetTests",
    "Verdict",
    "WrittenTests",
    "__version__",
    "available_passes",
    "check_tests",
    "find_all_equivalents",
    "find_equivalents",
    "find_methods",
    "generate",
    "generate_all",
    "golden_cases",
    "new_pass",
    "normalize",
    "normalize_all",
    "write_all_tests",
    "write_tests",
]

# These start a JVM or serve a command of their own. A plain run does not wait for their imports.
_LAZY = {
    "normalizer.authoring.new_pass": ("new_pass",),
    "normalizer.commands.equivalents": ("find_all_equivalents", "find_equivalents"),
    "normalizer.authoring.golden": ("GoldenCase", "Verdict", "golden_cases"),
    "normalizer.commands.generate": ("generate", "generate_all"),
    "normalizer.commands.methods": ("find_methods",),
    "normalizer.commands.tests": ("check_tests", "write_all_tests", "write_tests"),
    "normalizer.results.changes": ("Change", "CheckedTests"),
    "normalizer.results.project_tests": ("ProjectTests",),
    "normalizer.results.written_tests": ("SuiteReport", "Suspect", "TargetTests", "WrittenTests"),
    "normalizer.results.equivalents": ("Equivalent", "Equivalents", "EquivalentsSet"),
    "normalizer.results.methods": ("MethodInfo", "Methods"),
}


def __getattr__(name: str) -> object:
    for module, names in _LAZY.items():
        if name in names:
            return getattr(import_module(module), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
