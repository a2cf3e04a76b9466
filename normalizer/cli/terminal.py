"""The consoles, the progress bar, and where a command's results go."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from normalizer.formats import printable
from normalizer.saving import save

if TYPE_CHECKING:
    from rich.console import Console

    from normalizer.engine.workers import Progress


def console(stderr: bool = True) -> Console:
    """A console that reads no markup, so that a name such as `[red].java` stays text."""
    from rich.console import Console

    stream = sys.stderr if stderr else sys.stdout
    if hasattr(stream, "reconfigure"):
        stream.reconfigure(errors="backslashreplace")
    return Console(
        stderr=stderr,
        markup=False,
        emoji=False,
        highlight=False,
        width=None if stream.isatty() else 200,
        color_system=None if os.environ.get("NO_COLOR") else "auto",
    )


def say(screen: Console, text: str, style: str = "") -> None:
    """One line, which is never wrapped, so that a path in it can be copied."""
    screen.print(printable(text), style=style, soft_wrap=True)


@contextmanager
def progress_bar(label: str) -> Iterator[Progress | None]:
    """A callback that shows progress on a terminal; `None` elsewhere."""
    if not sys.stderr.isatty():
        yield None
        return
    from rich import progress

    columns = (label, progress.BarColumn(), progress.TaskProgressColumn())
    # Without a refresh thread, because worker processes may be forked meanwhile.
    with progress.Progress(*columns, console=console(), transient=True, auto_refresh=False) as bar:
        task = bar.add_task(label, total=1)
        yield lambda done, total: bar.update(task, completed=done, total=total, refresh=True)


def emit(text: str, path: Path | None) -> None:
    """Write a command's result to `path` or to standard output, in UTF-8 whatever the locale."""
    if path:
        save(path, text)
    else:
        sys.stdout.flush()
        data = memoryview(text.encode(errors="backslashreplace"))
        while data:  # An unbuffered stream may take only a part.
            data = data[sys.stdout.buffer.write(data) :]
        sys.stdout.buffer.flush()
