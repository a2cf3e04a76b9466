"""Write a run as a test: its set-up, an assertion for each step, and those on what they leave."""

import re
from typing import Any

from jpype import JClass

from grammars.tree import Call, Cast, Evaluate, Expression, Name, New
from runner.child.bridge.java import JavaType
from runner.child.bridge.members import tree_type
from runner.child.bridge.printing import Unprintable
from runner.child.bridge.subject import Subject
from runner.child.jobs.testing.assertions import Assertions
from runner.child.jobs.testing.code import TestPrinter, helper, stem_of
from runner.protocol.junit import TestCase, is_assertion

_RECEIVER = int(JClass("esg.testing.Trial").RECEIVER)
_Collection = JClass("java.util.Collection").class_


def write_test(subject: Subject, run: Any, names: tuple[str, ...], junit: int) -> TestCase:
    """Raises `Unprintable` if it would assert nothing."""
    writer = _Writer(subject, run, junit)
    for index in range(len(run.outcomes())):
        writer.add_step(index)
    statements = writer.printer.statements
    steps = len(statements)
    looks = [Evaluate(one) for look in run.looks() if (one := writer.about_look(look))]
    # The target may be the very observer.
    statements += [one for one in looks if one not in statements[-1:]]
    if not any(map(is_assertion, statements)):
        raise Unprintable
    target, throws = str(run.trial().call().operation()), thrown_by(writer.printer.operations)
    return TestCase(target, names, tuple(statements), len(statements) - steps, throws)


def watched(outcome: Any) -> list[bool]:
    """For each argument, whether a test is to assert what it holds after the call."""
    return [one is not None and str(one.kind()) == "ITEMS" for one in outcome.arguments()]


def thrown_by(operations: list[Any]) -> str:
    """What a method that makes these calls must declare."""

    def is_a(name: str, java_class: Any) -> bool:
        return bool(JClass(f"java.lang.{name}").class_.isAssignableFrom(java_class))

    thrown = [type for one in operations for type in one.executable.getExceptionTypes()]
    checked = [
        one for one in thrown if not is_a("RuntimeException", one) and not is_a("Error", one)
    ]
    if not checked:
        return ""
    return "Exception" if all(is_a("Exception", one) for one in checked) else "Throwable"


def observation(on: Expression, type: JavaType, observer: Any) -> tuple[Expression, JavaType]:
    """The call of an observer, and its type. A collection stands for its `toArray()`."""
    operation = observer.operation()
    if operation.name() == "toArray" and _Collection.isAssignableFrom(type.raw()):
        return on, type
    return Call(on, str(operation.name())), operation.result


class _Writer:
    def __init__(self, subject: Subject, run: Any, junit: int) -> None:
        self.printer = TestPrinter(subject)
        self._subject, self._run, self._steps = subject, run, list(run.trial().steps())
        self._stem = stem_of(tree_type(subject.java.type))
        set_up = run.trial().setUp()
        self._owner = Name("") if set_up is None else self.printer.build(set_up, self._stem)
        self._objects: dict[int, Expression] = {_RECEIVER: self._owner}
        self._assertions = Assertions(self.printer, self._owner, junit)

    def add_step(self, index: int) -> None:
        step, outcome = self._steps[index], self._run.outcomes()[index]
        move, shown = step.move(), outcome.result()
        arguments, variables = self.printer.arguments(move, self._owner, watched(outcome))
        call = self.printer.invocation(self._objects[step.on()], move, arguments)
        if shown is not None:
            about = self._assertions.about(call, move.operation().result, shown, outcome.isHashed())
            if about is None and isinstance(call, New):
                raise Unprintable
            self.printer.add(about or helper("assertNotNull", call))
        elif outcome.type() is None:
            self.printer.add(call)
        else:
            self._objects[index] = self._kept(index, call, outcome.type())
        for at, variable in variables.items():
            type, changed = self.printer.type_of_watched(move, at), outcome.arguments()[at]
            self.printer.add(self._assertions.about(variable, type, changed, outcome.isHashed()))

    def about_look(self, look: Any) -> Call | None:
        if str(look.shown().kind()) in ("THROWN", "OBJECT"):
            return None
        on = look.on()
        actual = self._objects[on]
        type = self._subject.java.type if on == _RECEIVER else self._run.outcomes()[on].type()
        if look.observer() is not None:
            self.printer.operations.append(look.observer().operation())
            actual, type = observation(actual, type, look.observer())
        return self._assertions.about(actual, type, look.shown(), look.isHashed())

    def _kept(self, index: int, call: Expression, type: JavaType) -> Expression:
        """A variable for a result; or the call itself, if only the next step needs it."""
        operation, own = self._steps[index].move().operation(), tree_type(type)
        if operation.result != type:
            call = Cast(own, call)
        if self._is_chained(index):
            return call
        name = str(operation.name())
        if type.raw() == self._subject.java_class:
            stem = self._stem if self._owner.id == "" else "copy" if name == "clone" else "result"
        elif re.search(r"(Set|Map|List|terator|^values|^keys|^entries)$", name):
            stem = re.sub(r"^(get|as|to)([A-Z])", lambda found: found[2].lower(), name)
        else:
            stem = stem_of(own)
        return self.printer.declare(own, stem, call)

    def _is_chained(self, index: int) -> bool:
        """What is expected to throw stands alone, so that no other call can pass for it."""
        users = [at for at, step in enumerate(self._steps) if step.on() == index]
        looks = (look for look in self._run.looks() if look.on() == index)
        if users != [index + 1] or any(str(look.shown().kind()) != "OBJECT" for look in looks):
            return False
        result = self._run.outcomes()[index + 1].result()
        is_static = bool(self._steps[index].move().operation().isStatic())
        return is_static or result is None or str(result.kind()) != "THROWN"
