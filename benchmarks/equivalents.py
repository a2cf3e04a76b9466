"""Measure `esg equivalents`: beside the published results, against a second judge, and for speed.

python -m benchmarks.equivalents [published | sizes]
python -m benchmarks.equivalents differential [--classpath GUAVA_JAR]
python -m benchmarks.equivalents targets --targets FILE --classpath CP
"""

import json
import sys
import time
from argparse import ArgumentParser
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.differential import judge
from benchmarks.measuring import BIN, measure, print_table
from normalizer import find_all_equivalents, find_equivalents, generate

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
OF_THE_JDK = (STACK, "java.util.ArrayDeque", "java.util.HashMap", "java.util.TreeMap")
OF_GUAVA = ("com.google.common.collect.HashMultiset", "com.google.common.collect.ArrayListMultimap")
VERDICTS = ("false", "wrong mark", "unconfirmed mark", "untested")
ROUNDS = 3000


def published_rows() -> Iterator[tuple[object, ...]]:
    for method, (known, by_sbes) in PUBLISHED.items():
        command = ("equivalents", "-c", STACK, "-m", method, "--format", "json")
        seconds, _, output, *_ = measure(BIN / "esg", *command)
        found = json.loads(output)["equivalents"]
        direct = sum(not one["roundabout"] for one in found)
        yield f"`{method}`", known, by_sbes, direct, len(found) - direct, f"{seconds:.1f} s"


def differential_rows(classpath: str | None, seed: int) -> Iterator[tuple[object, ...]]:
    for name in (*OF_THE_JDK, *(OF_GUAVA if classpath else ())):
        start = time.perf_counter()
        targets = find_all_equivalents(name, classpath=classpath, seed=seed).targets
        seconds = time.perf_counter() - start
        judgements = judge(targets, ROUNDS, classpath or "")
        for target, equivalent, verdict in judgements:
            if verdict != "ok":
                print(name, target.method, *equivalent.body, verdict, file=sys.stderr)
        counts = Counter(judgement.verdict.partition(":")[0] for judgement in judgements)
        direct = sum(len(target.direct) for target in targets)
        sizes = len(targets), f"{seconds:.0f} s", direct, len(judgements) - direct
        yield f"`{name.rpartition('.')[2]}`", *sizes, *(counts[verdict] for verdict in VERDICTS)


def target_rows(path: Path, classpath: str) -> Iterator[tuple[object, ...]]:
    options = ("--targets", str(path), "--classpath", classpath, "--format", "json")
    seconds, _, output, *_ = measure(BIN / "esg", "equivalents", *options)
    totals: dict[str, Counter[str]] = {}
    for target in json.loads(output)["targets"]:
        found = target["equivalents"]
        direct = sum(not one["roundabout"] for one in found)
        totals.setdefault(f"`{target['class'].rpartition('.')[2]}`", Counter()).update(
            targets=1, served=int(direct > 0), direct=direct, roundabout=len(found) - direct
        )
    totals[f"All, in {seconds:.0f} s"] = sum(totals.values(), Counter[str]())
    for name, counts in totals.items():
        yield name, *(counts[key] for key in ("targets", "served", "direct", "roundabout"))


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
    parts = ("published", "sizes", "differential", "targets")
    parser.add_argument("part", nargs="?", choices=parts, help="default: the first two")
    parser.add_argument("--classpath", help="Guava's jar, or the jars of the targets")
    parser.add_argument("--targets", type=Path, help="a file as for `esg equivalents --targets`")
    parser.add_argument("--seed", type=int, default=0, help="for the differential test's searches")
    options = parser.parse_args()
    if options.part in (None, "published"):
        print_table(("Method", "Known", "SBES", "Direct", "Roundabout", "Time"), published_rows())
    if options.part in (None, "sizes"):
        print_table(
            ("Elements", "Refuted, distinct values", "Refuted, repeated values"), size_rows()
        )
    if options.part == "differential":
        header = (
            "Class",
            "Methods",
            "Time",
            "Direct",
            "Roundabout",
            *map(str.capitalize, VERDICTS),
        )
        print_table(header, differential_rows(options.classpath, options.seed))
    if options.part == "targets":
        if not (options.targets and options.classpath):
            parser.error("targets needs --targets and --classpath")
        print_table(
            ("Class", "Targets", "With a direct body", "Direct", "Roundabout"),
            target_rows(options.targets, options.classpath),
        )


if __name__ == "__main__":
    main()
