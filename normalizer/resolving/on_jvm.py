"""Resolve targets by asking the class itself, on a JVM."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from grammars.errors import EsgError, did_you_mean
from grammars.models.catalog import Catalog
from grammars.models.model import Method, Model
from grammars.models.signature import MethodName, parse_method
from normalizer.inputs.blacklist import Blacklist
from normalizer.inputs.sources import SourcePath
from normalizer.inputs.target_list import TargetName
from normalizer.resolving.compiling import Compilation
from normalizer.resolving.memo import Memo
from runner.parent.remote_class import RemoteClass
from runner.parent.session import Session
from runner.protocol.messages import ClassInfo


class LoadedTarget(NamedTuple):
    """A method that is ready to be run."""

    remote: RemoteClass
    model: Model
    method: Method


class JvmResolver:
    """A class is compiled, loaded and probed once, whichever session asks first."""

    def __init__(self, catalog: Catalog, blacklist: Blacklist, sources: SourcePath) -> None:
        self.catalog, self.blacklist = catalog, blacklist
        self.compilation = Compilation(sources)
        self._classes, self._models = Memo[RemoteClass](), Memo[Model]()

    def load(
        self, session: Session, class_name: str | None, named: Sequence[MethodName] = ()
    ) -> RemoteClass:
        """The class, with what the blacklist rules out; but what the user `named` may be called."""
        name = required_class(class_name)
        shared = self._classes.get(
            name, lambda: RemoteClass.load(session, self.compilation.provide(session, name))
        )
        ruled_out = self.blacklist.signatures(shared.info)
        allowed = signatures_named(named, ruled_out)
        return replace(shared, session=session, blacklisted=ruled_out - allowed)

    def load_maker(
        self, session: Session, model: Model, named: Sequence[MethodName] = ()
    ) -> RemoteClass:
        """The model's class; or, for an interface, the one class whose factories a suite uses."""
        remote = self.load(session, model.name, named)
        owners = {creator.owner for creator in model.creators} if model.assumed else set()
        if remote.info.flaw and len(owners) == 1 and (owner := owners.pop()):
            with suppress(EsgError):
                maker = self.load(session, owner, named)
                if remote.name in maker.info.supertypes and not maker.info.flaw:
                    return maker
        return remote

    def all_targets(self, session: Session, class_name: str | None) -> list[TargetName]:
        info = self.load(session, class_name).info
        if info.flaw:
            raise EsgError(info.flaw)
        own = (signature for signature in info.methods if signature not in info.from_object)
        return [TargetName(class_name, parse_method(signature)) for signature in own]

    def resolve(self, remote: RemoteClass, name: MethodName) -> LoadedTarget:
        """With the user's model; else the shipped one, if it has the method; else a probed one."""
        refuse_static(remote.info, name)
        if remote.info.flaw:
            raise EsgError(remote.info.flaw)
        known, key = self.catalog.instantiable(remote.name), (remote.name, remote.blacklisted)
        if known and (known is self.catalog.own or any(m.name == name.name for m in known.methods)):
            model = self._models.get((key, "known"), lambda: remote.with_arguments(known))
        else:
            model = self._models.get((key, "probed"), lambda: remote.probe()[0])
        return LoadedTarget(remote, model, find_method(model, name))

    def warnings(self, session: Session, with_class_names: bool = False) -> tuple[str, ...]:
        """Those about the classpath, the blacklist, and the methods that had to be left out."""
        classes = self._classes.values()
        left_out = [
            f"{remote.name}: {warning}" if with_class_names else warning
            for remote in classes
            for warning in remote.warnings
        ]
        unmatched = self.blacklist.warnings([remote.info for remote in classes])
        return (*session.warnings, *unmatched, *left_out)


def signatures_named(names: Sequence[MethodName], signatures: Iterable[str]) -> set[str]:
    """Those of `signatures` that one of `names` spells out, or gives the bare name of."""
    spelt = {str(name) for name in names}
    return {s for s in signatures if s in spelt or s.partition("(")[0] in spelt}


def refuse_static(info: ClassInfo, name: MethodName) -> None:
    if signatures_named([name], info.methods):
        return
    bare = MethodName(name.name)
    is_overloaded = signatures_named([bare], info.methods)
    if signatures_named([name if is_overloaded else bare], info.statics):
        raise EsgError(
            f"{info.name}.{name} is static, so it has no receiver to fill. Name an instance method."
        )


def required_class(name: str | None) -> str:
    if name is None:
        raise EsgError("Name the class with -c, like -c java.util.Stack.")
    return name


def find_method(model: Model, name: MethodName) -> Method:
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
