"""`generate` and `generate_all`: scenarios from only a class and its methods."""

import time
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from grammars.errors import EsgError
from grammars.models.model import Method, Model
from grammars.models.signature import parse_method
from normalizer.engine.blacklist import Blacklist
from normalizer.engine.flow import reason_of
from normalizer.engine.generation import Generation
from normalizer.engine.options import check_at_least, subject
from normalizer.engine.pipeline import PipelineOptions, build_pipeline
from normalizer.engine.plugins import Plugin
from normalizer.engine.sessions import TargetRun
from normalizer.engine.sources import PathLike
from normalizer.engine.target import Models, open_class, required_class
from normalizer.engine.targets import Targets
from normalizer.engine.workers import Progress
from normalizer.results.result import Result
from normalizer.results.result_set import ResultSet, TargetResult, file_stem
from runner.parent.randoop import find_jar, no_jar
from runner.parent.remote_class import RemoteClass
from runner.parent.session import Session

DEFAULT_LIMIT = 100

_FALLBACK_SECONDS = 5
"""What the built-in engine gets at least, after Randoop has used up the time."""


def generate(
    class_name: str | None,
    method: str,
    *,
    classpath: str | None = None,
    model: PathLike | None = None,
    blacklist: PathLike | None = None,
    engine: str | None = None,
    randoop_jar: PathLike | None = None,
    seed: int = 0,
    time_limit: float = 22,
    limit: int | None = None,
    min_elements: int | None = None,
    max_elements: int | None = None,
    diversify: bool = True,
    verify: bool = True,
    pad: bool = False,
    keep_tests: PathLike | None = None,
    passes: str | None = None,
    before: Mapping[str, str] | None = None,
    after: Mapping[str, str] | None = None,
    without: Iterable[str] = (),
    plugins: Sequence[Plugin] = (),
    sbes: bool = False,
    progress: Progress | None = None,
) -> Result:
    """Generate tests for `method` and normalize them, until there are `limit` scenarios.

    The keywords are the options of `esg generate`. This runs the class's code.
    """
    start, name = time.monotonic(), parse_method(method)
    options = _Options(
        classpath=classpath,
        model=model,
        blacklist=blacklist,
        engine=engine,
        randoop_jar=randoop_jar,
        seed=seed,
        time_limit=time_limit,
        limit=limit,
        min_elements=min_elements,
        max_elements=max_elements,
        diversify=diversify,
        verify=verify,
        pad=pad,
        keep_tests=keep_tests,
        passes=passes,
        before=before,
        after=after,
        without=without,
        plugins=plugins,
        sbes=sbes,
        progress=progress,
    )
    generator, ruled_out = _Generator(options), Blacklist(blacklist)
    class_name, catalog = subject(name, class_name, model)
    with Session(classpath) as session:
        remote = open_class(session, required_class(class_name), ruled_out, name)
        if verify:
            session.expect_verifying()
        known, target = Models(catalog).of(remote, name)
        known = ruled_out.masked(known, (remote.name, *remote.info.supertypes), [target.signature])
        result = generator.run(remote, known, known.by_signature[target.signature], start)
    warnings = (*session.warnings, *ruled_out.warnings, *remote.warnings)
    return replace(result, warnings=(*result.warnings, *warnings))


def generate_all(
    class_name: str | None = None, targets: Targets | None = None, **options: Any
) -> ResultSet:
    """Generate for each of `targets`, or else for every method of the class, on all cores.

    The keywords are those of `generate`. `limit` and `time_limit` are for each target.
    """
    settings = _Options(**options)
    generator = _Generator(replace(settings, progress=None), is_one_of_many=True)
    class_name, catalog = subject(None, class_name, settings.model)
    blacklist = Blacklist(settings.blacklist)
    run = TargetRun(generator.run, settings.classpath, catalog, blacklist, settings.progress)
    outcomes, warnings = run.run(class_name, targets)
    results = (TargetResult.of(o.class_name, o.method, o.value, o.reason) for o in outcomes)
    return ResultSet.of(results, warnings)


@dataclass(frozen=True)
class _Options(PipelineOptions):
    classpath: str | None = None
    model: PathLike | None = None
    blacklist: PathLike | None = None
    engine: str | None = None
    randoop_jar: PathLike | None = None
    seed: int = 0
    time_limit: float = 22
    limit: int | None = None
    diversify: bool = True
    verify: bool = True
    keep_tests: PathLike | None = None
    progress: Progress | None = None


class _Generator:
    """Checks the options before a JVM starts, and then serves any number of targets."""

    def __init__(self, options: _Options, is_one_of_many: bool = False) -> None:
        check_at_least(1, limit=options.limit, time_limit=options.time_limit)
        if options.engine not in (None, "builtin", "randoop"):
            raise EsgError(f"--engine is builtin or randoop, not '{options.engine}'.")
        self.jar = None if options.engine == "builtin" else find_jar(options.randoop_jar)
        if options.engine == "randoop" and self.jar is None:
            raise no_jar()
        self.options, self.is_one_of_many = options, is_one_of_many
        self.pipeline, self.keep = build_pipeline(options), _kept_folder(options.keep_tests)

    def run(
        self, remote: RemoteClass, model: Model, target: Method, start: float | None = None
    ) -> Result:
        options, keep = self.options, self.keep
        deadline = (start or time.monotonic()) + options.time_limit
        generation = Generation(remote, model, target, self.pipeline, self.jar, keep)
        if self.is_one_of_many:  # The other cores have targets of their own.
            generation.randoops = 1
            generation.keep = keep and keep / model.name / file_stem(target.signature)
        if self.jar is None or options.engine == "randoop":
            return self._result(generation, deadline)
        try:
            result = self._result(generation, deadline)
            if result.reason is None:
                return result
            why = result.reason
        except EsgError as error:
            if options.randoop_jar:
                raise
            why = reason_of(error)
        deadline = max(deadline, time.monotonic() + _FALLBACK_SECONDS)
        result = self._result(replace(generation, jar=None), deadline)
        warning = f"Randoop gave no scenario ({why}), so the built-in engine was used."
        return replace(result, warnings=(warning, *result.warnings))

    def _result(self, generation: Generation, deadline: float) -> Result:
        options = self.options
        limit = options.limit or DEFAULT_LIMIT
        return generation.run(limit, options.seed, deadline, options.verify, options.progress)


def _kept_folder(path: PathLike | None) -> Path | None:
    if path is None:
        return None
    try:
        Path(path).mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise EsgError(f"{path}: {error.strerror}. Name a folder for --keep-tests.") from None
    return Path(path)
