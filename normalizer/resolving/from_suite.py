"""Resolve a query by what a suite's tests call. A class without a model gets a guessed one."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from grammars.errors import EsgError, nearest, plural
from grammars.models.catalog import Catalog
from grammars.models.files import shipped_names
from grammars.models.model import Model
from grammars.models.signature import MethodName, parse_method
from normalizer.resolving.census import Census
from normalizer.resolving.request import Query
from normalizer.resolving.resolution import Resolution, ResolvedTarget
from normalizer.resolving.usage import Survey
from normalizer.results.outcome import Failure, attempt


@dataclass(frozen=True)
class SuiteResolver:
    survey: Survey
    census: Callable[[Query], Census]
    """To count calls is most of the work of normalizing, so the next step lends its reading."""

    def resolve(self, query: Query) -> Resolution:
        if query.methods is not None:
            likely = self._with_likely_model(query)
            named = (ResolvedTarget(likely, method) for method in query.methods)
            steps = (self._with_class, self._with_cause, self._with_overload)
            return Resolution(query, tuple(_after(target, *steps) for target in named))
        called = attempt(self._all_called, query)
        if isinstance(called, Failure):
            return Resolution(query, (), called)
        return Resolution(query, tuple(_after(target, self._with_overload) for target in called))

    def _all_called(self, query: Query) -> list[ResolvedTarget]:
        name, warnings = self._class(query, None)
        if name is None:
            on = f"a {query.class_name}. Choose with -c" if query.class_name else "an object"
            raise EsgError(f"No test calls a method on {on}.")
        query, model = self._modelled(query, name)
        census = self.census(query)
        return [
            ResolvedTarget(query, method, model, warnings=warnings)
            for method, calls in sorted(census.calls.items(), key=lambda item: str(item[0]))
            if (called := (model.name, str(method))) in calls.followed or called in calls.skipped
        ]

    def _with_class(self, target: ResolvedTarget) -> ResolvedTarget:
        name, warnings = self._class(target.query, target.method)
        if name is None:
            return target
        query, model = self._modelled(target.query, name)
        return target._replace(query=query, model=model, warnings=warnings)

    def _with_cause(self, target: ResolvedTarget) -> ResolvedTarget:
        if self._overloads_called(target):
            return target
        return target._replace(cause=self._why_never_called(target))

    def _with_overload(self, target: ResolvedTarget) -> ResolvedTarget:
        if target.query.methods:
            target = self._with_commonest_guess(target)
        known = sorted(s for s in self._overloads_called(target) if s and "?" not in s)
        if len(known) > 1:
            raise several_overloads(target.method, known)
        return target._replace(signature=known[0]) if known else target

    def _with_commonest_guess(self, target: ResolvedTarget) -> ResolvedTarget:
        """Guessed types may differ where the overload does not, so several are no error."""
        query, model = target.query, target.model
        if model is None or not model.assumed:
            return target
        called = self._overloads_called(target).most_common()
        known = [signature for signature, _ in called if signature in model.by_signature]
        if len(known) < 2 or len({len(model.by_signature[s].parameters) for s in known}) > 1:
            return target
        method = parse_method(known[0])
        if method not in (query.methods or ()):
            query = query._replace(methods=(method,))
        others = ", ".join(known[1:])
        warning = f"Took {known[0]}. The tests may also call {others}; choose with -m."
        return target._replace(query=query, method=method, warnings=(warning, *target.warnings))

    def _overloads_called(self, target: ResolvedTarget) -> Counter[str]:
        if target.model is None:
            return Counter()
        return self.census(target.query).calls[target.method].signatures(target.model.name)

    def _class(self, query: Query, method: MethodName | None) -> tuple[str | None, tuple[str, ...]]:
        """The class that receives `method`, or any, most often; and a warning if others do too."""
        if name := self._class_without_model(query, method):
            return name, ()
        census = self.census(query)
        classes = census.classes([method] if method else list(census.calls))
        if query.class_name in classes:  # The full name of a class without a package.
            return query.class_name, ()
        if len(classes) < 2:
            return next(iter(classes), None), ()
        ranked = classes.most_common()
        first, *others = [f"{name} ({plural(number, 'call')})" for name, number in ranked]
        what = f"{method.name} is" if method else "Methods are"
        warning = f"Took {first}. {what} also called on {', '.join(others)}; choose with -c."
        return ranked[0][0], (warning,)

    def _class_without_model(self, query: Query, method: MethodName | None) -> str | None:
        """The one class that is asked for, if it has no model and is seen to receive `method`.

        Such a class needs a survey anyway, and that spares a census only to learn its full name.
        """
        if not query.class_name or query.catalog.own or any(map(query.is_wanted, shipped_names())):
            return None
        calls = [call for call in self.survey.usage(query).calls if query.is_wanted(call[0])]
        classes = {name for name, _, _ in calls}
        is_called = any(method is None or method.fits(called, arity) for _, called, arity in calls)
        return classes.pop() if is_called and len(classes) == 1 else None

    def _with_likely_model(self, query: Query) -> Query:
        """A census of a large suite can then serve that class too, if it is the one meant."""
        name = None if query.catalog.own else self.survey.first_receiver(query)
        if name is None or query.catalog.instantiable(name):
            return query
        model = attempt(self.survey.guess, query, name)
        if isinstance(model, Failure) or model.placement.wildcards:
            return query
        return query._replace(catalog=Catalog(model))

    def _modelled(self, query: Query, name: str) -> tuple[Query, Model]:
        if model := query.catalog.instantiable(name):
            return query, model
        if (imported := self.survey.imported_as(query, name)) != name:
            query, name = query._replace(class_name=imported), imported
        model = self.survey.guess(query, name)
        return query.with_model(model), model

    def _why_never_called(self, target: ResolvedTarget) -> str:
        """Why no test calls the target. A name that can only be a slip is an error instead."""
        query, method = target.query, target.method
        calls = {(name, called) for name, called, _ in self.survey.usage(query).calls}
        classes = sorted({name for name, _ in calls if query.is_wanted(name)})
        elsewhere = sorted({name for name, called in calls if called == method.name})
        if owners := self.survey.static_owners(query, method.name):
            if self.survey.stub_of:
                return f"no call of {method} can be followed"
            return (
                f"{method.name} is a static method of {', '.join(owners)}. That needs the class "
                "on a JVM: give --verify or --classpath"
            )
        if query.class_name and not classes and elsewhere:
            return (
                f"no test calls a method on a {query.class_name}; {method.name} is called on "
                f"{', '.join(elsewhere)}. Choose with -c"
            )
        models = list(filter(None, map(query.catalog.model, classes or [query.class_name or ""])))
        named = [m for model in models for m in model.methods if m.name == method.name]
        if named and not any(map(method.meant, models)):
            overloads = ", ".join(sorted({m.signature for m in named}))
            raise EsgError(f"There is no method {method}. Its overloads are {overloads}.")
        if self.census(query).untraced[method.name]:
            return ""  # The summary has those reasons.
        names = {called for name, called in calls if query.is_wanted(name)}
        if not (named or elsewhere) and (match := nearest(method.name, names)):
            raise EsgError(f"No test calls {method}. Did you mean {match}?")
        if elsewhere and not query.class_name and method.parameters is None:
            return f"{method.name} is called only on {', '.join(elsewhere)}. Choose with -c"
        return f"no test calls {method} on {query.class_name or 'an object'}"


def several_overloads(method: MethodName, called: Sequence[str]) -> EsgError:
    return EsgError(
        f"{method} has several overloads in the input: {', '.join(called)}. "
        f"Name one, like -m '{called[0]}'."
    )


def _after(
    target: ResolvedTarget, *steps: Callable[[ResolvedTarget], ResolvedTarget]
) -> ResolvedTarget:
    """The target after `steps`. If one fails, it keeps only the names that were learnt so far."""
    for step in steps:
        found = attempt(step, target)
        if isinstance(found, Failure):
            return ResolvedTarget(target.query, target.method, failure=found)
        target = found
    return target
