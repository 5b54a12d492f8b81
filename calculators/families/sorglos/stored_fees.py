"""Work out a stored Sorglospaket's fee: frozen during each booking, and indexed afterwards."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cached_property

from calculators.base.periods import period_start
from calculators.contracts.charges import Prices
from calculators.families.sorglos.booking import Booking
from calculators.families.sorglos.facts import SorglosContract
from calculators.families.sorglos.indexation import Yearly, fee_over_one_year, resumed
from calculators.families.sorglos.terms import SorglosTerms
from calculators.fees.fee import Fees
from calculators.index.method import FeeChange
from calculators.index.remarks import unavailable
from calculators.index.resumed import FeeQuestion, Resumed
from calculators.text import Text, _


def name_the_clause(terms: SorglosTerms) -> Text:
    return _(
        "The base contract's own index clause resumes from the frozen fee ({clause}), but its "
        'terms are missing. Name it with `clause=VPI2020` (yearly), `clause="VPI2020 5%"` '
        "(threshold) or `clause=magenta`.",
        clause=terms.own_index.clause,
    )


@dataclass(frozen=True)
class SorglosFees(Fees):
    contract: SorglosContract

    @cached_property
    def first_booking(self) -> Booking:
        return Booking.of(self.contract.first, self.context)

    @property
    def prices(self) -> Prices:
        return self.first_booking.terms.prices

    @cached_property
    def first_day(self) -> date:
        return self.contract.first.activated or self.context.today

    @property
    def first_billed_day(self) -> date:
        """Return the start of the billing period in which the add-on takes effect.

        That period counts whole, as the base contract ran before the add-on.
        """
        return period_start(self.takes_effect, self.first_booking.billing.months)

    @property
    def takes_effect(self) -> date:
        return self.first_booking.effective

    @property
    def last_day(self) -> date | None:
        return self.contract.closed

    def due(self, year: int) -> date | None:
        terms, ended, clause = self._freeze_before(year)
        if ended is None:
            return None
        first = clause.first if clause else terms.index.first_adjustment(ended)
        due = first.replace(year=year)
        rebooked = self.contract.on(due).activated != self.contract.on(date(year, 1, 1)).activated
        return due if due >= first and not rebooked else None

    def is_frozen(self, day: date) -> bool:
        then = self.contract.on(day)
        return day <= (Booking.of(then, self.context).rule.last_day(then) or day)

    def clause(self, year: int) -> str:
        terms, _ended, clause = self._freeze_before(year)
        return clause.clause if clause else terms.own_index.clause

    def change(
        self, fee: Decimal, year: int, billed: Mapping[int, Decimal], inflation: Decimal | None
    ) -> FeeChange | Text:
        terms, _ended, clause = self._freeze_before(year)
        if clause is None:
            return name_the_clause(terms)
        indexed = clause.follow(
            FeeQuestion(fee, year, year - 1, billed, inflation), self.context.index
        )
        if indexed.missing:
            return unavailable(clause.series, indexed.missing)
        return indexed.since(clause.measured_at(year - 1))

    def other_reading(self, change: FeeChange, year: int) -> Text | None:
        clause = self._freeze_before(year)[2]
        if not isinstance(clause, Yearly) or year != clause.first.year:
            return None
        one_year = clause.over_one_year
        other = one_year.follow(FeeQuestion(change.before, year, year - 1), self.context.index)
        if other.missing or other.fee == change.after:
            return None
        if other.fee < change.before < change.after:
            return _(
                "Other reading: this is a reduction to {fee:eur}, not an increase, if the first "
                "adjustment spans one year only, from {base} ({clause}).",
                base=one_year.base,
                fee=other.fee,
                clause=clause.clause,
            )
        return fee_over_one_year(one_year, other.fee)

    def _freeze_before(self, year: int) -> tuple[SorglosTerms, date | None, Resumed | None]:
        """Return the terms and the end of a booking, and the index clause that follows that end.

        The booking is the one that was the latest when ``year`` began.
        """
        then = self.contract.on(date(year, 1, 1))
        booking = Booking.of(then, self.context)
        ended = booking.rule.last_day(then)
        clause = resumed(booking.terms, ended, then.clause, self.context) if ended else None
        return booking.terms, ended, clause
