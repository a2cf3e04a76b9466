"""The passes, one file each, and the names that a new pass is written with.

A pass is pure: it reads no file, starts no JVM and keeps nothing from one candidate to the next.
"""

from grammars.models.model import Method, Model, Parameter
from grammars.models.operations import Effect, Role
from grammars.tree import (
    Assert,
    Assign,
    Call,
    Cast,
    Declare,
    Evaluate,
    Expression,
    Field,
    Group,
    Literal,
    Name,
    New,
    Opaque,
    Operation,
    Placeholder,
    Statement,
    Try,
    Type,
    call_of,
    rewrite,
    variables,
    walk,
)
from passes.core.candidate import Candidate
from passes.core.contract import Outcome, Pass, Rejection, option

__all__ = [
    "Assert",
    "Assign",
    "Call",
    "Candidate",
    "Cast",
    "Declare",
    "Effect",
    "Evaluate",
    "Expression",
    "Field",
    "Group",
    "Literal",
    "Method",
    "Model",
    "Name",
    "New",
    "Opaque",
    "Operation",
    "Outcome",
    "Parameter",
    "Pass",
    "Placeholder",
    "Rejection",
    "Role",
    "Statement",
    "Try",
    "Type",
    "call_of",
    "option",
    "rewrite",
    "variables",
    "walk",
]
