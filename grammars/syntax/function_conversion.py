"""Convert lambdas and their like, and the assertions and loops that are known to run them."""

from abc import ABC, abstractmethod
from collections.abc import Hashable

from tree_sitter import Node

from grammars.control import Block, Body, ForEach, Function, Jump, approximation
from grammars.syntax import cst
from grammars.syntax.assertions import (
    COMPARISONS,
    Assertion,
    assertion_in,
    seems_to_expect_exception,
)
from grammars.syntax.cst import parts
from grammars.syntax.expression_conversion import ExpressionConverter, NotModelled
from grammars.syntax.summary import is_closed, summarize
from grammars.tree import (
    FALSE,
    INFERRED,
    TRUE,
    Assert,
    Call,
    Declare,
    Evaluate,
    Expression,
    Field,
    Name,
    New,
    Opaque,
    Operation,
    Statement,
    Try,
    Type,
    declared_in,
    is_assignment,
    rewrite,
    walk,
)

FAILURES = ("Throwable", "Error", "AssertionError", "AssertionFailedError")
"""What catches a failed assertion too."""
_FOR_EACH = ("forEach", "forEachOrdered")


class FunctionConverter(ExpressionConverter, ABC):
    @abstractmethod
    def body(self, node: Node | None, depth: int = 0) -> Body:
        """The statements of `node`, for a caller that gives them a scope of their own."""

    def in_braces(self, node: Node, body: Body) -> Body:
        """Java lets no local hide another, so only one that hides a field needs its braces."""
        members = self.scope.members
        if not members or members.isdisjoint(name for s in body for name in declared_in(s)):
            return body
        block = summarize(node, self.source, node.type)
        return (block._replace(declares=(), form=Block(body), is_control=True),)

    def assertion(self, assertion: Assertion, depth: int) -> list[Statement]:
        statements: list[Statement] = []
        equal = assertion.equal if self.scope.is_detailed else None
        if self.scope.is_detailed and assertion.name in COMPARISONS:
            # Only their values can tell for sure which of the operands is a message.
            statements.append(Assert(assertion.name, assertion.operands))
        elif equal:
            is_condition = assertion.name in ("assert", "assertTrue", "assertFalse")
            is_condition = is_condition and equal[1] in (TRUE, FALSE)
            statements.append(Assert("assertTrue" if is_condition else "assertEquals", equal))
            # What was taken for a message may be the condition, and must still be run.
            kept = set(filter(_acts, equal))
            others = (one for one in assertion.operands if kept.isdisjoint(walk(one)))
            statements += [Assert("message", (one,)) for one in others if _acts(one)]
        elif acting := tuple(filter(_acts, assertion.operands)):
            statements.append(Assert(assertion.name, acting))
        for operand in assertion.operands if self.functions else ():
            if function := self.functions.pop(operand, None):
                statements += self._asserted(function, assertion, depth)
        return statements

    def _asserted(self, function: Node, assertion: Assertion, depth: int) -> Body:
        body = None if assertion.throws is None else self._function_body(function, (), depth)
        if body is None:
            return (summarize(function, self.source, function.type),)
        if not (assertion.throws and body):
            return self.in_braces(function, body)
        classes = (
            o.owner for o in assertion.operands if isinstance(o, Field) and o.name == "class"
        )
        may_fail = any(isinstance(c, Type) and c.simple_name in FAILURES[2:] for c in classes)
        return (Try(body, fails=not may_fail),)

    # Lambdas, method references and anonymous classes

    def with_functions_declared(self, statements: list[Statement]) -> list[Statement]:
        """A function that reaches the test's variables is opaque. The call that takes it is not."""
        declarations: list[Statement] = []
        names: dict[Expression, Expression] = {}
        for function in self.functions.values():
            if not is_closed(function, self.source, self.scope):
                placeholder = self.placeholder(function)
                names[placeholder] = name = Name(f"function{placeholder.number}")
                summary = summarize(function, self.source, function.type)
                text = f"var {name.id} = {summary.text};"
                declarations.append(
                    summary._replace(text=text, declares=(name.id,), form=Function())
                )
        return [*declarations, *(rewrite(s, lambda n: names.get(n, n)) for s in statements)]

    def calling_a_function(self, node: Node, statement: Statement, depth: int) -> list[Statement]:
        """What a statement comes to if it is known to run the function that it passes."""
        value = statement.value if isinstance(statement, (Declare, Evaluate)) else None
        if not isinstance(value, Call):
            return [statement]
        assertion = assertion_in(value, self.scope.own_methods)
        if assertion and isinstance(statement, Declare):
            statements = self.assertion(assertion, depth)
            if assertion.throws:
                return [*statements, statement._replace(value=None)]
            # What the function returns may be any object that it reaches.
            result = summarize(node, self.source, node.type)
            given = Opaque("an assertion", result.text, result.mentions, declares=result.declares)
            return [*statements, given]
        function = self.functions.get(value.arguments[0]) if len(value.arguments) == 1 else None
        if function and self.scope.is_detailed and seems_to_expect_exception(value):
            body = self._function_body(function, (), depth)
            if body:
                del self.functions[value.arguments[0]]
                return [approximation(f"{value.name}() is taken at its name"), Try(body, True)]
        form: Hashable = None
        if function and value.name == "submit" and value.receiver == Name("executor"):
            body = self._function_body(function, (), depth)
            form = None if body is None else Block(body)
        elif function and value.name in _FOR_EACH and isinstance(value.receiver, Expression):
            names = _parameter_names(function, self.source) or ("element",)
            body = self._function_body(function, names, depth) if len(names) == 1 else None
            if body is not None and not any(isinstance(s, Opaque) and s.jumps for s in body):
                form = ForEach(Declare(INFERRED, names[0], None), value.receiver, body)
        if function is None or form is None:
            return [statement]
        del self.functions[value.arguments[0]]
        loop = summarize(node, self.source, function.type)._replace(form=form)
        may_be_target = isinstance(form, ForEach) and isinstance(value.receiver, Name)
        return [statement, loop] if may_be_target else [loop]

    def _function_body(self, node: Node, names: tuple[str, ...], depth: int) -> Body | None:
        if node.type == "method_reference":
            owner, name = self.owner(parts(node)[0], depth), self.text(node.children[-1])
            if isinstance(owner, Type):
                return None
            return (Evaluate(Call(owner, name, tuple(map(Name, names)))),)
        if node.type != "lambda_expression":
            methods = parts(parts(node)[-1])
            if [method.type for method in methods] != ["method_declaration"]:
                return None
            node = methods[0]
        body = self.body(node.child_by_field_name("body"), depth)
        match body:
            case [*earlier, Opaque(form=Jump("return", _, value))]:
                body = (*earlier, Evaluate(value)) if value else tuple(earlier)
        return None if any(isinstance(s, Opaque) and s.jumps for s in body) else body

    def check_functions(self) -> None:
        """In a condition, a function must reach no variable of the test."""
        for function in self.functions.values():
            if not is_closed(function, self.source, self.scope):
                raise NotModelled(function.type)


def _acts(operand: Expression) -> bool:
    """Whether an assertion's operand runs code or changes a variable."""
    return any(
        isinstance(node, Call)
        or (isinstance(node, New) and not node.type.name.startswith("java."))
        or (isinstance(node, Operation) and is_assignment(node))
        for node in walk(operand)
    )


def _parameter_names(function: Node, source: bytes) -> tuple[str, ...]:
    parameters = function.child_by_field_name("parameters")
    nodes = () if parameters is None else cst.descendants(parameters)
    return tuple(cst.text(node, source) for node in nodes if node.type == "identifier")
