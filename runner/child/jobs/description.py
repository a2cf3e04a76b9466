"""Tell the parent what reflection shows of a class. None of its methods is called."""

from typing import Any

from grammars.models.callbacks import Interface
from grammars.models.definition import FORMAT_VERSION, Table
from grammars.tree import Expression, New, Type
from grammars.writing.printer import print_type
from runner.child.bridge.java import JavaType, Kind, Makers, SourceStub
from runner.child.bridge.jdk import JavaError
from runner.child.bridge.loading import find_class, is_open_package, is_public, supertypes
from runner.child.bridge.members import Member, bounds_of
from runner.child.bridge.subject import Subject, subject_named
from runner.child.bridge.values import from_java
from runner.protocol.messages import Arguments, ClassInfo


def describe(name: str, banned: dict[str, str]) -> ClassInfo:
    subject = subject_named(name, frozenset(banned))
    methods = [member for member in subject.members if not member.creates]
    public = filter(is_public, supertypes(subject.java_class))
    package = str(subject.java_class.getPackageName())
    return ClassInfo(
        name=subject.name,
        supertypes=tuple(dict.fromkeys(str(parent.getCanonicalName()) for parent in public)),
        creators=tuple(member.signature for member in subject.members if member.creates),
        methods=tuple(member.signature for member in methods),
        from_object=frozenset(member.signature for member in methods if member.is_of_object),
        statics=tuple(subject.statics),
        descriptors={
            str(one.signature): str(one.member().signature()) for one in subject.java.members
        },
        flaw=subject.flaw,
        package=subject.package,
        test_package=package if is_open_package(subject.java_class) else "",
        nested_names=tuple(subject.name.removeprefix(f"{package}.").split(".")),
    )


def stub(name: str) -> tuple[str, str] | None:
    """The class file of the top-level class around `name`, and that class's declarations."""
    try:
        if (outer := find_class(name)) is None:
            return None
        while (around := outer.getEnclosingClass()) is not None:
            outer = around
        return f"{str(outer.getName()).replace('.', '/')}.class", str(SourceStub.of(outer))
    except JavaError:  # It does not load. If it is the target's, that is said when it is needed.
        return None


def arguments(name: str, banned: dict[str, str]) -> Arguments:
    subject = subject_named(name, frozenset(banned))
    classes: dict[str, Table] = {}
    interfaces: dict[str, Interface] = {}
    samples: dict[Type, Expression] = {}
    for member in subject.members:
        for type, parameter in zip(member.types, member.parameters, strict=True):
            kind = subject.kind(parameter)
            if kind == Kind.CONTAINER:
                classes[type.name] = _table(subject, JavaType.declaredBy(parameter.raw()))
            elif kind == Kind.CONSTRUCTED:
                if isinstance(value := from_java(subject.makers.value(parameter, 1)), New):
                    samples[type] = value
            elif kind == Kind.CALLBACK and (found := _interface(parameter)):
                interfaces[type.name] = found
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


def _table(subject: Subject, declared: JavaType) -> dict[str, Any]:
    container, bounds = subject.makers.container(declared), bounds_of(declared)
    adder = Member.of(container.adder(), bounds)
    return {
        "format_version": FORMAT_VERSION,
        "class": str(declared.raw().getCanonicalName()),
        "type_parameters": type_parameters(bounds),
        "constructors": {heading(Member.of(container.constructor()), None): {}},
        "methods": {heading(adder, adder.result): {"does": "add(p0)"}},
    }


def _interface(type: JavaType) -> Interface | None:
    """`None` if its method is generic, which an anonymous class would have to repeat."""
    declared = JavaType.declaredBy(type.raw())
    method, bounds = Makers.openMethod(declared), bounds_of(declared)
    if method is None or len(method.executable.getTypeParameters()):
        return None
    member = Member.of(method, bounds)
    return Interface(tuple(bounds), member.name, member.types, member.result)
