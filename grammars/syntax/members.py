"""Read the fields, constructors, set-up methods and helpers of a test class."""

from contextlib import suppress

from tree_sitter import Node

from grammars.classes import INITIALIZER, STATIC_INITIALIZER, Helper, Suite, Variable
from grammars.control import Body, Compound
from grammars.syntax import cst, outline
from grammars.syntax.conversion import Converter
from grammars.syntax.expression_conversion import NotModelled
from grammars.syntax.summary import summarize
from grammars.syntax.type_conversion import TooDeep
from grammars.tree import VOID, Assign, Call, Declare, Evaluate, Field, Name, Opaque, Statement

_SET_UPS = {
    **dict.fromkeys(("Before", "BeforeEach", "BeforeMethod"), "each"),
    **dict.fromkeys(("BeforeClass", "BeforeAll"), "all"),
}
_NOTHING = Opaque("", "", frozenset(), frozenset())


def read_members(node: Node, converter: Converter, suite: Suite) -> None:
    """Enter in `suite` what the class at `node` declares. What does not parse is left out."""
    source = converter.source
    initializers: list[Statement] = []
    static_initializers: list[Statement] = []
    constructors = []
    members = [member for member in cst.parts(cst.field(node, "body")) if not member.has_error]
    reassigned = _reassigned(members, source)
    for member in members:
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
                        is_set_elsewhere = name in reassigned if is_static else is_annotated
                        suite.fields[name] = Variable(own, is_static, is_set_elsewhere)
                    assignments = _as_assignments(converter.body(member))
                    (static_initializers if is_static else initializers).extend(assignments)
                case "block":
                    initializers += converter.body(member)
                case "static_initializer":
                    static_initializers += converter.body(cst.parts(member)[0])
                case "constructor_declaration":
                    constructors.append(member)
                case "method_declaration" if member.child_by_field_name("body"):
                    if not outline.heading_of(member, source):
                        suite.helpers.append(_method(member, converter))
    suite.helpers.append(Helper(STATIC_INITIALIZER, (), VOID, (*static_initializers,), _NOTHING))
    for constructor in constructors:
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
    if rest and rest[0].type == "explicit_constructor_invocation":
        invocation = rest.pop(0)
        arguments = converter.each(cst.parts(cst.field(invocation, "arguments")), 0)
        first = Call(Name(cst.field(invocation, "constructor").type), INITIALIZER, arguments)
    body = (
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


def _reassigned(members: list[Node], source: bytes) -> frozenset[str]:
    """The names that a test, or any method that runs for each test, assigns."""
    methods = (
        member
        for member in members
        if member.type in ("method_declaration", "class_declaration")
        and not any(_SET_UPS.get(mark) == "all" for mark in outline.annotations(member, source))
    )
    is_needed = any(
        member.type == "field_declaration"
        and outline.has_modifier(member, "static")
        and not outline.has_modifier(member, "final")
        for member in members
    )
    if not is_needed:
        return frozenset()
    # A node keeps the children that were asked of it, so a copy is asked, and then let go.
    copies = (method.walk().node or method for method in methods)
    return frozenset[str]().union(*(summarize(copy, source, copy.type).assigns for copy in copies))
