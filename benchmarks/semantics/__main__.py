"""Compare the contents of ESG's slices with those of generated tests under the real frameworks.

It needs Debian's junit4, junit5 and testng. The exit status is 1 if any class shows a difference.
"""

import argparse
import sys

from benchmarks.semantics.classes import Generated
from benchmarks.semantics.comparison import Comparison, compare

_BATCH = 500


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.semantics", description=__doc__)
    parser.add_argument("--classes", type=int, default=5000)
    parser.add_argument("--first-seed", type=int, default=0)
    parser.add_argument("--show", type=int, metavar="SEED", help="only print one class")
    options = parser.parse_args()
    if options.show is not None:
        print(Generated(options.show).text)
        return 0
    seeds = range(options.first_seed, options.first_seed + options.classes)
    found: dict[str, Comparison] = {}
    for start in range(0, len(seeds), _BATCH):
        classes = map(Generated, seeds[start : start + _BATCH])
        found |= compare({one.name: one.text for one in classes})
    differing = {name: one for name, one in found.items() if one.differs}
    for name, one in differing.items():
        print(f"{name}: ESG has {min(one.sliced - one.real)}, the tests {sorted(one.real)}")
    print(f"classes: {len(found)}")
    print(f"with a test that fails: {sum(not one.is_valid for one in found.values())}")
    print(f"with no test that reaches the target: {sum(not one.real for one in found.values())}")
    print(f"followed in every run: {sum(one.is_followed for one in found.values())}")
    print(f"with a difference: {len(differing)}")
    return 1 if differing else 0


if __name__ == "__main__":
    sys.exit(main())
