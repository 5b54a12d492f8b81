"""A stored contract and its deadlines."""

from collections.abc import Iterator

from calculators.calculation import Context
from calculators.contract import Contract
from calculators.deadline import Deadline, DeadlineKind
from calculators.family import Family
from calculators.periods import term_end
from calculators.text import _

from .terms import RackTerms


class Rack(Family[RackTerms]):
    terms_model = RackTerms
    facts = ("start",)
    required = ("start",)

    def checked(self, contract: Contract, context: Context) -> Contract:
        return contract

    def deadlines(self, contract: Contract, context: Context, years: range) -> Iterator[Deadline]:
        if contract.start:
            term = self.editions.on(contract.start).term
            last_day = term_end(contract.start, term.months)
            todo = _("Offer a new term.")
            yield Deadline(DeadlineKind.TERM_END, last_day, _("The rent ends."), todo, term.clause)
