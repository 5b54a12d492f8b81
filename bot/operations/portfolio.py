"""Report on the whole portfolio: ISP obligations at risk, and what the next valuation brings."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from functools import partial
from typing import Any, NamedTuple

from bot.operations.base.operation import Asked, operation
from bot.operations.base.paging import Page, offset, paged
from bot.operations.base.request import Request
from bot.operations.catalogue import catalogue_of
from bot.operations.parts.arguments import Owner
from bot.operations.parts.many_contracts import ManyContracts
from bot.replies import entries
from bot.replies.labels import named, owner_in_words, progress_bar
from bot.replies.reply import Button, Call, Entry, Reply
from calculators import vocabulary as v
from calculators.answer import Answer, Table
from calculators.arguments import Inputs
from calculators.base.money import ZERO
from calculators.calculation import Context
from calculators.contracts.claims import Account
from calculators.contracts.contract import Contract
from calculators.families.family import Family, Progress
from calculators.fees.valuation import Valuation
from calculators.index.remarks import how_to_project
from calculators.index.table import CREDIT
from calculators.text import Text, _, eur, join, neutral, ngettext
from reminders import register

PAGE = 10
MOST_OWNERS = 40
_UNSURE = _(
    "Some of these fees are unsure. `/contract fees today` or `/contract fees signing` settles "
    "them."
)


class RiskInputs(Inputs):
    owner: Owner | None = None
    page: Page = 1


class ValuationInputs(Inputs):
    year: v.Year | None = None
    owner: Owner | None = None
    inflation: v.Inflation | None = None


@dataclass
class RiskTotal:
    sites_short: int = 0
    at_risk: Decimal = ZERO
    due: Decimal = ZERO


@dataclass
class ValuationTotal:
    contracts: int = 0
    unknown: int = 0
    """This many of the contracts have no figure yet."""
    monthly: Decimal = ZERO


class Site(NamedTuple):
    account: Account
    progress: Progress | None
    """The progress is ``None`` for a site that is listed only because money is due on it."""

    @property
    def at_risk(self) -> Decimal:
        return self.progress.at_risk - self.account.fallen_due if self.progress else ZERO


@operation(
    "surcharge",
    "portfolio",
    "bestand",
    "risiko",
    "risk",
    title=_("All house connections: the euros at risk, by owner"),
    positional=("owner",),
)
async def risk(asked: Asked, inputs: RiskInputs) -> Reply:
    request = asked.request
    families = [f for f in request.store.rulebook.families.values() if f.obligation_clause]
    contracts = ManyContracts(request)
    sites = await _sites_by_risk(contracts, await request.owners(inputs.owner))
    by_owner: dict[str | None, RiskTotal] = defaultdict(RiskTotal)
    for site in sites:
        total = by_owner[request.store.one_owner(site.account.contract.owner)]
        total.sites_short += bool(site.progress and site.progress.short)
        total.at_risk += site.at_risk
        total.due += site.account.due
    at_risk = sum((total.at_risk for total in by_owner.values()), ZERO)
    due = sum((total.due for total in by_owner.values()), ZERO)
    short = sum(total.sites_short for total in by_owner.values())
    obliged = sum(site.progress is not None for site in sites)
    answer = Answer(
        _(
            "ISP obligations: {amount:eur} net at risk, {due:eur} net due; {short} of {sites} "
            "sites are short",
            amount=at_risk,
            due=due,
            short=short,
            sites=obliged,
        ),
        {"at_risk": at_risk, "due": due, "sites": obliged, "sites_short": short},
        notes=contracts.remarks,
    )
    if others := len(sites) - obliged:
        more = ngettext("{n} other site has money due", "{n} other sites have money due", others)
        answer.headline = join([answer.headline, more], "; ")
    answer.sources = [title for family in families for title in family.documents]
    answer.step(
        _("At risk is what can still be avoided; due is what can be invoiced"),
        "; ".join(str(family.obligation_clause) for family in families),
    )
    if len(by_owner) > 1:
        ranked = sorted(by_owner.items(), key=lambda pair: -pair[1].at_risk)
        answer.table = Table(
            [_("Owner"), _("Sites short"), _("At risk, net"), _("Due, net")],
            [
                (owner_in_words(owner), total.sites_short, eur(total.at_risk), eur(total.due))
                for owner, total in ranked[:MOST_OWNERS]
            ],
        )
    listed = [_as_entry(site, request) for site in sites[offset(inputs.page, PAGE) :][:PAGE]]
    return paged(Reply(answer, entries=listed), asked.call, inputs.page, PAGE, len(sites))


async def _sites_by_risk(contracts: ManyContracts, owners: tuple[str, ...]) -> list[Site]:
    """Return the sites that have an obligation or money due, the largest amount first."""
    context = contracts.request.context()
    families = contracts.request.store.rulebook.families

    def site_of(family: Family[Any, Any], contract: Contract) -> Site:
        return Site(family.account(contract, context), family.progress(contract, context))

    others = [name for name, family in families.items() if not family.obligation_clause]
    every_site = contracts.each(register.Selection(owners, but=others), site_of)
    sites = [site async for site in every_site if site.progress or site.account.due]
    return sorted(sites, key=lambda site: -site.at_risk - site.account.due)


def _as_entry(site: Site, request: Request) -> Entry:
    account, progress = site
    contract = account.contract
    parts = []
    if progress:
        bar = progress_bar(progress.kept, progress.required, progress.required)
        parts.append(neutral("{bar} {state}", bar=bar, state=entries.progress(progress, account)))
    if account.due:
        parts.append(_("Money due: {amount:eur} {vat}", amount=account.due, vat=account.vat))
    operations = catalogue_of(request.store.rulebook).main_operations("surcharge", contract.family)
    details = [Button(_("Open"), Call("surcharge", each.name, contract.ref)) for each in operations]
    return Entry(named(contract), [join(parts, " · ")], buttons=details)


@operation(
    "valuation",
    "portfolio",
    "bestand",
    title=_("All contracts: what the next valuation brings, by owner"),
    example="inflation=3",
    positional=("year", "owner"),
)
async def next_valuation(asked: Asked, inputs: ValuationInputs) -> Reply:
    request = asked.request
    by_owner: dict[str | None, ValuationTotal] = defaultdict(ValuationTotal)
    clauses: dict[str, None] = {}
    notes: dict[str, Text] = {}
    selection = register.Selection(await request.owners(inputs.owner))
    contracts = ManyContracts(request)
    valuation_of = partial(_next_valuation_of, inputs, request.context())
    async for valuation in contracts.each(selection, valuation_of):
        if valuation:
            total = by_owner[request.store.one_owner(valuation.facts.owner)]
            total.contracts += 1
            total.unknown += valuation.change is None
            total.monthly += valuation.monthly
            clauses[valuation.clause] = None
            notes |= {remark.template: remark for remark in _remarks_on(valuation)}
    monthly = sum((total.monthly for total in by_owner.values()), ZERO)
    unknown = sum(total.unknown for total in by_owner.values())
    known = sum(total.contracts for total in by_owner.values()) - unknown
    answer = Answer(
        ngettext(
            "The next valuation brings {monthly:eur} a month ({yearly:eur} a year) on {n} contract",
            "The next valuation brings {monthly:eur} a month ({yearly:eur} a year) on {n} "
            "contracts",
            known,
            monthly=monthly,
            yearly=monthly * 12,
        ),
        {"monthly": monthly, "yearly": monthly * 12, "contracts": known, "unknown": unknown},
        notes=[*notes.values(), *contracts.remarks],
        sources=[CREDIT],
    )
    answer.step(
        _(
            "Each contract's next adjustment that is not recorded; Magenta incl. VAT, the "
            "Sorglospaket as entered"
        ),
        "; ".join(clauses),
    )
    if by_owner:
        ranked = sorted(by_owner.items(), key=lambda pair: -pair[1].monthly)
        answer.table = Table(
            [_("Owner"), _("Contracts"), _("No figure yet"), _("Per month")],
            [
                (owner_in_words(owner), total.contracts, total.unknown, eur(total.monthly))
                for owner, total in ranked[:MOST_OWNERS]
            ],
        )
    if unknown and inputs.inflation is None:
        answer.note(how_to_project())
    run = Call("valuation", "run", None, asked.call.without("inflation").words)
    return Reply(answer, buttons=[Button(_("Open the run"), run)] if known else [])


def _remarks_on(valuation: Valuation) -> Iterator[Text]:
    """Yield the remarks that hold for many contracts alike. None has one contract's figures."""
    if isinstance(valuation.outcome, Text):
        yield valuation.outcome
    yield from valuation.index_caveats
    if not valuation.sure:
        yield _UNSURE
    if valuation.other_reading:
        yield _("Some of these fees differ on the clause's other reading. The run names them.")


def _next_valuation_of(
    inputs: ValuationInputs, context: Context, family: Family[Any, Any], contract: Contract
) -> Valuation | None:
    """Return the unrecorded valuation of the year asked for, or else the first that is open."""
    today = context.today
    fees = family.fees(contract, context)
    if fees is None:
        return None
    if inputs.year:
        valuation = Valuation.of(fees, inputs.year, inputs.inflation)
        return valuation if valuation and not valuation.recorded else None
    for year in (today.year, today.year + 1):
        valuation = Valuation.of(fees, year, inputs.inflation)
        if valuation and valuation.is_open and (valuation.due >= today or valuation.monthly):
            return valuation
    return None
