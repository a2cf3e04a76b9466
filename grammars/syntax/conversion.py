"""Convert tree-sitter's statements into the tree."""

from collections.abc import Hashable, Iterable
from typing import NamedTuple, cast

from tree_sitter import Node

from grammars.control import (
    Body,
    Branch,
    Compound,
    FailingCatch,
    Finally,
    ForEach,
    Function,
    Jump,
    Loop,
)
from grammars.syntax import cst
from grammars.syntax.assertions import Assertion, assertion_in, assumption_in, equal_if_true
from grammars.syntax.cst import field, parts
from grammars.syntax.expression_conversion import NotModelled
from grammars.syntax.function_conversion import FAILURES, FunctionConverter
from grammars.syntax.summary import LOOPS, summarize
from grammars.syntax.type_conversion import MAX_NESTING, TooDeep
from grammars.tree import (
    TRUE,
    Assign,
    Call,
    Declare,
    Evaluate,
    Name,
    Opaque,
    Statement,
    Try,
    declared_in,
)

_THROWS_NEXT = "this statement threw an exception"  # Randoop's comment in an error test.
DEBUG_WORDS = frozenset(("debug", "System", "out", "print", "println", "format"))
_JUMPS = ("break_statement", "continue_statement", "return_statement", "throw_statement")
_CONTROL = frozenset((*LOOPS, *_JUMPS, "if_statement", "labeled_statement"))


class ThrowsNext(NamedTuple):
    """A comment which says that the statement after it throws."""


Piece = Statement | ThrowsNext


def join(pieces: Iterable[Piece]) -> tuple[Statement, ...]:
    """The statements among `pieces`, where each that a comment marks as throwing is a `Try`."""
    listed = tuple(pieces)
    if ThrowsNext not in map(type, listed):
        return cast(tuple[Statement, ...], listed)
    statements: list[Statement] = []
    marked = False
    for piece in listed:
        if isinstance(piece, ThrowsNext):
            marked = True
        else:
            statements.append(Try((piece,), fails=True) if marked else piece)
            marked = False
    return tuple(statements)


class Converter(FunctionConverter):
    """Converts the statements of one source text.

    Statements that can affect nothing are left out: debug output, and assertions that call no
    method. They make up half of a Randoop suite. Only a detailed reading keeps what such
    assertions hold to be equal.
    """

    def block(self, node: Node, depth: int = 0) -> list[Piece]:
        return [piece for child in node.named_children for piece in self.statement(child, depth)]

    def body(self, node: Node | None, depth: int = 0) -> Body:
        if node is not None and node.type == "block":
            return join(self.block(node, depth + 2))
        return () if node is None else join(self.statement(node, depth + 1))

    def scoped(self, node: Node, depth: int = 0) -> Body:
        """The statements of `node`, to stand among others."""
        return join(self.statement(node, depth + 1))

    def statement(self, node: Node, depth: int) -> list[Piece]:
        """`node` may also be an expression that stands for a statement, as a lambda's body does."""
        if depth > MAX_NESTING:
            raise TooDeep
        match kind := node.type:
            case "line_comment" | "block_comment":
                return [ThrowsNext()] if _THROWS_NEXT in self.text(node) else []
            case "block":
                return list(self.in_braces(node, join(self.block(node, depth + 1))))
            case "class_declaration":
                return [summarize(node, self.source, kind)._replace(form=Function())]
            case "try_statement" | "try_with_resources_statement":
                return self._try(node, depth)
            case ";":
                return []
        outer = self.compound, self.functions
        self.compound, self.functions = "", {}
        try:
            if kind in _CONTROL:
                return self._control(node, depth)
            return self._simple(node, depth)
        except NotModelled as error:
            return self._opaque(node, error.args[0])
        finally:
            self.compound, self.functions = outer

    # Statements without control flow

    def _simple(self, node: Node, depth: int) -> list[Piece]:
        statements: list[Statement]
        match node.type:
            case "local_variable_declaration" | "field_declaration" | "constant_declaration":
                declarators = node.children_by_field_name("declarator")
                statements = [self.variable(node, named, depth) for named in declarators]
            case "resource":
                statements = [self.variable(node, node, depth)] if len(parts(node)) > 1 else []
            case "assert_statement":
                condition = self.expression(parts(node)[0], depth)  # Its message is never made.
                assertion = Assertion("assert", (condition,), None, equal_if_true(condition))
                statements = self.assertion(assertion, depth)
            case _:
                inner = parts(node)[0] if node.type == "expression_statement" else node
                statements = self._expression_statement(inner, depth)
        if self.functions and len(statements) == 1:
            statements = self.calling_a_function(node, statements[0], depth)
        if self.functions:
            statements = self.with_functions_declared(statements)
        if not self.compound:
            return list(statements)
        opaque = summarize(node, self.source, self.compound)
        return [opaque._replace(form=Compound(tuple(statements)))]

    def variable(self, typed: Node, named: Node, depth: int = 0) -> Declare:
        """The variable that has the type of one node, and the name and value of another."""
        if typed is named and named.child_by_field_name("type") is None:
            raise NotModelled(named.type)
        base = self.type(field(typed, "type"), depth)
        type = self.with_dimensions(base, named.child_by_field_name("dimensions"))
        initial = None if named.type in LOOPS else named.child_by_field_name("value")
        value = None if initial is None else self.initializer(initial, type, depth)
        return Declare(type, self.text(field(named, "name")), value)

    def _expression_statement(self, node: Node, depth: int) -> list[Statement]:
        if node.type == "assignment_expression" and field(node, "operator").type == "=":
            place, value = self.each([field(node, "left"), field(node, "right")], depth)
            return [Assign(place, value)]
        value = self.expression(node, depth)
        if assertion := assertion_in(value, self.scope.own_methods):
            return self.assertion(assertion, depth)
        if assumption := assumption_in(value, self.scope.own_methods):
            self.functions.clear()  # A message, or else a part of what is not modelled.
            summary = summarize(node, self.source, node.type)
            return [summary._replace(construct="an assumption", form=assumption)]
        return [Evaluate(value)]

    # Control flow

    def _try(self, node: Node, depth: int) -> list[Piece]:
        block, resources = field(node, "body"), node.child_by_field_name("resources")
        opened = join(self.block(resources, depth + 1)) if resources else ()
        closing = [Evaluate(Call(Name(n), "close")) for s in opened for n in declared_in(s)][::-1]
        body = (*opened, *self.body(block, depth))
        if closing:
            body = self._with_cleanup(node, body, tuple(closing))
        catches = [child for child in parts(node) if child.type == "catch_clause"]
        fails = self._ends_in_failure(block)
        # If every way out of a catch fails the test, the body of a passing test completes.
        if not fails and all(map(self._fails_the_test, catches)):
            busy = (catch for catch in catches if len(parts(field(catch, "body"))) > 1)
            summaries = (summarize(catch, self.source, catch.type) for catch in busy)
            body = (
                *self.in_braces(node, body),
                *(s._replace(form=FailingCatch()) for s in summaries),
            )
        else:
            fails = fails and not any(map(self._catches_failures, catches))
            body = (Try(body, fails),) if body else ()
            for catch in (catch for catch in catches if parts(field(catch, "body"))):
                body += join(self._opaque(catch, catch.type))
        if parts(node)[-1].type == "finally_clause":
            body = self._with_cleanup(node, body, self.scoped(parts(parts(node)[-1])[0], depth))
        return list(body)

    def _with_cleanup(self, node: Node, body: Body, cleanup: Body) -> Body:
        """Unless a jump leaves `body`, the one simply follows the other."""
        summary = summarize(node, self.source, node.type)
        if not summary.jumps:
            return (*body, *cleanup)
        if node.child_by_field_name("resources"):  # They are declared in `body`.
            return (summary._replace(is_control=True),)
        return (summary._replace(form=Finally(body, cleanup), is_control=True),)

    def _fails_the_test(self, catch: Node) -> bool:
        is_failing = self._ends_in_failure(field(catch, "body"))
        return is_failing and not summarize(catch, self.source, catch.type).jumps

    def _catches_failures(self, catch: Node) -> bool:
        types = cst.descendants(parts(catch)[0])
        return any(n.type == "type_identifier" and self.text(n) in FAILURES for n in types)

    def _ends_in_failure(self, block: Node) -> bool:
        if not parts(block):
            return False
        last = parts(block)[-1]
        if last.type != "expression_statement":
            return last.type == "throw_statement"
        name = parts(last)[0].child_by_field_name("name")
        return name is not None and self.text(name) == "fail"

    def _control(self, node: Node, depth: int) -> list[Piece]:
        summary = summarize(node, self.source, node.type)
        if self._is_debug_output(summary):
            return []
        form = self._form(node, depth)
        self.check_functions()
        return [summary._replace(form=form)]

    def _form(self, node: Node, depth: int, label: str = "") -> Hashable:
        def each(name: str) -> Body:
            return tuple(s for n in node.children_by_field_name(name) for s in self.body(n, depth))

        test = node.child_by_field_name("condition")
        condition = TRUE if test is None else self.expression(test, depth)
        match node.type:
            case "if_statement":
                return Branch(condition, each("consequence"), each("alternative"))
            case "for_statement" | "while_statement" | "do_statement":
                tests_first = node.type != "do_statement"
                return Loop(
                    each("init"), condition, each("update"), each("body"), tests_first, label
                )
            case "enhanced_for_statement":
                source = self.expression(field(node, "value"), depth)
                return ForEach(self.variable(node, node, depth), source, each("body"), label)
            case "labeled_statement" if parts(node)[-1].type in LOOPS:
                return self._form(parts(node)[-1], depth, self.text(parts(node)[0]))
            case "break_statement" | "continue_statement":
                return Jump(node.children[0].type, "".join(map(self.text, parts(node))))
            case "return_statement":
                return Jump("return", "", *self.each(parts(node), depth))
            case "throw_statement":
                return Jump("throw")
        raise NotModelled(node.type)

    def _opaque(self, node: Node, kind: str) -> list[Piece]:
        summary = summarize(node, self.source, kind)
        return [] if self._is_debug_output(summary) else [summary]

    def _is_debug_output(self, summary: Opaque) -> bool:
        is_own = summary.mentions & (self.scope.own_methods | self.scope.members)
        acts = is_own or summary.jumps or summary.assigns or summary.declares
        return bool(summary.mentions) and summary.mentions <= DEBUG_WORDS and not acts
