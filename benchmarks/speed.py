"""Time esg-normalize on suites, beside a bare tree-sitter parse and ast-grep's search.

    python -m benchmarks.speed SUITES... [--rounds 5] [--ratios]

The commands take turns, so that a busy machine slows all alike. Each figure is a median. The large
files and the run for a whole class are made from the last suite.
"""

import json
import random
import re
import shutil
from argparse import ArgumentParser
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from itertools import cycle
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
PILE = """package demo;
public class Pile<E> extends java.util.Vector<E> {
    public E push(E item) { addElement(item); return item; }
    public E pop() { return remove(size() - 1); }
    public E peek() { return lastElement(); }
    public boolean empty() { return isEmpty(); }
    public int search(Object o) { return contains(o) ? size() - lastIndexOf(o) : -1; }
}
"""
LARGE_BYTES, JUNK_BYTES = 40 << 20, 6 << 20
Command = tuple[str | Path, ...]


def ours(*arguments: str | Path, method: str = "pop") -> Command:
    return (BIN / "esg-normalize", *arguments, "-m", method)


def renamed(suites: list[Path], project: Path, has_source: bool) -> Command:
    """`-m pop` on the suites as they would be for a user's class, which has no model."""
    for number, suite in enumerate(suites):
        for path in suite.rglob("*.java"):
            copy = project / "test" / str(number) / path.relative_to(suite)
            copy.parent.mkdir(parents=True, exist_ok=True)
            copy.write_bytes(path.read_bytes().replace(b"java.util.Stack", b"demo.Pile"))
    (project / "src").mkdir()
    if has_source:
        (project / "src" / "Pile.java").write_text(PILE, encoding="utf-8")
    return ours(project / "test", "--sourcepath", project / "src")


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


def large_source(suite: Path) -> str:
    """One class with the tests of the suite's largest file, repeated under new names."""
    largest = max(suite.rglob("*.java"), key=lambda path: path.stat().st_size)
    text = largest.read_text(encoding="utf-8").rpartition("}")[0]
    head, *tests = re.split(
        r"(?m)^(?= *@Test)" if "@Test" in text else "(?=public void test)", text
    )
    pieces, size = [head], 0
    for number, test in enumerate(cycle(tests)):
        pieces.append(re.sub(r"void test\w*", f"void test{number}", test, count=1))
        if (size := size + len(test)) >= LARGE_BYTES:
            break
    return "".join(pieces) + "}\n"


def with_member(member: str, text: str) -> str:
    return re.sub(r"(?m)^ *(?:@Test|public void test)", rf"{member}\n\g<0>", text, count=1)


VARIANTS: dict[str, Callable[[str], str]] = {
    "one more field": partial(with_member, "private int count = 0;"),
    "a `@Rule`": partial(with_member, "@Rule public Timeout timeout = Timeout.seconds(9);"),
    "a nested class": partial(with_member, "static class Pair { int a; int a() { return a; } }"),
    "braces on their own line": partial(re.sub, r"(?m)^( *)(\S.*) \{$", r"\1\2\n\1{"),
}


def write_awkward_files(suite: Path, scratch: Path) -> None:
    text = large_source(suite)
    semicolon = text.index(";\n", len(text) // 2)
    (scratch / "Clean.java").write_text(text, encoding="utf-8")
    (scratch / "Broken.java").write_text(text[:semicolon] + text[semicolon + 1 :], encoding="utf-8")
    for number, vary in enumerate(VARIANTS.values()):
        (scratch / f"Variant{number}.java").write_text(vary(text), encoding="utf-8")
    (scratch / "Junk.java").write_bytes(random.Random(0).randbytes(JUNK_BYTES))


def awkward_commands(scratch: Path) -> dict[str, Command]:
    short = long_test(scratch / "Short.java", 10)  # Junk alone would be an error.
    return {
        "one file of 40 MB": ours(scratch / "Clean.java"),
        "the same with one `;` missing": ours(scratch / "Broken.java"),
        **{
            f"the same with {name}": ours(scratch / f"Variant{number}.java")
            for number, name in enumerate(VARIANTS)
        },
        "the clean one, `--jobs 1`": ours(scratch / "Clean.java", "--jobs", "1"),
        "6 MB of random bytes, and one short test": ours(scratch / "Junk.java", short),
    }


def loops(path: Path, rounds: int) -> Command:
    """All targets of 60 tests that each push and assert in a loop."""
    tests = (
        f"""@Test public void test{number}() {{
            Stack<Integer> s = new Stack<>();
            for (int i = 0; i < {rounds}; i++) {{
                s.push(i + {number});
                assertEquals(i + 1, s.size());
                assertEquals(i + {number}, (int) s.peek());
            }}
            s.pop();
        }}"""
        for number in range(60)
    )
    path.write_text(
        "\n".join(["import java.util.*; import org.junit.*; class Loops {", *tests, "}"])
    )
    return (BIN / "esg-normalize", path, "--all", "--pad", "--trim", "-o", path.with_suffix(""))


def ratio_rows(suites: list[Path], scratch: Path, rounds: int) -> Iterator[tuple[str, ...]]:
    """Each command runs right after its baseline."""
    large = scratch / "Clean.java"
    bare: Command = (BIN / "python", "-c", BARE_PARSE, *suites)
    pairs: dict[str, tuple[Command, Command]] = {
        "`-m pop`, against a bare tree-sitter parse": (bare, ours(*suites)),
        "the same with the class renamed": (bare, renamed(suites, scratch / "unseen", False)),
        "the same with its source": (bare, renamed(suites, scratch / "seen", True)),
        "`--all --pad --trim` on loops of 5,000, against loops of 10": (
            loops(scratch / "ShortLoops.java", 10),
            loops(scratch / "LongLoops.java", 5000),
        ),
        "one file of 40 MB on two cores, against one": (
            ours(large, "--jobs", "1"),
            ours(large, "--jobs", "2"),
        ),
    }
    for name, pair in pairs.items():
        times = [[measure(*command).seconds for command in pair] for _ in range(rounds)]
        baseline, own = (f"{median(column):.2f} s" for column in zip(*times, strict=True))
        yield name, own, baseline, f"{median(second / first for first, second in times):.2f}"


def whole_class_rows(suite: Path, folder: Path, rounds: int) -> Iterator[tuple[str, ...]]:
    """The single runs are made once: their sum is steady enough."""
    runs = [measure(BIN / "esg-normalize", suite, "--all", "-o", folder) for _ in range(rounds)]
    targets = json.loads((folder / "index.json").read_text(encoding="utf-8"))["targets"]
    singles = [
        measure(*ours(suite, "-c", target["class"], method=target["method"]))
        for target in targets
        if "?" not in target["method"]
    ]
    total = sum(single.seconds for single in singles)
    for name, seconds, measured in (
        (f"one run for each of {len(singles)} methods", total, singles),
        ("`--all`", median(run.seconds for run in runs), runs),
    ):
        megabytes = max(run.megabytes for run in measured)
        yield name, f"{seconds:.2f} s", f"{seconds / total:.2f}", f"{megabytes} MB"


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
    parser.add_argument("--ratios", action="store_true", help="only the first table")
    options = parser.parse_args()
    if not options.ratios and not (BIN / "ast-grep").exists():
        parser.error("ast-grep is missing: pip install '.[bench]'")
    with TemporaryDirectory() as scratch:
        # In a process of its own: a child's peak memory starts at that of its parent.
        with ProcessPoolExecutor(1) as pool:
            pool.submit(write_awkward_files, options.suites[-1], Path(scratch)).result()
        print_table(
            ("Work", "Wall time", "Baseline", "Ratio"),
            ratio_rows(options.suites, Path(scratch), options.rounds),
        )
        if options.ratios:
            return
        named = commands(options.suites, Path(scratch))
        print_table(
            ("Command", "Wall time", "Of the bare parse", "Largest process"),
            rows(named, options.rounds),
        )
        print_table(
            ("Input", "Wall time", "Of the first", "Largest process"),
            rows(awkward_commands(Path(scratch)), options.rounds),
        )
        print_table(
            ("Command", "Wall time", "Of the first", "Largest process"),
            whole_class_rows(options.suites[-1], Path(scratch, "all"), options.rounds),
        )


if __name__ == "__main__":
    main()
