"""Find the edition of the terms that a site was ordered under."""

from datetime import date

from calculators.calculation import Context
from calculators.families.gresten.facts import SiteContract
from calculators.families.gresten.terms import GrestenTerms
from calculators.terms.sections import FamilyTerms

DEFAULT_FAMILY = "gresten"


def house_connections(terms: FamilyTerms) -> bool:
    """Tell whether the terms are a house connection's. Calculations pick their families by this."""
    return isinstance(terms, GrestenTerms)


def edition(context: Context, family: str | None, *dates: date | None) -> GrestenTerms:
    """Return the edition in force on the first of ``dates`` that is known.

    If none is known, the dates of the context's contract decide, and failing those, today.
    """
    if contract := context.contract_as(SiteContract):
        dates += _dates(contract)
    versions = context.terms.versions(GrestenTerms, family or DEFAULT_FAMILY)
    return versions.on(next(filter(None, dates), context.today))


def edition_of(contract: SiteContract, context: Context) -> GrestenTerms:
    return edition(context, contract.family, *_dates(contract))


def _dates(contract: SiteContract) -> tuple[date | None, ...]:
    return contract.accepted, contract.requested, contract.connected
