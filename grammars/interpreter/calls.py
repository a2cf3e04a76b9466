"""Make objects and call methods in a symbolic run: by a model, as library code, or blind."""

from abc import ABC, abstractmethod
from math import prod

from grammars.interpreter import library
from grammars.interpreter.arguments import stored_as
from grammars.interpreter.dispatch import selected
from grammars.interpreter.recorder import Recorder
from grammars.interpreter.trace import Container, Step, UnresolvedCall
from grammars.models.catalog import Catalog
from grammars.models.model import CONSTRUCTOR, Method, Model
from grammars.models.operations import MAX_ELEMENTS
from grammars.models.values import Contents, Equals, Instance, Shape, Value, constant_of, value_of
from grammars.models.words import is_harmless, only_reads_arguments
from grammars.static_types.expressions import static_type
from grammars.syntax.assertions import is_assertion
from grammars.syntax.constants import default_value
from grammars.tree import (
    NULL,
    OBJECT,
    Call,
    Cast,
    Expression,
    Name,
    New,
    Type,
    builder_of,
)

Lazy = Value | Step
"""A value, or the step whose result it is. Few results are used, so few are worked out."""

_IMPORTED = {
    "asList": Type("java.util.Arrays"),
    "arguments": Type("org.junit.jupiter.params.provider.Arguments"),
}
"""The classes of methods that tests import statically."""


class Caller(Recorder, ABC):
    """The calls of a run."""

    def __init__(self, catalog: Catalog) -> None:
        super().__init__()
        self.catalog = catalog
        self.variables: dict[str, Lazy] = {}
        self.first_made: dict[Type, Step] = {}
        self.fields: list[Instance] = []
        self.static_values: tuple[Value, ...] = ()
        """The arguments of the latest call without an object, which `adopt` may need."""

    @abstractmethod
    def value(self, expression: Expression) -> Value: ...

    @abstractmethod
    def values(self, expressions: tuple[Expression, ...]) -> tuple[Value, ...]: ...

    def touch_fields(self, cause: str) -> None:
        while self.fields:
            self.touch(self.fields.pop(), cause)

    # Making objects

    def new_without_arguments(self, node: New) -> Instance:
        """A generated test makes many containers in the same way, so that is worked out once."""
        first = None if self.guarded else self.first_made.get(node.type)
        if first and first.model:
            container = Container(node.type, first.model, first.after)
            self.steps.append(Step(self.position, container, node, *first[3:]))
            return container
        instance = self.new(node)
        if isinstance(instance, Container) and instance.contents and not self.guarded:
            self.first_made[node.type] = self.steps[-1]
        return instance

    def new(self, node: New) -> Instance:
        type, values = node.type, self.values(node.arguments)
        if type.dimensions:
            return _blank_array(type, values)
        if model := self.catalog.instantiable(type.name):
            method, values = self.gathered(model, model.name, node, values) or (
                model.resolve(CONSTRUCTOR, node.arguments, self.types, model.name),
                values,
            )
            return self.create(type, model, method, node, values)
        if type == OBJECT:
            return Instance(None, Equals.ITSELF)
        instance = Instance(type, Equals.OTHER_INSTANCES)
        instance.source = None if type.arguments else _closed(node, values)
        self.note(instance, node, values, creates=True)
        for value in values:
            self.touch(value, f"new {type.simple_name}()")
        return instance

    def create(
        self,
        type: Type,
        model: Model,
        method: Method | None,
        node: Call | New,
        values: tuple[Value, ...],
    ) -> Instance:
        instance = Container(type, model, model.empty)
        self.apply(instance, method, node, values, creates=True)
        return instance

    def adopt(self, instance: Instance, declared: Type, source: Call) -> Instance:
        """Take the result of a static method that no model describes for a new object."""
        if isinstance(source.receiver, Type | None) or builder_of(source):
            model = self.catalog.instantiable(declared.name)
            if (
                isinstance(source.receiver, Type)
                and not model
                and declared.name.startswith("java.")
            ):
                declared = Type(source.receiver.name, declared.arguments)
            if model:
                return self.create(declared, model, None, source, ())
            instance.type = declared
            self.note(instance, source, self.static_values, creates=True)
        return instance

    # Calls

    def static_call(self, owner: Type, node: Call) -> Value:
        self.static_values = values = self.values(node.arguments)
        for model in filter(None, (self.catalog.own, self.catalog.instantiable(owner.name))):
            if gathered := self.gathered(model, owner.name, node, values):
                return self.create(Type(model.name), model, gathered[0], node, gathered[1])
            if factory := model.resolve(node.name, node.arguments, self.types, owner.name):
                return self.create(Type(model.name), model, factory, node, values)
        if (constant := library.computed(owner.name, node.name, values)) is not None:
            return constant
        called = f"{owner.simple_name}.{node.name}()"
        last = static_type(node.arguments[-1], self.types) if values else None
        match library.meaning(owner.name, node.name, values, last):
            case library.Holds(contents, array, equals):
                holder = holder_of(contents, equals)
                if array:
                    holder.owner = array
                    array.hold([holder])
                return holder
            case library.AddsEach(container, elements):
                add = Call(node.arguments[0], "add", (Cast(OBJECT, Name("element")),))
                for element in elements:
                    self.call_on(container, add, (element,))
                return Instance()
            case library.Reorders(container):
                self.reorder(container, called)
                return Instance()
        instances = [value for value in values if isinstance(value, Instance)]
        if owner.name.startswith("java.") and is_harmless(node.name):
            return _derived_from(instances)
        for instance in instances:
            self.touch(instance, f"a call of {called}")
        made = Instance()
        made.source = _closed(node, values)
        return made

    def reorder(self, container: Instance, called: str) -> None:
        container.lose_views(f"{called} reorders it")
        self.forget_order(container, called)
        if container.owner and container.owner.equals is Equals.ITSELF:  # It shows an array.
            shown = container.contents
            container.owner.lose_views(f"{called} reorders it")
            container.contents = shown
            self.forget_order(container.owner, called)
        else:
            self.touch(container.owner, f"a call of {called} on a view")

    def forget_order(self, container: Instance, called: str) -> None:
        container.lose(f"{called} reorders it")

    def call(self, node: Call, receiver: Expression | None) -> Lazy:
        if receiver is None:
            if node.name in _IMPORTED:
                return self.static_call(_IMPORTED[node.name], node)
            self.static_values = values = self.values(node.arguments)
            if is_assertion(node.name):
                return _derived_from([value for value in values if isinstance(value, Instance)])
            for value in values:
                self.touch(value, f"a call of {node.name}()")
            self.touch_fields(f"a call of {node.name}()")
            return Instance()
        instance = self.variables.get(receiver.id) if isinstance(receiver, Name) else None
        if not isinstance(instance, Instance):
            instance = self.value(receiver)
        values = self.values(node.arguments) if node.arguments else ()
        if isinstance(instance, Instance):
            return self.call_on(instance, node, values)
        if instance == NULL and not self.guarded:
            self.unresolved.append(UnresolvedCall(self.position, node))
        known = library.answer(instance, node.name, values)
        return Instance() if known is None else known

    def call_on(self, instance: Instance, node: Call, values: tuple[Value, ...]) -> Lazy:
        if isinstance(instance, Container):
            model = instance.model
            if model.source and (gathered := self.gathered(model, None, node, values)):
                return self.apply(instance, gathered[0], node, gathered[1])
            overloads = model.overloads.get((None, node.name, len(values)), ())
            if len(overloads) == 1:
                return self.apply(instance, overloads[0], node, values)
            method = selected(model, node, self.types, self.catalog)
            return self.apply(instance, method, node, values)
        if instance.type:
            self.note(instance, node, values, creates=False)
        elif (known := library.answer(instance, node.name, values)) is not None:
            return known
        elif instance.contents is None:
            self.unresolved.append(UnresolvedCall(self.position, node, instance))
        cause = f"a call of {node.name}(){' on a view' if instance.owner else ''}"
        if not is_harmless(node.name):
            for value in (instance, *values):
                self.touch(value, cause)
        elif values and not only_reads_arguments(node.name):
            self.lend(values, instance, cause)
        return Instance(owner=instance)

    def gathered(
        self, model: Model, owner: str | None, node: Call | New, values: tuple[Value, ...]
    ) -> tuple[Method, tuple[Value, ...]] | None:
        """For a call with variable arguments, the method and what it gets: the last in an array."""
        name = node.name if isinstance(node, Call) else CONSTRUCTOR
        if name not in model.variadic_names:
            return None
        choices = model.choices(name, node.arguments, self.types, owner)
        if [gathers for _, gathers in choices] != [True]:
            return None
        [(method, _)] = choices
        at = len(method.parameters) - 1
        cells = tuple([stored_as(v, method.parameters[at].type.component) for v in values[at:]])
        return method, (*values[:at], holder_of(Contents(Shape(), cells), Equals.ITSELF))

    def lend(self, values: tuple[Value, ...], receiver: Instance, cause: str) -> None:
        """A query may fill an array. Only a container's view is known to leave the rest alone."""
        origin = receiver
        while origin.owner:
            origin = origin.owner
        for value in values:
            if isinstance(value, Instance) and value.equals is Equals.ITSELF:
                value.overwrite()
            elif not isinstance(origin, Container):
                self.touch(value, cause)


def _derived_from(instances: list[Instance]) -> Instance:
    """What a harmless method gives: perhaps one of its arguments, or a view of one."""
    derived = Instance(owner=next(iter(instances), None))
    derived.hold(instances[1:])
    return derived


def holder_of(contents: Contents, equals: Equals) -> Instance:
    instance = Instance(None, equals, contents)
    instance.hold(contents.values)
    return instance


def _blank_array(type: Type, lengths: tuple[Value, ...]) -> Instance:
    sizes = [length for length in lengths if isinstance(length, int) and length >= 0]
    if len(sizes) < len(lengths) or max(*sizes, prod(sizes)) > MAX_ELEMENTS:
        return Instance(None, Equals.ITSELF)
    cells: tuple[Value, ...] = (value_of(default_value(type.component)),) * sizes[0]
    if len(lengths) > 1:
        cells = tuple([_blank_array(type.component, lengths[1:]) for _ in cells])
    return holder_of(Contents(Shape(), cells), Equals.ITSELF)


def _closed(node: Call | New, values: tuple[Value, ...]) -> Expression | None:
    """`node` with its arguments as constants, if they all are, and need no cast."""
    constants = tuple([constant for value in values if (constant := constant_of(value))])
    if len(constants) < len(values) or any(c.type in ("null", "byte", "short") for c in constants):
        return None
    return node._replace(arguments=constants)
