"""Reading xlsx files, after checking that they will fit into memory."""

import re
from collections.abc import Iterator, Sequence
from datetime import date, datetime
from decimal import Decimal
from io import BytesIO
from zipfile import ZipFile

from python_calamine import CalamineSheet, CalamineWorkbook

from bot.files.importing.limits import MB, Limits
from calculators.answer import Refusal
from calculators.text import _

CELLS_A_ROW = 40
_FILLED_CELL = re.compile(
    rb"""<(?:\w+:)?c\s[^<>]*?\br=["']([A-Za-z]{1,3})(\d{1,9})["'][^<>]*(?<!/)>"""
)

Value = str | bool | Decimal | date
Rows = Iterator[tuple[int, Sequence[Value]]]


def worksheets(data: bytes, limits: Limits) -> list[tuple[str, int, Rows]]:
    if not data.startswith(b"PK"):
        raise Refusal(_("This is an old or a password-protected Excel file. Save it as xlsx."))
    try:
        _check_size(data, limits)
        workbook = CalamineWorkbook.from_filelike(BytesIO(data))
        found = [workbook.get_sheet_by_name(name) for name in workbook.sheet_names]
    except (Refusal, KeyboardInterrupt):
        raise
    except BaseException:  # A damaged file can make the reader panic, which is no Exception.
        raise Refusal(_("The Excel file is damaged, or it is another kind of archive.")) from None
    limits.check_rows(sum(sheet.height for sheet in found) - len(found))
    return [(sheet.name, sheet.height, _rows(sheet)) for sheet in found if sheet.height]


def _check_size(data: bytes, limits: Limits) -> None:
    """The reader holds a sheet as a full rectangle, so one far-off cell would exhaust memory."""
    with ZipFile(BytesIO(data)) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > limits.unpacked:
            raise Refusal(
                _("Unpacked, the file is larger than {limit} MB.", limit=limits.unpacked // MB)
            )
        archive.getinfo("xl/workbook.xml")
        for entry in archive.infolist():
            columns, rows, tail = {b"A"}, 0, b""
            with archive.open(entry) as part:
                while block := part.read(MB):
                    if cells := _FILLED_CELL.findall(tail + block):
                        columns.update(column for column, _row in cells)
                        rows = max(rows, *(int(row) for _column, row in cells))
                    tail = block[-500:]
            if rows * max(map(_column_number, columns)) > limits.rows * CELLS_A_ROW:
                raise Refusal(
                    _("A sheet reaches too far down and to the right. Delete stray cells.")
                )


def _column_number(letters: bytes) -> int:
    number = 0
    for letter in letters.upper():
        number = number * 26 + letter - ord("A") + 1
    return number


def _rows(sheet: CalamineSheet) -> Rows:
    for line, cells in enumerate(sheet.iter_rows(), 1):
        yield line, [_value(cell) for cell in cells]


def _value(cell: object) -> Value:
    if isinstance(cell, datetime):
        return cell.date()
    if isinstance(cell, str | bool | date):
        return cell
    if isinstance(cell, int | float):
        return Decimal(f"{cell:.15g}")  # Excel's own precision: 62.8, not 62.799999999999997.
    return str(cell)
