"""`--explain`, for `normalize` and `generate`."""

from difflib import unified_diff

from normalizer.cli.terminal import Screen
from normalizer.results.explanation import Change, Explanation


def show(explanation: Explanation) -> None:
    screen, (file, test, line) = Screen(stderr=False), explanation.source
    screen.say(f"=== {test} ({file}:{line}), as read" if file else f"=== {test}, as run", "bold")
    for statement in explanation.statements:
        screen.say(f" {statement}")
    for event in explanation.events:
        which = f"candidate {'.'.join(map(str, event.path))}: " * bool(event.path)
        if isinstance(event, Change):
            is_same = event.before == event.after
            heading = f"--- {which}{event.pass_name}" + ": no change" * is_same
            screen.say(heading, "dim" if is_same else "bold")
            screen.show_diff(list(unified_diff(event.before, event.after, lineterm="", n=2))[2:])
        elif isinstance(event.outcome, str):
            screen.say(f"==> {which}rejected by {event.pass_name}: {event.outcome}", "bold red")
        else:
            scenario = event.outcome
            screen.say(f"==> {which}scenario {scenario.id}, {scenario.size_text}", "bold green")
            for statement in scenario.statements:
                screen.say(f" {statement}")
