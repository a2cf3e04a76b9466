"""How many of a list of targets get a scenario, by library, and why the others do not.

    python benchmarks/targets.py TARGETS [JAR...]

TARGETS is a file for `--targets`, or a table with tabs whose first two columns are headed `class`
and `method`.
"""

import argparse
import os
import re
import time
import zipfile
from collections import Counter
from pathlib import Path

from normalizer import generate_all


def read(path: Path) -> list[str]:
    heading, *rows = (line.split("\t") for line in path.read_text(encoding="utf-8").splitlines())
    if heading[:2] == ["class", "method"]:
        return [f"{row[0]}.{row[1]}" for row in rows]
    return [row[0] for row in (heading, *rows) if row[0].partition("#")[0].strip()]


def libraries(jars: list[Path]) -> dict[str, str]:
    """For each class, the name of its jar."""
    found = {}
    for jar in jars:
        with zipfile.ZipFile(jar) as archive:
            for entry in archive.namelist():
                found[re.sub(r"[/$]", ".", entry.removesuffix(".class"))] = jar.stem
    return found


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("targets", type=Path)
    parser.add_argument("jars", type=Path, nargs="*")
    parser.add_argument("--limit", type=int, default=1)
    options = parser.parse_args()
    classpath, start = os.pathsep.join(map(str, options.jars)) or None, time.monotonic()
    results = generate_all(
        targets=read(options.targets), classpath=classpath, limit=options.limit, sbes=True
    ).targets
    seconds, library_of = time.monotonic() - start, libraries(options.jars)

    targets, reached, reasons = Counter[str](), Counter[str](), Counter[str]()
    for target in results:
        library = library_of.get(target.class_name, "JDK")
        targets[library] += 1
        reached[library] += not target.reason
        if target.reason:
            general = target.reason.replace(target.class_name, "C").replace(target.method, "m")
            reasons[general.partition(". ")[0]] += 1
    print("| Library | Targets | With a scenario |\n| --- | --- | --- |")
    for library, count in sorted(targets.items()):
        print(f"| {library} | {count} | {reached[library]} |")
    print(f"| All, in {seconds:.0f} s | {targets.total()} | {reached.total()} |\n")
    for reason, count in reasons.most_common():
        print(f"{count:4}  {reason}")


if __name__ == "__main__":
    main()
