"""A stored Sorglospaket's fee over time: frozen during each booking, and indexed after it."""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from functools import cached_property

from calculators.fees import Fees
from calculators.index.method import FeeChange
from calculators.index.remarks import unavailable
from calculators.index.resumed import Question, Resumed
from calculators.sorglos.booking import Booking
from calculators.sorglos.indexation import resumed
from calculators.sorglos.terms import SorglosTerms
from calculators.text import Text, _

AS_ENTERED = _("(VAT as entered)")


def name_the_clause(terms: SorglosTerms) -> Text:
    return _(
        "The base contract's own index clause resumes from the frozen fee ({clause}), but its "
        'terms are missing. Name it with `clause=VPI2020` (yearly), `clause="VPI2020 5%"` '
        "(threshold) or `clause=magenta`.",
        clause=terms.own_index.clause,
    )


class SorglosFees(Fees):
    vat = AS_ENTERED

    @cached_property
    def first_day(self) -> date:
        return self.contract.first.activated or self.context.today

    @property
    def last_day(self) -> date | None:
        return self.contract.closed

    def due(self, year: int) -> date | None:
        terms, ended, clause = self._freeze_before(year)
        if ended is None:
            return None
        first = clause.first if clause else date(terms.index.first_year(ended), 1, 1)
        due = first.replace(year=year)
        rebooked = self.contract.on(due).activated != self.contract.on(date(year, 1, 1)).activated
        return due if due >= first and not rebooked else None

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
            Question(fee, year, year - 1, billed, inflation), self.context.index
        )
        if indexed.missing:
            return unavailable(clause.series, indexed.missing)
        return indexed.since(clause.measured_at(year - 1))

    def _freeze_before(self, year: int) -> tuple[SorglosTerms, date | None, Resumed | None]:
        """The booking that was the latest when that year began: its end, and what follows it."""
        then = self.contract.on(date(year, 1, 1))
        booking = Booking.of(then, self.context)
        ended = booking.rule.last_day(then)
        clause = resumed(booking.terms, ended, then.clause, self.context) if ended else None
        return booking.terms, ended, clause
