"""Resolve targets by asking the class itself, on a JVM."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from grammars.errors import EsgError, did_you_mean
from grammars.models.catalog import Catalog
from grammars.models.model import Method, Model
from grammars.models.signature import MethodName, parse_method
from normalizer.inputs.blacklist import Blacklist
from normalizer.inputs.target_list import TargetName
from normalizer.resolving.compiling import Compilation
from normalizer.resolving.memo import Memo
from normalizer.resolving.packages import Packages
from normalizer.resolving.setup import Setup
from normalizer.results.outcome import Failure, attempt
from runner.parent.remote_class import RemoteClass
from runner.parent.session import Session
from runner.protocol.messages import ClassInfo, NotFillable

_VARIABLE = re.compile(r"[A-Z]\d?(\[\])*")


class LoadedTarget(NamedTuple):
    """A method that is ready to be run."""

    remote: RemoteClass
    signature: str
    model: Model | None
    """`None` for a static method, and for a class that calls cannot fill."""
    fellows: tuple[MethodName, ...] = ()
    """All that the run asks for in this class."""


class JvmResolver:
    """A class is compiled, loaded and probed once, whichever session asks first."""

    def __init__(self, catalog: Catalog, blacklist: Blacklist, setup: Setup) -> None:
        self.catalog, self.blacklist = catalog, blacklist
        self.compilation, self._sources = Compilation(setup), setup.sources
        self._classes, self._models = Memo[RemoteClass](), Memo[Model]()

    def load(
        self, session: Session, class_name: str | None, named: Sequence[MethodName] = ()
    ) -> RemoteClass:
        """The class, with what the blacklist rules out; but what the user `named` may be called."""
        name = required_class(class_name)
        shared = self._classes.get(name, partial(self._load, session, name))
        ruled_out = self.blacklist.signatures(shared.info)
        allowed = signatures_named(named, ruled_out)
        return replace(shared, session=session, blacklisted=ruled_out - allowed)

    def _load(self, session: Session, name: str) -> RemoteClass:
        remote = RemoteClass.load(session, self.compilation.provide(session, name))
        packages = Packages(remote.name, session.classpath, self._sources)
        return replace(remote, classes_in=packages.classes_in)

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
        own = list(info.own_methods)
        if info.is_utility:
            own = [signature for signature in info.statics if signature != "main(String[])"]
        elif info.flaw:
            raise EsgError(info.flaw)
        return [TargetName(class_name, parse_method(signature)) for signature in own]

    def resolve(self, remote: RemoteClass, name: MethodName) -> LoadedTarget:
        """With the user's model; else the shipped one, if it has the method; else a probed one."""
        info = remote.info
        if is_static(info, name):
            return LoadedTarget(remote, find_signature(info, name), None)
        if info.flaw:
            raise EsgError(info.flaw)
        known, key = self.catalog.instantiable(remote.name), (remote.name, remote.blacklisted)
        if known and (known is self.catalog.own or any(m.name == name.name for m in known.methods)):
            model = self._models.get((key, "known"), lambda: remote.with_arguments(known))
        elif not signatures_named([MethodName(name.name)], info.methods):
            raise _not_one(info.name, name, [*info.methods, *info.statics])
        else:
            probed = attempt(self._models.get, (key, "probed"), lambda: remote.probe()[0])
            if isinstance(probed, Failure):
                if not isinstance(probed.error, NotFillable):
                    raise probed.error
                return LoadedTarget(remote, find_signature(info, name), None)
            model = probed
        return LoadedTarget(remote, find_method(model, name).signature, model)

    def warnings(
        self, session: Session, with_class_names: bool = False, others: Sequence["JvmResolver"] = ()
    ) -> tuple[str, ...]:
        """Those about the classpath, the blacklist, and the methods that had to be left out."""
        classes = [remote for one in others or [self] for remote in one._classes.values()]
        left_out = [
            f"{remote.name}: {warning}" if with_class_names else warning
            for remote in classes
            for warning in remote.warnings
        ]
        unmatched = self.blacklist.warnings([remote.info for remote in classes])
        return (*session.warnings, *self.compilation.warnings, *unmatched, *left_out)


def signatures_named(names: Sequence[MethodName], signatures: Iterable[str]) -> set[str]:
    """Those of `signatures` that one of `names` spells out, or gives the bare name of."""
    spelt = {str(name) for name in names}
    return {s for s in signatures if s in spelt or s.partition("(")[0] in spelt}


def is_static(info: ClassInfo, name: MethodName) -> bool:
    """A bare name means the instance method, if there are both."""
    if str(name) in info.statics:
        return True
    may_mean = partial(_may_mean, name)
    return any(map(may_mean, info.statics)) and not any(map(may_mean, info.methods))


def _may_mean(name: MethodName, signature: str) -> bool:
    """A type parameter may be written as itself, and an array without brackets, as for SBES."""
    own = parse_method(signature)
    pairs = zip(name.parameters or (), own.parameters or (), strict=False)
    return name.fits(own.name, len(own.parameters or ())) and all(
        given in (erased, erased.replace("[]", "")) or _VARIABLE.fullmatch(given)
        for given, erased in pairs
    )


def signatures_meant(info: ClassInfo, name: MethodName) -> list[str]:
    signatures = info.statics if is_static(info, name) else info.methods
    if str(name) in signatures:
        return [str(name)]
    return [signature for signature in signatures if _may_mean(name, signature)]


def find_signature(info: ClassInfo, name: MethodName) -> str:
    """The one method that `name` means, for a class without a model."""
    meant = signatures_meant(info, name)
    if len(meant) == 1:
        return meant[0]
    raise _not_one(info.name, name, meant or [*info.methods, *info.statics])


def required_class(name: str | None) -> str:
    if name is None:
        raise EsgError("Name the class with -c, like -c java.util.Stack.")
    return name


def find_method(model: Model, name: MethodName) -> Method:
    """The one method of the class that `name` means."""
    meant = name.meant(model)
    if len(meant) == 1:
        return meant[0]
    raise _not_one(model.name, name, [method.signature for method in meant or model.methods])


def _not_one(class_name: str, name: MethodName, signatures: Sequence[str]) -> EsgError:
    if overloads := sorted(signatures_named([MethodName(name.name)], signatures)):
        return EsgError(
            f"{class_name} has {', '.join(overloads)}. Name one, like -m '{overloads[0]}'."
        )
    hint = did_you_mean(name.name, {signature.partition("(")[0] for signature in signatures})
    return EsgError(
        f"{class_name} has no public method {name}.{hint or ' `esg methods` lists them.'}"
    )
