"""Open a template, or say what kind of file it is instead."""

import re
import zlib
from io import BytesIO
from pathlib import Path
from zipfile import BadZipFile, ZipFile, is_zipfile

from docx import Document
from docx.document import Document as WordDocument
from docx.opc.constants import CONTENT_TYPE
from lxml import etree

from bot.files.exporting.letters.slots import MARK
from calculators.answer import Refusal
from calculators.text import Text, _, join

MOST_MB = 5
MOST_MB_UNPACKED = 40
CONTENT_TYPES = "[Content_Types].xml"
DAMAGED = _("It is damaged. Open it in Word and save it again.")
_NOT_WORD = _("It is no Word document. Save it as “Word Document (.docx)”.")

_MAIN_PART = re.compile(
    rb"application/vnd\.(?:openxmlformats-officedocument\.wordprocessingml|ms-word)"
    rb"\.(?:document|template)(?:\.macroEnabled(?:Template)?)?\.main\+xml"
)
"""A .docx, .dotx, .docm and .dotm differ in this content type."""
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"
_STRICT = b"http://purl.oclc.org/ooxml/"
_ZIP_ERRORS = (BadZipFile, EOFError, zlib.error, RuntimeError)


def open_template(path: Path) -> WordDocument:
    try:
        if path.stat().st_size > MOST_MB * 10**6:
            raise Refusal(_("It is larger than {size} MB.", size=MOST_MB))
        parts = unpacked(path.read_bytes())
    except OSError as error:
        raise Refusal(join([error.strerror])) from None
    if parts.get("mimetype", b"").startswith(b"application/vnd.oasis.opendocument.text"):
        raise Refusal(_wrong_format("OpenDocument (.odt)"))
    if _STRICT in parts.get("_rels/.rels", b""):
        raise Refusal(_wrong_format("Strict Open XML"))
    parts[CONTENT_TYPES], is_word = _MAIN_PART.subn(
        CONTENT_TYPE.WML_DOCUMENT_MAIN.encode(), parts.get(CONTENT_TYPES, b"")
    )
    if not is_word:
        raise Refusal(_NOT_WORD)
    package = BytesIO()
    with ZipFile(package, "w") as target:
        for name, part in parts.items():
            is_xml = name.endswith((".xml", ".rels"))
            target.writestr(name, part.replace(MARK.encode(), b"") if is_xml else part)
    try:
        document = Document(package)
    except (KeyError, ValueError, etree.XMLSyntaxError):  # A part is missing or malformed.
        raise Refusal(DAMAGED) from None
    if getattr(document.element, "body", None) is None:
        raise Refusal(DAMAGED)
    return document


def unpacked(content: bytes) -> dict[str, bytes]:
    # An old Word file can hold a zip archive, its theme, so its own signature goes first.
    if content.startswith(_OLD_OFFICE) or not is_zipfile(BytesIO(content)):
        raise Refusal(_describe_other_file(content))
    try:
        with ZipFile(BytesIO(content)) as package:
            if sum(part.file_size for part in package.infolist()) > MOST_MB_UNPACKED * 10**6:
                raise Refusal(_("Unpacked, it is larger than {size} MB.", size=MOST_MB_UNPACKED))
            return {name: package.read(name) for name in package.namelist()}
    except _ZIP_ERRORS:
        raise Refusal(DAMAGED) from None


def _describe_other_file(content: bytes) -> Text:
    if content.startswith(_OLD_OFFICE):
        if "EncryptedPackage".encode("utf-16-le") in content:
            return _("The file is password-protected. Save it without a password.")
        if "WordDocument".encode("utf-16-le") in content:
            return _wrong_format("Word 97–2003 (.doc)")
    if content.startswith(b"{\\rtf"):
        return _wrong_format("Rich Text (.rtf)")
    return DAMAGED if content.startswith(b"PK\x03\x04") else _NOT_WORD


def _wrong_format(name: str) -> Text:
    return _("Its format is {name}. Save it as “Word Document (.docx)”.", name=name)
