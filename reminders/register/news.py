"""Events that the team hears of: noticed when facts change, and worded when they are sent."""

import json
from collections.abc import Iterator
from decimal import Decimal
from enum import StrEnum

from calculators.calculation import Context
from calculators.contract import Contract, unit_key
from calculators.gresten.obligation import Standing, Unit, standing
from calculators.periods import Period
from calculators.text import Text, _, join, neutral, ngettext
from reminders import clock
from reminders.storage.outbox import Genre, Row
from reminders.storage.store import Store
from reminders.storage.team import TEAM_CHANNEL


class Event(StrEnum):
    NOTICE_RECORDED = "notice-recorded"
    ISP_MET = "isp-met"
    ISP_BROKEN = "isp-broken"
    INDEX_ARRIVED = "index-arrived"
    INDEX_REVISED = "index-revised"


def rows(
    key: str, event: Event, step: int, recipients: list[str], detail: object = None
) -> list[Row]:
    """``step`` tells events of one kind and day apart."""
    today, text = clock.today(), json.dumps(detail, default=str)
    return [Row(key, event, today, step, to, Genre.NEWS, detail=text) for to in recipients]


def responsible(store: Store, contract: Contract) -> list[str]:
    if contract.owner:
        return store.team.with_stand_ins(contract.owner, clock.today())
    return [store.team.channel_for(contract)]


def of_change(
    store: Store, key: str, version: int, before: Contract | None, after: Contract
) -> list[Row]:
    found = []
    if before and after.notice_given and after.notice_given != before.notice_given:
        found += rows(key, Event.NOTICE_RECORDED, version, [TEAM_CHANNEL], after.notice_given)
    if after.services and not after.missed:
        context = store.context()
        was = standing(before, context) if before and before.units else None
        site = standing(after, context)
        if broken := [unit.name for unit in _newly_broken(was, site, context)]:
            people = [*responsible(store, after), *([TEAM_CHANNEL] if site.short else [])]
            found += rows(key, Event.ISP_BROKEN, version, people, broken)
        if was and was.short and not site.short:
            found += rows(key, Event.ISP_MET, version, [TEAM_CHANNEL])
    return found


def _newly_broken(was: Standing | None, site: Standing, context: Context) -> Iterator[Unit]:
    """Units that were relied on, and missing ones whose end is still ahead."""
    needed = {unit_key(unit.name) for unit in was.needed} if was else set()
    known = {unit_key(unit.name) for unit in was.units if not unit.run.holds} if was else set()
    for unit in site.units:
        name, end = unit_key(unit.name), unit.run.end
        newly = end and unit.run.in_time and not unit.run.holds and name not in known
        if newly and (name in needed or (site.short and end and end >= context.today)):
            yield unit


def wording(row: Row, contract: Contract | None, store: Store) -> Text | None:
    """Nothing, if the event has been undone since."""
    detail, context = json.loads(row.detail or "null"), store.context()
    if row.kind == Event.INDEX_ARRIVED:
        return _index_arrived(**detail)
    if contract is None:
        return None
    if row.kind == Event.INDEX_REVISED:
        return _(
            "The index was revised after the adjustment of {year} was recorded: {old:pct} is now "
            "{new:pct}. Check the fee.",
            year=detail["year"],
            old=Decimal(detail["old"]),
            new=Decimal(detail["new"]),
        )
    if row.kind == Event.NOTICE_RECORDED:
        if str(contract.notice_given) != detail:
            return None
        end = store.rulebook.family(contract.family).last_day(contract, context)
        return _("Notice was given on {day}, to {end}.", day=contract.notice_given, end=end)
    if not contract.units or contract.missed:
        return None
    site = standing(contract, context)
    return _isp_met(site) if row.kind == Event.ISP_MET else _isp_broken(site, detail, context)


def _index_arrived(values: list[list[str]], contracts: int, monthly: str) -> Text:
    names = (neutral("{s} {p}", s=series, p=Period.from_iso(period)) for series, period in values)
    return ngettext(
        "New index values ({values}) change the fee of one contract, by {sum:eur} a month. See "
        "`/valuation portfolio`.",
        "New index values ({values}) change the fees of {n} contracts, by {sum:eur} a month in "
        "all. See `/valuation portfolio`.",
        contracts,
        values=join(names),
        sum=Decimal(monthly),
    )


def _isp_met(site: Standing) -> Text | None:
    if site.short:
        return None
    return _(
        "The ISP obligation is met with {kept} of {required}, if the units stay in service until "
        "{day}.",
        kept=site.kept,
        required=site.tier.isps,
        day=site.needed[-1].run.hold_until,
    )


def _isp_broken(site: Standing, names: list[str], context: Context) -> Text | None:
    ends = [
        _(
            "{unit} ends on {end} but had to hold until {day}",
            unit=u.name,
            end=u.run.end,
            day=u.run.hold_until,
        )
        for u in site.units
        if u.name in names and not u.run.holds
    ]
    if not ends:
        return None
    if not site.short:
        return _("{ends}. A spare unit steps in, so no surcharge is due.", ends=join(ends, "; "))
    return _(
        "The ISP obligation is broken: {ends}. {kept} of {required} count, so {amount:eur} net "
        "falls due ({clause}). Record a contract that follows without a gap, if there is one.",
        ends=join(ends, "; "),
        kept=site.kept,
        required=site.tier.isps,
        amount=site.at_risk,
        clause=context.terms.gresten.latest.hold.clause,
    )
