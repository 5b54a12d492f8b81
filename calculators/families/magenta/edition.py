"""Find the terms and the tariff that a question is about."""

from collections.abc import Callable
from datetime import date
from typing import NamedTuple

from calculators.answer import Refusal
from calculators.base.spelling import fold, short_forms
from calculators.calculation import Context, Families
from calculators.families.magenta.terms import GeneralTerms, SubscriptionTerms, Tariff
from calculators.terms.sections import Versions
from calculators.text import _, join

DEFAULT_FAMILY = "ftth"


class Found(NamedTuple):
    name: str
    tariff: Tariff
    family: str
    terms: SubscriptionTerms


def subscriptions(test: Callable[[SubscriptionTerms], object]) -> Families:
    """Select, for a calculation, the subscription families whose terms pass the test."""
    return lambda terms: isinstance(terms, SubscriptionTerms) and test(terms)


every_family = subscriptions(lambda _terms: True)
with_general_terms = subscriptions(lambda terms: terms.general)


def edition(context: Context, family: str | None, start: date | None = None) -> SubscriptionTerms:
    versions, start = _versions_and_start(context, family, start)
    return versions.on(start).for_contract_of(start)


def _versions_and_start(
    context: Context, family: str | None, start: date | None
) -> tuple[Versions[SubscriptionTerms], date]:
    versions = context.terms.versions(SubscriptionTerms, family or DEFAULT_FAMILY)
    return versions, start or (context.contract and context.contract.start) or context.today


def general_terms(context: Context, family: str | None) -> tuple[GeneralTerms, list[str]]:
    """Return the general terms, and their title as an answer's source."""
    terms = edition(context, family)
    return terms.stated(terms.general), general_source(terms)


def general_source(terms: SubscriptionTerms) -> list[str]:
    """Return the title of the general terms, or else of the first document, as a source."""
    return [terms.sources.get("general", terms.documents[0])]


def find_tariff(
    context: Context,
    typed: str,
    family: str | None,
    start: date | None = None,
    argument: str = "tariff",
) -> Found:
    """Find a tariff by its full name or by an ending of it, such as ``250`` or ``250+tvm``.

    The search covers the edition that the contract was signed under, and the later editions.
    """
    candidates: dict[tuple[str, str], Found] = {}
    for name in [family] if family else context.terms.of(SubscriptionTerms):
        versions, signed = _versions_and_start(context, name, start)
        for version in versions.since(signed):
            terms = version.for_contract_of(signed)
            if family and typed in terms.tariffs:
                return Found(typed, terms.tariffs[typed], family, terms)
            for title, tariff in terms.tariffs.items():
                candidates.setdefault((name, title), Found(title, tariff, name, terms))
    matches = [found for found in candidates.values() if fold(typed) in short_forms(found.name)]
    if len(matches) == 1:
        return matches[0]
    known = join(found.name for found in matches or candidates.values())
    if matches:
        raise Refusal(_("“{typed}” could be any of: {known}.", typed=typed, known=known), argument)
    raise Refusal(
        _("There is no tariff “{typed}”. Choose from: {known}.", typed=typed, known=known), argument
    )
