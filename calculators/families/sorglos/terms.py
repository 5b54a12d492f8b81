"""Declare the shape of the Sorglospaket's data file."""

from datetime import date
from typing import Annotated

from pydantic import Field

from calculators.base.periods import Period
from calculators.contracts.charges import Prices
from calculators.terms.sections import Data, FamilyTerms, Length, Months, Positive, Section, Series

SORGLOS = ("sorglos",)
Month = Annotated[int, Field(ge=1, le=12)]


class Option(Data):
    most_left: Length | None = None
    """The option is barred if the base contract has more than this many months to run."""


class TermOptions(Section):
    options: dict[Annotated[int, Field(ge=1, le=600)], Option] = Field(min_length=1)


class Bandwidth(Section):
    factor: Positive


class IndexSection(Section):
    series: Series
    month: Month
    late_from_month: Month

    def first_adjustment(self, event: date) -> date:
        """Return the day of the first January adjustment after ``event``."""
        return date(event.year + (2 if event.month >= self.late_from_month else 1), 1, 1)

    def base(self, event: date) -> Period:
        return Period(event.year - 1, self.month)


class SorglosTerms(FamilyTerms):
    effective: Section
    bandwidth: Bandwidth
    freeze: Section
    own_index: Section
    notice: Months
    term: TermOptions
    index: IndexSection
    prices: Prices = Prices.UNSTATED
