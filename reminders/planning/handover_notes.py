"""Work out the open deadlines that someone hears of on taking over or standing in."""

from calculators.base.periods import DAY
from calculators.base.workdays import working_day_by
from calculators.contracts.contract import Contract
from reminders import clock
from reminders.planning import agenda
from reminders.planning.reminder import Reminder, Window
from reminders.register import handovers, records
from reminders.register.handovers import Handover
from reminders.register.marks import Marks
from reminders.storage import outbox
from reminders.storage.store import Store
from reminders.storage.team import Absence

HANDOVER_DAYS = 90
"""A new owner is told of the deadlines this many days ahead."""


async def plan(store: Store) -> None:
    """Write the second note to a stand-in who was named ahead of time, as the absence begins."""
    reached = store.reached()
    rows = [
        handovers.of_absence(owner, absence, absence.first)
        for owner, absence in handovers.absences(store.team)
        if working_day_by(absence.first) <= reached and clock.today() <= absence.last
    ]
    if rows:
        async with store.database.write() as connection:
            await outbox.add(connection, rows)


def of_contract(store: Store, contract: Contract, marked: Marks) -> list[Reminder]:
    today = clock.today()
    key = records.key_of(contract.ref)
    found = store.rulebook.deadlines(
        contract, store.context(), today, today + HANDOVER_DAYS * DAY, overdue=True
    )
    return [Reminder(contract, each) for each in found if not marked.on(key, each).done]


async def of_absence(store: Store, handover: Handover) -> list[Reminder] | None:
    """Return the deadlines for a stand-in, or ``None`` if the absence is over or called off."""
    person, owner, first, last = handover
    today = clock.today()
    if not (owner and first and last) or last < today:
        return None
    if Absence(stand_in=person, first=first, last=last) not in store.team.absences.get(owner, ()):
        return None
    days = (first + n * DAY for n in range(min((last - first).days, HANDOVER_DAYS) + 1))
    further = {name for day in days for name in store.team.stood_in_for([owner], day)}
    owners = [owner, *(further - {person})]
    overdue, _faulty = await agenda.derive_deadlines(store, Window.overdue_on(today, owners))
    coming, _faulty = await agenda.derive_deadlines(store, Window(today, last, owners))
    return [*overdue, *(each for each in coming if each.deadline.open_until >= first)]
