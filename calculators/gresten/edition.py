"""Which edition of the terms a site was ordered under."""

from datetime import date

from calculators.calculation import Context
from calculators.contract import Contract
from calculators.gresten.terms import GrestenTerms

GRESTEN = ("gresten",)


def edition(context: Context, *dates: date | None) -> GrestenTerms:
    """By the first of ``dates`` that is known, else by the context's contract, else by today."""
    if context.contract:
        dates += _dates(context.contract)
    return context.terms.of(GrestenTerms)["gresten"].on(next(filter(None, dates), context.today))


def edition_of(contract: Contract, context: Context) -> GrestenTerms:
    return edition(context, *_dates(contract))


def _dates(contract: Contract) -> tuple[date | None, ...]:
    return contract.accepted, contract.requested, contract.connected
