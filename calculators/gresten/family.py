"""A stored Gresten site and its deadlines."""

from collections.abc import Iterable, Iterator
from datetime import date
from decimal import Decimal
from itertools import chain, groupby
from typing import Any

from calculators.arguments import in_order
from calculators.calculation import Context
from calculators.contract import Contract
from calculators.deadline import Deadline, DeadlineKind
from calculators.family import Family, News, Progress
from calculators.gresten import news
from calculators.gresten.edition import edition_of
from calculators.gresten.obligation import Standing, standing
from calculators.gresten.terms import GrestenTerms, Tier
from calculators.limits import extension
from calculators.sections import Span
from calculators.text import Text, _, join


class Gresten(Family[GrestenTerms]):
    terms_model = GrestenTerms
    facts = ("units", "accepted", "requested", "connected", "wired", "missed", "start")
    required = ("units",)
    has_services = True

    @property
    def obligation_clause(self) -> str:
        return self.editions.latest.plan.clause

    def checked(self, contract: Contract, context: Context) -> Contract:
        edition_of(contract, context).plan.tier(contract.units or 0)
        for service in contract.services:
            in_order(("start", service.start), ("end", service.end))
        return contract

    def deadlines(self, contract: Contract, context: Context, years: range) -> Iterator[Deadline]:
        terms, site = edition_of(contract, context), standing(contract, context)
        found = _after_acceptance(contract, site.tier, terms)
        if not site.regular_price:
            found = chain(
                found, _building(contract, site.tier, terms), _isp_obligation(contract, site, terms)
            )
        return (d for d in found if contract.ended is None or d.due <= contract.ended)

    def progress(self, contract: Contract, context: Context) -> Progress | None:
        if contract.missed or (contract.ended or context.today) < context.today:
            return None
        site = standing(contract, context)
        return Progress(site.kept, site.tier.isps, site.at_risk, site.due)

    def news(self, before: Contract | None, after: Contract, context: Context) -> Iterable[News]:
        return news.of_change(before, after, context)

    def wording(self, event: str, detail: Any, contract: Contract, context: Context) -> Text | None:
        return news.wording(event, detail, contract, context, self.editions.latest.hold.clause)


def _limit(
    kind: DeadlineKind,
    event: date,
    span: Span,
    situation: Text,
    todo: Text,
    stake: Decimal | None = None,
) -> Deadline:
    due = span.after(event)
    return Deadline(kind, due, situation, todo, span.clause, stake, extension(due))


def _after_acceptance(contract: Contract, tier: Tier, terms: GrestenTerms) -> Iterator[Deadline]:
    if not contract.accepted:
        return
    yield _limit(
        DeadlineKind.DATA_CHECK,
        contract.accepted,
        terms.data_check,
        _("Later corrections to the site's data may cost extra."),
        _("Ask the customer to check the site's data."),
    )
    if contract.consumer:
        yield _limit(
            DeadlineKind.WITHDRAWAL,
            contract.accepted,
            terms.withdrawal,
            _(
                "Until then the customer may withdraw from the order of {promo:eur} net.",
                promo=tier.promo,
            ),
            _("Ask whether anything is unclear."),
            tier.promo,
        )


def _building(contract: Contract, tier: Tier, terms: GrestenTerms) -> Iterator[Deadline]:
    risk = _(
        "If the customer causes a delay, the regular price is due: {amount:eur} net more.",
        amount=tier.regular_surcharge,
    )
    if contract.requested and not contract.connected:
        yield _limit(
            DeadlineKind.SITE_READY,
            contract.requested,
            terms.site_ready,
            risk,
            _("See that the connection can be built, and record the day it is."),
            tier.regular_surcharge,
        )
    if contract.connected and not contract.wired:
        yield _limit(
            DeadlineKind.WIRING,
            contract.connected,
            terms.wiring,
            risk,
            _("Have every unit wired, and record the day it is done."),
            tier.regular_surcharge,
        )


def _isp_obligation(contract: Contract, site: Standing, terms: GrestenTerms) -> Iterator[Deadline]:
    if contract.connected and site.short:
        yield _limit(
            DeadlineKind.ISP_SIGNUP,
            contract.connected,
            terms.signup,
            _(
                "{kept} of {required} ISP contracts so far; {amount:eur} net falls due after "
                "{day}.",
                kept=site.kept,
                required=site.tier.isps,
                amount=site.at_risk,
                day=site.due,
            ),
            _("Get the missing ISP contracts signed, and record them."),
            site.at_risk,
        )
    for due, group in groupby(site.needed, key=lambda unit: unit.run.hold_until):
        names = [unit.name for unit in group]
        stake = site.tier.surcharge(site.kept - len(names)) - site.at_risk
        situation = (
            _(
                "{units} must stay in service until then; a gap would cost {amount:eur} net.",
                units=join(names),
                amount=stake,
            )
            if stake
            else _(
                "{units} must stay in service until then; after a gap a spare unit would have to "
                "step in.",
                units=join(names),
            )
        )
        todo = _("Check that the service runs without a gap.")
        yield Deadline(DeadlineKind.ISP_HOLD, due, situation, todo, terms.hold.clause, stake)
