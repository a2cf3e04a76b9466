"""The table of results: a row for each class, and a column for each tool or union of tools."""

from collections.abc import Sequence
from functools import reduce
from statistics import mean

from benchmarks.comparison.results import Result, Run
from benchmarks.comparison.subjects import Subject
from benchmarks.measuring import print_table

_Row = list[Result | None]


def print_results(subjects: Sequence[Subject], columns: Sequence[str]) -> None:
    """A column without any result is left out."""
    columns = [c for c in columns if any(_result(subject, c) for subject in subjects)]
    results = [[_result(subject, column) for column in columns] for subject in subjects]
    rows = [_class_row(subject, row) for subject, row in zip(subjects, results, strict=True)]
    rows.append(_mean_row("Mean", results))
    complete = [row for row in results if all(row)]
    if 0 < len(complete) < len(results):
        rows.append(_mean_row(f"Mean of the {len(complete)} that all have", complete))
    print_table(["Class", "Mutants", *columns, *(f"Lines: {c}" for c in columns)], rows)
    for column, cells in zip(columns, zip(*results, strict=True), strict=True):
        present = [cell for cell in cells if cell]
        seconds, cpu = mean(c.seconds for c in present), mean(c.cpu_seconds for c in present)
        failing = sum(cell.failing for cell in present)
        print(f"{column}: {seconds:.0f} s a class, {cpu:.0f} s of CPU; {failing} failing tests")


def _result(subject: Subject, column: str) -> Result | None:
    results = [Run(subject, name).result() for name in column.split("+")]
    return reduce(Result.united, filter(None, results)) if all(results) else None


def _class_row(subject: Subject, row: _Row) -> list[object]:
    mutants = next((len(cell.mutants) for cell in row if cell), "")
    shares = [f"{cell.share:.0%}" if cell else "" for cell in row]
    lines = [f"{cell.lines:,}" if cell else "" for cell in row]
    return [f"{subject.project.name} `{subject.simple_name}`", mutants, *shares, *lines]


def _mean_row(title: str, rows: Sequence[_Row]) -> list[object]:
    columns = [[cell for cell in cells if cell] for cells in zip(*rows, strict=True)]
    shares = [f"{mean(cell.share for cell in cells):.1%}" for cells in columns]
    lines = [f"{mean(cell.lines for cell in cells):,.0f}" for cells in columns]
    return [title, "", *shares, *lines]
