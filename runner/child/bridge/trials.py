"""The Java classes that draw, play and confirm the trials of `esg tests`."""

from esg.confirming import Confirmation, Replay
from esg.coverage import Branches
from esg.observation import Form, Snapshot
from esg.testing import Budget, Calls, Examples, Explorer, Repertoire, Screening, Selection
from esg.trials import ContentsInspector, Inspector, Player, PropertyInspector, Run, Trial, Walk
from esg.types import Releases

Observation = Run.Observation
Outcome = Run.Outcome
Part = Walk.Part
Step = Trial.Step
