"""Which edition of the terms a site was ordered under."""

from datetime import date

from calculators.calculation import Context
from calculators.families.gresten.facts import SiteContract
from calculators.families.gresten.terms import GrestenTerms
from calculators.terms.sections import FamilyTerms

DEFAULT_FAMILY = "gresten"


def house_connections(terms: FamilyTerms) -> bool:
    """For a calculation: the families that it applies to."""
    return isinstance(terms, GrestenTerms)


def edition(context: Context, family: str | None, *dates: date | None) -> GrestenTerms:
    """By the first of ``dates`` that is known, else by the context's contract, else by today."""
    if contract := context.contract_as(SiteContract):
        dates += _dates(contract)
    versions = context.terms.versions(GrestenTerms, family or DEFAULT_FAMILY)
    return versions.on(next(filter(None, dates), context.today))


def edition_of(contract: SiteContract, context: Context) -> GrestenTerms:
    return edition(context, contract.family, *_dates(contract))


def _dates(contract: SiteContract) -> tuple[date | None, ...]:
    return contract.accepted, contract.requested, contract.connected
