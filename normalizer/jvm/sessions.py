"""Spread a request's targets over sessions, each with a JVM of its own."""

from collections import deque
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import ExitStack
from dataclasses import dataclass
from threading import Lock
from typing import Generic, TypeVar

from grammars.errors import EsgError
from normalizer.inputs.blacklist import Blacklist
from normalizer.inputs.target_list import TargetName
from normalizer.inputs.workers import cores
from normalizer.options import Progress, SessionOptions
from normalizer.resolving.on_jvm import JvmResolver, LoadedTarget, required_class
from normalizer.resolving.request import Request
from normalizer.resolving.setup import set_up
from normalizer.results.outcome import Failure, Outcome, attempt
from runner.parent.session import Session
from runner.parent.time_limit import TimeLimit
from runner.protocol.messages import BLACKLISTED

_MOST_SESSIONS = 16
"""Each takes some hundred megabytes."""

_Value = TypeVar("_Value")

Work = Callable[[LoadedTarget, Progress | None], _Value]
"""Runs in a thread that only waits for its session. An `EsgError` from it costs only its target."""


def for_each_target(
    work: Work[_Value],
    request: Request,
    blacklist: Blacklist,
    options: SessionOptions,
    will_verify: bool = False,
    seconds: float | None = None,
) -> tuple[list[Outcome[_Value]], tuple[str, ...]]:
    """The outcomes, in the order of the targets, and the warnings of the run.

    Each target has `seconds`. Those of a class pool them, since the first does the work for all.
    """
    named = request.targets or ()
    required_class(named[0].class_name if named else request.class_name)  # Before a JVM starts.
    setup = set_up(request, options)
    resolver = JvmResolver(request.catalog, blacklist, setup)
    count = min(options["jobs"] or cores(), _MOST_SESSIONS, len(named) or _MOST_SESSIONS)
    whole = None if seconds is None else TimeLimit.of(seconds)
    with ExitStack() as stack:
        first = stack.enter_context(setup.session())
        others = (setup.session(first.compiled) for _ in range(1, count))
        sessions = [first, *map(stack.enter_context, others)]
        first.jvm.wait_until_started()
        targets = named or resolver.all_targets(first, request.class_name)
        # One target reports how far it has got. Of many, those that are done are counted.
        is_alone, progress = len(named) == 1, options["progress"]
        own_progress = progress if is_alone else None

        def limit_for(fellows: int) -> TimeLimit | None:
            if seconds is None or whole is None:
                return None
            return whole.at_least(1) if is_alone else TimeLimit.of(seconds * fellows)

        server = _Server(work, resolver, targets, bool(named), will_verify, own_progress, limit_for)
        if is_alone:
            outcomes = [server.outcome(first, targets[0])]
        else:
            outcomes = _in_threads(server.outcome, targets, sessions, progress)
    return outcomes, resolver.warnings(first, with_class_names=not is_alone)


@dataclass(frozen=True)
class _Server(Generic[_Value]):
    """Takes a target through its steps. Its outcome has the fullest names that were learnt."""

    work: Work[_Value]
    resolver: JvmResolver
    targets: Sequence[TargetName]
    is_named: bool
    will_verify: bool
    progress: Progress | None
    limit_for: Callable[[int], TimeLimit | None]

    def outcome(self, session: Session, target: TargetName) -> Outcome[_Value]:
        named, method = [target.method] if self.is_named else [], str(target.method)
        remote = attempt(self.resolver.load, session, target.class_name, named)
        if isinstance(remote, Failure):
            return Outcome.of(target.class_name or "", method, remote)
        if method in remote.blacklisted:
            return Outcome.of(remote.name, method, Failure(EsgError(f"it {BLACKLISTED}")))
        if self.will_verify:
            session.expect_verifying()
        fellows = tuple(one.method for one in self.targets if one.class_name == target.class_name)
        with session.jvm.within(self.limit_for(len(fellows))):
            loaded = attempt(self.resolver.resolve, remote, target.method)
            if isinstance(loaded, Failure):
                return Outcome.of(remote.name, method, loaded)
            signature = loaded.signature
            loaded = loaded._replace(remote=remote.allowing(signature), fellows=fellows)
            return Outcome.of(remote.name, signature, attempt(self.work, loaded, self.progress))


def _in_threads(
    serve: Callable[[Session, TargetName], _Value],
    targets: Sequence[TargetName],
    sessions: Sequence[Session],
    progress: Progress | None,
) -> list[_Value]:
    queues: dict[str | None, deque[TargetName]] = {}
    for target in targets:
        queues.setdefault(target.class_name, deque()).append(target)
    unstarted = deque(sorted(queues.values(), key=len, reverse=True))
    served: dict[TargetName, _Value] = {}
    lock = Lock()

    def keep_busy(session: Session) -> None:
        """A class at a time, so that what its JVM has learnt serves all its targets."""
        queue: deque[TargetName] = deque()
        while not session.jvm.is_stopped:
            with lock:
                if not queue and unstarted:
                    queue = unstarted.popleft()
                queue = queue or max(queues.values(), key=len, default=queue)
                if not queue:
                    return
                target = queue.popleft()
            served[target] = serve(session, target)
            if progress:
                with lock:
                    progress(len(served), len(targets))

    with ThreadPoolExecutor(len(sessions)) as pool:
        try:
            for done in as_completed([pool.submit(keep_busy, session) for session in sessions]):
                done.result()
        finally:
            for session in sessions:
                session.jvm.stop()
    return [served[target] for target in targets]
