"""Compare test generators by the mutants that their suites kill. It needs a JDK 17 and Maven.

python -m benchmarks.comparison LIST... --work DIR [--checkouts DIR] [--run TOOL...]

A tool is esg, evosuite, randoop or own (the project's own tests). Any name that starts with esg
is ESG, so that runs with other arguments can be kept side by side:

    --run own esg-new --esg-arguments='--from {own} --only-new' --show own own+esg-new

WORK/TOOL/CLASS keeps the tests, the logs and survivors.txt. The table shows what is kept there.
"""

import shlex
import sys
from argparse import ArgumentParser, Namespace, RawDescriptionHelpFormatter
from pathlib import Path

from benchmarks.comparison.results import Run
from benchmarks.comparison.subjects import Subject, read_subjects
from benchmarks.comparison.table import print_results
from benchmarks.comparison.tools import Esg, EvoSuite, OwnTests, Randoop, Tool
from benchmarks.measuring import BIN

_TOOLS = ("esg", "evosuite", "randoop", "own")


def _path(text: str) -> Path:
    return Path(text).absolute()


def _parse_arguments() -> Namespace:
    parser = ArgumentParser(description=__doc__, formatter_class=RawDescriptionHelpFormatter)
    add = parser.add_argument
    add("lists", nargs="+", type=_path, metavar="LIST", help="a TOML file; each gets a table")
    add("--work", type=_path, required=True, metavar="DIR", help="for the jars and the results")
    add("--checkouts", type=_path, metavar="DIR", help="what is not published (WORK/checkouts)")
    add("--only", nargs="+", metavar="NAME", help="only the classes with these simple names")
    add("--run", nargs="+", default=[], metavar="TOOL", help="run these tools first")
    add("--seconds", type=int, default=60, metavar="S", help="for each class (default 60)")
    add("--resume", action="store_true", help="run a tool only where it has no result yet")
    add("--show", nargs="+", metavar="COLUMN", help="tools, or unions such as own+esg")
    add("--esg", type=_path, default=BIN / "esg", metavar="PROGRAM", help="another installation")
    add("--esg-arguments", type=shlex.split, default=[], metavar="TEXT", help="for `esg tests`")
    add("--jdk8", type=_path, metavar="HOME", help="for EvoSuite")
    add("--randoop-jar", type=_path, metavar="JAR", help="version 4.3.4")
    return parser.parse_args()


def _tool(name: str, options: Namespace) -> Tool:
    if name.startswith("esg"):
        return Esg(options.esg, options.seconds, options.esg_arguments)
    if name == "own":
        return OwnTests()
    if name == "evosuite" and options.jdk8:
        return EvoSuite(options.jdk8, options.seconds)
    if name == "randoop" and options.randoop_jar:
        return Randoop(options.randoop_jar, options.seconds)
    raise SystemExit(
        f"Cannot run {name}. The tools are esg, own, evosuite with --jdk8, "
        "and randoop with --randoop-jar."
    )


def _subjects(file: Path, options: Namespace) -> list[Subject]:
    subjects = read_subjects(file, options.work, options.checkouts or options.work / "checkouts")
    return [one for one in subjects if not options.only or one.simple_name in options.only]


def main() -> None:
    options = _parse_arguments()
    tools = {name: _tool(name, options) for name in options.run}
    groups = [subjects for file in options.lists if (subjects := _subjects(file, options))]
    if not groups:
        raise SystemExit("No class is chosen. --only takes simple names from the lists.")
    for subjects in groups:
        for subject in subjects:
            for name, tool in tools.items():
                run = Run(subject, name)
                if tool.supports(subject) and not (options.resume and run.result()):
                    print(run.folder, file=sys.stderr)
                    run.write_suite(tool)
                    run.score_suite(tool)
        print_results(subjects, options.show or list(dict.fromkeys([*tools, *_TOOLS])))


if __name__ == "__main__":
    main()
