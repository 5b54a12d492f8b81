"""Read a row's cells by field, and work out its amounts and its period."""

import re
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from datetime import date
from decimal import Decimal
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

from bot.files.importing.invoices import cells
from bot.files.importing.invoices.bookings import DAY_AND_MONTH, Bookings
from bot.files.importing.invoices.choosing import ListColumn
from bot.files.importing.invoices.columns import AMOUNTS, PRICES
from bot.files.importing.invoices.periods import Days, period_in, period_of
from bot.files.importing.invoices.tables import ListTable
from bot.files.importing.sheets.sheet import Cell, text_of
from bot.replies.labels import clipped
from bot.values.qualifiers import for_all_amounts
from calculators.answer import Refusal
from calculators.base.money import cents
from calculators.base.periods import DAY, month_end
from calculators.text import _

Values = dict[str, Any]
"""This maps a field to the value of its cell. An empty cell has no entry."""

_CACHED = 4096
_USUAL_VAT = Decimal(20)
_TWO_CENTS = Decimal("0.02")


class CellFault(Exception):
    def __init__(self, column: ListColumn | None, refusal: Refusal) -> None:
        self.column = column
        self.refusal = refusal


class Amounts(NamedTuple):
    net: Decimal | None = None
    gross: Decimal | None = None
    unlabelled: Decimal | None = None

    def negated(self) -> "Amounts":
        return Amounts(*(amount and -amount for amount in self))


class FieldReader:
    """The reader remembers the cells that it has read, as most of them come again and again."""

    def __init__(self, table: ListTable, bookings: Bookings) -> None:
        self.table = table
        self.bookings = bookings
        self.has_slashes = False
        self._readers = [
            (column, lru_cache(_CACHED, typed=True)(self._reader_for(column)))
            # A line's type leads its text, where "Gutschrift" is looked for.
            for column in sorted(table.columns, key=lambda column: "type" not in column.concepts)
            if column.field
        ]
        self._stated = [field for field in AMOUNTS if field in table.read]

    def values(self, row: Sequence[Cell]) -> tuple[Values, list[CellFault]]:
        values: Values = {}
        faults = []
        for column, read in self._readers:
            try:
                value = read(row[column.index])
            except Refusal as refusal:
                faults.append(CellFault(column, refusal))
                continue
            if value is not None:
                field = column.field
                earlier = values.get(field)
                values[field] = value if earlier in (None, value) else f"{earlier} {value}"
        return values, faults

    def amount(self, values: Values) -> Decimal | None:
        """Return the row's amount as it stands, from the first column that has one."""
        for field in self._stated:
            if field in values:
                return Decimal(values[field])
        if "unit_price" in values:
            share = 1 - abs(values.get("discount", Decimal(0))) / 100
            return cents(values["unit_price"] * values.get("quantity", 1) * share)
        if "debit" in values or "credit" in values:
            debit = values.get("debit", 0)
            credit = values.get("credit", 0)
            return Decimal(debit - credit * self._sign_of_credits)
        return None

    def amounts(self, values: Values, amount: Decimal, basis: str | None) -> Amounts:
        """Return what the row shows of net and gross. ``basis`` labels a bare amount."""
        net = values.get("net")
        gross = values.get("gross")
        vat = values["vat"].copy_sign(amount) if "vat" in values else None
        if net is None and gross is None:
            basis = basis or self._basis or _basis_by_vat(amount, vat, values.get("vat_percent"))
            if basis is None:
                return Amounts(unlabelled=amount)
            net, gross = (amount, None) if basis == "net" else (None, amount)
        if vat is None:
            return Amounts(net, gross)
        return Amounts(
            amount - vat if net is None else net, amount + vat if gross is None else gross
        )

    def period(self, values: Values) -> Days | None:
        """Return the period from its own columns, else from the text, else as a day of service."""
        first = values.get("first")
        last = values.get("last")
        if first and last:
            if first[0] > last[1]:
                reason = _("The period ends before it begins.")
                raise CellFault(self.table.read["last"], Refusal(reason))
            return first[0], self._last_day(first[0], last[1])
        issued = values.get("issued")
        text = values.get("text", "")
        return (
            self._in_period_column(values)
            or period_in(text, issued or (first and first[0]), self._is_month_first(text))
            or first
            or last
        )

    def _in_period_column(self, values: Values) -> Days | None:
        written = values.get("period") or values.get("year")
        if written is None or isinstance(written, tuple):
            return written
        column = self.table.read["period" if "period" in values else "year"]
        if "period" in values and "year" in values and values["year"] not in written:
            written = f"{written}/{values['year']}"
        near = values.get("issued") or (self.table.period and self.table.period[0])
        found = period_of(written, near, self._is_month_first(written))
        if found is None and re.search(r"\d", written):
            raise CellFault(column, Refusal(_("“{text}” is no period.", text=clipped(written))))
        return found

    def _last_day(self, first: date, last: date) -> date:
        if self.ends == "next" and first < last:
            return last - DAY
        return month_end(last) if self.ends == "month" else last

    @cached_property
    def ends(self) -> str:
        """Tell whether "to" names the last ``day``, the ``next`` period's first, or a ``month``."""
        spans = []
        columns = [self.table.read[f].values for f in ("first", "last") if f in self.table.read]
        for first, last in zip(*columns, strict=True) if columns[1:] else ():
            with suppress(Refusal):
                if (start := self._day(first)) and (end := self._day(last)):
                    spans.append((start, end))
        longer = [start.day == end.day for start, end in spans if start < end]
        are_firsts = all(start.day == end.day == 1 for start, end in spans)
        if spans[1:] and are_firsts and len(longer) * 2 <= len(spans):
            return "month"
        return "next" if sum(longer) * 2 > len(longer) else "day"

    @cached_property
    def _basis(self) -> str | None:
        """Return whether the headings or a title say that the amounts are net or gross."""
        read = self.table.read
        named = {each for field in read.keys() & PRICES for each in read[field].concepts}
        titled = (for_all_amounts(title).vat for title in self.table.titles)
        return next(iter(sorted(named & {"net", "gross"})), None) or next(
            filter(None, titled), None
        )

    @cached_property
    def _sign_of_credits(self) -> int:
        """Return -1 if the credit column has its amounts with a minus already."""
        column = self.table.read.get("credit")
        filled = [text_of(cell) for cell in column.filled()] if column else []
        signed = [cell for cell in filled if re.search(r"^\W*[-−(].*[1-9]|\d-$", cell)]
        return -1 if len(signed) * 2 > sum(bool(re.search("[1-9]", c)) for c in filled) else 1

    def _reader_for(self, column: ListColumn) -> Callable[[Cell], object]:
        if column.field == "status" and "cancel" in column.concepts:
            return lambda cell: cells.InvoiceStatus.CANCELLED if cells.is_set(cell) else None
        readers: Mapping[str, Callable[[Cell], object]] = {
            **dict.fromkeys(("ref", "year"), cells.code),
            **dict.fromkeys(("customer_no", "counter_account"), cells.account),
            **dict.fromkeys(("number", "cancels"), _invoice_number),
            **dict.fromkeys((*PRICES, "vat"), self._cents),
            **dict.fromkeys(("first", "last"), self._days),
            "issued": self._day,
            "period": lambda cell: self._period_cell(cell, column),
            "text": cells.words,
            "unit_price": lambda cell: cells.number(cell, self._decimal_mark),
            "quantity": lambda cell: cells.quantity(cell, self._decimal_mark),
            "discount": lambda cell: _discount(cell, column),
            "vat_percent": cells.vat_percent,
            "currency": cells.currency,
            "kind": cells.document,
            "status": cells.status,
            "side": cells.side,
            "reversal": lambda cell: cells.is_set(cell) or None,
        }
        return readers[column.field]

    def _decimal_mark(self) -> str | None:
        return self.table.decimal_mark

    def _is_month_first(self, text: str) -> bool:
        if "/" not in text or not cells.SLASHED.search(text):
            return False
        self.has_slashes = True
        return bool(self.table.month_first)

    def _cents(self, cell: Cell) -> Decimal | None:
        value = cells.number(cell, self._decimal_mark)
        return None if value is None else cents(value)

    def _day(self, cell: Cell) -> date | None:
        written = cells.text(cell) or ""
        if DAY_AND_MONTH.fullmatch(written) and int(written):
            return self.bookings.day(written)
        return cells.day(cell, self.table.sheet.epoch, lambda: self._is_month_first(written))

    def _days(self, cell: Cell) -> Days | None:
        """Read one end of a period, which may be a month."""
        try:
            day = self._day(cell)
        except Refusal:
            written = cells.text(cell) or ""
            days = period_of(written, None, self._is_month_first(written))
            if days is None or days[0] == days[1]:
                raise
            return days
        return (day, day) if day else None

    def _period_cell(self, cell: Cell, column: ListColumn) -> Days | str | None:
        """Return the period, or the cell's text if it takes the rest of the row to read it."""
        written = cells.code(cell) if isinstance(cell, Decimal) else cells.text(cell)
        if written and "quarter" in column.concepts and re.match(r"[1-4](?:$|[/ -])", written):
            return f"Q{written}"
        days = period_of(written or "", None)
        if days and days[0] < days[1]:
            return written
        try:
            day = cells.day(cell, self.table.sheet.epoch, lambda: self._is_month_first(str(cell)))
        except Refusal:
            return written
        if day and (day.day == 1 or "month" in column.concepts):  # Excel made a day of a month.
            return day.replace(day=1), month_end(day)
        return (day, day) if day else None


def _invoice_number(cell: Cell) -> str | None:
    """Read a number that only has to tell invoices apart, even if Excel has changed it."""
    try:
        return cells.code(cell)
    except Refusal:
        return cells.text(cell)


def _discount(cell: Cell, column: ListColumn) -> Decimal | None:
    rate = cells.percent(cell)
    if rate and column.guess and "%" not in str(cell) and "rate" not in column.concepts:
        raise Refusal(_("“{text}” may be euros or percent.", text=clipped(str(cell))))
    return rate


def _basis_by_vat(amount: Decimal, vat: Decimal | None, rate: Decimal | None) -> str | None:
    """Return whether the amount is net or gross, if the VAT beside it fits one of the two."""
    if not vat:
        return None
    rate = rate or _USUAL_VAT
    gaps = {
        "net": abs(amount * rate / 100 - vat),
        "gross": abs(amount * rate / (100 + rate) - vat),
    }
    basis = min(gaps, key=gaps.__getitem__)
    return basis if gaps[basis] < _TWO_CENTS else None
