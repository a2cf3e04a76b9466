"""Turn a candidate that has passed every pass into a scenario."""

from grammars.models.measures import OF_RECEIVER
from grammars.models.operations import Effect, Role
from grammars.models.values import Contents
from grammars.tree import Name, call_of, uncast
from grammars.writing.printer import print_statement
from normalizer.results.scenario import Scenario, Source
from passes.core.candidate import Candidate, JvmRun, Unfit
from passes.core.obstacles import is_left_to_the_jvm
from passes.dedup import content_id


def scenario_of(candidate: Candidate, source: Source) -> Scenario:
    model = candidate.model
    printed = [print_statement(statement, model.site) for statement in candidate.statements]
    imports = set[str]().union(*[imports for _, imports in printed])
    if model.placement.wildcards:
        imports = imports - {model.name} | {f"{name}.*" for name in model.placement.wildcards}
    scenario = Scenario(
        id=content_id(model.name, candidate.lines),
        statements=tuple([line for line, _ in printed]),
        imports=tuple(sorted(imports)),
        receiver="null",
        elements=None,
        distinct=1.0,
        padded=candidate.padded,
        shares_name=False,
        source=source,
        trimmed=candidate.trimmed,
        emptied=candidate.emptied,
        package=model.placement.package,
        throwable=model.site.throwable,
    )
    if candidate.run:
        return _as_run(scenario, candidate, candidate.run)
    return _as_traced(scenario, candidate)


def _as_run(scenario: Scenario, candidate: Candidate, run: JvmRun) -> Scenario:
    """After a pass has changed the calls, the elements are left for the JVM to count again."""
    call, measures = candidate.call, run.measures
    holders = {OF_RECEIVER: call.receiver, **dict(enumerate(map(uncast, call.arguments)))}
    holder = None if measures.counted is None else holders.get(measures.counted)
    return scenario._replace(
        receiver=call.receiver.id if isinstance(call.receiver, Name) else "",
        elements=measures.elements if candidate.is_as_run or measures.counted is None else None,
        distinct=measures.distinct,
        shares_name=measures.shares_name,
        acts=measures.acts,
        jdk=measures.jdk,
        members=run.members if candidate.is_as_run else (),
        counted=holder.id if isinstance(holder, Name) else "",
    )


def _as_traced(scenario: Scenario, candidate: Candidate) -> Scenario:
    try:
        contents, receiver, acts = candidate.contents, candidate.receiver.id, _acts(candidate)
    except Unfit:
        contents, receiver, acts = None, "null", True
    values = contents.values if contents else ()
    is_counted = contents is not None and not is_left_to_the_jvm(candidate)
    calls = filter(None, map(call_of, candidate.statements[:-1]))
    methods = [method for method in candidate.methods if method]
    return scenario._replace(
        receiver=receiver,
        elements=len(values) if is_counted else None,
        distinct=len(set(values)) / len(values) if values else 1.0,
        shares_name=any(call.name == candidate.target.method.name for call in calls),
        acts=acts,
        jdk=max((method.since or 0 for method in methods), default=0),
        members=() if candidate.model.assumed else tuple(method.signature for method in methods),
    )


def _acts(candidate: Candidate) -> bool:
    """Whether the target finds its argument, or changes the contents."""
    step = candidate.last_step
    before, after = step.before, step.after
    parameters = step.method.parameters if step.method else ()
    if before and after and (after.values, after.keys) != (before.values, before.keys):
        return True
    if before is None or candidate.model.is_measured:  # Then keys and values may be mixed up.
        given = (
            a
            for earlier in candidate.trace.steps[1:-1]
            if earlier.instance is step.instance
            for a in earlier.arguments
        )
        stored = tuple(
            v for a in given for v in ((*a.members, *a.values) if isinstance(a, Contents) else [a])
        )
        if step.method and step.method.effect is not Effect.PURE and not candidate.sought:
            return True
    else:
        is_by_value = all(parameter.role is Role.ELEMENT for parameter in parameters)
        stored = before.values if is_by_value else before.members
    return any(value in stored for value in candidate.sought)
