"""Turning facts into outbox rows. Only contracts whose day has come are looked at."""

import asyncio
from collections.abc import Callable
from datetime import date
from math import inf
from time import monotonic

from sqlalchemy import func, select

from reminders.pacing import paced
from reminders.planning import rules
from reminders.planning.plan import DUE, Due, Plan
from reminders.storage.schema import IN_BULK, contracts
from reminders.storage.store import Store

CHUNK = 500
MOST_WAITS = 20


async def plan(
    store: Store, go_on: Callable[[], bool] = lambda: True, bulk_seconds: float = inf
) -> bool:
    """Says whether it has done all that it can. A large change gets only ``bulk_seconds``."""
    waits, until = 0, monotonic() + bulk_seconds
    while waits < MOST_WAITS and (first := await next_due(store)):
        if not go_on() or (first == IN_BULK and monotonic() > until):
            return False
        if not await _plan_chunk(store):
            # The rest is in another replica's hands. Waiting lets it all share one message.
            waits, until = waits + 1, until + 0.1
            await asyncio.sleep(0.1)
    return True


async def next_due(store: Store) -> date | None:
    """The ``wake_on`` of the contract that is planned next."""
    query = select(func.max(contracts.c.wake_on)).where(contracts.c.wake_on <= store.reached())
    async with store.database.read() as connection:
        day: date | None = await connection.scalar(query)
    return day


async def _plan_chunk(store: Store) -> int:
    query = DUE.where(contracts.c.wake_on <= store.reached()).limit(CHUNK)
    async with store.database.write() as connection:
        rows = await connection.execute(query.with_for_update(skip_locked=True))
        due = list(map(Due._make, rows))
        # Read after the rows are locked: whoever changes the rules later waits, then replans.
        if not (due and rules.are_in_force(store, await store.refresh_in(connection))):
            return 0
        result = await Plan.begun(store, connection, [each.key for each in due])
        async for each in paced(due):
            result.add(each)
        await result.write(connection)
    return len(due)
