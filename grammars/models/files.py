"""Read and write model files, and find the ones that ship with ESG."""

import json
import re
import tomllib
from functools import cache, lru_cache
from pathlib import Path

from grammars.errors import EsgError
from grammars.models.definition import DefinitionError, Table, define
from grammars.models.model import Model
from grammars.syntax.decoding import decode_text

_SHIPPED = Path(__file__).parent / "jdk"
_MAX_BYTES = 1 << 20


@cache
def shipped_names() -> frozenset[str]:
    return frozenset(path.stem for path in _SHIPPED.glob("*.toml"))


@cache
def _load_shipped(name: str) -> Model:
    return load_model(_SHIPPED / f"{name}.toml")


@lru_cache(1024)
def shipped_model(name: str) -> Model | None:
    """The model that ships for a class or interface of the JDK."""
    return _load_shipped(name) if name in shipped_names() else None


def load_model(path: Path) -> Model:
    """Read a model file. Raises `EsgError` with the line and cause of any mistake in it."""
    text, table = read_toml(path)
    try:
        return define(table, shipped_model)
    except DefinitionError as error:
        lines = enumerate(text.splitlines(), 1)
        line = next((f":{n}" for n, s in lines if error.key in s.partition("#")[0]), "")
        raise EsgError(f"{path}{line}: {error}") from None


def read_toml(path: Path) -> tuple[str, Table]:
    """The text and the table of a small TOML file, in whatever encoding it was saved."""
    try:
        with path.open("rb") as file:
            data = file.read(_MAX_BYTES + 1)
    except OSError as error:
        raise EsgError(f"{path}: cannot be read: {error.strerror}. Check the path.") from None
    if len(data) > _MAX_BYTES:
        raise EsgError(f"{path}: over 1 MB, so hardly the TOML file meant. Check the path.")
    text = decode_text(data).replace("\r\n", "\n").replace("\r", "\n")
    try:
        return text, tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise EsgError(f"{path}: not valid TOML: {error}. Correct the file.") from None


def model_text(table: Table) -> str:
    """The model file for `table`, with one line a method."""
    sections = {key: value for key, value in table.items() if isinstance(value, dict)}
    lines = [_pair(key, value) for key, value in table.items() if key not in sections]
    for section, entries in sections.items():
        if entries:
            lines += ["", f"[{section}]", *(_pair(*entry) for entry in entries.items())]
    return "\n".join(lines) + "\n"


def _pair(key: str, value: object) -> str:
    name = key if re.fullmatch(r"[a-z_]+", key) else json.dumps(key, ensure_ascii=False)
    if not isinstance(value, dict):
        return f"{name} = {json.dumps(value, ensure_ascii=False)}"
    pairs = ", ".join(_pair(*item) for item in value.items())
    return f"{name} = {{ {pairs} }}" if pairs else f"{name} = {{}}"
