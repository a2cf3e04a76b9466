"""Count and time `esg generate` on the fifteen Stack methods of the published evaluation.

python -m benchmarks.generate [--randoop-jar JAR] [--keep DIR]
"""

from argparse import ArgumentParser
from collections.abc import Iterator
from pathlib import Path

from benchmarks.measuring import BIN, measure, print_table

PUBLISHED_AVERAGES = {
    "add(int,Object)": 16.4,
    "add(Object)": 24,
    "addElement(Object)": 16.8,
    "clear()": 32.6,
    "elementAt(int)": 20,
    "firstElement()": 28.8,
    "get(int)": 22.6,
    "indexOf(Object)": 33.8,
    "lastElement()": 24.2,
    "peek()": 36.4,
    "pop()": 40,
    "push(Object)": 28.4,
    "remove(Object)": 31.6,
    "remove(int)": 22,
    "set(int,Object)": 19.2,
}


def rows(engines: dict[str, list[str]], keep: Path | None) -> Iterator[list[object]]:
    for method, published in PUBLISHED_AVERAGES.items():
        row: list[object] = [f"`{method}`", published]
        for engine, more in engines.items():
            command = ("generate", "-c", "java.util.Stack", "-m", method, "--engine", engine, *more)
            seconds, _, output, *_ = measure(BIN / "esg", *command)
            row += [output.count("@Test"), f"{seconds:.1f} s"]
            if keep:
                (keep / engine).mkdir(parents=True, exist_ok=True)
                (keep / engine / f"{method}.java").write_text(output, encoding="utf-8")
        yield row


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--randoop-jar", help="also measure Randoop")
    parser.add_argument("--keep", type=Path, help="a folder for the scenarios")
    options = parser.parse_args()
    engines: dict[str, list[str]] = {"builtin": []}
    if options.randoop_jar:
        engines["randoop"] = ["--randoop-jar", options.randoop_jar]
    header = ["Method", "Published", *(cell for engine in engines for cell in (engine, "time"))]
    print_table(header, rows(engines, options.keep))


if __name__ == "__main__":
    main()
