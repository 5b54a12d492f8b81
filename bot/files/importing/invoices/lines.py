"""Describe what was billed, whatever the format of the file."""

from collections.abc import Iterable, Sequence
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from calculators.text import Text


class InvoiceLine(NamedTuple):
    """An invoice line has at least one of its three amounts. A credit has them with a minus."""

    place: str
    """This says where the line is in its file: a row's or line's number, or a member of a ZIP."""
    text: str = ""
    net: Decimal | None = None
    gross: Decimal | None = None
    unlabelled: Decimal | None = None
    """The file does not say whether this amount is net or gross."""
    vat_percent: Decimal | None = None
    ref: str | None = None
    customer_no: str | None = None
    number: str | None = None
    """This is the number of the invoice."""
    issued: date | None = None
    first: date | None = None
    last: date | None = None
    """The line is for the days from ``first`` to ``last``. It has both days or neither."""
    cancels: str | None = None
    """The line's invoice cancels or corrects the invoice with this number."""
    delivered: date | None = None
    """An e-invoice names this day of service. Without a period, it says more than ``issued``."""
    is_adjustment: bool = False
    """The line is an allowance or a charge on a whole e-invoice, and none of its own lines."""


class InvoiceColumn(NamedTuple):
    heading: str
    field: str
    """The field is empty for a column that is left out."""
    sample: str


class InvoiceFile(NamedTuple):
    name: str
    lines: Iterable[InvoiceLine]
    """Going through the lines raises a ``Refusal`` if any of them cannot be read."""
    columns: Sequence[InvoiceColumn] = ()
    """A list's columns were read like this. An e-invoice has none."""
    notes: Sequence[Text] = ()
    """These remarks on the reading are complete once the lines have been gone through."""
