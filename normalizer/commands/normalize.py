"""`normalize` and `normalize_all`: the main job, as functions."""

import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from grammars.errors import EsgError
from grammars.models.signature import MethodName, parse_method
from normalizer.engine.flow import reason_of
from normalizer.engine.options import check_at_least, subject
from normalizer.engine.pipeline import PipelineOptions, build_pipeline
from normalizer.engine.plugins import Plugin
from normalizer.engine.project import Project
from normalizer.engine.run import Run
from normalizer.engine.sources import PathLike, find_files
from normalizer.engine.targets import TargetName, Targets, read_targets
from normalizer.engine.tasks import Task
from normalizer.engine.workers import Progress, Workers
from normalizer.results.result import Result
from normalizer.results.result_set import ResultSet, TargetResult


def normalize(
    paths: PathLike | Iterable[PathLike],
    method: str,
    *,
    class_name: str | None = None,
    reduce: str | None = None,
    pad: bool = False,
    trim: bool = False,
    diversify: bool = False,
    min_elements: int | None = None,
    max_elements: int | None = None,
    limit: int | None = None,
    passes: str | None = None,
    before: Mapping[str, str] | None = None,
    after: Mapping[str, str] | None = None,
    without: Iterable[str] = (),
    plugins: Sequence[Plugin] = (),
    strict: bool = False,
    model: PathLike | None = None,
    classpath: str | None = None,
    verify: bool = False,
    jobs: int | None = 1,
    blacklist: PathLike | None = None,
    sbes: bool = False,
    progress: Progress | None = None,
) -> Result:
    """The scenarios for `method` in the JUnit files under `paths`.

    The keywords are the options of `esg normalize`. With `strict`, every pass's output is checked
    at once, and the pass must leave it as it is when run again. `jobs=None` uses all cores, as the
    command does. A wrong call or unusable input raises `EsgError`;
    a suite that gives no scenario does not.
    """
    name = parse_method(method)
    options = _Options(
        reduce=reduce,
        pad=pad,
        trim=trim,
        diversify=diversify,
        min_elements=min_elements,
        max_elements=max_elements,
        limit=limit,
        passes=passes,
        before=before,
        after=after,
        without=without,
        plugins=plugins,
        strict=strict,
        model=model,
        classpath=classpath,
        verify=verify,
        jobs=jobs,
        blacklist=blacklist,
        sbes=sbes,
        progress=progress,
    )
    [result] = _Suite(paths, options).results(class_name, [name], is_single=True)
    return result


def normalize_all(
    paths: PathLike | Iterable[PathLike],
    class_name: str | None = None,
    targets: Targets | None = None,
    **options: Any,
) -> ResultSet:
    """Normalize for each of `targets`, or else for every method that the suite calls on the class.

    The keywords are those of `normalize`. The suite is read once for all targets of a class.
    """
    suite = _Suite(paths, _Options(**options))
    if targets is None:
        results = suite.results(class_name, None)
        return ResultSet.of(TargetResult.of(r.class_name or "", r.method, r) for r in results)
    named = read_targets(targets, class_name)
    found: dict[TargetName, TargetResult] = {}
    for name in dict.fromkeys(target.class_name for target in named):
        own = [target for target in named if target.class_name == name]
        methods = [target.method for target in own]
        try:
            results = suite.results(name, methods)
        except EsgError as error:
            reason = reason_of(error)
            found |= {t: TargetResult.of(name, str(t.method), None, reason) for t in own}
        else:
            pairs = zip(own, results, strict=True)
            found |= {t: TargetResult.of(r.class_name or name, r.method, r) for t, r in pairs}
    return ResultSet.of(found[target] for target in named)


@dataclass(frozen=True)
class _Options(PipelineOptions):
    limit: int | None = None
    strict: bool = False
    model: PathLike | None = None
    classpath: str | None = None
    verify: bool = False
    jobs: int | None = 1
    blacklist: PathLike | None = None
    progress: Progress | None = None


class _Suite:
    def __init__(self, paths: PathLike | Iterable[PathLike], options: _Options) -> None:
        check_at_least(1, limit=options.limit, jobs=options.jobs)
        self.is_on_jvm = options.verify or options.classpath is not None
        if options.blacklist is not None and not self.is_on_jvm:
            raise EsgError(
                "Without --classpath or --verify, no method is called. Leave out --blacklist."
            )
        self.options, self.pipeline = options, build_pipeline(options)
        self.files, self.skipped = find_files(
            [paths] if isinstance(paths, str | os.PathLike) else paths
        )

    def results(
        self, class_name: str | None, methods: Sequence[MethodName] | None, is_single: bool = False
    ) -> list[Result]:
        options, first = self.options, methods[0] if methods else MethodName("")
        class_name, catalog = subject(first, class_name, options.model, is_single or not methods)
        task = Task(first, class_name, catalog, self.pipeline, options.strict, Project(self.files))
        run = Run(
            task, self.files, Workers(options.jobs, self.pipeline.plugin_files, options.progress)
        )
        if self.is_on_jvm:
            results = self._on_jvm(run, methods, is_single)
        else:
            results = [run.result()] if is_single else run.results(methods)
        return [
            replace(r, warnings=(*self.skipped, *r.warnings)).limited(options.limit)
            for r in results
        ]

    def _on_jvm(
        self, run: Run, methods: Sequence[MethodName] | None, is_single: bool
    ) -> list[Result]:
        # Only here, so that a plain run does not wait for these imports.
        from normalizer.engine.blacklist import Blacklist
        from normalizer.engine.classpath_run import ClasspathRun
        from runner.parent.session import Session

        blacklist = Blacklist(self.options.blacklist)
        with Session(self.options.classpath) as session:
            return ClasspathRun(run, session, blacklist, self.options.limit).results(
                methods, is_single
            )
