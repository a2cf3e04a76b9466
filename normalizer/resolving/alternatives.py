"""Resolve a suite's targets with each model that is on offer once the class is on a JVM.

A guess may serve where a probe fails, and the other way round, so the later steps try both.
"""

from dataclasses import dataclass
from itertools import chain
from typing import NamedTuple

from grammars.models.model import Model
from grammars.models.operations import Role
from normalizer.resolving.from_suite import SuiteResolver
from normalizer.resolving.on_jvm import JvmResolver, is_static, signatures_meant, signatures_named
from normalizer.resolving.request import Query
from normalizer.resolving.resolution import Resolution
from normalizer.results.outcome import Failure, attempt
from runner.parent.remote_class import RemoteClass
from runner.parent.session import Session
from runner.protocol.messages import NotFillable


class Alternatives(NamedTuple):
    """The ways to read a suite for one class."""

    remote: RemoteClass | None
    """`None` where `known` already says which classes the tests call the targets on."""
    known: Resolution
    """By the shipped, given or guessed model."""
    probed: Resolution | None = None
    without_model: tuple[str, ...] = ()
    """The signatures that no model can describe: static ones, or all if calls fill no object."""
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True)
class AlternativeResolver:
    session: Session
    classes: JvmResolver
    suite: SuiteResolver

    def resolve(self, query: Query) -> Alternatives:
        known = self.suite.resolve(query)
        self.session.expect_verifying()
        remote = self._load(known)
        if remote is None:
            return Alternatives(None, known)
        info, named = remote.info, query.methods
        if named is None and info.is_utility:
            return Alternatives(remote, known, without_model=_meant(remote, query, info.statics))
        statics = query._replace(methods=tuple(n for n in named or () if is_static(info, n)))
        found = Alternatives(remote, known, without_model=_meant(remote, statics))
        model = known.model
        if statics.methods == named or (model and model.source and model.source.has_static_state):
            return found
        if model and (remote.blacklisted or _lacks_arguments(known, model)):
            fuller = model if model.assumed else remote.with_arguments(model)
            found = found._replace(known=self._with_model(query, remote, fuller))
        return found if model and not model.assumed else self._with_probe(found, remote, query)

    def _with_probe(self, found: Alternatives, remote: RemoteClass, query: Query) -> Alternatives:
        probed = attempt(lambda: self._with_model(query, remote, remote.probe()[0]))
        if not isinstance(probed, Failure):
            return found._replace(probed=probed)
        if isinstance(probed.error, NotFillable):
            return found._replace(without_model=_meant(remote, query, remote.info.own_methods))
        if found.known.model is None:
            raise probed.error
        return found._replace(warnings=(f"Its methods go by their names: {probed.error}",))

    def _with_model(self, query: Query, remote: RemoteClass, model: Model) -> Resolution:
        named = signatures_named(query.methods or (), model.by_signature)
        model = self.classes.blacklist.masked(model, remote.info, named)
        resolution = self.suite.resolve(query.with_model(model))
        if resolution.failure:
            raise resolution.failure.error
        return resolution

    def _load(self, resolution: Resolution) -> RemoteClass | None:
        query, classes = resolution.query, self.classes
        if resolution.model:
            return classes.load_maker(self.session, resolution.model, query.methods or ())
        name = query.class_name
        if name is None or "." not in name:  # The suite may know it only by its static methods.
            called = query.methods[0].name if name is None and query.methods else None
            owners = self.suite.survey.static_owners(query, called) if name or called else []
            name = owners[0] if len(owners) == 1 else name
        if name is None:
            return None
        if query.methods is None:
            return classes.load(self.session, name)
        name = classes.compilation.provide(self.session, name)  # A compile error is the news.
        loaded = attempt(classes.load, self.session, name, query.methods)
        return None if isinstance(loaded, Failure) else loaded


def _meant(remote: RemoteClass, query: Query, for_all: tuple[str, ...] = ()) -> tuple[str, ...]:
    """The signatures that `query` names; or, if it is for all methods, those allowed `for_all`."""
    if query.methods is None:
        return tuple(signature for signature in for_all if signature not in remote.blacklisted)
    meant = (signatures_meant(remote.info, method) for method in query.methods)
    return tuple(dict.fromkeys(chain.from_iterable(meant)))


def _lacks_arguments(resolution: Resolution, model: Model) -> bool:
    """Whether a target takes an object that only the JVM can say how to make."""
    methods = (method for target in resolution.targets for method in target.method.meant(model))
    roles = (parameter.role for method in methods for parameter in method.parameters)
    return not model.assumed and Role.OTHER in roles
