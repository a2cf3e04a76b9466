"""Make objects and call methods in a symbolic run: by a model, as library code, or blind."""

from math import prod

from grammars.interpreter import library
from grammars.interpreter.arguments import stored_as
from grammars.interpreter.recorder import Recorder
from grammars.interpreter.trace import Container, Step, UnresolvedCall
from grammars.models.catalog import Catalog
from grammars.models.files import shipped_model
from grammars.models.model import CONSTRUCTOR, Method, Model
from grammars.models.operations import MAX_ELEMENTS
from grammars.models.values import (
    Contents,
    Equals,
    Instance,
    Shape,
    Value,
    constant_of,
    holder_of,
    value_of,
)
from grammars.models.words import is_harmless, only_reads_arguments
from grammars.static_types.expressions import receiver_type, static_type
from grammars.syntax.assertions import is_assertion
from grammars.syntax.constants import default_value
from grammars.tree import OBJECT, Call, Cast, Expression, Name, New, Type, builder_of

Lazy = Value | Step
"""A value, or the step whose result it is. Few results are used, so few are worked out."""

_IMPORTED = {
    "asList": library.ARRAYS,
    "arguments": Type("org.junit.jupiter.params.provider.Arguments"),
}
"""The classes of methods that tests import statically."""
_REORDERING = ("sort", "reverse", "shuffle", "swap", "rotate")


class Caller(Recorder):
    """The calls of a run, whose receivers and arguments have been evaluated."""

    def __init__(self, catalog: Catalog) -> None:
        super().__init__()
        self.catalog = catalog
        self.first_made: dict[Type, Step] = {}
        self.fields: list[Instance] = []
        self.static_values: tuple[Value, ...] = ()
        """The arguments of the latest call without an object, which may have made one."""

    def touch_fields(self, cause: str) -> None:
        while self.fields:
            self.touch(self.fields.pop(), cause)

    # Making objects

    def new_without_arguments(self, node: New) -> Instance:
        """A generated test makes many containers in the same way, so that is worked out once."""
        first = None if self.guarded else self.first_made.get(node.type)
        if first and first.model:
            container = Container(node.type, first.model, first.after)
            step = Step(self.position, container, node, True, first.model, first.method)
            step.before, step.after = first.before, first.after
            self.steps.append(step)
            return container
        instance = self.new(node, ())
        if isinstance(instance, Container) and instance.contents and not self.guarded:
            self.first_made[node.type] = self.steps[-1]
        return instance

    def new(self, node: New, values: tuple[Value, ...]) -> Instance:
        type = node.type
        if type.dimensions:
            return _blank_array(type, values)
        if model := self.catalog.instantiable(type.name):
            return self.create(type, model, node, *self.bind(model, model.name, node, values))
        if type == OBJECT:
            return Instance(None, Equals.ITSELF)
        source = None if type.arguments else _closed(node, values)
        instance = Instance(type, Equals.OTHER_INSTANCES, source=source)
        self.note(instance, node, values, creates=True)
        for value in values:
            self.touch(value, f"new {type.simple_name}()")
        return instance

    def create(
        self,
        type: Type,
        model: Model,
        node: Call | New,
        method: Method | None,
        values: tuple[Value, ...],
    ) -> Instance:
        instance = Container(type, model, model.empty)
        self.apply(instance, method, node, values, creates=True)
        return instance

    def made_by_factory(self, instance: Instance, declared: Type, call: Call) -> Instance:
        """Take the result of a static method that no model describes for a new object."""
        if not (isinstance(call.receiver, Type | None) or builder_of(call)):
            return instance
        if model := self.catalog.instantiable(declared.name):
            return self.create(declared, model, call, None, ())
        instance.type = declared
        if isinstance(call.receiver, Type) and declared.name.startswith("java."):
            instance.type = Type(call.receiver.name, declared.arguments)
        self.note(instance, call, self.static_values, creates=True)
        return instance

    # Calls

    def static_call(self, owner: Type, node: Call, values: tuple[Value, ...]) -> Value:
        self.static_values = values
        for model in filter(None, (self.catalog.own, self.catalog.instantiable(owner.name))):
            factory, passed = self.bind(model, owner.name, node, values)
            if factory:
                return self.create(Type(model.name), model, node, factory, passed)
        last = static_type(node.arguments[-1], self.types) if values else None
        if (known := library.static_result(owner.name, node.name, values, last)) is not None:
            return known
        called = f"{owner.simple_name}.{node.name}()"
        if owner in (library.ARRAYS, library.COLLECTIONS) and values:
            first, rest = values[0], values[1:]
            if isinstance(first, Instance) and node.name in _REORDERING:
                self.reorder(first, called)
                return Instance()
            added = library.spread(rest, last) if node.name == "addAll" else None
            if isinstance(first, Instance) and added is not None:
                add = Call(node.arguments[0], "add", (Cast(OBJECT, Name("element")),))
                for element in added:
                    self.call_on(first, add, (element,))
                return Instance()
        if owner.name.startswith("java.") and is_harmless(node.name):
            return _derived_from(values)
        for value in values:
            self.touch(value, f"a call of {called}")
        return Instance(source=_closed(node, values))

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

    def unqualified_call(self, node: Call, values: tuple[Value, ...]) -> Value:
        if node.name in _IMPORTED:
            return self.static_call(_IMPORTED[node.name], node, values)
        self.static_values = values
        if is_assertion(node.name):
            return _derived_from(values)
        for value in values:
            self.touch(value, f"a call of {node.name}()")
        self.touch_fields(f"a call of {node.name}()")
        return Instance()

    def call_on(self, instance: Instance, node: Call, values: tuple[Value, ...]) -> Lazy:
        if isinstance(instance, Container):
            method, values = self.bind(instance.model, None, node, values)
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

    def bind(
        self, model: Model, owner: str | None, node: Call | New, values: tuple[Value, ...]
    ) -> tuple[Method | None, tuple[Value, ...]]:
        """The method that a call selects, and what it gets: variable arguments in an array."""
        name = node.name if isinstance(node, Call) else CONSTRUCTOR
        if name in model.variadic_names:
            match model.choices(name, node.arguments, self.types, owner):
                case [(method, True)]:
                    at, cell = len(method.parameters) - 1, method.parameters[-1].type.component
                    cells = tuple([stored_as(value, cell) for value in values[at:]])
                    array = holder_of(Contents(Shape(), cells), Equals.ITSELF)
                    return method, (*values[:at], array)
        overloads = model.overloads.get((owner, name, len(values)), ())
        if len(overloads) == 1:
            return overloads[0], values
        if owner is None and isinstance(node, Call):
            return self._as_declared(model, node), values
        return model.resolve(name, node.arguments, self.types, owner), values

    def _as_declared(self, model: Model, call: Call) -> Method | None:
        """The overload depends on the declared type: `Collection` has no `remove(int)`."""
        declared = receiver_type(call, self.types)
        seen_as = declared and self.catalog.model(declared.name)
        method = (seen_as or model).resolve(call.name, call.arguments, self.types)
        if method and not seen_as and shipped_model(model.name) is model:
            for supertype in filter(None, map(shipped_model, model.supertypes)):
                other = supertype.resolve(call.name, call.arguments, self.types)
                if other and other.signature != method.signature:
                    return None
        return method and model.by_signature.get(method.signature)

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


def _derived_from(values: tuple[Value, ...]) -> Instance:
    """What a harmless method gives: perhaps one of its arguments, or a view of one."""
    instances = [value for value in values if isinstance(value, Instance)]
    derived = Instance(owner=next(iter(instances), None))
    derived.hold(instances[1:])
    return derived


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
