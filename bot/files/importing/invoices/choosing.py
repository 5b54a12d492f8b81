"""Decide which field each column of a list is read as, by its heading and its first values."""

import re
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from itertools import groupby, pairwise

from bot.files.importing.columns.header import Heading
from bot.files.importing.invoices import cells
from bot.files.importing.invoices.columns import (
    AMOUNTS,
    FIELDS,
    PRICES,
    Guess,
    concepts_of,
    guesses_for,
)
from bot.files.importing.invoices.lines import InvoiceColumn
from bot.files.importing.invoices.periods import period_of
from bot.files.importing.sheets.sheet import EPOCH_1900, Cell
from bot.replies.labels import clipped
from calculators.answer import Refusal
from calculators.base.spelling import fold

_LOOKED_AT = 60
_LAST_RANK = 99
_USUAL_RATES = frozenset({0, 5, 7, 10, 13, 16, 19, 20})
_ENDS_IN_TEXT = re.compile(r"(?:text|beschreibung|description) ?\d?$", re.IGNORECASE)
_FEE = re.compile(r"entgelt|gebühr|pauschale|\bfee\b", re.IGNORECASE)
_ANY_DAY = date(2026, 1, 1)


@dataclass
class ListColumn:
    index: int
    heading: str
    values: Sequence[Cell]
    """The column has these cells in the list's first rows, empty ones included."""
    field: str = ""
    guess: Guess | None = None
    """A column that someone has assigned has no guess."""

    @property
    def concepts(self) -> frozenset[str]:
        return concepts_of(self.heading)

    @property
    def is_weak(self) -> bool:
        return bool(self.guess and self.guess.is_weak)

    def filled(self) -> list[Cell]:
        return [cell for cell in self.values if str(cell).strip()]

    def shown(self) -> InvoiceColumn:
        sample = cells.words(next(iter(self.filled()), ""))
        return InvoiceColumn(self.heading, self.field, clipped(sample or ""))


def name_of(heading: Heading) -> str:
    """Return a heading with the title above it, unless only the heading alone makes sense."""
    is_alone = not guesses_for(heading.title) and guesses_for(heading.own)
    return heading.own if is_alone else heading.title


def choose_fields(columns: Sequence[ListColumn], assigned: Mapping[str, str]) -> None:
    """Give each column its field. Only ``text`` is guessed for more than one column."""
    has_rates = any(g.field == "vat_percent" for c in columns for g in guesses_for(c.heading))
    for column in columns:
        column.guess = _best_guess(column, has_rates)
        column.field = column.guess.field if column.guess else ""
    _assign(columns, assigned)
    _drop_invoice_totals(columns)
    rivals = defaultdict(list)
    for column in columns:
        rivals[column.field].append(column)
    for field, candidates in rivals.items():
        _keep_best(field, candidates)
    if not any(column.field == "text" for column in columns):
        _find_text_by_values(columns, assigned)
    needless = _needless({column.field: column for column in columns})
    for column in columns:
        if column.guess and column.field in needless:
            column.field = ""


def _best_guess(column: ListColumn, has_rates: bool) -> Guess | None:
    values = column.filled()[:_LOOKED_AT]
    guesses = guesses_for(column.heading)
    if not guesses:
        is_text = _ENDS_IN_TEXT.search(column.heading) and _share(values, _has_letters) >= 0.5
        return Guess("text") if is_text else None
    field = guesses[0].field
    may_be_rates = field == "vat" and not has_rates and "amount" not in column.concepts
    if may_be_rates and _share(values, _is_a_rate) == 1:
        return Guess("vat_percent")
    if column.concepts == {"contract"} and _share(values, _is_a_code) < 0.5:
        return Guess("ref", is_weak=True, rank=_LAST_RANK)  # It may hold names, or types.
    if field == "kind" and guesses[0].is_weak and _share(values, cells.document) < 0.9:
        return Guess("text")
    fitting = (g for g in guesses if _share(values, _FITS.get(g.field, _is_anything)) >= 0.5)
    # Under a plain heading, values that do not fit are faults, which the reading will name.
    is_plain = field in (*AMOUNTS, "issued", "first", "last", "side") or "number" in column.concepts
    return next(fitting, guesses[0] if is_plain and not guesses[0].is_weak else None)


def _assign(columns: Sequence[ListColumn], assigned: Mapping[str, str]) -> None:
    guessed = {(fold(column.heading), column.field) for column in columns if column.field}
    for column in columns:
        key = fold(column.heading)
        field = assigned.get(key)
        # "USt" and "USt %" fold to one word, and the assignment is for the one that it fits.
        is_anothers = field != column.field and (key, field) in guessed
        if field is not None and field in ("", *FIELDS) and not is_anothers:
            column.field = field
            column.guess = None


def _find_text_by_values(columns: Sequence[ListColumn], assigned: Mapping[str, str]) -> None:
    for column in columns:
        values = column.filled()[:_LOOKED_AT]
        is_open = not column.field and fold(column.heading) not in assigned
        if is_open and values and _share(values, lambda cell: _FEE.search(str(cell))) >= 0.3:
            column.guess = Guess("text", is_weak=True)
            column.field = "text"


def later_lines_in(columns: Sequence[ListColumn]) -> list[int]:
    """Return which of the first rows go on with the invoice of the row above."""
    read = {column.field: column.values for column in columns}
    names = ("number",) if "number" in read else ("customer_no", "ref", "issued")
    heads = zip(*(read[name] for name in names if name in read), strict=True)
    return [
        row
        for row, (above, own) in enumerate(pairwise(heads), 1)
        if (own == above or not any(own)) and ("text" not in read or read["text"][row] != "")
    ]


def _drop_invoice_totals(columns: Sequence[ListColumn]) -> None:
    """Leave out the amounts of whole invoices, where the list has those of their lines."""
    later_lines = later_lines_in(columns)

    def varies(column: ListColumn) -> bool:
        values = column.values
        return any(values[row] not in ("", values[row - 1]) for row in later_lines)

    def is_named_total(column: ListColumn) -> bool:
        return "invoice" in column.concepts and "line" not in column.concepts

    prices = [column for column in columns if column.field in PRICES and column.filled()]
    amounts = [c for c in columns if c.guess and c.field in (*AMOUNTS, "vat")]
    if any(map(varies, prices)):
        totals = [c for c in amounts if not varies(c) and len(set(c.filled())) > 1]
        totals += [c for c in amounts if not varies(c) and c.concepts & {"invoice", "total"}]
    elif not all(map(is_named_total, prices)) or _has_other_texts(columns, later_lines):
        totals = list(filter(is_named_total, amounts))
    else:
        totals = []
    for column in totals:
        column.field = ""


def _has_other_texts(columns: Sequence[ListColumn], later_lines: Sequence[int]) -> bool:
    """Tell whether one amount is repeated beside several texts, so that it is no line's own."""
    texts = [column.values for column in columns if column.field == "text"]
    amounts = [column.values for column in columns if column.field in AMOUNTS]
    return any(
        any(values[row] != values[row - 1] for values in texts)
        and any(values[row] != "" for values in amounts)
        for row in later_lines
    )


def _keep_best(field: str, rivals: Sequence[ListColumn]) -> None:
    def order(column: ListColumn) -> tuple[bool, bool, int, bool]:
        if column.guess is None:
            return False, False, 0, False
        rank = column.is_weak if field == "text" else column.guess.rank
        worse = "gross" if field == "unit_price" else "total"
        return True, not column.filled(), rank, worse in column.concepts

    best, *others = [list(tie) for _order, tie in groupby(sorted(rivals, key=order), order)]
    if field != "text" and best[0].guess:
        # Of "Netto 20 %" and "Netto 10 %", neither is the amount.
        differ = field in (*PRICES, "vat") and any(c.values != best[0].values for c in best)
        others.append(best if differ else best[1:])
    for column in (column for tie in others for column in tie):
        column.field = ""


def _needless(read: Mapping[str, ListColumn]) -> set[str]:
    """Return the fields that others make needless, or that mean nothing on their own."""

    def words(field: str) -> frozenset[str]:
        return read[field].concepts if field in read else frozenset()

    filled = {field for field in read.keys() & AMOUNTS if read[field].filled()}
    assigned = {field for field in read.keys() & PRICES if read[field].guess is None}
    has_totals = bool(assigned & {*AMOUNTS} if assigned else filled)
    has_days = bool(read.keys() & {"issued", "first"})
    is_an_order = "ref" in read and read["ref"].is_weak and "order" in words("ref")
    is_booking = "counter_account" in read and "customer" not in words("customer_no")
    is_month_of_entry = "booking" in words("period") or words("period") == {"invoice", "month"}
    reasons = [
        (PRICES, assigned - {"debit", "credit"}),
        ({*AMOUNTS} - filled, filled or read.keys() & {"unit_price", "debit"}),
        (["unlabelled"], filled & {"net", "gross"}),
        (["unit_price", "debit", "credit"], has_totals),
        (["quantity", "discount"], has_totals or "unit_price" not in read),
        (["credit"], "debit" not in read),
        (["counter_account"], "customer_no" not in read or not is_booking),
        (["ref"], "customer_no" in read and is_an_order),
        # A "Beginn" without an end is rather the start of the contract.
        (["first"], "last" not in read and words("first") <= {"start", "date"}),
        (["last"], "first" not in read and words("last") <= {"end", "to", "date"}),
        (["period"], has_days and is_month_of_entry),
        (["period", "year"], is_booking and words("period") == {"period"}),  # It is the ledger's.
        (["year"], has_days and "period" not in read),
    ]
    return {field for fields, reason in reasons if reason for field in fields}


def _share(values: Sequence[Cell], fits: Callable[[Cell], object]) -> float:
    count = 0
    for cell in values:
        with suppress(Refusal):
            count += fits(cell) not in (None, False) or cells.words(cell) is None
    return count / len(values) if values else 1


def _is_anything(_cell: Cell) -> bool:
    return True


def _is_a_number(cell: Cell) -> bool:
    return cells.number(cell, lambda: ",") is not None


def _is_a_rate(cell: Cell) -> bool:
    return "%" in str(cell) or cells.percent(cell) in _USUAL_RATES


def _is_a_code(cell: Cell) -> bool:
    written = cells.code(cell) or ""
    is_other = re.fullmatch(r"\d\d?\.\d\d?\.\d{4}|\d+,\d\d", written)
    return bool(re.fullmatch(r"(?:\S{1,4} )?(?=\S*\d)\S++(?: \d+)*", written)) and not is_other


def _is_a_day(cell: Cell) -> bool:
    written = cells.SLASHED.sub("1/1/", cells.words(cell) or "")
    is_day_and_month = re.fullmatch(r"\d{3,4}", written)
    return bool(is_day_and_month or cells.day(written, EPOCH_1900, lambda: False))


def _is_a_period(cell: Cell) -> bool:
    return bool(period_of(cells.words(cell) or "", _ANY_DAY)) or _is_a_day(cell)


def _has_letters(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(re.search(r"[^\W\d]", cell))


_FITS: Mapping[str, Callable[[Cell], object]] = {
    **dict.fromkeys(("ref", "customer_no", "number", "cancels"), _is_a_code),
    **dict.fromkeys((*PRICES, "vat"), _is_a_number),
    **dict.fromkeys(("first", "last", "period", "year"), _is_a_period),
    "issued": _is_a_day,
    "side": cells.side,
    "text": _has_letters,
}
