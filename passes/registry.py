"""The built-in passes, and the order in which a run uses them by default."""

from passes.canonicalize import Canonicalize
from passes.categorize import Categorize
from passes.core.contract import Pass
from passes.count import Count
from passes.dedup import Dedup
from passes.diversify import Diversify
from passes.for_sbes import ForSbes
from passes.inline import Inline
from passes.isolate_target import IsolateTarget
from passes.merge import Merge
from passes.pad import Pad
from passes.prune import Prune
from passes.retype import Retype
from passes.slice import Slice
from passes.strip_casts import StripCasts
from passes.trim import Trim
from passes.truncate import Truncate
from passes.unroll import Unroll

# `esg new-pass` adds to this tuple.
BUILT_IN: tuple[type[Pass], ...] = (
    Inline,
    Unroll,
    Categorize,
    Truncate,
    Merge,
    Slice,
    Prune,
    Retype,
    StripCasts,
    IsolateTarget,
    Trim,
    Pad,
    Diversify,
    ForSbes,
    Count,
    Canonicalize,
    Dedup,
)

DEFAULT = (
    "inline,unroll,categorize,truncate,merge,prune,retype,strip-casts,isolate-target,count,"
    "canonicalize,dedup"
)

YIELDING = ("inline", "unroll", "trim", "for-sbes")
"""Names that plug-ins were free to take in the first release, and so may still take."""
