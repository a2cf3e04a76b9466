"""Put together the model that a suite's evidence supports."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from grammars.models.callbacks import JDK_INTERFACES
from grammars.models.definition import FORMAT_VERSION, DefinitionError, Table, define
from grammars.models.files import shipped_model
from grammars.models.guess.actions import ADDING, UNKNOWN, Action, Entry, Form, form_of
from grammars.models.guess.creators import Creators
from grammars.models.guess.evidence import Evidence
from grammars.models.guess.generics import generics_of
from grammars.models.guess.inheritance import with_inherited_signatures
from grammars.models.guess.overloads import Overload, Signatures
from grammars.models.guess.results import Results
from grammars.models.guess.states import Sighting
from grammars.models.model import CONSTRUCTOR, Method, Model, Parameter, Placement
from grammars.models.operations import Effect, Role
from grammars.models.usage import History, Outcome
from grammars.models.words import OPENS, words
from grammars.syntax.printer import print_type
from grammars.tree import BOOLEAN, INT, OBJECT, STRING, Expression, Literal, New, Type

_HOLDS = (("contains",), ("contains", "key"), ("has",), ("has", "key"), ("search",))


def guess_model(name: str, histories: Sequence[History]) -> Model:
    """A model of the class `name`. A method of which the suite shows too little is unknown."""
    own = sorted(_of_class(name, histories), key=repr)
    if not own:
        raise DefinitionError(name, "no test shows how its objects are made")
    guess = _Guess(own)
    model = _defined(guess.table()).with_parameters(guess.with_role)
    return replace(
        model,
        assumed=True,
        declared=guess.generics.declared(name),
        placement=guess.placement(),
        samples=guess.samples(),
        builders=guess.creators.builders,
        usual_creations={c.signature: guess.creators.usual_arguments(c) for c in model.creators},
        takes_powers_of_two=guess.creators.take_powers_of_two(),
        interfaces=JDK_INTERFACES,
        rivalled=frozenset(m.signature for m in model.methods if guess.may_have_rival(m)),
        flaw=guess.generics.flaw,
    )


def _of_class(name: str, histories: Sequence[History]) -> Iterator[History]:
    """What one test shows a factory to make, it also makes where another declares a supertype."""
    makers = {form_of(history.calls[0]) for history in histories if history.class_name == name}
    for history in histories:
        made = history.calls[0]
        if history.class_name == name or (made.owner == name and form_of(made) in makers):
            yield history._replace(class_name=name)


def _defined(table: Table) -> Model:
    """The model without the entries that cannot be defined, such as one with an odd type."""
    while True:
        try:
            return define(table, shipped_model)
        except DefinitionError as error:
            sections = [s for s in table.values() if isinstance(s, dict) and error.key in s]
            if not sections:
                raise
            del sections[0][error.key]


class _Guess:
    def __init__(self, histories: Sequence[History]) -> None:
        self.name, self.generics = histories[0].class_name, generics_of(histories)
        self.histories = with_inherited_signatures(histories, self.generics)
        self.evidence = Evidence(self.histories)
        self.is_keyed = self._is_keyed()
        self.signatures = Signatures(self.evidence, self.generics, self.is_keyed)
        self.overloads = {
            form: self.signatures.overloads(form, self._sightings(form))
            for form in sorted(self.evidence.actions, key=repr)
        }
        self.openers = self.evidence.openers()
        self.stored_types = {
            overload.types[0 if self.is_keyed else -1]
            for form in self.evidence.adders()
            for overload in self.overloads[form]
        }
        self.creators = Creators(
            self.evidence, self.generics, self.overloads, self.stored_types, self.is_keyed
        )

    def table(self) -> Table:
        results = Results(self.evidence, self.generics)
        sections: dict[str, dict[str, Entry]] = {"constructors": {}, "factories": {}, "methods": {}}
        for form, overloads in self.overloads.items():
            for overload in overloads if form.owner != "" else ():
                parameters = ", ".join(
                    f"{print_type(t)} p{n}" for n, t in enumerate(overload.types)
                )
                if form.owner is None:
                    result = results.type_of(form, overload.sightings)
                    heading = f"{print_type(result)} {form.name}({parameters})"
                    sections["methods"][heading] = self._method(form, overload, result)
                elif form.name == CONSTRUCTOR:
                    heading = f"{self.name.rpartition('.')[2]}({parameters})"
                    sections["constructors"][heading] = self.creators.entry(form, overload)
                else:
                    entry = {**self.creators.entry(form, overload), "owner": form.owner}
                    sections["factories"][f"{self.name} {form.name}({parameters})"] = entry
        return {
            "format_version": FORMAT_VERSION,
            "class": self.name,
            "type_parameters": list(self.generics.variables),
            "order": "unknown",
            **self._repeats(),
            **sections,
        }

    def with_role(self, method: Method, parameter: Parameter) -> Parameter:
        """The roles that no formula implies: a function, and the second key of a table."""
        if self.generics.can_implement(parameter.type):
            return parameter._replace(role=Role.CALLBACK, takes_anything=True)
        is_adder = method.effect is Effect.GROWS and method.owner is None
        if is_adder and len(method.parameters) == 3 and parameter.name == "p1":
            return parameter._replace(role=Role.KEY)
        return parameter

    def may_have_rival(self, method: Method) -> bool:
        """Whether a bare int for an element could select another overload, or be ambiguous.

        `put(int, V)` often stands beside `put(Integer, V)`, and `remove(E)` beside `remove(int)`.
        """
        boxing = [n for n, p in enumerate(method.parameters) if p.takes_anything]
        usages = self.evidence.usages.get(
            Form(None, method.name, (False,) * len(method.parameters))
        )
        if not (boxing and usages) or self.evidence.is_generated:
            return False
        ints = [usage for usage in usages if any(usage.types[n] == INT for n in boxing)]
        if len(method.parameters) > 1:
            has_primitive = any(p.type.is_primitive for p in method.parameters)
            return self.is_keyed and has_primitive and not ints
        is_list = any(t.name.endswith("List") for h in self.histories for t in h.supertypes)
        return method.name == "remove" and is_list and not ints

    def placement(self) -> Placement:
        """A class that shares its package with its tests need not be public."""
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

    def _is_keyed(self) -> bool:
        evidence = self.evidence
        pairs = [form for form in evidence.adders() if evidence.actions[form] is Action.ADD_PAIR]
        if pairs and (
            len(self.generics.arguments) > 1 or any(words(f.name)[0] == "put" for f in pairs)
        ):
            return True
        returned = [sighting for form in pairs for sighting in evidence.returned(form)]
        is_index = all(
            s.usage.types[0] == INT and s.is_index(0, slack=1) is not False for s in returned
        )
        return not is_index and Action.ADD not in evidence.actions.values()

    def _repeats(self) -> dict[str, object]:
        keeps, name = self.evidence.keeps_repeats(), words(self.name.rpartition(".")[2])
        is_named_so = name[-1] in ("set", "map") and not any("multi" in word for word in name)
        if keeps is None and is_named_so and self.evidence.accepts_repeats():
            keeps = False
        if self.is_keyed:  # A multimap may still ignore a pair that it has.
            return {"kind": "map", "repeats_known": keeps is False and not self.evidence.is_table}
        return {"kind": "set" if keeps is False else "sequence", "repeats_known": keeps is not None}

    # Methods

    def _method(self, form: Form, overload: Overload, result: Type) -> Entry:
        action = self.evidence.actions[form]
        if form in self.openers and self._only_opens(form, overload):
            limits = [f"limit(p{n})" for n, type in enumerate(overload.types) if type == INT]
            return {"effect": "changes", "does": ["assume(size == 0)", *limits]}
        if action in ADDING or action is Action.ADD_ALL:
            entry, needs = self._adder(form, overload), self.openers
        else:
            entry = dict(self._effect(form, overload, result))
            needs = self.evidence.prerequisites(form)
            if conditions := list(self._conditions(form, overload)):
                entry["requires"] = " and ".join(conditions)
        return {**entry, "needs": [needed.name for needed in needs]}

    def _only_opens(self, form: Form, overload: Overload) -> bool:
        is_plain = all(type.is_primitive or type == STRING for type in overload.types)
        return is_plain and (
            words(form.name)[0] in OPENS or self.stored_types.isdisjoint(overload.types)
        )

    def _adder(self, form: Form, overload: Overload) -> Entry:
        action, types = self.evidence.actions[form], overload.types
        returned = [s for s in overload.sightings if s.usage.outcome is Outcome.RETURNED]
        if not returned:
            return UNKNOWN
        if action is Action.ADD_ALL:
            return {"does": "put_all(p0)" if self.is_keyed else "add_all(p0)"}
        if self.is_keyed != (action is Action.ADD_PAIR):
            is_indexed = types[0] == INT and all(
                s.is_index(0, slack=1) is not False for s in returned
            )
            return {"does": "insert(p0, p1)"} if is_indexed and not self.is_keyed else UNKNOWN
        does = [f"assume({doubt})" for doubt in self._assumptions(types)]
        requires = [] if self.evidence.accepts_repeats() else ["not has(p0)"]
        if self.is_keyed and types[0] == INT and all(map(_is_below_capacity, returned)):
            requires.append("0 <= p0 < capacity")
        if self.is_keyed and self._has_inverse():
            requires.append("not has_value(p1)")
        if len(types) > 2 and self.generics.concrete(types[0]) != self.generics.concrete(types[1]):
            return UNKNOWN
        stores = f"put(p0, p{len(types) - 1})" if self.is_keyed else "add(p0)"
        entry: Entry = {"does": [*does, stores]}
        return {**entry, "requires": " and ".join(requires)} if requires else entry

    def _has_inverse(self) -> bool:
        """Whether it may refuse a value that it holds, or drop the key that had it."""
        is_named_so = {"bi", "bidi", "bidirectional"} & set(words(self.name.rpartition(".")[2]))
        has_method = any(words(form.name)[0] == "inverse" for form in self.overloads)
        return bool(is_named_so or has_method) and not self.evidence.is_table

    def _assumptions(self, types: tuple[Type, ...]) -> Iterator[str]:
        for n, type in enumerate(types):
            if type == STRING:
                yield f"p{n} != null and p{n} != blank"
            elif not (type.is_primitive or type == OBJECT or type.name in self.generics.variables):
                yield f"p{n} != null"
            elif type == INT and self.evidence.ignores_low_numbers():
                yield f"p{n} > 0"

    def _effect(self, form: Form, overload: Overload, result: Type) -> Entry:
        name, types = words(form.name), overload.types
        by_index = types[:1] == (INT,) and self._is_index(form, overload)
        match self.evidence.actions[form]:
            case Action.COUNT:
                return {"gives": "size"}
            case Action.ASK if name in (("is", "empty"), ("empty",)) and not types:
                return {"gives": "size == 0"}
            case Action.ASK if name in _HOLDS and self._takes_member(overload) and len(types) == 1:
                return {"gives": "has(p0)"} if result == BOOLEAN or name[0] != "search" else {}
            case Action.ASK:
                return {}
            case Action.CLEAR:
                return {"does": "clear()"}
            case Action.TAKE:
                return {"does": "delete(0)"}
            case Action.REPLACE if by_index and self._holds_always(overload, 0, slack=0):
                return {"does": "replace(p0, p1)"}
            case Action.REMOVE if by_index and self._holds_always(overload, 0, slack=0):
                return {"does": "delete(p0)"}
            case Action.REMOVE if not by_index and self._takes_member(overload):
                return {"does": "remove(p0)"}
            case Action.REMOVE | Action.SHRINK:
                return {"effect": "shrinks"}
        return UNKNOWN

    def _is_index(self, form: Form, overload: Overload, position: int = 0) -> bool:
        may_be_member = INT in self.stored_types
        return not may_be_member or self.signatures.is_index(form, overload.sightings, position)

    def _takes_member(self, overload: Overload) -> bool:
        return bool(overload.types) and overload.types[0] in (*self.stored_types, OBJECT)

    def _conditions(self, form: Form, overload: Overload) -> Iterator[str]:
        """What was true of the arguments in every call that returned, and so may be needed."""
        name, types = words(form.name), overload.types
        returned = [s for s in overload.sightings if s.usage.outcome is Outcome.RETURNED]
        by_index = types[:1] == (INT,) and self._is_index(form, overload)
        is_test = name[0] in ("contains", "has", "is", "equals")
        # An int that was never seen to be stored may as well be an index.
        takes_out = self.evidence.actions[form] is Action.REMOVE and types != (INT,)
        was_held = all(s.holds is not False for s in returned) and (
            takes_out or any(s.holds for s in returned)
        )
        if was_held and self._takes_member(overload) and not (by_index or is_test):
            yield "has(p0)"
        for n, type in enumerate(types):
            is_open = n == 0 and not is_test and any(s.holds is None for s in returned)
            may_be_index = self._is_index(form, overload, n) if n else by_index or is_open
            if type == INT and may_be_index and (by_index or not self.is_keyed):
                if self._holds_always(overload, n, slack=0):
                    yield f"0 <= p{n} < size"
                elif self._holds_always(overload, n, slack=1):
                    yield f"0 <= p{n} <= size"
                elif self._throws_out_of_range(overload, n):
                    yield f"(size == 0 or 0 <= p{n} <= size)"
        if by_index and types[:2] == (INT, INT) and all(map(_may_be_range, returned)):
            yield "p0 <= p1"

    @staticmethod
    def _holds_always(overload: Overload, position: int, slack: int) -> bool:
        returned = (s for s in overload.sightings if s.usage.outcome is Outcome.RETURNED)
        return all(sighting.is_index(position, slack) is not False for sighting in returned)

    @staticmethod
    def _throws_out_of_range(overload: Overload, position: int) -> bool:
        """Whether only an empty container was seen to put up with any number."""
        odd = [s for s in overload.sightings if s.is_index(position, slack=1) is False and s.most]
        return {sighting.usage.outcome for sighting in odd} == {Outcome.THREW}


def _may_be_range(sighting: Sighting) -> bool:
    start, end = sighting.usage.values[:2]
    return not (isinstance(start, int) and isinstance(end, int)) or start <= end


def _is_below_capacity(sighting: Sighting) -> bool:
    key, creation = sighting.usage.values[0], sighting.history.calls[0]
    numbers = [limit for limit in creation.values if isinstance(limit, int)]
    if not (isinstance(key, int) and numbers):
        return INT in creation.types
    return 0 <= key < max(numbers)
