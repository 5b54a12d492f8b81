"""Recognise a file's format by its content, and hold its sheets to the limits."""

import re
from collections.abc import Iterable, Iterator, Set
from dataclasses import dataclass

from bot.files.importing.sheets.archive import Archive
from bot.files.importing.sheets.csv_and_json import csv_sheet, json_sheets
from bot.files.importing.sheets.decoding import decoded
from bot.files.importing.sheets.html_and_xml import markup_sheets
from bot.files.importing.sheets.limits import MOST_SHEETS, FileLimits, too_wide
from bot.files.importing.sheets.ods import ods_sheets
from bot.files.importing.sheets.sheet import HEADER_WITHIN, Row, Sheet, is_blank
from bot.files.importing.sheets.xls import xls_sheets
from bot.files.importing.sheets.xlsx import xlsx_sheets
from calculators.answer import Refusal
from calculators.text import _

_JSON = re.compile(r"\s*+(?:\[\s*+)?\{")
_MARKUP = re.compile(r"\s*+<(?:\?xml|!doctype|!--|html|head|body|meta|style|table|div)", re.I)


def sheets(data: bytes, limits: FileLimits, heading_words: Set[str]) -> Iterator[Sheet]:
    """Yield the file's sheets. Read each sheet's rows before asking for the next sheet.

    ``heading_words`` are folded words of headings, which show a CSV file's separator.
    """
    limits.check_size(len(data))
    counter = _LimitCounter(limits)
    for count, sheet in enumerate(_read_by_content(data, limits, heading_words)):
        if count == MOST_SHEETS:
            raise too_wide()
        yield sheet._replace(rows=() if sheet.hidden else counter.counting(sheet.rows))


def _read_by_content(data: bytes, limits: FileLimits, heading_words: Set[str]) -> Iterable[Sheet]:
    if data.startswith(b"PK\x03\x04"):
        return _read_archive(Archive(data), limits)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        return xls_sheets(data)
    text = decoded(data)
    if _JSON.match(text):
        return json_sheets(text)
    if _MARKUP.match(text):
        return markup_sheets(text)
    return [csv_sheet(text, heading_words)]


def _read_archive(archive: Archive, limits: FileLimits) -> Iterable[Sheet]:
    limits.check_unpacked(archive.unpacked_size)
    if "content.xml" in archive.names:
        return ods_sheets(archive)
    if "xl/workbook.xml" in archive.names:
        return xlsx_sheets(archive)
    raise Refusal(_("This archive is no xlsx or ods workbook. Save the list as xlsx."))


@dataclass
class _LimitCounter:
    """The counter counts rows as read, since a shared text or a repeated row is small in a file."""

    limits: FileLimits
    rows: int = -HEADER_WITHIN
    cells: int = 0
    characters: int = 0

    def counting(self, rows: Iterable[Row]) -> Iterator[Row]:
        for line, cells in rows:
            self.characters += sum(len(cell) for cell in cells if isinstance(cell, str))
            self.limits.check_unpacked(self.characters)
            if not is_blank(cells):
                self.rows += 1
                self.cells += len(cells)
                self.limits.check_extent(self.rows, self.cells)
                yield line, cells
