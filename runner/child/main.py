"""The child process: it starts the JVM and runs the jobs that its parent sends."""

import gc
import json
import os
import pickle
import shutil
import signal
import sys
import time
from importlib import import_module
from pathlib import Path
from threading import Thread

from grammars.errors import EsgError
from runner.child import channel
from runner.child.bridge.starting import rest, start_jvm
from runner.protocol.heartbeat import heartbeat_file

_OPENED = (
    *("lang", "math", "time", "util"),
    *("util.concurrent", "util.concurrent.atomic", "util.concurrent.locks"),
)
"""The JDK's packages whose fields ESG reads. They stay closed to the class, as in its build."""


def main() -> None:
    """Only this thread may use JPype, which crashes if two threads match overloads at once."""
    library, folder, options, classpath = json.loads(sys.argv[2])
    requests = os.fdopen(os.dup(0), "rb")
    channel.connect(Path(folder), classpath, os.fdopen(os.dup(1), "wb"))
    Thread(target=_die_with_parent, args=(os.getppid(),), daemon=True).start()
    os.dup2(2, 1)  # If the JVM does not start, the parent shows what it has printed.
    options += [f"--add-opens=java.base/java.{package}=esg" for package in _OPENED]
    options.append(f"-Djava.io.tmpdir={Path.cwd()}")
    try:
        start_jvm(library, options, classpath, heartbeat_file(channel.scratch))
    except Exception as error:
        print(error, file=sys.stderr, flush=True)
        os._exit(1)
    for descriptor in (0, 1, 2):  # The class may print or read.
        os.dup2(os.open(os.devnull, os.O_RDWR), descriptor)
    gc.set_threshold(50_000, 10, 10)
    channel.send("started", None)
    try:
        while True:
            _serve(*pickle.load(requests))
    finally:
        _die()


def _serve(job: str, arguments: tuple[object, ...], end: float) -> None:
    channel.end = end
    module, _, name = job.partition(":")
    try:
        reply = "answer", getattr(_imported(module), name)(*arguments)
    except EsgError as error:
        reply = "error", error
    except Exception as error:
        cause = f"{type(error).__name__}: {error}"
        reply = "error", EsgError(f"The class could not be examined: {cause}")
    rest()
    channel.send(*reply)


def _imported(module: str) -> object:
    """JPype has Python collect its garbage whenever the JVM does. That need not go through code."""
    if module not in sys.modules:
        import_module(module)
        gc.freeze()
    return sys.modules[module]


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
