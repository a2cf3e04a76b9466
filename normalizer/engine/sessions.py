"""Spread the targets of `--all` or `--targets` over sessions, each with a JVM of its own."""

from collections import deque
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import ExitStack
from dataclasses import dataclass, replace
from threading import Lock
from typing import Generic, NamedTuple, TypeVar

from grammars.errors import EsgError
from grammars.models.catalog import Catalog
from grammars.models.model import Method, Model
from grammars.models.signature import parse_method
from normalizer.engine.blacklist import Blacklist
from normalizer.engine.flow import reason_of
from normalizer.engine.target import Models, open_class, required_class
from normalizer.engine.targets import TargetName, Targets, read_targets
from normalizer.engine.workers import Progress, cores
from runner.parent.remote_class import RemoteClass
from runner.parent.session import Session
from runner.protocol.messages import BLACKLISTED

_MOST_SESSIONS = 16
"""Each takes some hundred megabytes."""

_Value = TypeVar("_Value")


class Outcome(NamedTuple, Generic[_Value]):
    """What the work on one target gave, or else why there was none."""

    class_name: str
    method: str
    value: _Value | None = None
    reason: str = ""


class _Class(NamedTuple):
    remote: RemoteClass
    models: Models


@dataclass
class TargetRun(Generic[_Value]):
    """`work` runs in a thread that only waits for its session, a process of its own.

    It gets the class with the target allowed, the model without what is blacklisted, and the
    target. An `EsgError` from it costs only that target.
    """

    work: Callable[[RemoteClass, Model, Method], _Value]
    classpath: str | None
    catalog: Catalog
    blacklist: Blacklist
    progress: Progress | None = None

    def run(
        self, class_name: str | None, targets: Targets | None
    ) -> tuple[list[Outcome[_Value]], list[str]]:
        """An outcome for each of `targets`, or for each method of the class; and the warnings."""
        self._classes: dict[str, _Class | EsgError] = {}
        self._lock, self._is_named = Lock(), targets is not None
        named = [] if targets is None else read_targets(targets, class_name)
        class_name = class_name if named else required_class(class_name)
        with ExitStack() as stack:
            count = min(cores(), _MOST_SESSIONS, len(named) or _MOST_SESSIONS)
            sessions = [stack.enter_context(Session(self.classpath)) for _ in range(count)]
            sessions[0].jvm.wait_until_started()
            outcomes = self._in_threads(named or self._all(sessions[0], str(class_name)), sessions)
        opened = (one.remote for one in self._classes.values() if isinstance(one, _Class))
        runaways = [f"{remote.name}: {warning}" for remote in opened for warning in remote.warnings]
        return outcomes, [*sessions[0].warnings, *self.blacklist.warnings, *runaways]

    def _all(self, session: Session, class_name: str) -> list[TargetName]:
        info = self._class(session, class_name).remote.info
        if info.flaw:
            raise EsgError(info.flaw)
        own = (signature for signature in info.methods if signature not in info.from_object)
        return [TargetName(class_name, parse_method(signature)) for signature in own]

    def _in_threads(
        self, targets: Sequence[TargetName], sessions: list[Session]
    ) -> list[Outcome[_Value]]:
        queues: dict[str, deque[TargetName]] = {}
        for target in targets:
            queues.setdefault(target.class_name, deque()).append(target)
        unstarted = deque(sorted(queues.values(), key=len, reverse=True))
        outcomes: dict[TargetName, Outcome[_Value]] = {}

        def serve(session: Session) -> None:
            """A class at a time, so that what its JVM has learnt serves all its targets."""
            queue: deque[TargetName] = deque()
            while not session.jvm.is_stopped:
                with self._lock:
                    queue = queue or (
                        unstarted.popleft() if unstarted else max(queues.values(), key=len)
                    )
                    if not queue:
                        return
                    target = queue.popleft()
                outcomes[target] = self._outcome(session, target)
                if self.progress:
                    with self._lock:
                        self.progress(len(outcomes), len(targets))

        with ThreadPoolExecutor(len(sessions)) as pool:
            try:
                for done in as_completed([pool.submit(serve, session) for session in sessions]):
                    done.result()
            finally:
                for session in sessions:
                    session.jvm.stop()
        return [outcomes[target] for target in targets]

    def _outcome(self, session: Session, target: TargetName) -> Outcome[_Value]:
        class_name, method = target.class_name, str(target.method)
        try:
            shared, models = self._class(session, class_name)
            class_name, remote = shared.name, replace(shared, session=session)
            if method in remote.blacklisted and not self._is_named:
                return Outcome(class_name, method, reason=f"it {BLACKLISTED}")
            model, found = models.of(remote, target.method)
            method, owners = found.signature, (remote.name, *remote.info.supertypes)
            model = self.blacklist.masked(model, owners, [method])
            value = self.work(remote.allowing(method), model, model.by_signature[method])
        except EsgError as error:
            return Outcome(class_name, method, reason=reason_of(error))
        return Outcome(class_name, method, value)

    def _class(self, session: Session, name: str) -> _Class:
        if name not in self._classes:
            opened: _Class | EsgError
            try:
                opened = _Class(open_class(session, name, self.blacklist), Models(self.catalog))
            except EsgError as error:
                opened = error
            self._classes.setdefault(name, opened)
        known = self._classes[name]
        if isinstance(known, EsgError):
            raise known
        return known
