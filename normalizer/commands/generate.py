"""`generate` and `generate_all`: scenarios from only a class and its methods."""

import time
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Unpack

from grammars.errors import EsgError
from grammars.models.model import Model
from grammars.models.operations import Effect
from normalizer.inputs.blacklist import read_blacklist
from normalizer.inputs.workers import cores
from normalizer.jvm.assembly import Assembly
from normalizer.jvm.builders import builders_of
from normalizer.jvm.engines import BuiltinEngine, RandoopEngine
from normalizer.jvm.generation import Generation
from normalizer.jvm.sessions import for_each_target
from normalizer.options import GenerateOptions, PathLike, Progress, Targets, with_options
from normalizer.pipeline.building import build_pipeline
from normalizer.resolving.memo import Memo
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
    [outcome], warnings = _Generator(request, options, is_alone=True).outcomes()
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
    return ResultSet.of(*_Generator(request, options, is_alone=False).outcomes())


class _Generator:
    """Checks the options before a JVM starts, and then serves any number of targets.

    A target that `is_alone` has the folder of kept tests to itself, and its time includes the start
    of the JVM.
    """

    def __init__(self, request: Request, options: GenerateOptions, is_alone: bool) -> None:
        self.request, self.options = request, options
        self.is_alone, self.start = is_alone, time.monotonic()
        jar = None if options["engine"] == "builtin" else find_jar(options["randoop_jar"])
        if options["engine"] == "randoop" and jar is None:
            raise no_jar()
        # Of several classes, each has a core.
        jobs = (options["jobs"] or cores()) if len(request.queries()) == 1 else 1
        self.randoop, self.shared = jar and RandoopEngine(jar, jobs), Memo[dict[str, Result]]()
        self.pipeline, self.keep = build_pipeline(options), _kept_folder(options["keep_tests"])
        self.blacklist = read_blacklist(options["blacklist"])
        self.limit = options["limit"] or DEFAULT_LIMIT

    def outcomes(self) -> tuple[list[Outcome[Result]], tuple[str, ...]]:
        request, options = self.request, self.options
        return for_each_target(
            self._serve, request, self.blacklist, options, options["verify"], options["time_limit"]
        )

    def _serve(self, target: LoadedTarget, progress: Progress | None) -> Result:
        """What the class's model cannot serve is assembled."""
        options, remote, signature = self.options, target.remote, target.signature
        assembly = Assembly(remote, signature, self.pipeline, self.limit, options["verify"])
        if target.model is None:
            return assembly.generate(options["seed"])
        model = self.blacklist.masked(target.model, remote.info, [signature])
        if ForSbes in self.pipeline and _only_namesakes_fill(model, signature):
            assembled = assembly.generate(options["seed"])
            return assembled if assembled.scenarios else self._generated(target, model, progress)
        result = self._generated(target, model, progress)
        if not result.scenarios and model.is_measured and options["engine"] != "randoop":
            assembled = assembly.generate(options["seed"])
            return assembled if assembled.scenarios else result
        return result

    def _generated(self, target: LoadedTarget, model: Model, progress: Progress | None) -> Result:
        options, signature, keep = self.options, target.signature, self.keep
        start = self.start if self.is_alone else time.monotonic()
        if keep and not self.is_alone:
            keep = keep / model.name / file_stem(signature)
        limit, seed, verify = self.limit, options["seed"], options["verify"]
        builtin = Generation(
            target.remote,
            model,
            self.pipeline,
            BuiltinEngine(),
            limit,
            seed,
            verify,
            keep,
            progress,
        )
        warnings: tuple[str, ...] = ()
        if self.randoop:
            run = partial(self._by_randoop, target, replace(builtin, engine=self.randoop), start)
            if options["engine"] == "randoop":
                return run()
            # If the jar was only found in the environment, even an error falls back.
            found = run() if options["randoop_jar"] else attempt(run)
            if not isinstance(found, Failure) and found.scenarios:
                return found
            why = found.reason
            warnings = (f"Randoop gave no scenario ({why}), so the built-in engine was used.",)
        seconds = max(self._seconds_left(start), _FALLBACK_SECONDS if self.randoop else 0)
        result = builtin.run([model.by_signature[signature]], seconds)[signature]
        return replace(result, warnings=(*warnings, *result.warnings))

    def _by_randoop(self, target: LoadedTarget, generation: Generation, start: float) -> Result:
        """The targets of a class share their runs, but for one that is on the blacklist."""
        model, signature, seconds = generation.model, target.signature, self._seconds_left(start)
        ruled_out = self.blacklist.signatures(target.remote.info)
        meant = (methods[0] for name in target.fellows if len(methods := name.meant(model)) == 1)
        sharing = {m.signature: m for m in meant if m.signature not in ruled_out}
        if self.is_alone or signature not in sharing:
            return generation.run([model.by_signature[signature]], seconds)[signature]
        shared = replace(generation, keep=self.keep and self.keep / model.name)
        run = partial(shared.run, list(sharing.values()), seconds)
        return self.shared.get((model.name, *sharing), run)[signature]

    def _seconds_left(self, start: float) -> float:
        return start + self.options["time_limit"] - time.monotonic()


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
