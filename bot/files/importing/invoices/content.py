"""Tell by a file's content what it is. Nothing is parsed or unpacked, so no sandbox is needed."""

import re
from enum import Enum, auto

_HEAD = 65_536
_ROOT = re.compile(
    r"(?><\?.*?\?>|<!--.*?-->|<!DOCTYPE[^>\[]*+(?:\[.*?\]\s*+)?>|\s++)*+"
    r"<(?:[\w.-]++:)?+(?P<name>[\w.-]++)(?P<attributes>[^>]*+)",
    re.DOTALL | re.IGNORECASE,
)
ENVELOPE = "StandardBusinessDocument"
_SHEET = re.compile(r"<(?:\w+:)?Workbook|<html|<!doctype html|<table", re.IGNORECASE)
_IMAGES = (b"\xff\xd8\xff", b"\x89PNG", b"II*\0", b"MM\0*")
# An entry of a ZIP's directory has the length of its name 16 bytes before that name.
_OFFICE_ENTRY = re.compile(
    rb"PK\x01\x02.{24}(?:\x13\0.{16}\[Content_Types]\.xml"
    rb"|\x0f\0.{16}xl/workbook\.xml|\x0b\0.{16}content\.xml)",
    re.DOTALL,
)
_OFFICE_PARTS = (b"[Content_Types].xml", b"_rels/", b"docProps/", b"xl/", b"mimetype")
_ZIP64_RECORDS = 76


class Content(Enum):
    INVOICE_XML = auto()
    OTHER_XML = auto()
    PDF = auto()
    ZIP = auto()
    IMAGE = auto()
    OFFICE = auto()
    """This is a workbook or another office file that is a ZIP or markup."""
    OTHER = auto()
    """This is anything else, such as CSV."""


def content_of(data: bytes) -> Content:
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return Content.OFFICE if _is_office_file(data) else Content.ZIP
    if data.startswith(_IMAGES):
        return Content.IMAGE
    return _kind_of_markup(data) or (Content.PDF if b"%PDF-" in data[:1024] else Content.OTHER)


def is_e_invoice(data: bytes) -> bool:
    """Say whether the file looks like an e-invoice or a ZIP of them, be it readable or not."""
    match content_of(data):
        case Content.PDF:
            return b"/EmbeddedFile" in data
        case Content.ZIP:
            return bool(re.search(rb"\.(?:xml|pdf|XML|PDF)", _directory(data)))
        case content:
            return content is Content.INVOICE_XML


def is_invoice_root(name: str) -> bool:
    return name.endswith(("Invoice", "CreditNote", "DebitNote", "CrossIndustryDocument"))


def _kind_of_markup(data: bytes) -> Content | None:
    # Without its zeros and its mark, the markup of UTF-16 reads as ASCII too.
    head = data[:_HEAD].replace(b"\0", b"").decode("ascii", "ignore").lstrip()
    root = _ROOT.match(head)
    if not root:
        return None
    if root["name"] == ENVELOPE or is_invoice_root(root["name"]):
        return Content.INVOICE_XML
    if _SHEET.search(head):
        return Content.OFFICE
    is_xml = head.startswith("<?xml") or "xmlns" in root["attributes"] or head.endswith(">")
    return Content.OTHER_XML if is_xml else None


def _is_office_file(data: bytes) -> bool:
    if directory := _directory(data):
        return bool(_OFFICE_ENTRY.search(directory))
    return data.startswith(_OFFICE_PARTS, 30)  # A file that is cut off still has its first name.


def _directory(data: bytes) -> memoryview:
    """Return the bytes of a ZIP's directory, which ``zipfile`` would parse at any cost."""
    end = max(data.rfind(b"PK\x05\x06", -_HEAD - 22), 0)
    size = int.from_bytes(data[end + 12 : end + 16], "little")
    return memoryview(data)[max(end - size - _ZIP64_RECORDS, 0) : end]
