"""Cut a monthly fee into the runs of days that are billed."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from calculators.base.money import share
from calculators.base.periods import DAY, month_end
from calculators.contracts.charges import UnsureFee
from calculators.fees.fee import Fee, Fees


class BilledDays(NamedTuple):
    """These days lie in one calendar month, and have the same fee."""

    first: date
    last: date
    fee: Fee

    @property
    def amount(self) -> Decimal:
        """Return the fee for these days, in proportion to the month's days and rounded once."""
        return share(self.fee.amount, self.last.day - self.first.day + 1, month_end(self.first).day)

    @property
    def known_from(self) -> date | None:
        known_from = self.fee.known_from
        return known_from if known_from and self.first < known_from else None


def billed_days(fees: Fees, first: date, last: date) -> Iterator[BilledDays]:
    """Yield the runs from ``first`` to ``last`` or the contract's end, or refuse an unsure fee."""
    if first > last:
        return
    for day, until, fee in fees.between(first, last):
        if not fee.sure:
            refusal = fee.refusal(fees.contract.ref)
            raise UnsureFee(refusal.reason, None, refusal.ways_out)
        while day <= until:
            yield BilledDays(day, min(month_end(day), until), fee)
            day = month_end(day) + DAY
