"""The static types of a test's expressions, and the helpers that its calls select."""

from typing import NamedTuple

from grammars.classes import Helper
from grammars.evaluator.frames import Frame, Overloads, trusted
from grammars.evaluator.output import Output
from grammars.static_types.conversions import SOME_CLASS
from grammars.static_types.expressions import receiver_type, static_type
from grammars.static_types.overloads import Choice, Signature, applicable
from grammars.tree import INFERRED, Call, Cast, Expression, Field, Name, Placeholder, Type


class Typing(NamedTuple):
    """The `Declarations` around the running code."""

    frame: Frame
    output: Output

    def type_of(self, node: Expression) -> Type | None:
        """`None` where it is not known."""
        if isinstance(node, Placeholder):
            return SOME_CLASS
        type = static_type(node, self)
        return self.frame.trusted(node.type) if isinstance(node, Cast) else type

    def choices(self, call: Call, overloads: Overloads) -> list[Choice]:
        """The overloads that `call` may select."""
        signatures = list(map(_signature, overloads.helpers))
        if len(signatures) == 1 and not signatures[0].is_variadic:
            # The test compiles, so this one is meant, unless there are more out of sight.
            if len(signatures[0].parameters) != len(call.arguments):
                return []
            if not any(suite.unseen for suite in overloads.this.suite.lineage):
                return [Choice(0, gathers=False)]
        return applicable(signatures, [self.type_of(argument) for argument in call.arguments])

    def get(self, key: str | Expression, /) -> Type | None:
        if isinstance(key, Call):
            return self._result_of(key)
        if not isinstance(key, (str, Field)):
            return None
        binding = self.frame.variable(Name(key) if isinstance(key, str) else key)
        if binding is None or binding.type:
            return binding and binding.type
        inferred = self.output.run.types.get(binding.variable, INFERRED)
        return None if inferred == INFERRED else self.frame.trusted(inferred)

    def _result_of(self, call: Call) -> Type | None:
        if overloads := self.frame.overloads(call):
            helpers = (overloads.helpers[c.position] for c in self.choices(call, overloads))
            results = {trusted(helper.heading.result, helper) for helper in helpers}
            return results.pop() if len(results) == 1 else None
        declared = receiver_type(call, self)
        model = self.output.run.catalog.model(declared.name) if declared else None
        method = model.resolve(call.name, call.arguments, self) if model else None
        if model is None or method is None or (model.assumed and not method.result.is_primitive):
            return None
        unknown = dict.fromkeys(model.type_parameters, SOME_CLASS)
        return model.result_on(method, declared).substituted(unknown)


def _signature(helper: Helper) -> Signature:
    parameters = (trusted(parameter.type, helper) for parameter in helper.heading.parameters)
    return Signature(tuple(parameters), helper.heading.is_variadic)
