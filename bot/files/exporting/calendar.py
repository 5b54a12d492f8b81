"""Write the open deadlines as a calendar file, which also cancels outdated earlier events."""

from collections.abc import Collection, Sequence
from typing import IO

from bot.files.exporting import ical
from bot.replies.labels import named
from calculators.base.formats import Language
from calculators.contracts.contract import Contract
from calculators.contracts.deadline import Deadline
from calculators.rulebook import deadline_kind
from calculators.text import Text, _, join
from reminders import clock, planning
from reminders.pacing import paced
from reminders.planning import Window
from reminders.register import CalendarEntry, CalendarRecord
from reminders.storage import Store


async def write_calendar(
    store: Store, target: IO[bytes], language: Language, owners: Collection[str]
) -> None:
    today = clock.today()
    record = await CalendarRecord.load(store, min(map(store.one_owner, owners), default=""))
    await record.recall_unrecorded(owners, planning.LOOK_AHEAD)
    target.write(ical.head())
    window = Window(today, today + planning.LOOK_AHEAD, owners)
    async for contract, deadlines in planning.deadlines_by_contract(store, window):
        if deadlines is None:
            record.keep(contract)
            continue
        events, cancelled = events_of(record, contract, deadlines, language)
        target.writelines(events)
        target.writelines(_cancellation(entry, named(contract), language) for entry in cancelled)
    async for cancelled in paced(record.left_over()):
        target.writelines(_cancellation(entry, None, language) for entry in cancelled)
    await record.save()
    target.write(ical.END)


def events_of(
    record: CalendarRecord, contract: Contract, deadlines: Sequence[Deadline], language: Language
) -> tuple[list[bytes], list[CalendarEntry]]:
    """Return an event for each deadline, and the contract's entries that are cancelled."""
    name = named(contract).render(language)
    texts = [
        (f"{each.kind.label.render(language)}: {name}", _description(each, language))
        for each in deadlines
    ]
    entries, cancelled = record.give(contract, deadlines, map("".join, texts))
    return [ical.event(entry, *text) for entry, text in zip(entries, texts, strict=True)], cancelled


def _description(deadline: Deadline, language: Language) -> str:
    texts = (deadline.situation, deadline.todo, *deadline.caveats)
    return "\n".join([*[text.render(language) for text in texts], deadline.clause])


def _cancellation(entry: CalendarEntry, name: Text | None, language: Language) -> bytes:
    """Return a cancelled event. Its title says so too, as some calendars go on showing it."""
    what = join(filter(None, [deadline_kind(entry.kind).label, name]), ": ")
    summary = _("No longer due: {what}", what=what)
    return ical.event(entry, summary.render(language), cancelled=True)
