"""`esg new-pass`."""

from argparse import Namespace

from normalizer.authoring.new_pass import new_pass
from normalizer.cli.terminal import Screen


def run(options: Namespace) -> int:
    name, screen = options.name, Screen(stderr=False)
    scaffold = new_pass(name)
    for path in scaffold.written:
        screen.say(f"wrote {path}")
    plugin = f" --plugin {scaffold.plugin}" if scaffold.plugin else ""
    screen.say(f"Test it:  esg golden -k {name}{plugin}", "bold")
    screen.say(
        f"Use it:   esg-normalize tests/ -m pop --after isolate-target={name}{plugin}", "bold"
    )
    return 0
