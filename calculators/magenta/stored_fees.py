"""A stored subscription's fee over time, under the index clause (43)."""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from functools import cached_property

from calculators.claims import GROSS
from calculators.contract import Contract
from calculators.fees import Fees
from calculators.index.method import FeeChange
from calculators.index.remarks import unavailable
from calculators.index.table import base_year
from calculators.magenta.edition import edition, find_tariff
from calculators.magenta.indexation import IndexClause, history, index_path
from calculators.magenta.term import stored_rule
from calculators.text import Text


class SubscriptionFees(Fees):
    vat = GROSS
    includes_vat = announces = True

    @cached_property
    def first_day(self) -> date:
        return self.contract.first.start or self.context.today

    @cached_property
    def last_day(self) -> date | None:
        return stored_rule(self.contract, self.context).last_day(self.contract)

    def due(self, year: int) -> date | None:
        start, clause = self._term_in(year)
        first_year = max(start.year + 1, base_year(clause.series) + 2)
        return clause.due(year) if year >= first_year else None

    def clause(self, year: int) -> str:
        return self._term_in(year)[1].clause

    def change(
        self, fee: Decimal, year: int, billed: Mapping[int, Decimal], inflation: Decimal | None
    ) -> FeeChange | Text:
        start, clause = self._term_in(year)
        path = index_path(clause, start.year, year, self.context.index, inflation)
        if path.missing:
            return unavailable(clause.series, path.missing)
        return history(fee, path, year - 1, billed)[-1].as_fee_change()

    def list_price(self, facts: Contract) -> tuple[Decimal, int] | None:
        """As it was when the contract was made: a renewal keeps the fee."""
        if facts.tariff is None:
            return None
        found = find_tariff(self.context, facts.tariff, facts.family, self.first_day)
        return found.tariff.fee, max(found.terms.list_prices.year or 0, self.first_day.year)

    @cached_property
    def _first_clause(self) -> IndexClause:
        return edition(self.context, self.contract.family, self.first_day).index

    def _term_in(self, year: int) -> tuple[date, IndexClause]:
        """The start and the clause of the term that runs on that year's day of adjustment."""
        if self.contract.start == self.first_day:
            return self.first_day, self._first_clause
        start = self.contract.on(self._first_clause.due(year)).start or self.first_day
        return start, edition(self.context, self.contract.family, start).index
