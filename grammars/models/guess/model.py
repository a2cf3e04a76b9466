"""Put together the model that a suite's evidence supports."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, takewhile

from grammars.models.callbacks import JDK_INTERFACES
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
from grammars.models.guess.generics import box, generics_of
from grammars.models.guess.inheritance import with_inherited_signatures
from grammars.models.guess.methods import Methods
from grammars.models.guess.overloads import Overload, Signatures
from grammars.models.guess.results import Results
from grammars.models.guess.states import Sighting
from grammars.models.model import CONSTRUCTOR, Method, Model, Parameter, Placement
from grammars.models.operations import STORED_ROLES, Effect, Role
from grammars.models.source.index import ClassIndex
from grammars.models.usage import History, Outcome
from grammars.models.values import Shape
from grammars.models.words import SIZES, words
from grammars.static_types.conversions import is_subtype
from grammars.syntax.declarations import Declaration, parse_declaration
from grammars.tree import CHAR, INT, STRING, VOID, Expression, Literal, New, Type
from grammars.writing.printer import print_type

_RESIZE_STORAGE = ("ensureCapacity", "trimToSize")


def guess_model(name: str, histories: Sequence[History], index: ClassIndex) -> Model:
    """A model of the class `name`. A method of which the suite shows too little is unknown."""
    own = sorted(_of_class(name, histories), key=repr)
    if not own:
        raise DefinitionError(name, "no test shows how its objects are made")
    declared = index.find(name)
    guess = _Guess(own, Binding(Declarations(declared, index, own), own) if declared else None)
    model = guess.model().with_parameters(guess.with_role)
    return replace(
        model,
        assumed=True,
        declared=guess.generics.declared(name),
        placement=guess.placement(),
        samples=guess.samples(),
        builders=guess.creators.builders,
        usual_creations={c.signature: guess.creators.usual_arguments(c) for c in model.creators},
        takes_powers_of_two=guess.creators.take_powers_of_two(),
        interfaces=guess.generics.interfaces,
        rivalled=frozenset(m.signature for m in model.methods if guess.may_have_rival(m, model)),
        flaw=guess.generics.flaw,
        source=guess.binding.source if guess.binding else None,
        unproved=frozenset(guess.unproved()),
    )


def _of_class(name: str, histories: Sequence[History]) -> Iterator[History]:
    """What one test shows a factory to make, it also makes where another declares a supertype."""
    makers = {form_of(history.calls[0]) for history in histories if history.class_name == name}
    for history in histories:
        made = history.calls[0]
        if history.class_name == name or (made.owner == name and form_of(made) in makers):
            yield history._replace(class_name=name)


class _Guess:
    def __init__(self, histories: Sequence[History], binding: Binding | None) -> None:
        self.name, self.binding = histories[0].class_name, binding
        if binding:
            interfaces = JDK_INTERFACES | binding.interfaces()
            self.generics = binding.declarations.generics._replace(interfaces=interfaces)
            histories = binding.histories
        else:
            self.generics = generics_of(histories)
        self.histories = with_inherited_signatures(histories, self.generics)
        self.evidence = Evidence(self.histories)
        self.is_keyed = self._is_keyed()
        self.signatures = Signatures(self.evidence, self.generics, self.is_keyed)
        self.overloads = {
            form: self.signatures.overloads(form, self._sightings(form))
            for form in sorted(self.evidence.actions, key=repr)
        }
        self.stored_types = {
            overload.types[0 if self.is_keyed else -1]
            for form in self.evidence.adders()
            for overload in self.overloads[form]
        }
        self.creators = Creators(
            self.evidence,
            self.generics,
            self.overloads,
            self.stored_types,
            self.is_keyed,
            self._capacities,
        )
        self.methods = Methods(
            self.signatures,
            self.overloads,
            self.stored_types,
            self._is_text(),
            self._may_refuse_values(),
        )
        self.results = Results(self.evidence, self.generics)
        own_types = binding.own_types if binding else frozenset([self.name])
        bounds = dict.fromkeys(self.generics.variables, "Object")
        self.shape = self._shape()
        self.reader = MethodReader(self.name, own_types, bounds, self.shape)
        self.called = [
            (method, form, overload)
            for form, overloads in self.overloads.items()
            for overload in overloads
            if form.owner != "" and (method := self._method(form, overload))
        ]

    def model(self) -> Model:
        """What is declared and never called counts only in the choice among overloads."""
        called = [method for method, _, _ in self.called]
        used = {method.declared for method in called}
        declared = chain(*self.binding.overloads.values()) if self.binding else ()
        uncalled = [self._declared(one, UNKNOWN) for one in declared if one not in used]
        exact = {(m.owner, m.signature): m for m in (*uncalled, *called) if m.declared}
        found: dict[tuple[str | None, str], Method] = {}
        for method in (*called, *uncalled):
            key = method.owner, method.signature
            found.setdefault(key, exact.get(key, method))
        creators = [method for method in found.values() if method.owner]
        return Model(
            self.name,
            self.generics.variables,
            self.shape,
            tuple(sorted(creators, key=lambda creator: creator.name != CONSTRUCTOR)),
            tuple(method for method in found.values() if not method.owner),
            self.reader.own_types,
        )

    def unproved(self) -> Iterator[str]:
        """The methods that may need what a call of unknown effect, or unknown code, has done."""
        understood = {
            sighting.usage
            for method, _, overload in self.called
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
        for method, form, overload in self.called:
            is_proved = any(sighting.usage in proofs for sighting in overload.sightings)
            is_common = needs_only_elements(form, self.evidence.actions[form])
            is_standard = method.declared and method.declared.is_standard
            if not (method.owner or is_proved or is_common or is_standard):
                yield method.signature

    def _method(self, form: Form, overload: Overload) -> Method | None:
        """`None` if the types that the suite shows cannot be written."""
        if declared := overload.declared:
            entry = UNKNOWN if declared.flaw else self._entry(form, overload, declared.result)
            method = self._declared(declared, entry)
            return replace(method, result=self.results.held_as(declared, overload.sightings))
        result = VOID if form.owner else self.results.type_of(form, overload.sightings)
        parameters = ", ".join(f"{print_type(t)} p{n}" for n, t in enumerate(overload.types))
        shown = parse_declaration(f"{print_type(result)} m({parameters})", self.reader.scope)
        if shown is None:
            return None
        made = Type(self.name) if form.owner and form.name != CONSTRUCTOR else shown.result
        entry = self._entry(form, overload, result)
        return self.reader.method(shown._replace(name=form.name, result=made), entry, form.owner)

    def _entry(self, form: Form, overload: Overload, result: Type) -> Entry:
        if form.owner:
            return self.creators.entry(form, overload)
        return self.methods.entry(form, overload, result)

    def _declared(self, declared: Declared, entry: Entry) -> Method:
        named = tuple((type, f"p{n}") for n, type in enumerate(declared.parameters))
        heading = Declaration(declared.result, declared.name, named)
        method = self.reader.method(heading, entry, declared.owner)
        parameters = tuple(
            parameter._replace(erased=erased.simple_name + "[]" * erased.dimensions)
            for parameter, erased in zip(
                method.parameters, declared.erasure.parameters, strict=True
            )
        )
        return replace(method, parameters=parameters, since=declared.since, declared=declared)

    def with_role(self, method: Method, parameter: Parameter) -> Parameter:
        """The roles that no formula implies: a function, a setting, the second key of a table."""
        if method.owner and self._is_setting(method, parameter):
            return parameter._replace(role=Role.NUMBER)
        if self.generics.can_implement(parameter.type):
            return parameter._replace(role=Role.CALLBACK, takes_anything=True)
        is_adder = method.effect is Effect.GROWS and method.owner is None
        if is_adder and len(method.parameters) == 3 and parameter.name == "p1":
            return parameter._replace(role=Role.KEY)
        return parameter

    def _capacities(self, builder: New) -> frozenset[int]:
        return self.binding.declarations.capacities(builder) if self.binding else frozenset()

    def _is_setting(self, creator: Method, parameter: Parameter) -> bool:
        """A number that may limit the size or the values, and that a scenario must not change."""
        if parameter.role is not Role.CAPACITY:
            adders = (one for form in self.evidence.adders() for one in self.overloads[form])
            is_like_elements = any(box(parameter.type) in map(box, one.types) for one in adders)
            return parameter.role is Role.OTHER and parameter.type.is_primitive and is_like_elements
        if not SIZES.isdisjoint(words(creator.name)):  # Such as `withCapacity`.
            return False
        position = creator.parameters.index(parameter)
        return not (creator.declared and position in creator.declared.capacities)

    def may_have_rival(self, method: Method, model: Model) -> bool:
        """Whether a bare int for an element could select another overload, or be ambiguous.

        `put(int, V)` often stands beside `put(Integer, V)`, and `remove(E)` beside `remove(int)`.
        """
        arity = len(method.parameters)
        boxing = [
            n
            for n, p in enumerate(method.parameters)
            if p.takes_anything and p.role in STORED_ROLES
        ]
        if method.declared and self.binding and self.binding.source.is_complete:
            overloads = model.overloads[None, method.name, arity]
            return any(m.parameters[n].type.is_primitive for m in overloads for n in boxing)
        usages = self.evidence.usages.get(Form(None, method.name, (False,) * arity), ())
        return any(all(usage.types[n] != INT for usage in usages) for n in boxing)

    def placement(self) -> Placement:
        """A class that shares its package with its tests need not be public."""
        if self.binding:
            return self.binding.declarations.placement
        package = self.name.rpartition(".")[0]
        unsure = [history for history in self.histories if history.wildcards]
        if len(unsure) == len(self.histories):
            return Placement(unsure[0].package, unsure[0].wildcards)
        return Placement(package if any(h.package == package for h in self.histories) else "")

    def samples(self) -> dict[Type, Expression]:
        """For each type, a value that was stored. Strings only if all were letters."""
        stored = [
            value
            for form in self.evidence.adders()
            for sighting in self.evidence.returned(form)
            for value in sighting.usage.values
        ]
        samples: dict[Type, Expression] = {
            v.type: v for v in stored if isinstance(v, New) and v.arguments
        }
        texts = [str(v.value) for v in stored if isinstance(v, Literal) and v.type == "String"]
        if texts and all(text.isalpha() for text in texts if text):
            samples[STRING] = Literal(max(texts), "String")
        return samples

    def _sightings(self, form: Form) -> list[Sighting]:
        if form.owner is None:
            return self.evidence.sightings[form]
        made = (history for history in self.histories if form_of(history.calls[0]) == form)
        return [Sighting(history.calls[0], history, 0, 0, None, frozenset()) for history in made]

    # The kind of container

    def _is_a(self, *interfaces: str) -> bool:
        """Whether its source, or a variable that holds it, shows it to be one of `java.util`."""
        above = {type.name for history in self.histories for type in history.supertypes}
        if self.binding:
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

    def _may_refuse_values(self) -> bool:
        """Whether a map may refuse a value that it holds, or drop the key that had it."""
        if self.evidence.is_table or self.evidence.counts_repeated_values():
            return False
        if self.binding is None:
            return True
        return any(words(name)[0] == "inverse" for _, name in self.binding.overloads)

    def _is_text(self) -> bool:
        """Where `append(char)` adds one element, `append(String)` adds many."""
        forms = [form for form in self.evidence.adders() if form.name == "append"]
        taken = [overload.types for form in forms for overload in self.overloads[form]]
        if self.binding and forms:
            taken += [declared.parameters for declared in self.binding.overloads[None, "append"]]
        return (CHAR,) in taken

    def _shape(self) -> Shape:
        keeps = self.evidence.keeps_repeats()
        if keeps is None and self._is_a("Set", "Map") and self.evidence.accepts_repeats():
            keeps = False
        if self.is_keyed:  # A multimap may still ignore a pair that it has.
            is_known = keeps is False and not self.evidence.is_table
            return Shape("map", "unknown", repeats_known=is_known)
        kind = "set" if keeps is False else "sequence"
        return Shape(kind, "unknown", repeats_known=keeps is not None)
