"""Read what other systems export under the name ``.xls``: a web page, or Excel's XML of 2003."""

from collections.abc import Iterator

from bot.files.importing.sheets.damage import required
from bot.files.importing.sheets.limits import MOST_COLUMNS
from bot.files.importing.sheets.number_formats import with_format
from bot.files.importing.sheets.sheet import (
    EPOCH_1900,
    Cell,
    ErrorCell,
    Sheet,
    SparseRow,
    filled_in,
)
from bot.files.importing.sheets.xml import Element, attributes, parsed, web_page, whole_number


def markup_sheets(text: str) -> Iterator[Sheet]:
    data = text.lstrip().encode()
    head = data[:2000]
    if b"urn:schemas-microsoft-com:office:spreadsheet" in head and b"Workbook" in head:
        return _worksheets(parsed(data, "utf-8"))
    return _tables(web_page(data))


def _tables(page: Element) -> Iterator[Sheet]:
    """Yield the innermost tables as sheets. A table that holds others only lays out the page."""
    for line_break in page.iter("br"):
        line_break.tail = f"\n{line_break.tail or ''}"
    for number, table in enumerate(page.xpath("//table[not(.//table)]"), 1):
        yield Sheet(str(number), filled_in(_table_rows(table)))


def _table_rows(table: Element) -> Iterator[SparseRow]:
    covered_until: dict[int, int] = {}
    for line, row in enumerate(table.iter("tr"), 1):
        cells = dict[int, Cell]()
        merged = dict[int, int]()
        column = 0
        for cell in row.iterchildren("td", "th"):
            while covered_until.get(column, 0) >= line:
                column += 1
            cells[column] = cell.text_content().strip()
            merged[column] = line + _span(cell, "rowspan") - 1
            beyond = min(column + _span(cell, "colspan"), MOST_COLUMNS)
            covered_until |= dict.fromkeys(range(column, beyond), merged[column])
            column = beyond
        yield SparseRow(line, cells, merged)


def _span(cell: Element, name: str) -> int:
    text = cell.get(name, "").strip()
    return max(required(int, text), 1) if text.isdecimal() else 1


def _worksheets(book: Element) -> Iterator[Sheet]:
    formats = {
        attributes(each.getparent()).get("ID"): attributes(each).get("Format", "")
        for each in book.iterfind("{*}Styles/{*}Style/{*}NumberFormat")
    }
    for sheet in book.iterfind("{*}Worksheet"):
        hidden = "Hidden" in (sheet.findtext("{*}WorksheetOptions/{*}Visible") or "")
        rows = filled_in(_worksheet_rows(sheet, formats))
        yield Sheet(attributes(sheet).get("Name", ""), rows, hidden)


def _worksheet_rows(sheet: Element, formats: dict[str | None, str]) -> Iterator[SparseRow]:
    line = 0
    for row in sheet.iterfind("{*}Table/{*}Row"):
        line = whole_number(attributes(row), "Index", line + 1)
        cells = dict[int, Cell]()
        merged = dict[int, int]()
        column = 0
        for cell in row.iterfind("{*}Cell"):
            attrs = attributes(cell)
            column = whole_number(attrs, "Index", column + 1) - 1
            cells[column] = _value(cell, formats.get(attrs.get("StyleID"), ""))
            merged[column] = line + whole_number(attrs, "MergeDown", 0)
            column += 1 + whole_number(attrs, "MergeAcross", 0)
        yield SparseRow(line, cells, merged)


def _value(cell: Element, format_: str) -> Cell:
    data = cell.find("{*}Data")
    if data is None:
        return ErrorCell() if "Formula" in attributes(cell) else ""
    text = "".join(data.itertext())
    match attributes(data).get("Type"):
        case "Error":
            return ErrorCell(text)
        case "Number" if text:
            return with_format(required(float, text), format_.replace("Percent", "0%"), EPOCH_1900)
    return text
