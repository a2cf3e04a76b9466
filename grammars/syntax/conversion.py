"""Convert tree-sitter's statements into the tree."""

from collections.abc import Hashable, Iterable
from typing import NamedTuple, cast
from zlib import crc32

from tree_sitter import Node

from grammars.control import (
    Block,
    Body,
    Branch,
    Compound,
    FailingCatch,
    Finally,
    ForEach,
    Function,
    Jump,
    Loop,
    Submitted,
)
from grammars.syntax import cst
from grammars.syntax.assertions import Assertion, assertion_in, assumption_in, equal_if_true
from grammars.syntax.cst import field, parts
from grammars.syntax.expression_conversion import ExpressionConverter, NotModelled
from grammars.syntax.scope import Scope
from grammars.syntax.summary import LOOPS, is_closed, is_comparison, summarize
from grammars.syntax.type_conversion import MAX_NESTING, TooDeep
from grammars.tree import (
    COMPARATOR,
    FALSE,
    INFERRED,
    TRUE,
    Assert,
    Assign,
    Call,
    Cast,
    Declare,
    Evaluate,
    Expression,
    Field,
    Name,
    New,
    Opaque,
    Operation,
    Placeholder,
    Statement,
    Try,
    Type,
    is_assignment,
    rewrite,
    walk,
)

_THROWS_NEXT = "this statement threw an exception"  # Randoop's comment in an error test.
DEBUG_WORDS = frozenset(("debug", "System", "out", "print", "println", "format"))
_FAILURES = ("Throwable", "Error", "AssertionError", "AssertionFailedError")
"""What catches a failed assertion too."""
_FOR_EACH = ("forEach", "forEachOrdered")
_JUMPS = ("break_statement", "continue_statement", "return_statement", "throw_statement")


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


class Converter(ExpressionConverter):
    """Converts the statements of one source text.

    Statements that can affect nothing are left out: debug output, and assertions that call no
    method. They make up half of a Randoop suite. Only a detailed reading keeps what such
    assertions hold to be equal.
    """

    def __init__(self, source: bytes, scope: Scope) -> None:
        super().__init__(source, scope)
        self.functions: dict[Expression, Node] = {}
        """The lambdas and the like in this statement, by their placeholders."""

    def block(self, node: Node, depth: int = 0) -> list[Piece]:
        return [piece for child in node.named_children for piece in self.statement(child, depth)]

    def body(self, node: Node | None, depth: int = 0) -> Body:
        """The statements of `node`, for a caller that gives them a scope of their own."""
        if node is not None and node.type == "block":
            return join(self.block(node, depth + 2))
        return () if node is None else join(self.statement(node, depth + 1))

    def scoped(self, node: Node, depth: int = 0) -> Body:
        """The statements of `node`, to stand among others."""
        return join(self.statement(node, depth + 1))

    def _block(self, node: Node, body: Body) -> Body:
        """Java lets no local hide another, so only one that hides a field needs its braces."""
        members = self.scope.members
        if not members or members.isdisjoint(name for s in body for name in _declared_by(s)):
            return body
        block = summarize(node, self.source, node.type)
        return (block._replace(declares=(), form=Block(body), is_control=True),)

    def statement(self, node: Node, depth: int) -> list[Piece]:
        """`node` may also be an expression that stands for a statement, as a lambda's body does."""
        if depth > MAX_NESTING:
            raise TooDeep
        match kind := node.type:
            case "line_comment" | "block_comment":
                return [ThrowsNext()] if _THROWS_NEXT in self.text(node) else []
            case "block":
                return list(self._block(node, join(self.block(node, depth + 1))))
            case "class_declaration":
                return [summarize(node, self.source, kind)._replace(form=Function())]
            case "try_statement" | "try_with_resources_statement":
                return self._try(node, depth)
            case ";":
                return []
        outer = self.compound, self.functions
        self.compound, self.functions = "", {}
        try:
            if kind in (*LOOPS, *_JUMPS, "if_statement", "labeled_statement"):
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
                condition = self.expression(
                    parts(node)[0], depth
                )  # It holds, so no message is made.
                assertion = Assertion("assert", (condition,), None, equal_if_true(condition))
                statements = self._assertion(assertion, depth)
            case _:
                inner = parts(node)[0] if node.type == "expression_statement" else node
                statements = self._expression_statement(inner, depth)
        if self.functions and len(statements) == 1:
            statements = self._calling_a_function(node, statements[0], depth)
        if self.functions:
            statements = self._with_functions_declared(statements)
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
            return self._assertion(assertion, depth)
        if assumption := assumption_in(value, self.scope.own_methods):
            self.functions.clear()  # A message, or else a part of what is not modelled.
            summary = summarize(node, self.source, node.type)
            return [summary._replace(construct="an assumption", form=assumption)]
        return [Evaluate(value)]

    def _assertion(self, assertion: Assertion, depth: int) -> list[Statement]:
        statements: list[Statement] = []
        equal = assertion.equal if self.scope.is_detailed else None
        if equal:
            is_condition = assertion.name in ("assert", "assertTrue", "assertFalse")
            is_condition = is_condition and equal[1] in (TRUE, FALSE)
            statements.append(Assert("assertTrue" if is_condition else "assertEquals", equal))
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
            return self._block(function, body)
        classes = (
            o.owner for o in assertion.operands if isinstance(o, Field) and o.name == "class"
        )
        may_fail = any(isinstance(c, Type) and c.simple_name in _FAILURES[2:] for c in classes)
        return (Try(body, fails=not may_fail),)

    # Lambdas, method references and anonymous classes

    def function(self, node: Node, depth: int) -> Expression:
        function: Expression = Placeholder(self._number_of(node))
        if node.type == "object_creation_expression":
            function = Cast(self.type(field(node, "type"), depth), function)
        elif is_comparison(node, self.source):
            function = Cast(COMPARATOR, function)
        self.functions[function] = node
        return function

    def _number_of(self, function: Node) -> int:
        return crc32(b"".join(self.text(function).encode().split()))

    def _with_functions_declared(self, statements: list[Statement]) -> list[Statement]:
        """A function that reaches the test's variables is opaque. The call that takes it is not."""
        declarations: list[Statement] = []
        names: dict[Expression, Expression] = {}
        for function in self.functions.values():
            if not is_closed(function, self.source, self.scope):
                number = self._number_of(function)
                names[Placeholder(number)] = name = Name(f"function{number}")
                summary = summarize(function, self.source, function.type)
                text = f"var {name.id} = {summary.text};"
                declarations.append(
                    summary._replace(text=text, declares=(name.id,), form=Function())
                )
        return [*declarations, *(rewrite(s, lambda n: names.get(n, n)) for s in statements)]

    def _calling_a_function(self, node: Node, statement: Statement, depth: int) -> list[Statement]:
        """What a statement comes to if it is known to run the function that it passes."""
        value = statement.value if isinstance(statement, (Declare, Evaluate)) else None
        if not isinstance(value, Call):
            return [statement]
        assertion = assertion_in(value, self.scope.own_methods)
        if assertion and isinstance(statement, Declare):
            statements = self._assertion(assertion, depth)
            if assertion.throws:
                return [*statements, statement._replace(value=None)]
            # What the function returns may be any object that it reaches.
            result = summarize(node, self.source, node.type)
            nothing = frozenset[str]()
            given = Opaque("an assertion", result.text, result.mentions, nothing, result.declares)
            return [*statements, given]
        function = self.functions.get(value.arguments[0]) if len(value.arguments) == 1 else None
        form: Hashable = None
        if function and value.name == "submit" and value.receiver == Name("executor"):
            body = self._function_body(function, (), depth)
            form = None if body is None else Submitted(body)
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

    def _check_functions(self) -> None:
        """In a condition, a function must reach no variable of the test."""
        for function in self.functions.values():
            if not is_closed(function, self.source, self.scope):
                raise NotModelled(function.type)

    # Control flow

    def _try(self, node: Node, depth: int) -> list[Piece]:
        block, resources = field(node, "body"), node.child_by_field_name("resources")
        opened = join(self.block(resources, depth + 1)) if resources else ()
        closing = [Evaluate(Call(Name(n), "close")) for s in opened for n in _declared_by(s)][::-1]
        body = (*opened, *self.body(block, depth))
        if closing:
            body = self._with_cleanup(node, body, tuple(closing))
        catches = [child for child in parts(node) if child.type == "catch_clause"]
        fails = self._ends_in_failure(block)
        # If every way out of a catch fails the test, the body of a passing test completes.
        if not fails and all(map(self._fails_the_test, catches)):
            busy = (catch for catch in catches if len(parts(field(catch, "body"))) > 1)
            summaries = (summarize(catch, self.source, catch.type) for catch in busy)
            body = (*self._block(node, body), *(s._replace(form=FailingCatch()) for s in summaries))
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
        return any(n.type == "type_identifier" and self.text(n) in _FAILURES for n in types)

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
        self._check_functions()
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


def _acts(operand: Expression) -> bool:
    """Whether an assertion's operand runs code or changes a variable."""
    return any(
        isinstance(node, Call)
        or (isinstance(node, New) and not node.type.name.startswith("java."))
        or (isinstance(node, Operation) and is_assignment(node))
        for node in walk(operand)
    )


def _declared_by(statement: Statement) -> tuple[str, ...]:
    if isinstance(statement, Opaque):
        return statement.declares
    return (statement.name,) if isinstance(statement, Declare) else ()


def _parameter_names(function: Node, source: bytes) -> tuple[str, ...]:
    parameters = function.child_by_field_name("parameters")
    nodes = () if parameters is None else cst.descendants(parameters)
    return tuple(cst.text(node, source) for node in nodes if node.type == "identifier")
