"""OpenDocument spreadsheets, row by row. The libraries have the faults that ``xlsx`` names."""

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
from bot.files.importing.sheets.xml import Element, attributes, events, local, whole_number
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
        tag = local(element.tag)
        own = attributes(element)
        if event == "end":
            continue
        if tag == "table-properties" and own.get("display") == "false":
            hidden.add(attributes(element.getparent()).get("name"))
        elif tag == "null-date":
            epoch = required(date.fromisoformat, own.get("date-value", str(epoch))[:10])
        elif tag == "table":
            rows = filled_in(_rows(found))
            yield Sheet(own.get("name", ""), rows, own.get("style-name", "") in hidden, epoch=epoch)


def _rows(found: Iterator[tuple[str, Element]]) -> Iterator[SparseRow]:
    line = 1
    for event, element in found:
        if event == "end" and local(element.tag) == "table":
            return
        if event == "end":
            cells, heights = _cells(element)
            repeats = whole_number(attributes(element), "number-rows-repeated", 1)
            for each in range(line, line + repeats) if cells else ():
                yield SparseRow(each, cells, {at: each + n - 1 for at, n in heights.items()})
            line += repeats


def _cells(row: Element) -> tuple[dict[int, Cell], dict[int, int]]:
    cells = dict[int, Cell]()
    heights = dict[int, int]()
    at = 0
    for cell in row:
        own = attributes(cell)
        repeats = whole_number(own, "number-columns-repeated", 1)
        if local(cell.tag) == "table-cell" and (value := _value(cell, own)) != "":
            cells |= dict.fromkeys(range(at, min(at + repeats, MOST_COLUMNS)), value)
            heights[at] = whole_number(own, "number-rows-spanned", 1)
        at += repeats
    return cells, {at: height for at, height in heights.items() if height > 1}


def _value(cell: Element, own: dict[str, str]) -> Cell:
    shown = "\n".join(_text(paragraph) for paragraph in cell.iterfind("{*}p"))
    match own.get("value-type"):
        case "error":
            return ErrorCell(shown)
        case None if "formula" in own and not len(cell):
            return ErrorCell()
        case "date":
            day = required(str, own.get("date-value"))
            return day if "T" in day else required(date.fromisoformat, day)
        case "boolean":
            return required(str, own.get("boolean-value")) == "true"
        case "percentage":
            return with_format(required(float, own.get("value")), "0%", EPOCH_1900)
        case "float" | "currency" if not shown.startswith(("#", "Err:")):
            value = number(required(float, own.get("value")))
            if _PADDED.fullmatch(shown):
                return FormattedNumber(value, shown)
            unit = _UNIT.fullmatch(shown)
            return FormattedNumber(value, str(value), unit[1]) if unit else value
    return shown or own.get("string-value", "")


def _text(element: Element) -> str:
    if local(element.tag) in ("s", "tab", "line-break"):
        return "\n" if local(element.tag) == "line-break" else " "
    inner = (_text(child) + (child.tail or "") for child in element)
    return (element.text or "") + "".join(inner)
