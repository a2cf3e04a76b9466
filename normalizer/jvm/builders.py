"""Select the methods that a generator builds its objects with."""

from grammars.models.model import Method, Model, Parameter
from grammars.models.operations import STORED_ROLES, Effect, Role

HELPFUL = (Effect.GROWS, Effect.CHANGES)
"""The effects that help to fill a container: not pure, and never shrinking it."""


def builders_of(model: Model) -> list[Method]:
    """Those that store what they are given. One that only reorders may do so at random."""
    return [
        method
        for method in model.methods
        if method.effect in HELPFUL
        and not method.since
        and (method.does or (model.is_measured and method.effect is Effect.GROWS))
        and any(p.role in (*STORED_ROLES, Role.GROUP) or not method.does for p in method.parameters)
        and not any(model.model_for(p.type) or _is_function(p) for p in method.parameters)
    ]


def _is_function(parameter: Parameter) -> bool:
    return parameter.role is Role.CALLBACK or (
        parameter.role is Role.OTHER and bool(parameter.type.arguments)
    )
