"""The commands `esg` and `esg-normalize`: dispatch, and how every failure ends."""

import os
import signal
import sys
from argparse import ArgumentParser
from collections.abc import Callable, Sequence
from importlib import import_module

from grammars.errors import EsgError
from normalizer.cli.arguments import esg_parser, normalize_parser
from normalizer.cli.terminal import Screen


def esg(arguments: Sequence[str] | None = None) -> int:
    return _run(esg_parser, arguments)


def esg_normalize(arguments: Sequence[str] | None = None) -> int:
    return _run(normalize_parser, arguments)


def _terminate(number: int, _: object) -> None:
    """Leave as on Ctrl-C, so that child processes and scratch files are cleaned up."""
    raise KeyboardInterrupt(number)


def _run(parser: Callable[[], ArgumentParser], arguments: Sequence[str] | None) -> int:
    signal.signal(signal.SIGTERM, _terminate)
    try:
        options = parser().parse_args(arguments)
        # Each command is a module of its own, so that one does not pay for another's imports.
        status: int = import_module(f"normalizer.cli.{options.module}").run(options)
        sys.stdout.flush()
        return status
    except EsgError as error:
        Screen().say(f"error: {error}")
        return 2
    except KeyboardInterrupt as interruption:
        print("Interrupted.", file=sys.stderr)
        return 128 + int(interruption.args[0] if interruption.args else signal.SIGINT)
    except OSError as error:
        # Python flushes standard output once more on its way out, and must not fail again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            return 141  # What a shell reports for a program whose reader has gone.
        where = error.filename or "the output"
        Screen().say(f"error: {where}: {error.strerror}. Mend that and retry.")
        return 2
