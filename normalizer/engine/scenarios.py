"""Turn a candidate that has passed every pass into a scenario."""

from grammars.models.operations import Role
from grammars.syntax.printer import print_statement
from grammars.tree import call_of
from normalizer.results.scenario import Scenario, Source
from passes.core.candidate import Candidate, Unfit
from passes.dedup import content_id


def scenario_of(candidate: Candidate, source: Source) -> Scenario:
    model = candidate.model
    printed = [print_statement(statement, model.name) for statement in candidate.statements]
    imports = set[str]().union(*[imports for _, imports in printed])
    if model.placement.wildcards:
        imports = imports - {model.name} | {f"{name}.*" for name in model.placement.wildcards}
    try:
        contents, receiver, acts = candidate.contents, candidate.receiver.id, _acts(candidate)
    except Unfit:
        contents, receiver, acts = None, "null", True
    values = contents.values if contents else ()
    calls = filter(None, map(call_of, candidate.statements[:-1]))
    return Scenario(
        id=content_id(candidate),
        statements=tuple([line for line, _ in printed]),
        imports=tuple(sorted(imports)),
        receiver=receiver,
        elements=len(values) if contents else None,
        distinct=len(set(values)) / len(values) if values else 1.0,
        padded=candidate.padded,
        shares_name=any(call.name == candidate.target.method.name for call in calls),
        source=source,
        trimmed=candidate.trimmed,
        acts=acts,
        package=model.placement.package,
        jdk=max((method.since or 0 for method in candidate.methods if method), default=0),
    )


def _acts(candidate: Candidate) -> bool:
    """Whether the target finds its argument, or changes the contents."""
    step = candidate.last_step
    before, after = step.before, step.after
    if before is None:
        return True
    if after is not None and (after.values, after.keys) != (before.values, before.keys):
        return True
    has_key = step.method is not None and any(
        p.role is not Role.ELEMENT for p in step.method.parameters
    )
    stored = before.members if has_key else before.values
    return any(value in stored for value in candidate.sought)
