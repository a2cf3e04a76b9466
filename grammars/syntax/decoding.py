"""Turn a file, however it was saved, into the UTF-8 with plain line ends that the parser reads."""

import codecs
import re
from collections.abc import Iterable, Iterator
from io import BytesIO, TextIOWrapper

from grammars.syntax.lexing import Tokens

_MARKS = (  # UTF-32's little-endian mark starts with UTF-16's, so it comes first.
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_UNICODE_ESCAPE = re.compile(rb"\\(?:\\|u+([0-9a-fA-F]{4}))")
_OF_ESCAPES = "\\u0123456789abcdefABCDEF"
_SPACES = "\u0085\u00a0\u1680\u2028\u2029\u202f\u205f\u3000" + "".join(
    map(chr, range(0x2000, 0x200B))
)
_INVISIBLE = "\u00ad\u200b\u200c\u200d\u200e\u200f\u202a\u202b\u202c\u202d\u202e\u2060\ufeff"
_ODD = (
    rb"(?=[\\\xc2\xe1-\xe3\xef])(?:(?P<space>%b|\\u+000[9cC])|%b|\\u+00[01][0-9a-fA-F]"
    rb"|(?P<pair>\\u+[dD][89abAB][0-9a-fA-F]{2}\\u+[dD][c-fC-F][0-9a-fA-F]{2}))"
) % ("|".join(_SPACES).encode(), "|".join(_INVISIBLE).encode())
"""What is read one way in a literal, and another way in code."""
_CONTROLS = bytes([*range(9), *range(14, 32)])
_SAMPLE = 4000
_CHUNK = 1 << 20


def is_text(source: bytes) -> bool:
    """Whether decoded source has few control characters. Random bytes have one in ten."""
    sample = source[:: len(source) // _SAMPLE + 1]
    return len(sample) - len(sample.translate(None, _CONTROLS)) <= max(20, len(sample) // 50)


def starts_as_text(data: bytes) -> bool:
    """A test that is quick however large the file, so that junk is not even decoded."""
    return is_text(decode(data[:_SAMPLE]))


def decode(data: bytes) -> bytes:
    """The source text of a Java file as UTF-8, with `\\n` line ends and no Unicode escapes."""
    encoding = _encoding(data)
    has_escapes = b"\\" in data and re.search(rb"\\u", data)  # `in` is slow for two bytes.
    if encoding != "utf-8" or b"\r" in data or has_escapes or data.startswith(codecs.BOM_UTF8):
        data = _joined(_unescaped(text.encode()) for text in _chunks(data, encoding, "replace"))
    if (has_escapes or encoding != "utf-8" or not data.isascii()) and re.search(_ODD, data):
        data = _joined(_with_plain_spaces(data))
    return data.removesuffix(b"\x1a")  # Java allows DOS's end-of-file mark.


def decode_text(data: bytes) -> str:
    return data.removeprefix(codecs.BOM_UTF8).decode(_encoding(data), "replace")


def _encoding(data: bytes) -> str:
    """By its byte-order mark; else UTF-16 by its zeros, UTF-8 if valid, or Windows-1252."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    start = data[:200]
    for zeros, encoding in ((start[1::2], "utf-16-le"), (start[0::2], "utf-16-be")):
        if zeros.count(0) > len(zeros) / 2:
            return encoding
    return "utf-8" if data.isascii() or _is_utf8(data) else "cp1252"


def _chunks(data: bytes, encoding: str, errors: str) -> Iterator[str]:
    """With plain line ends. One emoji would make a string of a whole file four times as large."""
    stream = BytesIO(data)
    stream.seek(len(codecs.BOM_UTF8) if data.startswith(codecs.BOM_UTF8) else 0)
    text = TextIOWrapper(stream, encoding, errors)
    while chunk := text.read(_CHUNK):
        while chunk[-1] in _OF_ESCAPES and (more := text.read(1)):
            chunk += more
        yield chunk


def _joined(pieces: Iterable[bytes | memoryview]) -> bytes:
    joined = BytesIO()  # `join` would hold all the pieces beside the result.
    joined.writelines(pieces)
    return joined.getvalue()


def _unescaped(text: bytes) -> bytes:
    return _UNICODE_ESCAPE.sub(_unescape, text) if b"\\u" in text else text


def _with_plain_spaces(source: bytes) -> Iterator[bytes | memoryview]:
    """Outside literals, any space is a plain one, and what Java ignores in a name is dropped."""
    view, at = memoryview(source), 0
    for odd in Tokens(_ODD).within(source, 0, len(source)):
        yield view[at : odd.start()]
        at = odd.end()
        if odd["pair"]:
            units = bytes.fromhex(re.sub(r"\\u+", "", odd[0].decode()))
            yield units.decode("utf-16-be").encode()
        elif odd["space"]:
            yield b" "
    yield view[at:]


def _is_utf8(data: bytes) -> bool:
    try:
        for _ in _chunks(data, "utf-8", "strict"):
            pass
    except UnicodeDecodeError:
        return False
    return True


def _unescape(match: re.Match[bytes]) -> bytes:
    """Java reads escapes before anything else, so one can end a comment or spell a name."""
    if match[1] is None:
        return match[0]
    code = int(match[1], 16)
    if code in (0x0A, 0x0D):
        return b"\n"
    if code < 0x20 or 0xD800 <= code <= 0xDFFF:
        return match[0]  # What it means depends on whether it is in a literal.
    return chr(code).encode()
