"""One row's cells as typed values."""

import json
import re
from collections.abc import Sequence
from contextlib import suppress
from datetime import date
from decimal import Decimal
from typing import Any

from bot.files.columns import EVENTS, SERVICE_COLUMNS
from bot.files.formulas import FORMULA
from bot.files.importing.header import Layout
from bot.files.importing.sheets import Absent, Cell, is_blank
from bot.reading.values import Reader, written
from bot.reading.words import tidy
from calculators.answer import Refusal
from calculators.arguments import Argument, Kind
from calculators.contract import SERVICES, IspService
from calculators.event import event_from
from calculators.money import cents
from calculators.periods import DAY
from calculators.text import _, join

_EMPTY = frozenset({"-", "–", "—", "--", "n/a", "na", "n.a.", "null", "k.a.", "\\n"})
_TEXT_FORMULA = re.compile(r'="([^"]*)"')
_SHIFTED = _("It has more cells than the header. Does a value hold the separator?")
_EXCEL_EPOCH = date(1899, 12, 30)
_SERIAL_DAYS = range(32874, 73416)
_LIKELY_A_FRACTION = Decimal("0.2")


def values_of(
    cells: Sequence[Cell], layout: Layout, reader: Reader, *, from_csv: bool
) -> dict[str, Any]:
    """``None`` for an empty cell; nothing for a cell that the row lacks."""
    surplus = cells[layout.width :]
    if not is_blank(surplus):
        raise Refusal(_SHIFTED)
    if len(cells) < layout.width and len(cells) <= max(layout.columns) and cells[-1] != "":
        raise Refusal(_("It has fewer cells than the header. Is the file cut off?"))
    try:
        return _values(cells, layout, reader, from_csv=from_csv)
    except Refusal as refusal:
        raise Refusal(join([refusal.reason, _SHIFTED], " ")) if surplus else refusal from None


def _values(
    cells: Sequence[Cell], layout: Layout, reader: Reader, *, from_csv: bool
) -> dict[str, Any]:
    values: dict[str, Any] = {}
    for at, argument in layout.columns.items():
        cell = cells[at] if at < len(cells) else ""
        if cell == "":
            values[argument.field] = None
        elif argument.field == SERVICES:
            values[SERVICES] = _services(str(cell), reader)
        elif argument.field == EVENTS and not isinstance(cell, Absent):
            values[EVENTS] = tuple(map(event_from, _objects(EVENTS, str(cell))))
        elif isinstance(cell, str):
            values[argument.field] = _from_text(argument, cell, reader, from_csv=from_csv)
        elif not isinstance(cell, Absent):
            values[argument.field] = reader.read(argument, _as_text(argument, cell))
    return values


def _from_text(argument: Argument, cell: str, reader: Reader, *, from_csv: bool) -> object:
    if argument.field == "address":
        cell = ", ".join(filter(None, (line.strip(" ,") for line in cell.splitlines())))
    text = tidy(cell)
    if from_csv and text[:1] in "'=":
        if quoted := _TEXT_FORMULA.fullmatch(text):
            text = quoted[1]
        elif text[:1] == "'" and (argument.kind is not Kind.TEXT or FORMULA.match(text)):
            text = text[1:]
    if not text or (argument.kind is not Kind.TEXT and text.lower() in _EMPTY):
        return None
    return reader.read(argument, text)


def _as_text(argument: Argument, cell: bool | Decimal | date) -> str:
    """A real number is never read by the rules for typed ones, where 1.050 is a thousand."""
    if not isinstance(cell, Decimal):
        return written(cell)
    if not cell.is_finite() or abs(cell.adjusted()) > 20:
        return str(cell)
    if argument.kind is Kind.DATE and int(cell) in _SERIAL_DAYS:
        return str(_EXCEL_EPOCH + int(cell) * DAY)
    if argument.kind in (Kind.AMOUNT, Kind.COUNT) and cents(cell) != cell:
        raise Refusal(
            _(
                "`{name}` is {value}, which has more than two decimals.",
                name=argument.name,
                value=str(cell),
            )
        )
    if argument.kind is Kind.PERCENT and 0 < cell < _LIKELY_A_FRACTION:
        raise Refusal(
            _(
                "`{name}` is {value}, which may be a cell formatted as percent. Write 7.8 for 7.8 "
                "%, or enter it as text.",
                name=argument.name,
                value=str(cell),
            )
        )
    return written(cell.normalize())


def _objects(column: str, text: str) -> list[dict[str, Any]]:
    with suppress(ValueError, ArithmeticError, RecursionError):
        items = json.loads(text.strip() or "[]", parse_float=Decimal)
        if isinstance(items, list) and all(isinstance(item, dict) for item in items):
            return items
    raise Refusal(_("`{name}` must be a list of objects.", name=column))


def _services(text: str, reader: Reader) -> list[IspService]:
    items = [
        {a: item.get(a.field) for a in SERVICE_COLUMNS[1:]} for item in _objects(SERVICES, text)
    ]
    return [
        IspService.checked({a.field: reader.read(a, tidy(str(x))) for a, x in item.items() if x})
        for item in items
    ]
