"""Find and word the news that a site has met its ISP obligation, or broken it."""

from collections.abc import Iterator
from typing import Any

from calculators.calculation import Context
from calculators.families.family import News
from calculators.families.gresten.edition import edition_of
from calculators.families.gresten.facts import SiteContract
from calculators.families.gresten.money_due import withdrawn_on
from calculators.families.gresten.obligation import Standing, Unit, standing
from calculators.families.gresten.services import unit_in_words, unit_key
from calculators.text import Text, _, join

MET = "isp-met"
BROKEN = "isp-broken"
TITLES = {MET: _("that the ISP obligation is met"), BROKEN: _("that an ISP contract ends too soon")}


def of_change(before: SiteContract | None, after: SiteContract, context: Context) -> Iterator[News]:
    if not after.services or after.missed or withdrawn_on(after, edition_of(after, context)):
        return
    was = standing(before, context) if before and before.units else None
    site = standing(after, context)
    if broken := [unit.name for unit in _newly_broken(was, site, context)]:
        yield News(BROKEN, broken, to_owner=True, to_team=site.short)
    if was and was.short and not site.short:
        yield News(MET, to_team=True)


def wording(
    event: str, detail: Any, contract: SiteContract, context: Context, clause: str
) -> Text | None:
    if contract.missed:
        return None
    site = standing(contract, context)
    return _word_met(site) if event == MET else _word_broken(site, detail, clause)


def _newly_broken(was: Standing | None, site: Standing, context: Context) -> Iterator[Unit]:
    """Yield the units whose run has just turned out too short, where that matters.

    It matters if the site relied on the unit, or if the site is short and the end is still ahead.
    """
    needed = {unit_key(unit.name) for unit in was.needed} if was else set()
    known = {unit_key(unit.name) for unit in was.units if not unit.run.holds} if was else set()
    for unit in site.units:
        name = unit_key(unit.name)
        is_newly_broken = unit.run.in_time and not unit.run.holds and name not in known
        ends_ahead = unit.run.end and unit.run.end >= context.today
        if is_newly_broken and (name in needed or (site.short and ends_ahead)):
            yield unit


def _word_met(site: Standing) -> Text | None:
    if site.short:
        return None
    return _(
        "The ISP obligation is met with {kept} of {required}, if the units stay in service until "
        "{day}.",
        kept=site.kept,
        required=site.tier.isps,
        day=site.needed[-1].run.hold_until,
    )


def _word_broken(site: Standing, names: list[str], clause: str) -> Text | None:
    ends = [
        _(
            "{unit} ends on {end} but had to hold until {day}",
            unit=unit_in_words(unit.name),
            end=unit.run.end,
            day=unit.run.hold_until,
        )
        for unit in site.units
        if unit.name in names and not unit.run.holds
    ]
    if not ends:
        return None
    if not site.short:
        return _("{ends}. A spare unit steps in, so no surcharge is due.", ends=join(ends, "; "))
    return _(
        "The ISP obligation is at risk: {ends}. {kept} of {required} count, so the surcharge "
        "comes to {amount:eur} net ({clause}) unless a successor is in service the day after. "
        "Record one if there is.",
        ends=join(ends, "; "),
        kept=site.kept,
        required=site.tier.isps,
        amount=site.at_risk,
        clause=clause,
    )
