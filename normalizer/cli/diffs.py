"""Show a change to lines as a coloured diff."""

from collections.abc import Sequence
from difflib import unified_diff

from rich.console import Console

from normalizer.cli.terminal import say

_STYLES = {"+": "green", "-": "red", "@": "cyan"}


def show_diff(screen: Console, before: Sequence[str], after: Sequence[str]) -> None:
    for line in list(unified_diff(before, after, lineterm="", n=2))[2:]:
        say(screen, line, _STYLES.get(line[0], ""))
