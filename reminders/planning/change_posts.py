"""Plan the team channel's list of changes, which is due on the first working day of a month.

Its outbox row is due on the month's first day, and holds the instant of planning as its detail.
"""

from datetime import date, datetime, time
from typing import NamedTuple

from sqlalchemy import select

from calculators.base.periods import DAY, Period
from calculators.base.workdays import extended
from reminders import clock
from reminders.storage import outbox
from reminders.storage.outbox import MessageType
from reminders.storage.schema import outbox as rows
from reminders.storage.store import Store
from reminders.storage.team import TEAM_CHANNEL


class LastList(NamedTuple):
    month: Period
    at: float
    """The list had all that was entered by this instant."""


def first_day(month: Period) -> date:
    return date(month.year, month.month, 1)


def list_day(month: Period) -> date:
    """Return the month's first working day."""
    return extended(first_day(month))


def next_list_month(today: date) -> Period:
    """Return the first month whose day for the list has not passed."""
    month = Period.of(today)
    return month if today <= list_day(month) else month.shifted(1)


def instant_of(day: date, at: time = time.min) -> float:
    return datetime.combine(day, at, clock.VIENNA).timestamp()


async def plan(store: Store) -> None:
    """Write the latest list that is due to the outbox. It covers any that were missed."""
    month = next_list_month(store.reached() + DAY).shifted(-1)
    due = first_day(month)
    if not is_wanted(store, due):
        return
    is_list = (*outbox.IS_CHANGE_LIST, (rows.c.due == due) | rows.c.post.is_(None))
    async with store.database.read() as connection:
        # An earlier list that has no post yet would share this one's, so it goes first.
        if await connection.scalar(select(rows.c.id).where(*is_list).limit(1)):
            return
    # An import that is under way ends first, so the list has all that is dated before its instant.
    async with store.database.write(exclusive=True) as connection:
        kind = MessageType.CHANGE_LIST
        row = outbox.Row(outbox.NO_CONTRACT, kind, due, 0, TEAM_CHANNEL, kind)
        await outbox.add(connection, [row._replace(detail=str(clock.now()))])


def is_wanted(store: Store, due: date) -> bool:
    return due >= (store.team.change_list_from or date.max)


async def last_list_before(store: Store, month: Period) -> LastList:
    """Return the list that the team got last before that month's, or else last month's as due."""
    previous = month.shifted(-1)
    wanted_from = store.team.change_list_from or date.max
    if list_day(previous) <= store.reached() and wanted_from <= first_day(previous):
        in_span = rows.c.due.between(wanted_from, first_day(previous))
        query = select(rows.c.due, rows.c.detail).where(*outbox.IS_CHANGE_LIST, in_span)
        async with store.database.read() as connection:
            row = (await connection.execute(query.order_by(rows.c.due.desc()).limit(1))).first()
        if row:
            return LastList(Period.of(row.due), float(row.detail))
        previous = Period.of(wanted_from).shifted(-1)
    return LastList(previous, instant_of(list_day(previous), store.remind_at))
