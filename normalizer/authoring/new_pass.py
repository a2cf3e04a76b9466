"""`new_pass`: write a working pass and a golden case for it."""

import keyword
import os
import shutil
from pathlib import Path
from string import Template
from typing import NamedTuple

from grammars.errors import EsgError
from normalizer.authoring.golden import OPTIONS, GoldenCase
from normalizer.options import PathLike
from normalizer.pipeline.plugins import available_passes
from normalizer.results.output import save
from passes.core.spec import PASS_NAME
from passes.registry import YIELDING

_TEMPLATES = Path(__file__).parent / "templates"
_REGISTRY = Path("passes", "registry.py")
_IMPORTED = ("Candidate", "Pass", "Rejection")


class Scaffold(NamedTuple):
    written: tuple[Path, ...]
    plugin: Path | None
    """The file to give to `--plugin`; `None` for a pass that is now built in."""


def new_pass(name: str, folder: PathLike = ".") -> Scaffold:
    """Write the pass `name`: into the project if `folder` is in ESG's checkout, else as a plug-in.

    Nothing is overwritten, and after a failure nothing is left.
    """
    module, class_name = name.replace("-", "_"), name.title().replace("-", "")
    is_reserved = keyword.iskeyword(module) or keyword.iskeyword(class_name)
    if not PASS_NAME.fullmatch(name) or len(name) > 40 or is_reserved or class_name in _IMPORTED:
        raise EsgError(
            f"'{name}' cannot name a pass. Use lower-case words and dashes, like tidy-up."
        )
    checkout = _checkout_around(Path(folder))
    root = checkout or Path(folder)
    source, case = root / ("passes" if checkout else "") / f"{module}.py", root / "golden" / name
    for path in (source, case, *([source.with_suffix("")] if checkout else [])):
        if os.path.lexists(path):
            raise EsgError(f"{path} exists, and is never overwritten. Choose another name.")
    if name in available_passes() and name not in YIELDING:
        raise EsgError(f"There is a pass called {name} already. Choose another name.")
    files = {source: "pass.py", case / OPTIONS: OPTIONS, case / "Input.java": "Input.java"}
    try:
        case.mkdir(parents=True)
        for path, template in files.items():
            text = Template((_TEMPLATES / f"{template}.txt").read_text(encoding="utf-8"))
            save(path, text.substitute(name=name, class_name=class_name))
        if problem := GoldenCase(name, case).run([source], update=True).problem:
            raise EsgError(f"{case}: the new case does not run: {problem}")
        if checkout:
            _register(root / _REGISTRY, module, class_name)
    except BaseException:
        source.unlink(missing_ok=True)
        shutil.rmtree(case, ignore_errors=True)
        raise
    written = (source, *sorted(case.iterdir()), *([root / _REGISTRY] if checkout else []))
    return Scaffold(written, None if checkout else source)


def _register(registry: Path, module: str, class_name: str) -> None:
    """Import the pass in order, and make it the last of `BUILT_IN`."""
    lines = registry.read_text(encoding="utf-8").splitlines(keepends=True)
    imports = [at for at, line in enumerate(lines) if line.startswith("from passes.")]
    starts = [at for at, line in enumerate(lines) if line.startswith("BUILT_IN")]
    if not (imports and starts and ")\n" in lines[starts[0] :]):
        raise EsgError(f"{registry}: it has no tuple BUILT_IN to add to. Restore it.")
    lines.insert(lines.index(")\n", starts[0]), f"    {class_name},\n")
    new = f"from passes.{module} import {class_name}\n"
    lines.insert(next((at for at in imports if lines[at] > new), imports[-1] + 1), new)
    save(registry, "".join(lines))


def _checkout_around(folder: Path) -> Path | None:
    for depth, place in enumerate([folder.resolve(), *folder.resolve().parents]):
        project = place / "pyproject.toml"
        if project.is_file():
            is_ours = (
                b'name = "esg-normalize"' in project.read_bytes() and (place / _REGISTRY).is_file()
            )
            return folder.joinpath(*[".."] * depth) if is_ours else None
    return None
