"""Has `java_stubs.py` run before mypy, if the Java or the bridge has changed since it last did."""

import subprocess
import sys
from hashlib import sha256
from pathlib import Path

from mypy.plugin import Plugin

_ROOT = Path(__file__).parents[1]
_SOURCES = ("tools/java_stubs.py", "runner/java/**/*.java", "runner/child/bridge/*.py")


def plugin(_version: str) -> type[Plugin]:
    sources = sorted(path for pattern in _SOURCES for path in _ROOT.glob(pattern))
    stubs = _ROOT / "build" / "stubs"
    stamp = stubs / sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()
    if not stamp.exists():
        command = [sys.executable, "-m", "tools.java_stubs", str(stubs)]
        if subprocess.run(command, cwd=_ROOT, check=False).returncode:
            sys.exit("The stubs for Java could not be written.")
        stamp.touch()
    return Plugin
