"""`generate` and `generate_all`: scenarios from only a class and its methods."""

import time
from dataclasses import replace
from pathlib import Path
from typing import Unpack

from grammars.errors import EsgError
from grammars.models.model import Model
from grammars.models.operations import Effect
from normalizer.inputs.blacklist import read_blacklist
from normalizer.inputs.workers import cores
from normalizer.jvm.assembly import Assembly
from normalizer.jvm.builders import builders_of
from normalizer.jvm.generation import Generation
from normalizer.jvm.sessions import for_each_target
from normalizer.options import GenerateOptions, PathLike, Progress, Targets, with_options
from normalizer.pipeline.building import build_pipeline
from normalizer.resolving.on_jvm import LoadedTarget
from normalizer.resolving.request import Request, request_many, request_one
from normalizer.results.outcome import Failure, Outcome, attempt
from normalizer.results.result import Result
from normalizer.results.result_set import ResultSet, file_stem
from passes.for_sbes import ForSbes
from runner.parent.randoop import find_jar, no_jar

DEFAULT_LIMIT = 100

_FALLBACK_SECONDS = 5
"""What the built-in engine gets at least, after Randoop has used up the time."""


@with_options
def generate(class_name: str | None, method: str, **options: Unpack[GenerateOptions]) -> Result:
    """Generate tests for `method` and normalize them, until there are `limit` scenarios.

    The keywords are the options of `esg generate`. This runs the class's code.
    """
    request = request_one(class_name, method, options["model"])
    [outcome], warnings = _Generator(options, is_alone=True).outcomes(request)
    return outcome.value_or_raise().with_warnings(warnings)


@with_options
def generate_all(
    class_name: str | None = None,
    targets: Targets | None = None,
    **options: Unpack[GenerateOptions],
) -> ResultSet:
    """Generate for each of `targets`, or else for every method of the class, on all cores.

    The keywords are those of `generate`. `limit` and `time_limit` are for each target.
    """
    request = request_many(class_name, targets, options["model"])
    return ResultSet.of(*_Generator(options, is_alone=False).outcomes(request))


class _Generator:
    """Checks the options before a JVM starts, and then serves any number of targets.

    A target that `is_alone` has all jobs and the folder of kept tests to itself, and its time
    includes the start of the JVM.
    """

    def __init__(self, options: GenerateOptions, is_alone: bool) -> None:
        self.options, self.is_alone, self.start = options, is_alone, time.monotonic()
        self.jar = None if options["engine"] == "builtin" else find_jar(options["randoop_jar"])
        if options["engine"] == "randoop" and self.jar is None:
            raise no_jar()
        self.pipeline, self.keep = build_pipeline(options), _kept_folder(options["keep_tests"])
        self.blacklist = read_blacklist(options["blacklist"])

    def outcomes(self, request: Request) -> tuple[list[Outcome[Result]], tuple[str, ...]]:
        options = self.options
        return for_each_target(self._serve, request, self.blacklist, options, options["verify"])

    def _serve(self, target: LoadedTarget, progress: Progress | None) -> Result:
        """What the class's model cannot serve is assembled."""
        options, (remote, signature, model) = self.options, target
        limit = options["limit"] or DEFAULT_LIMIT
        assembly = Assembly(remote, signature, self.pipeline, limit, options["verify"])
        if model is None:
            return assembly.generate(options["seed"])
        model = self.blacklist.masked(model, remote.info, [signature])
        if ForSbes in self.pipeline and _only_namesakes_fill(model, signature):
            assembled = assembly.generate(options["seed"])
            return assembled if assembled.scenarios else self._generated(target, model, progress)
        result = self._generated(target, model, progress)
        if not result.scenarios and model.is_measured and options["engine"] != "randoop":
            assembled = assembly.generate(options["seed"])
            return assembled if assembled.scenarios else result
        return result

    def _generated(self, target: LoadedTarget, model: Model, progress: Progress | None) -> Result:
        options, signature = self.options, target.signature
        if self.is_alone:
            start, jobs, keep = self.start, options["jobs"] or cores(), self.keep
        else:
            start, jobs = time.monotonic(), 1
            keep = self.keep and self.keep / model.name / file_stem(signature)
        generation = Generation(
            target.remote,
            model,
            model.by_signature[signature],
            self.pipeline,
            limit=options["limit"] or DEFAULT_LIMIT,
            seed=options["seed"],
            deadline=start + options["time_limit"],
            verify=options["verify"],
            jar=self.jar,
            jobs=jobs,
            keep=keep,
            progress=progress,
        )
        if self.jar is None or options["engine"] == "randoop":
            return generation.run()
        return self._with_fallback(generation)

    def _with_fallback(self, generation: Generation) -> Result:
        """If the jar was only found in the environment, even an error falls back."""
        found = generation.run() if self.options["randoop_jar"] else attempt(generation.run)
        if not isinstance(found, Failure) and found.scenarios:
            return found
        deadline = max(generation.deadline, time.monotonic() + _FALLBACK_SECONDS)
        result = replace(generation, jar=None, deadline=deadline).run()
        warning = f"Randoop gave no scenario ({found.reason}), so the built-in engine was used."
        return replace(result, warnings=(warning, *result.warnings))


def _only_namesakes_fill(model: Model, signature: str) -> bool:
    name = model.by_signature[signature].name
    growers = [method for method in builders_of(model) if method.effect is Effect.GROWS]
    return all(method.name == name for method in growers)


def _kept_folder(path: PathLike | None) -> Path | None:
    if path is None:
        return None
    try:
        Path(path).mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise EsgError(f"{path}: {error.strerror}. Name a folder for --keep-tests.") from None
    return Path(path)
