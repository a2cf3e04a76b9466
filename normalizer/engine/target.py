"""Find the class and the method that a command is to run."""

from grammars.errors import EsgError, did_you_mean
from grammars.models.catalog import Catalog
from grammars.models.model import Method, Model
from grammars.models.signature import MethodName
from runner.parent.session import Session


def model_for(session: Session, class_name: str, method: MethodName, catalog: Catalog) -> Model:
    """The user's model; else the shipped one, if it has the method; else what probing finds."""
    model = catalog.instantiable(session.full_name(class_name))
    if model and (model is catalog.own or any(m.name == method.name for m in model.methods)):
        return model
    return session.probe(class_name)[0]


def required_class(name: str | None) -> str:
    if name is None:
        raise EsgError("Name the class with -c, like -c java.util.Stack.")
    return name


def find_target(model: Model, name: MethodName) -> Method:
    """The one method of the class that `name` means."""
    meant = name.meant(model)
    if len(meant) == 1:
        return meant[0]
    if overloads := sorted(m.signature for m in meant or model.methods if m.name == name.name):
        raise EsgError(
            f"{model.name} has {', '.join(overloads)}. Name one, like -m '{overloads[0]}'."
        )
    hint = did_you_mean(name.name, {method.name for method in model.methods})
    raise EsgError(
        f"{model.name} has no public method {name}.{hint or ' `esg methods` lists them.'}"
    )
