"""The child process: it starts the JVM and runs the jobs that its parent sends."""

import os
import pickle
import shutil
import signal
import sys
import time
from importlib import import_module
from pathlib import Path
from threading import Thread
from typing import Any

import jpype

from grammars.errors import EsgError
from runner.child import channel

_OPTIONS = (
    "-Xmx384m",
    "-XX:+UseSerialGC",  # These two start faster, and the runs are short.
    "-XX:TieredStopAtLevel=1",
    "-XX:-UsePerfData",
    "-Djava.awt.headless=true",
)
_PATIENCE = {"WAITING": 0.03, "TIMED_WAITING": 0.25}
"""The seconds after which a call that is parked in that state is interrupted."""


def main() -> None:
    library, folder, *classpath = sys.argv[2:]
    # The class may print or read, so the standard streams lead nowhere.
    requests = os.fdopen(os.dup(0), "rb")
    channel.connect(Path(folder), os.fdopen(os.dup(1), "wb"))
    for descriptor in (0, 1):
        os.dup2(os.open(os.devnull, os.O_RDWR), descriptor)
    Thread(target=_die_with_parent, args=(os.getppid(),), daemon=True).start()
    try:
        options = (*_OPTIONS, f"-Djava.io.tmpdir={Path.cwd()}")
        jpype.startJVM(library, *options, classpath=classpath, interrupt=False)
    except Exception as error:
        channel.send("error", f"The JVM at {library} does not start: {error}. Use JDK 17 or later.")
        return
    caller = jpype.JClass("java.lang.Thread").currentThread()
    Thread(target=_interrupt_blocked_calls, args=(caller,), daemon=True).start()
    try:
        while True:
            _serve(*pickle.load(requests))
    finally:
        _die()


def _serve(job: str, arguments: tuple[object, ...]) -> None:
    module, _, name = job.partition(":")
    try:
        reply = "answer", getattr(import_module(module), name)(*arguments)
    except EsgError as error:
        reply = "error", str(error)
    except Exception as error:
        reply = "error", f"The class could not be examined: {type(error).__name__}: {error}"
    channel.heartbeat.beat()
    channel.send(*reply)


def _interrupt_blocked_calls(caller: Any) -> None:
    """`take()` on an empty queue then counts as a call that throws, and costs no JVM."""
    beats, since = -1, 0.0
    while True:
        time.sleep(0.015)
        if channel.heartbeat.beats != beats:
            beats, since = channel.heartbeat.beats, time.monotonic()
        elif channel.heartbeat.read()[1]:
            patience = _PATIENCE.get(str(caller.getState()))
            if (
                patience
                and time.monotonic() - since > patience
                and channel.heartbeat.beats == beats
            ):
                channel.interruptions += 1
                caller.interrupt()


def _die_with_parent(parent: int) -> None:
    while os.getppid() == parent:
        time.sleep(0.2)
    _die()


def _die() -> None:
    """The parent was killed, and so can clean up nothing."""
    shutil.rmtree(channel.scratch, ignore_errors=True)
    if hasattr(os, "killpg"):
        os.killpg(0, signal.SIGKILL)
    os._exit(1)
