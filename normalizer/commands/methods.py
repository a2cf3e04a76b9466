"""`find_methods`: what each method of a class does, seen by running it."""

from grammars.models.files import model_text
from grammars.models.signature import parse_method
from normalizer.engine.options import subject
from normalizer.engine.selection import helps, read_blacklist
from normalizer.engine.sources import PathLike
from normalizer.engine.target import find_target, required_class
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
    fragments = read_blacklist(blacklist)
    class_name = required_class(subject(name, class_name, None)[0])
    with Session(classpath) as session:
        model, probe = session.probe(class_name, progress)
    target = name and find_target(model, name)
    methods = []
    for signature, effect, note in probe.findings:
        own = model.by_signature[signature]
        is_listed = helps(own, []) and not helps(own, fragments)
        note = "the target" if own is target else "blacklisted" if is_listed else note
        methods.append(
            MethodInfo(signature, str(effect), own is target or helps(own, fragments), note)
        )
    return Methods(model.name, tuple(methods), probe.counted_by, model_text(probe.table))
