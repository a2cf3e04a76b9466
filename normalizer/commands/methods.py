"""`find_methods`: what each method of a class does, seen by running it."""

from grammars.models.files import model_text
from grammars.models.signature import parse_method
from normalizer.engine.blacklist import Blacklist
from normalizer.engine.options import subject
from normalizer.engine.selection import HELPFUL
from normalizer.engine.sources import PathLike
from normalizer.engine.target import find_target, open_class, refuse_static, required_class
from normalizer.engine.workers import Progress
from normalizer.results.methods import MethodInfo, Methods
from runner.parent.session import Session


def find_methods(
    class_name: str | None,
    method: str | None = None,
    *,
    classpath: str | None = None,
    blacklist: PathLike | None = None,
    progress: Progress | None = None,
) -> Methods:
    """Run every public method of a class, and select those that help to fill it.

    The keywords are the options of `esg methods`. This runs the class's code.
    """
    name = None if method is None else parse_method(method)
    ruled_out = Blacklist(blacklist)
    class_name = required_class(subject(name, class_name, None)[0])
    with Session(classpath) as session:
        remote = open_class(session, class_name, ruled_out, name)
        if name:
            refuse_static(remote.info, name)
        model, probe = remote.probe(progress)
    target = name and find_target(model, name).signature
    methods = tuple(
        MethodInfo(signature, str(effect), True, "the target")
        if signature == target
        else MethodInfo(signature, str(effect), effect in HELPFUL, note)
        for signature, effect, note in probe.findings
    )
    warnings = (*session.warnings, *ruled_out.warnings)
    return Methods(model.name, methods, probe.counted_by, model_text(probe.table), warnings)
