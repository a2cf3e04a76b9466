"""Lay statements and loops out as indented lines of a limited width."""

from collections.abc import Collection, Iterator

from grammars.tree import OBJECT, Group, Type
from grammars.writing.blocks import (
    PARAMETERS,
    Block,
    CountedLoop,
    ForEach,
    Implementation,
    Method,
    NestedClass,
)
from grammars.writing.printer import Printer

_WIDTH, INDENT = 100, "    "


def lines_of(block: Block, printer: Printer, margin: str) -> list[str]:
    match block:
        case ForEach(type, variable, values):
            array = printer.expression(Group(type._replace(dimensions=1), values))
            head = f"for ({printer.type(type)} {variable} : {array}) {{"
        case CountedLoop(variable, first, last, step):
            rise = f"{variable}++" if step == 1 else f"{variable} += {step}"
            head = f"for (int {variable} = {first}; {variable} <= {last}; {rise}) {{"
        case Implementation(type, variable, creation, methods):
            head = f"{printer.type(type)} {variable} = {printer.expression(creation)} {{"
            body = (line for one in methods for line in _method(one, printer, margin + INDENT))
            return [*_wrapped(head, margin), *body, f"{margin}}};"]
        case _:
            return list(_wrapped(printer.statement(block), margin))
    inner = [line for one in block.body for line in lines_of(one, printer, margin + INDENT)]
    return [*_wrapped(head, margin), *inner, f"{margin}}}"]


def lines_of_class(nested: NestedClass, printer: Printer, margin: str) -> list[str]:
    inner, lines = margin + INDENT, []
    if field := nested.field:
        declared = f"{printer.type(field.type)} {field.name}"
        constructor = f"{nested.name}({declared}) {{ this.{field.name} = {field.name}; }}"
        lines = [f"{inner}private final {declared};", "", inner + constructor, ""]
    lines += (line for method in nested.methods for line in _method(method, printer, inner))
    head = f"private static class {nested.name} implements {printer.type(nested.type)} {{"
    annotations = [margin + one for one in suppressions(nested.suppresses, printer)]
    return [*annotations, *_wrapped(head, margin), *lines, f"{margin}}}"]


def suppressions(kinds: Collection[str], printer: Printer) -> list[str]:
    """The annotation for these kinds of warning, if there are any."""
    quoted = ", ".join(f'"{kind}"' for kind in sorted(kinds))
    value = f"{{{quoted}}}" if len(kinds) > 1 else quoted
    return [f"@{printer.type(Type('java.lang.SuppressWarnings'))}({value})"] if kinds else []


def _method(method: Method, printer: Printer, margin: str) -> list[str]:
    pairs = zip(method.parameters, PARAMETERS, strict=False)
    parameters = ", ".join(f"{printer.type(type)} {name}" for type, name in pairs)
    body = [f"{printer.expression(effect)};" for effect in method.effects]
    body += [] if method.returns is None else [f"return {printer.expression(method.returns)};"]
    variables = ", ".join(_variable(one, printer) for one in method.variables)
    result = f"<{variables}> " * bool(variables) + printer.type(method.result)
    throws = " throws " * bool(method.throws) + ", ".join(map(printer.type, method.throws))
    head = f"public {result} {method.name}({parameters}){throws} {{"
    line = f"{margin}{head} {body[0]} }}" if body else f"{margin}{head}}}"
    if len(body) < 2 and len(line) <= _WIDTH:
        return [line]
    inner = (part for statement in body for part in _wrapped(statement, margin + INDENT))
    return [*_wrapped(head, margin), *inner, f"{margin}}}"]


def _variable(variable: Type, printer: Printer) -> str:
    bounds = " & ".join(printer.type(bound) for bound in variable.arguments if bound != OBJECT)
    return f"{variable.name} extends {bounds}" if bounds else variable.name


def _wrapped(text: str, margin: str) -> Iterator[str]:
    """A long line breaks in as few brackets as it can, and there as late as it can."""
    line, rest = margin + text, margin + 2 * INDENT
    while len(line) > _WIDTH:
        places = [(at, rank) for at, rank in _breaks(line) if at > len(rest) + 8]
        # A long literal cannot be broken, so the line ends after it.
        breaks = [(rank, -at) for at, rank in places if at <= _WIDTH]
        breaks = breaks or [(rank, -at) for at, rank in places[:1]]
        if not breaks:
            break
        at = -min(breaks)[1]
        yield line[:at].rstrip()
        line = rest + line[at:].lstrip()
    yield line


def _breaks(line: str) -> Iterator[tuple[int, float]]:
    """Each place where the line may break, with a rank. The lowest is the best."""
    depth, quote, is_escaped, is_in_type = 0, "", False, False
    for at, character in enumerate(line):
        if quote:
            quote = "" if character == quote and not is_escaped else quote
            is_escaped = character == "\\" and not is_escaped
        elif character in "\"'":
            quote = character
        elif character in "({":
            depth += 1
            if line[at + 1 : at + 2] not in ")}":
                yield at + 1, depth + 2.5
        elif character in ")}":
            depth -= 1
        elif line[at - 1 : at + 1] == ").":
            yield at, depth + 0.5
        elif character in "<>":
            is_in_type = character == "<" and line[at + 1] not in " ="
        elif (character == "," and not is_in_type) or line[at - 1 : at + 2] == " = ":
            yield at + 1, depth
        elif line[at - 1 : at + 2] in (" + ", " ? ", " : "):
            yield at, depth + 0.5
