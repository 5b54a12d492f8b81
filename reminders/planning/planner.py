"""Turn facts into outbox rows. Only contracts whose day has come are looked at."""

import asyncio
import logging
from collections.abc import Awaitable, Callable
from datetime import date
from time import monotonic

from sqlalchemy import func, select

from reminders.planning import rules
from reminders.planning.plan import DUE, DueContract, Plan, is_due
from reminders.storage.database import tables_grow
from reminders.storage.schema import IN_BULK, contracts
from reminders.storage.store import Store

CHUNK = 250
"""This many contracts are planned in one transaction."""
BREAK_SECONDS = 3.0
MOST_WAITS = 20

log = logging.getLogger(__name__)


async def plan(
    store: Store,
    go_on: Callable[[], bool] = lambda: True,
    meanwhile: Callable[[], Awaitable[None]] | None = None,
) -> None:
    """Plan every contract that is due, for as long as ``go_on`` says so.

    ``meanwhile`` is called at intervals while only a large change is left to plan, so that an
    urgent reminder does not wait behind an import.
    """
    waits = 0
    next_break = monotonic() + BREAK_SECONDS
    while waits < MOST_WAITS and go_on() and (first := await next_due(store)):
        if monotonic() > next_break:
            if meanwhile and first == IN_BULK:
                await meanwhile()
            await store.database.let_others_write()
            next_break = monotonic() + BREAK_SECONDS
        if not await _plan_chunk(store):
            # The rest is in another replica's hands. Waiting lets it all share one message.
            waits += 1
            await asyncio.sleep(0.1)


async def next_due(store: Store) -> date | None:
    """Return the ``wake_on`` of the contract that is planned next."""
    query = select(func.max(contracts.c.wake_on)).where(is_due(store))
    async with store.database.read() as connection:
        day: date | None = await connection.scalar(query)
    return day


async def _plan_chunk(store: Store) -> bool:
    """Plan the next contracts that no other replica holds, and say whether there were any."""
    query = DUE.where(is_due(store)).limit(CHUNK).with_for_update(skip_locked=True)
    async with store.database.write() as connection, tables_grow(connection):
        due = list(map(DueContract._make, await connection.execute(query)))
        # Read after the rows are locked: whoever changes the rules later waits, then replans.
        if not (due and rules.are_in_force(store, await store.refresh_in(connection))):
            return False
        plan = await Plan.of(due, store, connection)
        await plan.write(connection)
    for each in plan.planned:
        if each.fault:
            log.error(
                "deadlines cannot be worked out", extra={"ref": each.key, "cause": each.fault}
            )
    return True
