"""The small expression language in which a model says what a method does.

A formula borrows Python's syntax. It is parsed and turned into closures, never evaluated as
Python, so a model file cannot run code.
"""

from __future__ import annotations

import ast
import operator
from collections.abc import Callable, Sequence
from enum import Enum
from itertools import pairwise
from typing import Any

from grammars.errors import did_you_mean
from grammars.models.operations import CHANGES, QUESTIONS, Effect, Role, Word, rank, same
from grammars.models.values import Contents, Throws, Unknowable
from grammars.tree import NULL, Literal

Closure = Callable[[Contents, Sequence[Any]], Any]


class FormulaError(Exception):
    """A formula is malformed."""


class Whole(Enum):
    """A result that is the container as a whole."""

    SELF = "self"
    COPY = "copy"


_NAMES: dict[str, Closure] = {
    "size": lambda c, _: len(c.values),
    "capacity": lambda c, _: 2**31 - 1 if c.shape.capacity is None else c.shape.capacity,
    "null": lambda c, _: NULL,
    "blank": lambda c, _: Literal("", "String"),
    "true": lambda c, _: True,
    "false": lambda c, _: False,
    "self": lambda c, _: Whole.SELF,
    "copy": lambda c, _: Whole.COPY,
}
_ARITHMETIC = {ast.Add: operator.add, ast.Sub: operator.sub}
_ORDERINGS = {ast.Lt: operator.lt, ast.LtE: operator.le, ast.Gt: operator.gt, ast.GtE: operator.ge}


class Formula:
    """One expression over a method's parameters. A `change` gives the new contents."""

    def __init__(self, text: str, parameters: tuple[str, ...], change: bool = False) -> None:
        self.text, self.parameters, self.change = text, parameters, change
        self.effect = Effect.PURE
        self.roles: dict[str, Role] = {}
        """The parameters that the formula mentions, and as what."""
        self._names: set[str] = set()
        if len(text) > 500:
            raise FormulaError("a formula may be 500 characters long at most")
        try:
            node = ast.parse(text.strip(), mode="eval").body
        except (SyntaxError, ValueError, RecursionError, MemoryError):
            raise FormulaError(f"'{text}' is not an expression") from None
        self.evaluate: Closure = self._change(node) if change else self._value(node)

    def __reduce__(self) -> tuple[type[Formula], tuple[str, tuple[str, ...], bool]]:
        return Formula, (self.text, self.parameters, self.change)

    def uses(self, name: str) -> bool:
        """Whether it reads one of the container's own values, such as `size`."""
        return name in self._names

    def _change(self, node: ast.expr) -> Closure:
        match node:
            case ast.Call(ast.Name(name), arguments, []):
                word = self._word(name, CHANGES)
                self.effect = word.effect
                return self._call(name, word, arguments)
        raise FormulaError(f"'{self.text}' is not a change; write one of {', '.join(CHANGES)}")

    def _value(self, node: ast.expr) -> Closure:
        match node:
            case ast.Constant(int(constant)):
                return lambda c, a: constant
            case ast.Name(name) if name in self.parameters:
                self.roles.setdefault(name, Role.OTHER)
                position = self.parameters.index(name)
                return lambda c, a: a[position]
            case ast.Name(name):
                if name not in _NAMES:
                    hint = did_you_mean(name, [*self.parameters, *_NAMES])
                    raise FormulaError(f"'{name}' is not a parameter of the method.{hint}")
                self._names.add(name)
                return _NAMES[name]
            case ast.Call(ast.Name(name), arguments, []):
                return self._call(name, self._word(name, QUESTIONS), arguments)
            case ast.UnaryOp(ast.USub(), operand):
                negated = self._value(operand)
                return lambda c, a: -_number(negated(c, a))
            case ast.UnaryOp(ast.Not(), operand):
                denied = self._value(operand)
                return lambda c, a: not truth(denied(c, a))
            case ast.BinOp(left, ast.Add() | ast.Sub() as symbol, right):
                apply, x, y = _ARITHMETIC[type(symbol)], self._value(left), self._value(right)
                return lambda c, a: apply(_number(x(c, a)), _number(y(c, a)))
            case ast.BoolOp(symbol, operands):
                combine = all if isinstance(symbol, ast.And) else any
                terms = [self._value(operand) for operand in operands]
                return lambda c, a: combine(truth(term(c, a)) for term in terms)
            case ast.IfExp(test, body, otherwise):
                chosen, yes, no = self._value(test), self._value(body), self._value(otherwise)
                return lambda c, a: yes(c, a) if truth(chosen(c, a)) else no(c, a)
            case ast.Compare(first, symbols, rest):
                sides = pairwise(map(self._value, [first, *rest]))
                links = [_comparison(s, *pair) for s, pair in zip(symbols, sides, strict=True)]
                return links[0] if len(links) == 1 else lambda c, a: all(f(c, a) for f in links)
        raise FormulaError(f"'{ast.unparse(node)}' is not allowed in a formula")

    @staticmethod
    def _word(name: str, table: dict[str, Word]) -> Word:
        if name not in table:
            hint = did_you_mean(name, table) or f" Use one of {', '.join(table)}."
            raise FormulaError(f"'{name}' is not known here.{hint}")
        return table[name]

    def _call(self, name: str, word: Word, nodes: list[ast.expr]) -> Closure:
        if len(nodes) != len(word.roles):
            raise FormulaError(f"write {name}({', '.join(word.roles)})")
        function = word.function
        operands = [self._operand(n, role) for n, role in zip(nodes, word.roles, strict=True)]
        match nodes, word.roles:  # The commonest changes are spared some calls.
            case [ast.Name(id)], [Role.ELEMENT | Role.MEMBER] if id in self.parameters:
                position = self.parameters.index(id)
                return lambda c, a: function(c, a[position])
            case [_], _:
                [only] = operands
                return lambda c, a: function(c, only(c, a))
        return lambda c, a: function(c, *[operand(c, a) for operand in operands])

    def _operand(self, node: ast.expr, role: Role) -> Closure:
        value = self._value(node)
        if isinstance(node, ast.Name) and self.roles.get(node.id) is Role.OTHER:
            self.roles[node.id] = role
        if role in (Role.NUMBER, Role.CAPACITY):
            return lambda c, a: _number(value(c, a))
        if role is Role.GROUP:
            return lambda c, a: _group(value(c, a))
        if role is Role.OTHER:
            return lambda c, a: truth(value(c, a))
        return value


def truth(value: object) -> bool:
    if isinstance(value, bool):
        return value
    if isinstance(value, Literal) and value.type == "boolean":
        return bool(value.value)
    raise Unknowable("a condition is neither true nor false")


def _number(value: object) -> int:
    number = value.value if isinstance(value, Literal) else value
    if not isinstance(number, int):
        raise Unknowable("an argument is not a known number")
    return number


def _group(value: object) -> Contents:
    if not isinstance(value, Contents):
        raise Unknowable("an argument is not a known collection")
    return value


def _comparison(symbol: ast.cmpop, left: Closure, right: Closure) -> Closure:
    if isinstance(symbol, (ast.Eq, ast.NotEq)):
        wanted = isinstance(symbol, ast.Eq)
        return lambda c, a: same(left(c, a), right(c, a)) == wanted
    if type(symbol) not in _ORDERINGS:
        raise FormulaError("compare with ==, !=, <, <=, > or >=")
    holds = _ORDERINGS[type(symbol)]

    def compare(c: Contents, a: Sequence[Any]) -> bool:
        (x_type, x), (y_type, y) = rank(left(c, a)), rank(right(c, a))
        if x_type != y_type and "String" in (x_type, y_type):
            raise Throws
        return bool(holds(x, y))

    return compare
