"""A stored contract and its deadlines."""

from collections.abc import Iterator

from calculators.base.periods import term_end
from calculators.calculation import Context
from calculators.contracts.contract import Contract
from calculators.contracts.deadline import Deadline, SharedDeadline
from calculators.families.family import Family
from calculators.text import _

from .terms import RackTerms


class Rack(Family[RackTerms, Contract]):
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
            yield Deadline(
                SharedDeadline.TERM_END, last_day, _("The rent ends."), todo, term.clause
            )
