"""Read CSV and JSON files as sheets."""

import csv
import json
import re
from collections.abc import Iterator, Set
from decimal import Decimal
from itertools import islice

from bot.files.importing.sheets.damage import library_call
from bot.files.importing.sheets.limits import MOST_COLUMNS, too_wide
from bot.files.importing.sheets.sheet import HEADER_WITHIN, Cell, MissingCell, Row, Sheet
from calculators.answer import Refusal
from calculators.base.spelling import fold, folded_words
from calculators.text import _

SEPARATORS = ",;\t|"
# CR CR LF is one line end. Only a run's first CR looks ahead, or a long run would take for ever.
_LINE = re.compile(r"[^\r\n]*+(?:(?<!\r)\r++\n|\r|\n)|[^\r\n]++")
_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[;,\t]*+\s*+', re.IGNORECASE)
_ABSENT = MissingCell()


def csv_sheet(text: str, heading_words: Set[str]) -> Sheet:
    return Sheet("", _csv_rows(text, _guess_separator(text, heading_words)), delimited=True)


def _lines(text: str) -> Iterator[str]:
    return (match[0] for match in _LINE.finditer(text))


def _guess_separator(text: str, heading_words: Set[str]) -> str:
    """Return the declared separator, or the one that gives the most headings, or else cells."""
    head = [line[:10_000] for line in islice(filter(str.strip, _lines(text)), HEADER_WITHIN)]
    if head and (declared := _SEPARATOR_LINE.fullmatch(head[0])) and declared[1] in SEPARATORS:
        return declared[1]

    def rating(separator: str) -> tuple[int, int]:
        rows = [line.split(separator) for line in head]
        known = (
            sum(not heading_words.isdisjoint([fold(cell), *folded_words(cell)]) for cell in row)
            for row in rows
        )
        return max(known, default=0), len(rows[0]) if rows else 0

    return max(SEPARATORS, key=rating)


def _csv_rows(text: str, separator: str) -> Iterator[Row]:
    csv.field_size_limit(1_000_000)
    ended = False

    def lines() -> Iterator[str]:
        nonlocal ended
        yield from _lines(text)
        ended = True

    reader = csv.reader(lines(), delimiter=separator, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            if ended:  # The reader ran out of lines in the middle of this row.
                raise csv.Error
            if any(cells[MOST_COLUMNS:]):
                raise too_wide()
            if cells:
                yield line, cells[:MOST_COLUMNS]
            line = reader.line_num + 1
    except csv.Error:
        raise Refusal(_("Line {line}: a quotation mark is never closed.", line=line)) from None


def json_sheets(text: str) -> Iterator[Sheet]:
    try:
        document = json.loads(text, parse_float=Decimal, parse_constant=str)
    except (ValueError, ArithmeticError, RecursionError) as error:
        raise Refusal(_("The JSON cannot be read: {cause}", cause=str(error)[:100])) from None
    lists = document if isinstance(document, dict) else {"contracts": document}
    for name, items in lists.items():
        if isinstance(items, list) and all(isinstance(item, dict) for item in items):
            yield Sheet(name, _json_rows(items))
        elif name in ("contracts", "isp_services"):
            raise Refusal(_("`{name}` must be a list of objects.", name=name))


def _json_rows(items: list[dict[str, object]]) -> Iterator[Row]:
    header = list(dict.fromkeys(name for item in items for name in item))
    if len(header) > MOST_COLUMNS:
        raise Refusal(_("The rows have more than {limit} different keys.", limit=MOST_COLUMNS))
    yield 0, header or ["ref"]
    for number, item in enumerate(items, 1):
        yield number, [_json_cell(item[name]) if name in item else _ABSENT for name in header]


def _json_cell(value: object) -> Cell:
    if isinstance(value, str | bool | Decimal):
        return value
    if value is None:
        return ""
    with library_call():  # What was just shallow enough to be read may be too deep to write.
        return json.dumps(value, default=str)
