"""Turn a file, however it was saved, into the UTF-8 with plain line ends that the parser reads."""

import codecs
import re

_MARKS = (  # UTF-32's little-endian mark starts with UTF-16's, so it comes first.
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_UNICODE_ESCAPE = re.compile(rb"\\(?:\\|u+([0-9a-fA-F]{4}))")
_QUOTED_OR_NUMBER = re.compile(rb""""(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|(?<![\w$])(\d[\w.]*)""")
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
    if b"\0" in data[:200] or not (data.isascii() or _is_utf8(data)):
        data = decode_text(data).encode()
    data = data.removeprefix(codecs.BOM_UTF8)
    if b"\r" in data:
        data = data.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    if b"\\u" in data:
        data = _UNICODE_ESCAPE.sub(_unescape, data)
    return data.removesuffix(b"\x1a")  # Java allows DOS's end-of-file mark.


def decode_text(data: bytes) -> str:
    """Text by its byte-order mark; else UTF-16 by its zeros, UTF-8 if valid, or Windows-1252."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding, "replace")
    start = data[:200]
    for zeros, encoding in ((start[1::2], "utf-16-le"), (start[0::2], "utf-16-be")):
        if zeros.count(0) > len(zeros) / 2:
            return data.decode(encoding, "replace")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        return data.removeprefix(codecs.BOM_UTF8).decode("cp1252", "replace")


def _is_utf8(data: bytes) -> bool:
    """In chunks, because one emoji makes a string take four bytes for each character."""
    chunks = (data[at : at + _CHUNK] for at in range(0, len(data), _CHUNK))
    try:
        for _ in codecs.iterdecode(chunks, "utf-8"):
            pass
    except UnicodeDecodeError:
        return False
    return True


def without_repeated_underscores(source: bytes) -> bytes:
    """Java allows `1__0`, but tree-sitter-java only `1_0`."""
    if b"__" not in source:
        return source
    return _QUOTED_OR_NUMBER.sub(
        lambda match: re.sub(rb"__+", b"_", match[0]) if match[1] else match[0], source
    )


def _unescape(match: re.Match[bytes]) -> bytes:
    """Java reads escapes before anything else, so one can end a comment or spell a name."""
    if match[1] is None:
        return match[0]
    code = int(match[1], 16)
    if code in (0x0A, 0x0D):
        return b"\n"
    if code < 0x20 or 0xD800 <= code <= 0xDFFF:
        return match[0]  # Only meaningful inside a literal, where it is read later.
    return chr(code).encode()
