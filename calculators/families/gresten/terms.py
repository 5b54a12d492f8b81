"""Declare the shape of a house connection's data file."""

from decimal import Decimal

from pydantic import Field

from calculators.answer import Refusal
from calculators.base.money import share
from calculators.terms.sections import Data, FamilyTerms, Months, Positive, Price, Section, Span
from calculators.text import _, join


class Tier(Data):
    """A tier is one row of the price plan."""

    isps: Positive
    promo: Price
    substitute: Price
    regular: Price

    def surcharge(self, kept: int) -> Decimal:
        return share(self.substitute - self.promo, max(self.isps - kept, 0), self.isps)

    @property
    def regular_surcharge(self) -> Decimal:
        return self.regular - self.promo


class PricePlan(Section):
    units: dict[int, Tier] = Field(min_length=1)

    def tier(self, units: int) -> Tier:
        if units in self.units:
            return self.units[units]
        least = min(self.units)
        most = max(self.units)
        if least < units < most:
            reason = _(
                "The price plan has no row for {units} units, only for {known} ({clause}).",
                units=units,
                known=join(self.units),
                clause=self.clause,
            )
        else:
            reason = _(
                "There is no list price for `units` = {units}: the price plan runs from {least} "
                "to {most} units ({clause}).",
                units=units,
                least=least,
                most=most,
                clause=self.clause,
            )
        raise Refusal(reason, "units")


class Extras(Section):
    starter_pack: Price
    trip: Price
    labour: Price
    labour_minutes: Positive


class GrestenTerms(FamilyTerms):
    data_check: Span | None = None
    site_ready: Span
    wiring: Span
    withdrawal: Span
    refund: Span
    signup: Span
    hold: Months
    regular_price: Section
    extras: Extras | None = None
    plan: PricePlan
