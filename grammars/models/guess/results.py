"""The type of a method's result, as far as its source or its calls prove it."""

from grammars.models.guess.evidence import Evidence, is_void
from grammars.models.guess.generics import Generics, box
from grammars.models.guess.overloads import Overload
from grammars.models.usage import History
from grammars.models.words import READS, TAKES, is_query, words
from grammars.tree import INT, OBJECT, STRING, VOID, Type

_GENERIC = ("java.util.", "java.lang.Comparable", "java.lang.Iterable")


def result_of(overload: Overload, generics: Generics, evidence: Evidence) -> Type:
    """`Object` takes any result, so a narrower type needs proof."""
    if overload.declared:
        return _held_as(overload.declared.result, overload, generics)
    form, name = overload.form, words(overload.form.name)
    is_generated = evidence.is_generated
    seen = [
        (type, generics.of(sighting.history))
        for sighting in overload.sightings
        if (type := sighting.usage.result) and type != VOID
    ]
    if not seen:
        is_used = any(sighting.usage.result is None for sighting in overload.returned)
        is_used = is_used or _is_used_in_opaque_code(overload, evidence)
        # A query that is given somewhere to put its answer need not return it.
        has_outlet = any(form.groups) or name[0] == "for"
        is_expected = name[0] in TAKES or (is_query(form.name) and not has_outlet)
        usages = [sighting.usage for sighting in overload.sightings]
        return OBJECT if is_used or (is_expected and not is_void(usages, is_generated)) else VOID
    if generics.arguments:  # On a raw object, a result's type is raw too.
        seen = [(t if own or t.is_primitive or t == STRING else OBJECT, own) for t, own in seen]
    written = {type for type, _ in seen}
    # `char c = stack.pop()` shows a `T`. An `int` holds a `T` of the scenarios too.
    types = {
        generics.generalized(box(t) if box(t) in own and t != INT and not is_generated else t, own)
        for t, own in seen
    }
    if len(types) > 1:  # One instantiation happens to coincide with a fixed type.
        types = written
    type = min(types)
    if type.dimensions and any(form.groups) and generics.variables and written == types:
        return OBJECT  # As with `toArray`, it may depend on the argument's type.
    is_raw = _may_be_raw(type, overload.sightings[0].history, generics)
    if len(types) > 1 or is_raw or form.name == "getClass":
        return OBJECT
    gives_element = name[0] in TAKES | READS and len(name) == 1
    if written != types and len(written) == 1 and not gives_element:
        # `String name()` looks just like `T name()` on a `Bag<String>`.
        return STRING if form.name == "toString" else OBJECT
    return type


def _is_used_in_opaque_code(overload: Overload, evidence: Evidence) -> bool:
    """Such code shows no types, so it tells only of a name with one overload."""
    form, usages = overload.form, evidence.usages
    call = form.name, len(form.groups)
    alike = [other for other in usages if (other.name, len(other.groups)) == call]
    is_alone = alike == [form] and len(overload.sightings) == len(usages[form])
    return is_alone and any(call in history.used_results for history in evidence.histories)


def _held_as(result: Type, overload: Overload, generics: Generics) -> Type:
    """A `T[]` is often an `Object[]`, which a variable of the declared type cannot hold."""
    is_generic_array = result.dimensions and result.name in generics.variables
    if not is_generic_array or any(type.dimensions for type in overload.types):
        return result
    held = filter(None, (sighting.usage.result for sighting in overload.sightings))
    if any(type.dimensions and type.name not in (OBJECT.name, result.name) for type in held):
        return result
    return OBJECT._replace(dimensions=result.dimensions)


def _may_be_raw(type: Type, history: History, generics: Generics) -> bool:
    """Or a second object of the class, or of a class whose package is not sure."""
    if any(_may_be_raw(argument, history, generics) for argument in type.arguments):
        return True
    if type.name.startswith(history.class_name):
        return type.name == history.class_name or bool(generics.arguments)
    if type == OBJECT:  # It may stand for a type variable of the test.
        return not history.is_generated and bool(generics.arguments)
    is_plain = type.is_primitive or type.name.startswith(("java.", "?"))
    if is_plain or type in generics.arguments:
        return type.name.startswith(_GENERIC) and not type.arguments
    # Randoop writes a type raw where it cannot work out its arguments.
    is_doubtful = history.is_generated and generics.arguments and not type.arguments
    return bool(is_doubtful or history.wildcards)
