"""Turn parsed options into the API's keywords."""

from argparse import Namespace
from typing import Any


def pipeline_keywords(options: Namespace) -> dict[str, Any]:
    return {
        "passes": options.passes,
        "before": _by_anchor(options.before),
        "after": _by_anchor(options.after),
        "without": [name for names in options.without for name in names.split(",")],
        "plugins": options.plugin,
    }


def _by_anchor(pairs: list[tuple[str, str]]) -> dict[str, str]:
    return {anchor: ",".join(new for a, new in pairs if a == anchor) for anchor, _ in pairs}
