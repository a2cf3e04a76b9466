"""Give a test's parameters the values of one of its runs."""

from collections.abc import Iterator, Sequence

from grammars.control import Parameters, unwritten
from grammars.evaluator.calls import CallEvaluator
from grammars.evaluator.frames import Frame
from grammars.interpreter.trace import Container
from grammars.models.values import Equals, Instance, Value, constant_of
from grammars.static_types.conversions import is_assignable
from grammars.static_types.expressions import static_type
from grammars.syntax.summary import ANY_CALL
from grammars.tree import Declare, Expression, Literal, Operation


def pass_arguments(evaluator: CallEvaluator, form: Parameters, run: int, frame: Frame) -> int:
    """Declare the parameters for the run of that number, and say how many runs there are."""
    rows = [row for source in form.sources for row in _rows(evaluator, source, frame)]
    row = rows[run] if run < len(rows) else None
    supplied = [variable for variable in form.variables if variable.name in form.supplied]
    arguments: dict[str, Expression | None] = {}
    if row is not None:
        _give_up_on_earlier(evaluator, rows[:run])
        cells = _cells(row, evaluator.output.run.value(row), supplied)
        for variable, (cell, value) in zip(supplied, cells, strict=False):
            arguments[variable.name] = _argument(variable, cell, value)
    for variable in form.variables:
        evaluator.declare(variable, arguments.get(variable.name), frame)
    return len(rows)


def _rows(
    evaluator: CallEvaluator, source: Expression | None, frame: Frame
) -> list[Expression | None]:
    """One run with unknown arguments stands for all of a source that is not known."""
    if source is None:
        return [None]
    table = evaluator.output.temporary(evaluator.expression(source, frame))
    value = evaluator.output.run.value(table)
    if not isinstance(value, Instance) or value.contents is None:
        return [None]
    return [cell for cell, _ in _indexed(table, value.contents.values)]


def _indexed(array: Expression, values: Sequence[Value]) -> Iterator[tuple[Expression, Value]]:
    for index, value in enumerate(values):
        yield Operation("[]", (array, Literal(index))), value


def _cells(
    row: Expression, value: Value, supplied: Sequence[Declare]
) -> list[tuple[Expression, Value]]:
    """JUnit spreads an `Arguments` or an array of objects. Anything else is the only argument."""
    if not isinstance(value, Instance) or value.equals is Equals.OTHER_INSTANCES:
        return [(row, value)]
    if value.contents is None:
        return []
    cells = value.contents.values
    takes_array = len(supplied) == 1 and supplied[0].type.dimensions
    if takes_array and not (len(cells) == 1 and isinstance(cells[0], Instance)):
        return [(row, value)]
    return list(_indexed(row, cells))


def _argument(variable: Declare, cell: Expression, value: Value) -> Expression | None:
    """JUnit converts a string to the parameter's type, which is not modelled."""
    constant = constant_of(value)
    if constant is None:
        return cell
    return None if is_assignable(static_type(constant, {}), variable.type) is False else constant


def _give_up_on_earlier(evaluator: CallEvaluator, rows: Sequence[Expression | None]) -> None:
    """An earlier run may have changed a container that this one is given too."""
    output = evaluator.output
    used = frozenset(
        output.temporary(row).id for row in rows if row and _holds_container(output.run.value(row))
    )
    if used:
        earlier = unwritten("an earlier run of the test")
        output.statements.append(earlier._replace(mentions=used, calls=frozenset([ANY_CALL])))


def _holds_container(row: Value) -> bool:
    if not isinstance(row, Instance):
        return False
    return any(isinstance(one, Container) for one in (row, *row.holds))
