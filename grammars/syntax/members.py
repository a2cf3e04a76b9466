"""Read the fields, constructors, set-up methods and helpers of a test class."""

from contextlib import suppress
from dataclasses import replace

from tree_sitter import Node

from grammars.classes import (
    INITIALIZER,
    RANDOOPS_MEMBERS,
    STATIC_INITIALIZER,
    Helper,
    Suite,
    Variable,
)
from grammars.control import Body, Compound
from grammars.syntax import cst, lexing, outline
from grammars.syntax.bodies import parse_member
from grammars.syntax.conversion import Converter
from grammars.syntax.expression_conversion import NotModelled
from grammars.syntax.layout import JavaClass
from grammars.syntax.scope import Scope
from grammars.syntax.summary import summarize
from grammars.syntax.type_conversion import TooDeep
from grammars.tree import VOID, Assign, Call, Declare, Evaluate, Field, Name, Opaque, Statement

_SET_UPS = {
    **dict.fromkeys(("Before", "BeforeEach", "BeforeMethod"), "each"),
    **dict.fromkeys(("BeforeClass", "BeforeAll"), "all"),
}
_NOTHING = Opaque("", "", frozenset(), frozenset())


def read_members(java_class: JavaClass, scope: Scope, suite: Suite) -> None:
    """Enter in `suite` what a class declares. A member without a heading is left out."""
    initializers: list[Statement] = []
    static_initializers: list[Statement] = []
    constructors = []
    for declared in java_class.members():
        if declared.is_class or outline.heading_of(declared):
            continue
        (member, source), unread = parse_member(declared)
        if member.has_error:
            continue
        converter = Converter(source, scope)
        is_static = outline.has_modifier(member, "static")
        with suppress(NotModelled, TooDeep):
            match member.type:
                case "field_declaration":
                    type = converter.type(cst.field(member, "type"))
                    is_annotated = bool(outline.annotations(member, source))
                    for named in member.children_by_field_name("declarator"):
                        name = converter.text(cst.field(named, "name"))
                        own = converter.with_dimensions(
                            type, named.child_by_field_name("dimensions")
                        )
                        is_set_elsewhere = is_annotated
                        if is_static:
                            is_final = outline.has_modifier(member, "final")
                            is_set_elsewhere = not is_final and _is_reassigned(name, java_class)
                        suite.fields[name] = Variable(own, is_static, is_set_elsewhere)
                    assignments = (unread,) if unread else _as_assignments(converter.body(member))
                    (static_initializers if is_static else initializers).extend(assignments)
                case "block" | "static_initializer" | "constructor_declaration" if unread:
                    is_static = member.type == "static_initializer"
                    (static_initializers if is_static else initializers).append(unread)
                case "block":
                    initializers += converter.body(member)
                case "static_initializer":
                    static_initializers += converter.body(cst.parts(member)[0])
                case "constructor_declaration":
                    constructors.append((member, converter))
                case "method_declaration" if member.child_by_field_name("body"):
                    helper = _method(member, converter)
                    if unread:
                        helper = replace(helper, body=(unread,), summary=unread)
                    suite.helpers.append(helper)
    suite.helpers.append(Helper(STATIC_INITIALIZER, (), VOID, (*static_initializers,), _NOTHING))
    for constructor, converter in constructors:
        with suppress(NotModelled, TooDeep):
            suite.helpers.append(_constructor(constructor, tuple(initializers), converter))
    if not any(helper.name == INITIALIZER for helper in suite.helpers):
        body = (Evaluate(Call(Name("super"), INITIALIZER)), *initializers)
        suite.helpers.append(Helper(INITIALIZER, (), VOID, body, _NOTHING))


def parameters_of(method: Node, converter: Converter) -> tuple[Declare, ...]:
    parameters = []
    for node in cst.parts(cst.field(method, "parameters")):
        if node.type == "spread_parameter":
            type = converter.type(cst.parts(node)[-2])
            name = converter.text(cst.field(cst.parts(node)[-1], "name"))
            parameters.append(Declare(type._replace(dimensions=type.dimensions + 1), name, None))
        else:
            parameters.append(converter.variable(node, node))
    return tuple(parameters)


def _method(node: Node, converter: Converter) -> Helper:
    name, body = converter.text(cst.field(node, "name")), cst.field(node, "body")
    parameters = parameters_of(node, converter)
    marks = outline.annotations(node, converter.source)
    by_name = "each" if name == "setUp" and not parameters else ""
    return Helper(
        name,
        parameters,
        converter.type(cst.field(node, "type")),
        converter.body(body),
        summarize(body, converter.source, body.type),
        any(n.type == "spread_parameter" for n in cst.parts(cst.field(node, "parameters"))),
        next((_SET_UPS[mark] for mark in marks if mark in _SET_UPS), by_name),
    )


def _constructor(node: Node, initializers: Body, converter: Converter) -> Helper:
    """As Java runs it: another constructor, then the initializers of the fields, then the rest."""
    block = cst.field(node, "body")
    rest, first = cst.parts(block), Call(Name("super"), INITIALIZER)
    prologue: list[Node] = []
    for at, part in enumerate(rest):
        if invoked := outline.constructor_invocation(part, converter.source):
            keyword, arguments = invoked
            first = Call(Name(keyword), INITIALIZER, converter.each(cst.parts(arguments), 0))
            prologue, rest = rest[:at], rest[at + 1 :]
            break
    body = (
        *(statement for part in prologue for statement in converter.body(part)),
        Evaluate(first),
        *(initializers if first.receiver == Name("super") else ()),
        *(statement for part in rest for statement in converter.body(part)),
    )
    summary = summarize(block, converter.source, block.type)
    return Helper(INITIALIZER, parameters_of(node, converter), VOID, body, summary)


def _as_assignments(declarations: Body) -> Body:
    """A field is declared once for the whole test, so its initializer only assigns it."""
    statements: list[Statement] = []
    for statement in declarations:
        match statement:
            case Declare(_, name, value) if value is not None:
                statements.append(Assign(Field(Name("this"), name), value))
            case Opaque(form=form):
                form = Compound(_as_assignments(form.body)) if isinstance(form, Compound) else None
                assigns = statement.assigns.union(statement.declares)
                statements.append(statement._replace(declares=(), assigns=assigns, form=form))
    return tuple(statements)


def _is_reassigned(name: str, java_class: JavaClass) -> bool:
    """Whether a test, or any method that runs for each test, assigns a variable of this name."""
    if name in RANDOOPS_MEMBERS:
        return False
    for member in java_class.members():
        if not lexing.may_assign(name.encode(), member.source, member.split, member.end):
            continue
        node, source = member.heading()
        runs_once = any(_SET_UPS.get(mark) == "all" for mark in outline.annotations(node, source))
        if node.type in ("method_declaration", "class_declaration") and not runs_once:
            whole, unread = parse_member(member)
            if unread or name in summarize(*whole, node.type).assigns:
                return True
    return False
