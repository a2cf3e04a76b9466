"""Put a run's pipeline together from its options."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import dropwhile
from pathlib import Path

from grammars.errors import EsgError
from normalizer.options import PipelineOptions
from normalizer.pipeline.plugins import available_passes
from normalizer.resolving.expansion import Expansions
from passes.categorize import Categorize
from passes.core.contract import Pass
from passes.core.spec import Item, find_pass, parse_spec, print_spec
from passes.count import Count
from passes.dedup import Dedup
from passes.diversify import Diversify
from passes.for_sbes import ForSbes
from passes.inline import Inline
from passes.merge import Merge
from passes.pad import Pad
from passes.registry import BUILT_IN, DEFAULT
from passes.slice import Slice
from passes.trim import Trim
from passes.truncate import Truncate
from passes.unroll import Unroll

_ROUNDS = 100
_BUILT_IN = {kind.name: kind for kind in BUILT_IN}


@dataclass(frozen=True)
class Pipeline:
    """Passes in their order, and the plug-in files that another process must load to run them."""

    passes: tuple[Pass, ...]
    plugin_files: tuple[Path, ...] = ()
    idle_plugins: tuple[str, ...] = ()
    """The names of the passes that `--plugin` has loaded, if none of them is in the pipeline."""

    def __str__(self) -> str:
        return print_spec(self.passes)

    def __contains__(self, kind: type[Pass]) -> bool:
        return any(isinstance(item, kind) for item in self.passes)

    @cached_property
    def expansions(self) -> Expansions:
        return tuple(item for item in self.passes if isinstance(item, (Inline, Unroll)))

    @cached_property
    def after_expansions(self) -> tuple[Pass, ...]:
        return tuple(dropwhile(self.expansions.__contains__, self.passes))

    @property
    def cuts_at_once(self) -> bool:
        """Whether no pass sees what a test does after its last target call."""
        return [type(item) for item in self.after_expansions[:2]] == [Categorize, Truncate]

    @property
    def count(self) -> Count | None:
        return next((item for item in reversed(self.passes) if isinstance(item, Count)), None)

    @property
    def bounds(self) -> Count:
        """What to aim at where elements are made: the usual bounds, if no pass counts."""
        return self.count or Count()


def build_pipeline(options: PipelineOptions) -> Pipeline:
    """The pipeline of `passes`, or the default one, as the other options change it."""
    available, spec = _available(options), options.get("passes")
    items = parse_spec(DEFAULT, _BUILT_IN) if spec is None else parse_spec(spec, available)
    if (reduce := options.get("reduce")) is not None:
        items = _with_reduction(items, reduce)
    if options.get("trim"):
        items = _with_pass(items, Trim, before=(Pad, Diversify, Count))
    if options.get("pad"):
        items = _with_pass(items, Pad, before=(Diversify, Count))
    if options.get("diversify"):
        items = _with_pass(items, Diversify, before=(Count,))
    if options.get("sbes"):
        items = _with_pass(items, ForSbes, before=(Count,))
    for offset, additions in enumerate((options.get("before"), options.get("after"))):
        for anchor, added in (additions or {}).items():
            at = _position(items, anchor, available) + offset
            items[at:at] = parse_spec(added, available)
    for name in options.get("without", ()):
        del items[_position(items, name, available)]
    if not items:
        raise EsgError("The pipeline has no pass left. Leave out fewer.")
    items.sort(key=lambda item: item.kind is Dedup)
    items = _bounded(items, options.get("min_elements"), options.get("max_elements"))
    files = (Path(p).resolve() for p in options.get("plugins", ()) if not isinstance(p, type))
    loaded = [name for name, kind in available.items() if kind not in BUILT_IN]
    is_idle = options.get("plugins") and all(item.kind in BUILT_IN for item in items)
    passes = tuple(item.build() for item in items)
    return Pipeline(passes, tuple(files), tuple(loaded) if is_idle else ())


def _available(options: PipelineOptions) -> Mapping[str, type[Pass]]:
    # Looking for installed plug-ins takes a tenth of a short run, and the default needs none.
    if options.get("passes") is None and not any(map(options.get, ("before", "after", "plugins"))):
        return _BUILT_IN
    return available_passes(options.get("plugins", ()))


def _with_pass(items: list[Item], kind: type[Pass], before: tuple[type[Pass], ...]) -> list[Item]:
    if any(item.kind is kind for item in items):
        return items
    at = next((at for at, item in enumerate(items) if item.kind in before), len(items))
    return [*items[:at], Item(kind, {}), *items[at:]]


def _with_reduction(items: list[Item], reduce: str) -> list[Item]:
    kinds: dict[str, type[Pass]] = {"merge": Merge, "slice": Slice}
    if not any(item.kind in kinds.values() for item in items):
        raise EsgError(f"--reduce needs merge or slice in the pipeline. Add {reduce} to --passes.")
    return [Item(kinds[reduce], {}) if item.kind in kinds.values() else item for item in items]


def _position(items: list[Item], name: str, available: Mapping[str, type[Pass]]) -> int:
    names = [item.kind.name for item in items]
    if find_pass(name, available).name not in names:
        raise EsgError(f"The pass '{name}' is not in the pipeline. Name one of {','.join(names)}.")
    return names.index(name)


def _bounded(items: list[Item], fewest: int | None, most: int | None) -> list[Item]:
    """Give `count` the bounds that were asked for, and the other passes what follows from them."""
    asked = {name: bound for name, bound in (("min", fewest), ("max", most)) if bound is not None}
    counted = next((item.settings for item in items if item.kind is Count), {})
    bounds = {"min": Count.min, "max": Count.max, **counted, **asked}
    if asked and not 0 <= bounds["min"] <= bounds["max"]:
        raise EsgError(
            f"No count is at least {bounds['min']} and at most {bounds['max']}. "
            "Give --min-elements and --max-elements so that 0 <= min <= max."
        )
    kinds = {item.kind for item in items}
    # Since `trim` keeps a few elements and `merge` any, a long loop need not be run to its end.
    rounds = max(_ROUNDS, 2 * bounds["max"]) if {Trim, Merge} <= kinds else Unroll.rounds
    implied = {
        Truncate: {"large": max(Truncate.large, 2 * bounds["max"]), "enough": bounds["max"]},
        Unroll: {"rounds": rounds},
    }
    return [
        Item(item.kind, {**bounds, **item.settings, **asked})
        if item.kind in (Count, Pad, Trim)
        else Item(item.kind, {**implied.get(item.kind, {}), **item.settings})
        for item in items
    ]
