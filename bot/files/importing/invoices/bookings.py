"""Read what is special in BMD's and DATEV's booking lists: accounts, and days without a year."""

import re
from collections.abc import Sequence
from contextlib import suppress
from datetime import date
from functools import lru_cache
from typing import NamedTuple

from bot.files.importing.invoices import cells
from bot.files.importing.invoices.cells import Document
from bot.files.importing.invoices.tables import ListTable
from bot.files.importing.sheets.sheet import Cell, text_of
from bot.replies.labels import clipped
from calculators.answer import Refusal
from calculators.base.periods import term_end
from calculators.base.spelling import fold
from calculators.text import _

DAY_AND_MONTH = re.compile(r"(\d\d?)(\d\d)")
_LEDGER_DIGITS = 4
_REVENUE = ("4", "8")
"""Revenue is in class 4 of the Austrian chart of accounts and of SKR 04, and in 8 of SKR 03."""
_USUAL_SALES = ("4000", "44", "8")
"""The rest of class 4 may be expenses, as it is in SKR 03."""
_AUSTRIAN_CASH = ("27", "28")
_DATEV_CREDITORS = ("7", "8", "9")
_FISCAL_YEAR, _FROM, _TO, _CURRENCY = 12, 14, 15, 21


class DebtorAccount(NamedTuple):
    account: str
    leads: bool
    """The amount's sign is that of the leading account, which may be the revenue account."""


class Bookings:
    def __init__(self, table: ListTable) -> None:
        first = table.above[0][1]
        self.is_datev = text_of(first[0]) in ("EXTF", "DTVF")
        self._batch = dict(enumerate(first)) if self.is_datev else {}
        cells.currency(self._batch.get(_CURRENCY, ""))
        indexes = {fold(column.heading): column.index for column in table.columns}
        self._record_type = indexes.get("satzart")
        self._tax_key = indexes.get("buschlussel")

    def is_a_supplement(self, row: Sequence[Cell]) -> bool:
        """Tell whether the row only adds to BMD's booking above, as a split of its costs does."""
        return self._record_type is not None and bool(
            re.fullmatch(r"[1-9]\d?", text_of(row[self._record_type]))
        )

    def has_reversal_key(self, row: Sequence[Cell]) -> bool:
        """Tell whether DATEV's tax key marks a reversal, as it does in older files."""
        return self._tax_key is not None and bool(re.fullmatch(r"2\d", text_of(row[self._tax_key])))

    def day(self, written: str) -> date:
        """Read DDMM as the day that is in the batch's span, or else nearest to it."""
        fiscal_year = self._batch_day(_FISCAL_YEAR)
        first = self._batch_day(_FROM) or fiscal_year
        if first is None:
            reason = _(
                "“{text}” has no year, and no line above the header gives one.", text=written
            )
            raise Refusal(reason)
        last = self._batch_day(_TO) or term_end(first, 12)
        days = []
        for year in range(first.year - 1, last.year + 2):
            with suppress(ValueError):
                days.append(date(year, int(written[-2:]), int(written[:-2])))
        if not days:
            raise Refusal(_("“{text}” is no date.", text=clipped(written)))
        return min(days, key=lambda day: max(first - day, day - last))

    def _batch_day(self, index: int) -> date | None:
        with suppress(ValueError):
            return date.fromisoformat(text_of(self._batch.get(index, "")))
        return None


@lru_cache(maxsize=4096)
def debtor_in(
    account: str, counter: str, kind: Document | None, is_datev: bool
) -> DebtorAccount | None:
    """Return the customer of a booking, unless that is no outgoing invoice or credit note."""
    leads = _likeness_to_a_debtor(account) >= _likeness_to_a_debtor(counter)
    debtor, other = (account, counter) if leads else (counter, account)
    ledger = other.lstrip("0") if len(other) > _LEDGER_DIGITS else other
    if kind:
        is_sale = not ledger.startswith(_AUSTRIAN_CASH)
    else:
        is_expense = is_datev and not ledger.startswith(_USUAL_SALES)
        is_creditor = is_expense and debtor.startswith(_DATEV_CREDITORS)
        is_personal = _likeness_to_a_debtor(debtor)[0] > _LEDGER_DIGITS
        is_sale = is_personal and not is_creditor and (ledger.startswith(_REVENUE) or not other)
    return DebtorAccount(debtor, leads) if is_sale and debtor else None


def _likeness_to_a_debtor(account: str) -> tuple[int, bool]:
    """Rate an account. A person's is longer than those of the general ledger, or has letters."""
    digits = account.lstrip("0")
    length = len(digits) if digits.isdigit() or not digits else 99
    return max(length, _LEDGER_DIGITS), bool(digits) and not digits.startswith(_REVENUE)
