"""Show a change to lines as a coloured diff."""

from collections.abc import Iterable, Sequence
from difflib import unified_diff

from normalizer.cli.terminal import Screen

_STYLES = {"+": "green", "-": "red", "@": "cyan"}


def show_diff(screen: Screen, before: Sequence[str], after: Sequence[str]) -> None:
    show_lines(screen, list(unified_diff(before, after, lineterm="", n=2))[2:])


def show_lines(screen: Screen, diff: Iterable[str]) -> None:
    for line in diff:
        screen.say(line, _STYLES.get(line[:1], ""), wrap=False)
