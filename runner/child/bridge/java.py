"""The classes under `java/esg` that all jobs share."""

from esg.boundary import Boundary, Contact
from esg.coverage import Constants
from esg.execution import Guard, Instance, Maker, Move, Recipe, Threw
from esg.observation import Digest, Measure, ObjectGraph, Observers, State
from esg.states import Deadline, Filler, Growth
from esg.types import JavaType, Members, Operation
from esg.types import Stub as SourceStub
from esg.types import Subject as JavaSubject
from esg.values import (
    Arguments,
    Callback,
    ClassLiteral,
    Constant,
    Constructed,
    Container,
    Group,
    Itself,
    Makers,
    Match,
    Numbers,
    Order,
    Pair,
    Plainest,
    Pool,
    Sibling,
    Stub,
    Stubbing,
    StubMethod,
    Throwing,
    Told,
    Values,
)

Kind = Makers.Kind
Quantity = Operation.Quantity
TimeIsUp = Deadline.Passed
Variable = JavaType.Variable
Way = Measure.Way
Ways = Pool.Ways
