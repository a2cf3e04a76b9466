"""The type of a method's result, as far as its calls prove it."""

from collections.abc import Sequence

from grammars.models.declared import Declared
from grammars.models.guess.actions import Form
from grammars.models.guess.evidence import Evidence, is_void
from grammars.models.guess.generics import Generics, box
from grammars.models.guess.states import Sighting
from grammars.models.usage import Outcome
from grammars.models.words import READS, TAKES, is_query, words
from grammars.tree import INT, OBJECT, STRING, VOID, Type


class Results:
    def __init__(self, evidence: Evidence, generics: Generics) -> None:
        self.evidence, self.generics = evidence, generics
        self.is_generated = evidence.is_generated

    def held_as(self, declared: Declared, sightings: Sequence[Sighting]) -> Type:
        """A `T[]` is often an `Object[]`, which a variable of the declared type cannot hold."""
        result = declared.result
        is_generic_array = result.dimensions and result.name in self.generics.variables
        if not is_generic_array or any(type.dimensions for type in declared.parameters):
            return result
        held = (sighting.usage.result for sighting in sightings)
        if any(
            type and type.dimensions and type.name not in (OBJECT.name, result.name)
            for type in held
        ):
            return result
        return OBJECT._replace(dimensions=result.dimensions)

    def type_of(self, form: Form, sightings: Sequence[Sighting]) -> Type:
        """`Object` takes any result, so a narrower type needs proof."""
        usages, verb = [sighting.usage for sighting in sightings], words(form.name)[0]
        gives_element = verb in TAKES | READS and len(words(form.name)) == 1
        seen = [
            (type, self.generics.of(sighting.history))
            for sighting in sightings
            if (type := sighting.usage.result) and type != VOID
        ]
        if self.generics.arguments:  # On a raw object, a result's type is raw too.
            seen = [
                (t if given or t.is_primitive or t == STRING else OBJECT, given)
                for t, given in seen
            ]
        if not seen:
            is_used = any(u.result is None and u.outcome is Outcome.RETURNED for u in usages)
            is_used = is_used or self._is_used_in_opaque_code(form, sightings)
            # A query that is given somewhere to put its answer need not return it.
            has_outlet = any(form.groups) or verb == "for"
            is_expected = verb in TAKES or (is_query(form.name) and not has_outlet)
            return (
                OBJECT
                if is_used or (is_expected and not is_void(usages, self.is_generated))
                else VOID
            )
        written = {type for type, _ in seen}
        types = {self._unboxed_element(type, given) for type, given in seen}
        if len(types) > 1:  # One instantiation happens to coincide with a fixed type.
            types = written
        type = min(types)
        if type.dimensions and any(form.groups) and self.generics.variables and written == types:
            return OBJECT  # As with `toArray`, it may depend on the argument's type.
        if len(types) > 1 or self._may_be_raw(type, sightings[0]) or form.name == "getClass":
            return OBJECT
        if written != types and len(written) == 1 and not gives_element:
            # `String name()` looks just like `T name()` on a `Bag<String>`.
            return STRING if form.name == "toString" else OBJECT
        return type

    def _is_used_in_opaque_code(self, form: Form, sightings: Sequence[Sighting]) -> bool:
        """Such code shows no types, so it tells only of a name with one overload."""
        arity, usages = len(form.groups), self.evidence.usages
        alike = [other for other in usages if (other.name, len(other.groups)) == (form.name, arity)]
        is_alone = alike == [form] and len(sightings) == len(usages[form])
        return is_alone and any(
            (form.name, arity) in h.used_results for h in self.evidence.histories
        )

    def _unboxed_element(self, type: Type, given: tuple[Type, ...]) -> Type:
        """`char c = stack.pop()` shows a `T`. An `int` holds a `T` of the scenarios too."""
        is_unboxed = type.is_primitive and type != INT and not self.is_generated
        return self.generics.generalized(
            box(type) if is_unboxed and box(type) in given else type, given
        )

    def _may_be_raw(self, type: Type, sighting: Sighting) -> bool:
        """Or a second object of the class, or of a class whose package is not sure."""
        history = sighting.history
        if type.name[0] == "?":
            return any(self._may_be_raw(bound, sighting) for bound in type.arguments)
        if type.name.startswith(history.class_name):
            return type.name == history.class_name or bool(self.generics.arguments)
        is_foreign = not (
            type.is_primitive or type.name.startswith("java.") or type in self.generics.arguments
        )
        if is_foreign and history.wildcards:
            return True
        if type == OBJECT and not self.is_generated and self.generics.arguments:
            return True  # It may stand for a type variable of the test.
        # Randoop writes a type raw where it cannot work out its arguments.
        is_doubtful = is_foreign and self.is_generated and bool(self.generics.arguments)
        is_generic = is_doubtful or type.name.startswith(
            ("java.util.", "java.lang.Comparable", "java.lang.Iterable")
        )
        return (is_generic and not type.arguments) or any(
            self._may_be_raw(argument, sighting) for argument in type.arguments
        )
