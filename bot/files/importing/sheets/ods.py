"""Read OpenDocument spreadsheets row by row. The libraries have the faults that ``xlsx`` names."""

import re
from collections.abc import Iterator
from datetime import date

from bot.files.importing.sheets.archive import Archive
from bot.files.importing.sheets.damage import required
from bot.files.importing.sheets.limits import MOST_COLUMNS
from bot.files.importing.sheets.number_formats import with_format
from bot.files.importing.sheets.sheet import (
    EPOCH_1900,
    Cell,
    ErrorCell,
    FormattedNumber,
    Sheet,
    SparseRow,
    filled_in,
    number,
)
from bot.files.importing.sheets.xml import Element, attributes, events, local_name, whole_number
from calculators.answer import Refusal
from calculators.text import _

_PADDED = re.compile(r"[^\d.,]{0,20}0\d[\d/ -]{0,40}")
_UNIT = re.compile(r"(?:€ ?)?[\d.,]+\s*(?:€|EUR)?\s*([^\d\s€][^\d]{1,40})(?<!EUR)")


def ods_sheets(archive: Archive) -> Iterator[Sheet]:
    if b"<" not in archive.open("content.xml").read(10):
        raise Refusal(_("The file is password-protected. Save it without a password."))
    hidden = set()
    epoch = EPOCH_1900
    found = events(
        archive.open("content.xml"), "table-properties", "null-date", "table", "table-row"
    )
    for event, element in found:
        tag = local_name(element.tag)
        attrs = attributes(element)
        if event == "end":
            continue
        if tag == "table-properties" and attrs.get("display") == "false":
            hidden.add(attributes(element.getparent()).get("name"))
        elif tag == "null-date":
            epoch = required(date.fromisoformat, attrs.get("date-value", str(epoch))[:10])
        elif tag == "table":
            is_hidden = attrs.get("style-name", "") in hidden
            yield Sheet(attrs.get("name", ""), filled_in(_rows(found)), is_hidden, epoch=epoch)


def _rows(found: Iterator[tuple[str, Element]]) -> Iterator[SparseRow]:
    line = 1
    for event, element in found:
        if event == "end" and local_name(element.tag) == "table":
            return
        if event == "end":
            cells, heights = _cells(element)
            repeats = whole_number(attributes(element), "number-rows-repeated", 1)
            for each in range(line, line + repeats) if cells else ():
                last_lines = {column: each + height - 1 for column, height in heights.items()}
                yield SparseRow(each, cells, last_lines)
            line += repeats


def _cells(row: Element) -> tuple[dict[int, Cell], dict[int, int]]:
    cells = dict[int, Cell]()
    heights = dict[int, int]()
    column = 0
    for cell in row:
        attrs = attributes(cell)
        repeats = whole_number(attrs, "number-columns-repeated", 1)
        if local_name(cell.tag) == "table-cell" and (value := _value(cell, attrs)) != "":
            cells |= dict.fromkeys(range(column, min(column + repeats, MOST_COLUMNS)), value)
            heights[column] = whole_number(attrs, "number-rows-spanned", 1)
        column += repeats
    return cells, {column: height for column, height in heights.items() if height > 1}


def _value(cell: Element, attrs: dict[str, str]) -> Cell:
    shown = "\n".join(_text(paragraph) for paragraph in cell.iterfind("{*}p"))
    match attrs.get("value-type"):
        case "error":
            return ErrorCell(shown)
        case None if "formula" in attrs and not len(cell):
            return ErrorCell()
        case "date":
            day = required(str, attrs.get("date-value"))
            return day if "T" in day else required(date.fromisoformat, day)
        case "boolean":
            return required(str, attrs.get("boolean-value")) == "true"
        case "percentage":
            return with_format(required(float, attrs.get("value")), "0%", EPOCH_1900)
        case "float" | "currency" if not shown.startswith(("#", "Err:")):
            value = number(required(float, attrs.get("value")))
            if _PADDED.fullmatch(shown):
                return FormattedNumber(value, shown)
            unit = _UNIT.fullmatch(shown)
            return FormattedNumber(value, str(value), unit[1]) if unit else value
    return shown or attrs.get("string-value", "")


def _text(element: Element) -> str:
    if local_name(element.tag) in ("s", "tab", "line-break"):
        return "\n" if local_name(element.tag) == "line-break" else " "
    inner = (_text(child) + (child.tail or "") for child in element)
    return (element.text or "") + "".join(inner)
