"""What the work on one target comes to. Here, and only here, an error becomes a target's reason."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Generic, NamedTuple, TypeVar

from grammars.errors import EsgError

_Value = TypeVar("_Value")


class PassError(EsgError):
    """A pass raised, or gave something that is not a valid outcome."""


class Failure(NamedTuple):
    """An error that has been set aside, so that the other targets can go on."""

    error: EsgError

    @property
    def reason(self) -> str:
        return str(self.error).removesuffix(".")


def attempt(work: Callable[..., _Value], *arguments: object) -> _Value | Failure:
    """What `work` gives, or its failure. A faulty pass concerns all targets, so it ends the run."""
    try:
        return work(*arguments)
    except PassError:
        raise
    except EsgError as error:
        return Failure(error)


@dataclass(frozen=True)
class Outcome(Generic[_Value]):
    class_name: str
    method: str
    value: _Value | None = None
    """Beside a failure, it is an empty result that says what was read."""
    failure: Failure | None = None

    @classmethod
    def of(cls, class_name: str, method: str, found: _Value | Failure) -> "Outcome[_Value]":
        if isinstance(found, Failure):
            return cls(class_name, method, failure=found)
        return cls(class_name, method, found)

    @property
    def reason(self) -> str:
        return self.failure.reason if self.failure else ""

    def map(self, change: Callable[[_Value], _Value]) -> "Outcome[_Value]":
        return self if self.value is None else replace(self, value=change(self.value))

    def value_or_raise(self) -> _Value:
        """For a function that serves one target: its failure is the call's error."""
        if self.failure:
            raise self.failure.error
        assert self.value is not None
        return self.value
