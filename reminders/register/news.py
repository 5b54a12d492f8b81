"""Detect the events that the team hears of when facts change, and word them when they are sent."""

import json
from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from enum import StrEnum

from calculators.base.periods import Period
from calculators.contracts.contract import Contract
from calculators.contracts.event import NewTerm
from calculators.contracts.notice_events import NoticeWithdrawn, base_notice
from calculators.text import Text, _, join, neutral, ngettext
from reminders import clock
from reminders.storage.outbox import NO_CONTRACT, MessageType, Row
from reminders.storage.store import Store
from reminders.storage.team import TEAM_CHANNEL, responsible_for


class NewsEvent(StrEnum):
    """These events concern the team or any contract. A family names its own events."""

    NOTICE_RECORDED = "notice-recorded"
    NOTICE_WITHDRAWN = "notice-withdrawn"
    NOTICE_TAKEN_BACK = "notice-taken-back"
    TAKEN_BACK = "taken-back"
    INDEX_ARRIVED = "index-arrived"
    INDEX_REVISED = "index-revised"
    CALLED_OFF = "stand-in-called-off"


_TITLES = {
    NewsEvent.NOTICE_RECORDED.value: _("that notice was given"),
    NewsEvent.NOTICE_WITHDRAWN.value: _("that a renewal withdrew the notice"),
    NewsEvent.NOTICE_TAKEN_BACK.value: _("that the notice is withdrawn"),
}


def rows(
    key: str, event: str, step: int, recipients: list[str], detail: object = None
) -> list[Row]:
    """Return an event's row for each recipient. ``step`` tells events of one kind and day apart."""
    today = clock.today()
    text = json.dumps(detail, default=str)
    return [Row(key, event, today, step, to, MessageType.NEWS, detail=text) for to in recipients]


def of_change(
    store: Store, key: str, version: int, before: Contract | None, after: Contract
) -> list[Row]:
    found = []
    for event, day in _notice_events(before, after) if before else ():
        found += rows(key, event, version, [TEAM_CHANNEL], day)
    # A contract whose family is gone can still be handed over.
    if family := store.rulebook.families.get(after.family):
        for news in family.news(before, after, store.context()):
            people = responsible_for(after, store.team, clock.today()) if news.to_owner else []
            channels = [TEAM_CHANNEL] if news.to_team else []
            found += rows(key, news.event, version, people + channels, news.detail)
    return found


def _notice_events(before: Contract, after: Contract) -> Iterator[tuple[NewsEvent, date]]:
    stood = _standing_notices(before)
    stand = _standing_notices(after)
    if new := [day for day in stand if day not in stood]:
        yield NewsEvent.NOTICE_RECORDED, new[0]
    elif base_notice(after) and not base_notice(before):
        yield NewsEvent.NOTICE_RECORDED, stand[0]
    by_renewal = _withdrawn_by_renewal(after)
    if by_renewal and by_renewal in stood and by_renewal != _withdrawn_by_renewal(before):
        yield NewsEvent.NOTICE_WITHDRAWN, by_renewal
    if stood and stood[0] not in stand and len(_withdrawals(after)) > len(_withdrawals(before)):
        yield NewsEvent.NOTICE_TAKEN_BACK, stood[0]


def retraction(contract: Contract, told: list[str], step: int, *, gone: bool) -> list[Row]:
    """Return the row that tells the team channel that the events of a change are undone.

    ``told`` lists the events that were announced. ``gone`` means that the contract is removed.
    """
    if not told:
        return []
    detail = {"ref": contract.ref, "family": contract.family, "told": told, "gone": gone}
    key = NO_CONTRACT if gone else contract.ref.casefold()
    return rows(key, NewsEvent.TAKEN_BACK, step, [TEAM_CHANNEL], detail)


def wording(row: Row, contract: Contract | None, store: Store) -> Text | None:
    """Return the text of a row's event, or ``None`` if the event has been undone since."""
    detail = json.loads(row.detail or "null")
    context = store.context()
    if row.kind == NewsEvent.INDEX_ARRIVED:
        return _word_index_arrived(**detail)
    if row.kind == NewsEvent.TAKEN_BACK:
        return _word_taken_back(store, **detail)
    if row.kind == NewsEvent.CALLED_OFF:
        first, last = map(date.fromisoformat, detail)
        return _("Standing in from {first} to {last} is called off.", first=first, last=last)
    if contract is None:
        return None
    if row.kind == NewsEvent.INDEX_REVISED:
        return _(
            "The index was revised after the adjustment of {year} was recorded: {old:pct} is now "
            "{new:pct}. Check the fee.",
            year=detail["year"],
            old=Decimal(detail["old"]),
            new=Decimal(detail["new"]),
        )
    family = store.rulebook.family(contract.family)
    if row.kind == NewsEvent.NOTICE_WITHDRAWN:
        day = _withdrawn_by_renewal(contract)
        return _("Renewed: the notice of {day} is withdrawn.", day=day) if day else None
    if row.kind == NewsEvent.NOTICE_TAKEN_BACK:
        day = date.fromisoformat(detail)
        holds = day in _withdrawals(contract) and day not in _standing_notices(contract)
        return _("The notice of {day} is withdrawn.", day=day) if holds else None
    if row.kind == NewsEvent.NOTICE_RECORDED:
        return _word_notice_recorded(date.fromisoformat(detail), contract, store)
    return family.wording(row.kind, detail, contract, context)


def _word_notice_recorded(day: date, contract: Contract, store: Store) -> Text | None:
    base = base_notice(contract)
    if base and base.on == day:
        return _(
            "Notice on the base contract was given on {day}, to {end}.",
            day=day,
            end=contract.closed,
        )
    end = store.rulebook.family(contract.family).last_day(contract, store.context())
    if contract.notice_given != day or end is None:
        return None
    return _("Notice was given on {day}, to {end}.", day=day, end=end)


def _standing_notices(contract: Contract) -> list[date]:
    """List the days of the notices that stand. A notice on the base contract comes first."""
    base = base_notice(contract)
    return [day for day in (base.on if base else None, contract.notice_given) if day]


def _withdrawals(contract: Contract) -> list[date]:
    return [event.given for event in contract.events_of(NoticeWithdrawn)]


def _withdrawn_by_renewal(contract: Contract) -> date | None:
    terms = contract.events_of(NewTerm)
    return terms[-1].notice_withdrawn if terms else None


def _word_taken_back(store: Store, ref: str, family: str, told: list[str], *, gone: bool) -> Text:
    known = store.rulebook.families.get(family)
    titles = {**_TITLES, **(known.news_titles if known else {})}
    what = join(titles.get(event, event) for event in told)
    if gone:
        return _("{ref} is taken out again, and with it the news {what}.", ref=ref, what=what)
    return _("A change was undone, and with it the news {what}.", what=what)


def _word_index_arrived(values: list[list[str]], contracts: int, monthly: str) -> Text:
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
