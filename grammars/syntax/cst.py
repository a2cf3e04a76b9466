"""The tree-sitter parser, and the few questions that every reader of its trees asks."""

import re
import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from typing import NamedTuple

import tree_sitter_java
from tree_sitter import Language, Node, Parser

from grammars.syntax.lexing import QUOTED, WORD
from grammars.syntax.respelling import respelled

_JAVA = Language(tree_sitter_java.language())
COMMENTS = ("line_comment", "block_comment")
MAX_BYTES = 6 << 20
"""A larger file is shared among processes, and a larger test is held to a number of statements."""
MAX_TOKENS = 500_000
"""The most that is parsed at once. A token takes some 350 bytes in a tree and what it becomes."""

_TOKEN = rb"%b|%b|\S" % (QUOTED, WORD)
_CHUNK = 1 << 15


class Parsed(NamedTuple):
    """A node, and the text that its offsets refer to."""

    node: Node
    source: bytes


class TooLarge(Exception):
    """Code has more than `MAX_TOKENS`."""


def check_size(source: bytes, start: int, end: int) -> None:
    """Raise `TooLarge` unless this much of `source` can be parsed at once."""
    if end - start > MAX_TOKENS and any(
        islice(re.compile(_TOKEN).finditer(source, start, end), MAX_TOKENS, None)
    ):
        raise TooLarge


def parse_java(source: bytes) -> Node:
    """Like `parse`, but what the grammar lacks of legal Java is no error."""
    root = parse(source)
    if not root.has_error:
        return root
    del root  # Two trees would double the memory.
    return parse(respelled(source))


def parse(source: bytes) -> Node:
    parser = Parser(_JAVA)  # It is cheap to make, and serves only one thread at a time.
    if len(source) <= _CHUNK or threading.current_thread() is not threading.main_thread():
        return parser.parse(source).root_node
    # Python hears Ctrl-C only when tree-sitter asks it for a chunk. An exception would not stop
    # the parse, but the end of the input does.
    with _deferred_signals() as heard:
        tree = parser.parse(lambda at, _: b"" if heard else source[at : at + _CHUNK])
    return parse(source) if heard else tree.root_node


@contextmanager
def _deferred_signals() -> Iterator[list[int]]:
    """Note requests to stop, and call their handlers only at the end."""
    heard: list[int] = []
    handlers = {
        number: signal.signal(number, lambda number, _: heard.append(number))
        for number in (signal.SIGINT, signal.SIGTERM)
        if callable(signal.getsignal(number))
    }
    try:
        yield heard
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
        if heard:
            signal.raise_signal(heard[0])


def parts(node: Node) -> list[Node]:
    """The named children of `node`, without comments."""
    return [child for child in node.named_children if child.type not in COMMENTS]


def field(node: Node, name: str) -> Node:
    """A child that the grammar requires."""
    child = node.child_by_field_name(name)
    if child is None:
        raise ValueError(f"{node.type} has no {name}")
    return child


def descendants(node: Node) -> Iterator[Node]:
    """`node` and the named nodes under it, in source order, however deep they nest."""
    pending = [node]
    while pending:
        current = pending.pop()
        yield current
        pending.extend(reversed(current.named_children))


def first_error(node: Node) -> Node:
    """The first place under `node` that did not parse."""
    while not node.is_error and (inner := next((c for c in node.children if c.has_error), None)):
        node = inner
    return node


def text(node: Node, source: bytes) -> str:
    return source[node.start_byte : node.end_byte].decode(errors="replace")
