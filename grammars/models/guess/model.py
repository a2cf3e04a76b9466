"""Put together the model that a suite's evidence supports."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, takewhile

from grammars.models.declared import Declared
from grammars.models.definition import DefinitionError, MethodReader
from grammars.models.guess.actions import (
    UNKNOWN,
    Action,
    Entry,
    Form,
    form_of,
    needs_only_elements,
)
from grammars.models.guess.binding import Binding
from grammars.models.guess.creators import Creators
from grammars.models.guess.declarations import Declarations
from grammars.models.guess.evidence import Evidence
from grammars.models.guess.generics import box
from grammars.models.guess.methods import Methods
from grammars.models.guess.overloads import Overload, Overloads
from grammars.models.guess.results import result_of
from grammars.models.headings import Declaration
from grammars.models.model import CONSTRUCTOR, Method, Model, Parameter, Placement
from grammars.models.operations import STORED_ROLES, Effect, Role
from grammars.models.source.index import ClassIndex
from grammars.models.usage import History, Outcome
from grammars.models.values import Shape
from grammars.models.words import SIZES, words
from grammars.static_types.conversions import is_subtype
from grammars.tree import INT, STRING, Expression, Literal, New, Type

_RESIZE_STORAGE = ("ensureCapacity", "trimToSize")


def guess_model(name: str, histories: Sequence[History], index: ClassIndex) -> Model:
    """A model of the class `name`. A method of which the suite shows too little is unknown."""
    own = sorted(_of_class(name, histories), key=repr)
    if not own:
        raise DefinitionError(name, "no test shows how its objects are made")
    declared = index.find(name)
    return _Guess(Binding(own, Declarations(declared, index, own) if declared else None)).model()


def _of_class(name: str, histories: Sequence[History]) -> Iterator[History]:
    """What one test shows a factory to make, it also makes where another declares a supertype."""
    makers = {form_of(history.calls[0]) for history in histories if history.class_name == name}
    for history in histories:
        made = history.calls[0]
        if history.class_name == name or (made.owner == name and form_of(made) in makers):
            yield history._replace(class_name=name)


class _Guess:
    def __init__(self, binding: Binding) -> None:
        self.binding, self.declarations = binding, binding.declarations
        self.name, self.generics, self.histories = binding.name, binding.generics, binding.histories
        self.evidence = Evidence(self.histories)
        self.overloads = Overloads(self.evidence, self.generics, self._is_keyed())
        capacities = self.declarations.capacities if self.declarations else lambda _: ()
        self.creators = Creators(self.overloads, capacities)
        self.methods = Methods(self.overloads, binding)
        bounds = dict.fromkeys(self.generics.variables, "Object")
        self.shape = self._shape()
        self.reader = MethodReader(self.name, binding.own_types, bounds, self.shape)
        self.called = [(self._called(o), o) for o in self.overloads.all if o.form.owner != ""]

    def model(self) -> Model:
        """What is declared and never called counts only in the choice among overloads."""
        called = sorted((method for method, _ in self.called), key=lambda m: m.declared is None)
        declared = chain(*self.binding.overloads.values()) if self.declarations else ()
        found: dict[tuple[str | None, str], Method] = {}
        for method in (*called, *(self._declared(one, one.result, UNKNOWN) for one in declared)):
            found.setdefault((method.owner, method.signature), self._with_roles(method))
        creators = [method for method in found.values() if method.owner]
        methods = [method for method in found.values() if not method.owner]
        return Model(
            self.name,
            self.generics.variables,
            self.shape,
            tuple(sorted(creators, key=lambda creator: creator.name != CONSTRUCTOR)),
            tuple(methods),
            self.binding.own_types,
            assumed=True,
            declared=self.generics.declared(self.name),
            placement=self._placement(),
            samples=self._samples(),
            builders=self.creators.builders,
            usual_creations={c.signature: self.creators.usual_arguments(c) for c in creators},
            takes_powers_of_two=self.creators.take_powers_of_two(),
            interfaces=self.generics.interfaces,
            rivalled=frozenset(m.signature for m in methods if self._may_have_rival(m, methods)),
            flaw=self.generics.flaw,
            source=self.binding.source,
            unproved=frozenset(self._unproved()),
        )

    def _unproved(self) -> Iterator[str]:
        """The methods that may need what a call of unknown effect, or unknown code, has done."""
        understood = {
            sighting.usage
            for method, overload in self.called
            if method.does is not None
            or method.effect in (Effect.PURE, Effect.SHRINKS)
            or method.name in _RESIZE_STORAGE
            for sighting in overload.sightings
        }
        proofs = set()
        for history in self.histories:
            for usage in takewhile(lambda usage: not usage.follows_gap, history.calls):
                if usage.outcome is Outcome.RETURNED:
                    proofs.add(usage)
                if usage not in understood and usage.outcome is not Outcome.THREW:
                    break
        for method, overload in self.called:
            is_proved = any(sighting.usage in proofs for sighting in overload.sightings)
            is_common = needs_only_elements(overload.form, self.evidence.actions[overload.form])
            is_standard = method.declared and method.declared.is_standard
            if not (method.owner or is_proved or is_common or is_standard):
                yield method.signature

    def _called(self, overload: Overload) -> Method:
        form, declared = overload.form, overload.declared
        if form.owner:
            result, entry = Type(self.name), self.creators.entry(overload)
        else:
            result = result_of(overload, self.generics, self.evidence)
            entry = self.methods.entry(overload, result)
        if declared:
            return self._declared(declared, result, UNKNOWN if declared.flaw else entry)
        return self.reader.method(_heading(result, form.name, overload.types), entry, form.owner)

    def _declared(self, declared: Declared, result: Type, entry: Entry) -> Method:
        heading = _heading(result, declared.name, declared.parameters)
        method = self.reader.method(heading, entry, declared.owner)
        parameters = tuple(
            parameter._replace(erased=erased.simple_name + "[]" * erased.dimensions)
            for parameter, erased in zip(
                method.parameters, declared.erasure.parameters, strict=True
            )
        )
        return replace(method, parameters=parameters, since=declared.since, declared=declared)

    def _with_roles(self, method: Method) -> Method:
        """The roles that no formula implies: a function, a setting, the second key of a table."""

        def with_role(parameter: Parameter) -> Parameter:
            if method.owner and self._is_setting(method, parameter):
                return parameter._replace(role=Role.NUMBER)
            if self.generics.can_implement(parameter.type):
                return parameter._replace(role=Role.CALLBACK, takes_anything=True)
            is_adder = method.effect is Effect.GROWS and method.owner is None
            if is_adder and len(method.parameters) == 3 and parameter.name == "p1":
                return parameter._replace(role=Role.KEY)
            return parameter

        return replace(method, parameters=tuple(map(with_role, method.parameters)))

    def _is_setting(self, creator: Method, parameter: Parameter) -> bool:
        """A number that may limit the size or the values, and that a scenario must not change."""
        if parameter.role is not Role.CAPACITY:
            adders = self.overloads.adders
            is_like_elements = any(box(parameter.type) in map(box, one.types) for one in adders)
            return parameter.role is Role.OTHER and parameter.type.is_primitive and is_like_elements
        if not SIZES.isdisjoint(words(creator.name)):  # Such as `withCapacity`.
            return False
        position = creator.parameters.index(parameter)
        return not (creator.declared and position in creator.declared.capacities)

    def _may_have_rival(self, method: Method, methods: Sequence[Method]) -> bool:
        """Whether a bare int for an element could select another overload, or be ambiguous.

        `put(int, V)` often stands beside `put(Integer, V)`, and `remove(E)` beside `remove(int)`.
        """
        arity = len(method.parameters)
        boxing = [
            n
            for n, p in enumerate(method.parameters)
            if p.takes_anything and p.role in STORED_ROLES
        ]
        if method.declared and self.binding.source and self.binding.source.is_complete:
            overloads = (m for m in methods if (m.name, len(m.parameters)) == (method.name, arity))
            return any(m.parameters[n].type.is_primitive for m in overloads for n in boxing)
        usages = self.evidence.usages.get(Form(None, method.name, (False,) * arity), ())
        return any(all(usage.types[n] != INT for usage in usages) for n in boxing)

    def _placement(self) -> Placement:
        """A class that shares its package with its tests need not be public."""
        if self.declarations:
            return self.declarations.placement
        package = self.name.rpartition(".")[0]
        unsure = [history for history in self.histories if history.wildcards]
        if len(unsure) == len(self.histories):
            return Placement(unsure[0].package, unsure[0].wildcards)
        return Placement(package if any(h.package == package for h in self.histories) else "")

    def _samples(self) -> dict[Type, Expression]:
        """For each type, a value that was stored. Strings only if all were letters."""
        stored = [v for one in self.overloads.adders for s in one.returned for v in s.usage.values]
        samples: dict[Type, Expression] = {
            v.type: v for v in stored if isinstance(v, New) and v.arguments
        }
        texts = [str(v.value) for v in stored if isinstance(v, Literal) and v.type == "String"]
        if texts and all(text.isalpha() for text in texts if text):
            samples[STRING] = Literal(max(texts), "String")
        return samples

    # The kind of container

    def _is_a(self, *interfaces: str) -> bool:
        """Whether its source, or a variable that holds it, shows it to be one of `java.util`."""
        above = {type.name for history in self.histories for type in history.supertypes}
        if self.binding.source:
            above |= self.binding.source.ancestry[self.name]
        return any(
            is_subtype(Type(name), Type(f"java.util.{one}")) for name in above for one in interfaces
        )

    def _is_keyed(self) -> bool:
        evidence = self.evidence
        if self._is_a("List", "Set"):
            return False
        pairs = [form for form in evidence.adders() if evidence.actions[form] is Action.ADD_PAIR]
        if pairs and (
            len(self.generics.arguments) > 1 or any(words(f.name)[0] == "put" for f in pairs)
        ):
            return True
        returned = [sighting for form in pairs for sighting in evidence.returned(form)]
        is_index = all(
            s.usage.types[0] == INT and s.is_index(0, slack=1) is not False for s in returned
        )
        # What is not read by position, as a heap is not, has no places to insert at.
        is_key = bool(returned) and not (is_index and evidence.reads_by_position)
        return is_key and Action.ADD not in evidence.actions.values()

    def _shape(self) -> Shape:
        keeps = self.evidence.keeps_repeats()
        if keeps is None and self._is_a("Set", "Map") and self.evidence.accepts_repeats():
            keeps = False
        if self.overloads.is_keyed:  # A multimap may still ignore a pair that it has.
            is_known = keeps is False and not self.evidence.is_table
            return Shape("map", "unknown", repeats_known=is_known)
        kind = "set" if keeps is False else "sequence"
        return Shape(kind, "unknown", repeats_known=keeps is not None)


def _heading(result: Type, name: str, parameters: Sequence[Type]) -> Declaration:
    return Declaration(result, name, tuple((type, f"p{n}") for n, type in enumerate(parameters)))
