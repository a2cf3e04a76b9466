"""`esg passes`."""

import json
from argparse import Namespace

from normalizer.cli.terminal import Screen
from normalizer.pipeline.building import build_pipeline
from normalizer.pipeline.plugins import available_passes
from passes.core.spec import options_of, summary_of


def run(options: Namespace) -> int:
    available, screen = available_passes(options.plugins), Screen(stderr=False)
    width = max(map(len, available))
    for name, kind in available.items():
        screen.say(f"{name:{width}}  {summary_of(kind)}")
        for option in options_of(kind):
            setting = f"{option.name}={json.dumps(option.default, default=str)}"
            screen.say(f"{'':{width}}    {setting:9}  {option.help}".rstrip(), "dim")
    screen.say("")
    screen.say("Change the pipeline with --before PASS=NEW, --after PASS=NEW or --without PASS,")
    screen.say("or replace it with --passes. The default pipeline:")
    screen.say(str(build_pipeline({})), "bold")
    return 0
