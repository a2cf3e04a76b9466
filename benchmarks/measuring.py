"""Time a whole command, and print the results as a Markdown table."""

import os
import subprocess
import sys
import time
from collections.abc import Iterable, Sequence
from itertools import chain
from pathlib import Path
from tempfile import TemporaryFile
from typing import NamedTuple

BIN = Path(sys.executable).parent


class Measurement(NamedTuple):
    seconds: float
    megabytes: int
    """The peak memory of the largest process."""
    output: str
    errors: str
    cpu_seconds: float
    """Of the process, and of the children that it waited for."""


def measure(*command: str | Path, folder: Path | None = None, check: bool = True) -> Measurement:
    """Run `command` from a cold start. Exit status 1 means that it found nothing."""
    with TemporaryFile() as output, TemporaryFile() as errors:
        start = time.perf_counter()
        process = subprocess.Popen(command, cwd=folder, stdout=output, stderr=errors)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        printed, complaints = (file.read().decode(errors="replace") for file in (output, errors))
    if check and process.returncode not in (0, 1):
        raise SystemExit(f"{command} failed: {complaints}")
    kilobytes = usage.ru_maxrss // (1024 if sys.platform == "darwin" else 1)
    cpu_seconds = usage.ru_utime + usage.ru_stime
    return Measurement(seconds, kilobytes // 1024, printed, complaints, cpu_seconds)


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    for row in chain([header, ["---"] * len(header)], rows):
        print("|", " | ".join(map(str, row)), "|", flush=True)
    print()
