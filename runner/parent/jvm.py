"""A JVM in a child process, which is killed when the code that it runs gets out of hand."""

import json
import os
import pickle
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from queue import Empty, SimpleQueue
from threading import Thread
from typing import IO, Any

from grammars.errors import EsgError
from runner.parent.jdk import Jdk, jvm_options
from runner.parent.support import archive_options, support_classes
from runner.parent.time_limit import TimeLimit
from runner.protocol.heartbeat import INITIALIZING, Heartbeat
from runner.protocol.messages import OUT_OF_MEMORY

CALL_SECONDS = 2.0
"""How long one call into the class may take."""

_INITIALIZER_SECONDS = 30.0
_USUAL_SECONDS = 300.0
"""For a job of a command that has no time limit."""

_BOOT = """import json, sys
sys.path[:] = json.loads(sys.argv[1])
from runner.child.main import main
main()"""


class Runaway(Exception):
    """The foreign code called `label` has cost the JVM its life."""

    def __init__(self, label: str, cause: str) -> None:
        self.label, self.cause = label, cause


class Overdue(EsgError):
    """A job has outlived its deadline."""


class Jvm:
    """Runs jobs in the child, which starts at once, and again after it has been killed."""

    def __init__(
        self, jdk: Jdk, classpath: tuple[str, ...], scratch: Path, release: int | None, heap: str
    ) -> None:
        """What the child writes calls nothing that came after the Java `release`."""
        options = [*jvm_options(heap), *archive_options(jdk)]
        options += [f"--module-path={support_classes(jdk, scratch)}", "--add-modules=esg"]
        options += [f"-Desg.release={release}"] if release else []
        self._settings = json.dumps([str(jdk.library), str(scratch), options, classpath])
        self._limit: TimeLimit | None = None
        self._jdk, self._has_started, self.is_stopped = jdk, False, False
        self._scratch = scratch
        self._heartbeat = Heartbeat(scratch)
        self._child: subprocess.Popen[bytes] | None = None
        self._answers: SimpleQueue[tuple[str, Any]] = SimpleQueue()
        self._start()

    def run(
        self,
        job: str,
        *arguments: object,
        seconds: float | None = None,
        on_news: Callable[[Any], None] | None = None,
    ) -> Any:
        """The answer of the function `module:name`. What it tells on the way goes to `on_news`.

        Raises `Overdue` after `seconds`, or when the time of `within` is well over.
        """
        limit = self._limit or TimeLimit.of(_USUAL_SECONDS)
        if seconds is not None:
            limit = TimeLimit(*(min(one, time.monotonic() + seconds) for one in limit))
        child = self._child or self._start()
        assert child.stdin
        with suppress(OSError):  # If it has died, the wait below finds out why.
            child.stdin.write(pickle.dumps((job, arguments, time.time() + limit.left)))
            child.stdin.flush()
        heartbeat, since = self._heartbeat.read(), time.monotonic()
        while True:
            try:
                kind, content = self._answers.get(timeout=0.05)
            except Empty:
                kind, content = "silence", None
            now = time.monotonic()
            if kind == "answer":
                return content
            if kind == "news" and on_news:
                on_news(content)
            elif kind == "started":
                self._has_started = True
            elif kind == "error":
                raise content
            elif kind == "gone":
                raise self._death(child)
            if (latest := self._heartbeat.read()) != heartbeat:
                heartbeat, since = latest, now
            patience = _INITIALIZER_SECONDS if heartbeat[1] == INITIALIZING else CALL_SECONDS
            if heartbeat[1] and now - since > patience:
                self.kill()
                raise Runaway(heartbeat[1].strip(), f"does not return within {patience:g} s")
            if now > limit.latest:
                self.kill()
                raise Overdue("Time was up. Raise --time-limit, or --blacklist what is slow.")

    @contextmanager
    def within(self, limit: TimeLimit | None) -> Iterator[None]:
        """The jobs that are run meanwhile share this time."""
        outer, self._limit = self._limit, limit
        try:
            yield
        finally:
            self._limit = outer

    @property
    def seconds_left(self) -> float:
        return self._limit.left if self._limit else _USUAL_SECONDS

    def wait_until_started(self) -> None:
        """Raises `EsgError` with the JVM's own words if it does not start."""
        self.run("os:getpid")

    def stop(self) -> None:
        """End the child for good. Another thread may call this while a job runs."""
        self.is_stopped = True
        self.kill()

    def close(self) -> None:
        self.stop()
        self._heartbeat.close()

    def _start(self) -> "subprocess.Popen[bytes]":
        if self.is_stopped:
            raise EsgError("The run was stopped.")
        self._heartbeat.clear()
        folder = self._scratch / "work"
        folder.mkdir(exist_ok=True)
        paths = [*map(os.path.abspath, sys.path), str(Path(__file__).parents[2])]
        with (self._scratch / "start.log").open("wb") as log:
            self._child = child = subprocess.Popen(
                [sys.executable, "-c", _BOOT, json.dumps(paths), self._settings],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=log,
                cwd=folder,
                start_new_session=True,
            )
        self._answers, self._has_started = SimpleQueue(), False
        Thread(target=_listen, args=(child.stdout, self._answers), daemon=True).start()
        return child

    def _death(self, child: "subprocess.Popen[bytes]") -> Exception:
        with suppress(subprocess.TimeoutExpired):
            child.wait(1)
        self.kill()
        if label := self._heartbeat.read()[1]:
            is_full = child.returncode == OUT_OF_MEMORY
            return Runaway(label.strip(), "exhausts memory" if is_full else "ends the JVM")
        if not self._has_started:
            log = (self._scratch / "start.log").read_text(errors="replace")
            return EsgError(self._jdk.does_not_start(log))
        return EsgError(
            f"The JVM ended with status {child.returncode}, outside any call of the class. A "
            "thread of the class may have ended it, or the system for lack of memory."
        )

    def kill(self) -> None:
        """End the child and every process that it has started. The next job gets a new one."""
        child, self._child = self._child, None
        if child is None:
            return
        with suppress(OSError):
            if hasattr(os, "killpg"):
                os.killpg(child.pid, signal.SIGKILL)
            else:  # Windows has no process groups to kill, and Randoop would go on running.
                command = ["taskkill", "/F", "/T", "/PID", str(child.pid)]
                subprocess.run(command, capture_output=True, check=False)
            child.kill()
        child.wait()
        with suppress(OSError):
            assert child.stdin
            child.stdin.close()


def _listen(stream: IO[bytes], answers: "SimpleQueue[tuple[str, Any]]") -> None:
    with stream, suppress(EOFError, OSError, pickle.UnpicklingError):
        while True:
            answers.put(pickle.load(stream))
    answers.put(("gone", None))
