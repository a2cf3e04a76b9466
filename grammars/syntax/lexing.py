"""Find where blocks and statements end by their brackets, at a fraction of the cost of a parse."""

import re
from collections.abc import Iterator
from functools import lru_cache

TO_SHAPE = bytes.maketrans(b"0123456789", b"1" * 10)
"""The shape of a text has every digit made 1. Digits do not change how it parses."""

WORD = rb"[\w$\x80-\xff]++"
COMMENT = rb"//[^\n]*+|/\*[^*]*+\*++(?:[^/][^*]*+\*++)*+/"
LITERAL = (
    rb'"(?!"")[^"\\\n]*+(?:\\.[^"\\\n]*+)*+"'
    rb"|'(?:\\.[^'\n]{0,9}+|[^'\\\n]{1,4}+)'"
    rb'|"""(?:[^"\\]++|\\[\s\S]|"(?!""))*+"""'
)
QUOTED = LITERAL + b"|" + COMMENT
BLANK = rb"(?:\s++|%b)*+" % COMMENT


def _nested(template: bytes, depth: int) -> bytes:
    """A pattern that holds itself where it says `NESTED`, since `re` has no recursion."""
    inner = _nested(template, depth - 1) if depth > 1 else b"(?!)"
    return template.replace(b"NESTED", inner)


PARENTHESES = _nested(rb"""\((?:[^();"'/]++|%b|/|NESTED)*+\)""" % QUOTED, 4)
"""What an annotation or a list of parameters has between parentheses."""
ANNOTATION = rb"@(?!interface\b)[\w$.\x80-\xff]++(?:\s*+%b)?+" % PARENTHESES

# All but braces, quotes and the slash. `re` takes longer to test for a negated set.
_PLAIN = rb"[\0-!#-&(-.0-z|~-\xff]*+"
_BLOCK = re.compile(_nested(rb"\{%b(?:(?:%b|/(?!\*)|NESTED)%b)*+\}" % (_PLAIN, QUOTED, _PLAIN), 3))
_LETTER = re.compile(rb"[\w$]")
_USUAL_BLOCK = 1 << 18
_LONGEST_LINE = 1000
_CLASS_HEADING = rb"(?<![\w$.])(?:class|interface|enum|record)\b|\bnew\b[^(]*+\("
ASSIGNMENT = rb"(?:[-+*/%&|^]|<<|>>>?)?=(?!=)"
_ASSIGNS = re.compile(rb"\s*+(?:\+\+|--|/[*/]|%b)" % ASSIGNMENT)
_STEPS = re.compile(rb"(?:\+\+|--)[\w$.\s]*+\Z")
_GOES_ON = re.compile(BLANK + rb"(?:(?:else|catch|finally|while|instanceof)\b|[^\w$])")


class Tokens:
    """Finds a pattern in code, and not in comments and literals."""

    def __init__(self, pattern: bytes) -> None:
        self._pattern = rb"%b|(%b)" % (QUOTED, pattern)

    def within(self, source: bytes, start: int, end: int) -> Iterator[re.Match[bytes]]:
        """The pattern is compiled on first use, as most runs never need it."""
        matches = re.compile(self._pattern).finditer(source, start, end)
        return (match for match in matches if match.lastindex)


_MODIFIERS = rb"(?:(?:%b|(?:static|final|abstract|synchronized)\b)%b){0,30}+" % (ANNOTATION, BLANK)
_MEMBER_START = rb"(?=[@pvsfa])(?<![\w$])%b(?:(?:public|protected|private)\b%b%b(?:%b)?|%b)" % (
    *(_MODIFIERS, BLANK, _MODIFIERS),
    *[rb"void\s++%b\s*+\(" % WORD] * 2,
)
"""The start of a heading that only a class can hold, and no block."""

MEMBER_STARTS = Tokens(_MEMBER_START)
_STRUCTURE = Tokens(rb"[{};]|" + _MEMBER_START)
_BRACKETS = Tokens(rb"[{}();]")


@lru_cache(256)
def whole_word(word: bytes) -> re.Pattern[bytes]:
    """The pattern starts with the word itself, which `re` finds far faster than a boundary."""
    letter, escaped = WORD.removesuffix(b"++"), re.escape(word)
    return re.compile(b"%b(?!%b)(?<!%b%b)" % (escaped, letter, letter, escaped))


def last_word(word: bytes, source: bytes, start: int, end: int) -> int:
    """Where the last name that ends in `word` ends, or -1. Any text ends in the empty word."""
    while (at := source.rfind(word, start, end)) >= 0:
        if not (word and _LETTER.match(source, at + len(word))):
            return at + len(word)
        end = at + len(word) - 1
    return -1


def may_assign(name: bytes, source: bytes, start: int, end: int) -> bool:
    """Whether `name` stands before an assignment operator, or `++` or `--` may apply to it."""
    return any(
        _ASSIGNS.match(source, found.end())
        or _STEPS.search(source, max(start, found.start() - 100), found.start())
        for found in whole_word(name).finditer(source, start, end)
    )


def end_of_block(source: bytes, start: int) -> tuple[int, bool]:
    """Where the block that opens at `start` ends, and whether it is closed there."""
    block = _BLOCK.match(source, start, start + _USUAL_BLOCK)
    # A block that lacks a brace would run on over the methods after it. `rfind` is the quicker.
    if block and source.rfind(b"void", start, block.end()) < 0:
        return block.end(), True
    return _end_of(source, start, b"}")


def end_of_declaration(source: bytes, start: int, has_bodies: bool = False) -> tuple[int, bool]:
    """Where a field ends, and whether it has its semicolon. An enum's constants `has_bodies`."""
    return _end_of(source, start, b";", has_bodies)


def _end_of(source: bytes, start: int, last: bytes, has_bodies: bool = False) -> tuple[int, bool]:
    """Code that is left open ends before the next member of its class."""
    in_class: list[bool] = []  # For each open brace, whether it may be in a local class.
    previous, end = start, len(source)
    outdented = None  # The first member of a local class that is not indented like one.
    for token in _STRUCTURE.within(source, start, end):
        mark = token[0]
        if mark == b"{":
            before = source[previous : token.start()]
            in_class.append(has_bodies or any(in_class[-1:]) or _may_open_class(before))
        elif mark == b"}" and in_class:
            in_class.pop()
        elif mark != b";" and not any(in_class[-1:]):
            end = token.start()
            break
        elif mark != b";" and not outdented and _is_outdented(source, token.start(), start):
            outdented = token.start()
        if mark == last and not in_class:
            return token.end(), True
        previous = token.end()
    end = outdented or end
    while end > start and source[end - 1 : end].isspace():
        end -= 1
    return end, False


def _may_open_class(before: bytes) -> bool:
    """`before` starts after a brace or a semicolon, which may be among the arguments of `new`."""
    code = re.sub(QUOTED, b" ", before)
    return bool(re.search(_CLASS_HEADING, code)) or code.count(b")") > code.count(b"(")


def _is_outdented(source: bytes, offset: int, outer: int) -> bool:
    is_later_line = source.find(b"\n", outer, offset) >= 0
    return is_later_line and indentation(source, offset) <= indentation(source, outer)


def indentation(source: bytes, offset: int) -> int:
    """That of the line which holds `offset`; 0 if the line is too long to have been laid out."""
    _, newline, line = source[max(0, offset - _LONGEST_LINE) : offset].rpartition(b"\n")
    return len(line[: len(line) - len(line.lstrip())].expandtabs(4)) if newline else 0


def ends_of_statements(source: bytes, start: int, end: int) -> Iterator[int]:
    """Places between the statements of a block. Not all are found, but `end` is the last."""
    depth = 0
    for token in _BRACKETS.within(source, start, end):
        mark = token[0]
        if mark in b"{(":
            depth += 1
        elif mark != b";":
            depth -= 1
        if depth == 0 and mark in b";}" and not _GOES_ON.match(source, token.end()):
            yield token.end()
    yield end
