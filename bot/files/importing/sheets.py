"""Any supported file as sheets of cells, each row with its line."""

import csv
import json
import re
from collections.abc import Callable, Iterator, Sequence
from datetime import date
from decimal import Decimal
from itertools import islice
from typing import NamedTuple

from bot.files.importing.decoding import decoded
from bot.files.importing.limits import Limits
from calculators.answer import Refusal
from calculators.text import _

HEADER_WITHIN = 50


class Absent:
    """A cell that the row does not have, as opposed to an empty one."""


Cell = str | bool | Decimal | date | Absent
Row = tuple[int, Sequence[Cell]]
HeaderScore = Callable[[Sequence[Cell]], int]

_LINE = re.compile(r"[^\r\n]*(?:\r*\n|\r)|[^\r\n]+")
_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[;,\t]*\s*', re.IGNORECASE)


class Sheet(NamedTuple):
    name: str
    length: int
    rows: Iterator[Row]


def is_blank(cells: Sequence[Cell]) -> bool:
    return not any(str(cell).strip() for cell in cells)


def sheets(data: bytes, limits: Limits, score: HeaderScore) -> list[Sheet]:
    """By content, not by name. ``score`` rates a row as a header, which tells the separator."""
    limits.check_size(len(data))
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        from bot.files.importing.workbooks import worksheets

        return [Sheet(*sheet) for sheet in worksheets(data, limits)]
    text = decoded(data)
    if re.match(r"\s*\{", text):
        return _json_sheets(text, limits)
    length = max(text.count("\n"), text.count("\r"))
    limits.check_rows(length - HEADER_WITHIN)
    return [Sheet("", length, _csv_rows(text, _separator(text, score)))]


def _lines(text: str) -> Iterator[str]:
    return (match[0] for match in _LINE.finditer(text))


def _separator(text: str, score: HeaderScore) -> str:
    head = [line[:10_000] for line in islice(_lines(text), HEADER_WITHIN)]
    if head and (declared := _SEPARATOR_LINE.fullmatch(head[0])) and declared[1] in ",;\t|":
        return declared[1]

    def rating(separator: str) -> int:
        return max((score(line.split(separator)) for line in head), default=0)

    return max(",;\t|", key=rating)


def _csv_rows(text: str, separator: str) -> Iterator[Row]:
    csv.field_size_limit(1_000_000)
    ended = False

    def lines() -> Iterator[str]:
        nonlocal ended
        yield from _lines(text)
        ended = True

    reader, line = csv.reader(lines(), delimiter=separator, skipinitialspace=True), 1
    try:
        for cells in reader:
            if ended:  # The reader ran out of lines in the middle of this row.
                raise csv.Error
            yield line, cells
            line = reader.line_num + 1
    except csv.Error:
        raise Refusal(_("Line {line}: a quotation mark is never closed.", line=line)) from None


def _json_sheets(text: str, limits: Limits) -> list[Sheet]:
    try:
        document = json.loads(text, parse_float=Decimal, parse_constant=str)
    except (ValueError, ArithmeticError, RecursionError) as error:
        raise Refusal(_("The JSON cannot be read: {cause}", cause=str(error)[:100])) from None
    found = []
    for name, items in document.items():
        if isinstance(items, list) and all(isinstance(item, dict) for item in items):
            limits.check_rows(len(items))
            found.append(Sheet(name, len(items), _json_rows(items)))
        elif name in ("contracts", "isp_services"):
            raise Refusal(_("`{name}` must be a list of objects.", name=name))
    return found


def _json_rows(items: list[dict[str, object]]) -> Iterator[Row]:
    header = list(dict.fromkeys(name for item in items for name in item))
    yield 0, header or ["ref"]
    for number, item in enumerate(items, 1):
        yield number, [_json_cell(item[name]) if name in item else Absent() for name in header]


def _json_cell(value: object) -> Cell:
    if isinstance(value, str | bool | Decimal):
        return value
    return "" if value is None else json.dumps(value, default=str)
