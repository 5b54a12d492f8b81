"""Declare the shape of the family's data file."""

from calculators.terms.sections import FamilyTerms, Months


class RackTerms(FamilyTerms):
    term: Months
    inspection: Months
