"""Tell the parent what reflection shows of a class. None of its methods is called."""

from typing import Any

from grammars.models.callbacks import Interface
from grammars.models.definition import FORMAT_VERSION, Table
from grammars.models.model import is_group
from grammars.syntax.printer import print_type
from grammars.tree import Expression, New, Type
from runner.child.arguments import ArgumentClass, argument_class, interface, takes_own
from runner.child.reflection import Member, is_public, supertypes
from runner.child.subject import subject_named
from runner.protocol.messages import Arguments, ClassInfo


def describe(name: str, banned: dict[str, str]) -> ClassInfo:
    subject = subject_named(name, frozenset(banned))
    reflection, methods = subject.reflection, [m for m in subject.members if not m.creates]
    return ClassInfo(
        name=subject.name,
        supertypes=tuple(
            dict.fromkeys(
                str(c.getCanonicalName()) for c in supertypes(reflection.java_class) if is_public(c)
            )
        ),
        creators=tuple(member.signature for member in subject.members if member.creates),
        methods=tuple(member.signature for member in methods),
        from_object=frozenset(member.signature for member in methods if member.is_of_object),
        statics=tuple(reflection.static_signatures()),
        flaw=reflection.flaw,
    )


def arguments(name: str, banned: dict[str, str]) -> Arguments:
    subject = subject_named(name, frozenset(banned))
    classes: dict[str, Table] = {}
    interfaces: dict[str, Interface] = {}
    samples: dict[Type, Expression] = {}
    for member in subject.members:
        for type, java_class in zip(member.types, member.classes, strict=True):
            if subject.is_element(type) or is_group(type) or takes_own(subject, type, java_class):
                continue
            if found := argument_class(type, java_class, subject.banned):
                classes[type.name] = _table(found)
            elif isinstance(value := subject.value(type, 1), New):
                samples[type] = value
            elif value is None and (functional := interface(java_class)):
                interfaces[type.name] = functional
    return Arguments(classes, interfaces, samples)


def heading(member: Member, result: Type | None) -> str:
    """As a model file has it. A constructor has no result."""
    parameters = ", ".join(f"{print_type(type)} p{at}" for at, type in enumerate(member.types))
    name = member.signature.partition("(")[0]
    return f"{print_type(result)} {name}({parameters})" if result else f"{name}({parameters})"


def type_parameters(bounds: dict[str, str]) -> list[str]:
    return [
        name if bound == "Object" else f"{name} extends {bound}" for name, bound in bounds.items()
    ]


def _table(found: ArgumentClass) -> dict[str, Any]:
    return {
        "format_version": FORMAT_VERSION,
        "class": found.subject.name,
        "type_parameters": type_parameters(found.subject.reflection.bounds),
        "constructors": {heading(found.creator, None): {}},
        "methods": {heading(found.adder, found.adder.result): {"does": "add(p0)"}},
    }
