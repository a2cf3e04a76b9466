"""The statements of written code that take several lines."""

from typing import NamedTuple, TypeAlias

from grammars.tree import Expression, Literal, New, Statement, Type

PARAMETERS = "abcdefghijklmnopqrstuvw"
"""Their names, in lambdas and in the methods of an `Implementation`."""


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
    """It returns `body`; or, if it is void, only evaluates it."""

    result: Type
    name: str
    parameters: tuple[Type, ...]
    body: Expression


class Implementation(NamedTuple):
    """`type variable = creation { methods };`"""

    creation: New
    variable: str
    methods: tuple[Method, ...]


Block: TypeAlias = Statement | ForEach | CountedLoop | Implementation
