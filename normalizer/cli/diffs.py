"""Show a change to lines as a coloured diff."""

from collections.abc import Sequence
from difflib import unified_diff

from normalizer.cli.terminal import Screen

_STYLES = {"+": "green", "-": "red", "@": "cyan"}


def show_diff(screen: Screen, before: Sequence[str], after: Sequence[str]) -> None:
    for line in list(unified_diff(before, after, lineterm="", n=2))[2:]:
        screen.say(line, _STYLES.get(line[0], ""))
