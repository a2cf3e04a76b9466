"""Apply calls to containers by their models, and record each as a step."""

from collections.abc import Iterable

from grammars.models.model import UNDESCRIBED, Method, Model
from grammars.semantics.arguments import passed
from grammars.semantics.constants import static_type
from grammars.semantics.operations import STORED_ROLES, Effect
from grammars.semantics.trace import Problem, Step, Touch
from grammars.semantics.values import Contents, Shape, Thing, Throws, Unknowable, Value
from grammars.tree import OBJECT, Call, Expression, New, Type

IN_DOUBT = "a call in a try may or may not have changed it"


class Recorder:
    """The growing trace of one run, and where in the test the run stands."""

    def __init__(self) -> None:
        self.steps: list[Step] = []
        self.touches: list[Touch] = []
        self.types: dict[str | Expression, Type] = {}
        self.position = 0
        self.guarded = False
        self.surely_throws = False

    def note(self, thing: Thing, node: Call | New, creates: bool) -> None:
        """Record the making of an object of a class without a model, or a call on one."""
        self.steps.append(Step(self.position, thing, node, creates))

    def apply(
        self,
        thing: Thing,
        model: Model,
        method: Method | None,
        node: Call | New,
        values: tuple[Value, ...],
        creates: bool = False,
    ) -> Step:
        """Do to `thing` what `method` does. Without a method, its contents are lost."""
        before = after = thing.contents
        arguments: tuple[Value | Contents, ...] = values
        problem = reads = None
        if method is None:
            problem = Problem(f"{self._describe(node)}: {UNDESCRIBED}", undescribed=True)
        else:
            if not method.takes_anything:
                arguments, problem = _pass_all(method, values)
            if values and Thing in map(type, values):
                reads = _share(thing, method, values)
            if before is not None and problem is None and not method.is_idle:
                try:
                    after = method.apply(before, arguments)
                except (Throws, Unknowable) as error:
                    problem = _problem(method, error)
        if problem and not problem.throws and not (method and method.leaves_elements):
            thing.lose(problem.text)
        elif not self.guarded:
            thing.contents = after
        # A call that throws changes nothing, unless it was part of the way through a collection.
        elif after != before and (not self.surely_throws or Contents in map(type, arguments)):
            thing.lose(IN_DOUBT)
        step = Step(
            self.position,
            thing,
            node,
            creates,
            method,
            arguments,
            reads,
            before,
            thing.contents,
            problem,
            self.guarded,
        )
        self.steps.append(step)
        if problem and (method is None or method.effect is Effect.UNKNOWN):
            for value in values:
                if isinstance(value, Thing) and value.model is not model:
                    self.touch(value, f"a call of {self._describe(node)}")
        return step

    def touch(self, value: Value | None, cause: str, calls: frozenset[str] = frozenset()) -> None:
        """Give up on all that can be reached from `value`."""
        pending, seen = [value], set()
        while pending:
            thing = pending.pop()
            if isinstance(thing, Thing) and thing not in seen:
                seen.add(thing)
                thing.lose(f"{cause} may touch it")
                if thing.type:
                    self.touches.append(Touch(self.position, thing, cause, calls))
                pending += [thing.owner, *thing.holds]
                thing.owner, thing.holds = None, []  # Lost for good, so never to be walked again.

    def _describe(self, node: Call | New) -> str:
        name = node.name if isinstance(node, Call) else f"new {node.type.simple_name}"
        types = [static_type(argument, self.types) or OBJECT for argument in node.arguments]
        return f"{name}({','.join(type.simple_name + '[]' * type.dimensions for type in types)})"


def _pass_all(
    method: Method, values: tuple[Value, ...]
) -> tuple[tuple[Value | Contents, ...], Problem | None]:
    arguments: list[Value | Contents] = []
    problem = None
    for parameter, value in zip(method.parameters, values, strict=True):
        try:
            arguments.append(passed(parameter, value))
        except (Throws, Unknowable) as error:
            arguments.append(value)
            problem = _problem(method, error)
    return tuple(arguments), problem


def _share(thing: Thing, method: Method, values: Iterable[Value]) -> Model | None:
    """Note what a call may store in `thing` or write into an array. Gives its `Step.reads`."""
    reads = None
    for parameter, value in zip(method.parameters, values, strict=True):
        if not isinstance(value, Thing):
            continue
        is_element = parameter.role in STORED_ROLES
        if not is_element:
            reads = value.model or (value.owner and value.owner.model) or reads
        if method.leaves_elements:
            if parameter.type.dimensions and value.contents:
                value.contents = Contents(Shape(), tuple([Thing() for _ in value.contents.values]))
        elif is_element:
            thing.holds.append(value)
        elif value.holds:
            thing.hold_elements_of(value)
    return reads


def _problem(method: Method, error: Exception) -> Problem:
    if isinstance(error, Throws):
        return Problem(f"{method.signature} would throw", throws=True)
    return Problem(f"{method.signature}: {error}", undescribed=str(error) == UNDESCRIBED)
