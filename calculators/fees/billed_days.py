"""Cut a monthly fee into the runs of days that are billed."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from calculators.answer import Refusal
from calculators.base.money import share
from calculators.base.periods import DAY, month_end
from calculators.contracts.charges import UnsureFee
from calculators.fees.fee import Fee, Fees
from calculators.text import _

NO_FEE = _("No fee is recorded, so no amounts can be worked out.")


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
    """Yield the runs from ``first`` to ``last`` or the contract's end.

    A fee that is missing or unsure is refused.
    """
    first = max(first, fees.first_billed_day)
    if first > last or fees.ends_before(first):
        return
    if fees.stated(fees.contract.on(first)) is None:
        raise Refusal(NO_FEE)
    for day, until, fee in fees_in_force(fees, first, last):
        check_sure(fee, fees)
        while day <= until:
            yield BilledDays(day, min(month_end(day), until), fee)
            day = month_end(day) + DAY


def fees_in_force(fees: Fees, first: date, last: date) -> Iterator[tuple[date, date, Fee]]:
    """Yield each stretch with the same fee, from the first billed day on.

    A fee that is known for the day on which the contract takes effect is known from the outset.
    """
    if (first := max(first, fees.first_billed_day)) > last:
        return
    for day, until, fee in fees.between(first, last):
        is_known = fee.known_from and fee.known_from <= fees.takes_effect
        yield day, until, replace(fee, known_from=None) if is_known else fee


def check_sure(fee: Fee, fees: Fees) -> None:
    if not fee.sure:
        refusal = fee.refusal(fees.contract.ref)
        raise UnsureFee(refusal.reason, None, refusal.ways_out)
