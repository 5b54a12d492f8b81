"""Follow a contract's net monthly fee through twelve months, and name the cause of each change."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import NamedTuple, Self

from calculators.answer import Refusal
from calculators.arguments import Choice
from calculators.base.money import ZERO
from calculators.base.periods import months_after
from calculators.contracts.charges import Prices
from calculators.fees.billed_days import NO_FEE, check_sure, fees_in_force
from calculators.fees.events import FeeAgreed
from calculators.fees.fee import Fees
from calculators.text import _


class RevenueChange(Choice):
    NEW = "new", _("New contracts")
    ENDED = "ended", _("Ended contracts")
    INDEXED = "indexed", _("Index adjustments")
    TARIFF = "tariff", _("Tariff changes and newly agreed fees")


class FeeInForce(NamedTuple):
    first: date
    last: date
    net: Decimal
    gross: Decimal


class FeeHistory(NamedTuple):
    """A history holds the fees that were in force from ``since`` to ``day``, twelve months later.

    A fee is in force from the first day that is billed, and also in free months.
    """

    fees: Fees
    since: date
    day: date
    stretches: list[FeeInForce]
    is_guessed: bool
    """An earlier fee is not known for sure, so the first known fee stands in for it."""

    @classmethod
    def of(cls, fees: Fees, prices: Prices, day: date) -> Self:
        """Return the history, or refuse a fee that is missing or unsure on ``day`` itself."""
        since = months_after(day, -12)
        if day >= fees.first_billed_day and not fees.ends_before(day):
            if (fee := fees.on(day)) is None:
                raise Refusal(NO_FEE)
            check_sure(fee, fees)
        found = list(fees_in_force(fees, since, day))
        percent = fees.context.law.vat.percent
        stretches = [
            FeeInForce(start, last, *prices.net_and_gross(fee.amount, percent))
            for start, last, fee in found
        ]
        is_guessed = any(fee.known_from or not fee.sure for _start, _last, fee in found)
        return cls(fees, since, day, stretches, is_guessed)

    def on(self, day: date) -> FeeInForce | None:
        return next((each for each in self.stretches if each.first <= day <= each.last), None)

    def movements(self) -> Iterator[tuple[RevenueChange, Decimal]]:
        """Yield each change of the net fee. Their sum leads from ``since`` to ``day``."""
        agreed = {event.on for event in self.fees.contract.events_of(FeeAgreed)}
        before = ZERO
        for number, each in enumerate(self.stretches):
            if number:
                cause = RevenueChange.TARIFF if each.first in agreed else RevenueChange.INDEXED
                yield cause, each.net - before
            elif each.first > self.since:
                yield RevenueChange.NEW, each.net
            before = each.net
        if self.stretches and self.stretches[-1].last < self.day:
            yield RevenueChange.ENDED, 0 - before
