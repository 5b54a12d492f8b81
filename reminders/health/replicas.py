"""Let only replicas with the same code and terms make passes, as others may plan other days."""

import secrets
from itertools import pairwise
from math import inf
from typing import NamedTuple

from sqlalchemy import delete, func, select, update
from sqlalchemy.ext.asyncio import AsyncConnection

from calculators.answer import Refusal
from calculators.text import _
from reminders import clock
from reminders.planning import rules
from reminders.storage import state
from reminders.storage.database import upsert
from reminders.storage.schema import replicas
from reminders.storage.store import Store

REMEMBERED_SECONDS = 2 * 86_400


class VersionMismatch(NamedTuple):
    since: float
    goes_on: bool
    """This is true while both versions run, and false if they have taken turns lately."""


class Replica:
    def __init__(self, store: Store, lease: float) -> None:
        self._store = store
        self._lease = lease
        self._id = secrets.token_hex(8)
        self._started = inf
        self._joined = inf

    async def take_part(self) -> None:
        """Register this process, and put its rules in force or refuse the pass.

        Other rules stay in force for as long as a process that has them runs.
        """
        store = self._store
        now = clock.now()
        shared = await store.refresh()
        if 0 <= now - self._joined < self._lease / 2 and rules.are_in_force(store, shared):
            return
        our_rules = rules.fingerprint(store)
        self._started = min(self._started, now)
        self._joined = now
        async with store.database.write() as connection:
            in_force = await state.locked(connection, state.Name.RULES, "")
            row = {
                "id": self._id,
                "rules": our_rules,
                "started": self._started,
                "until": now + self._lease,
            }
            await upsert(connection, replicas, [row])
            running_in_force = select(replicas.c.id).where(
                replicas.c.rules == in_force, replicas.c.until > now
            )
            if our_rules == in_force or not await connection.scalar(running_in_force.limit(1)):
                await rules.adopt(store, connection)
                return
        raise Refusal(
            _(
                "This process sends no reminders, as another is running with other terms or "
                "another version. Give all the same FRISTBOT_TERMS_DIR and version."
            )
        )

    async def stay(self) -> None:
        await self._hold_lease_until(clock.now() + self._lease)

    async def leave(self) -> None:
        self._joined = inf
        await self._hold_lease_until(clock.now())

    async def _hold_lease_until(self, instant: float) -> None:
        async with self._store.database.write() as connection:
            our_row = update(replicas).where(replicas.c.id == self._id)
            await connection.execute(our_row.values(until=instant))
            gone = replicas.c.until < instant - self._lease - REMEMBERED_SECONDS
            await connection.execute(delete(replicas).where(gone))


async def version_mismatch(connection: AsyncConnection) -> VersionMismatch | None:
    """Find out whether processes with different rules have worked in the same stretch of time."""
    now = clock.now()
    first = func.min(replicas.c.started)
    last = func.max(replicas.c.until)
    recent = select(first, last).where(replicas.c.until > now - REMEMBERED_SECONDS)
    spans = (await connection.execute(recent.group_by(replicas.c.rules).order_by(first))).all()
    running = [start for start, end in spans if end > now]
    if len(running) > 1:
        return VersionMismatch(running[1], goes_on=True)
    overlaps = (later[0] for earlier, later in pairwise(spans) if later[0] < earlier[1])
    return next((VersionMismatch(start, goes_on=False) for start in overlaps), None)
