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


def measure(*command: str | Path) -> Measurement:
    """Run `command` from a cold start. Exit status 1 means that it found nothing."""
    with TemporaryFile() as output, TemporaryFile() as errors:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=output, stderr=errors)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        if process.returncode not in (0, 1):
            raise SystemExit(f"{command} failed: {errors.read().decode(errors='replace')}")
        kilobytes = usage.ru_maxrss // (1024 if sys.platform == "darwin" else 1)
        return Measurement(seconds, kilobytes // 1024, output.read().decode())


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    for row in chain([header, ["---"] * len(header)], rows):
        print("|", " | ".join(map(str, row)), "|", flush=True)
    print()
