"""Respell the legal Java that tree-sitter-java 0.23 lacks, so that it parses.

A respelling has the length of what it replaces. Its tree is then read against the text as it was
written, so names, numbers and messages are the user's own.
"""

import re
import unicodedata
from collections.abc import Callable

from grammars.syntax.lexing import (
    ANNOTATION,
    ASSIGNMENT,
    BLANK,
    PARENTHESES,
    QUOTED,
    TO_SHAPE,
    WORD,
)

_Rule = Callable[[re.Match[bytes]], bytes]

_EDGE = rb"(?<![\w$\x80-\xff])"
_DOTTED = rb"%b(?:\s*+\.\s*+%b)*+" % (WORD, WORD)
_TYPE_ARGUMENTS = rb"<[^;(){}=|]*>"


def respelled(source: bytes) -> bytes:
    """`source` without comments and the contents of literals, and with each gap respelled."""
    source = re.sub(QUOTED, _emptied, source)
    for pattern, rule in _RULES:
        source = re.sub(pattern, rule, source)
    return source


def _emptied(match: re.Match[bytes]) -> bytes:
    """A comment stays one, as Randoop's say which statement throws."""
    text = match[0]
    opening = 2 if text.startswith(b"/") else 1
    closing = 0 if text.startswith(b"//") else opening
    return text[:opening].ljust(len(text) - closing) + text[len(text) - closing :]


def _blank(match: re.Match[bytes]) -> bytes:
    return b" " * len(match[0])


def _name(match: re.Match[bytes]) -> bytes:
    return b"x" * len(match[0])


def _name_after(match: re.Match[bytes]) -> bytes:
    return match[1].ljust(len(match[0]), b"x")


def _number(match: re.Match[bytes]) -> bytes:
    prefix = match[1] or b""
    return prefix + match[0][len(prefix) :].replace(b"_", b"1").translate(TO_SHAPE)


def _module_import(match: re.Match[bytes]) -> bytes:
    return match[0][:-1] + b"."


def _patterns(match: re.Match[bytes]) -> bytes:
    """Without modifiers, a record's outer names, and all but the first of several patterns."""
    keyword, text = match[1], match[0][len(match[1]) :]
    text = re.sub(rb"%bfinal\b|%b" % (_EDGE, ANNOTATION), _blank, text)
    text = re.sub(rb"%b%b(?=\s*+\()" % (_EDGE, _DOTTED), _name, text)
    for comma in re.finditer(rb"(?:\b_|\))\s*+,", text):
        first = text[: comma.end() - 1]
        is_unnamed = re.search(rb"\b_\b|\(\s*\)", first)  # Then none of them declares a variable.
        if is_unnamed and first.count(b"(") == first.count(b")"):
            return keyword + first.ljust(len(text))
    return keyword + text


def _first_only(match: re.Match[bytes]) -> bytes:
    return match[1].ljust(len(match[0]))


def _letter(match: re.Match[bytes]) -> bytes:
    category = unicodedata.category(match[0].decode(errors="replace")[0])
    return _name(match) if category in ("Sc", "Pc") or category[0] in "LM" else match[0]


def _without_parentheses(match: re.Match[bytes]) -> bytes:
    return match[1] + b" " + match[2] + b" "


_RULES: tuple[tuple[bytes, _Rule], ...] = (
    # 0_7, 1__0, 01f, 0x1p01
    (rb"%b(?=\d)(0[xXbB])?(?:[\w.]|(?<=[eEpP])[+-](?=\d))*+(?<!_)" % _EDGE, _number),
    # import module java.base;
    (rb"%bimport\s++module\s++(?=\w)" % _EDGE, _module_import),
    # case final Integer i ->, case A _, B _ ->, o instanceof Shapes.Dot(final int x)
    (
        rb"%b(case)\s(?:%b|(?!->|\swhen\b)[^:;(){}])*+" % (_EDGE, PARENTHESES),
        _patterns,
    ),
    (
        rb"%b(instanceof)\s++(?:(?:final\b|%b)\s*+)*+%b\s*+(?:%b)?\s*+(?:%b)?"
        % (_EDGE, ANNOTATION, _DOTTED, _TYPE_ARGUMENTS, PARENTHESES),
        _patterns,
    ),
    # String @NonNull ... names
    (rb"(?:@%b(?:\s*+%b)?\s*+)++(?=\.\.\.)" % (_DOTTED, PARENTHESES), _blank),
    # Statements before this(...) or super(...), which then reads as a call of a method so named
    (rb"([;}.]%b)(?:this|super)(?=\s*+\()" % BLANK, _name_after),
    # try (this)
    (rb"(\btry\s*+\(\s*+)this(?=\s*+[;)])", _name_after),
    # (x) = 1
    (rb"([;{}(),=>]\s*+)\(([^();]++)\)(?=\s*+%b)" % ASSIGNMENT, _without_parentheses),
    # (A & B) (C) x
    (rb"((?:[=(,]|\breturn)\s*+\([\w$.<>?,\s]++)&[\w$.<>?,&\s]++(?=\)\s*+\()", _first_only),
    # Words that are keywords only in some places, used as names
    (rb"%b(?:open|module|with)(?![\w$\x80-\xff])" % _EDGE, _name),
    (rb"%b(?:permits|sealed|record)(?=\s*+[.,;:)\]=])" % _EDGE, _name),
    # Currency signs and the like in names
    (rb"[\xc2-\xf4][\x80-\xbf]++", _letter),
)
