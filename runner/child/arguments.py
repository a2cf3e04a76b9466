"""Find out how to make the arguments that are no values: other containers, and callbacks."""

from collections.abc import Sequence
from functools import cache
from typing import Any, NamedTuple

from grammars.errors import EsgError
from grammars.models.callbacks import Interface
from grammars.models.model import CONSTRUCTOR, is_group
from grammars.models.words import ADDS
from grammars.tree import Type
from runner.child.marshalling import Sibling, abstract_method
from runner.child.reflection import Member, Reflection, is_abstract, is_public
from runner.child.subject import MethodCall, Subject, subject_named


class ArgumentClass(NamedTuple):
    """A container that is not the JDK's, and that a method takes."""

    subject: Subject
    creator: Member
    adder: Member

    def filled(self, numbers: Sequence[int]) -> Sibling:
        calls = [
            MethodCall(self.adder, (value,))
            for number in numbers
            if (value := self.subject.value(self.adder.types[0], number)) is not None
        ]
        return Sibling(self.subject, (MethodCall(self.creator), *calls))


def takes_own(subject: Subject, type: Type, java_class: Any) -> bool:
    """Whether a parameter wants another object of the class, and no collection of the JDK."""
    is_foreign = not (type.name.startswith("java.") or subject.is_element(type) or is_group(type))
    return is_foreign and bool(java_class.isAssignableFrom(subject.reflection.java_class))


@cache
def argument_class(type: Type, java_class: Any, banned: frozenset[str]) -> ArgumentClass | None:
    """Only its plain constructor and the method that is named like `add` are ever called."""
    if type.name.startswith("java.") or is_group(type) or java_class.isPrimitive():
        return None
    if is_abstract(java_class) or not is_public(java_class):
        return None
    try:
        subject = subject_named(type.name, banned)
    except EsgError:
        return None
    creators = (m for m in subject.creators.values() if m.name == CONSTRUCTOR and not m.types)
    adders = (
        member
        for member in subject.methods.values()
        if member.name in ADDS and len(member.types) == 1
        if subject.value(member.types[0], 1) is not None
    )
    creator, adder = next(creators, None), next(adders, None)
    return ArgumentClass(subject, creator, adder) if creator and adder else None


def interface(java_class: Any) -> Interface | None:
    """`None` unless an anonymous class with one method is all that the type asks for."""
    method = abstract_method(java_class)
    if method is None or method.getTypeParameters().length or not is_public(java_class):
        return None
    reflection = Reflection(java_class)
    member = next(m for m in reflection.members() if m.executable == method)
    return Interface(tuple(reflection.bounds), member.name, member.types, member.result)
