"""Work out what can be invoiced to a site on top of the promotional price (clauses 6 and 6.1)."""

from collections.abc import Iterator
from datetime import date

from calculators.base.money import ZERO
from calculators.base.periods import DAY
from calculators.base.workdays import extended
from calculators.calculation import Context
from calculators.contracts.claims import Claim
from calculators.contracts.event import Event
from calculators.families.gresten.edition import edition_of
from calculators.families.gresten.facts import MissedDuty, SiteContract
from calculators.families.gresten.obligation import Standing, standing
from calculators.families.gresten.terms import GrestenTerms, Tier
from calculators.text import Text, _, neutral

NOTHING_OWED = _("Nothing is owed: the order was withdrawn")


class MissedNoted(Event):
    """This event holds the day on which ``missed`` was recorded.

    The claim is due from this day if the duty's deadline is unknown, or had not yet passed.
    """

    kind = "missed"

    def describe(self, after: SiteContract) -> Text:
        return _("Recorded as missed: {duty}", duty=after.missed and after.missed.label)

    def described_facts(self) -> tuple[str, ...]:
        return ("missed",)

    def corrected(self, after: SiteContract) -> "MissedNoted | None":
        return self if after.missed else None


def withdrawn_on(contract: SiteContract, terms: GrestenTerms) -> date | None:
    """Return the last day of a consumer's order that ended within the period for withdrawal.

    Nothing is owed for such an order.
    """
    if not (contract.consumer and contract.accepted and contract.ended):
        return None
    last_day = extended(terms.withdrawal.after(contract.accepted))
    return contract.ended if contract.ended <= last_day else None


def missed_since(contract: SiteContract, terms: GrestenTerms) -> date | None:
    """Return the day after the missed duty's last day, or the day of recording if earlier."""
    last_day, _done = _missed_duty(contract, terms)
    days = [event.on for event in contract.events_of(MissedNoted)]
    if last_day:
        days.append(last_day + DAY)
    return min(days, default=None)


def doubts(contract: SiteContract, terms: GrestenTerms, today: date) -> Iterator[Text]:
    """Yield a remark if ``missed`` is recorded, but the site's dates show no delay."""
    last_day, done = _missed_duty(contract, terms)
    if contract.missed and last_day and min(done or today, today) <= last_day:
        yield _(
            "By the site's dates the duty was not missed: its last day is {day}.",
            day=last_day,
        )


def _missed_duty(contract: SiteContract, terms: GrestenTerms) -> tuple[date | None, date | None]:
    """Return the missed duty's last day, and the day on which the duty was done."""
    since, span, done = (
        (contract.connected, terms.wiring, contract.wired)
        if contract.missed is MissedDuty.WIRING
        else (contract.requested, terms.site_ready, contract.connected)
    )
    return (extended(span.after(since)) if since else None), done


def claims(contract: SiteContract, context: Context) -> Iterator[Claim]:
    terms = edition_of(contract, context)
    if withdrawn_on(contract, terms):
        return
    site = standing(contract, context)
    if contract.missed:
        yield Claim(
            _("Regular price"),
            missed_since(contract, terms) or context.today,
            site.tier.regular_surcharge,
            regular_price(site.tier),
            terms.regular_price.clause,
            tuple(doubts(contract, terms, context.today)),
            for_customer=neutral(
                "Regelentgelt {regular:eur} abzüglich Aktionspreis {promo:eur}.",
                regular=site.tier.regular,
                promo=site.tier.promo,
            ),
        )
    elif site.due and site.short:
        last_day = contract.ended or date.max
        yield from (claim for claim in surcharges(site, site.due, terms) if claim.due <= last_day)


def surcharges(site: Standing, deadline: date, terms: GrestenTerms) -> Iterator[Claim]:
    """Yield a claim for what is unavoidable after the deadline, and one for each later break.

    A later claim is for the difference that its break makes.
    """
    first = extended(deadline) + DAY
    claimed = ZERO
    for day in sorted({first, *(unit.lost_on for unit in site.units if first < unit.lost_on)}):
        kept = sum(day < unit.lost_on for unit in site.units)
        if day == date.max or (total := site.tier.surcharge(kept)) == claimed:
            continue
        basis = _(
            "{kept} of {required} ISP contracts count: {formula} = {total:eur} in all.",
            kept=kept,
            required=site.tier.isps,
            formula=formula(site.tier, site.tier.isps - kept),
            total=total,
        )
        yield Claim(_("ISP surcharge"), day, total - claimed, basis, terms.plan.clause)
        claimed = total


def regular_price(tier: Tier) -> Text:
    """Explain how the surcharge follows from the regular price."""
    return _(
        "The regular price is due: {regular:eur} − {promo:eur} net. No ISP surcharge comes on top.",
        regular=tier.regular,
        promo=tier.promo,
    )


def formula(tier: Tier, missing: object) -> Text:
    """Write out the pro rata formula of the ISP surcharge with the tier's figures."""
    return neutral(
        "({substitute:eur} − {promo:eur}) × {missing} ÷ {required}",
        substitute=tier.substitute,
        promo=tier.promo,
        missing=missing,
        required=tier.isps,
    )
