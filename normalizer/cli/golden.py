"""`esg golden`."""

from argparse import Namespace

from normalizer.authoring.golden import golden_cases
from normalizer.cli.terminal import Screen
from normalizer.pipeline.plugins import available_passes


def run(options: Namespace) -> int:
    available_passes(options.plugins)  # One that does not load is a wrong call, not a failure.
    cases, screen = golden_cases(options.folder, options.filter), Screen(stderr=False)
    failed = updated = 0
    for case in cases:
        verdict = case.run(options.plugins, options.update)
        if verdict.problem:
            screen.say(f"FAIL     {case.name}: {verdict.problem}", "bold red")
        else:
            screen.say(f"{'updated' if verdict.updated else 'ok':8} {case.name}", "green")
        screen.show_diff(verdict.diff)
        failed, updated = failed + bool(verdict.problem), updated + verdict.updated
    counts = f"{len(cases) - failed - updated} passed, {failed} failed"
    screen.say(counts + f", {updated} updated" * options.update, "bold")
    return 1 if failed else 0
