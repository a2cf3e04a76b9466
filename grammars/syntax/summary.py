"""Sum up a piece of code as an `Opaque` statement: what it mentions, calls, assigns and leaves."""

from collections.abc import Iterable, Iterator

from tree_sitter import Node

from grammars.syntax import cst
from grammars.syntax.cst import field, parts
from grammars.syntax.scope import Scope
from grammars.tree import Invocation, Opaque

STORE = "="
"""Among the calls, an assignment to a cell or to an object's field."""
ANY_CALL = "*"
"""Among the calls, those of code that is not seen, such as another test."""

LOOPS = ("for_statement", "enhanced_for_statement", "while_statement", "do_statement")
_CONTROL = {
    **dict.fromkeys(LOOPS, "a loop"),
    "labeled_statement": "a loop",
    "if_statement": "an if statement",
    "switch_expression": "a switch",
    "ternary_expression": "a conditional expression",
}
_CONSTRUCTS = {
    **_CONTROL,
    "lambda_expression": "a lambda",
    "method_reference": "a method reference",
    "object_creation_expression": "an anonymous class",
    "inner_object_creation": "the making of an inner class's object",
    "catch_clause": "a catch block",
    "try_statement": "a try statement",
    "try_with_resources_statement": "a try statement",
    "block": "a block",
    "class_declaration": "a local class",
}
_USING = (
    *("argument_list", "variable_declarator", "assignment_expression", "return_statement"),
    *("binary_expression", "unary_expression", "parenthesized_expression", "method_invocation"),
)
_DECLARING = ("lambda_expression", "inferred_parameters", "formal_parameter", "method_declaration")


def summarize(node: Node, source: bytes, kind: str) -> Opaque:
    """`kind` is the type of the node, in or under `node`, that makes it opaque."""
    mentions, calls, assigns, invocations, arguments = set(), set(), set(), set(), set()
    declares = [
        cst.text(field(n, "name"), source) for n in node.children_by_field_name("declarator")
    ]
    for inner in cst.descendants(node):
        match inner.type:
            case "identifier":
                mentions.add(cst.text(inner, source))
            case "this" if not _is_before_dot(inner):
                mentions.add("this")
            case "method_invocation":
                calls.add(name := cst.text(field(inner, "name"), source))
                given = (_variable(part, source) for part in parts(field(inner, "arguments")))
                arguments |= {(variable, name) for variable in given if variable}
                owner = inner.child_by_field_name("object")
                if owner and owner.type == "identifier":
                    arity = len(parts(field(inner, "arguments")))
                    is_used = inner.parent is not None and inner.parent.type in _USING
                    invocations.add(Invocation(cst.text(owner, source), name, arity, is_used))
            case "method_reference":
                calls.add(cst.text(inner.children[-1], source))
            case "object_creation_expression":
                calls.add("new")
            case "assignment_expression" | "update_expression":
                if variable := _variable(parts(inner)[0], source):
                    assigns.add(variable)
                else:
                    calls.add(STORE)
            case "instanceof_expression" if named := inner.child_by_field_name("name"):
                declares.append(cst.text(named, source))  # Its scope may go on after the statement.
    return Opaque(
        _CONSTRUCTS.get(kind, f"a construct ({kind.replace('_', ' ')})"),
        _one_line(node, source),
        frozenset(mentions),
        frozenset(calls),
        tuple(dict.fromkeys(declares)),
        frozenset(assigns),
        frozenset(_jumps(node, source)),
        is_control=kind in _CONTROL,
        invocations=frozenset(invocations),
        arguments=frozenset(arguments),
    )


def joined(summaries: Iterable[Opaque]) -> Opaque:
    """The first of `summaries`, with all that the others mention, call and assign."""
    whole, *others = list(summaries) or [Opaque("", "")]
    for part in others:
        whole = whole._replace(
            mentions=whole.mentions | part.mentions,
            calls=whole.calls | part.calls,
            assigns=whole.assigns | part.assigns,
            invocations=whole.invocations | part.invocations,
            arguments=whole.arguments | part.arguments,
        )
    return whole


def is_closed(function: Node, source: bytes, scope: Scope) -> bool:
    """Whether a lambda or an anonymous class uses no variable and no method around it."""
    declared, used = set(), set()
    for node in cst.descendants(function):
        parent = node.parent
        if node.type in ("this", "super"):
            return False
        if node.type != "identifier" or parent is None:
            continue
        name = cst.text(node, source)
        is_class = len(name) > 1 and name[:2].istitle() and name not in scope.members
        if parent.type in _DECLARING and node != parent.child_by_field_name("body"):
            declared.add(name)
        elif parent.type == "method_invocation" and not parent.child_by_field_name("object"):
            return False
        elif not (is_class or _is_member(node, parent)):
            used.add(name)
    return used <= declared | {"java"}


def is_comparison(function: Node, source: bytes) -> bool:
    """Whether a lambda or a method reference is one call of `compare` or `compareTo`."""
    name: Node | None = function.children[-1]
    if function.type == "lambda_expression":
        if len(parts(field(function, "parameters"))) != 2:
            return False
        name = field(function, "body").child_by_field_name("name")
    return name is not None and cst.text(name, source) in ("compare", "compareTo")


def _is_member(name: Node, parent: Node) -> bool:
    kinds = ("field_access", "method_invocation", "method_reference")
    return parent.type in kinds and name != parent.named_children[0]


def _is_before_dot(node: Node) -> bool:
    """`this.n` and `Outer.this.n` name a member, and pass no object on."""
    parent = node.parent
    if parent and node == parent.child_by_field_name("field"):
        node, parent = parent, parent.parent
    if parent is None or parent.type in ("method_reference", "explicit_constructor_invocation"):
        return True
    return node == parent.child_by_field_name("object")


def _variable(place: Node, source: bytes) -> str:
    """The local, or the field of a test class, that an expression is; empty if it is neither."""
    while place.type in ("parenthesized_expression", "cast_expression"):
        place = parts(place)[-1]
    if place.type == "field_access":
        owner = cst.text(field(place, "object"), source)
        is_own = owner.endswith(("this", "super")) or owner[0].isupper()
        return cst.text(field(place, "field"), source) if is_own else ""
    return cst.text(place, source) if place.type == "identifier" else ""


def _jumps(root: Node, source: bytes) -> Iterator[str]:
    """The jumps under `root` that lead out of it."""
    pending = [(root, frozenset[str]())]
    while pending:
        node, caught = pending.pop()
        if node.type == "return_statement":
            yield "return"
        elif node.type in ("break_statement", "continue_statement"):
            words = [node.children[0].type, *(cst.text(label, source) for label in parts(node))]
            if words[-1] not in caught:
                yield " ".join(words)
        elif node.type not in ("lambda_expression", "class_body"):
            if node.type in LOOPS:
                caught |= {"break", "continue"}
            elif node.type == "switch_expression":
                caught |= {"break"}
            elif node.type == "labeled_statement":
                caught |= {cst.text(parts(node)[0], source)}
            pending += [(child, caught) for child in node.named_children]


def _one_line(node: Node, source: bytes) -> str:
    text, start = [], node.start_byte
    for comment in (n for n in cst.descendants(node) if n.type in cst.COMMENTS):
        text.append(source[start : comment.start_byte])
        start = comment.end_byte
    text.append(source[start : node.end_byte])
    return " ".join(b" ".join(text).decode(errors="replace").split())
