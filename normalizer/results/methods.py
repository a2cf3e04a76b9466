"""What `find_methods` gives."""

from dataclasses import dataclass
from typing import NamedTuple

from normalizer.results.json_text import json_text


class MethodInfo(NamedTuple):
    signature: str
    effect: str
    """`pure`, `grows`, `shrinks`, `changes` or `unknown`."""
    selected: bool
    """Whether a generator should call it."""
    note: str


@dataclass(frozen=True)
class Methods:
    """Every public method of a class."""

    class_name: str
    methods: tuple[MethodInfo, ...]
    counted_by: str
    """The method whose answer is the element count."""
    model: str
    """What was learnt, as the text of a model file."""
    warnings: tuple[str, ...] = ()

    def to_json(self) -> str:
        methods = [method._asdict() for method in self.methods]
        return json_text(
            {"class": self.class_name, "counted_by": self.counted_by, "methods": methods}
        )
