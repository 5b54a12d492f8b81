"""The shape of its data file."""

from calculators.terms.sections import FamilyTerms, Months


class RackTerms(FamilyTerms):
    term: Months
    inspection: Months
