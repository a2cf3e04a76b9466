"""Load passes that are not built in: from files, and from installed packages."""

import sys
from collections.abc import Iterable, Iterator
from dataclasses import fields
from pathlib import Path
from types import ModuleType
from zlib import crc32

from grammars.errors import EsgError
from normalizer.options import Plugin
from passes.core.contract import Pass
from passes.core.spec import PASS_NAME
from passes.registry import BUILT_IN, YIELDING

ENTRY_POINT_GROUP = "esg.passes"


def available_passes(plugins: Iterable[Plugin] = ()) -> dict[str, type[Pass]]:
    """Every pass that a pipeline can name: built in, installed, or among `plugins`."""
    found = [(kind, "ESG itself") for kind in BUILT_IN] + list(_installed())
    for plugin in dict.fromkeys(p if isinstance(p, type) else Path(p).resolve() for p in plugins):
        if isinstance(plugin, type):
            found.append((plugin, plugin.__module__))
        else:
            found += _passes_in(_load_file(plugin), str(plugin))
    named: dict[str, tuple[type[Pass], str]] = {}
    for kind, origin in found:
        _check(kind, origin)
        if kind.name in YIELDING and kind not in BUILT_IN and named[kind.name][0] in BUILT_IN:
            del named[kind.name]
        first, first_origin = named.setdefault(kind.name, (kind, origin))
        if first is not kind:
            raise EsgError(
                f"{origin}: the pass name '{kind.name}' is already taken by {first_origin}. "
                "Rename one of the two."
            )
    return {name: kind for name, (kind, _) in named.items()}


def load_files(paths: Iterable[Path]) -> None:
    for path in paths:
        _load_file(path)


def _load_file(path: Path) -> ModuleType:
    """Run a plug-in file as a module whose name is the same in every process."""
    module = ModuleType(f"esg_plugin_{crc32(bytes(path)):08x}")
    module.__file__ = str(path)
    try:
        source = path.read_bytes()
    except OSError as error:
        raise EsgError(f"{path}: cannot be read: {error.strerror}. Name a Python file.") from None
    sys.modules[module.__name__] = module
    try:
        exec(compile(source, path, "exec", dont_inherit=True), module.__dict__)
    except (Exception, SystemExit) as error:
        del sys.modules[module.__name__]
        raise EsgError(f"{path}: the plug-in does not load: {describe(error, str(path))}") from None
    return module


def describe(error: BaseException, file: str | None) -> str:
    """An exception in one line, with the last line of `file` that it went through."""
    where, frame = "", error.__traceback__
    while frame:
        if frame.tb_frame.f_code.co_filename == file:
            where = f" ({file}:{frame.tb_lineno})"
        frame = frame.tb_next
    return f"{type(error).__name__}: {error}{where}"


def _installed() -> Iterator[tuple[type[Pass], str]]:
    from importlib.metadata import entry_points

    for entry in sorted(entry_points(group=ENTRY_POINT_GROUP), key=lambda entry: entry.value):
        origin = f"the entry point {entry.name} = {entry.value}"
        try:
            loaded = entry.load()
        except (Exception, SystemExit) as error:
            cause = describe(error, None)
            raise EsgError(f"{origin} does not load: {cause}. Mend or uninstall it.") from None
        yield from (
            _passes_in(loaded, origin) if isinstance(loaded, ModuleType) else [(loaded, origin)]
        )


def _passes_in(module: ModuleType, origin: str) -> list[tuple[type[Pass], str]]:
    classes = (value for value in vars(module).values() if isinstance(value, type))
    own = [c for c in classes if issubclass(c, Pass) and c.__module__ == module.__name__]
    if not own:
        raise EsgError(f"{origin}: it defines no subclass of Pass. `esg new-pass` writes one.")
    # A class without a name of its own is a base for the others, unless there are no others.
    return [(kind, origin) for kind in [k for k in own if "name" in vars(k)] or own]


def _check(kind: type, origin: str) -> None:
    if not (isinstance(kind, type) and issubclass(kind, Pass)):
        raise EsgError(f"{origin}: {kind!r} is not a subclass of Pass. `esg new-pass` writes one.")
    name = getattr(kind, "name", None)
    if not (isinstance(name, str) and PASS_NAME.fullmatch(name)):
        raise EsgError(f'{origin}: give {kind.__name__} a name like this: name = "tidy-up".')
    if "__dataclass_fields__" not in vars(kind) or "name" in [f.name for f in fields(kind)]:
        raise EsgError(
            f"{origin}: decorate {kind.__name__} with @dataclass(frozen=True), and give only its "
            "options a type annotation."
        )
