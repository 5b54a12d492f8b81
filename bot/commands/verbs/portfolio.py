"""Advice on the whole portfolio: ISP obligations at risk, and what the next valuation brings."""

from collections import defaultdict
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from bot.commands.catalogue import catalogue_of
from bot.commands.paging import Page, offset, paged
from bot.commands.request import Request
from bot.commands.topic import Asked, verb
from bot.commands.verbs.browsing import Owner
from bot.replies.labels import named, progress_bar
from bot.replies.mentions import mention
from bot.replies.reply import Button, Call, Entry, Reply
from calculators import vocabulary as v
from calculators.answer import Answer, Table
from calculators.arguments import Inputs
from calculators.contract import Contract
from calculators.family import Family, Progress
from calculators.index.remarks import how_to_project
from calculators.index.table import CREDIT
from calculators.money import ZERO
from calculators.text import Text, _, eur, neutral, ngettext
from calculators.valuation import Valuation
from reminders import register

PAGE = 10
MOST_OWNERS = 40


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


@verb(
    "surcharge",
    "portfolio",
    "bestand",
    "risiko",
    "risk",
    title=_("All Gresten sites: the euros at risk, by owner"),
    positional=("owner",),
)
async def risk(asked: Asked, inputs: RiskInputs) -> Reply:
    request = asked.request
    families = [f for f in request.store.rulebook.families.values() if f.obligation_clause]
    sites = await _by_risk(request, families, await request.owners(inputs.owner))
    by_owner: dict[str | None, Tally] = defaultdict(Tally)
    for contract, site in sites:
        by_owner[contract.owner].contracts += site.short
        by_owner[contract.owner].amount += site.at_risk
    total, short = sum((s.at_risk for _c, s in sites), ZERO), sum(s.short for _c, s in sites)
    answer = Answer(
        _(
            "At risk from ISP obligations: {amount:eur} net, at {short} of {sites} sites",
            amount=total,
            short=short,
            sites=len(sites),
        ),
        {"at_risk": total, "sites": len(sites), "sites_short": short},
    )
    answer.sources = [title for family in families for title in family.documents]
    answer.step(
        _("The surcharges as they stand if nothing changes"),
        "; ".join(str(family.obligation_clause) for family in families),
    )
    if len(by_owner) > 1:
        answer.table = Table(
            [_("Owner"), _("Sites short"), _("At risk, net")],
            [(_owner(owner), t.contracts, eur(t.amount)) for owner, t in _largest(by_owner)],
        )
    listed = [_progress(*pair, request) for pair in sites[offset(inputs.page, PAGE) :][:PAGE]]
    return paged(Reply(answer, entries=listed), asked.call, inputs.page, PAGE, len(sites))


async def _by_risk(
    request: Request, families: list[Family[Any]], owners: tuple[str, ...]
) -> list[tuple[Contract, Progress]]:
    context = request.context()
    sites = [
        (contract, site)
        for family in families
        async for contract in register.scan(request.store, register.Selection(owners, family.name))
        if (site := family.progress(contract, context))
    ]
    return sorted(sites, key=lambda pair: -pair[1].at_risk)


def _progress(contract: Contract, site: Progress, request: Request) -> Entry:
    required = site.required
    count = _("{kept} of {required} ISP contracts", kept=site.kept, required=required)
    if not site.short:
        state = _("the obligation is met")
    elif site.due:
        state = _("{amount:eur} net at risk; deadline {day}", amount=site.at_risk, day=site.due)
    else:
        state = _("{amount:eur} net at risk; not connected yet", amount=site.at_risk)
    bar = progress_bar(site.kept, required, required)
    line = neutral("{bar} {count} · {state}", bar=bar, count=count, state=state)
    topics = catalogue_of(request.store.rulebook).main_topics("surcharge", contract.family)
    details = [Button(_("Open"), Call("surcharge", topic.name, contract.ref)) for topic in topics]
    return Entry(named(contract), [line], buttons=details)


@verb(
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
    async for contract in register.scan(request.store, selection):
        if valuation := _next(contract, inputs, request):
            tally = by_owner[contract.owner]
            tally.contracts += 1
            tally.unknown += valuation.change is None
            tally.amount += valuation.change.monthly if valuation.change else ZERO
            clauses[valuation.clause] = None
            remarks = (
                [valuation.outcome] if isinstance(valuation.outcome, Text) else valuation.caveats
            )
            notes |= {remark.template: remark for remark in remarks}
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
        notes=list(notes.values()),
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
            [(_owner(o), t.contracts, t.unknown, eur(t.amount)) for o, t in _largest(by_owner)],
        )
    if unknown and inputs.inflation is None:
        answer.note(how_to_project())
    return Reply(answer)


def _next(contract: Contract, inputs: ValuationInputs, request: Request) -> Valuation | None:
    """The one of the year asked for; else the first that is still ahead."""
    family, today = request.store.rulebook.family(contract.family), request.today
    for year in [inputs.year] if inputs.year else [today.year, today.year + 1]:
        valuation = family.valuation(contract, request.context(), year, inputs.inflation)
        if valuation and not valuation.recorded and (inputs.year or valuation.due >= today):
            return valuation
    return None


def _largest(by_owner: dict[str | None, Tally]) -> list[tuple[str | None, Tally]]:
    return sorted(by_owner.items(), key=lambda pair: -pair[1].amount)[:MOST_OWNERS]


def _owner(owner: str | None) -> object:
    return mention(owner) if owner else _("no owner")
