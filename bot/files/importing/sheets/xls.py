"""Read xls, Excel's format from before 2007."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from io import StringIO
from typing import Any

import xlrd

from bot.files.importing.sheets.damage import library_call, required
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
from calculators.answer import Refusal
from calculators.text import _


def xls_sheets(data: bytes) -> Iterator[Sheet]:
    book = _open_workbook(data)
    epoch = EPOCH_1904 if book.datemode else EPOCH_1900
    for index in range(book.nsheets):
        with library_call():
            sheet = book.sheet_by_index(index)
        yield Sheet(sheet.name, filled_in(_rows(sheet, epoch)), bool(sheet.visibility), epoch=epoch)
        book.unload_sheet(index)


def _open_workbook(data: bytes) -> Any:
    with library_call():
        try:
            return xlrd.open_workbook(
                file_contents=data,
                logfile=StringIO(),
                formatting_info=True,
                on_demand=True,
                ragged_rows=True,
            )
        except xlrd.XLRDError:
            reason = _("This Office file is password-protected, or no workbook. Save it as xlsx.")
            raise Refusal(reason) from None


def _rows(sheet: Any, epoch: date) -> Iterator[SparseRow]:
    merged: dict[int, dict[int, int]] = defaultdict(dict)
    for first, beyond, column, _end in sheet.merged_cells:
        merged[first][column] = beyond
    for row in range(sheet.nrows):
        with library_call():
            given = sheet.row(row)
        cells = {column: _value(cell, sheet.book, epoch) for column, cell in enumerate(given)}
        yield SparseRow(row + 1, cells, merged.get(row, {}))


def _value(cell: Any, book: Any, epoch: date) -> Cell:
    match cell.ctype:
        case xlrd.XL_CELL_ERROR:
            return ErrorCell(xlrd.error_text_from_code.get(cell.value, "#N/A"))
        case xlrd.XL_CELL_BOOLEAN:
            return bool(cell.value)
        case xlrd.XL_CELL_DATE:
            return with_format(float(cell.value), "dd.mm.yyyy", epoch)
        case xlrd.XL_CELL_NUMBER:
            style = required(book.xf_list.__getitem__, cell.xf_index)
            format_ = book.format_map.get(style.format_key)
            return with_format(float(cell.value), (format_ and format_.format_str) or "", epoch)
    return str(cell.value)
