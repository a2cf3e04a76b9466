"""The Java classes that draw, play and confirm the trials of `esg tests`."""

from esg.confirming import Confirmation, Replay, Shown
from esg.coverage import Branches
from esg.observation import Form, Snapshot
from esg.testing import (
    Budget,
    Examples,
    Explorer,
    Looks,
    Player,
    Properties,
    Run,
    Selection,
    Trial,
    Variations,
)
from esg.types import Releases

Look = Run.Look
Outcome = Run.Outcome
Part = Properties.Part
Step = Trial.Step
