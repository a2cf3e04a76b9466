import os
import shutil
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from grammars.syntax.cst import parse_java
from tests.kit import BIN, REAL_INPUTS, ROOT, esg, write

PLUGIN = """
import os, time
from dataclasses import dataclass
from passes import Pass

@dataclass(frozen=True)
class Odd(Pass):
    name = "odd"
    def apply(self, candidate):
        %s
        return candidate
"""


@pytest.fixture
def suite(tmp_path):
    for number, path in enumerate(REAL_INPUTS * 2):
        (tmp_path / str(number % 3)).mkdir(exist_ok=True)
        shutil.copy(path, tmp_path / str(number % 3) / f"Test{number}.java")
    return tmp_path


def test_threads_may_parse_at_once():
    source = b"class A { void f() { %b } }" % (b"a.b(1);" * 20_000)
    with ThreadPoolExecutor(4) as pool:
        assert not any(pool.map(lambda _: parse_java(source).has_error, range(4)))


def test_the_same_bytes_whatever_the_jobs_hash_seed_and_order_of_paths(suite):
    runs = [
        esg(
            "normalize",
            *paths,
            "-m",
            "pop",
            "--pad",
            "--format",
            "json",
            "--jobs",
            jobs,
            cwd=suite,
            env={"PYTHONHASHSEED": str(jobs)},
        )
        for jobs, paths in ((1, "012"), (2, "210"), (3, "1021"))
    ]
    assert runs[0].returncode == 0
    assert len({(run.stdout, run.stderr) for run in runs}) == 1


def test_spawned_workers_run_plug_ins_and_guessed_models(suite):
    plugin = ROOT / "examples" / "non_negative.py"
    arguments = [
        "normalize",
        suite,
        "-m",
        "pop",
        "-c",
        "demo.IntStack",
        "--pad",
        "--plugin",
        plugin,
    ]
    arguments += ["--after", "strip-casts=non-negative"]
    script = """import multiprocessing, sys
from normalizer.cli.main import esg
if __name__ == "__main__":
    multiprocessing.set_start_method("spawn")
    sys.exit(esg())"""
    command = [sys.executable, write(suite, script, "spawning.py"), *arguments, "--jobs", "2"]
    spawned = subprocess.run(command, capture_output=True, text=True, check=True)
    assert spawned.stdout == esg(*arguments, "--jobs", 1).stdout


def with_plugin(suite, statement):
    plugin = write(suite, PLUGIN % statement, "odd.py")
    return [
        "normalize",
        suite,
        "-m",
        "pop",
        "--jobs",
        "2",
        "--plugin",
        plugin,
        "--after",
        "prune=odd",
    ]


@pytest.mark.parametrize(
    ("statement", "message"),
    [("os._exit(0)", "A worker process died"), ("1 / 0", "'odd' failed on test")],
)
def test_a_failure_in_a_worker_is_an_error(suite, statement, message):
    done = esg(*with_plugin(suite, statement))
    assert (done.returncode, done.stdout) == (2, "")
    assert message in done.stderr


def test_ctrl_c_ends_the_command_and_its_workers(suite):
    mark = suite / "started"
    arguments = with_plugin(
        suite, f"open({str(mark)!r}, 'a').write(f'{{os.getpid()}} '); time.sleep(99)"
    )
    with subprocess.Popen([BIN / "esg", *arguments], stderr=subprocess.PIPE) as process:
        while not (mark.exists() and mark.read_text()) and process.poll() is None:
            time.sleep(0.05)
        os.kill(process.pid, signal.SIGINT)
        assert (process.wait(30), process.stderr.read()) == (130, b"Interrupted.\n")
    assert not any(Path("/proc", pid).exists() for pid in mark.read_text().split())
