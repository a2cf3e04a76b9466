"""Compile the bodies that a search reported, and have `Differential.java` judge them."""

import os
import subprocess
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from normalizer import Equivalent, Equivalents
from runner.parent.jdk import find_jdk


class Judgement(NamedTuple):
    target: Equivalents
    equivalent: Equivalent
    verdict: str
    """`ok`, `untested`, `unconfirmed mark`; or `false` or `wrong mark`, and a counterexample."""


def judge(targets: Sequence[Equivalents], rounds: int, classpath: str = "") -> list[Judgement]:
    """Each body, roundabout or not, is run beside its target `rounds` times."""
    jdk = find_jdk()
    with TemporaryDirectory() as folder:
        sources, lines = [Path(__file__).with_name("Differential.java")], []
        for number, target in enumerate(targets):
            name = f"Bodies{number}"
            sources.append(Path(folder, f"{name}.java"))
            sources[-1].write_text(target.to_java(name, roundabout=True), encoding="utf-8")
            marks = " ".join(map(_mark, target.equivalents))
            lines.append(f"{target.class_name} {target.method} {name} {marks}\n")
        manifest = Path(folder, "targets.txt")
        manifest.write_text("".join(lines), encoding="utf-8")
        path = os.pathsep.join(filter(None, [folder, classpath]))
        fast = "-J-XX:TieredStopAtLevel=1"
        subprocess.run([jdk.tool("javac"), fast, "-cp", path, "-d", folder, *sources], check=True)
        command = [jdk.tool("java"), "-cp", path, "Differential", str(manifest), str(rounds)]
        verdicts = subprocess.check_output(command, text=True).splitlines()
    bodies = [(target, one) for target in targets for one in target.equivalents]
    return [Judgement(*body, verdict) for body, verdict in zip(bodies, verdicts, strict=True)]


def _mark(equivalent: Equivalent) -> str:
    casts = any("(Integer) p" in line for line in equivalent.body)
    return f"{equivalent.when_target_throws}!" if casts else equivalent.when_target_throws
