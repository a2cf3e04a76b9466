"""`write_tests`, `write_all_tests` and `check_tests`: pin what classes do, and see it change."""

import re
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path
from typing import Unpack

from grammars.errors import EsgError, plural
from normalizer.inputs.workers import cores
from normalizer.options import AllTestsOptions, CheckOptions, TestsOptions, with_options
from normalizer.resolving.on_jvm import required_class
from normalizer.resolving.request import request_many, request_one
from normalizer.results.changes import Change, CheckedTests
from normalizer.results.outcome import Failure, attempt
from normalizer.results.output import check_folder
from normalizer.results.project_tests import ProjectTests
from normalizer.results.written_tests import WrittenTests
from normalizer.testing.changes import changes_in
from normalizer.testing.replay import Replayed, replay
from normalizer.testing.scope import ModuleScope, find_scope
from normalizer.testing.stored import StoredTests
from normalizer.testing.suite import suite_in
from normalizer.testing.workspace import Workspace, open_module
from normalizer.testing.writer import Order, write_class

_MOST_CLASSES = 8
"""At once, unless more are asked for. Each takes half a gigabyte."""
_STYLE_CHECKS = re.compile(r"spotless|spring-javaformat|(?:fmt|formatter)-maven-plugin")
_FILES_AT_ONCE = 40
"""For one run of javac, whose memory is limited."""


@with_options
def write_tests(
    class_name: str | None, method: str | None = None, **options: Unpack[TestsOptions]
) -> WrittenTests:
    """Write tests for `method`, or else for each method and constructor of the class.

    The keywords are the options of `esg tests`. This runs the class's code.
    """
    request = request_many(class_name) if method is None else request_one(class_name, method)
    root = None if options["output"] is None else Path(options["output"])
    methods = [target.method for target in request.targets or ()]
    order = Order(required_class(request.class_name), root, methods, suite=suite_in(options))
    with Workspace(request, options) as workspace:
        written = write_class(workspace, workspace.session, order, options)
        warnings = workspace.resolver.warnings(workspace.session)
    return replace(written, warnings=(*warnings, *written.warnings))


@with_options
def write_all_tests(package: str | None = None, **options: Unpack[AllTestsOptions]) -> ProjectTests:
    """Write tests for each class with behaviour, in the project of the current folder.

    The keywords are the options of `esg tests --all`. This runs the classes' code.
    """
    scope, suite = find_scope(_selection(None, package), options), suite_in(options)
    modules = [module for module in scope.modules if module.classes]
    if not (modules or scope.skipped or scope.gone):
        where = f"the package {package}" if package else str(Path.cwd())
        raise EsgError(
            f"There is no Java class in {where}. Run ESG in the project's root, or name the "
            "folders of its sources with --sourcepath."
        )
    warnings = _about_style()
    removed = []
    with ExitStack() as stack:
        work = []
        for module in modules:
            check_folder(module.root)
            workspace = stack.enter_context(open_module(module, module.classes, options))
            workspace.session.jvm.stop()
            if workspace.setup.build.junit is None:
                warnings.append(
                    f"The tests in {module.root} need JUnit 4 or 5. Add it to the build."
                )
            others = frozenset(module.classes)
            work += [
                (workspace, Order(name, module.root, (), others, suite)) for name in module.classes
            ]
        classes = _write_each(work, options)
        sessions = {workspace.resolver: workspace.session for workspace, _ in work}
        for resolver, session in sessions.items():
            warnings += resolver.warnings(session, with_class_names=True, others=list(sessions))
    for file in scope.gone:
        if file.stamp.is_edited:
            warnings.append(
                f"{file.path} has been edited, so it is kept, but {file.subject} is gone."
            )
        else:
            file.path.unlink(missing_ok=True)
            removed.append(file.path)
    return ProjectTests(classes, scope.skipped, tuple(removed), tuple(dict.fromkeys(warnings)))


@with_options
def check_tests(
    class_name: str | None = None, package: str | None = None, **options: Unpack[CheckOptions]
) -> CheckedTests:
    """Run the tests that ESG has written for a class, a package or else the whole project.

    The keywords are the options of `esg tests --check`. This runs the classes' code.
    """
    scope = find_scope(_selection(request_many(class_name).class_name, package), options)
    files = [*(file for module in scope.modules for file in module.stored), *scope.gone]
    if not files:
        roots = " or ".join(dict.fromkeys(str(module.root) for module in scope.modules))
        raise EsgError(
            f"There are no such tests by ESG in {roots}. Write them first, without --check, or "
            "name their root with -o."
        )
    changes = [Change(f.subject, f.path, 1, "", f.subject, "a class", "gone") for f in scope.gone]
    errors, warnings, count = [], [], 0
    checked = (one for module in scope.modules for one in _replay_module(module, options))
    for done, replayed in enumerate(checked, 1):
        if isinstance(replayed, Failure):
            errors.append(str(replayed.error))
            continue
        changes += changes_in(replayed)
        count += len(replayed.failures)
        if left := len(replayed.stored.tests) - len(replayed.failures):
            path = replayed.stored.file.path
            warnings.append(f"{path}: ESG has not run {plural(left, 'test')}. Use your build.")
        if options["progress"]:
            options["progress"](done, len(files))
    classes = {name for module in scope.modules for name in module.classes}
    return CheckedTests(
        tuple(file.path for file in files),
        count,
        tuple(changes),
        tuple(dict.fromkeys(errors)),
        tuple(sorted(classes - {file.subject for file in files})),
        tuple(warnings),
    )


def _about_style() -> list[str]:
    """A warning if the build has a plug-in that would fail on the layout of a written file."""
    files = filter(Path.is_file, map(Path, ("pom.xml", "build.gradle", "build.gradle.kts")))
    found = _STYLE_CHECKS.search(" ".join(file.read_text("latin-1") for file in files))
    advice = "Exclude **/*EsgTest.java there, or it may refuse the tests."
    return [f"The build checks style, with {found[0]}. {advice}"] if found else []


def _selection(class_name: str | None, package: str | None) -> Callable[[str], bool]:
    if class_name is not None:
        return lambda name: f".{name}".endswith(f".{class_name}")
    return lambda name: package is None or name.startswith(f"{package}.")


def _write_each(
    work: list[tuple[Workspace, Order]], options: AllTestsOptions
) -> tuple[WrittenTests, ...]:
    """One class a core at a time. Whatever goes wrong with a class costs only itself."""
    own: TestsOptions = {**options, "progress": None}  # type: ignore[typeddict-unknown-key]
    workspaces = {workspace for workspace, _ in work}

    def write(workspace: Workspace, order: Order) -> WrittenTests:
        for other in workspaces - {workspace}:
            other.release()
        try:
            with workspace.checker() as checker:
                return write_class(workspace, checker, order, own)
        except EsgError as error:
            reason = Failure(error).reason
        except Exception as error:
            reason = f"ESG has failed on it, with {error!r}"
        return WrittenTests(order.class_name, Path(), (), (), "", reason=reason)

    with ThreadPoolExecutor(options["jobs"] or min(cores(), _MOST_CLASSES)) as pool:
        running = [pool.submit(write, *one) for one in work]
        try:
            for done, finished in enumerate(as_completed(running), 1):
                if options["on_class"]:
                    options["on_class"](finished.result().class_name)
                if options["progress"]:
                    options["progress"](done, len(work))
        finally:
            pool.shutdown(wait=False, cancel_futures=True)
            for workspace in workspaces:
                workspace.stop()
    return tuple(one.result() for one in running)


def _replay_module(module: ModuleScope, options: CheckOptions) -> Iterator[Replayed | Failure]:
    if not module.stored:
        return
    with open_module(module, (), options) as workspace:
        session, compilation = workspace.session, workspace.resolver.compilation
        for start in range(0, len(module.stored), _FILES_AT_ONCE):
            files = []
            for file in module.stored[start : start + _FILES_AT_ONCE]:
                if isinstance(failure := attempt(workspace.require, file.subject), Failure):
                    yield failure
                else:
                    files.append(StoredTests(file))
            compilation.provide_helpers(session, {name for f in files for name in f.mentioned()})
            yield from replay(session, files)
