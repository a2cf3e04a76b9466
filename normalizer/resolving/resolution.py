"""The values that the second step gives for a suite."""

from typing import NamedTuple

from grammars.models.model import Model
from grammars.models.signature import MethodName
from normalizer.resolving.request import Query
from normalizer.results.outcome import Failure


class ResolvedTarget(NamedTuple):
    query: Query
    """How the suite is to be read for it."""
    method: MethodName
    model: Model | None = None
    """`None` if no test calls it, or if it has failed."""
    signature: str = ""
    """The overload that the tests call, if that is known."""
    warnings: tuple[str, ...] = ()
    cause: str = ""
    """Why no test can give a scenario."""
    failure: Failure | None = None
    """What is wrong with the target as it was named, such as a slip."""

    @property
    def class_name(self) -> str | None:
        return self.model.name if self.model else self.query.class_name


class Resolution(NamedTuple):
    query: Query
    """As it was asked."""
    targets: tuple[ResolvedTarget, ...]
    failure: Failure | None = None
    """Why a query for all methods has no target."""

    @property
    def model(self) -> Model | None:
        """That of the class, even if no target has got as far as to use it."""
        queries = [*(target.query for target in self.targets), self.query]
        known = (query.catalog.instantiable(query.class_name or "") for query in queries)
        return next(filter(None, [*(target.model for target in self.targets), *known]), None)
