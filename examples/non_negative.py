"""The `non-negative` pass."""

from dataclasses import dataclass

from passes import Candidate, Expression, Literal, Pass, option, rewrite, walk


@dataclass(frozen=True)
class NonNegative(Pass):
    """Replace each negative number by a positive one that the candidate does not use."""

    name = "non-negative"

    start: int = option(100, "the lowest replacement")

    def apply(self, candidate: Candidate) -> Candidate:
        nodes = [node for statement in candidate.statements for node in walk(statement)]
        numbers = [n.value for n in nodes if isinstance(n, Literal) and isinstance(n.value, int)]
        above = max([self.start - 1, *numbers])

        def flip(node: Expression) -> Expression:
            match node:
                case Literal(int(number), "int") if number < 0:
                    return Literal(above - number)
            return node

        return candidate.with_statements(rewrite(s, flip) for s in candidate.statements)
