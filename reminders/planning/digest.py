"""Plan and work out the team channel's digest, of which each Monday has one."""

from datetime import date

from sqlalchemy import delete, select

from calculators.base.periods import DAY
from reminders import clock
from reminders.planning import agenda
from reminders.planning.reminder import Digest, Window
from reminders.storage import outbox, state
from reminders.storage.schema import contracts, requests
from reminders.storage.store import Store
from reminders.storage.team import TEAM_CHANNEL

DIGEST_DAYS = 30
LISTED = 15
REQUESTS_KEPT_SECONDS = 30 * 86_400


async def plan(store: Store) -> None:
    """Write this week's digest to the outbox, and forget old requests.

    A digest missed on Monday follows in the same week. A new register waits for its first Monday.
    """
    reached = store.reached()
    monday = reached - reached.weekday() * DAY
    async with store.database.read() as connection:
        latest = (await state.read(connection)).get(state.Name.DIGEST)
        if latest == str(monday) or not await connection.scalar(select(contracts.c.key).limit(1)):
            return
    async with store.database.write() as connection:
        if monday == clock.today() or (latest and clock.today() < monday + 7 * DAY):
            message_type = outbox.MessageType.DIGEST
            row = outbox.Row(
                outbox.NO_CONTRACT, message_type, monday, 0, TEAM_CHANNEL, message_type
            )
            await outbox.add(connection, [row])
        await state.put(connection, state.Name.DIGEST, monday)
        old = requests.c.at < clock.now() - REQUESTS_KEPT_SECONDS
        await connection.execute(delete(requests).where(old))


def is_current(row: outbox.Row) -> bool:
    return clock.today() < row.due + 7 * DAY


async def digest_for(store: Store, today: date, listed: int = LISTED) -> Digest:
    overdue = Window(today, today, overdue=True, by_stake=True, by_owner=True)
    coming = Window(today, today + DIGEST_DAYS * DAY, by_owner=True)
    async with store.at_one_moment() as moment:
        return Digest(
            await agenda.outlook_without_routine(moment, overdue, listed),
            await agenda.outlook_without_routine(moment, coming, listed),
        )
