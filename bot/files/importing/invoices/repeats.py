"""Recognise an invoice that a file has twice, be it in two formats that say unequally much."""

from collections import defaultdict
from datetime import date
from decimal import Decimal
from itertools import islice
from typing import NamedTuple

from bot.files.importing.invoices.e_invoice import EInvoice, span_of

_MOST_COMPARED = 20
"""The work stays in proportion even if all invoices have the same number."""


class _Particulars(NamedTuple):
    """Each is ``None`` where an invoice leaves it out."""

    issued: date | None
    net: Decimal
    seller: str | None
    customer_no: str | None
    ref: str | None
    span: tuple[date | None, date | None] | None

    def agrees_with(self, other: "_Particulars") -> bool:
        return all(a is None or b is None or a == b for a, b in zip(self, other, strict=True))


class Repeats:
    """Two invoices are one if they have the same number, and differ in no particular."""

    def __init__(self) -> None:
        self._kept: dict[str, dict[_Particulars, int]] = defaultdict(dict)

    def add(self, index: int, invoice: EInvoice) -> int | None:
        """If the invoice is a repeat, return the index of the copy that says less."""
        kept = self._kept[invoice.number]
        new = _particulars(invoice)
        if new in kept:
            return index
        old = next((each for each in islice(kept, _MOST_COMPARED) if each.agrees_with(new)), None)
        if old and old.count(None) <= new.count(None):
            return index
        kept[new] = index
        return kept.pop(old) if old else None

    def shared_numbers(self) -> list[str]:
        return [number for number, kept in self._kept.items() if len(kept) > 1]


def _particulars(invoice: EInvoice) -> _Particulars:
    lines = invoice.lines
    span = span_of(lines)
    return _Particulars(
        issued=lines[0].issued,
        net=invoice.net,
        seller=invoice.seller and invoice.seller.replace(" ", ""),
        customer_no=lines[0].customer_no,
        ref=min((line.ref for line in lines if line.ref), default=None),
        span=span if all(span) else None,
    )
