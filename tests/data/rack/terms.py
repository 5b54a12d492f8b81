"""The shape of its data file."""

from calculators.sections import FamilyTerms, Months


class RackTerms(FamilyTerms):
    term: Months
