"""Set `esg equivalents` beside the published results, and measure what scenarios are worth.

python -m benchmarks.equivalents [published | sizes]
"""

import json
from argparse import ArgumentParser
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.measuring import BIN, measure, print_table
from normalizer import find_equivalents, generate

STACK = "java.util.Stack"
PUBLISHED = {  # The minimal sequences known, and those that SBES found.
    "addElement(Object)": (6, 4),
    "clear()": (3, 3),
    "firstElement()": (2, 2),
    "peek()": (2, 2),
    "push(Object)": (6, 3),
    "remove(Object)": (4, 2),
}
SEEDS = (1, 2)


def published_rows() -> Iterator[tuple[object, ...]]:
    for method, (known, by_sbes) in PUBLISHED.items():
        command = ("equivalents", "-c", STACK, "-m", method, "--format", "json")
        seconds, _, output = measure(BIN / "esg", *command)
        calls = [found["calls"] for found in json.loads(output)["equivalents"]]
        by_length = " / ".join(str(calls.count(length)) for length in (1, 2, 3))
        yield f"`{method}`", known, by_sbes, len(calls), by_length, f"{seconds:.1f} s"


def one_search(method: str, size: int, distinct: bool, seed: int) -> tuple[int, int]:
    """Candidates and refuted ones, starting from one scenario, as SBES does by default."""
    result = generate(
        STACK,
        method,
        engine="builtin",
        min_elements=size,
        max_elements=size,
        diversify=distinct,
        limit=1,
        seed=seed,
        verify=False,
    )
    if not result.scenarios:
        return 0, 0
    with TemporaryDirectory() as folder:
        path = Path(folder, "scenarios.json")
        path.write_text(result.to_json())
        found = find_equivalents(STACK, method, scenarios=path, seed=seed, time_limit=300)
    return found.candidates, found.refuted


def size_rows() -> Iterator[list[object]]:
    with ThreadPoolExecutor(2) as pool:
        for size in range(12):
            row: list[object] = [size]
            for distinct in (True, False):
                runs = [(method, size, distinct, seed) for method in PUBLISHED for seed in SEEDS]
                counts = list(pool.map(lambda run: one_search(*run), runs))
                candidates, refuted = map(sum, zip(*counts, strict=True))
                row.append(f"{refuted} of {candidates}")
            yield row


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("part", nargs="?", choices=("published", "sizes"), help="default: both")
    part = parser.parse_args().part
    if part != "sizes":
        header = ("Method", "Known", "SBES", "ESG", "With 1 / 2 / 3 calls", "Time")
        print_table(header, published_rows())
    if part != "published":
        print_table(
            ("Elements", "Refuted, distinct values", "Refuted, repeated values"), size_rows()
        )


if __name__ == "__main__":
    main()
