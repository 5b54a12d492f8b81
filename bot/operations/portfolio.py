"""Advice on the whole portfolio: ISP obligations at risk, and what the next valuation brings."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from functools import partial
from typing import Any, NamedTuple

from bot.operations.base.operation import Asked, operation
from bot.operations.base.paging import Page, offset, paged
from bot.operations.base.request import Request
from bot.operations.browsing import Owner
from bot.operations.catalogue import catalogue_of
from bot.operations.parts.many_contracts import ManyContracts
from bot.replies import entries
from bot.replies.labels import named, owner_in_words, progress_bar
from bot.replies.reply import Button, Call, Entry, Reply
from calculators import vocabulary as v
from calculators.answer import Answer, Table
from calculators.arguments import Inputs
from calculators.base.money import ZERO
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
class Tally:
    contracts: int = 0
    amount: Decimal = ZERO
    unknown: int = 0
    due: Decimal = ZERO


class Site(NamedTuple):
    account: Account
    progress: Progress | None
    """Nothing, if it is listed only for its money due."""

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
    sweep = ManyContracts(request)
    sites = await _by_risk(sweep, await request.owners(inputs.owner))
    by_owner: dict[str | None, Tally] = defaultdict(Tally)
    for site in sites:
        tally = by_owner[request.store.one_owner(site.account.contract.owner)]
        tally.contracts += bool(site.progress and site.progress.short)
        tally.amount += site.at_risk
        tally.due += site.account.due
    total, due = sum((s.at_risk for s in sites), ZERO), sum((s.account.due for s in sites), ZERO)
    short, bound = sum(t.contracts for t in by_owner.values()), sum(bool(s.progress) for s in sites)
    answer = Answer(
        _(
            "ISP obligations: {amount:eur} net at risk, {due:eur} net due; {short} of {sites} "
            "sites are short",
            amount=total,
            due=due,
            short=short,
            sites=bound,
        ),
        {"at_risk": total, "due": due, "sites": bound, "sites_short": short},
        notes=sweep.remarks,
    )
    if others := len(sites) - bound:
        more = ngettext("{n} other site has money due", "{n} other sites have money due", others)
        answer.headline = join([answer.headline, more], "; ")
    answer.sources = [title for family in families for title in family.documents]
    answer.step(
        _("At risk is what can still be avoided; due is what can be invoiced"),
        "; ".join(str(family.obligation_clause) for family in families),
    )
    if len(by_owner) > 1:
        answer.table = Table(
            [_("Owner"), _("Sites short"), _("At risk, net"), _("Due, net")],
            [
                (owner_in_words(owner), t.contracts, eur(t.amount), eur(t.due))
                for owner, t in _largest(by_owner)
            ],
        )
    listed = [_listed(site, request) for site in sites[offset(inputs.page, PAGE) :][:PAGE]]
    return paged(Reply(answer, entries=listed), asked.call, inputs.page, PAGE, len(sites))


async def _by_risk(sweep: ManyContracts, owners: tuple[str, ...]) -> list[Site]:
    context, families = sweep.request.context(), sweep.request.store.rulebook.families

    def site_of(family: Family[Any], contract: Contract) -> Site:
        return Site(family.account(contract, context), family.progress(contract, context))

    others = [name for name, family in families.items() if not family.obligation_clause]
    sites = [site async for site in sweep.each(register.Selection(owners, but=others), site_of)]
    open_ = (site for site in sites if site.progress or site.account.due)
    return sorted(open_, key=lambda site: -site.at_risk - site.account.due)


def _listed(site: Site, request: Request) -> Entry:
    account, progress = site
    contract, parts = account.contract, []
    if progress:
        bar = progress_bar(progress.kept, progress.required, progress.required)
        parts.append(neutral("{bar} {state}", bar=bar, state=entries.progress(progress, account)))
    if account.due:
        parts.append(_("Money due: {amount:eur} {vat}", amount=account.due, vat=account.vat))
    line = join(parts, " · ")
    topics = catalogue_of(request.store.rulebook).main_topics("surcharge", contract.family)
    details = [Button(_("Open"), Call("surcharge", topic.name, contract.ref)) for topic in topics]
    return Entry(named(contract), [line], buttons=details)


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
    by_owner: dict[str | None, Tally] = defaultdict(Tally)
    clauses: dict[str, None] = {}
    notes: dict[str, Text] = {}
    selection = register.Selection(await request.owners(inputs.owner))
    sweep = ManyContracts(request)
    async for valuation in sweep.each(selection, partial(_next, inputs, request)):
        if valuation:
            tally = by_owner[request.store.one_owner(valuation.facts.owner)]
            tally.contracts += 1
            tally.unknown += valuation.change is None
            tally.amount += valuation.change.monthly if valuation.change else ZERO
            clauses[valuation.clause] = None
            notes |= {remark.template: remark for remark in _remarks_on(valuation)}
    tallies = by_owner.values()
    monthly, unknown = sum((t.amount for t in tallies), ZERO), sum(t.unknown for t in tallies)
    known = sum(t.contracts for t in tallies) - unknown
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
        notes=[*notes.values(), *sweep.remarks],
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
        answer.table = Table(
            [_("Owner"), _("Contracts"), _("No figure yet"), _("Per month")],
            [
                (owner_in_words(o), t.contracts, t.unknown, eur(t.amount))
                for o, t in _largest(by_owner)
            ],
        )
    if unknown and inputs.inflation is None:
        answer.note(how_to_project())
    run = Call(
        "valuation", "run", None, {f: w for f, w in asked.call.words.items() if f != "inflation"}
    )
    return Reply(answer, buttons=[Button(_("Open the run"), run)] if known else [])


def _remarks_on(valuation: Valuation) -> Iterator[Text]:
    """Yields remarks that hold for many contracts alike, so none has a single one's figures."""
    yield from [valuation.outcome] if isinstance(valuation.outcome, Text) else ()
    yield from valuation.index_caveats
    if not valuation.sure:
        yield _UNSURE
    if valuation.other_reading:
        yield _("Some of these fees differ on the clause's other reading. The run names them.")


def _next(
    inputs: ValuationInputs, request: Request, family: Family[Any], contract: Contract
) -> Valuation | None:
    """The one of the year asked for; else the first that is still open."""
    today = request.today
    for year in [inputs.year] if inputs.year else [today.year, today.year + 1]:
        valuation = family.valuation(contract, request.context(), year, inputs.inflation)
        if valuation is None or valuation.recorded:
            continue
        if inputs.year or (valuation.is_open and (valuation.due >= today or valuation.monthly)):
            return valuation
    return None


def _largest(by_owner: dict[str | None, Tally]) -> list[tuple[str | None, Tally]]:
    return sorted(by_owner.items(), key=lambda pair: -pair[1].amount)[:MOST_OWNERS]
