"""The models that one run can use."""

from dataclasses import dataclass

from grammars.models.files import shipped_model
from grammars.models.model import Model


@dataclass(frozen=True)
class Catalog:
    """The shipped models, and before them the one that the user gave or the run has learnt."""

    own: Model | None = None

    def model(self, name: str) -> Model | None:
        """The model of a class or an interface."""
        return self._learnt(name) or shipped_model(name)

    def instantiable(self, name: str) -> Model | None:
        """The model of a class whose objects a test can make."""
        if learnt := self._learnt(name):
            return learnt
        model = shipped_model(name)
        return model if model and model.creators else None

    def _learnt(self, name: str) -> Model | None:
        if self.own is None:
            return None
        return self.own if self.own.name == name else self.own.argument_classes.get(name)
