"""Answer what a family is asked, for the house connections of Gresten or another provider."""

from collections.abc import Iterable, Iterator, Mapping
from datetime import date
from typing import Any

from calculators.answer import NextStep
from calculators.base.money import cents
from calculators.base.periods import DAY
from calculators.base.workdays import extended
from calculators.calculation import Context
from calculators.contracts.action import RECORD_END
from calculators.contracts.charges import ChargeKind, ChargeLine
from calculators.contracts.claims import Claim, Invoiced, Waived
from calculators.contracts.contract import Contract
from calculators.contracts.deadline import Deadline
from calculators.contracts.letter_kind import LetterKind, SharedLetter
from calculators.families.family import Doubt, Family, News, Progress
from calculators.families.gresten import money_due, news
from calculators.families.gresten.actions import RECORD_ISP, RECORD_SITE, close, site
from calculators.families.gresten.deadlines import deadlines
from calculators.families.gresten.edition import edition_of
from calculators.families.gresten.facts import SiteContract
from calculators.families.gresten.isp_lists import AddressAssigned, ServiceMissing, ServiceRunning
from calculators.families.gresten.kinds import SiteDeadline, SiteLetter
from calculators.families.gresten.letters import isp_letter, surcharge_letter
from calculators.families.gresten.money_due import MissedNoted, missed_since
from calculators.families.gresten.obligation import NOT_CONNECTED, standing
from calculators.families.gresten.service_overlaps import doubtful_overlaps
from calculators.families.gresten.terms import GrestenTerms
from calculators.letters.letter import Letter
from calculators.text import Text, _


class Gresten(Family[GrestenTerms, SiteContract]):
    kind = "site"
    terms_model = GrestenTerms
    contract_model = SiteContract
    facts = ("units", "accepted", "requested", "connected", "wired", "missed", "start")
    required = ("units",)
    unasked = ("start",)
    done_on = ("connected", "wired")
    has_services = True
    events = (MissedNoted, Invoiced, Waived, ServiceMissing, ServiceRunning, AddressAssigned)
    actions = (site, close)
    deadline_kinds = tuple(SiteDeadline)
    letters = (SiteLetter.ISP, SharedLetter.CLAIM)
    news_titles = news.TITLES

    @property
    def example(self) -> Mapping[str, object]:
        return {"units": min(self.editions.latest.plan.units, key=lambda units: abs(units - 6))}

    @property
    def obligation_clause(self) -> str:
        return self.editions.latest.plan.clause

    def checked(self, contract: SiteContract, context: Context) -> Contract:
        terms = edition_of(contract, context)
        terms.plan.tier(contract.units or 0)
        for service in contract.services:
            service.check_days()
        if contract.missed and not contract.events_of(MissedNoted):
            since = missed_since(contract, terms)
            if since is None or since > context.today:
                return contract.with_event(MissedNoted, context.today, {})
        return contract

    def deadlines(
        self, contract: SiteContract, context: Context, years: range
    ) -> Iterator[Deadline]:
        return deadlines(contract, context)

    def next_change(self, contract: SiteContract, context: Context) -> date | None:
        """Return the day on which the wiring becomes overdue, as its stake changes then."""
        if contract.wired or not contract.connected:
            return None
        last_day = extended(edition_of(contract, context).wiring.after(contract.connected))
        return last_day + DAY if last_day >= context.today else None

    def claims(self, contract: SiteContract, context: Context) -> Iterable[Claim]:
        return money_due.claims(contract, context)

    def own_charges(
        self, contract: SiteContract, context: Context, first: date, last: date
    ) -> Iterator[ChargeLine]:
        """Yield the promotional price on the day of acceptance, unless the order is withdrawn."""
        terms = edition_of(contract, context)
        day = contract.accepted
        if day and not money_due.withdrawn_on(contract, terms):
            kind = ChargeKind.CONNECTION
            price = cents(terms.plan.tier(contract.units or 0).promo)
            yield ChargeLine(kind, day, day, price, kind.label, terms.plan.clause)

    def next_steps(self, contract: SiteContract, context: Context) -> Iterator[NextStep]:
        yield RECORD_ISP
        if not (contract.wired or contract.missed):
            yield RECORD_SITE._replace(label=_("Record progress"))
        if contract.ended is None:
            yield RECORD_END

    def gaps(self, contract: SiteContract, context: Context) -> Iterator[Text]:
        yield from money_due.doubts(contract, edition_of(contract, context), context.today)
        if contract.connected or contract.missed or contract.ended:
            return
        yield NOT_CONNECTED
        if not contract.requested:
            yield _("No day of the request is recorded, so there is no deadline for the site.")
        if not contract.accepted:
            yield _(
                "No day of acceptance is recorded, so there is none for data check or withdrawal."
            )

    def doubts(self, contract: SiteContract, context: Context) -> Iterable[Doubt]:
        return [Doubt("services", pair.remark) for pair in doubtful_overlaps(contract.services)]

    def write(self, kind: LetterKind, contract: SiteContract, context: Context) -> Letter:
        if kind is SiteLetter.ISP:
            letter = isp_letter(contract, context)
        else:
            letter = surcharge_letter(self.account(contract, context))
        letter.notes += (doubt.text for doubt in self.doubts(contract, context))
        return letter

    def progress(self, contract: SiteContract, context: Context) -> Progress | None:
        if contract.missed or (contract.ended or context.today) < context.today:
            return None
        site = standing(contract, context)
        if contract.ended and site.open_on(contract.ended):
            return None  # The order ends, or is withdrawn, before a surcharge could fall due.
        return Progress(site.kept, site.tier.isps, site.at_risk, site.due)

    def news(
        self, before: SiteContract | None, after: SiteContract, context: Context
    ) -> Iterable[News]:
        return news.of_change(before, after, context)

    def wording(
        self, event: str, detail: Any, contract: SiteContract, context: Context
    ) -> Text | None:
        return news.wording(event, detail, contract, context, self.editions.latest.hold.clause)
