"""Time esg-normalize on suites, beside a bare tree-sitter parse and ast-grep's search.

    python -m benchmarks.speed SUITES... [--rounds 5]

The commands take turns, so that a busy machine slows all alike. Each figure is a median.
"""

import shutil
from argparse import ArgumentParser
from collections.abc import Iterator
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from benchmarks.measuring import BIN, measure, print_table

BARE_PARSE = """
import pathlib, sys, tree_sitter, tree_sitter_java
parser = tree_sitter.Parser(tree_sitter.Language(tree_sitter_java.language()))
for folder in sys.argv[1:]:
    for path in pathlib.Path(folder).rglob("*.java"):
        parser.parse(path.read_bytes())
"""
Command = tuple[str | Path, ...]


def ours(*arguments: str | Path, method: str = "pop") -> Command:
    return (BIN / "esg-normalize", *arguments, "-m", method)


def long_test(path: Path, statements: int) -> Path:
    calls = "".join(f"s.push({n});\nObject o{n} = s.pop();\n" for n in range(statements // 2))
    start = "java.util.Stack<Object> s = new java.util.Stack<Object>();\n"
    path.write_text(f"class Long {{\npublic void test1() {{\n{start}{calls}}}\n}}\n")
    return path


def commands(suites: list[Path], scratch: Path) -> dict[str, Command]:
    for copy in range(10):
        for number, suite in enumerate(suites):
            shutil.copytree(suite, scratch / "tenfold" / f"{copy}-{number}")
    search = ("run", "--lang", "java", "--pattern", "$S.pop()", "--json=stream")
    return {
        "bare tree-sitter parse, one core": (BIN / "python", "-c", BARE_PARSE, *suites),
        "ast-grep, search for `$S.pop()`": (BIN / "ast-grep", *search, *suites),
        "`-m pop`": ours(*suites),
        "`-m pop --jobs 1`": ours(*suites, "--jobs", "1"),
        "`-m 'push(Object)'`": ours(*suites, method="push(Object)"),
        "`-m pop`, ten copies of the input": ours(scratch / "tenfold"),
        "one test of 10 statements": ours(long_test(scratch / "Short.java", 10)),
        "one test of 1,000 statements": ours(long_test(scratch / "Middle.java", 1000)),
        "one test of 10,000 statements": ours(long_test(scratch / "Long.java", 10_000)),
    }


def rows(named: dict[str, Command], rounds: int) -> Iterator[tuple[str, str, str, str]]:
    runs = [[measure(*command)[:2] for command in named.values()] for _ in range(rounds)]
    for at, name in enumerate(named):
        seconds = median(run[at][0] for run in runs)
        share = median(run[at][0] / run[0][0] for run in runs)
        yield name, f"{seconds:.2f} s", f"{share:.2f}", f"{max(run[at][1] for run in runs)} MB"


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("suites", nargs="+", type=Path, help="folders of Stack suites")
    parser.add_argument("--rounds", type=int, default=5)
    options = parser.parse_args()
    if not (BIN / "ast-grep").exists():
        parser.error("ast-grep is missing: pip install '.[bench]'")
    with TemporaryDirectory() as scratch:
        named = commands(options.suites, Path(scratch))
        print_table(
            ("Command", "Wall time", "Of the bare parse", "Largest process"),
            rows(named, options.rounds),
        )


if __name__ == "__main__":
    main()
