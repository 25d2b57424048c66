"""Bytes to text."""

import codecs
import re

from plimsoll.errors import InputError
from plimsoll.formats.grid import quoted

# UTF-32 first, because its little-endian mark begins with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_NOT_FOR_FILES = {"idna", "punycode", "unicode-escape", "raw-unicode-escape", "utf-7", "undefined"}
_CODE_PAGES = ["cp1250", "cp1251", "cp1253", "cp850", "mac_roman", "cp932", "gb18030", "cp949"]
# Western text has its accents one or two at a time, and none of these bytes inside a word.
_NOT_WESTERN = re.compile(rb"[\x80-\xff]{3}|[\x81\x8d\x8f\x90\x9d]|[a-z][\x82-\x8e]")
_CONTROLS = re.compile(r"[\x00-\x08\x0e-\x19]")


def decode(name: str, content: bytes, encoding: str | None) -> tuple[str, str | None]:
    """The text, and the name of its code page where that had to be guessed."""
    marked = next((codec for mark, codec in _MARKS.items() if content.startswith(mark)), None)
    known = marked or encoding or _unicode_encoding(content)
    if not known:
        _refuse_damaged_utf8(name, content)
    codec = known or _code_page(content)
    try:
        if codecs.lookup(codec).name in _NOT_FOR_FILES:
            raise LookupError
        text = content.decode(codec, "strict" if known else "replace")
    except UnicodeError:
        raise InputError(
            f"{name} is not {codec} text. Set the encoding option, or save the file as UTF-8."
        ) from None
    except (LookupError, ValueError):
        raise InputError(
            f"Unknown encoding {quoted(codec)}. Examples: utf-8, utf-16, cp1252.", ("encoding",)
        ) from None
    text = text.replace("\ufeff", "").replace("\u200b", "").rstrip("\x1a\x00")
    if _CONTROLS.search(text):
        raise InputError(f"{name} is not a table. Give a text, CSV, xlsx, xls or ods file.")
    return text, None if known else codec


def _unicode_encoding(content: bytes) -> str | None:
    start = content[:2000]
    for offset, codec in enumerate(("utf-16-be", "utf-16-le")):
        if start[offset::2].count(0) > len(start) / 4:
            return codec
    try:
        content.decode()
    except UnicodeDecodeError:
        return None
    return "utf-8"


def _refuse_damaged_utf8(name: str, content: bytes) -> None:
    """Read as a code page, its accented names would be garbled, or split into two spellings."""
    text = content.decode(errors="replace")
    damaged = text.count("\ufffd")
    sound = len(text) - len(text.encode("ascii", "ignore")) - damaged
    if sound >= 3 * damaged:
        line = text.count("\n", 0, text.index("\ufffd")) + 1
        raise InputError(
            f"{name} is UTF-8 text with a damaged character on line {line}. Retype that "
            "character, or set the encoding option."
        )


def _code_page(content: bytes) -> str:
    # A few accents among numbers are too little for a detector, and are nearly always Western.
    if not _NOT_WESTERN.search(content):
        return "cp1252"
    from charset_normalizer import from_bytes

    words = b"\n".join(line for line in content[:200_000].splitlines() if not line.isascii())
    best = from_bytes(words, cp_isolation=_CODE_PAGES).best()
    return best.encoding if best else "cp1252"
