"""Read the tests of a file that has syntax errors."""

import re
from collections.abc import Iterator

from tree_sitter import Node

from grammars.syntax import cst, outline
from grammars.syntax.java_file import ParsedFile, Test, Unparsed, read_test

_METHOD_START = re.compile(
    rb"(?:@[\w.]{1,99}(?:\([^()]{0,200}\))?\s{1,99}){0,9}(?:public\s{1,99})?"
    rb"\bvoid\s{1,99}([\w$\x80-\xff]{1,999})\s{0,99}\("
)


def recover(file: ParsedFile, word: re.Pattern[bytes]) -> Iterator[Test | Unparsed]:
    """Parse each method alone, since one stray brace or quote can swallow all that follow it."""
    source, root = file.source, file.root
    starts = [m for m in _METHOD_START.finditer(source) if not _is_quoted(root, m.start(1))]
    ends = [match.start() for match in starts[1:]] + [len(source)]
    blamed = False
    for start, end in zip(starts, ends, strict=False):
        line = file.line_at(start.start())
        text, name = source[start.start() : end], start[1].decode(errors="replace")
        piece = ParsedFile(text, cst.parse(text), file.scope, file.find_class)
        method = _leading_method(piece.root)
        if method is None:
            is_test = name.startswith("test") or b"Test" in text[: start.start(1) - start.start()]
            yield _syntax_error(name if is_test else "", piece.root, text, line)
            blamed = True
        elif heading := outline.heading_of(method, text):
            at = line + piece.line_at(heading.offset) - 1
            yield read_test(heading, at, piece, file.setting_at(start.start()), word)
    if not blamed:
        yield _syntax_error("", root, source, 1)


def _leading_method(parsed: Node) -> Node | None:
    """The method that a piece starts with, if it is whole and no stray brace ends it early."""
    method, *rest = cst.parts(parsed) or [parsed]
    if method.type != "method_declaration" or method.has_error:
        return None
    statements = ("expression_statement", "try_statement")
    return None if any(node.type in statements for node in rest) else method


def _is_quoted(root: Node, offset: int) -> bool:
    """Whether `offset` lies in a comment, a text block, or a string that ends on its line."""
    node = root.descendant_for_byte_range(offset, offset + 1)
    if node is not None and node.type == "string_fragment":
        return node.start_point[0] == node.end_point[0]
    return node is not None and node.type in (*cst.COMMENTS, "multiline_string_fragment")


def _syntax_error(test: str, root: Node, source: bytes, first_line: int) -> Unparsed:
    error = cst.first_error(root)
    line = first_line + source.count(b"\n", 0, error.start_byte)
    if error.is_missing:
        return Unparsed(test, line, f"syntax error: '{error.type}' is missing")
    excerpt = source[error.start_byte : error.start_byte + 40].partition(b"\n")[0]
    return Unparsed(test, line, f"syntax error at '{excerpt.decode(errors='replace').strip()}'")
