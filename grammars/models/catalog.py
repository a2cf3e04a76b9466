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
        return self.own if self.own and self.own.name == name else shipped_model(name)

    def instantiable(self, name: str) -> Model | None:
        """The model of a class whose objects a test can make."""
        if self.own and self.own.name == name:
            return self.own
        model = shipped_model(name)
        return model if model and model.creators else None
