"""Turning facts into outbox rows. Only contracts whose day has come are looked at."""

import asyncio
import logging
from collections.abc import Awaitable, Callable
from concurrent.futures import BrokenExecutor
from datetime import date
from time import monotonic
from typing import TYPE_CHECKING

from sqlalchemy import func, select

from reminders.pacing import chunks
from reminders.planning import rules
from reminders.planning.plan import DUE, Due, Packed, Plan, Task, is_due
from reminders.storage.database import tables_grow
from reminders.storage.schema import IN_BULK, contracts
from reminders.storage.store import Store

if TYPE_CHECKING:
    from reminders.planning.crew import Crew

TASK = 250
TASKS_OF_A_CREW = 16
"""So many share a transaction. The crew is idle between two, and other writers wait within one."""
CREW_FROM = 15_000
"""For fewer contracts, starting further processes costs more than it saves."""
BREAK_SECONDS = 3.0
MOST_WAITS = 20

log = logging.getLogger(__name__)


async def plan(
    store: Store,
    go_on: Callable[[], bool] = lambda: True,
    meanwhile: Callable[[], Awaitable[None]] | None = None,
) -> None:
    """``meanwhile`` is called at intervals while only a large change is left to plan."""
    planner, waits, next_break = _Planner(store), 0, monotonic() + BREAK_SECONDS
    try:
        while waits < MOST_WAITS and go_on() and (first := await next_due(store)):
            if monotonic() > next_break:
                if meanwhile and first == IN_BULK:
                    await meanwhile()
                await store.database.let_others_write()
                next_break = monotonic() + BREAK_SECONDS
            if not await planner.plan_some():
                # The rest is in another replica's hands. Waiting lets it all share one message.
                waits += 1
                await asyncio.sleep(0.1)
    finally:
        planner.dismiss_crew()


async def next_due(store: Store) -> date | None:
    """The ``wake_on`` of the contract that is planned next."""
    query = select(func.max(contracts.c.wake_on)).where(is_due(store))
    async with store.database.read() as connection:
        day: date | None = await connection.scalar(query)
    return day


class _Planner:
    def __init__(self, store: Store) -> None:
        self._store = store
        self._crew: Crew | None = None
        self._has_tried_a_crew = False

    async def plan_some(self) -> bool:
        """Says whether it got any."""
        store, crew = self._store, self._crew
        query = DUE.where(is_due(store))
        query = query.limit(TASK * (TASKS_OF_A_CREW if crew else 1))
        async with store.database.write() as connection, tables_grow(connection):
            rows = await connection.execute(query.with_for_update(skip_locked=True))
            due = list(map(Due._make, rows))
            # Read after the rows are locked: whoever changes the rules later waits, then replans.
            if not (due and rules.are_in_force(store, await store.refresh_in(connection))):
                return False
            work = [
                asyncio.create_task(self._work(await Task.of(some, store, connection)))
                for some in chunks(due, TASK)
            ]
            for each in work:
                await (packed := await each).write(connection)
                for ref, cause in packed.faults.items():
                    log.error("deadlines cannot be worked out", extra={"ref": ref, "cause": cause})
        if len(due) == TASK and not self._has_tried_a_crew:
            await self._hire_if_useful()
        return True

    def dismiss_crew(self) -> None:
        if self._crew:
            self._crew.dismiss()
        self._crew = None

    async def _work(self, task: Task) -> Packed:
        if self._crew and self._crew.index is self._store.index:
            try:
                return await self._crew.work(task)
            except (BrokenExecutor, OSError):
                log.exception("planning goes on in one process")
        self.dismiss_crew()
        return (await Plan.of(task, self._store)).packed()

    async def _hire_if_useful(self) -> None:
        from reminders.planning.crew import Crew, useful_size

        store, self._has_tried_a_crew = self._store, True
        far_down = select(contracts.c.wake_on).where(is_due(store))
        async with store.database.read() as connection:
            is_large = await connection.scalar(far_down.offset(CREW_FROM).limit(1))
        if is_large and (size := useful_size()):
            try:
                self._crew = Crew(store.rulebook.terms, store.index, size)
            except (OSError, NotImplementedError):  # Some containers have no semaphores.
                log.exception("planning goes on in one process")
