"""Work out a stored subscription's fee over time, under the index clause (43)."""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from functools import cached_property

from calculators.contracts.charges import Prices
from calculators.contracts.contract import Contract
from calculators.contracts.notice import may_end
from calculators.families.magenta.edition import edition, find_tariff
from calculators.families.magenta.indexation import IndexClause, history, index_path
from calculators.families.magenta.term import stored_rule
from calculators.families.magenta.terms import SubscriptionTerms
from calculators.fees.events import Adjusted
from calculators.fees.fee import Fees
from calculators.index.method import FeeChange
from calculators.index.remarks import unavailable
from calculators.text import Text, _

NO_INDEX = _("The contract has no index clause")


class SubscriptionFees(Fees):
    prices = Prices.GROSS
    announces = True

    @cached_property
    def first_day(self) -> date:
        return self.contract.first.start or self.context.today

    @cached_property
    def last_day(self) -> date | None:
        contract = self.contract
        return stored_rule(contract, self.context).last_day(contract) if may_end(contract) else None

    @cached_property
    def first_terms(self) -> SubscriptionTerms:
        return edition(self.context, self.contract.family, self.first_day)

    @cached_property
    def terms(self) -> SubscriptionTerms:
        """Return the terms that the latest term was agreed under."""
        return edition(self.context, self.contract.family, self.contract.start)

    def due(self, year: int) -> date | None:
        start, clause = self._term_in(year)
        return clause.due(year) if clause and year >= clause.first_year(start.year) else None

    def clause(self, year: int) -> str:
        clause = self._term_in(year)[1]
        return clause.clause if clause else ""

    def change(
        self, fee: Decimal, year: int, billed: Mapping[int, Decimal], inflation: Decimal | None
    ) -> FeeChange | Text:
        start, clause = self._term_in(year)
        if clause is None:
            return NO_INDEX
        path = index_path(clause, start.year, year, self.context.index, inflation)
        if path.missing:
            return unavailable(clause.series, path.missing)
        return history(fee, path, year - 1, billed)[-1].as_fee_change()

    def list_price(self, facts: Contract) -> tuple[Decimal, int] | None:
        """Return the list price when the contract was made, and the last year that it includes.

        A later list price does not count, because a renewal keeps the fee.
        """
        if facts.tariff is None:
            return None
        found = find_tariff(self.context, facts.tariff, facts.family, self.first_day)
        return found.tariff.fee, max(found.terms.list_prices.year or 0, self.first_day.year)

    def yearly_fee(self, day: date) -> Decimal | None:
        """Return the yearly service fee on that day.

        An indexed service fee moves with the adjustments that the monthly fee has had by then.
        """
        facts = self.contract.on(day)
        charge = edition(self.context, facts.family, facts.start).service_fee
        if charge is None or not charge.indexed:
            return charge.amount if charge else None
        first = self.first_terms
        since = self.first_day if charge == first.service_fee else facts.start or self.first_day
        included_at_first = self.included_year(facts.first)
        decided = {event.year for event in self.contract.events_of(Adjusted)}
        taken = {event.year for event in facts.events_of(Adjusted)} | facts.billed.keys() - decided
        years = (
            year
            for year in self.years_due(max(since.year, first.list_prices.year or 0), day)
            if year <= included_at_first or year in taken or self.follows_every_increase(facts)
        )
        return self.indexed(charge.amount, years, facts.billed)

    def _term_in(self, year: int) -> tuple[date, IndexClause | None]:
        """Return the start and index clause of the term running on that year's adjustment day."""
        if self.contract.start == self.first_day:
            return self.first_day, self.first_terms.index
        clause = self.first_terms.index or self.terms.index
        start = self.contract.on(clause.due(year) if clause else date.max).start or self.first_day
        return start, edition(self.context, self.contract.family, start).index
