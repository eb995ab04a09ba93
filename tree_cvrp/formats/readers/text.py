"""Bytes to text, in the encodings that people's programs save."""

import codecs
import re

from tree_cvrp.core.errors import InputError, quoted
from tree_cvrp.formats.findings import Finding

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_DECLARED = re.compile(rb"\A\s*<\?xml[^>]*encoding=[\"']([\w.-]+)")
# What other code pages look like when read as Western: runs of accents, or symbols inside a word.
_NOT_WESTERN = re.compile(r"\ufffd|[^\x00-\x7f\xa0]{3}|[^\W\d][£¥¹¿¾¼‡ƒˆ‚]|[£¥¹³¾¼‡ƒˆ‚][^\W\d]")


def decode(data: bytes, source: str, encoding: str | None) -> tuple[str, list[Finding]]:
    """The text, with \\n line ends, and a notice if the encoding was a guess."""
    notices = []
    stated = _marked_encoding(data) or encoding or _declared_encoding(data)
    try:
        text = data.decode(stated or "utf-8")
    except LookupError:
        raise InputError(
            f"{source}: {quoted(stated or '')} is no encoding. Save the file as UTF-8.", "encoding"
        ) from None
    except UnicodeError:
        if stated:
            raise InputError(
                f"{source}: it is not valid {stated}. Save it as UTF-8.", "encoding"
            ) from None
        text = data.decode("cp1252", errors="replace")
        if "\0" not in text and (odd := _NOT_WESTERN.search(text)):
            line = text.count("\n", 0, odd.start()) + 1
            raise InputError(
                f"{source}, line {line}: the text is not UTF-8, and its code page cannot be told."
                " Save it as UTF-8.",
                "encoding",
            ) from None
        notices.append(
            Finding(
                "note", "The file is not UTF-8, so it was read as Windows-1252.", needs="encoding"
            )
        )
    if "\0" in text:
        raise InputError(f"{source}: it is not a text file. Save its table as CSV or .xlsx.")
    text = text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    if not text.strip():
        raise InputError(f"{source}: it is empty. Start with the line node,parent,length,demand.")
    return text, notices


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # UTF-16 without a mark shows in the zero bytes of its first, ASCII, characters.
    if len(data) >= 4 and data[1] == data[3] == 0 != data[0]:
        return "utf-16-le"
    if len(data) >= 4 and data[0] == data[2] == 0 != data[1]:
        return "utf-16-be"
    return None


def _declared_encoding(data: bytes) -> str | None:
    declared = _DECLARED.match(data[:200])
    name = declared[1].decode().lower() if declared else ""
    return name if name and not name.startswith("utf") else None
