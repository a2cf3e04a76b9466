"""The warnings of a run whose scenarios may not keep the whole contract."""

import shlex
from collections.abc import Iterator, Sequence

from grammars.models.model import Model
from normalizer.inputs.project import Project
from normalizer.pipeline.building import Pipeline
from normalizer.resolving.resolution import ResolvedTarget
from normalizer.results.scenario import Scenario, jdk_warnings
from passes.canonicalize import Canonicalize
from passes.count import Count
from passes.dedup import Dedup
from passes.for_sbes import ForSbes
from passes.isolate_target import IsolateTarget
from passes.merge import Merge
from passes.retype import Retype
from passes.slice import Slice
from passes.strip_casts import StripCasts


def contract_warnings(
    target: ResolvedTarget, scenarios: Sequence[Scenario], pipeline: Pipeline, project: Project
) -> Iterator[str]:
    model = target.model
    if scenarios and model and model.is_unverified:
        yield _about_the_guess(model, project)
    yield from jdk_warnings(scenarios)
    arguments = model.type.arguments if model else ()
    if scenarios and len(set(arguments)) < len(arguments) and ForSbes not in pipeline:
        yield "SBES misreads a repeated type argument. For SBES, give --format sbes."
    needed = (Retype, StripCasts, IsolateTarget, Count, Canonicalize, Dedup)
    missing = [kind.name for kind in needed if kind not in pipeline]
    if Merge not in pipeline and Slice not in pipeline:
        missing.append("merge or slice")
    if missing:
        yield f"Without {', '.join(missing)}, the output may break the scenario contract."
    else:
        yield from sbes_warnings(target.method.name, scenarios)


def sbes_warnings(name: str, scenarios: Sequence[Scenario]) -> Iterator[str]:
    if any(scenario.shares_name for scenario in scenarios):
        yield (
            f"Only {name} is known to add an element, so earlier calls share "
            "the target's name. SBES leaves such calls out of the state that it compares."
        )
    if any(scenario.emptied for scenario in scenarios):
        yield (
            f"Only {name} is known to add an element, and SBES would leave such calls out of "
            "its copy. So the receiver starts empty."
        )


def _about_the_guess(model: Model, project: Project) -> str:
    if model.source:
        return (
            f"Only the method names of {model.name} and its tests say what its methods do, so it "
            "is assumed that the scenarios run and have the counts given. Give --verify to be sure."
        )
    return (
        f"Only the method names of {model.name} are known, so it is assumed that the "
        f"scenarios compile, run and have the counts given. {_how_to_be_sure(model, project)}"
    )


def _how_to_be_sure(model: Model, project: Project) -> str:
    if model.name.startswith("java."):
        return "Give --verify to be sure."
    if folder := project.build_folder(model.name):
        return f"To be sure, give --classpath {shlex.quote(str(folder))}, which runs the class."
    return "To be sure, give --verify with its --sourcepath, or give --classpath or --model."
