"""Tell the pool of objects how to come by one of each type. It finds the arguments itself."""

from __future__ import annotations

from functools import partial

from grammars.models.words import ADDS, words
from runner.child.bridge.java import Arguments, Guard, JavaType, Operation, Pool, Stubbing, Ways
from runner.child.bridge.jdk import PUBLIC, JavaError, JavaList, function, has_modifiers
from runner.child.bridge.loading import is_of_the_jdk
from runner.child.bridge.subject import Subject
from runner.child.making.collaborators import Collaborators
from runner.child.making.counting import is_container
from runner.child.making.library import place_of

_SETS = frozenset([*ADDS, "set", "with", "register", "enable"])
_MOST_WAYS = 30


def attach_pool(subject: Subject) -> Pool:
    """From now on, arguments also come from the code's values and the project's classes."""
    pool = subject.arguments.pool = pool_for(
        subject.arguments, Collaborators(subject, is_wide=True)
    )
    return pool


def pool_for(arguments: Arguments, collaborators: Collaborators) -> Pool:
    return Pool(arguments, function(partial(_ways, collaborators)))


def _ways(found: Collaborators, type: JavaType) -> Ways:
    Guard.rest()
    try:
        return _ways_to(type, found)
    except JavaError:  # A class that one of its members names is missing.
        return Ways(JavaList(), JavaList(), JavaList(), JavaList(), None)


def _ways_to(type: JavaType, found: Collaborators) -> Ways:
    creators = [one for one in found.creators(type) if one.name() != "ofNullable"]
    if not is_of_the_jdk(type.raw()) and (found.is_wide or not creators):
        creators += found.foreign_factories(type)[: 3 if creators else None]
    products = [one for one in found.products(type) if not one.needsCast]
    methods = found.methods(type)
    setters = [one for one in methods if _is_setter(one, type)]
    if found.is_wide and not is_of_the_jdk(type.raw()):  # Such as `freeze()`. The pool tries them.
        setters += [m for m in methods if m.result.isVoid() and _is_public(m) and m not in setters]
        setters += found.subject.java.assignments(type)
    if type.raw().isEnum():
        creators = products = setters = []
    constants = list(found.constants(type))[:_MOST_WAYS]
    if constants or any(map(_is_public, [*creators, *products])):
        # The others are the class's own affair, and may skip its checks.
        creators, products = (list(filter(_is_public, ways)) for ways in (creators, products))
    stubbing = Stubbing.of(type)
    if stubbing and stubbing.isConsumer() and is_container(found.subject.java.type):
        stubbing = None  # What a container tells its visitor is seen in a lambda.
    if stubbing and type.raw().isInterface() and not stubbing.hasBlankClass():
        # A library's own may be slow, as a hasher is.
        places = place_of(found.subject.java_class), None
        creators = [one for one in creators if place_of(one.owner.raw()) in places]
    return Ways(
        _usual(creators),
        JavaList(constants),
        _usual(products),
        _usual(setters),
        stubbing,
    )


def _usual(operations: list[Operation]) -> JavaList[Operation]:
    """A deprecated one only where there is no other."""
    current = [one for one in operations if not one.isDeprecated()] or operations
    return JavaList(current[:_MOST_WAYS])


def _is_public(member: Operation) -> bool:
    return has_modifiers(member.executable, PUBLIC)


def _is_setter(method: Operation, type: JavaType) -> bool:
    is_fluent = method.result.raw() == type.raw()
    sets = method.arity() and words(str(method.name()))[0] in _SETS
    return bool(is_fluent or sets or Arguments.exposesCollection(method))
