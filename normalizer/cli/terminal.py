"""The consoles, the progress bar, and where a command's results go."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from normalizer.cli.wrapping import wrapped
from normalizer.results.java import printable
from normalizer.results.output import save

if TYPE_CHECKING:
    from rich.console import Console

    from normalizer.options import Progress


class Screen:
    """Standard error or output, for people to read. Text is never taken for markup."""

    def __init__(self, stderr: bool = True) -> None:
        self.stream = sys.stderr if stderr else sys.stdout
        if hasattr(self.stream, "reconfigure"):
            self.stream.reconfigure(errors="backslashreplace")
        is_styled = self.stream.isatty() or os.environ.get("FORCE_COLOR")
        # Importing rich takes a third of a short run, and in a pipe it would add nothing.
        self.console = _console(stderr) if is_styled else None

    def say(self, text: str, style: str = "", wrap: bool = True) -> None:
        """One line. A terminal gets it wrapped between words, so that a path can be copied."""
        text = printable(text)
        if self.console is None:
            print(text, file=self.stream)
            return
        if wrap and self.stream.isatty():
            from rich.cells import cell_len

            text = "\n".join(wrapped(text, self.console.width, cell_len))
        self.console.print(text, style=style, soft_wrap=True)

    def show_diff(self, lines: Iterable[str]) -> None:
        for line in lines:
            self.say(line, {"+": "green", "-": "red", "@": "cyan"}.get(line[:1], ""), wrap=False)

    def warn(self, warnings: Iterable[str]) -> None:
        for warning in warnings:
            self.say(f"warning: {warning}", "yellow")


def _console(stderr: bool) -> Console:
    from rich.console import Console

    no_color = bool(os.environ.get("NO_COLOR"))
    colors: Literal["auto"] | None = None if no_color else "auto"  # Then not even bold is used.
    return Console(
        stderr=stderr,
        markup=False,
        emoji=False,
        highlight=False,
        color_system=colors,
        no_color=no_color,
    )


@contextmanager
def progress_bar(label: str) -> Iterator[Progress | None]:
    """A callback that shows progress on a terminal; `None` elsewhere."""
    if not sys.stderr.isatty():
        yield None
        return
    from rich import progress

    columns = (label, progress.BarColumn(), progress.TaskProgressColumn())
    # Without a refresh thread, because worker processes may be forked meanwhile.
    bar = progress.Progress(*columns, console=_console(True), transient=True, auto_refresh=False)
    with bar:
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
