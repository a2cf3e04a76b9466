"""Which method of a model a call selects, and what type its result has."""

from grammars.models.catalog import Catalog
from grammars.models.files import shipped_model
from grammars.models.model import Method, Model
from grammars.static_types.conversions import SOME_CLASS
from grammars.static_types.expressions import Declarations, static_type
from grammars.tree import Call, Type


def receiver_type(call: Call, types: Declarations) -> Type | None:
    if call.receiver is None or isinstance(call.receiver, Type):
        return None
    return static_type(call.receiver, types)


def selected(model: Model, call: Call, types: Declarations, catalog: Catalog) -> Method | None:
    """The overload depends on the declared type: `Collection` has no `remove(int)`."""
    declared = receiver_type(call, types)
    seen_as = declared and catalog.model(declared.name)
    method = (seen_as or model).resolve(call.name, call.arguments, types)
    if method and not seen_as and shipped_model(model.name) is model:
        for supertype in filter(None, map(shipped_model, model.supertypes)):
            other = supertype.resolve(call.name, call.arguments, types)
            if other and other.signature != method.signature:
                return None
    return method and model.by_signature.get(method.signature)


def result_type(model: Model, method: Method, declared: Type | None) -> Type:
    """With the receiver's type arguments. Where it has none, the type parameters remain."""
    if declared is None or len(declared.arguments) != len(model.type_parameters):
        return method.result
    arguments = (SOME_CLASS if a.name.startswith("?") else a for a in declared.arguments)
    return method.result.substituted(dict(zip(model.type_parameters, arguments, strict=True)))
