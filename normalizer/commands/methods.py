"""`find_methods`: what each method of a class does, seen by running it."""

from typing import Unpack

from grammars.errors import EsgError
from grammars.models.files import model_text
from normalizer.inputs.blacklist import read_blacklist
from normalizer.jvm.builders import HELPFUL
from normalizer.options import MethodsOptions, with_options
from normalizer.resolving.on_jvm import JvmResolver, find_method, is_static, required_class
from normalizer.resolving.request import request_many, request_one
from normalizer.resolving.setup import set_up
from normalizer.results.methods import MethodInfo, Methods


@with_options
def find_methods(
    class_name: str | None, method: str | None = None, **options: Unpack[MethodsOptions]
) -> Methods:
    """Run every public method of a class, and select those that help to fill it.

    The keywords are the options of `esg methods`. This runs the class's code.
    """
    request = request_many(class_name) if method is None else request_one(class_name, method)
    named = [target.method for target in request.targets or ()]
    class_name, blacklist = required_class(request.class_name), read_blacklist(options["blacklist"])
    setup = set_up(request, options)
    resolver = JvmResolver(request.catalog, blacklist, setup)
    with setup.session() as session:
        remote = resolver.load(session, class_name, named)
        for name in named:
            if is_static(remote.info, name):
                raise EsgError(f"{remote.name}.{name} is static. Name an instance method.")
        model, probe = remote.probe(options["progress"])
    targets = [find_method(model, name).signature for name in named]
    methods = tuple(
        MethodInfo(signature, str(effect), True, "the target")
        if signature in targets
        else MethodInfo(signature, str(effect), effect in HELPFUL, note)
        for signature, effect, note in probe.findings
    )
    warnings = (
        *session.warnings,
        *resolver.compilation.warnings,
        *blacklist.warnings([remote.info]),
    )
    return Methods(model.name, methods, probe.counted_by, model_text(probe.table), warnings)
