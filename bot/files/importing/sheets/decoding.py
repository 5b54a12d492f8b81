"""Decode a file's bytes as text.

No library guesses the encoding, as they take short cp1252 files for other code pages.
"""

import codecs
import re

from calculators.answer import Refusal
from calculators.text import _

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
# These are the umlauts of the Mac's and DOS's code pages, which cp1252 never has inside a word.
# Nor does German have five such bytes in a row, as other scripts do.
_OTHER_CODE_PAGE = re.compile(
    rb"[A-Za-z][\x81\x84\x94\x9f][a-z]|[a-z][\x8a\xa7][a-z]|[\x80-\xff]{5}"
)
_UTF8_UMLAUT = re.compile(rb"\xc3[\x84\x96\x9c\x9f\xa4\xb6\xbc]")


def decoded(data: bytes) -> str:
    try:
        text = data.decode(_encoding(data))
    except UnicodeDecodeError:
        raise _unknown_encoding() from None
    if "\0" in text.rstrip("\0"):
        raise Refusal(_("This is no CSV, Excel or JSON file."))
    return text.lstrip("\ufeff").rstrip("\x1a\0")


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:400]
    if head.count(0) > len(head) // 3:
        return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        data.decode()
    except UnicodeDecodeError:
        if _OTHER_CODE_PAGE.search(data) or _UTF8_UMLAUT.search(data):
            raise _unknown_encoding() from None
        return "cp1252"
    return "utf-8"


def _unknown_encoding() -> Refusal:
    return Refusal(_("The file's encoding is unclear or mixed. Save it as “CSV UTF-8” or as xlsx."))
