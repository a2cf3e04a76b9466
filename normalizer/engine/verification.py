"""Hold a result against a real JVM."""

from collections.abc import MutableMapping

from grammars.models.model import Model
from normalizer.results.result import Result
from runner.parent.session import Session
from runner.protocol.messages import Check


def verified(
    result: Result,
    model: Model,
    session: Session,
    limit: int | None,
    verdicts: MutableMapping[str, str | None],
) -> Result:
    """The best `limit` scenarios that compile, run and have their count.

    The others are run only if one of the best fails. `verdicts` has what is known, by id.
    """

    def tried(part: Result) -> Result:
        new = [scenario for scenario in part.scenarios if scenario.id not in verdicts]
        checks = [Check(s.imports, s.statements, s.receiver, s.elements) for s in new]
        verdicts.update(zip([s.id for s in new], session.verify(model, checks), strict=True))
        return part.filtered("verify", [verdicts[scenario.id] for scenario in part.scenarios])

    best = tried(result.limited(limit))
    return best if len(best.scenarios) == limit else tried(result).limited(limit)
