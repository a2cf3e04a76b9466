"""Expect an exception without `assertThrows`, which needs lambdas and JUnit 4.13."""

from grammars.tree import NULL, Call, Declare, Evaluate, Field, Lambda, Name, Type
from grammars.writing.blocks import Block
from grammars.writing.layout import INDENT, lines_of
from grammars.writing.printer import Printer


def lines_with_try(statement: Block, printer: Printer, margin: str) -> list[str]:
    def lines(*blocks: Block, depth: int = 0) -> list[str]:
        return [line for one in blocks for line in lines_of(one, printer, margin + depth * INDENT)]

    match statement:
        case Evaluate(Call(None, "assertDoesNotThrow", (Lambda(_, _, call),))) if call:
            return lines(Evaluate(call))
        case Evaluate(Call(None, "assertThrows", (Field(Type() as type), Lambda(_, _, call)))):
            variable = "error" if type.name == "java.lang.AssertionError" else ""  # As `fail` has.
        case Declare(type, variable, Call(None, "assertThrows", (_, Lambda(_, _, call)))):
            pass
        case _:
            return lines(statement)
    assert call is not None
    catch = f"{margin}}} catch ({printer.type(type)} expected) {{"
    if not variable:
        body = lines(Evaluate(call), Evaluate(Call(None, "fail")), depth=1)
        return [f"{margin}try {{", *body, catch, f"{margin}}}"]
    return [
        *lines(Declare(type, variable, NULL)),
        f"{margin}try {{",
        *lines(Evaluate(call), depth=1),
        catch,
        f"{margin}{INDENT}{variable} = expected;",
        f"{margin}}}",
        *lines(Evaluate(Call(None, "assertNotNull", (Name(variable),)))),
    ]
