"""Golden cases: folders that hold an input, its options, and the output expected of them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from difflib import unified_diff
from pathlib import Path
from typing import Any, NamedTuple

from grammars.errors import EsgError, did_you_mean
from grammars.models.files import read_toml
from grammars.syntax.decoding import decode_text
from normalizer.commands.normalize import normalize
from normalizer.options import PathLike, Plugin
from normalizer.results.output import save
from normalizer.results.result import Result

FORMAT_VERSION = 1
OPTIONS, SCENARIOS, REJECTIONS = "case.toml", "expected.java", "expected-rejections.txt"

_KEYS: dict[str, type] = {
    "format_version": int,
    "no_scenarios": bool,
    **dict.fromkeys(("method", "class", "reduce", "passes", "model"), str),
    **dict.fromkeys(("pad", "trim", "diversify"), bool),
    **dict.fromkeys(("min_elements", "max_elements", "limit"), int),
    **dict.fromkeys(("before", "after"), dict),
    "without": list,
}
_KINDS = {int: "a number", bool: "true or false", str: "a string"}
_KINDS |= {dict: "a table of strings", list: "a list of strings"}


class Verdict(NamedTuple):
    """`problem` is empty if the case passed or was updated."""

    problem: str = ""
    diff: tuple[str, ...] = ()
    updated: bool = False


@dataclass(frozen=True)
class GoldenCase:
    name: str
    folder: Path

    def __str__(self) -> str:
        return self.name

    def check(self, plugins: Sequence[Plugin] = ()) -> None:
        """Raise `AssertionError` with the diff unless the case passes. For use in a test."""
        problem, diff, _ = self.run(plugins)
        if problem:
            raise AssertionError("\n".join([f"golden case {self.name}: {problem}", *diff]))

    def run(self, plugins: Sequence[Plugin] = (), update: bool = False) -> Verdict:
        """Compare the case's output with its expected files, or with `update` write them."""
        try:
            return self._run(plugins, update)
        except EsgError as error:
            return Verdict(str(error))
        except OSError as error:
            return Verdict(f"{error.filename}: {error.strerror}. Mend or delete it.")

    def _run(self, plugins: Sequence[Plugin], update: bool) -> Verdict:
        options = self._options()
        wants_none = options.pop("no_scenarios", False)
        options["sourcepath"] = self.folder  # What lies around a case must not change it.
        result = normalize(self._inputs(), plugins=plugins, strict=True, **options)
        actual = {SCENARIOS: self._scenarios(result), REJECTIONS: self._rejections(result)}
        stored = {name: self._stored(name, text) for name, text in actual.items()}
        diff = tuple(line for name in actual for line in _diff(name, stored[name], actual[name]))
        if not result.scenarios and not wants_none:
            advice = f"If that is meant, write no_scenarios = true in its {OPTIONS}."
            return Verdict(f"it gives no scenario: {result.reason}. {advice}", diff)
        if result.scenarios and wants_none:
            return Verdict(f"it gives scenarios, but its {OPTIONS} says no_scenarios = true", diff)
        if orphans := sorted({p.name for p in self.folder.glob("expected*")} - set(actual)):
            return Verdict(f"{orphans[0]} is orphaned: no run writes it. Delete it.")
        if stored == actual:
            return Verdict()
        if not update:
            state = "is missing" if None in stored.values() else "differs"
            return Verdict(f"the expected output {state}. If the new is right, use --update.", diff)
        for name, text in actual.items():
            save(self.folder / name, text)
        return Verdict("", diff, updated=True)

    def _options(self) -> dict[str, Any]:
        path = self.folder / OPTIONS
        if not path.exists():
            state = "orphaned" if any(self.folder.iterdir()) else "empty"
            raise EsgError(
                f"it is {state}: there is no {OPTIONS}. Write one, or delete the folder."
            )
        options = dict(read_toml(path)[1])
        for key, value in options.items():
            if key not in _KEYS:
                raise EsgError(f"{path}: unknown key '{key}'.{did_you_mean(key, _KEYS)}")
            inner = (
                value.values()
                if isinstance(value, dict)
                else value
                if isinstance(value, list)
                else ()
            )
            if type(value) is not _KEYS[key] or not all(isinstance(item, str) for item in inner):
                raise EsgError(f"{path}: '{key}' must be {_KINDS[_KEYS[key]]}.")
        if options.pop("format_version", FORMAT_VERSION) != FORMAT_VERSION:
            raise EsgError(
                f"{path}: this ESG reads only format_version {FORMAT_VERSION}. Upgrade it."
            )
        if "method" not in options:
            raise EsgError(f'{path}: name the target, like method = "pop".')
        if "model" in options:
            options["model"] = self.folder / options["model"]
        return {"class_name": options.pop("class", None), **options}

    def _inputs(self) -> list[Path]:
        inputs = [p for p in self.folder.rglob("*.java") if not p.name.startswith("expected")]
        if not inputs:
            raise EsgError("it is orphaned: it has no Java input. Add one, or delete the folder.")
        return inputs

    def _stored(self, name: str, actual: str) -> str | None:
        path = self.folder / name
        if not path.exists():
            return None
        stored = decode_text(path.read_bytes()).replace("\r\n", "\n")
        # Cases that earlier releases stored say "1 elements", and must still pass.
        return stored if stored == actual else re.sub(r"\b1 (element|step)s\b", r"1 \1", stored)

    def _scenarios(self, result: Result) -> str:
        scenarios = tuple(
            s._replace(source=s.source._replace(file=self._relative(s.source.file)))
            for s in result.scenarios
        )
        return (
            replace(result, scenarios=scenarios).to_java("Expected") if scenarios else "// None\n"
        )

    def _rejections(self, result: Result) -> str:
        lines = [f"tests: {result.stats.tests}", f"scenarios: {len(result.scenarios)}"]
        for stage in result.stats.stages:
            lines += [f"{stage.name} rejected {n}: {why}" for why, n in stage.rejected.items()]
        return "\n".join([*lines, ""])

    def _relative(self, file: str) -> str:
        return Path(file).relative_to(self.folder).as_posix()


def golden_cases(folder: PathLike = "golden", containing: str = "") -> list[GoldenCase]:
    """The cases in or under `folder` whose name holds `containing`. There is at least one."""
    top = Path(folder)
    if not top.is_dir():
        raise EsgError(f"{top}: no such folder. Name the folder of the golden cases.")
    cases = [
        GoldenCase(path.resolve().name if path == top else path.relative_to(top).as_posix(), path)
        for path in _case_folders(top, is_top=True)
    ]
    if not cases:
        raise EsgError(f"{top}: there is no golden case in it. `esg new-pass NAME` writes one.")
    if not (chosen := [case for case in cases if containing in case.name]):
        hint = did_you_mean(containing, [part for case in cases for part in case.name.split("/")])
        raise EsgError(f"{top}: no case has '{containing}' in its name.{hint}")
    return chosen


def _case_folders(folder: Path, is_top: bool = False) -> list[Path]:
    """A folder is a case if it has any file of one, or nothing at all. Else it groups cases."""
    entries = sorted(p for p in folder.iterdir() if not p.name.startswith((".", "__")))
    inner = [path for path in entries if path.is_dir() and not path.is_symlink()]
    own = [p for p in entries if p.name == OPTIONS or p.match("expected*") or p.match("*.java")]
    is_case = bool(set(own) - set(inner)) or not (inner or is_top)
    # Under a case, a folder holds more of its input, unless it has options of its own.
    nested = [p for p in inner if not is_case or any(p.rglob(OPTIONS))]
    return [folder] * is_case + [case for path in nested for case in _case_folders(path)]


def _diff(name: str, expected: str | None, actual: str) -> list[str]:
    before, after = (expected or "").splitlines(), actual.splitlines()
    return list(unified_diff(before, after, name, "actual", lineterm=""))
