"""Write a sequence as a scenario: Java 7, with one call a statement and every result assigned."""

from grammars import tree
from grammars.static_types.conversions import boxed
from grammars.syntax.literals import is_natural
from grammars.tree import (
    INTEGER,
    NULL,
    OBJECT,
    VOID,
    Cast,
    Expression,
    Literal,
    Name,
    New,
    Statement,
    Type,
)
from runner.parent.translation.translator import COLLECTIONS, Frame, Translator, without_wildcards
from runner.protocol.sequence import RECEIVER, Call, Entry, Items, Member, Sequence, Variable


def scenario_of(sequence: Sequence) -> tuple[tuple[Statement, ...], tuple[str, ...]]:
    """The statements, and the descriptors of what they call. The target comes last in both."""
    translator, frame = ScenarioTranslator(sequence), dict[Variable, Expression]()
    if sequence.receiver is not None:
        frame[RECEIVER] = translator.build(sequence.receiver, "container")
    [target] = sequence.calls
    translator.add_target(target, frame)
    return translator.straight_line(), tuple(member.descriptor for member in translator.members)


class ScenarioTranslator(Translator):
    def __init__(self, sequence: Sequence) -> None:
        super().__init__(sequence.ancestry)
        self._own = sequence.receiver.type.name if sequence.receiver else ""

    def add_target(self, target: Call, frame: Frame) -> None:
        call = self.call(target, frame)
        assert isinstance(call, tree.Call)
        arguments = tuple(map(self._lifted, call.arguments, target.member.parameters))
        self._add_call(target.member, call._replace(arguments=arguments))

    def _lifted(self, argument: Expression, parameter: Type) -> Expression:
        """SBES takes for an input only a variable, or an int that is not negative."""
        value = argument.value if isinstance(argument, Cast) else argument
        if isinstance(value, Name) or (isinstance(value, Literal) and is_natural(value)):
            return argument
        # The variable has the argument's own type, so that the call binds as before.
        type = None if argument == NULL else self.type_of(argument)
        if (
            type
            and type.is_primitive
            and not parameter.is_primitive
            and not self.members[-1].rivals
        ):
            type = boxed(type)
        return self.declare(type or without_wildcards(parameter, INTEGER), "argument", value)

    def _add_call(self, member: Member, call: Expression) -> None:
        if member.result == VOID:
            self.add(call)
            return
        # A second variable of the class's own type would look like a second receiver.
        is_own = member.result.name in (member.owner.name, self._own) and not member.is_static
        self.declare(
            OBJECT if is_own and not member.result.dimensions else member.result, "result", call
        )

    def _collection(self, items: Items, frame: Frame) -> Expression:
        """Only a map takes several lines, in which a call might have the target's name."""
        type = items.type
        if len(type.arguments) == 2:
            entries = [cell for cell in items.cells if isinstance(cell, Entry)]
            rows = [(self.value(e.key, frame), self.value(e.value, frame)) for e in entries]
            name = self.declare(type, "helper", New(type))
            for row in rows:
                self.declare(type.arguments[1], "result", tree.Call(name, "put", row))
            return name
        cells = tuple(self.value(cell, frame) for cell in items.cells)
        listed: Expression = tree.Group(type, cells)
        if cells == (NULL,) or (len(cells) == 1 and type.arguments[0].dimensions):
            # `asList` would take the one cell for the array of them all.
            listed = tree.Call(
                COLLECTIONS._replace(arguments=type.arguments), "singletonList", cells
            )
        return self.declare(type, "helper", New(type, (listed,) if cells else ()))
