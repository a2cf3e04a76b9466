"""What all classes of a module share: its classpath, its compiled code, and their sessions."""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from functools import partial
from threading import Lock
from typing import Self

from grammars.errors import EsgError
from normalizer.inputs.blacklist import read_blacklist
from normalizer.inputs.sources import SourcePath
from normalizer.options import MethodsOptions
from normalizer.resolving.on_jvm import JvmResolver
from normalizer.resolving.request import Request, request_many
from normalizer.resolving.setup import set_up
from normalizer.results.outcome import attempt
from normalizer.testing.scope import ModuleScope
from runner.parent.session import Session

_START_AFRESH = "runner.child.jobs.testing.confirming:start_afresh"


class Workspace:
    def __init__(
        self, request: Request, options: MethodsOptions, sources: SourcePath | None = None
    ) -> None:
        blacklist = read_blacklist(options["blacklist"])
        self.setup = set_up(request, options, sources)
        self.resolver = JvmResolver(request.catalog, blacklist, self.setup)
        self._others: set[Session] = set()
        self._idle: list[Session] = []
        self._is_stopped, self._lock, self._stack = False, Lock(), ExitStack()
        self.session = self._stack.enter_context(self.setup.session())
        """It has the folder of the compiled classes."""

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._stack.close()

    @contextmanager
    def new_session(self) -> Iterator[Session]:
        """Much that a search learns of a class is static, so each class gets its own."""
        with self.setup.session(self.session.compiled) as session:
            self._others.add(session)
            try:
                if self._is_stopped:
                    raise EsgError("The run was stopped.")
                yield session
            finally:
                self._others.discard(session)

    @contextmanager
    def checker(self) -> Iterator[Session]:
        """It serves class after class, since a new one takes seconds to start and to warm javac."""
        with self._lock:
            is_new = not self._idle
            session = self._stack.enter_context(self.new_session()) if is_new else self._idle.pop()
        try:
            if not is_new and attempt(session.jvm.run, _START_AFRESH) is not True:
                session.jvm.kill()
            yield session
        finally:
            self._idle.append(session)

    def release(self) -> None:
        """End the JVMs of the checkers that wait."""
        with self._lock:
            for session in self._idle:
                session.jvm.kill()

    def require(self, class_name: str) -> None:
        """Raises `EsgError` unless the class is there to be run. It is not loaded."""
        exists = partial(self.session.jvm.run, "runner.child.bridge.loading:class_exists")
        if exists(class_name) or exists(f"java.lang.{class_name}"):
            return
        if not exists(self.resolver.compilation.provide(self.session, class_name)):
            raise EsgError(f"There is no class {class_name}. Add --build, or give --classpath.")

    def stop(self) -> None:
        """End every job, whichever thread waits for it."""
        self._is_stopped = True
        for session in (self.session, *self._others.copy()):
            session.jvm.stop()


@contextmanager
def open_module(
    module: ModuleScope, classes: Sequence[str], options: MethodsOptions
) -> Iterator[Workspace]:
    """The module is compiled at once. If that fails, each of `classes` is compiled by itself."""
    with Workspace(request_many(None), options, module.sources) as workspace:
        session, compilation = workspace.session, workspace.resolver.compilation
        session.jvm.wait_until_started()
        if not compilation.provide_all(session, module.files):
            for name in classes:
                attempt(compilation.provide, session, name)
        compilation.provide_subclasses(session)
        yield workspace
