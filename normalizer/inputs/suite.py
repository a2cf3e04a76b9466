"""The value that the first step gives."""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from normalizer.inputs.files import JavaFile, find_files
from normalizer.inputs.project import Project
from normalizer.options import PathLike


class Suite(NamedTuple):
    files: tuple[JavaFile, ...]
    project: Project
    warnings: tuple[str, ...] = ()
    """What had to be left out."""


def find_suite(
    paths: PathLike | Iterable[PathLike],
    sourcepath: PathLike | None = None,
    named: Path | None = None,
) -> Suite:
    files, warnings = find_files([paths] if isinstance(paths, str | os.PathLike) else paths)
    return Suite(tuple(files), Project(files, sourcepath, named), tuple(warnings))
