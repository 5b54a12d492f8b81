"""Read xlsx workbooks row by row.

The libraries either hold a sheet as a full rectangle, or do not tell an empty cell from an error,
a formula without a result and a merged one. Those are the cells that must not clear a value.
"""

import posixpath
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from functools import lru_cache

from bot.files.importing.sheets.archive import Archive
from bot.files.importing.sheets.damage import damaged, required
from bot.files.importing.sheets.limits import MB
from bot.files.importing.sheets.number_formats import with_format
from bot.files.importing.sheets.sheet import (
    EPOCH_1900,
    EPOCH_1904,
    Cell,
    ErrorCell,
    Sheet,
    SparseRow,
    filled_in,
)
from bot.files.importing.sheets.xml import (
    Element,
    attributes,
    elements,
    local_name,
    parsed,
    whole_number,
)

_MERGE = re.compile(rb"""mergeCell\s+ref=["']([A-Z]{1,3})(\d{1,7}):[A-Z]{1,3}(\d{1,7})["']""")
_LETTERS = re.compile(r"[A-Za-z]{1,3}")
_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")
_BUILT_IN = {
    **dict.fromkeys((9, 10), "0%"),
    **dict.fromkeys((*range(14, 18), 22, *range(27, 37), *range(50, 59)), "dd.mm.yyyy"),
}
_TRUE = ("1", "true")


def xlsx_sheets(archive: Archive) -> Iterator[Sheet]:
    workbook = parsed(archive.open("xl/workbook.xml").read())
    parts = {}
    for link in parsed(archive.open("xl/_rels/workbook.xml.rels").read()):
        path = posixpath.normpath(posixpath.join("/xl", link.get("Target", "")))[1:]
        parts[link.get("Id")] = parts[link.get("Type", "").rpartition("/")[2]] = path

    def is_set(element: str, name: str) -> bool:
        return any(each.get(name) in _TRUE for each in workbook.iterfind(f"{{*}}{element}"))

    book = _Book(
        archive,
        _shared_texts(archive, parts.get("sharedStrings")),
        _formats(archive, parts.get("styles")),
        EPOCH_1904 if is_set("workbookPr", "date1904") else EPOCH_1900,
        never_calculated=is_set("calcPr", "fullCalcOnLoad"),
    )
    for sheet in workbook.iterfind("{*}sheets/{*}sheet"):
        part = required(parts.__getitem__, attributes(sheet).get("id"))
        rows = filled_in(book.rows(part))
        hidden = sheet.get("state", "visible") != "visible"
        yield Sheet(sheet.get("name", ""), rows, hidden, epoch=book.epoch)


@dataclass
class _Book:
    archive: Archive
    texts: list[str]
    formats: dict[str, str]
    epoch: date
    never_calculated: bool
    """This is true if a program wrote the workbook, and put a zero for each formula's result."""

    def rows(self, part: str) -> Iterator[SparseRow]:
        merged = self._merged_cells(part)
        line = 0
        for row in elements(self.archive.open(part), "row"):
            line = whole_number(row, "r", line + 1)
            cells = {}
            column = -1
            for cell in row:
                name = cell.get("r")
                column = _column_number(name.rstrip("0123456789")) if name else column + 1
                if len(cell):
                    cells[column] = self._value(cell)
            yield SparseRow(line, cells, merged.get(line, {}))

    def _value(self, cell: Element) -> Cell:
        parts = {local_name(part.tag): part for part in cell}
        kind = cell.get("t")
        if "is" in parts:
            return _text(parts["is"])
        text = (parts["v"].text if "v" in parts else None) or ""
        if "f" in parts and (
            "v" not in parts
            or (text == "0" and self.never_calculated)
            or not (text or kind == "str")
        ):
            return ErrorCell()
        if kind == "e":
            return ErrorCell(text)
        if not text or kind in ("str", "d"):
            return _unescaped(text)
        if kind == "s":
            return self._shared_text(required(int, text))
        if kind == "b":
            return text in _TRUE
        code = self.formats.get(cell.get("s", "0"), "")
        return with_format(required(float, text), code, self.epoch)

    def _shared_text(self, index: int) -> str:
        if not 0 <= index < len(self.texts):
            raise damaged()
        return self.texts[index]

    def _merged_cells(self, part: str) -> dict[int, dict[int, int]]:
        """Find the merged cells in a pass of their own, as the file lists them after the rows."""
        found: dict[int, dict[int, int]] = defaultdict(dict)
        stream = self.archive.open(part)
        tail = b""
        while block := stream.read(MB):
            for column, first, last in _MERGE.findall(tail + block):
                found[int(first)][_column_number(column.decode())] = int(last)
            tail = block[-100:]
        return found


@lru_cache(maxsize=1024)
def _column_number(letters: str) -> int:
    if not _LETTERS.fullmatch(letters):
        raise damaged()
    before = _column_number(letters[:-1]) + 1 if letters[1:] else 0
    return before * 26 + ord(letters[-1].upper()) - ord("A")


def _shared_texts(archive: Archive, part: str | None) -> list[str]:
    if part is None or part not in archive.names:
        return []
    return [_text(item) for item in elements(archive.open(part), "si")]


def _text(item: Element) -> str:
    """Return a text that is stored plain or in runs, without its phonetic runs."""
    pieces = (each for each in item.iter("{*}t") if local_name(each.getparent().tag) != "rPh")
    return _unescaped("".join(each.text or "" for each in pieces))


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda match: chr(int(match[1], 16)), text)


def _formats(archive: Archive, part: str | None) -> dict[str, str]:
    """Return the number format of each style."""
    if part is None or part not in archive.names:
        return {}
    styles = parsed(archive.open(part).read())
    codes = _BUILT_IN | {
        required(int, each.get("numFmtId")): each.get("formatCode", "")[:255]
        for each in styles.iterfind("{*}numFmts/{*}numFmt")
    }
    used = (whole_number(each, "numFmtId", 0) for each in styles.iterfind("{*}cellXfs/{*}xf"))
    return {str(style): codes.get(id_, "") for style, id_ in enumerate(used)}
