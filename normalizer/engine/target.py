"""Find the class and the method that a command is to run."""

from collections.abc import Callable
from dataclasses import replace
from threading import Lock

from grammars.errors import EsgError, did_you_mean
from grammars.models.catalog import Catalog
from grammars.models.model import Method, Model
from grammars.models.signature import MethodName
from normalizer.engine.blacklist import Blacklist
from runner.parent.remote_class import RemoteClass
from runner.parent.session import Session
from runner.protocol.messages import ClassInfo


def open_class(
    session: Session, class_name: str, blacklist: Blacklist, named: MethodName | None = None
) -> RemoteClass:
    """The class, with what the blacklist rules out; but the `named` target may be called."""
    remote = RemoteClass.load(session, class_name)
    ruled_out = blacklist.signatures(remote.info)
    return replace(
        remote, blacklisted=frozenset(s for s in ruled_out if not (named and names(named, s)))
    )


def names(name: MethodName, signature: str) -> bool:
    return (
        signature == str(name) if name.parameters is not None else signature.startswith(f"{name}(")
    )


class Models:
    """The models of one class. It is probed once at most, whichever session asks first."""

    def __init__(self, catalog: Catalog) -> None:
        self.catalog = catalog
        self._made: dict[str, Model | EsgError] = {}
        self._lock = Lock()

    def of(self, remote: RemoteClass, name: MethodName) -> tuple[Model, Method]:
        """The user's model; else the shipped one, if it has the method; else what probing finds."""
        refuse_static(remote.info, name)
        if remote.info.flaw:
            raise EsgError(remote.info.flaw)
        known = self.catalog.instantiable(remote.name)
        if known and (known is self.catalog.own or any(m.name == name.name for m in known.methods)):
            model = self._once("known", lambda: remote.with_arguments(known))
        else:
            model = self._once("probed", lambda: remote.probe()[0])
        return model, find_target(model, name)

    def _once(self, key: str, make: Callable[[], Model]) -> Model:
        with self._lock:
            if key not in self._made:
                try:
                    self._made[key] = make()
                except EsgError as error:
                    self._made[key] = error
        made = self._made[key]
        if isinstance(made, EsgError):
            raise made
        return made


def refuse_static(info: ClassInfo, name: MethodName) -> None:
    def has(signatures: tuple[str, ...], is_exact: bool) -> bool:
        return any(names(name if is_exact else MethodName(name.name), s) for s in signatures)

    if not has(info.methods, True) and has(info.statics, is_exact=has(info.methods, False)):
        raise EsgError(
            f"{info.name}.{name} is static, so it has no receiver to fill. Name an instance method."
        )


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
