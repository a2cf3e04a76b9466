"""The statements of written code that take several lines."""

from typing import NamedTuple, TypeAlias

from grammars.tree import Declare, Expression, Literal, New, Statement, Type

PARAMETERS = "abcdefghijklmnopqrstuvw"
"""Their names, in lambdas and in the methods of an `Implementation`."""

THROW = "throw "
"""The operator by which an expression that is evaluated becomes a `throw` statement."""


class ForEach(NamedTuple):
    """`for (type variable : new type[] {values}) body`"""

    type: Type
    variable: str
    values: tuple[Literal, ...]
    body: tuple[Statement, ...]


class CountedLoop(NamedTuple):
    """`for (int variable = first; variable <= last; variable += step) body`"""

    variable: str
    first: int
    last: int
    step: int
    body: tuple[Statement, ...]


class Method(NamedTuple):
    """It evaluates `effects`, and then returns the value of `returns`, if there is one."""

    result: Type
    name: str
    parameters: tuple[Type, ...]
    effects: tuple[Expression, ...]
    returns: Expression | None
    variables: tuple[Type, ...] = ()
    """Its type variables, each with its bounds as its arguments."""
    throws: tuple[Type, ...] = ()


class Implementation(NamedTuple):
    """`type variable = creation { methods };`"""

    type: Type
    variable: str
    creation: New
    methods: tuple[Method, ...]


class NestedClass(NamedTuple):
    """It implements `type`. Its constructor takes the value of its `field`, if it has one."""

    name: str
    type: Type
    field: Declare | None
    methods: tuple[Method, ...]
    suppresses: frozenset[str]


Block: TypeAlias = Statement | ForEach | CountedLoop | Implementation
