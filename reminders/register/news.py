"""Events that the team hears of: noticed when facts change, and worded when they are sent."""

import json
from datetime import date
from decimal import Decimal
from enum import StrEnum

from calculators.contract import Contract
from calculators.event import NewTerm
from calculators.periods import Period
from calculators.text import Text, _, join, neutral, ngettext
from reminders import clock
from reminders.storage.outbox import NO_CONTRACT, Genre, Row
from reminders.storage.store import Store
from reminders.storage.team import TEAM_CHANNEL


class Event(StrEnum):
    """Those of the team and of any contract. A family names its own."""

    NOTICE_RECORDED = "notice-recorded"
    NOTICE_WITHDRAWN = "notice-withdrawn"
    TAKEN_BACK = "taken-back"
    INDEX_ARRIVED = "index-arrived"
    INDEX_REVISED = "index-revised"
    CALLED_OFF = "stand-in-called-off"


_TITLES = {
    Event.NOTICE_RECORDED.value: _("that notice was given"),
    Event.NOTICE_WITHDRAWN.value: _("that a renewal withdrew the notice"),
}


def rows(
    key: str, event: str, step: int, recipients: list[str], detail: object = None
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
    if (
        before
        and before.notice_given
        and _withdrawn(after) == before.notice_given != _withdrawn(before)
    ):
        found += rows(key, Event.NOTICE_WITHDRAWN, version, [TEAM_CHANNEL], before.notice_given)
    # A contract whose family is gone can still be handed over.
    if family := store.rulebook.families.get(after.family):
        for news in family.news(before, after, store.context()):
            people = responsible(store, after) if news.to_owner else []
            channels = [TEAM_CHANNEL] if news.to_team else []
            found += rows(key, news.event, version, people + channels, news.detail)
    return found


def retraction(contract: Contract, told: list[str], step: int, *, gone: bool) -> list[Row]:
    """For the channel that heard those events of a change that is now undone."""
    if not told:
        return []
    detail = {"ref": contract.ref, "family": contract.family, "told": told, "gone": gone}
    key = NO_CONTRACT if gone else contract.ref.casefold()
    return rows(key, Event.TAKEN_BACK, step, [TEAM_CHANNEL], detail)


def wording(row: Row, contract: Contract | None, store: Store) -> Text | None:
    """Nothing, if the event has been undone since."""
    detail, context = json.loads(row.detail or "null"), store.context()
    if row.kind == Event.INDEX_ARRIVED:
        return _index_arrived(**detail)
    if row.kind == Event.TAKEN_BACK:
        return _taken_back(store, **detail)
    if row.kind == Event.CALLED_OFF:
        first, last = map(date.fromisoformat, detail)
        return _("Standing in from {first} to {last} is called off.", first=first, last=last)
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
    family = store.rulebook.family(contract.family)
    if row.kind == Event.NOTICE_WITHDRAWN:
        day = _withdrawn(contract)
        return _("Renewed: the notice of {day} is withdrawn.", day=day) if day else None
    if row.kind == Event.NOTICE_RECORDED:
        end = family.last_day(contract, context)
        if str(contract.notice_given) != detail or end is None:
            return None
        return _("Notice was given on {day}, to {end}.", day=contract.notice_given, end=end)
    return family.wording(row.kind, detail, contract, context)


def _withdrawn(contract: Contract) -> date | None:
    terms = contract.events_of(NewTerm)
    return terms[-1].notice_withdrawn if terms else None


def _taken_back(store: Store, ref: str, family: str, told: list[str], *, gone: bool) -> Text:
    known = store.rulebook.families.get(family)
    titles = {**_TITLES, **(known.news_titles if known else {})}
    what = join(titles.get(event, event) for event in told)
    if gone:
        return _("{ref} is taken out again, and with it the news {what}.", ref=ref, what=what)
    return _("A change was undone, and with it the news {what}.", what=what)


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
