"""The two stages of an evaluation. The first leaves to the second whatever needs a condition."""

from grammars.control import Body, Parameters, not_run
from grammars.evaluator.fixture import Fixture
from grammars.evaluator.frames import top_frame
from grammars.evaluator.jumps import Aborted, MustLeaveEarly
from grammars.evaluator.output import Output
from grammars.evaluator.statements import Evaluator
from grammars.lifecycle import Setting
from grammars.models.catalog import Catalog
from grammars.tree import Opaque


def inlined(statements: Body, setting: Setting | None, catalog: Catalog, budget: int) -> Body:
    """A test with its fields, its set-up and its helpers written into it."""
    frame = top_frame(statements)
    evaluator = Evaluator(Output(catalog, frame.reserved), unrolls=False, budget=budget)
    if setting:
        fixture = Fixture(evaluator, setting)
        frame.this, frame.callers = fixture.this, (setting.test,)
        fixture.set_up_class()
        match statements:
            case (Opaque(form=Parameters()) as parameters, *rest):
                evaluator.statement(parameters, frame)
                statements = tuple(rest)
        fixture.set_up_test()
    evaluator.test(statements, frame)
    return evaluator.output.finished()


def unrolled(
    statements: Body, catalog: Catalog, budget: int, most_runs: int, rounds: int
) -> list[Body]:
    """Each run of a test, without loops and branches.

    With `rounds`, a test that takes more steps than its `budget` leaves each loop after so many.
    """
    results: list[Body] = []
    runs, leaves_early = 1, False
    while len(results) < max(1, min(runs, most_runs)):
        frame = top_frame(statements)
        output = Output(catalog, frame.reserved)
        evaluator = Evaluator(output, True, budget, rounds, leaves_early, run=len(results))
        try:
            evaluator.test(statements, frame)
            results.append(output.finished())
        except Aborted:
            results.append((not_run("a test that an assumption aborts", statements),))
        except MustLeaveEarly:
            leaves_early = True
            continue
        runs, leaves_early = evaluator.runs, False
    return results
