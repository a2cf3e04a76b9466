"""Check the options that several commands share."""

from pathlib import Path

from grammars.errors import EsgError
from grammars.models.catalog import Catalog
from grammars.models.files import load_model
from grammars.models.signature import MethodName
from normalizer.engine.sources import PathLike


def subject(
    method: MethodName | None,
    class_name: str | None,
    model: PathLike | None,
    is_only_class: bool = True,
) -> tuple[str | None, Catalog]:
    """The class that the options agree on, if any names one, and the models to use.

    Where targets may be of several classes, the model need not be of this one.
    """
    own = None if model is None else load_model(Path(model))
    given = (
        class_name,
        method.owner if method else None,
        own.name if own and is_only_class else None,
    )
    named = [name.replace("$", ".") for name in given if name is not None]
    fullest = max(named, key=len, default=None)
    for name in named:
        if not all(part.isidentifier() for part in name.split(".")):
            raise EsgError(f"'{name}' is not a class name. Write it like java.util.Stack.")
        if not f".{fullest}".endswith(f".{name}"):
            raise EsgError(f"-c, -m and --model name both {name} and {fullest}. Name one class.")
    return fullest, Catalog(own)


def check_at_least(lowest: float, **options: float | None) -> None:
    for name, value in options.items():
        if value is not None and not lowest <= value < 2**63:
            raise EsgError(f"--{name.replace('_', '-')} must be at least {lowest}, not {value}.")
