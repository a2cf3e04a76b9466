"""What running a scenario has shown, where no model could have foreseen it."""

from typing import NamedTuple


class Measures(NamedTuple):
    """But for `counted`, its fields are those of a scenario."""

    elements: int | None
    """`None` if calls may have added some, and nothing counts them."""
    counted: int | None
    """Whose the elements are: the position of an argument, `OF_RECEIVER`, or `None`."""
    distinct: float
    acts: bool
    shares_name: bool
    jdk: int


OF_RECEIVER = -1
