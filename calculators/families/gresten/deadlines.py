"""Work out a stored site's deadlines."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from decimal import Decimal
from itertools import groupby

from calculators.answer import NextStep
from calculators.base.money import ZERO
from calculators.base.periods import DAY
from calculators.base.workdays import extended
from calculators.calculation import Context
from calculators.contracts.deadline import Deadline, DeadlineKind
from calculators.contracts.limits import extending
from calculators.families.gresten.actions import RECORD_ISP, RECORD_SITE
from calculators.families.gresten.edition import edition_of
from calculators.families.gresten.facts import SiteContract
from calculators.families.gresten.isp_lists import missing_deadlines
from calculators.families.gresten.kinds import SiteDeadline, SiteLetter
from calculators.families.gresten.money_due import surcharges, withdrawn_on
from calculators.families.gresten.obligation import Standing, standing
from calculators.families.gresten.services import unit_in_words
from calculators.families.gresten.terms import GrestenTerms, Tier
from calculators.terms.sections import Span
from calculators.text import Text, _, join


def deadlines(contract: SiteContract, context: Context) -> Iterator[Deadline]:
    terms = edition_of(contract, context)
    site = standing(contract, context)
    if arrived := withdrawn_on(contract, terms):
        return iter([_refund(arrived, site.tier, terms)])
    found = [*_after_acceptance(contract, site.tier, terms)]
    if not site.owes_regular_price:
        lingers = (contract.ended or date.max) >= context.today
        for deadline in _building_duties(contract, site.tier, terms):
            found.append(
                _without_isp_surcharge(replace(deadline, lingers=lingers), site, context.today)
            )
        found += _isp_deadlines(contract, site, terms)
    found += missing_deadlines(contract, context)
    if site.short:
        found += _successor_deadlines(site, terms)
    return (d for d in found if contract.ended is None or d.due <= contract.ended)


def _limit(
    kind: DeadlineKind,
    event: date,
    span: Span,
    situation: Text,
    todo: Text,
    stake: Decimal | None = None,
    *steps: NextStep,
) -> Deadline:
    """Build the deadline that lies ``span`` after ``event``, and extends past days off."""
    due = span.after(event)
    return extending(Deadline(kind, due, situation, todo, span.clause, stake, next_steps=steps))


def _refund(arrived: date, tier: Tier, terms: GrestenTerms) -> Deadline:
    situation = _(
        "The withdrawal arrived on {day}. All that the customer has paid must be refunded; the "
        "order was for {promo:eur} net.",
        day=arrived,
        promo=tier.promo,
    )
    todo = _("Have the payments refunded, and mark this as done.")
    limit = _limit(SiteDeadline.REFUND, arrived, terms.refund, situation, todo)
    return replace(limit, lingers=True)


def _without_isp_surcharge(deadline: Deadline, site: Standing, today: date) -> Deadline:
    """Take the ISP surcharge off an overdue duty's stake, so that totals do not count it twice."""
    if not (deadline.is_overdue(today) and site.due and site.at_risk):
        return deadline
    stake = max(site.tier.regular_surcharge - site.at_risk, ZERO)
    situation = _(
        "{situation} That takes the place of the ISP surcharge of {surcharge:eur}, so it adds "
        "{stake:eur}.",
        situation=deadline.situation,
        surcharge=site.at_risk,
        stake=stake,
    )
    return replace(deadline, situation=situation, stake=stake)


def _after_acceptance(
    contract: SiteContract, tier: Tier, terms: GrestenTerms
) -> Iterator[Deadline]:
    if not contract.accepted:
        return
    if terms.data_check:
        yield _limit(
            SiteDeadline.DATA_CHECK,
            contract.accepted,
            terms.data_check,
            _("Later corrections to the site's data may cost extra."),
            _("Ask the customer to check the site's data."),
        )
    if contract.consumer:
        yield _limit(
            SiteDeadline.WITHDRAWAL,
            contract.accepted,
            terms.withdrawal,
            _(
                "Until then the customer may withdraw from the order of {promo:eur} net.",
                promo=tier.promo,
            ),
            _("Ask whether anything is unclear."),
            tier.promo,
        )


def _building_duties(contract: SiteContract, tier: Tier, terms: GrestenTerms) -> Iterator[Deadline]:
    """Yield the deadlines of the customer's open duties: a ready site, and the wiring."""
    risk = _(
        "If the customer causes a delay, the regular price is due: {amount:eur} net more.",
        amount=tier.regular_surcharge,
    )
    if contract.requested and not contract.connected:
        yield _limit(
            SiteDeadline.SITE_READY,
            contract.requested,
            terms.site_ready,
            risk,
            _("See that it can be built. Record the day, or that the customer missed it."),
            tier.regular_surcharge,
            RECORD_SITE,
        )
    if contract.connected and not contract.wired:
        yield _limit(
            SiteDeadline.WIRING,
            contract.connected,
            terms.wiring,
            risk,
            _("Have every unit wired. Record the day, or that the customer missed it."),
            tier.regular_surcharge,
            RECORD_SITE,
        )


def _isp_deadlines(
    contract: SiteContract, site: Standing, terms: GrestenTerms
) -> Iterator[Deadline]:
    """Yield the deadline for missing ISP contracts, and the ends of the holding periods."""
    if contract.connected and site.due and site.short:
        yield _limit(
            SiteDeadline.ISP_SIGNUP,
            contract.connected,
            terms.signup,
            _describe_shortfall(site, site.due, terms),
            _("Get the missing ISP contracts signed, and record them."),
            site.at_risk,
            RECORD_ISP,
            SiteLetter.ISP.step(),
        )
    for due, group in groupby(site.needed, key=lambda unit: unit.run.hold_until):
        names = [unit_in_words(unit.name) for unit in group]
        stake = site.tier.surcharge(site.kept - len(names)) - site.at_risk
        if stake:
            situation = _(
                "{units} must stay in service until then; a gap would cost {amount:eur} net.",
                units=join(names),
                amount=stake,
            )
        else:
            situation = _(
                "{units} must stay in service until then; after a gap a spare unit would have to "
                "step in.",
                units=join(names),
            )
        todo = _("Check that the service runs without a gap.")
        yield Deadline(
            SiteDeadline.ISP_HOLD,
            due,
            situation,
            todo,
            terms.hold.clause,
            stake,
            next_steps=(RECORD_ISP,),
        )


def _describe_shortfall(site: Standing, due: date, terms: GrestenTerms) -> Text:
    """Say what falls due when.

    A unit whose service ends after the deadline costs nothing until that end.
    """
    count = {"kept": site.kept, "required": site.tier.isps, "day": due}
    coming = list(surcharges(site, due, terms))
    if all(claim.due == extended(due) + DAY for claim in coming):
        return _(
            "{kept} of {required} ISP contracts so far; {amount:eur} net falls due after {day}.",
            amount=site.at_risk,
            **count,
        )
    parts = (_("{amount:eur} net on {day}", amount=each.amount, day=each.due) for each in coming)
    return _(
        "{kept} of {required} ISP contracts so far, and new ones count until {day}. Without them "
        "or a successor, this falls due: {parts}.",
        parts=join(parts, "; "),
        **count,
    )


def _successor_deadlines(site: Standing, terms: GrestenTerms) -> Iterator[Deadline]:
    """Yield the days on which the units whose run ends too soon need a successor in service."""
    ending = sorted((unit.short_run_end, unit.name) for unit in site.units if unit.short_run_end)
    for last_day, group in groupby(ending, key=lambda pair: pair[0]):
        names = [name for _last_day, name in group]
        stake = site.at_risk - site.tier.surcharge(site.kept + len(names))
        situation = _(
            "The service of {units} ends on {day}. Unless a successor is in service the day "
            "after, that costs {amount:eur} net.",
            units=join(map(unit_in_words, names)),
            day=last_day,
            amount=stake,
        )
        if stake < site.at_risk:
            on_top = _(
                "It comes on top of the {rest:eur} that is due or at risk anyway.",
                rest=site.at_risk - stake,
            )
            situation = join([situation, on_top], " ")
        yield Deadline(
            SiteDeadline.ISP_SUCCESSOR,
            last_day + DAY,
            situation,
            _("Get a successor signed and switched on in time, and record both days."),
            terms.hold.clause,
            stake,
            next_steps=(RECORD_ISP._replace(words={} if names[1:] else {"unit": names[0]}),),
        )
