"""Normalize with the class at hand: probe it if it has no model, and verify."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import chain

from grammars.errors import EsgError
from grammars.models.catalog import Catalog
from grammars.models.model import Model
from grammars.models.signature import MethodName, parse_method
from normalizer.engine.blacklist import Blacklist
from normalizer.engine.caveats import ASSUMED
from normalizer.engine.flow import PassError
from normalizer.engine.run import Run
from normalizer.engine.target import names, open_class, refuse_static
from normalizer.engine.verification import Verification
from normalizer.results.result import Result
from runner.parent.remote_class import RemoteClass
from runner.parent.session import Session


class ClasspathRun:
    """The suite is normalized as without a JVM, and again with what the JVM has shown.

    Both are verified, and the better is taken. So a classpath gives less than names alone only
    where it proves scenarios wrong.
    """

    def __init__(self, run: Run, session: Session, blacklist: Blacklist, limit: int | None) -> None:
        self.run, self.session, self.blacklist, self.limit = run, session, blacklist, limit

    def results(self, methods: Sequence[MethodName] | None, is_single: bool) -> list[Result]:
        """`is_single` makes a target that is unknown or ambiguous an error."""
        self.methods, self.is_single = methods, is_single
        plain, model = self._plain_results()
        name = model.name if model else self.run.task.class_name
        if name is None:
            return plain
        remote = self._open(name, model)
        if remote is None:
            return plain
        self.session.expect_verifying()
        warnings: list[str] = []
        verified = self._verified_as_known(plain, model, remote)
        if model is None or model.assumed:
            try:
                probed = self._with(remote.probe()[0], remote)
            except PassError:
                raise
            except EsgError as error:
                if not any(result.scenarios for result in plain):
                    raise
                warnings.append(f"Its methods go by their names: {error}")
            else:
                verified = self._better(probed, verified)
        warnings += [*self.session.warnings, *self.blacklist.warnings, *remote.warnings]
        return [replace(result, warnings=(*result.warnings, *warnings)) for result in verified]

    def _plain_results(self) -> tuple[list[Result], Model | None]:
        """An error about the target is left to the second reading, if there is to be one."""
        run = replace(self.run)
        results = run.results(self.methods) if self.methods else self._all_or_none(run)
        own = run.task.catalog.own
        name = next((r.class_name for r in results if r.class_name), None) or (own and own.name)
        model = run.task.catalog.instantiable(name or "") or own
        if self.is_single and not (results[0].scenarios or (model and model.assumed)):
            results = [replace(self.run).result()]
        return results, model

    def _all_or_none(self, run: Run) -> list[Result]:
        """The class may be known to the suite only as the owner of a factory."""
        try:
            return run.results(None)
        except PassError:
            raise
        except EsgError:
            if self.run.task.class_name is None:
                raise
            return []

    def _open(self, name: str, model: Model | None) -> RemoteClass | None:
        """For an interface whose objects come from one other class's factories, that class."""
        if model is None and "." not in name:
            name = self._factory_owner(name) or name
        try:
            remote = open_class(self.session, name, self.blacklist)
        except EsgError:
            if model is None and self.methods:
                return None  # The plain result says which classes the tests call the target on.
            raise
        owners = {creator.owner for creator in model.creators} if model and model.assumed else set()
        if remote.info.flaw and len(owners) == 1 and (owner := owners.pop()):
            with suppress(EsgError):
                made = open_class(self.session, owner, self.blacklist)
                remote = (
                    made if remote.name in made.info.supertypes and not made.info.flaw else remote
                )
        if self.is_single and self.methods:
            refuse_static(remote.info, self.methods[0])
        allowed = (s for s in remote.blacklisted if any(names(m, s) for m in self.methods or ()))
        return replace(remote, blacklisted=remote.blacklisted.difference(allowed))

    def _factory_owner(self, simple_name: str) -> str | None:
        run = replace(self.run, task=replace(self.run.task, class_name=None))
        run.results(self.methods)
        creators = run.task.catalog.own.creators if run.task.catalog.own else ()
        owners = (creator.owner or "" for creator in creators)
        return next((owner for owner in owners if owner.endswith(f".{simple_name}")), None)

    def _verified_as_known(
        self, plain: list[Result], model: Model | None, remote: RemoteClass
    ) -> list[Result]:
        if model is None:
            return plain
        lacks_some = not model.assumed and not all(result.scenarios for result in plain)
        if remote.blacklisted or lacks_some:
            return self._with(model if model.assumed else remote.with_arguments(model), remote)
        return self._verified(plain, model, remote)

    def _with(self, model: Model, remote: RemoteClass) -> list[Result]:
        named = (
            m.signature
            for m in model.methods
            if any(names(n, m.signature) for n in self.methods or ())
        )
        model = self.blacklist.masked(model, (remote.name, *remote.info.supertypes), named)
        task = replace(self.run.task, class_name=model.name, catalog=Catalog(model))
        run = replace(self.run, task=task)
        results = (
            [run.result()] if self.is_single and not model.assumed else run.results(self.methods)
        )
        return self._verified(results, model, remote)

    def _verified(self, results: list[Result], model: Model, remote: RemoteClass) -> list[Result]:
        verification, verified = Verification(remote, model, self.run.task.pipeline.count), []
        for result in results:
            if result.method in remote.blacklisted:
                result = replace(result, scenarios=(), cause="it is blacklisted")
            result = verification.of(result, self.limit)
            if verification.has_counted:
                warnings = tuple(w for w in result.warnings if not w.startswith(ASSUMED))
                result = replace(result, warnings=warnings)
            verified.append(result)
        return verified

    def _better(self, probed: list[Result], guessed: list[Result]) -> list[Result]:
        if self.methods:
            return [
                max(pair, key=lambda r: len(r.scenarios))
                for pair in zip(probed, guessed, strict=True)
            ]
        # A guess may spell a parameter's type otherwise, so methods go by name and arity.
        rivals: dict[tuple[str, int], tuple[list[Result], list[Result]]] = {}
        for side, results in enumerate((probed, guessed)):
            for result in results:
                method = parse_method(result.method)
                key = method.name, len(method.parameters or ())
                rivals.setdefault(key, ([], []))[side].append(result)
        best = (max(pair, key=_yield) for pair in rivals.values())
        return sorted(chain.from_iterable(best), key=lambda result: result.method)


def _yield(results: list[Result]) -> int:
    return sum(len(result.scenarios) for result in results)
