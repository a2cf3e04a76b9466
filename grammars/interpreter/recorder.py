"""Apply calls to containers by their models, and record each as a step."""

from collections.abc import Iterable
from pathlib import PurePath

from grammars.interpreter.arguments import passed
from grammars.interpreter.trace import (
    ONE_CALL,
    Container,
    Problem,
    Step,
    Touch,
    UnresolvedCall,
    model_of,
)
from grammars.models.model import CONSTRUCTOR, UNDESCRIBED, Method, Model
from grammars.models.operations import STORED_ROLES, Effect
from grammars.models.values import (
    Contents,
    Instance,
    Throws,
    Undescribed,
    Unknowable,
    Value,
    are_constants,
)
from grammars.static_types.expressions import receiver_type, static_type
from grammars.tree import OBJECT, Call, Expression, Invocation, Name, New, Opaque, Type

IN_DOUBT = "a call in a try may or may not have changed it"
_UNTYPED = "the suite does not show the types of its parameters"


class Recorder:
    """The growing trace of one run, and where in the test the run stands."""

    def __init__(self) -> None:
        self.steps: list[Step] = []
        self.touches: list[Touch] = []
        self.unresolved: list[UnresolvedCall] = []
        self.skipped: list[tuple[Instance, Invocation]] = []
        self.types: dict[str | Expression, Type] = {}
        self.position = 0
        self.guarded = False
        self.surely_throws = False
        self.last_call: Call | New | None = None
        """In a statement that surely throws, the call after which nothing else could."""

    def note(
        self, instance: Instance, node: Call | New, values: tuple[Value, ...], creates: bool
    ) -> None:
        """Record the making of an object of a class without a model, or a call on one."""
        self.steps.append(Step(self.position, instance, node, creates, arguments=values))

    def apply(
        self,
        instance: Container,
        method: Method | None,
        node: Call | New,
        values: tuple[Value, ...],
        creates: bool = False,
    ) -> Step:
        """Do to `instance` what `method` does. Without a method, its contents are lost."""
        model, before = instance.model, instance.contents
        step = Step(self.position, instance, node, creates, model, method, values, values)
        after, problem = before, None
        if method is None:
            problem = self._unresolved(model, node)
        else:
            if method.flaw:
                problem = Problem(f"{method.signature}: {method.flaw}", is_argument=True)
            elif not method.takes_anything:
                step.arguments, problem = _pass_all(model, method, values)
            if values and not are_constants(values):
                step.reads = _share(instance, method, values)
            if before is not None and problem is None and not method.is_idle:
                try:
                    after = method.apply(before, step.arguments)
                except (Throws, Unknowable) as error:
                    problem = _problem(method, error)
        if problem and not problem.throws and not (method and method.leaves_elements):
            instance.lose(problem.text)
        elif not self.guarded:
            instance.contents = after
        # A call that throws changes nothing, unless it was part of the way through a collection.
        elif after != before and (node is not self.last_call or step.groups):
            instance.lose(IN_DOUBT)
        step.before, step.after = before, instance.contents
        step.problem, step.guarded = problem, self.guarded
        self.steps.append(step)
        if problem and step.effect is Effect.UNKNOWN:
            for value in values:
                if isinstance(value, Instance) and model_of(value) is not model:
                    self.touch(value, f"a call of {self._describe(node)}")
        return step

    def touch(self, value: Value | None, cause: str, code: Opaque = ONE_CALL) -> None:
        """Give up on all that can be reached from `value`."""
        pending, seen = [value], set()
        while pending:
            instance = pending.pop()
            if isinstance(instance, Instance) and instance not in seen:
                seen.add(instance)
                instance.lose(f"{cause} may touch it")
                if instance.type:
                    self.touches.append(
                        Touch(self.position, instance, model_of(instance), cause, code)
                    )
                pending += [instance.owner, *instance.holds]
                instance.owner, instance.holds = None, []  # It is never walked again.

    def _unresolved(self, model: Model, node: Call | New) -> Problem:
        called = self._describe(node)
        if model.source and self._is_lacking(model, node):
            file = PurePath(model.source.path).name
            return Problem(f"a stale test: it calls {called}, which {file} lacks", is_stale=True)
        why = _UNTYPED if model.assumed else UNDESCRIBED
        return Problem(f"{called}: {why}", undescribed=True)

    def _is_lacking(self, model: Model, node: Call | New) -> bool:
        """Whether all of the class is in sight, and has no such method or constructor."""
        if model.flaw or not (model.source and model.source.is_complete):
            return False
        if isinstance(node, Call):
            seen_as = receiver_type(node, self.types)
            own = (model.name, *model.source.ancestry[model.name])
            if seen_as is None or seen_as.name not in own:  # A factory's call, or a subclass.
                return False
        owner, name = (None, node.name) if isinstance(node, Call) else (model.name, CONSTRUCTOR)
        # Without declarations, a variable has no type, and so fits any parameter.
        return not model.choices(name, [Name("any")] * len(node.arguments), {}, owner)

    def _describe(self, node: Call | New) -> str:
        name = node.name if isinstance(node, Call) else f"new {node.type.simple_name}"
        types = [static_type(argument, self.types) or OBJECT for argument in node.arguments]
        return f"{name}({','.join(type.simple_name + '[]' * type.dimensions for type in types)})"


def _pass_all(
    model: Model, method: Method, values: tuple[Value, ...]
) -> tuple[tuple[Value | Contents, ...], Problem | None]:
    arguments: list[Value | Contents] = []
    problem = None
    for parameter, value in zip(method.parameters, values, strict=True):
        try:
            arguments.append(passed(model, parameter, value))
        except (Throws, Unknowable) as error:
            arguments.append(value)
            problem = _problem(method, error)._replace(is_argument=True)
    return tuple(arguments), problem


def _share(instance: Instance, method: Method, values: Iterable[Value]) -> Model | None:
    """Note what a call may store in `instance` or write into an array. Gives its `Step.reads`."""
    reads = None
    for parameter, value in zip(method.parameters, values, strict=True):
        if not isinstance(value, Instance):
            continue
        is_element = parameter.role in STORED_ROLES
        if not is_element:
            reads = model_of(value) or model_of(value.owner) or reads
        if method.leaves_elements:
            if parameter.type.dimensions:
                value.overwrite()
        elif is_element:
            instance.holds.append(value)
        elif value.holds:
            instance.hold_elements_of(value)
    return reads


def _problem(method: Method, error: Exception) -> Problem:
    if isinstance(error, Throws):
        return Problem(f"{method.signature} would throw", throws=True)
    return Problem(f"{method.signature}: {error}", undescribed=isinstance(error, Undescribed))
