"""Declare the shape of the family's data file."""

from decimal import Decimal

from calculators.terms.sections import FamilyTerms, Months, Section


class Setup(Section):
    amount: Decimal


class RackTerms(FamilyTerms):
    term: Months
    setup: Setup
    inspection: Months
