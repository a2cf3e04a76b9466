"""The ways in which the evaluation of a statement can end early."""

from grammars.control import Jump


class Jumped(Exception):
    def __init__(self, jump: Jump) -> None:
        self.keyword, self.label = jump.keyword, jump.label


class Aborted(Exception):
    """An assumption of the test does not hold."""


class Undecided(Exception):
    """It cannot be computed how the statement that is being followed goes on."""


class OverBudget(Undecided):
    pass


class LeftEarly(Exception):
    """The loop that is being followed has had its rounds."""


class MustLeaveEarly(Exception):
    """The test is over its budget, and is to be evaluated again with shorter loops."""
