"""What a run for many targets gives, and the folder that it is written to."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from os import PathLike
from pathlib import Path, PurePosixPath
from typing import NamedTuple, Self

from grammars.errors import EsgError
from normalizer.results.java import class_name_for
from normalizer.results.json_text import json_text
from normalizer.results.outcome import Outcome
from normalizer.results.output import check_destination, make_folder, save
from normalizer.results.result import Result, without_jdk_warnings
from normalizer.results.scenario import jdk_warnings

FORMATS = ("java", "json", "sbes")

_LONGEST_NAME = 200
"""Most file systems allow 255 bytes."""


class TargetResult(NamedTuple):
    class_name: str
    method: str
    result: Result | None
    """`None` if the target could not even be tried."""
    reason: str
    """Why there is no scenario; empty if there is one."""

    @property
    def scenarios(self) -> int:
        return len(self.result.scenarios) if self.result else 0


@dataclass(frozen=True)
class ResultSet:
    targets: tuple[TargetResult, ...]
    warnings: tuple[str, ...] = ()
    """Those of the run, and each of the targets' own once."""

    @classmethod
    def of(cls, outcomes: Iterable[Outcome[Result]], warnings: Iterable[str] = ()) -> Self:
        """Two names for one method, such as `pop` and `pop()`, give one target."""
        by_name = {(one.class_name, one.method): one for one in outcomes}
        unique = tuple(
            TargetResult(*name, one.value, (one.value or one).reason or "")
            for name, one in by_name.items()
        )
        results = [target.result for target in unique if target.result]
        own = (warning for result in results for warning in without_jdk_warnings(result))
        counted = jdk_warnings(scenario for result in results for scenario in result.scenarios)
        return cls(unique, tuple(dict.fromkeys([*warnings, *own, *counted])))

    def save(
        self, folder: str | PathLike[str], format: str = "java", inputs: Iterable[Path] = ()
    ) -> None:
        """Write a file for each target that has scenarios, and `index.json`. Others are left alone.

        `sbes` is for results that were made with `sbes=True`. None of `inputs` is overwritten.
        """
        if format not in FORMATS:
            raise EsgError(f"The format is one of {', '.join(FORMATS)}, not '{format}'.")
        texts, kept = dict(self._files(format)), list(inputs)
        for name in texts:
            make_folder(Path(folder, name).parent)
            check_destination(Path(folder, name), kept)
        for name, text in texts.items():
            save(Path(folder, name), text)

    def _files(self, format: str) -> Iterator[tuple[PurePosixPath, str]]:
        index, taken, sbes_names = [], set[str](), _sbes_names(self.targets)
        for target in self.targets:
            path = None
            if target.result and target.scenarios:
                path = _free(_place(target, format, sbes_names), taken, format)
                yield (
                    path,
                    target.result.to_json()
                    if format == "json"
                    else target.result.to_java(path.stem),
                )
            entry = {
                "class": target.class_name,
                "method": target.method,
                "scenarios": target.scenarios,
            }
            index.append({**entry, "file": path and str(path), "reason": target.reason})
        if format == "sbes":
            found = (f"{name}\n" for name in sbes_names.values())
            yield (
                PurePosixPath("target_methods.txt"),
                "".join(found).replace("(", "[").replace(")", "]"),
            )
        yield PurePosixPath("index.json"), json_text({"targets": index})


def file_stem(signature: str) -> str:
    """`add(int,Object)` gives `AddIntObject`."""
    words = re.findall(r"\w+", signature.replace("[]", " Array"))
    return "".join(word[0].upper() + word[1:] for word in words)[:_LONGEST_NAME]


def _sbes_names(targets: Iterable[TargetResult]) -> dict[tuple[str, str], str]:
    """By class and method. SBES's Makefile takes brackets for parentheses, so arrays lose theirs.

    Where two targets then have one name, the one with more arrays has none.
    """
    found = [(target.class_name, target.method) for target in targets if target.scenarios]
    names = {target: ".".join(target).replace("[]", "") for target in found}
    by_arrays = sorted(found, key=lambda target: -target[1].count("[]"))
    owners = {names[target]: target for target in by_arrays}
    return {target: name for target, name in names.items() if owners[name] == target}


def _place(
    target: TargetResult, format: str, sbes_names: dict[tuple[str, str], str]
) -> PurePosixPath:
    if format == "sbes":
        own = target.class_name, target.method
        folder = _plain(sbes_names.get(own, ".".join(own)))
        return PurePosixPath(folder, "initial_scenario", "InitialScenario.java")
    stem = class_name_for(f"{file_stem(target.method)}Scenarios")
    return PurePosixPath(_plain(target.class_name), f"{stem}.{format}")


def _plain(name: str) -> str:
    """A name that stays one entry of a folder, whatever a class file calls its methods."""
    return re.sub(r"[^\w$.,()\[\]]|^\.", "_", name)[:_LONGEST_NAME]


def _free(path: PurePosixPath, taken: set[str], format: str) -> PurePosixPath:
    """Another name, if one that differs at most in its case is in use."""
    while str(path).casefold() in taken:
        top, *rest = path.parts
        path = (
            PurePosixPath(f"{top}_", *rest) if format == "sbes" else path.with_stem(f"{path.stem}_")
        )
    taken.add(str(path).casefold())
    return path
