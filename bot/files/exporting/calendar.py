"""The open deadlines as iCalendar: all-day events whose ids stay the same."""

import hashlib
from collections.abc import Collection
from datetime import UTC, datetime
from typing import IO

from icalendar import Calendar, Event

from bot.replies.labels import named
from calculators.formats import Language
from calculators.periods import DAY
from calculators.text import join, neutral
from reminders import clock
from reminders.pacing import paced
from reminders.planning import agenda
from reminders.planning.reminder import Reminder
from reminders.register.records import key_of
from reminders.storage.store import Store

_END = b"END:VCALENDAR\r\n"


async def write_calendar(
    store: Store, target: IO[bytes], language: Language, owners: Collection[str]
) -> None:
    today, calendar = clock.today(), Calendar()
    for name, value in (
        ("version", "2.0"),
        ("prodid", "-//fristbot//EN"),
        ("x-wr-calname", "fristbot"),
    ):
        calendar.add(name, value)
    found, _faulty = await agenda.derived(
        store, agenda.Window(today, today + agenda.LOOK_AHEAD, owners)
    )
    stamp = datetime.fromtimestamp(int(clock.now()), UTC)
    target.write(calendar.to_ical().removesuffix(_END))
    async for reminder in paced(found):
        target.write(_event(reminder, stamp, language).to_ical())
    target.write(_END)


def _event(reminder: Reminder, stamp: datetime, language: Language) -> Event:
    contract, deadline, event = reminder.contract, reminder.deadline, Event()
    identity = f"{key_of(contract.ref)}\n{deadline.kind}\n{deadline.due}"
    summary = neutral("{kind}: {contract}", kind=deadline.kind.label, contract=named(contract))
    description = join(
        [deadline.situation, deadline.todo, *deadline.caveats, deadline.clause], "\n"
    )
    event.add("uid", f"{hashlib.sha256(identity.encode()).hexdigest()[:32]}@fristbot")
    event.add("dtstamp", stamp)
    event.add("dtstart", deadline.due)
    event.add("dtend", deadline.due + DAY)
    event.add("summary", summary.render(language))
    event.add("description", description.render(language))
    event.add("transp", "TRANSPARENT")
    return event
