"""Write a calendar to subscribe to, with as many of the next deadlines as Google Calendar takes.

A subscriber drops the events that are missing, so none is cancelled here.
"""

import hashlib
from asyncio import Lock
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from itertools import accumulate
from typing import NamedTuple

from bot.files.exporting import ical
from bot.files.exporting.calendar import events_of
from calculators.base.formats import Language
from calculators.base.periods import DAY
from calculators.contracts.deadline import VALUATIONS
from calculators.rulebook import ROUTINE
from calculators.text import Text, _, join, neutral, ngettext
from reminders import clock, planning, register
from reminders.pacing import paced
from reminders.planning import Outlook, Reminder, Window
from reminders.register import CalendarEntry, CalendarRecord
from reminders.storage import Store

NEAR = 400 * DAY
MOST_EVENTS = 1000
MOST_BYTES = 950_000
MOST_ON_A_DAY = 300
"""More valuations or routine deadlines would crowd out what follows, and become one event."""
_WHERE_TO_FIND_ALL = _(
    "`/deadlines` in Slack lists them, and `/deadlines calendar` gives them all as a file."
)


class RenderedFeed(NamedTuple):
    edition: tuple[object, ...]
    body: bytes
    etag: str


@dataclass
class FeedCache:
    """The cache writes a feed anew only when something has changed, and one feed at a time."""

    store: Store
    _published: dict[str, RenderedFeed] = field(default_factory=dict)
    _writing: Lock = field(default_factory=Lock)

    async def of(self, person: str, owners: Collection[str], language: Language) -> RenderedFeed:
        edition = (*await register.calendar_version(self.store), owners, language)
        async with self._writing:
            published = self._published.get(person)
            if published is None or published.edition != edition:
                body = await _render(self.store, person, owners, language)
                etag = hashlib.sha256(body).hexdigest()[:32]
                published = RenderedFeed(edition, body, etag)
                self._published[person] = published
            return published


async def _render(store: Store, person: str, owners: Collection[str], language: Language) -> bytes:
    outlook, is_complete = await _outlook(store, owners)
    record = await CalendarRecord.load(store, f"feed {person}")
    events = await _events(record, outlook.page, language)
    events += _grouped_events(outlook, language)
    events.sort(key=lambda event: event[0])
    sizes = accumulate(len(event) for _day, event in events[: MOST_EVENTS - 1])
    kept = sum(size < MOST_BYTES for size in sizes)
    await record.save()
    body = [event for _day, event in events[:kept]]
    remark = ""
    if left_out := outlook.unfolded - len(outlook.page) + len(events) - kept:
        day = events[kept][0]
        summary = _left_out_summary(left_out, day, is_complete=is_complete)
        body.append(_notice(f"left-out-{day}", day, summary, language))
        remark = join([summary, _WHERE_TO_FIND_ALL], ". ").render(language)
    return b"".join([ical.head(remark), *body, ical.END])


async def _outlook(store: Store, owners: Collection[str]) -> tuple[Outlook, bool]:
    """Return the deadlines for a feed, and whether all five years are counted.

    The near window, which the planner's cache covers, is enough if it fills the feed.
    """
    today = clock.today()
    for ahead in (NEAR, planning.LOOK_AHEAD):
        window = Window(today, today + ahead, owners)
        found = await planning.outlook(store, window, MOST_EVENTS)
        crowding = {total.kind for total in found.totals if total.number > MOST_ON_A_DAY}
        if found.number >= MOST_EVENTS and (folded := crowding & (ROUTINE | VALUATIONS)):
            found = await planning.outlook(store, window._replace(folded=folded), MOST_EVENTS)
        if ahead == NEAR and len(found.page) == MOST_EVENTS and not found.incomplete:
            return found, False
    return found, True


async def _events(
    record: CalendarRecord, page: Sequence[Reminder], language: Language
) -> list[tuple[date, bytes]]:
    by_ref: dict[str, list[Reminder]] = defaultdict(list)
    for reminder in page:
        by_ref[reminder.contract.ref].append(reminder)
    found: list[tuple[date, bytes]] = []
    async for reminders in paced(by_ref.values()):
        deadlines = [reminder.deadline for reminder in reminders]
        events, _cancelled = events_of(record, reminders[0].contract, deadlines, language)
        found += zip((deadline.due for deadline in deadlines), events, strict=True)
    return found


def _grouped_events(outlook: Outlook, language: Language) -> Iterator[tuple[date, bytes]]:
    for due, kind, number, *_rest in outlook.totals:
        if kind in outlook.folded:
            contracts = ngettext("{n} contract", "{n} contracts", number)
            summary = neutral("{kind}: {contracts}", kind=kind.label, contracts=contracts)
            yield due, _notice(f"{kind}-{due}", due, summary, language)


def _left_out_summary(number: int, day: date, *, is_complete: bool) -> Text:
    return _(
        "This calendar is full, and leaves out the deadlines from {day} on ({number})",
        day=day,
        number=number if is_complete else _("at least {n}", n=number),
    )


def _notice(name: str, day: date, summary: Text, language: Language) -> bytes:
    """Write an event that is no single deadline. Its id follows its words and needs no record."""
    text = summary.render(language)
    id_ = f"{name}-{hashlib.sha256(text.encode()).hexdigest()[:8]}"
    return ical.event(
        CalendarEntry(id_, "", day.isoformat()), text, _WHERE_TO_FIND_ALL.render(language)
    )
